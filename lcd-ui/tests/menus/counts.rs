//! When an edit counts.

use lcd_ui::Key::{Back, Increase, Next, Select};

use crate::bench::{Bench, bench};
use IronEvent as Event;
use IronItem as Item;

lcd_ui::ui! {
    display 20x4;
    screen Rest { row "Rest"; }

    #[inputs(derive(Default))]
    menu Iron(heat: u8, most: u8, cold: bool) {
        home Rest;
        idle 30 s;
        shortcut low, key: back;
        counts leave;
        number sleep "Sleep": u8 = 5, range: 0..=9;
        number boost "Boost": u8 = 5, range: 0..=9, counts: select;
        row "Beep" edit(beep);
        toggle beep;
        wizard cal "Calibrate", counts: end, hidden: cold {
            number low "Low": u8 = 10, range: 0..=50, live;
            number high "High": u8 = 20, range: low..=most, within: 0..=99;
            number heat "Heat", range: 0..=99;
            page "Check" { row "{low} to {high}"; }
            action save "Save", confirm;
        }
        page tips "Tips", counts: end {
            for i in 0..=1 { number tip: u8 = 1, range: 0..=9; row edit(tip); }
        }
        value "Low" "{low}";
    }
}

fn at(item: Item) -> Bench<Iron> {
    let mut bench = bench!(Iron, |event, inputs, _, _| {
        if let Event::Heat(heat) = *event {
            inputs.heat = heat;
        }
    });
    bench.feed(|inputs| inputs.most = 99, None);
    bench.ui.menu_mut().jump(item, 0);
    bench
}

/// The wizard at its question, with each value one higher.
fn calibrated() -> Bench<Iron> {
    let mut bench = at(Item::Cal);
    assert_eq!(bench.press([Select, Increase, Select, Increase, Select, Increase, Select]), []);
    assert_eq!(bench.sim.glass().rows()[0].trim(), "11 to  21");
    assert_eq!(bench.press([Select]), []);
    assert_eq!(bench.ui.menu().settings(), IronSettings::default());
    bench
}

#[test]
fn leaving_an_editor_can_accept_it() {
    assert_eq!(at(Item::Sleep).press([Select, Back, Select, Increase, Back]), [Event::Sleep(6)]);
    assert_eq!(at(Item::Boost).press([Select, Increase, Back]), []);
    assert_eq!(at(Item::Boost).press([Next, Select, Next, Back]), [Event::Beep(true)]);
}

#[test]
fn a_wizards_edits_count_at_its_last_yes_before_that_is_told() {
    let mut bench = calibrated();
    let events = [Event::Low(11), Event::High(21), Event::Heat(1), Event::Save];
    assert_eq!(bench.press([Next, Select]), events);
    assert_eq!((bench.ui.menu().settings().low, bench.ui.menu().settings().high), (11, 21));
}

#[test]
fn every_other_way_out_drops_them_and_says_so() {
    type Way = fn(&mut Bench<Iron>) -> Vec<Event>;
    let ways: [Way; 5] = [
        |bench| bench.press([Select]),
        |bench| bench.press([Back; 5]),
        |bench| bench.sleep(30_000),
        |bench| bench.feed(|inputs| inputs.cold = true, None),
        |bench| bench.open(Item::Sleep),
    ];
    for way in ways {
        let mut bench = calibrated();
        assert_eq!(way(&mut bench), [Event::CalDeclined]);
        assert_eq!(bench.ui.menu().settings(), IronSettings::default());
        bench.feed(|inputs| inputs.cold = false, None);
        bench.open(Item::Cal);
        assert_eq!(bench.row(), "Low [10]");
    }
    assert_eq!(at(Item::Cal).press([Select, Increase, Back]), []);
}

#[test]
fn an_edit_that_counts_late_keeps_to_the_limits_as_they_are_then() {
    let mut bench = calibrated();
    bench.feed(|inputs| inputs.most = 15, None);
    assert_eq!(bench.press([Next, Select])[1], Event::High(15));
}

#[test]
fn a_pages_edits_count_together() {
    let mut bench = at(Item::Tips);
    assert_eq!(bench.press([Select, Increase, Select, Back]), [Event::TipsDeclined]);
    assert_eq!(bench.press([Select, Increase, Select]), []);
    assert_eq!(bench.press([Select]), [Event::Tip(0, 2), Event::Tip(1, 1)]);
}

#[test]
fn a_step_that_is_opened_alone_counts_at_once() {
    assert_eq!(bench!(Iron).press([Back, Increase, Select]), [Event::Low(11)]);
}

#[test]
fn a_setting_that_only_a_whole_edits_is_kept_within_its_range() {
    let mut bench = calibrated();
    bench.ui.menu_mut().set_settings(&IronSettings {
        low: 200,
        tip: [77, 3],
        ..Default::default()
    });
    let settings = bench.ui.menu().settings();
    assert_eq!((settings.low, settings.tip), (50, [9, 3]));
    assert_eq!(bench.press([Next, Select])[0], Event::Low(11));
}

#[test]
fn a_key_that_accepts_the_last_step_and_goes_home_ends_the_wizard_well() {
    lcd_ui::ui! {
        display 16x2;
        #[inputs(derive(Default))]
        menu Pair {
            key done;
            on done, accept, home;
            wizard both "Both", counts: end { toggle one "One"; toggle two "Two"; }
        }
    }
    let (mut bench, done) = (bench!(Pair), PairKey::Done.into());
    assert_eq!(bench.press([Select, Next, done]), [PairEvent::BothDeclined]);
    let events = bench.press([Select, Select, Next, done]);
    assert_eq!(events, [PairEvent::One(false), PairEvent::Two(true)]);
}
