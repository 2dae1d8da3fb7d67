use std::net::Ipv4Addr;
use std::time::Duration;

use lcd_ui::{Date, Fixed, Time, ui};

use crate::{drawn, first_row};

ui! {
    display 40x2;

    enum Mode { Off, Eco = "Economy", On }

    screen Aligned(n: i16) { row "{n:6}|{n:<6}|{n:^6}|{n:*>6}|{n:06}"; row "{n:+}"; }
    screen Radix(n: u16, s: i8) { row "{n:x}|{n:04X}|{n:#06x}|{s:08b}|{s:o}"; }
    screen Narrow(n: i32) { row "[{n:3}]"; }
    screen Widest(a: i128, b: u64, c: usize) { row "{a}"; row "{b}{c}"; }
    screen Decimal(d: Fixed<i16, 2>) { row "{d}|{d:6.1}|{d:+08}|{d:4.0}"; }
    screen Float(f: f32) { row "{f:9.2}|{f:<+7.0}|{f:08.3}"; }
    screen Others(on: bool, key: char, mode: Mode, name: str) { row "{on}|{key:^3}|{mode}|{mode:>8}|{name:.<6}|{name:>3.2}|{{}}"; }
    screen Clock(t: Time, d: Date) { row "{t} {t:%_I:%M:%S %p} {d} {d:%d %b %y}"; }
    screen Timer(left: Duration, ip: Ipv4Addr) { row "{left} {left:%3M:%S} {left:%1dd%Hh} {ip}"; }
}

const MODULE: lcd_ui::Module = Aligned::MODULE;

#[test]
fn integers_are_formatted_as_rust_does() {
    for n in [0, 7, -7, 42, -999, i16::MIN, i16::MAX] {
        drawn(MODULE, &Aligned { n })
            .assert_shows(&format!("|{n:6}|{n:<6}|{n:^6}|{n:*>6}|{n:06}|\n|{n:+6}|"));
    }
    for (n, s) in [(0, 0), (0xBEEF, -1), (10, i8::MIN)] {
        assert_eq!(
            first_row(MODULE, &Radix { n, s }),
            format!("{n:4x}|{n:04X}|{n:#06x}|{s:08b}|{s:3o}")
        );
    }
}

#[test]
fn a_number_that_is_too_wide_fills_its_field_and_no_more() {
    let shown = [999, 1000, -99, -100, i32::MIN].map(|n| first_row(MODULE, &Narrow { n }));
    assert_eq!(shown, ["[999]", "[###]", "[-99]", "[###]", "[###]"]);
}

#[test]
fn a_field_with_no_width_holds_every_value_of_its_type() {
    let rows = drawn(MODULE, &Widest { a: i128::MIN, b: u64::MAX, c: 1 }).glass().rows();
    assert_eq!(rows, [i128::MIN.to_string(), format!("{}{:20}", u64::MAX, 1)]);
}

#[test]
fn fixed_point_keeps_its_sign_below_one_and_rounds() {
    let shown = |d| first_row(MODULE, &Decimal { d: Fixed(d) });
    assert_eq!(shown(2156), "  21.56|  21.6|+0021.56|  22");
    assert_eq!(shown(-7), "  -0.07|  -0.1|-0000.07|   0");
    assert_eq!(shown(i16::MIN), "-327.68|-327.7|-0327.68|-328");
    assert_eq!(shown(9996), "  99.96| 100.0|+0099.96| 100");
}

#[test]
fn floats_are_formatted_as_rust_does() {
    let mut rng = fastrand::Rng::with_seed(1);
    let random = (0..200).map(|_| (rng.f32() - 0.5) * 10f32.powi(rng.i32(-3..4)));
    for f in [0.0, 0.5, 1.5, 2.5, 0.125, 99.995, 1e-30].into_iter().chain(random) {
        // A display has no use for a negative zero.
        let expected = format!("{f:9.2}|{f:<+7.0}|{f:08.3}")
            .replace("-0.00|", " 0.00|")
            .replace("|-0 ", "|+0 ")
            .replace("-000.000", "0000.000");
        assert_eq!(first_row(MODULE, &Float { f }), expected);
    }
    assert_eq!(first_row(MODULE, &Float { f: f32::NAN }), "      NaN|NaN    |00000NaN");
    assert_eq!(first_row(MODULE, &Float { f: f32::NEG_INFINITY }), "     -inf|-inf   |-0000inf");
    assert_eq!(first_row(MODULE, &Float { f: f32::MAX }), "#########|#######|########");
}

#[test]
fn flags_characters_enums_and_strings() {
    let screen = Others { on: true, key: 'k', mode: Mode::Eco, name: "Ada" };
    assert_eq!(first_row(MODULE, &screen), "true | k |Economy| Economy|Ada...| Ad|{}");
}

#[test]
fn times_dates_durations_and_addresses() {
    let clock =
        |hour| first_row(MODULE, &Clock { t: Time::new(hour, 5, 9), d: Date::new(2028, 2, 29) });
    assert_eq!(clock(0), "00:05 12:05:09 AM 2028-02-29 29 Feb 28");
    assert_eq!(clock(13), "13:05  1:05:09 PM 2028-02-29 29 Feb 28");
    let timer = |seconds| {
        first_row(
            MODULE,
            &Timer { left: Duration::from_secs(seconds), ip: Ipv4Addr::new(192, 168, 1, 20) },
        )
    };
    assert_eq!(timer(3725), "01:02:05 062:05 0d01h 192.168.  1. 20");
    assert_eq!(timer(100 * 3600), "##:00:00 ###:00 4d04h 192.168.  1. 20");
}
