//! Blocks in which no slot has two pictures, which have a small upload of their own.

use std::path::Path;

use lcd_ui::bus::Bus;
use lcd_ui::panel::Size;
use lcd_ui::{Lcd, Progress, ui};
use lcd_ui_core::format::feature::CHANGING_SLOTS;
use lcd_ui_sim::{Fault, Sim};

use crate::sent;

ui! {
    display 16x2;
    screen Home(hot: bool) {
        row "{@icon.bell} Home" right if hot { "{@icon.flame}" } else { "cold" };
    }
    screen Sky { row "{@icon.sun}{@icon.moon}"; row "{@icon.bolt} {@icon.bell}"; }
}

ui! {
    display 16x2;
    screen Door { row "{@icon.key}{@icon.lock} Door"; row "{@icon.drop}" right "{@icon.bell}"; }
}

ui! {
    display 16x2;
    screen Level(level: u8) { row "{@icon.cloud} " bar(level, 0..=255); }
}

/// Shows one of the first `count` kinds of screen. Only the last has glyphs that change.
fn show<B: Bus, D>(lcd: &mut Lcd<Size<16, 2>, B, D>, pick: u8, count: u8) {
    match pick % count {
        0 => lcd.show(&Home { hot: pick > 127 }),
        1 => lcd.show(&Sky),
        2 => lcd.show(&Door),
        _ => lcd.show(&Level { level: pick }),
    }
}

fn assert_shown(sim: &Sim, pick: u8, count: u8) {
    let fresh = Sim::new(Home::MODULE);
    let mut lcd = fresh.lcd();
    show(&mut lcd, pick, count);
    lcd.flush().unwrap();
    assert_eq!(sim.glass().to_string(), fresh.glass().to_string());
}

#[test]
fn the_compiler_sees_whether_any_slot_has_two_pictures() {
    let screens = |icons: &str| {
        let screen = |icon| format!("screen S{icon} {{ row \"{{@icon.{icon}}}\"; }}");
        String::from_iter(icons.split(' ').map(screen))
    };
    let eight = "bell flame snowflake sun moon cloud bolt drop";
    for (source, changes) in [
        (&*screens(eight), false),
        ("screen S(n: u8) { row big(n); }", false),
        (&screens(&format!("{eight} key")), true),
        ("screen S(n: u8) { row bar(n, 0..=9); }", true),
        ("screen S { row spinner; }", true),
        ("screen S(n: str) { row \"{n:8}\"; letters Cyrillic; }", true),
    ] {
        let compiled = lcd_ui_compiler::compile(&format!("display 16x2; {source}"), Path::new(""));
        assert!(compiled.is_ok(), "{source}");
        assert_eq!(CHANGING_SLOTS.is_in(compiled.program.features), changes, "{source}");
    }
}

#[test]
fn a_glyph_is_uploaded_when_it_first_shows_and_never_again() {
    let sim = Sim::new(Home::MODULE);
    let mut lcd = sim.lcd();
    lcd.draw(&Home { hot: false }).unwrap();
    let mut writes =
        |hot| sent(&sim, || lcd.draw(&Home { hot }).unwrap()).split([':', ',']).count() - 1;
    assert_eq!(
        [true, false, true].map(&mut writes).map(|writes| writes >= 8),
        [true, false, false]
    );
}

#[test]
fn blocks_share_a_display_without_flicker() {
    let mut rng = fastrand::Rng::with_seed(1);
    for count in [3, 4].repeat(10) {
        let sim = Sim::new(Home::MODULE);
        let mut lcd = sim.lcd();
        lcd.flush().unwrap();
        for _ in 0..12 {
            let pick = rng.u8(..);
            show(&mut lcd, pick, count);
            let update = sim.measure(|| lcd.flush().unwrap());
            let update = if pick % count == 3 { update.allowing_animation() } else { update };
            assert_eq!((update.third_images(), update.violations()), (&[][..], &[][..]));
            assert_shown(&sim, pick, count);
        }
    }
}

#[test]
fn the_picture_comes_right_after_unfinished_flushes_and_damage() {
    let mut rng = fastrand::Rng::with_seed(2);
    for count in [3, 4].repeat(30) {
        let sim = Sim::new(Home::MODULE);
        let mut lcd = sim.lcd();
        lcd.flush().unwrap();
        let picks = [(); 5].map(|()| rng.u8(..));
        for pick in picks {
            show(&mut lcd, pick, count);
            lcd.flush_within(rng.u32(200..1500)).unwrap();
        }
        if rng.bool() {
            sim.inject(Fault::ScrambledRam);
            lcd.invalidate();
        }
        while lcd.flush_within(3000).unwrap() == Progress::Pending {}
        assert_shown(&sim, picks[4], count);
    }
}
