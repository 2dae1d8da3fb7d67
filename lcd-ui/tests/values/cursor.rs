//! The display's cursor under a digit.

use lcd_ui::{Fixed, Key, Menu, Time};
use lcd_ui_sim::Sim;

use crate::assert_refused;

lcd_ui::ui! {
    display 16x2;

    screen Radio(khz: Fixed<u32, 2>, place: Option<u8>) {
        row "USB";
        row right cursor("{khz:9,} kHz", digit: place);
    }
    screen Clock(now: Time, place: i8) { row "1: " cursor("{now:%I:%M}", digit: place, blink); }
    screen Plain { row "Plain"; }
    transition Radio -> Plain;

    menu Tune(hz: u16) {
        row cursor(hz, digit: 1);
        number step "Step": u8, range: 0..=99, digits;
    }
}

mod named {
    lcd_ui::ui! {
        display 16x2;
        part cursor(digit) { row ">{digit}"; }
        screen Own { row cursor("x"); }
    }
}

/// The row, the column and the blinking of any cursor.
fn cursor(sim: &Sim) -> Option<(u8, u8, bool)> {
    sim.glass().cursors().first().map(|cursor| (cursor.row, cursor.column, cursor.blink))
}

#[test]
fn it_counts_digits_from_the_last_and_is_off_past_the_first() {
    let sim = Sim::new(Radio::MODULE);
    let mut lcd = sim.lcd();
    let mut column = |place| {
        lcd.draw(&Radio { khz: Fixed(1_407_400), place }).unwrap();
        cursor(&sim).map(|(_, column, _)| column)
    };
    assert_eq!(
        [0, 1, 2, 3, 4, 5, 6].map(|place| column(Some(place)).unwrap()),
        [11, 10, 8, 7, 6, 4, 3]
    );
    assert_eq!([None, Some(0), Some(7), Some(255)].map(&mut column), [None, Some(11), None, None]);
    column(Some(2));
    sim.assert_shows("|USB             |\n|   14,074.00 kHz|\ncursor: row 1, column 8");

    let places = [-1, 0, 1, 2, 3, 4].map(|place| {
        lcd.draw(&Clock { now: Time::new(13, 5, 0), place }).unwrap();
        cursor(&sim)
    });
    let at = |column| Some((0, column, true));
    assert_eq!(places, [None, at(7), at(6), at(4), at(3), None]);
    sim.assert_no_violations();
}

#[test]
fn it_goes_with_its_screen_and_costs_nothing_while_it_rests() {
    let sim = Sim::new(Radio::MODULE);
    let (mut lcd, radio) = (sim.lcd(), Radio { khz: Fixed(0), place: Some(0) });
    for next in 0..3 {
        lcd.draw(&radio).unwrap();
        let sent = sim.log().len();
        lcd.draw(&radio).unwrap();
        assert_eq!((cursor(&sim), sim.log().len()), (Some((1, 11, false)), sent));
        match next {
            0 => lcd.show(&Plain),
            1 => lcd.show(&named::Own),
            _ => lcd.clear(),
        }
        lcd.flush().unwrap();
        assert_eq!(cursor(&sim), None);
    }
}

#[test]
fn in_a_menu_it_gives_way_to_an_editors() {
    let (sim, mut menu) = (Sim::new(Tune::MODULE), Menu::new(Tune));
    let mut lcd = sim.lcd();
    let places = [Key::Next, Key::Select, Key::Back].map(|key| {
        menu.update(key, 0);
        lcd.draw(&menu).unwrap();
        cursor(&sim).unwrap()
    });
    assert_eq!(places, [(0, 4, false), (1, 13, false), (0, 4, false)]);
}

#[test]
fn a_wrong_cursor_has_one_error_with_its_cure() {
    for (pieces, message, help) in [
        (r#"cursor("{n}")"#, "needs its `digit`", "digit: place"),
        (r#"cursor("{n}", digit: on)"#, "cannot count digits", "`Option<u8>`"),
        (r#"cursor("{n}", digit: 3)"#, "out of range", "0 to 2"),
        (r#"cursor("12", digit: n)"#, "no digit", "a number"),
        (r#"cursor("{n:<3}", digit: n)"#, "cannot follow", "on the right"),
        (r#"cursor(big(n), digit: n)"#, "cannot follow", "`big`"),
        (r#"cursor(tight(n), digit: n)"#, "cannot follow", "`tight`"),
        (r#"tight(cursor(n, digit: n))"#, "cannot follow", "`tight`"),
    ] {
        assert_refused(&format!("screen S(n: u8, on: bool) {{ row {pieces}; }}"), message, help);
    }
}
