//! What the compiler says of a menu that is wrong.

use std::path::Path;

use lcd_ui_compiler::{Severity, compile};

/// Each diagnostic of a menu's body, as its severity, the text that it points at and its message.
fn said(body: &str) -> Vec<(Severity, String, String)> {
    let source = format!(
        "display 16x2; screen S {{}} enum Day {{ Mon, Tue }}\nmenu M(n: u8, f: f32, on: bool, s: str, cells: [u8; 2]) {{ action a \"A\"; {body} }}"
    );
    let diagnostics = compile(&source, Path::new("")).diagnostics;
    diagnostics
        .into_iter()
        .map(|one| (one.severity, source[one.span.start..one.span.end].into(), one.message))
        .collect()
}

#[test]
fn each_wrong_menu_has_one_error_at_its_place() {
    for (body, place, message) in [
        (r#"number x "X": u8 = 1, range: 0..=f;"#, "f", "cannot limit"),
        (r#"number x "X": u8 = 1, range: 0..=100, within: 0..=50;"#, "0..=100", "not all `within`"),
        (r#"number x "X": u8, range: n + 5..=9;"#, "n + 5..=9", "no lowest value"),
        (
            r#"number x "X": u16, range: 0..=1000, format: "3";"#,
            "\"3\"",
            "does not fit in a width of 3",
        ),
        (r#"number x "X": u8, range: 0..=9, step: [];"#, "[]", "from 1 to 10 steps"),
        (r#"number n "N" = 3, range: 0..=9;"#, "3", "is an input"),
        (r#"toggle n "N";"#, "toggle", "this `toggle` cannot edit"),
        (r#"number cells "C", range: 0..=9;"#, "cells", "has no element"),
        (r#"time t "T", format: "%M";"#, "\"%M\"", "leaves out a part"),
        (
            r#"duration d "D", range: 0 s..=200 h, format: "%2H:%M";"#,
            "\"%2H:%M\"",
            "needs 3 digits",
        ),
        (r#"action b "A long label {n}";"#, "\"A long label {n}\"", "2 cells too wide"),
        (r#"action b "B", when: on;"#, "on", "`when` says"),
        (r#"row edit(n);"#, "n", "has no editor"),
        (r#"row edit(a);"#, "a", "edits no value"),
        (r#"row edit(nothing);"#, "nothing", "unknown item"),
        (r#"number x: u8, range: 0..=9; row tight(edit(x));"#, "tight", "cannot follow"),
        (r#"toggle t, confirm: "Sure?"; row edit(t);"#, "t", "needs a row of its own"),
        (r#"for d in Day { toggle t "T"; } item t;"#, "t", "there is no item `t`"),
        (
            r#"for d in Day { number x "X": u8 = [1], range: 0..=9; }"#,
            "[1]",
            "shorter than its loop",
        ),
        (r#"toggle t "T"; submenu "P" { toggle t "U"; }"#, "t", "used twice"),
        (r#"submenu p "P" { item p; }"#, "\"P\"", "at most 8 levels"),
        (r#"submenu "P", events { back "B"; }"#, "submenu", "needs a name"),
        (r#"wizard "W" { action b "B"; }"#, "action", "cannot be a step"),
        (r#"page "P" { toggle t "T"; }"#, "toggle", "no row of its own"),
        (r#"page "P" { row; row; row; }"#, "row", "this is row 3"),
        (r#"region(row: 1) { row; }"#, "region", "no `region`"),
        (r#"if on { wrap; }"#, "wrap", "cannot depend on a value"),
        (r#"shortcut a, key: up;"#, "a", "home screen"),
        (
            r#"home S; shortcut a, key: up; shortcut a, key: turn;"#,
            "turn",
            "has a shortcut already",
        ),
        (
            r#"home S; idle 5 s; shortcut b, key: up; submenu "P", pin: "1" { action b "B"; }"#,
            "b",
            "past a PIN",
        ),
        (r#"home S; toggle t; shortcut t, key: up;"#, "t", "shows nowhere"),
        (r#"row "{cells[f]}";"#, "\"{cells[f]}\"", "cannot be an index"),
        (r#"cursor "->";"#, "\"->\"", "one cell"),
        (r#"cursor "" "xx";"#, "\"xx\"", "not one character"),
        (r#"arrows "";"#, "arrows", "not well formed"),
        (r#"arrows "" ""; arrows "+" "-";"#, "arrows", "one `arrows` line"),
        (r#"arrows "->" ""; submenu "P" { action b "B"; }"#, "\"->\"", "one cell"),
        (
            r#"scroll "" ""; action b "A longer one {n}";"#,
            "\"A longer one {n}\"",
            "1 cell too wide",
        ),
        (
            r#"cursor ""; action b "A long label{n}", disabled: on;"#,
            "\"A long label{n}\"",
            "1 cell too wide",
        ),
        (r#"text t "T", length: 65;"#, "65", "out of range"),
        (r#"browser b "B", count: n, depth: on;"#, "on", "cannot count folders"),
        (
            r#"for i in 1..=200 { for j in 1..=200 { action b "B"; } }"#,
            "action",
            "at most 4000 items",
        ),
    ] {
        let said = said(body);
        let is_right = matches!(said.as_slice(), [(Severity::Error, at, what)] if at == place && what.contains(message));
        assert!(is_right, "{body}\n{said:#?}");
    }
}

#[test]
fn labels_that_are_cut_to_the_same_text_are_advised_against() {
    let items = |second: &str| {
        format!(
            r#"number x "Max current L1": u8, range: 0..=99; number y "{second}": u8, range: 0..=99;"#
        )
    };
    let message = "`Max current L1` and `Max current L2` both show as `Max current`";
    assert_eq!(
        said(&items("Max current L2")),
        [(Severity::Advice, "\"Max current L2\"".into(), message.into())]
    );
    assert_eq!(said(&items("L2 max current")), []);
}

#[test]
fn a_top_page_that_can_be_empty_is_refused_just_when_it_can() {
    let is_refused = |first: &str, second: &str| {
        let source = format!(
            r#"display 16x2; menu M(n: u8, m: u8, on: bool) {{ action a "A", hidden: {first}; action b "B", hidden: {second}; }}"#
        );
        compile(&source, Path::new(""))
            .diagnostics
            .iter()
            .any(|one| one.message.contains("nothing to select"))
    };
    assert!(is_refused("on && n > 3", "n < 5 || !on"));
    assert!(is_refused("n > m", "on"));
    assert!(!is_refused("on && n > 3", "n < 4 || !on"));
    assert!(!is_refused("n > m", "m >= n"));
}
