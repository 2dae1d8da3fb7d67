//! Random conditions, which must hold on a screen and in a menu just when Rust says they do.

use std::path::Path;
use std::sync::Arc;

use fastrand::Rng;
use lcd_ui_sim::live::{LiveMenu, Stage, Subject, Values};

/// Each field's name, its type, and its ends.
const FIELDS: [(&str, &str, i64, i64); 5] = [
    ("a", "u8", 0, 255),
    ("b", "i8", -128, 127),
    ("c", "i16", -32_768, 32_767),
    ("d", "u32", 0, 4_294_967_295),
    ("e", "i32", -2_147_483_648, 2_147_483_647),
];

type Compare = fn(&i64, &i64) -> bool;
type Holds = Box<dyn Fn(&[i64]) -> bool>;

/// Mostly near zero or an end, so that fields meet one another and their limits.
fn any_value(rng: &mut Rng, field: usize) -> i64 {
    let (_, _, low, high) = FIELDS[field];
    [
        rng.i64(-3..=3),
        rng.i64(-3..=3),
        low + rng.i64(0..2),
        high - rng.i64(0..2),
        rng.i64(low..=high),
    ][rng.usize(..5)]
    .clamp(low, high)
}

fn condition(rng: &mut Rng, depth: usize) -> (String, Holds) {
    let (one, other) = (rng.usize(..FIELDS.len()), rng.usize(..FIELDS.len()));
    let (name, value, shift) = (FIELDS[one].0, any_value(rng, one), rng.i64(-2..=2));
    let comparisons: [(&str, Compare); 6] = [
        ("<", i64::lt),
        ("<=", i64::le),
        ("==", i64::eq),
        ("!=", i64::ne),
        (">=", i64::ge),
        (">", i64::gt),
    ];
    let (mark, compare) = comparisons[rng.usize(..6)];
    match rng.usize(..if depth == 0 { 4 } else { 9 }) {
        0 => (format!("{name} {mark} {value}"), Box::new(move |all| compare(&all[one], &value))),
        1 => {
            let sum = format!(
                "{} {} {}",
                FIELDS[other].0,
                if shift < 0 { '-' } else { '+' },
                shift.abs()
            );
            (
                format!("{name} {mark} {sum}"),
                Box::new(move |all| compare(&all[one], &(all[other] + shift))),
            )
        }
        2 => {
            let [first, second] = [any_value(rng, one), any_value(rng, one)];
            let range = first.min(second)..=first.max(second);
            (
                format!("{name} in {value} | {range:?}"),
                Box::new(move |all| all[one] == value || range.contains(&all[one])),
            )
        }
        3 => (
            format!("{name} in {value}..={}", FIELDS[other].0),
            Box::new(move |all| (value..=all[other]).contains(&all[one])),
        ),
        4 => {
            let (text, holds) = condition(rng, depth - 1);
            (format!("!({text})"), Box::new(move |all| !holds(all)))
        }
        form => {
            let [(p, first), (q, second), (r, third)] = [(); 3].map(|()| condition(rng, depth - 1));
            match form {
                5 | 6 => (
                    format!("({p}) || ({q}) && ({r})"),
                    Box::new(move |all| first(all) || second(all) && third(all)),
                ),
                _ => (
                    format!("(({p}) || ({q})) && ({r})"),
                    Box::new(move |all| (first(all) || second(all)) && third(all)),
                ),
            }
        }
    }
}

#[test]
fn a_condition_holds_just_when_rust_says_so() {
    let mut outcomes = [0; 2];
    let fields = FIELDS.map(|(name, kind, ..)| format!("{name}: {kind}")).join(", ");
    for seed in 0..120 {
        let mut rng = Rng::with_seed(seed);
        let (text, holds) = condition(&mut rng, seed as usize % 4);
        let source = format!(
            r#"display 16x2;
            screen S({fields}) {{ row if {text} {{ "yes" }} else {{ "no" }}; }}
            menu M({fields}) {{ row "top" right if {text} {{ "yes" }} else {{ "no" }}; action x "yes", hidden: !({text}); }}"#
        );
        let compiled = lcd_ui_compiler::compile(&source, Path::new(""));
        assert!(compiled.is_ok(), "{}\n{source}", compiled.diagnostics[0]);
        let program = Arc::new(compiled.program);
        let (mut stage, menu) = (Stage::new(&program), Subject::all(&program).last().unwrap());
        for _ in 0..25 {
            let all: Vec<i64> = (0..FIELDS.len()).map(|field| any_value(&mut rng, field)).collect();
            let values: Values = FIELDS
                .iter()
                .zip(&all)
                .map(|(field, value)| (field.0.into(), value.to_string()))
                .collect();
            let mut says = |show: &dyn Fn(&mut Stage)| {
                show(&mut stage);
                stage.flush();
                stage.sim.glass().rows().concat().matches("yes").count()
            };
            let on_screen = says(&|stage| stage.show_screen(&program.screens[0], &values));
            let in_menu = says(&|stage| {
                stage.show_menu(&LiveMenu::open(&menu, &values, 0).unwrap(), &values)
            });
            let expected = usize::from(holds(&all));
            assert_eq!((on_screen, in_menu), (expected, 2 * expected), "{text} with {all:?}");
            outcomes[expected] += 1;
        }
    }
    assert!(outcomes.iter().all(|&count| count > 800), "{outcomes:?}");
}
