//! What is offered, on text that is half typed.

use super::client::{Client, cut, place};
use super::each;
use crate::Project;

const BEFORE: &str = "display 20x4; enum Mode { Off, Eco } const MOST: u8 = 9;
glyph bell = icon.bell; part header { row; } screen Other(alien: u8) {}\n";

/// What is typed, with the cursor as `^`; some words that must be offered, and some that must not.
const CASES: [(&str, &str, &str); 40] = [
    ("scr^", "screen menu include const", "row"),
    ("rom ^", "A00 Cyrillic", "screen"),
    ("transition Other -> ^", "Other", "Mode"),
    ("glyph back = mirror(^", "bell icon.key flip", "Other"),
    ("glyph back = icon.^", "key", "icon.key"),
    ("screen A(n: ^", "u8 Fixed Option Mode", "Off"),
    ("screen A(n: Fixed<i8, 1>, ^) {}", "", "u8"),
    ("screen A(mode: Mode = ^) {}", "Off Eco", "MOST"),
    ("screen A {\n^\n}", "row region for", "toggle screen"),
    ("screen A {\n    row \"a\"\n    ro^\n}", "row bar", ""),
    ("screen A { use ^ }", "header", "row"),
    ("screen A { letters ^ }", "Greek", "row"),
    ("screen A { budget 5 ms on ^ }", "gpio", "at"),
    ("screen A { region(^) }", "column height", "rows"),
    ("screen A { row \"a\" ^", "bar right blink tight header", "toggle"),
    ("screen A(n: u8) { row wrap(n, rows: 1, ^", "every page", "rows"),
    ("screen A(n: u8) { row if ^", "n MOST", "bar alien"),
    ("screen A(m: Mode) { match m { Off => {} ^ } }", "Eco", "row"),
    ("screen A(m: Mode) { row match m { Off => ^ } }", "bar", "Eco"),
    ("screen A(größe: u8) {\n    row \"😀 {grö^\n}", "größe MOST", "alien bell"),
    ("screen A { for k in 1..=2 { row \"{^}\"; } }", "k", ""),
    ("screen A { row \"{@^}\"; }", "bell icon.flame", "MOST"),
    ("screen A { row \"{@icon.fl^", "flame", "icon.flame"),
    ("screen A { row \"{{^\"; }", "", "MOST bar"),
    ("screen A { // ^\n}", "", "row"),
    ("menu M { ^ }", "toggle wizard idle row", "screen"),
    ("menu M { number n \"N\": Fixed<i8, 1>, step: 1, ^", "range unit hidden", "step pin"),
    ("menu M { choice c \"C\": ^", "Mode", "range"),
    ("menu M(hot: bool) { toggle t \"T\"; link \"L\", hidden: ^", "hot t", "screen"),
    ("menu M { link \"L\", screen: ^", "Other", "Mode"),
    ("menu M { ^ }", "key on counts pages", ""),
    ("menu N { key far; } menu M { key mode; on ^ }", "mode select turn", "far"),
    ("menu M { key mode; shortcut menu, key: ^ }", "mode back", ""),
    ("menu M { on back, ^", "open step by as report accept home ignore", "hidden"),
    ("menu M { key mode; on back, as: ^", "select up", "mode"),
    ("menu M(hot: bool) { toggle t \"T\"; on back, open: ^", "t menu", "hot"),
    ("menu M { wizard \"W\", counts: ^", "select leave end", "MOST"),
    ("menu M { counts ^", "select leave", "end"),
    ("menu M { home Other { ^ } }", "on if", "toggle row"),
    ("menu M { key mode; number n: u8, range: 0..=9 { on ^ } }", "mode back", "n"),
];

#[test]
fn each_place_offers_what_can_stand_there() {
    let mut client = Client::new(Project::new(""));
    for (typed, wanted, unwanted) in CASES {
        client.write("ui.lcd", &format!("{BEFORE}{}", typed.replace('^', "")));
        let offers = client.at("completion", "ui.lcd", &format!("{{}}\n{typed}"));
        let words = each(&offers, "label");
        assert!(wanted.split_whitespace().all(|word| words.contains(&word)), "{typed}: {words:?}");
        assert!(
            !unwanted.split_whitespace().any(|word| words.contains(&word)),
            "{typed}: {words:?}"
        );
    }
}

#[test]
fn an_offer_replaces_the_word_so_far() {
    let (mut client, text) =
        (Client::new(Project::new("")), "screen A(n: u8) { row \"😀{gro\u{308}");
    client.write("ui.lcd", text);
    let range = &client.at("completion", "ui.lcd", "o\u{308}^")[0]["textEdit"]["range"];
    assert_eq!((cut(text, range), &range["end"]), ("gro\u{308}", &place(text, "o\u{308}^")));
}
