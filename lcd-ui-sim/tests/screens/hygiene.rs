//! The expansion works whatever names and lints surround it.

use lcd_ui::{Key, Menu};

use crate::{drawn, first_row};

macro_rules! awkward_names {
    () => {
        ::lcd_ui::ui! {
            display 16x2;

            /// Doc comments pass "through".
            enum Option { None, Some, default, ALL, bytes }
            enum Result { Ok, Err }
            screen bytes(frame: u8, value: Option, item: str) { row "{frame} {value} {item:3}"; }
            screen frame { row "frame"; }
            screen value { row "value"; }
            screen Value { row "Value"; }
            screen item { row "item"; }
            screen table { row "table"; }
            screen values { row "values"; }
            screen index { row "index"; }
            screen Some { row "Some"; }
            screen None { row "None"; }
            screen Default { row "Default"; }
            screen core { row "core"; }
            screen __private { row "private"; }
            transition value -> item;
            transition Value -> item;

            menu menu {
                toggle bytes "Bytes";
                choice value "V": Option;
                toggle default "Default";
                action none "None";
            }
            menu settings { heading "Nothing"; back "Back"; }
        }
    };
}

// Serde's own derives allow a lint of `unused`, so rustc would warn of forbidding the whole group.
#[forbid(dead_code, unused_variables, unused_mut, unused_imports, unreachable_code, unsafe_code)]
#[deny(warnings, missing_docs)]
mod strict {
    #![no_implicit_prelude]
    awkward_names!();
}

#[expect(dead_code, non_upper_case_globals, non_camel_case_types)]
mod among_constants {
    const bytes: u8 = 0;
    const entries: u8 = 0;
    const frame: u8 = 0;
    const group: u8 = 0;
    const index: u8 = 0;
    const inputs: u8 = 0;
    const item: u8 = 0;
    static menu: u8 = 0;
    struct number;
    struct screen;
    struct settings;
    struct table;
    struct value;
    struct values;
    struct f;
    struct other;
    struct state;
    struct Ok;
    struct Err;

    lcd_ui::ui! {
        display 16x2;
        languages Language { English }
        enum Mode { Off, On }
        screen Home(bytes: u8, frame: Mode) { row "{bytes} {frame}"; }
        menu Setup { choice value "Value": Mode; text item "Item", length: 4; }
    }
}

#[test]
fn declarations_may_have_any_name() {
    let screen = strict::bytes { frame: 7, value: strict::Option::default, item: "abc" };
    assert_eq!(first_row(strict::bytes::MODULE, &screen), "  7 default abc");
    assert_eq!(first_row(strict::None::MODULE, &strict::None), "None");

    let mut menu = Menu::new(strict::menu);
    menu.update(Some(Key::Select), 0);
    assert!(menu.settings().bytes);
    let json = serde_json::to_string(&menu.settings()).unwrap();
    assert_eq!(json, r#"{"bytes":true,"value":"None","default":false}"#);
}

#[test]
fn the_users_constants_capture_no_variable() {
    use among_constants::{Home, Mode};
    drawn(Home::MODULE, &Home { bytes: 12, frame: Mode::On }).assert_shows("| 12 On|");
}

#[test]
fn a_block_may_be_passed_on_by_other_macros() {
    macro_rules! pass {
        ($name:ident, $text:literal, $($rest:tt)*) => {
            lcd_ui::ui! { $($rest)* screen $name { row $text; } }
        };
    }
    pass!(Inner, "Second block", display 16x2; languages Tongue { English, German = "de.po" });
    let sim = lcd_ui_sim::Sim::new(Inner::MODULE);
    let mut lcd = sim.lcd();
    lcd.set_language(Tongue::German);
    lcd.draw(&Inner).unwrap();
    sim.assert_shows("|Zweiter Block|");
}
