//! Long loops: what their tables take, and the events and items that they are known by.

use std::path::Path;

use lcd_ui::{Key, Menu, Settings};

const RECORDS: &str = include_str!("../../../examples/firmware/uno/src/bin/records.lcd");
const LOOP: &str = "for n in 1..=20 {";

lcd_ui::ui! {
    display 20x4;

    menu Long(levels: [u8; 3]) {
        toggle first "First";
        for bank in 0..=1 {
            submenu bank "Bank {bank}", events {
                for n in 0..=254 { number gain "Gain {n}": u16 = 7, range: 0..=999; }
            }
        }
        for n in 0..=2 {
            number levels "Level {n}", range: 0..=9;
            text tag "Tag {n}" = "AB", length: 2;
        }
        submenu "Quick" { item gain[1][254] "Again"; }
        action last "Last";
    }

    menu Short {
        for line in 0..=4 {
            for column in 0..=3 { toggle lit "Lit {line} {column}"; }
            action test "Test {line}";
        }
    }
}

/// With the four bytes by which `EepromStore` knows each setting.
fn table_bytes(source: &str) -> usize {
    let compiled = lcd_ui_compiler::compile(source, Path::new(""));
    assert!(compiled.is_ok(), "{:?}", compiled.diagnostics);
    compiled.program.table_bytes() + 4 * compiled.program.menus[0].settings.len()
}

#[test]
fn twenty_records_of_22_fields_add_at_most_6_kb_to_one() {
    let (head, rest) = RECORDS.split_once(LOOP).unwrap();
    let (body, tail) = rest.split_once("action stop").unwrap();
    let arounds = [
        ("", ""),
        ("submenu \"All\" { submenu \"Mine\" {", "} }"),
        ("if !running {", "}"),
        ("for shelf in 1..=1 { submenu \"Shelf\" {", "} }"),
    ];
    let with = |before: &str, turns: &str, after: &str| {
        table_bytes(&format!(
            "{head} {before} for n in {turns} {{ {body} {after} action stop {tail}"
        ))
    };
    let one = with("", "1..=1", "");
    for (before, after) in arounds {
        let added = with(before, "1..=20", after) - with(before, "1..=1", after);
        assert!(added <= 6000, "{added} bytes in `{before}`");
    }
    for (outer, inner) in [(2, 10), (4, 5), (10, 2)] {
        let before = format!("for shelf in 1..={outer} {{ submenu \"Shelf {{shelf}}\" {{");
        let added = with(&before, &format!("1..={inner}"), "} }") - one;
        assert!(added <= 6000, "{added} bytes for {outer} times {inner}");
    }
}

#[test]
fn each_turn_has_its_own_item_event_and_setting() {
    let mut menu = Menu::new(Long);
    for (bank, n) in (0..2).flat_map(|bank| (0..255).map(move |n| (bank, n))) {
        menu.jump(LongItem::Gain(bank, n), 0);
        let pages = Vec::from_iter(std::iter::from_fn(|| menu.update(None, 0)));
        assert_eq!(pages.last(), (n == 0).then_some(&LongEvent::BankEntered(bank)));
        assert_eq!(menu.selected(), Some(LongItem::Gain(bank, n)));
        let events = [Key::Select, Key::Increase, Key::Select].map(|key| menu.update(key, 0));
        assert_eq!(events, [None, None, Some(LongEvent::Gain(bank, n, 8))]);
        assert_eq!(
            menu.settings().gain.as_flattened().iter().sum::<u16>() as usize,
            3571 + 255 * bank + n
        );
    }
    // A name stands for the place where it is declared, and not for `item` in "Quick".
    assert_eq!(menu.update(Key::Back, 0), Some(LongEvent::BankLeft(1)));

    menu.jump(LongItem::Tag(2), 0);
    let event = [Key::Select; 3].into_iter().find_map(|key| menu.update(key, 0));
    assert_eq!(event, Some(LongEvent::Tag(2, "AB".try_into().unwrap())));
    menu.jump(LongItem::Last, 0);
    for past in [LongItem::Gain(0, 255), LongItem::Gain(2, 0), LongItem::Levels(usize::MAX)] {
        menu.jump(past, 0);
        assert_eq!(menu.selected(), Some(LongItem::Last));
    }
    assert_eq!(menu.update(Key::Select, 0), Some(LongEvent::Last));

    let items = [0, 1, 510, 513, 514].map(LongSettings::item);
    let named = [LongItem::First, LongItem::Gain(0, 0), LongItem::Gain(1, 254), LongItem::Tag(2)];
    assert_eq!((&items[..4], items[4]), (&named.map(Some)[..], None));
}

#[test]
fn the_turns_of_nested_loops_are_told_in_order() {
    let mut menu = Menu::new(Short);
    for row in 0..5 {
        let toggles = (0..4).map(|column| ShortEvent::Lit(row, column, true));
        for event in toggles.chain([ShortEvent::Test(row)]) {
            assert_eq!(menu.update(Key::Select, 0), Some(event));
            menu.update(Key::Next, 0);
        }
    }
    menu.jump(ShortItem::Lit(256, 0), 0);
    assert_eq!(menu.selected(), Some(ShortItem::Test(4)));
    menu.jump(ShortItem::Lit(3, 2), 0);
    assert_eq!(menu.selected(), Some(ShortItem::Lit(3, 2)));
}
