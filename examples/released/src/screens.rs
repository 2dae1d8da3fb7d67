//! Every declaration, statement, type, format and widget.

use std::net::Ipv4Addr;
use std::time::Duration;

use lcd_ui::*;
use lcd_ui_sim::Sim;

use crate::{assert_snapshot, path};

include_ui!("../ui/door.lcd");

ui! {
    /// A doc comment can stand anywhere.
    display AC_204A;
    /// Before a ROM.
    rom A00 { /** In it. */ 0x80 = "ÇüÉ", 0xF0..=0xF2 = none, }
    /// Before an enum.
    enum Mode { /** Before a variant. */ Off, Eco = "Economy", r#Boost, /** After the last. */ };
    /// Before a glyph.
    glyph arrow { "#...." "##...", "###.."; /** In art. */ "####." "###.." "##..." "#...." "....." }
    glyph back = mirror(arrow);
    glyph file = png("../ui/arrows.png");
    glyph turning every 200 ms {
        arrow, flip(back) invert(icon.fan),
        { "#####" "....." "#####" "....." "#####" "....." "#####" "....." }
    }
    /// Before a part.
    part header(/** Before a parameter. */ title, number, picture, widget,) {
        row title "{number:>3}{@picture}" widget fill("=")
    }
    part rule { row fill("-+"); }

    /// Before a screen.
    screen Integers(
        /// Before a field.
        a: u8 = 0x2A, b: i8 = -5, c: u16, d: i16, e: u32 = 1_000, f: i32, r#g: u64, h: i64,
        /// After the last.
    ) {
        /// Before a statement.
        row "{a:<3}|{a:^4}|{a:*>4}|{b:+}";
        row "{c:#06x} {c:X} {a:o}" /** Between pieces. */ "{d:05}";
        row "{a:b}", "{e}";
        row "{f:6}{g:6}{h:6}{{}}"
        /// After the last.
    }
    screen Wide(a: u128, b: i128, c: usize, d: isize) { row "{a:5}{b:5}{c:5}{d:5}" }
    screen Values(t: Fixed<i16, 1> = 21.5, f: f32, name: &str = "Ada", c: char = 'x', on: bool, mode: Mode = Mode::Eco, ip: Ipv4Addr) {
        row "{t} {t:3.0} {f:6.1}";
        row "{name:<8}|{name:>5.3}|{c}{c:2}";
        row "{on} {mode:^9}";;
        row r"{ip}" "\u{b0}é€Çü";
    }
    screen Clocks(t: Time = "06:30", d: Date = "2026-12-31", left: Duration = 90 s) {
        row "{t} {t:%I:%M:%S %p}";
        row "{d} {d:%d %b %y}";
        row "{left:%H:%M:%S} {left:%3M}";
        row "{t:%_H} {d:%m/%Y}" if left > 1 min { " long" };
    }
    screen Tank(level: u8, hot: bool, mode: Mode, c: char, t: Fixed<i16, 1>) {
        use header("Tank", 7, icon.drop, spinner(".oO", every: 150ms));
        region(row: 1, column: 19) { row vertical_bar(level, 0..=100, rows: 3); }
        region(row: 1, column: 14, width: 4, height: 1) { row right "{level:3}%" }
        row if !hot { "warm" } else if mode != Mode::Eco { blink "HOT" } else { blink(every: 300 ms) { "ECO" } };
        match level {
            /// Before an arm.
            0..=9 | 100 => { row center "Check"; },
            _ => { row match mode { Mode::Off | Boost => "-" Eco => { "e" } } if c == 'x' { "x" } if t in 1.0..=2.0 { "t" } }
        }
        if level >= 50 { row "High" } else if level <= 9 { row; } else { use rule; }
        budget 200 ms on pcf8574 at 400 kHz;
    }
    screen Bars(level: u8, trim: Fixed<i8, 1>, samples: [u8; 3] = [1, 2, 3]) {
        row bar(level, 0..=100, width: 10) "|" center_bar(trim, -5..=5, width: 9);
        row sparkline(samples, 0..=100, rows: 2) fill;
        row bar(level, 0..=200) "{@back}";
    }
    screen Big(count: u8, time: Time) { row big(count); row big("{time:%H:%M}", blink); }
    screen Trend(samples: [i8; 4]) { row sparkline(samples) }
    screen Huge(count: u8) { row big("{count:2}", rows: 4) }
    screen Moving(note: str, page: u8) {
        row marquee(note, width: 8, every: 300 ms) " " marquee("A line that is too long") spinner;
        row wrap(note, width: 9, rows: 2, center, every: 2 s) wrap(note, rows: 2, page: page);
        row "{@turning}{@icon.bell}";
    }
    screen Drawn(plot: Canvas<2, 1>) { row canvas(plot) "{@file}"; }
    screen Letters(name: str) { letters Latin, Greek, Cyrillic, Signs; row "{name:12}"; }
    screen HotWater {
        budget 9000 us on gpio; budget 1 s on mcp23008; budget 1 s on mcp23017;
        budget 1 s on hc595 at 500 kHz; budget 1 s on st7032; budget 1 s on aip31068;
        row "Hot water"
    }
    screen Icons(set: u8) {
        match set {
            0 => { row "{@icon.bell}{@icon.heart}{@icon.check}{@icon.cross}{@icon.lock}{@icon.unlock}{@icon.clock}{@icon.hourglass}" }
            1 => { row "{@icon.thermometer}{@icon.drop}{@icon.flame}{@icon.snowflake}{@icon.sun}{@icon.moon}{@icon.cloud}{@icon.bolt}" }
            2 => { row "{@icon.battery_empty}{@icon.battery_half}{@icon.battery_full}{@icon.plug}{@icon.wifi}{@icon.speaker}{@icon.fan}{@icon.warning}" }
            3 => { row "{@icon.home}{@icon.folder}{@icon.cup}{@icon.play}{@icon.pause}{@icon.stop}{@icon.arrow_up}{@icon.arrow_down}" }
            _ => { row "{@icon.arrow_left}{@icon.arrow_right}{@icon.arrow_back}{@icon.key}{@icon.person}{@icon.signal}" }
        }
    }
    /// Before a transition.
    transition HotWater <-> Huge
    /// At the end.
}

const _: [Plan; 5] =
    [Huge::ENTRY, Huge::UPDATE, Huge::FROM_HOT_WATER, HotWater::FROM_HUGE, Prompt::FROM_SUM];

#[test]
fn screens_show_what_they_did() {
    let sim = Sim::new(Tank::MODULE);
    let (mut lcd, mut text, mut now_ms) = (sim.lcd(), String::new(), 0);
    macro_rules! show {
        ($screen:expr $(, $ms:expr)*) => {
            lcd.clear();
            now_ms += 10_000;
            for ms in [0 $(, $ms)*] {
                lcd.set_time(now_ms + ms);
                lcd.draw(&$screen).unwrap();
                let name = stringify!($screen).split([' ', '\n']).next().unwrap();
                text += &format!("# {name} at {ms} ms\n{}\n\n", sim.glass());
            }
        };
    }
    let (time, ip) = (Time { hour: 18, minute: 5, second: 9 }, Ipv4Addr::new(192, 168, 1, 2));
    show!(Integers { a: 42, b: 5, c: 0xBEEF, d: -12, e: 70_000, f: -99, g: 1234567, h: -1 });
    show!(Wide { a: 1, b: -2, c: 3, d: -4 });
    show!(Values {
        t: Fixed(-215),
        f: 3.14,
        name: "Lovelace",
        c: 'x',
        on: true,
        mode: Mode::Eco,
        ip
    });
    show!(Clocks {
        t: time,
        d: Date { year: 2026, month: 12, day: 31 },
        left: Duration::from_secs(3725)
    });
    show!(Tank { level: 62, hot: true, mode: Mode::Eco, c: 'x', t: Fixed(15) }, 350);
    show!(Tank { level: 5, hot: false, mode: Mode::Off, c: ' ', t: Fixed(0) });
    show!(Tank { level: 20, hot: true, mode: Mode::Boost, c: ' ', t: Fixed(0) });
    show!(Bars { level: 47, trim: Fixed(-23), samples: [10, 55, 100] });
    show!(Big { count: 207, time });
    show!(Huge { count: 38 });
    show!(HotWater);
    show!(Trend { samples: [-9, 0, 4, 20] });
    show!(Moving { note: "Descale the boiler and rinse it twice", page: 1 }, 2100, 3000);
    let mut plot = Canvas::<2, 1>::new();
    (0..Canvas::<2, 1>::HEIGHT).for_each(|y| plot.set(Canvas::<2, 1>::WIDTH - 1 - y, y, true));
    use embedded_graphics::{Drawable, Pixel, pixelcolor::BinaryColor, prelude::Point};
    Pixel(Point::zero(), BinaryColor::On).draw(&mut plot).unwrap();
    assert_ne!(plot, Canvas::default());
    show!(Drawn { plot: &plot });
    show!(Letters { name: "Łódź Жλ €" });
    assert_eq!((lcd.missing_characters(), lcd.next_tick()), (0u8, None::<u32>));
    for set in 0..5 {
        show!(Icons { set });
    }
    let _: u8 = lcd.pages();
    sim.assert_no_violations();
    assert_snapshot("screens", &text);
}

#[test]
fn translations_switch() {
    let sim = Sim::new(Prompt::MODULE);
    let mut lcd = sim.lcd();
    fn speak(language: impl Locale) -> impl Locale {
        language
    }
    for language in Language::ALL {
        lcd.set_language(speak(language));
        lcd.draw(&Prompt { door: Door::Open, n: 3, all: 12 }).unwrap();
        sim.assert_shows(match language {
            Language::English => "|Open        Open|\n| 3 of 12|",
            Language::Deutsch => "|Öffnen     Offen|\n|Von 12:  3|",
        });
    }
    let tour = sim.tour_with(&Menu::new(Porch), |menu| lcd.draw(menu).unwrap());
    assert_snapshot("porch", &tour.to_string());
}

#[test]
fn each_display_has_its_panel() {
    macro_rules! show {
        ($panel:ty, $($declaration:tt)*) => {{
            ui! { display $($declaration)*; screen Hello { row "Hello"; } }
            let sim = Sim::new(Hello::MODULE);
            let mut lcd: Lcd<$panel, _, _> = sim.lcd();
            lcd.draw(&Hello).unwrap();
            sim.assert_shows("|Hello|");
            assert_eq!(panel::Panel::geometry(<$panel>::default()), Hello::MODULE.geometry());
        }};
    }
    show!(panel::Size<20, 4>, AMC2004A);
    show!(panel::Size<20, 4>, ASI_E_204CS; rom A02);
    show!(panel::Size<16, 4>, ACM1604D; rom Cyrillic);
    show!(panel::Size<16, 4>, AC_164A);
    show!(panel::Size<16, 1>, 16x1);
    show!(panel::Linear<16>, 16x1 linear);
    show!(panel::Tall<16>, 16x1 tall);
    show!(panel::Dual, 40x4);
    show!(panel::RomOnly<8, 2>, 8x2 rom_only);
}

#[test]
fn snapshot_text_of_version_1_is_read() {
    ui! { display 16x2; screen Hot { row "{@icon.bell} Too hot: 90°C"; } }
    let sim = Sim::new(Hot::MODULE);
    let mut lcd = sim.lcd();
    lcd.show(&Hot);
    lcd.set_backlight(false);
    lcd.set_cursor(1, 0, Cursor::Both);
    lcd.flush().unwrap();
    assert_snapshot("version-1", &sim.glass().to_string());
    let text = std::fs::read_to_string(path("snapshots/version-1.txt")).unwrap();
    sim.assert_shows(&text);
    let (glass, other) = (sim.glass(), text.replace("#####", "#.#.#"));
    let compare = std::panic::AssertUnwindSafe(|| glass.assert_shows(&other));
    assert!(std::panic::catch_unwind(compare).is_err());
}
