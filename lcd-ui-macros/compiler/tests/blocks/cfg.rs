use lcd_ui_compiler::Flag;

use crate::{assert_one, compile};

/// Each line that starts with `?` is optional.
const SOURCE: &str = r#"
display 20x4;
? glyph card = invert(icon.key);
enum Access { Open,
?   Card,
}
? screen Swipe { row "{@card} Swipe"; }
screen Home(access: Access,
?   cards: u8,
) {
    row "{access}";
?   row "{@card}" bar(cards, 0..=9);
}
? transition Home -> Swipe;
menu Setup {
    choice access "Access": Access;
?   submenu "Cards" { text holder "Holder", length: 8; link "Swipe", screen: Swipe; }
}"#;

fn tables(source: &str, flags: &[Flag]) -> (usize, impl PartialEq + use<>) {
    let compiled = compile(source, &[], flags);
    assert_eq!(compiled.diagnostics, []);
    let program = compiled.program;
    let size = program.table_bytes();
    let screens = Vec::from_iter(program.screens.into_iter().map(|screen| screen.table));
    let menus = program.menus.into_iter().map(|menu| (menu.items, menu.texts, menu.values));
    (size, (program.art, program.features, screens, Vec::from_iter(menus)))
}

#[test]
fn the_tables_are_those_of_a_source_that_never_had_what_is_left_out() {
    let marked = SOURCE.replace('?', "#[cfg(feature = \"cards\")]");
    let without = Vec::from_iter(SOURCE.lines().filter(|line| !line.starts_with('?'))).join("\n");
    let cards = [Flag { name: "feature".into(), value: Some("cards".into()) }];
    let (off, on) = (tables(&marked, &[]), tables(&marked, &cards));
    assert!(off == tables(&without, &[]) && on == tables(&SOURCE.replace('?', ""), &[]));
    assert!(off.0 < on.0);
}

#[test]
fn a_wrong_cfg_is_one_error() {
    for (attribute, expected) in [
        ("#[cfg()]", "one predicate"),
        ("#[cfg(a, b)]", "one predicate"),
        ("#[cfg(not(a, b))]", "`not(...)` of one predicate"),
        ("#[cfg(feature = cards)]", "expected string literal"),
        ("#[cfg_attr(a)]", "expected `,`"),
        ("#![cfg(a)]", "before the macro's call"),
    ] {
        assert_one(&format!("display 8x2;\n{attribute} screen Home {{}}"), &[], &[":2:", expected]);
    }
}
