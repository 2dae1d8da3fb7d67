//! Menus at the sizes where their tables and their arithmetic get wider.

use std::path::Path;
use std::sync::Arc;

use lcd_ui::Key::{Back, Digit, Minus, Next, Select};
use lcd_ui::{Key, Menu, Tree};
use lcd_ui_sim::live::{LiveMenu, Subject, Values};

lcd_ui::ui! {
    display 20x4;

    menu Bytes {
        keypad;
        number plain "Plain": u8 = 250, range: 0..=255, step: 100;
        number signed "Signed": i8 = 0, range: -128..=127, step: 100;
    }

    menu Words {
        keypad;
        number small "Small": i8 = -1, range: -128..=127;
        number plain "Plain": u16 = 65_000, range: 0..=65_535, step: 30_000;
        number signed "Signed": i16 = 0, range: -32_768..=32_767, step: 20_000;
    }
}

/// What an edit of the item in this row of a new menu reports.
fn edit<T: Tree + Default>(row: usize, keys: &[Key]) -> Option<T::Event> {
    let mut menu = Menu::new(T::default());
    for key in [&vec![Next; row], &[Select][..], keys].concat() {
        menu.update(key, 0);
    }
    menu.update(Select, 0)
}

fn turn(steps: i8) -> Key {
    Key::Turn { rows: 0, steps }
}

#[test]
fn numbers_reach_the_ends_of_their_types_and_come_back_into_line() {
    let bytes = |row, keys: &[Key]| edit::<Bytes>(row, keys).unwrap();
    assert_eq!(bytes(0, &[turn(2)]), BytesEvent::Plain(255));
    assert_eq!(bytes(0, &[turn(-4), turn(1)]), BytesEvent::Plain(50));
    assert_eq!(bytes(1, &[turn(3)]), BytesEvent::Signed(127));
    assert_eq!(bytes(1, &[turn(-3)]), BytesEvent::Signed(-128));
    assert_eq!(bytes(1, &[turn(-3), turn(1)]), BytesEvent::Signed(-100));

    let words = |row, keys: &[Key]| edit::<Words>(row, keys).unwrap();
    assert_eq!(words(0, &[turn(127), turn(127)]), WordsEvent::Small(127));
    assert_eq!(words(0, &[turn(-127), turn(-127)]), WordsEvent::Small(-128));
    assert_eq!(words(1, &[turn(2)]), WordsEvent::Plain(65_535));
    assert_eq!(words(1, &[turn(-4), turn(1)]), WordsEvent::Plain(5000));
    assert_eq!(words(2, &[turn(3), turn(-1)]), WordsEvent::Signed(20_000));
    assert_eq!(words(2, &[turn(-3)]), WordsEvent::Signed(-32_768));
}

#[test]
fn a_typed_number_that_is_too_large_for_its_type_does_not_wrap() {
    // 306 and 70,536 would wrap to 50 and 5,000, which are on the steps.
    assert_eq!(edit::<Bytes>(0, &[3, 0, 6].map(Digit)), None);
    assert_eq!(edit::<Words>(1, &[7, 0, 5, 3, 6].map(Digit)), None);
    assert_eq!(edit::<Words>(1, &[5, 0, 0, 0].map(Digit)), Some(WordsEvent::Plain(5000)));
    let lowest = [Minus, Digit(1), Digit(2), Digit(8)];
    assert_eq!(edit::<Bytes>(1, &lowest), Some(BytesEvent::Signed(-128)));
}

#[test]
fn the_last_page_works_however_many_items_come_before_it() {
    for count in 251..=257 {
        let actions: String = (0..count).map(|index| format!("action a{index} \"A\";")).collect();
        let source =
            format!("display 16x2; menu M {{ {actions} submenu \"S\" {{ toggle t \"T\"; }} }}");
        let compiled = lcd_ui_compiler::compile(&source, Path::new(""));
        assert!(compiled.is_ok(), "{}", compiled.diagnostics[0]);
        let subject = Subject::all(&Arc::new(compiled.program)).next().unwrap();
        let mut values = Values::new();
        let mut menu = LiveMenu::open(&subject, &values, 0).unwrap();
        let down = Key::Turn { rows: 127, steps: 0 };
        let keys = [down, down, down, Select, Next, Select, Back, Key::Previous, Select];
        let events = keys.into_iter().flat_map(|key| menu.update(Some(key), 0, &mut values));
        let events = Vec::from_iter(events.map(|event| event.to_string()));
        assert_eq!(events, ["t".to_owned(), format!("a{}", count - 1)]);
    }
}
