//! A menu's own keys, and `on` lines.

use lcd_ui::Key::{self, Back, Decrease, Digit, Increase, Next, Select};

use crate::bench::{Bench, bench};
use RadioEvent as Event;
use RadioItem as Item;
use RadioKey::{Band, Fine, Memory, Mute, Out, Save};

lcd_ui::ui! {
    display 20x4;

    enum Wave { Long, Medium, Short }
    screen Dial { row "Dial"; }
    screen Hot { row "Hot"; }
    screen Wet { row "Wet"; }
    screen Saved { row "Saved"; }

    #[inputs(derive(Default))]
    menu Radio(hot: bool, wet: bool, sends: bool, power: u8) {
        on mute, step: mute;
        key band; key memory; key mute; key save; key out;
        key fine, turns;
        idle 30 s;
        message Saved;
        home Dial {
            on turn, step: volume;
            on band, step: wave;
            on fine, step: power, by: 5;
            if sends { on back, report; } else { on back, open: trim; }
        }
        alarm Hot, when: hot { on select, ignore; on back, ignore; on mute, step: mute; }
        alarm Wet, when: wet { on memory, open: volume; on out, home; }
        on memory, open: volume;
        on save, accept;
        on out, accept, home;

        number volume "Volume": u8 = 5, range: 0..=7 { on band, as: up; on fine, report; }
        choice wave "Wave": Wave, disabled: sends;
        toggle mute "Mute";
        number power "Power", range: 20..=100;
        page pair "Pair" {
            number a: u8 = 1, range: 0..=9;
            number b: u8 = 2, range: 0..=9;
            row edit(a) edit(b);
            on back, report;
        }
        submenu service "Service", pin: "1" {
            on band, step: trim;
            on fine, open: wipe;
            number trim "Trim": u8 = 0, range: 0..=9;
            action wipe "Wipe";
        }
    }
}

fn radio() -> Bench<Radio> {
    bench!(Radio, |event, inputs, _, _| {
        if let Event::Power(power) = *event {
            inputs.power = power;
        }
    })
}

fn at(item: Item) -> Bench<Radio> {
    let mut bench = radio();
    bench.ui.menu_mut().jump(item, 0);
    bench
}

#[test]
fn a_key_steps_an_item_without_opening_it() {
    let mut bench = radio();
    assert_eq!(bench.press([Increase; 3]), [Event::Volume(6), Event::Volume(7)]);
    assert_eq!(bench.press([Key::Turn { rows: -1, steps: -3 }]), [Event::Volume(4)]);
    assert_eq!(bench.press([Band; 3]), [Wave::Medium, Wave::Short, Wave::Long].map(Event::Wave));
    assert_eq!(bench.press([Mute; 2]), [Event::Mute(true), Event::Mute(false)]);
    assert_eq!(bench.ui.menu().screen(), Some(RadioScreen::Dial));
    assert_eq!(bench.ui.menu().settings().volume, 4);

    bench.feed(|inputs| inputs.sends = true, None);
    assert_eq!(bench.press([Band]), []);
}

#[test]
fn a_step_down_never_raises_an_input_that_is_below_its_range() {
    let mut bench = radio();
    assert_eq!(bench.press([Fine.at_speed(-1)]), []);
    assert_eq!(bench.press([Fine.at_speed(9)]), [Event::Power(25)]);
    assert_eq!(bench.press([Fine.at_speed(-1); 2]), [Event::Power(20)]);
}

#[test]
fn the_nearest_line_wins_and_a_key_with_none_does_nothing() {
    let mut bench = at(Item::Volume);
    assert_eq!(bench.press([Band, Fine]), []);
    bench.press([Select]);
    assert_eq!(bench.press([Fine.at_speed(-3)]), [Event::FineTurned(-3)]);
    assert_eq!(bench.press([Band, Mute, Memory]), [Event::Mute(true)]);
    assert_eq!(bench.row(), "Volume [6]");
    assert_eq!(bench.press([Key::Named { index: 255, speed: 0 }, Select]), [Event::Volume(6)]);
}

#[test]
fn what_a_key_opens_comes_back_to_where_it_was() {
    let mut bench = at(Item::Power);
    assert_eq!(bench.press([Memory.into(), Increase, Select]), [Event::Volume(6)]);
    assert_eq!((bench.ui.menu().selected(), bench.edited()), (Some(Item::Power), None));
}

#[test]
fn accept_leaves_the_whole_page_and_can_go_home() {
    let mut bench = at(Item::Pair);
    let events = bench.press([Select, Increase, Back, Save.into()]);
    assert_eq!((events, bench.edited()), (vec![Event::BackPressed, Event::A(2)], None));
    assert_eq!(bench.ui.menu().screen(), None);
    assert_eq!(bench.press([Select, Decrease, Out.into()]), [Event::A(1)]);
    assert_eq!(bench.ui.menu().screen(), Some(RadioScreen::Dial));
}

#[test]
fn a_key_whose_line_has_just_changed_only_wakes_the_display() {
    let mut bench = radio();
    assert_eq!(bench.feed(|inputs| inputs.sends = true, Back), []);
    assert_eq!(bench.press([Back]), [Event::BackPressed]);
    bench.feed(|inputs| inputs.sends = false, None);
    assert_eq!(bench.feed(|inputs| inputs.sends = true, Band), []);
    bench.sleep(30_000);
    assert_eq!(bench.press([Mute, Mute]), [Event::Mute(true)]);
    bench.ui.menu_mut().cover(RadioScreen::Saved, 30_000);
    assert_eq!(bench.press([Mute, Mute]), [Event::Mute(false)]);
}

#[test]
fn an_alarm_has_only_its_own_lines() {
    let mut bench = radio();
    bench.feed(|inputs| inputs.hot = true, None);
    assert_eq!(
        bench.press([Select, Back, Memory.into(), Out.into(), Mute.into()]),
        [Event::Mute(true)]
    );
    assert_eq!(bench.ui.menu().screen(), Some(RadioScreen::Hot));
    bench.feed(|inputs| (inputs.hot, inputs.wet) = (false, true), None);
    assert_eq!(bench.press([Memory]), [Event::WetDismissed]);
    assert_eq!(bench.edited(), Some(Item::Volume));
}

#[test]
fn no_line_leads_past_a_pin() {
    let mut bench = at(Item::Service);
    bench.press([Select]);
    assert_eq!(bench.press([Band, Fine, Save]), []);
    assert_eq!(bench.press([Digit(1), Band.into(), Fine.into()]), [Event::Trim(1), Event::Wipe]);

    let mut bench = radio();
    bench.press([Back]);
    assert_eq!(bench.edited(), Some(Item::Service));
    assert_eq!(bench.press([Digit(1), Increase, Select]), [Event::Trim(1)]);
    assert_eq!(bench.ui.menu().screen(), Some(RadioScreen::Dial));
}

#[test]
fn a_pin_locks_under_what_a_key_has_opened() {
    let mut bench = at(Item::Trim);
    bench.press([Memory]);
    bench.sleep(20_000);
    bench.ui.menu_mut().wake(20_000);
    bench.sleep(10_000);
    assert_eq!(bench.ui.menu().screen(), Some(RadioScreen::Dial));
}

#[test]
fn the_new_words_are_still_names() {
    lcd_ui::ui! {
        display 16x2;
        part entry(key, on) { number counts key: u8 = on, range: 0..=9; }
        #[inputs(derive(Default))]
        menu Old { use entry("Count", 3); toggle pages "Pages"; toggle key "Key"; toggle on "On"; }
    }
    struct OldKey;
    let (mut bench, _) = (bench!(Old), OldKey);
    assert_eq!(
        bench.press([Select, Select, Next, Select]),
        [OldEvent::Counts(3), OldEvent::Pages(true)]
    );
}
