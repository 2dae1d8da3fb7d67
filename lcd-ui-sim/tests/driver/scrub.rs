//! A scrub leaves a healthy display as it is, wherever the main loop gets its turn.

use std::time::Duration;

use lcd_ui::bus::Bus;
use lcd_ui::panel::Panel;
use lcd_ui::{Cursor, Lcd, Scrub};
use lcd_ui_sim::{Delay, Glass, Sim};

use crate::STATUS;
use crate::wirings::{self, Wiring};

/// Scrubs for two rounds in a loop that rests for 2 ms, and shows `check` the glass at each rest.
fn watch<P: Panel, B: Bus>(
    sim: &Sim,
    lcd: &mut Lcd<P, B, Delay>,
    budget_us: Option<u32>,
    check: impl Fn(Glass),
) {
    let (mut scrub, start) = (Scrub::new(100), sim.log().len());
    let homes = || sim.log()[start..].iter().filter(|at| !at.is_data && at.byte == 0x02).count();
    while homes() < 2 {
        lcd.scrub(&mut scrub, sim.now().as_millis() as u32);
        assert!(match budget_us {
            Some(us) => lcd.flush_within(us).is_ok(),
            None => lcd.poll(|| sim.now().as_micros() as u32).is_ok(),
        });
        check(sim.glass());
        sim.advance(Duration::from_millis(2));
    }
    sim.assert_no_violations();
}

#[test]
fn no_flush_returns_with_the_glass_blank() {
    for wiring in wirings::KINDS.iter().copied().chain([Wiring::named("WS0010 8")]) {
        for budget_us in [None, Some(6500), Some(6700), Some(9000)] {
            let (sim, mut lcd) = wiring.start();
            lcd.draw(&STATUS).unwrap();
            let before = sim.glass();
            watch(&sim, &mut lcd, budget_us, |glass| {
                assert_eq!(glass, before, "{}, {budget_us:?}", wiring.name)
            });
        }
    }
}

#[test]
fn nor_does_one_on_a_display_of_one_line() {
    lcd_ui::ui! { display 16x1 linear; screen Line { row "One line"; } }
    for budget_us in (1500..8000).step_by(130).map(Some).chain([None]) {
        let sim = Sim::new(Line::MODULE);
        let mut lcd = sim.lcd();
        lcd.draw(&Line).unwrap();
        watch(&sim, &mut lcd, budget_us, |glass| glass.assert_shows("|One line|"));
    }
}

#[test]
fn two_lines_stay_two_lines_after_every_instruction() {
    let (sim, mut lcd) = Wiring::named("GPIO 4").start();
    lcd.draw(&STATUS).unwrap();
    lcd.scrub(&mut Scrub::new(5), 0);
    for span in [sim.measure(|| lcd.flush().unwrap()), sim.measure(|| lcd.heal().unwrap())] {
        let functions = span.log().iter().filter(|at| !at.is_data && at.byte >> 5 == 1);
        let bytes = Vec::from_iter(functions.map(|at| at.byte));
        assert!(bytes.len() > 3 && bytes.iter().all(|byte| byte & 8 != 0), "{bytes:02X?}");
    }
}

#[test]
fn the_cursor_is_on_its_cell_or_hidden() {
    for (wiring, heals) in
        wirings::KINDS.iter().flat_map(|wiring| [(wiring, false), (wiring, true)])
    {
        let (sim, mut lcd) = wiring.start();
        lcd.set_cursor(1, 3, Cursor::Both);
        lcd.draw(&STATUS).unwrap();
        if heals {
            lcd.invalidate();
        }
        watch(&sim, &mut lcd, None, |glass| {
            let is_right = glass.cursors().iter().all(|at| (at.row, at.column) == (1, 3));
            assert!(is_right, "{}:\n{glass}", wiring.name);
        });
    }
}

#[test]
fn a_display_that_is_off_stays_off() {
    for wiring in wirings::KINDS {
        let (sim, mut lcd) = wiring.start();
        lcd.set_display(false);
        lcd.draw(&STATUS).unwrap();
        lcd.invalidate();
        watch(&sim, &mut lcd, None, |glass| assert!(!glass.is_display_on(), "{}", wiring.name));
    }
}

#[test]
fn healing_takes_as_long_as_the_manual_says() {
    let manual = include_str!("../../../docs/wiring.md");
    for name in ["GPIO 4", "PCF8574", "AiP31068", "ST7032", "WS0010"] {
        let (sim, mut lcd) = Wiring::named(name).start();
        lcd.draw(&STATUS).unwrap();
        let ms = sim.measure(|| lcd.heal().unwrap()).counters().elapsed.as_micros().div_ceil(1000);
        let is_stated = |line: &str| line.contains(name) && line.ends_with(&format!("| {ms} ms |"));
        assert!(manual.lines().any(is_stated), "{name} takes {ms} ms");
    }
}
