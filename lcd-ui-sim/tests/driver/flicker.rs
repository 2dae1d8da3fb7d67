//! Healing after a bus error shows no third image, wherever in a change of glyphs the error falls.

use lcd_ui::Screen;
use lcd_ui_sim::Fault;

use crate::wirings::{KINDS, Wiring};
use crate::{Alarm, Panel, STATUS, right};

lcd_ui::ui! {
    display 20x4;
    rom A00 { 0xE0..=0xFF = none }

    screen Icons(other: bool) {
        row if other {
            "{@icon.sun}{@icon.moon}{@icon.cloud}{@icon.bolt}{@icon.plug}{@icon.wifi}{@icon.fan}{@icon.cup}"
        } else {
            "{@icon.bell}{@icon.heart}{@icon.check}{@icon.cross}{@icon.lock}{@icon.clock}{@icon.drop}{@icon.flame}"
        };
    }
    screen Level(level: u8) { row bar(level, 0..=100) ; row "{@icon.key} {level}"; }
}

/// Fails each byte in turn of the change from one screen to another, and returns how many did.
fn sweep(
    wiring: Wiring,
    old: &impl Screen<Panel = Panel>,
    new: &impl Screen<Panel = Panel>,
    animates: bool,
) -> u64 {
    let ((sim, mut lcd), expected) = (wiring.start(), right(new));
    let mut failed = 0;
    for byte in 0.. {
        lcd.draw(old).unwrap();
        sim.inject_at_byte(byte, Fault::Nack);
        let mut has_failed = false;
        let change = sim.measure(|| {
            has_failed = lcd.draw(new).is_err();
            sim.repair();
            if byte % 2 == 0 { lcd.flush() } else { lcd.heal() }.unwrap();
        });
        let change = if animates { change.allowing_animation() } else { change };
        assert_eq!(change.third_images().first(), None, "{}, byte {byte}", wiring.name);
        assert_eq!(sim.glass(), expected, "{}, byte {byte}", wiring.name);
        if !has_failed {
            break;
        }
        failed += 1;
    }
    failed
}

fn fallible() -> impl Iterator<Item = Wiring> {
    KINDS.iter().copied().filter(|wiring| !wiring.name.contains("GPIO") && wiring.name != "WS0010")
}

#[test]
fn eight_icons_give_way_to_eight_others() {
    for wiring in fallible() {
        assert!(sweep(wiring, &Icons { other: false }, &Icons { other: true }, false) > 30);
    }
}

#[test]
fn another_screen_takes_the_slots() {
    for wiring in fallible() {
        assert!(sweep(wiring, &Alarm, &STATUS, false) > 30);
        assert!(sweep(wiring, &Level { level: 33 }, &Icons { other: true }, false) > 30);
    }
}

#[test]
fn a_bar_moves() {
    for wiring in fallible() {
        assert!(sweep(wiring, &Level { level: 33 }, &Level { level: 48 }, true) > 5);
    }
}
