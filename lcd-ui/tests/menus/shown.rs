//! What shows of an editor or a wizard is what it has.

use std::time::Duration;

use lcd_ui::Key::{self, Increase, Next, Select};
use lcd_ui::{Fixed, Menu};

use crate::bench::bench;

lcd_ui::ui! {
    display 20x4;

    enum Speed { A, B, C, D, E }
    screen Rest { row "Rest"; }

    part moves(title, by) {
        submenu title { number x, range: 0.0..=250.0, step: by; row edit(x); }
    }

    #[inputs(derive(Default))]
    menu Shown(x: Fixed<u16, 1>, left: Duration = 90 s, is_old: bool = true) {
        idle 30 s;
        action first "First", hidden: is_old;
        use moves("Coarse", 10.0);
        use moves("Fine", 0.1);
        choice speed "Speed": Speed;
        action ask "Ask", confirm;
        submenu locked "Locked", pin: "3" { back "Back"; }
        number limit "Limit": u8, range: 0..=99, digits, zero: "off";
        number low: u8, range: 0..=99, digits, zero: "off";
        number high: u8, range: 0..=99, digits, zero: "off";
        row edit(low) " " edit(high);
        duration odd "Odd" = 90 s, range: 0 min..=2 h;
        duration left "Left", range: 0 min..=2 h;
        duration brew "Brew" = 90 s, range: 30 s..=200 s, step: 1 min, format: "%M min";
        wizard setup "Set up" {
            page intro { row "Hello"; }
            number one "One": u8, range: 0..=9;
            action sure, confirm: "Sure?";
            number two "Two": u8, range: 0..=9;
        }
    }

    #[inputs(derive(Default))]
    menu Homed(is_old: bool = true) {
        home Rest;
        action first "First", hidden: is_old;
        action second "Second";
        action third "Third";
    }
}

/// An encoder's detent, at speed.
const FAST: Key = Key::Turn { rows: 1, steps: 10 };

#[test]
fn acceleration_skips_no_choice_answer_or_digit_of_a_pin() {
    let mut bench = bench!(Shown);
    bench.open(ShownItem::Speed);
    assert_eq!(bench.press([FAST, FAST, FAST, Select]), [ShownEvent::Speed(Speed::D)]);
    bench.open(ShownItem::Ask);
    assert_eq!(bench.press([FAST, Select]), [ShownEvent::Ask]);
    bench.open(ShownItem::Locked);
    bench.press([FAST, FAST, FAST, Select]);
    assert_eq!(bench.row(), "Back ←");
}

#[test]
fn each_use_of_a_part_has_the_options_that_it_gives() {
    let mut bench = bench!(Shown);
    let keys = [Select, Select, Increase, Select, Key::Back, Next];
    assert_eq!(bench.press([keys, keys].concat()), [100, 1].map(|x| ShownEvent::X(Fixed(x))));
}

#[test]
fn the_samples_of_the_inputs_do_not_move_the_cursor() {
    let mut menu = Menu::new(Shown);
    menu.set_inputs(&ShownInputs { is_old: false, ..Default::default() });
    assert_eq!(menu.selected(), Some(ShownItem::First));

    let mut bench = bench!(Homed);
    bench.feed(|inputs| inputs.is_old = false, Select);
    assert_eq!(bench.row(), "First");
}

#[test]
fn the_menu_opens_where_back_left_it_and_at_its_first_item_after_going_home() {
    let mut bench = bench!(Homed);
    bench.press([Select, Next, Key::Back, Select]);
    assert_eq!(bench.row(), "Third");
    bench.ui.menu_mut().go_home(0);
    bench.press([Select]);
    assert_eq!(bench.row(), "Second");
}

#[test]
fn a_step_with_no_label_has_no_row() {
    let mut bench = bench!(Shown);
    bench.open(ShownItem::Setup);
    bench.press([Select]);
    bench.sim.assert_shows("|>One             [0]|\n| Two              0 |");
}

#[test]
fn a_zero_shows_its_digits_while_they_are_edited() {
    let mut bench = bench!(Shown);
    bench.open(ShownItem::Limit);
    assert_eq!((bench.row(), bench.sim.glass().cursors()[0].column), ("Limit [ 00]".into(), 17));
    bench.press([Select, Select]);
    assert_eq!(bench.row(), "Limit off");
    bench.open(ShownItem::High);
    assert_eq!(bench.row(), "off 00");
}

#[test]
fn a_duration_is_stored_as_it_shows() {
    let mut bench = bench!(Shown);
    let mut edit = |item, keys: &[Key]| {
        bench.open(item);
        bench.press(keys.to_vec());
        let row = bench.row();
        let (ShownEvent::Odd(time) | ShownEvent::Left(time) | ShownEvent::Brew(time)) =
            bench.press([Select])[0]
        else {
            panic!("{item:?} has no duration")
        };
        (row, time.as_secs())
    };
    assert_eq!(edit(ShownItem::Odd, &[Select, Increase]), ("Odd [00:02:30]".into(), 150));
    assert_eq!(edit(ShownItem::Left, &[Select, Increase]), ("Left [00:02]".into(), 120));
    assert_eq!(edit(ShownItem::Brew, &[]), ("Brew [01 min]".into(), 60));
    assert_eq!(edit(ShownItem::Brew, &[FAST]), ("Brew [03 min]".into(), 180));
    assert_eq!(ShownSettings::default().brew, Duration::from_secs(90));
}
