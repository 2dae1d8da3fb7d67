//! No source panics the compiler, and whatever it accepts, it can write as Rust.

use std::path::Path;

use fastrand::Rng;
use lcd_ui_compiler::compile;

use crate::mutate::{SOURCES, mutated};

#[test]
fn the_unmutated_source_is_sound() {
    SOURCES.iter().for_each(|source| assert_eq!(compile(source, Path::new("")).diagnostics, []));
}

#[test]
fn mutated_sources_never_panic_the_compiler() {
    let (mut accepted, mut refused) = (0, 0);
    let runs = std::env::var("LCD_UI_MUTATIONS").map_or(600, |runs| runs.parse().unwrap());
    for seed in 0..runs {
        let source = mutated(&mut Rng::with_seed(seed));
        let outcome = std::panic::catch_unwind(|| {
            let tokens = source.parse().map(|tokens| {
                lcd_ui_compiler::Call {
                    root: "::lcd_ui".parse().unwrap(),
                    answers: Default::default(),
                    input: tokens,
                    directory: Path::new("").into(),
                }
                .ui()
            });
            (compile(&source, Path::new("")), tokens.is_ok())
        });
        let (compiled, _) = outcome.unwrap_or_else(|_| panic!("seed {seed} panics:\n{source}"));
        for diagnostic in &compiled.diagnostics {
            assert!(
                !diagnostic.help.is_empty()
                    && source.get(diagnostic.span.start..diagnostic.span.end).is_some(),
                "seed {seed}: {diagnostic:?}"
            );
        }
        // An error is never swallowed: what is accepted has all of its tables.
        let is_whole = compiled.program.screens.iter().all(|screen| !screen.table.is_empty())
            && compiled.program.menus.iter().all(|menu| !menu.texts.is_empty());
        assert!(is_whole || !compiled.is_ok(), "seed {seed}:\n{source}");
        *if compiled.is_ok() { &mut accepted } else { &mut refused } += 1;
    }
    assert!(accepted > runs / 10 && refused > runs / 3, "{accepted} accepted, {refused} refused");
}

#[test]
fn past_each_limit_the_refusal_is_clear() {
    let screen = |body: String| format!("display 20x4; screen A(on: bool) {{ {body} }}");
    let doubling: String = (0..30)
        .map(|level| format!("part p{level} {{ use p{0}; use p{0}; }}", level + 1))
        .collect();
    let cases = [
        (screen("{".repeat(100_000) + &"}".repeat(100_000)), "nest more than 32"),
        (screen("if on {} else ".repeat(10_000) + "{}"), "nest more than 32"),
        (screen("row ".to_owned() + &"blink ".repeat(10_000) + "\"a\";"), "expected"),
        (screen("use a;".into()) + "part a { use a; }", "no part uses itself"),
        (screen("use p0;".into()) + &doubling + "part p30 {}", "more than 5000 pieces"),
        (screen(format!("row \"{}\";", "x".repeat(1_000_000))), "10000"),
        (
            "display 20x4;".to_owned()
                + &(0..3000).map(|index| format!("screen S{index} {{}}")).collect::<String>(),
            "at most 2000 screens",
        ),
        (
            format!(
                "display 20x4; menu M {{ {} }}",
                (0..5000).map(|index| format!("toggle t{index} \"T\";")).collect::<String>()
            ),
            "at most 4000 items",
        ),
        (
            format!(
                "display 20x4; menu M {{ {} back \"B\"; {} }}",
                "submenu \"S\" {".repeat(12),
                "}".repeat(12)
            ),
            "at most 8 levels",
        ),
    ];
    for (source, expected) in cases {
        let diagnostics = compile(&source, Path::new("")).diagnostics;
        assert!(
            diagnostics.first().is_some_and(|first| first.to_string().contains(expected)),
            "{expected}: {:?}",
            diagnostics.first()
        );
    }
}
