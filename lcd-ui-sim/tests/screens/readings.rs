//! Text that closes up, readings that may be absent, arrays, separators and weekdays.

use std::net::Ipv4Addr;

use fastrand::Rng;
use lcd_ui::{Date, Fixed};
use lcd_ui_sim::Sim;

use crate::first_row;

lcd_ui::ui! {
    display 20x4;

    enum Mode { On, Standby }

    part pair(now, target) { row tight("{now}/{target}°"); }

    screen Closed(now: i16, target: u8, address: Ipv4Addr, mode: Mode, name: str, reading: Option<u16>) {
        row pair(now, target) "|";
        row right tight("<{address}>");
        row center tight("{mode},{name:6}{@icon.bell}");
        row tight({ "{reading:6,}" if target > 9 { " big" } "." });
    }
    screen Absent(t: Option<Fixed<i8, 1>>, level: Option<u8>, lit: bool) {
        row "{t}|" if t { "is" } else { "none" } bar(level, 0..=2, width: 2) "{lit:dark|lit}|";
    }
    screen Cells(volts: [Fixed<u8, 1>; 3], grid: [[u8; 2]; 2]) {
        row for n in 1..=3 { "{n}:{volts[n - 1]:3} " } "{grid[1][0]:2}";
    }
    screen Picked(heat: [[u8; 3]; 2], mode: Mode, stage: u8) {
        row "{heat[mode][stage]:3}|" for own in Mode { "{own:.3}" };
    }
    screen Filled(done: u8, total: u8) { row bar(done, 0..=total, width: 4) "|"; }
    screen Grouped(number: i32, money: Fixed<u32, 2>) { row "{number:8,} {money:9'}"; }
    screen Day(date: Date) { row "{date:%a}"; }
}

#[test]
fn tight_text_closes_up_whatever_showed_before() {
    let (sim, mut rng) = (Sim::new(Closed::MODULE), Rng::with_seed(1));
    let mut lcd = sim.lcd();
    for _ in 0..300 {
        let (now, target, address) = (
            rng.i16(..) >> rng.u8(..16),
            rng.u8(..) >> rng.u8(..8),
            Ipv4Addr::from(rng.u32(..) & rng.u32(..) & rng.u32(..)),
        );
        let (mode, name) = (Mode::ALL[rng.usize(..2)], &"a b cd"[..rng.usize(..=6)]);
        let reading = rng.bool().then(|| rng.u16(..) >> rng.u8(..16));
        let update = sim
            .measure(|| lcd.draw(&Closed { now, target, address, mode, name, reading }).unwrap());
        let reading = reading.map_or("--".into(), |n| {
            if n < 1000 { n.to_string() } else { format!("{},{:03}", n / 1000, n % 1000) }
        });
        let expected = [
            format!("{:11}|        ", format!("{now}/{target}°")),
            format!("{:>20}", format!("<{address}>")),
            format!("  {:^15}   ", format!("{mode:?},{name}①")),
            format!("{:20}", format!("{reading}{}.", if target > 9 { " big" } else { "" })),
        ];
        assert_eq!((sim.glass().rows(), update.third_images()), (expected.into(), &[][..]));
    }
}

#[test]
fn a_reading_that_is_absent_is_dashes_or_what_the_screen_chooses() {
    let row = |t, level, lit| first_row(Absent::MODULE, &Absent { t, level, lit });
    assert_eq!(row(Some(Fixed(-128)), Some(2), true), "-12.8|is  ██lit |");
    assert_eq!(row(None, None, false), "   --|none  dark|");
}

#[test]
fn a_loop_shows_the_elements_of_an_array() {
    let cells = Cells { volts: [37, 41, 9].map(Fixed), grid: [[1, 2], [34, 4]] };
    assert_eq!(first_row(Cells::MODULE, &cells), "1:3.7 2:4.1 3:0.9 34");
}

#[test]
fn a_bar_whose_end_is_a_field_is_empty_while_that_is_zero() {
    let rows = [(1, 2), (200, 200), (9, 4), (0, 0), (5, 0)]
        .map(|(done, total)| first_row(Filled::MODULE, &Filled { done, total }));
    assert_eq!(rows, ["██  |", "████|", "████|", "    |", "    |"]);
}

#[test]
fn separators_stand_between_thousands_and_count_in_the_width() {
    let row = |number, money| first_row(Grouped::MODULE, &Grouped { number, money: Fixed(money) });
    assert_eq!(row(999, 99_999), "     999    999.99");
    assert_eq!(row(-1000, 100_000), "  -1,000  1'000.00");
    assert_eq!(row(-999_999, 9_999_999), "-999,999 99'999.99");
    assert_eq!(row(1_000_000, 10_000_000), "######## #########");
}

#[test]
fn each_day_has_its_weekday() {
    let sim = Sim::new(Day::MODULE);
    let mut lcd = sim.lcd();
    let mut shown = |date| {
        lcd.draw(&Day { date }).unwrap();
        sim.glass().rows()[0].trim_end().to_owned()
    };
    // 1 January 1900 was a Monday.
    let mut days = 0;
    for year in 1900..=2401 {
        let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        for (month, length) in
            (1..).zip([31, 28 + u8::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
        {
            days += usize::from(length);
            if year % 100 < 2 || year % 29 == 0 {
                let expected = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"][(days - 1) % 7];
                assert_eq!(shown(Date::new(year, month, length)), expected, "{year}-{month}");
            }
        }
    }
    assert_eq!(
        [Date::new(2026, 2, 29), Date::new(2026, 13, 1), Date::new(2026, 1, 0)].map(shown),
        ["###"; 3]
    );
}

#[test]
fn a_field_can_pick_an_element() {
    let row = |mode, stage| {
        first_row(Picked::MODULE, &Picked { heat: [[1, 2, 3], [4, 5, 6]], mode, stage })
    };
    assert_eq!(
        [row(Mode::On, 0), row(Mode::Standby, 2), row(Mode::On, 3)],
        ["  1|OnSta", "  6|OnSta", "#  |OnSta"]
    );
}
