//! Times and dates in conditions.

use std::time::Duration;

use lcd_ui::Key::{Increase, Select};
use lcd_ui::{Date, Time};
use lcd_ui_sim::Sim;

use crate::assert_refused;

lcd_ui::ui! {
    display 20x4;

    const DUSK: Time = "20:00";
    part is(holds) { row if holds { "1" } else { "0" }; }

    screen Clock(now: Time, wake: Time, alarm: Option<Time>) {
        row is(now >= "20:00") is(now > DUSK) is(now == DUSK) is(now != "06:30:15") is("06:30:15" >= now)
            is(now in "06:30:15"..="20:00:30") is(now in wake..=DUSK) is(alarm < now) is(DUSK > "6:00");
        row is(now < wake) is(now <= wake) is(now == wake) is(now != wake) is(now >= wake) is(now > wake);
        row match now {
            "06:30"..="11:59:59" => "Morning",
            "00:00"..="06:29:59" | "20:00"..="23:59:59" => "Night",
            "12:00"..="19:59:59" => "Day",
        };
    }

    screen Calendar(today: Date, due: Date) {
        row is(today >= "2026-12-31") is(today in "1999-12-31"..="2026-02-28") is(today < due) is(today == due);
    }

    screen Night { row "Night"; }

    menu Timer(now: Time) {
        alarm Night, when: now >= DUSK;
        time wake "Wake" = "06:30";
        action snooze "Snooze", hidden: now < wake;
        match now {
            "00:00"..="11:59:59" => { action early "Early"; }
            _ => { action late "Late"; }
        }
        page wait "Wait", until: now >= "12:00" { row "Waiting"; }
    }
}

fn digits<const N: usize>(holds: [bool; N]) -> String {
    holds.map(|holds| if holds { '1' } else { '0' }).iter().collect()
}

#[test]
fn times_compare_as_they_do_in_rust() {
    let (sim, mut times) = (Sim::new(Clock::MODULE), Vec::new());
    for hour in [0, 6, 11, 12, 19, 20, 23] {
        for minute in [0, 29, 30, 59] {
            times.extend([0, 15, 16, 31, 59].map(|second| Time::new(hour, minute, second)));
        }
    }
    let (mut lcd, early) = (sim.lcd(), Time::new(6, 30, 15));
    for (&now, wake) in times.iter().flat_map(|now| [(now, early), (now, Time::new(20, 29, 16))]) {
        let alarm = (now.second != 0).then_some(wake);
        lcd.draw(&Clock { now, wake, alarm }).unwrap();
        let first = digits([
            now >= DUSK,
            now > DUSK,
            now == DUSK,
            now != early,
            early >= now,
            (early..=Time::new(20, 0, 30)).contains(&now),
            (wake..=DUSK).contains(&now),
            alarm.is_some_and(|alarm| alarm < now),
            true,
        ]);
        let second =
            digits([now < wake, now <= wake, now == wake, now != wake, now >= wake, now > wake]);
        let third = match (now.hour, now.minute) {
            (..6 | 20.., _) | (6, ..30) => "Night",
            (..12, _) => "Morning",
            _ => "Day",
        };
        let rows = sim.glass().rows();
        assert_eq!([0, 1, 2].map(|row| rows[row].trim()), [&first, &second, third], "{now:?}");
    }
}

#[test]
fn so_do_dates() {
    let (sim, due) = (Sim::new(Calendar::MODULE), Date::new(2026, 2, 28));
    let mut lcd = sim.lcd();
    for year in [1926, 1999, 2000, 2026, 2027, 2100] {
        for (month, day) in [(1, 31), (2, 27), (2, 28), (3, 1), (12, 30), (12, 31)] {
            let today = Date::new(year, month, day);
            lcd.draw(&Calendar { today, due }).unwrap();
            let is_within = (Date::new(1999, 12, 31)..=due).contains(&today);
            let holds = [today >= Date::new(2026, 12, 31), is_within, today < due, today == due];
            assert_eq!(sim.glass().rows()[0].trim(), digits(holds), "{today:?}");
        }
    }
}

#[test]
fn a_menu_follows_the_clock() {
    let mut rig = Sim::new(Timer::MODULE).run_menu(Timer);
    let at = |rig: &mut lcd_ui_sim::Rig<lcd_ui_sim::MenuApp<Timer>>, hour, minute| {
        rig.app_mut().menu.set_inputs(&TimerInputs { now: Time::new(hour, minute, 0) });
        rig.wait(Duration::ZERO);
        rig.sim().glass().rows()[1].trim().to_owned()
    };
    assert_eq!([at(&mut rig, 6, 29), at(&mut rig, 6, 30)], ["Early", "Snooze"]);
    rig.press([Select, Increase, Select, Select]);
    assert_eq!(at(&mut rig, 7, 29), "Early");
    rig.app_mut().menu.open(TimerItem::Wait, 0);
    at(&mut rig, 11, 59);
    assert!(rig.app().menu.is_editing());
    at(&mut rig, 12, 0);
    assert_eq!((rig.app().menu.is_editing(), rig.sim().glass().rows()[2].trim()), (false, "Late"));
    at(&mut rig, 19, 59);
    assert_eq!(rig.app().menu.screen(), None);
    at(&mut rig, 20, 0);
    assert_eq!(rig.app().menu.screen(), Some(TimerScreen::Night));
}

#[test]
fn a_wrong_test_has_one_error_with_its_cure() {
    for (pieces, message, help) in [
        (r#"if now > "24:00" { "x" }"#, "not a value of `Time`", "06:30"),
        (r#"if day > "2026-02-29" { "x" }"#, "not a value of `Date`", "28 days"),
        (r#"if now in "22:00"..="06:00" { "x" }"#, "empty", "midnight"),
        (r#"if now > day { "x" }"#, "cannot be compared", "one type"),
        (r#"if now > wake + 5 min { "x" }"#, "nothing can be added", "in Rust"),
        (r#"if now { "x" }"#, "not true or false", "now >= \"00:00\""),
        (
            r#"match now { "00:00"..="11:59" => "a", "12:00"..="23:59" => "b" }"#,
            "not cover",
            "_ =>",
        ),
    ] {
        assert_refused(
            &format!("screen S(now: Time, wake: Time, day: Date) {{ row {pieces}; }}"),
            message,
            help,
        );
    }
}
