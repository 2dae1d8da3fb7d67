//! What a starter does for its second day: it finds its backpack, refreshes its display, tells of
//! its errors, and keeps its saves away from the keys.

use std::cell::Cell;
use std::convert::Infallible;
use std::time::Duration;

use lcd_ui::bus::Pcf8574;
use lcd_ui::store::{self, Fallback, Keep};
use lcd_ui::{Appliance, Deferred, Error, ErrorLight, Key, Lcd, Menu, Refresh, TurnError, Ui};
use lcd_ui_sim::{Board, Fault, PinMap, Sim, block_on};

use crate::{STATUS, Status, right};

const BACKPACK: Board = Board::Pcf8574(PinMap::COMMON);

#[test]
fn a_backpack_is_found_at_each_address_though_it_is_plugged_in_late() {
    for (address, is_async) in
        (0x20..0x28).chain(0x38..0x40).flat_map(|at| [(at, false), (at, true)])
    {
        let sim = Sim::new(Status::MODULE);
        let bus = Pcf8574::new(sim.i2c(BACKPACK, address), 0x27).at_any_address();
        let mut lcd = Lcd::new(bus, sim.delay());
        let mut draw =
            || if is_async { block_on(lcd.draw_async(&STATUS)) } else { lcd.draw(&STATUS) };
        sim.inject(Fault::Unplugged);
        assert!(matches!(draw(), Err(Error::Bus(_))));
        sim.repair();
        draw().unwrap();
        assert_eq!(sim.glass(), right(&STATUS), "{address:#x}");
        sim.assert_no_violations();
    }
}

#[test]
fn another_device_does_not_take_the_place_of_a_display_that_is_unplugged() {
    let (sim, other) = (Sim::new(Status::MODULE), Sim::new(Status::MODULE));
    let i2c = sim.i2c(BACKPACK, 0x3F).with_display(&other, BACKPACK, 0x20);
    let mut lcd = Lcd::new(Pcf8574::new(i2c, 0x27).at_any_address(), sim.delay());
    lcd.draw(&STATUS).unwrap();
    sim.inject(Fault::Unplugged);
    assert!(lcd.heal().is_err() && lcd.flush().is_err());
    sim.repair();
    lcd.flush().unwrap();
    assert_eq!(sim.glass(), right(&STATUS));
    assert!(other.log().is_empty());
}

#[test]
fn a_refresh_mends_what_nothing_reports_and_leaves_a_healthy_display_alone() {
    let faults = [Fault::BrownOut, Fault::ExtraPulse, Fault::ScrambledRam, Fault::Command(0x18)];
    for fault in faults.map(Some).into_iter().chain([None]) {
        let (sim, mut refresh) = (Sim::new(Status::MODULE), Refresh::new());
        let (mut lcd, wanted) = (sim.lcd(), right(&STATUS));
        lcd.draw(&STATUS).unwrap();
        fault.into_iter().for_each(|fault| sim.inject(fault));
        while sim.now() < Duration::from_millis(2200) {
            sim.advance(Duration::from_millis(100));
            lcd.refresh(&mut refresh, sim.now().as_millis() as u32);
            assert!(lcd.flush_within(6500).is_ok());
            assert!(fault.is_some() || sim.glass() == wanted);
        }
        lcd.flush().unwrap();
        assert_eq!(sim.glass(), wanted, "{fault:?}");
    }
}

#[test]
fn the_light_tells_the_display_from_the_store_and_then_stops() {
    type Outcome = Result<(), TurnError<(), ()>>;
    let (display, store) =
        (TurnError::Display(Error::Bus(())), TurnError::<(), ()>::Store(store::Error::Worn));
    for (start, error, flashes) in [(0, display, 4), (0, store, 6), (u32::MAX - 2047, store, 6)] {
        let mut light = ErrorLight::new();
        let first = light.update(&Outcome::Err(error), start);
        let rest = (1..70_000).map(|ms| light.update(&Outcome::Ok(()), start.wrapping_add(ms)));
        let levels = Vec::from_iter([first].into_iter().chain(rest));
        let ends = levels.windows(2).filter(|pair| pair == &[Some(true), Some(false)]);
        assert_eq!(ends.count(), flashes);
        assert_eq!(levels.iter().rposition(Option::is_some), Some(4095));
    }
}

lcd_ui::ui! {
    display 16x2;
    menu Lamp { toggle on "On"; }
}

struct Machine;

impl Appliance<Lamp> for Machine {
    fn inputs(&mut self, _: &LampSettings, _: u32) -> LampInputs {
        LampInputs {}
    }

    fn handle(&mut self, _: LampEvent, _: &mut Menu<Lamp>, _: u32) {}

    fn show(&mut self, screen: LampScreen, _: &LampSettings, _: lcd_ui::Surface<Lamp>) {
        match screen {}
    }
}

/// Notes when it last saved, and what.
struct Saves<'a>(&'a Cell<Option<(u32, bool)>>);

impl Keep<LampSettings> for Saves<'_> {
    type Error = Infallible;

    fn restore(
        &mut self,
        _: impl FnMut(LampItem, Fallback),
    ) -> Result<Option<LampSettings>, store::Error<Infallible>> {
        Ok(None)
    }

    fn keep(&mut self, lamp: &LampSettings, now_ms: u32) -> Result<bool, store::Error<Infallible>> {
        self.0.set(Some((now_ms, lamp.on)));
        Ok(true)
    }
}

#[test]
fn a_save_waits_until_the_keys_rest_but_not_for_a_stuck_one() {
    for (in_use_until, saved_at) in [(100, 500), (2000, 2400), (u32::MAX, 30_100)] {
        let (sim, saved) = (Sim::new(Lamp::MODULE), Cell::new(None));
        let mut ui = Ui::new(Lamp, sim.lcd(), Deferred::new(Saves(&saved)));
        for now_ms in (0..31_000).step_by(100) {
            ui.defer_save(now_ms <= in_use_until, now_ms);
            ui.turn(&mut Machine, (now_ms == 100).then_some(Key::Select), now_ms).unwrap();
            let is_waiting = (100..saved_at).contains(&now_ms);
            assert_eq!(ui.is_saved(), !is_waiting, "{now_ms}");
            assert!(!is_waiting || ui.next_tick().is_some_and(|ms| now_ms + ms <= saved_at));
        }
        assert_eq!(saved.get(), Some((saved_at, true)));

        ui.defer_save(true, 32_000);
        ui.turn(&mut Machine, Key::Select, 32_000).unwrap();
        ui.save_now(32_001).unwrap();
        assert_eq!(saved.get(), Some((32_001, false)));
    }
}
