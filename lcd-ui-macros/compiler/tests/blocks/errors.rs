use crate::{assert_one, compile};

#[track_caller]
fn each(cases: &[(&str, &[&str])]) {
    for (source, expected) in cases {
        assert_one(&format!("display 20x4; {source}"), &[], expected);
    }
}

#[test]
fn the_crates_own_type_is_given_its_declaration() {
    each(&[
        (
            "screen S(m: crate::Mode) { row \"{m}\"; }",
            &["cannot see", "`enum Mode = crate::Mode {"],
        ),
        ("screen S(m: Mode) {}", &["unknown type", "`enum Mode = crate::Mode {"]),
        ("screen S(t: core::time::Duration) {}", &["write just `Duration`"]),
        ("menu M { choice m \"M\": crate::Mode; }", &["`enum Mode = crate::Mode {"]),
        ("enum Mode = crate::Mode;", &["`enum Mode = crate::Mode { Off, Eco }`"]),
    ]);
}

#[test]
fn the_crates_own_constant_is_given_its_declaration() {
    each(&[
        ("const N: u8 = crate::N;", &["only Rust knows", "within: "]),
        ("const N: u8 = crate::N; menu M { number n \"N\": u8, range: 0..=N; }", &["within: "]),
        ("const N: u8 = OTHER;", &["only Rust knows", "within: "]),
        ("const N: str = crate::NAME;", &["only Rust knows", "field"]),
        ("const N: u64 = crate::N, within: 0..=9;", &["up to 32 bits"]),
        ("const N: u8 = 3, within: 0..=9;", &["take `within` away"]),
        ("menu M { number n \"N\": u8, range: 0..=crate::N; }", &["`const N: ", "within: "]),
        ("menu M { number n \"N\": u8 = crate::N, range: 0..=9; }", &["`const N: ", "within: "]),
        ("screen S(n: u8) { row if n > crate::N { \"!\" }; }", &["`const N: ", "within: "]),
        ("const A: u8 = A;", &["depends on itself"]),
        ("const N: u8 = 300;", &["255"]),
    ]);
}

#[test]
fn the_fit_is_proved_for_all_that_a_constant_can_be() {
    let menu =
        |within, item| format!("const N: u32 = crate::N, within: {within}; menu M {{ {item} }}");
    let wide = "number n \"N\": u32, range: 0..=N, unit: \" kilowatt h\";";
    assert!(compile(&format!("display 20x4; {}", menu("0..=9", wide)), &[], &[]).is_ok());
    each(&[
        (&menu("0..=4000000000", wide), &["cells"]),
        (&menu("0..=10", "number n \"N\": u32 = N, range: 0..=9;"), &["can be outside"]),
    ]);
}

#[test]
fn a_name_that_a_menu_makes_is_said_to_be_the_menus() {
    let expected = &["`menu Main` makes a type called `MainScreen`", "rename"][..];
    each(&[
        ("screen MainScreen {} menu Main { action a \"A\"; }", expected),
        ("menu Main { action a \"A\"; } enum MainScreen { A }", expected),
        ("menu Main { action a \"A\"; } menu MainScreen { action a \"A\"; }", expected),
    ]);
}

#[test]
fn a_placeholder_in_a_label_has_one_help_that_works() {
    let menu = |inputs| format!("display 20x4; menu M{inputs} {{ action a \"Amps {{now}}\"; }}");
    assert_one(&menu(""), &[], &["`now`"]);
    assert_eq!(compile(&menu("(now: u8)"), &[], &[]).diagnostics, []);
}

#[test]
fn a_menu_has_each_of_its_errors() {
    each(&[("menu M { home Status; action a \"A\"; }", &["unknown screen `Status`"])]);
    let source = "display 20x4; menu M { number a \"A\", range: 0..=1; number b \"B\": u8, range: 0..=300; }";
    assert_eq!(compile(source, &[], &[]).diagnostics.len(), 2);
}

#[test]
fn two_names_with_one_saved_key_are_refused() {
    let source = "menu M { toggle costarring \"A\"; toggle liquid \"B\"; }";
    each(&[(source, &["`costarring` and `liquid`", "the same key"])]);
}

#[test]
fn an_attribute_that_would_do_nothing_is_refused() {
    each(&[
        ("#[derive(Hash)] enum M = crate::M { A }", &["the crate's own enum", "remove it"]),
        ("pub const N: u8 = crate::N, within: 0..=9;", &["the crate's constant", "remove it"]),
        ("#[settings(derive(Hash))] screen S {}", &["one of a menu's types"]),
        ("pub part p {}", &["a `part`", "remove it"]),
        ("screen S { #[inline] row; }", &["a statement", "remove it"]),
    ]);
}

#[test]
fn any_unclosed_brace_is_one_error() {
    let source = "display 20x4;\nenum Mode {\n    Off,\n}\nscreen A(m: Mode) {\n    if m == Off {\n        \
        row \"A\";\n    }\n    row;\n}\nmenu M {\n    submenu \"S\" {\n        link \"A\", screen: A;\n    }\n}\n";
    for (at, line) in source.match_indices('}').map(|(at, _)| at).zip([2, 6, 5, 12, 11]) {
        let broken = [&source[..at], &source[at + 1..]].concat();
        assert_one(&broken, &[], &[&format!(":{line}:"), "never closed"]);
    }
}
