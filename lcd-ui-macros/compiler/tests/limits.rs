//! Each of the manual's limits, at the limit and one past it.

use std::path::Path;

use lcd_ui_compiler::{Compiled, compile};

fn each(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

fn compiled(source: &str, folder: &Path) -> Compiled {
    compile(&format!("display 20x4; {source}"), folder)
}

#[track_caller]
fn assert_limit_in(folder: &Path, most: usize, refusal: &str, source: impl Fn(usize) -> String) {
    let at = compiled(&source(most), folder);
    assert!(at.is_ok(), "at {most}: {}", at.diagnostics[0]);
    let past = compiled(&source(most + 1), folder);
    let messages: Vec<_> = past.diagnostics.iter().map(ToString::to_string).collect();
    assert!(!past.is_ok() && messages.concat().contains(refusal), "past {most}: {messages:?}");
}

#[track_caller]
fn assert_limit(most: usize, refusal: &str, source: impl Fn(usize) -> String) {
    assert_limit_in(Path::new(""), most, refusal, source);
}

#[test]
fn a_block() {
    assert_limit(2000, "at most 2000 screens", |n| each(n, |i| format!("screen S{i} {{}}")));
    assert_limit(10_000, "10000 declarations", |n| each(n - 1, |i| format!("part p{i} {{}}")));
    assert_limit(1_500_000, "1500000 words", |n| ";".repeat(n - 3));
    assert_limit(1000, "1000 characters", |n| format!("screen {} {{}}", "A".repeat(n)));
    assert_limit(255, "1 to 255", |n| format!("enum E {{ {} }}", each(n, |i| format!("V{i},"))));
}

#[test]
fn languages_and_files() {
    let folder = tempfile::tempdir().unwrap();
    let po = |text: String| std::fs::write(folder.path().join("x.po"), text).unwrap();
    let languages =
        |n| format!("languages L {{ A, {} }}", each(n - 1, |i| format!("L{i} = \"x.po\",")));
    assert_limit_in(folder.path(), 64, "1 to 64", |n| {
        po(String::new());
        languages(n)
    });
    assert_limit_in(folder.path(), 4 << 20, "4 MiB", |n| {
        po("#".repeat(n));
        languages(2)
    });
    assert_limit_in(folder.path(), 10_000, "more than 10000 characters", |n| {
        po(format!("msgid \"Long\"\nmsgstr \"{}\"", "a".repeat(n)));
        languages(2) + "screen S { row wrap(\"Long\", every: 1 s); }"
    });
}

#[test]
fn nesting() {
    assert_limit(32, "nest more than 32", |n| {
        format!("glyph g = {}icon.bell{};", "flip(".repeat(n), ")".repeat(n))
    });
    assert_limit(32, "nests more than 32", |n| {
        each(n - 1, |i| format!("part p{i} {{ use p{}(); }}", i + 1))
            + &format!("part p{} {{ row \"a\"; }} screen S {{ use p0(); }}", n - 1)
    });
    assert_limit(32, "more than 32", |n| {
        format!("screen S(n: u8) {{ {} {{}} }}", each(n, |i| format!("if n == {i} {{}} else ")))
    });
}

#[test]
fn a_screen() {
    let row = |fields: &str, pieces: String| format!("screen S({fields}) {{ row {pieces}; }}");
    assert_limit(5000, "5000 pieces", |n| row("", "\"\" ".repeat(n - 1)));
    assert_limit(10_000, "10000 characters", |n| {
        row("", format!("wrap(\"{}\", every: 1 s)", "a".repeat(n)))
    });
    assert_limit(255, "too long to scroll", |n| row("", format!("marquee(\"{}\")", "a".repeat(n))));
    assert_limit(255, "256 pages", |n| {
        row("", format!("wrap(\"{}\", rows: 1, every: 1 s)", "a\\n".repeat(n - 1) + "a"))
    });
    assert_limit(255, "255 frames", |n| row("", format!("spinner(\"{}\")", "a".repeat(n))));
    assert_limit(255, "255 patterns", |n| {
        row(
            "n: u16",
            format!("match n {{ {} _ => {{}} }}", each(n - 1, |i| format!("{i} => {{ \"a\" }}"))),
        )
    });
    assert_limit(255, "255 bytes", |n| row(&each(n, |i| format!("f{i}: u8,")), String::new()));
    assert_limit(255, "255 bytes", |n| {
        row(&(each(n, |i| format!("f{i}: str,")) + "n: u8"), String::new())
    });
    assert_limit(40, "1 to 40", |n| row(&format!("a: [u8; {n}]"), String::new()));
    assert_limit(16, "1 to 16", |n| row(&format!("a: Canvas<{n}, 1>"), String::new()));
    assert_limit(9, "1 to 9", |n| row(&format!("a: Fixed<i32, {n}>"), String::new()));
    assert_limit(60_000, "1 ms to 60 s", |n| row("", format!("blink(every: {n} ms) \"a\"")));
}

#[test]
fn a_screens_table() {
    // Each cell of a marquee is one byte, and these are spread over 255 of them.
    let source = |cells: usize| {
        let text = |i| "a".repeat((cells + i) / 255);
        let arms = each(254, |i| format!("{i} => {{ marquee(\"{}\") }}", text(i)));
        format!(
            "screen S(n: u8) {{ row match n {{ {arms} _ => {{ marquee(\"{}\") }} }}; }}",
            text(254)
        )
    };
    // Two bytes come before the table of each language.
    let length = compiled(&source(50_000), Path::new("")).program.screens[0].table.len() - 2;
    assert_limit(50_000 + 65_535 - length, "more than a table holds", source);
}

#[test]
fn glyphs() {
    assert_limit(255, "2 to 255", |n| {
        format!("glyph g every 1 s {{ {} }}", "icon.bell,".repeat(n))
    });
    let art = |width: usize, height| {
        format!("glyph g {{ {} }}", format!("\"{}\" ", "#".repeat(width)).repeat(height))
    };
    assert_limit(40, "200x32", |n| art(5 * n, 8));
    assert_limit(4, "200x32", |n| art(5, 8 * n));
}

#[test]
fn four_thousand_items_are_those_that_are_written() {
    let actions = |from, count| each(count, |i| format!("action a{} \"A\";", from + i));
    assert_limit(4000, "at most 4000 items", |n| format!("menu M {{ {} }}", actions(0, n)));
    assert_limit(4000, "at most 4000 items", |n| {
        let page =
            |i| format!("submenu \"P\" {{ list l{i} \"L\", count: n; {} }}", actions(100 * i, 8));
        format!(
            "menu M(n: u8) {{ title \"T\"; arrows; {} {} }}",
            each(399, page),
            actions(50_000, n - 3990)
        )
    });
    assert_limit(4000, "at most 4000 items", |n| {
        format!("menu M(a: u8, b: u8) {{ {} }}", each(n, |i| format!("toggle t{i} \"T\";")))
    });
}

#[test]
fn a_menu() {
    let menu = |items: String| format!("menu M(n: u8) {{ idle 9 s; {items} }}");
    let within = |n, item| menu(format!("{}{item}{}", "submenu \"P\" {".repeat(n), "}".repeat(n)));
    assert_limit(8, "8 levels", |n| within(n, "back \"B\";"));
    assert_limit(8, "8 levels", |n| within(n - 1, "list l \"L\", count: n;"));
    assert_limit(255, "too long to scroll", |n| menu(format!("action a \"{}\";", "a".repeat(n))));
    assert_limit(8, "not a PIN", |n| {
        menu(format!("submenu \"P\", pin: \"{}\" {{ back \"B\"; }}", "1".repeat(n)))
    });
    assert_limit(255, "255 screens", |n| {
        each(n, |i| format!("screen S{i} {{}}"))
            + &menu(each(n, |i| format!("link \"L\", screen: S{i};")))
    });
    // The menu and the table's end take a record each, and so does each list and the row of its entries.
    assert_limit(1637, "more than a table holds", |n| {
        menu(
            "title \"T\"; arrows;".to_owned() + &each(n, |i| format!("list l{i} \"L\", count: n;")),
        )
    });
    let text = |n| {
        compile(&format!("display 40x2; menu M {{ text t \"T\", length: {n}; }}"), Path::new(""))
    };
    assert!(text(64).is_ok() && !text(65).is_ok());
}

#[test]
fn a_block_that_multiplies_out_too_far_gets_one_error() {
    let wide = format!("\"{}\" ", "#".repeat(200)).repeat(32);
    let frames = format!("glyph a {{ {wide} }} glyph b every 1 s {{ {} }}", "a,".repeat(255));
    let labels = each(255, |i| format!("V{i} = \"Label {i}\","));
    let screens =
        each(2000, |i| format!("screen S{i}(e: E) {{ {} }}", "row \"{e}{e}\";".repeat(4)));
    for source in [
        frames + &each(5000, |i| format!("glyph g{i} = b;")),
        format!("enum E {{ {labels} }} {screens}"),
    ] {
        let Compiled { diagnostics, program, .. } = compiled(&source, Path::new(""));
        assert_eq!(diagnostics.len(), 1, "{diagnostics:?}");
        assert!(
            diagnostics[0].message.contains("20 million cells") && diagnostics[0].span.start > 0
        );
        assert!(program.screens.iter().all(|screen| screen.table.is_empty()));
    }
}

#[test]
fn unknown_names_are_reported_a_hundred_times_at_most_and_each_place_once() {
    let glyphs = each(2000, |i| format!("glyph known{i} = icon.bell;"));
    let own = each(2000, |i| format!("screen S{i} {{ row \"{{@knwon{i}}}\"; }}"));
    let diagnostics = compiled(&(glyphs.clone() + &own), Path::new("")).diagnostics;
    assert_eq!((diagnostics.len(), &*diagnostics[99].help), (100, "did you mean `known99`?"));
    let shared = each(2000, |i| format!("screen S{i} {{ use p(); }}"));
    let source = format!("{glyphs} part p {{ row \"{{@knwon7}}\"; }} {shared}");
    assert_eq!(compiled(&source, Path::new("")).diagnostics.len(), 1);
}
