//! Widths in patterns, durations in conditions, and full-width text.

use std::time::Duration;

use lcd_ui::{Date, Menu, Time, ui};

use crate::{drawn, first_row};

ui! {
    display 40x2;

    screen Hours(t: Time) { row "{t:%3I|%_4I|%1I|%4p|}"; }
    screen Years(d: Date) { row "{d:%6Y|%_6Y|%_Y|%3Y|%2Y|%5b|%3y}"; }
    screen Wide(text: str, key: char) { row "{text:16}{key}"; }

    part running(time) { row if time > 0 s { "run" } else { "off" }; }
    screen Passed(left: Duration) { use running(left); }
    screen Tests(u: Duration) {
        row if u > 0 s { "a" } if u >= 500 ms { "b" } if u <= 1.5 s { "c" } if u == 2 s { "d" }
            if u > 100000 min { "e" } match u { 0 s..=1 s => { "f" } _ => {} } " {u:%7S}";
    }
    menu Timer(left: Duration) {
        action start "Start";
        action stop "Stop", hidden: left == 0 s;
    }
}

const MODULE: lcd_ui::Module = Hours::MODULE;

#[test]
fn each_part_of_a_pattern_takes_its_width() {
    let hours = |hour| first_row(MODULE, &Hours { t: Time::new(hour, 0, 0) });
    assert_eq!([13, 0].map(hours), ["001|   1|1|PM  |", "012|  12|#|AM  |"]);
    let years = |year| first_row(MODULE, &Years { d: Date::new(year, 3, 1) });
    assert_eq!(years(2026), "002026|  2026|2026|###|##|Mar  |026");
    assert_eq!(years(905), "000905|   905| 905|905|##|Mar  |005");
    assert_eq!(years(7), "000007|     7|   7|007|07|Mar  |007");
}

#[test]
fn a_duration_is_compared_as_written() {
    let (ms, secs) = (Duration::from_millis, Duration::from_secs);
    let edges =
        [ms(0), ms(500), ms(999), secs(1), ms(1500), secs(2), secs(86_400), secs(6_000_000)];
    for (edge, step) in edges.into_iter().flat_map(|edge| [1, 1_000_000].map(|ns| (edge, ns))) {
        let step = Duration::from_nanos(step);
        for u in [edge.saturating_sub(step), edge, edge + step] {
            let holds = [
                u > ms(0),
                u >= ms(500),
                u <= ms(1500),
                u == secs(2),
                u > secs(6_000_000),
                u <= secs(1),
            ];
            let letters =
                ('a'..).zip(holds).map(|(letter, holds)| if holds { letter } else { ' ' });
            let expected = format!("{} {:07}", String::from_iter(letters), u.as_secs());
            assert_eq!(first_row(MODULE, &Tests { u }), expected, "{u:?}");
        }
    }
    assert_eq!(first_row(MODULE, &Tests { u: Duration::MAX }), "ab  e  #######");
    assert_eq!([0, 999].map(|left| first_row(MODULE, &Passed { left: ms(left) })), ["off", "run"]);
}

#[test]
fn a_menu_compares_a_duration_as_written() {
    let mut menu = Menu::new(Timer);
    for (ms, row) in [(999, "Stop"), (0, "")] {
        menu.set_inputs(&TimerInputs { left: Duration::from_millis(ms) });
        assert_eq!(drawn(MODULE, &menu).glass().rows()[1].trim(), row);
    }
}

#[test]
fn full_width_forms_show_as_their_plain_ones() {
    let screen = Wide { text: "ＡＺａｚ\u{3000}０９！（％）￥", key: '５' };
    assert_eq!(first_row(MODULE, &screen), "AZaz 09!(%)¥    5");
}
