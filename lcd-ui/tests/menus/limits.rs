//! Limits and steps that are values, and editors of what the machine owns.

use std::time::Duration;

use lcd_ui::Key::{Back, Decrease, Digit, Increase, Next, Select};
use lcd_ui::{Fixed, Key};
use lcd_ui_sim::{MenuApp, Rig, Sim};

use crate::cursor_row;
use LimitsEvent::*;

lcd_ui::ui! {
    display 20x4;

    #[inputs(derive(Default))]
    menu Limits(least: i16 = 10, most: u16 = 20, stride: u8 = 3, heater: u8 = 100, wait: Duration = 90 s) {
        keypad;
        idle 10 s;
        number plain "Plain": u8 = 15, range: least..=most;
        number told "Told": u8 = 15, range: least..=most - 2, live;
        number stepped "Stepped": u8 = 10, range: 0..=100, step: stride;
        number heater "Heater", range: 0..=200, step: 10, live;
        number kept "Kept": u8 = 5, range: 0..=9, keep;
        number angle "Angle": u16 = 358, range: 0..=359, wrap;
        number volts "Volts": Fixed<i16, 1> = 9.5, range: -25.0..=25.0, digits;
        number from "From": u8 = 3, range: 0..=to;
        number to "To": u8 = 5, range: from..=9;
        number stride "Stride", range: 0..=most, keep;
        duration wait "Wait", range: 0 s..=10 min;
    }
}

struct Bench {
    rig: Rig<MenuApp<Limits>>,
    inputs: LimitsInputs,
}

impl Bench {
    fn at(item: LimitsItem) -> Self {
        let mut rig = Sim::new(Limits::MODULE).run_menu(Limits);
        rig.app_mut().menu.open(item, 0);
        rig.wait(Duration::ZERO);
        Self { rig, inputs: LimitsInputs::default() }
    }

    fn feed(&mut self, change: impl FnOnce(&mut LimitsInputs)) -> Vec<LimitsEvent> {
        change(&mut self.inputs);
        self.rig.app_mut().menu.set_inputs(&self.inputs);
        self.rig.wait(Duration::ZERO)
    }

    fn row(&self) -> String {
        cursor_row(self.rig.sim())
    }
}

fn turn(steps: i8) -> Key {
    Key::Turn { rows: 0, steps }
}

#[test]
fn a_limit_that_moves_during_an_edit_takes_the_value_with_it() {
    let mut bench = Bench::at(LimitsItem::Plain);
    bench.rig.press([turn(100)]);
    assert_eq!(bench.row(), "Plain [ 20]");
    bench.feed(|inputs| inputs.most = 12);
    assert_eq!(bench.rig.press([Select]), [Plain(12)]);
    bench.feed(|inputs| (inputs.least, inputs.most) = (200, 60_000));
    assert_eq!(
        bench.rig.press([Select, Select, Select, turn(100), Select]),
        [Plain(200), Plain(255)]
    );
    bench.feed(|inputs| inputs.least = -300);
    assert_eq!(bench.rig.press([Select, turn(-128), turn(-128), Select]), [Plain(0)]);
}

#[test]
fn a_live_edit_tells_of_a_limit_that_has_moved_it_and_never_of_a_value_outside() {
    let mut bench = Bench::at(LimitsItem::Told);
    assert_eq!(bench.rig.press([Increase]), [Told(16)]);
    assert_eq!(bench.feed(|inputs| inputs.most = 15), [Told(13)]);
    assert_eq!(bench.rig.press([Decrease, Back]), [Told(12), Told(13)]);
    assert_eq!(bench.rig.app().menu.settings().told, 15);
}

#[test]
fn an_empty_range_closes_its_editor_and_reports_nothing() {
    for (least, most) in [(21, 20), (256, 1000), (0, 1), (-9, 0)] {
        let mut bench = Bench::at(LimitsItem::Told);
        assert_eq!(bench.feed(|inputs| (inputs.least, inputs.most) = (least, most)), []);
        assert_eq!(bench.rig.press([Select]), []);
        assert!(!bench.rig.app().menu.is_editing(), "{least}..={most}");
        assert_eq!(bench.rig.app().menu.settings().told, 15);
    }
}

#[test]
fn a_typed_number_is_held_to_the_limit_of_the_moment_it_is_accepted() {
    let mut bench = Bench::at(LimitsItem::Plain);
    bench.rig.press([Digit(1), Digit(9)]);
    bench.feed(|inputs| inputs.most = 17);
    assert_eq!(bench.rig.press([Select]), []);
    assert_eq!(bench.rig.press([Select]), [Plain(17)]);
}

#[test]
fn two_settings_can_limit_one_another() {
    let mut bench = Bench::at(LimitsItem::From);
    assert_eq!(
        bench.rig.press([turn(9), Select, Next, Select, turn(-9), Select]),
        [From(5), To(5)]
    );
}

#[test]
fn a_step_can_be_an_input_and_is_never_zero() {
    let mut bench = Bench::at(LimitsItem::Stepped);
    bench.rig.press([Increase]);
    bench.feed(|inputs| inputs.stride = 0);
    assert_eq!(bench.rig.press([Increase, Select]), [Stepped(14)]);
}

#[test]
fn the_machines_value_is_followed_at_rest_and_comes_back_when_an_edit_is_cancelled() {
    let mut bench = Bench::at(LimitsItem::Heater);
    assert_eq!(bench.rig.press([Increase]), [Heater(110)]);
    bench.feed(|inputs| inputs.heater = 110);
    assert_eq!(bench.rig.press([Back]), [Heater(100)]);
    bench.feed(|inputs| inputs.heater = 240);
    assert_eq!(bench.row(), "Heater 240");
    assert_eq!(bench.rig.press([Select, Select]), [Heater(200)]);
}

#[test]
fn keep_accepts_an_edit_that_is_left_alone_and_back_still_cancels() {
    let mut bench = Bench::at(LimitsItem::Kept);
    assert_eq!(bench.rig.press([Increase, Back, Select, Decrease]), []);
    assert_eq!(bench.rig.wait(Duration::from_secs(11)), [Kept(4)]);
    assert_eq!(bench.rig.app().menu.settings().kept, 4);
}

#[test]
fn a_number_can_go_round() {
    let mut bench = Bench::at(LimitsItem::Angle);
    assert_eq!(
        bench.rig.press([turn(3), Select, Select, turn(-2), Select]),
        [Angle(1), Angle(359)]
    );
}

#[test]
fn each_digit_is_edited_in_turn_and_carries() {
    let mut bench = Bench::at(LimitsItem::Volts);
    let mut columns = Vec::new();
    for key in [Decrease, Increase, turn(7)] {
        columns.push(bench.rig.sim().glass().cursors()[0].column);
        bench.rig.press([key, Select]);
    }
    assert_eq!((columns, bench.row()), (vec![15, 16, 18], "Volts +01.2".into()));
    assert_eq!(bench.rig.app().menu.settings().volts, Fixed(12));
}

#[test]
fn a_duration_is_edited_by_its_units_and_takes_no_digits() {
    let mut bench = Bench::at(LimitsItem::Wait);
    assert_eq!(bench.row(), "Wait [01:30]");
    assert_eq!(
        bench.rig.press([Digit(5), Increase, Select, turn(31), Select]),
        [Wait(Duration::from_secs(181))]
    );
}

#[test]
fn an_edit_that_is_interrupted_by_another_is_still_told_truly_and_within_its_limits() {
    for (item, most, event) in [
        (LimitsItem::Heater, 20, Heater(100)),
        (LimitsItem::Stride, 20, Stride(4)),
        (LimitsItem::Stride, 2, Stride(2)),
    ] {
        let mut bench = Bench::at(item);
        bench.rig.press([Increase]);
        bench.rig.app_mut().menu.open(LimitsItem::Told, 0);
        let events =
            bench.feed(|inputs| (inputs.heater, inputs.least, inputs.most) = (110, 0, most));
        assert_eq!(events, [event]);
    }
}
