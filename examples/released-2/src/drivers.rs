//! Buses, hosts, keys and the self-test.

use std::time::Duration;

use lcd_ui::bus::{Pcf8574, St7032, Us2066};
use lcd_ui::input::{Buttons, Encoder, Keypad, Ladder};
use lcd_ui::self_test::{Input, SelfTest};
use lcd_ui::{Controller, Error, Key, Lcd, Progress};
use lcd_ui_sim::{Board, ControllerKind, Delay, Host, Module, PinMap, Rule, Sim, block_on};

lcd_ui::ui! {
    display 16x2;
    screen Count(count: u8) { row "Count {count}"; }
    screen Cheese { row "Käse"; }
}

#[test]
fn each_host_drives_a_backpack() {
    let own = Host::IDEAL
        .without_empty_transfers()
        .with_absence_as_other()
        .with_longest_transfer(32)
        .without_abort(16)
        .with_tick_hz(1_000_000)
        .with_rise_time(Duration::from_nanos(600))
        .with_pin_time(Duration::from_nanos(100));
    for host in [Host::default(), Host::RP2040, Host::STM32, Host::RASPBERRY_PI, own] {
        let sim = Sim::new(Count::MODULE).with_host(host);
        let mut i2c = sim.i2c(Board::Pcf8574(PinMap::COMMON), 0x3F);
        assert_eq!(Pcf8574::probe(&mut i2c), Ok(Some(0x3F)));
        let mut lcd = Lcd::new(Pcf8574::new(i2c, 0x3F).with_longest_write(32), sim.delay());
        let clock_us = || sim.now().as_micros() as u32;
        lcd.show(&Count { count: 1 });
        while lcd.flush_within_by(5000, clock_us).unwrap() == Progress::Pending {}
        sim.assert_shows("|Count   1|");
        lcd.show(&Count { count: 2 });
        while block_on(lcd.flush_within_by_async(5000, clock_us)).unwrap() == Progress::Pending {}
        sim.assert_shows("|Count   2|");
    }
}

#[test]
fn controllers_have_their_own_roms() {
    let sim = Sim::new(Count::MODULE).with_controller(ControllerKind::Us2066);
    let bus = Us2066::new(sim.i2c(Board::Us2066, 0x3C), 0x3C, Count::MODULE.geometry());
    let mut lcd = Lcd::new(bus.with_sequential_segments(true).with_clock_khz(100), sim.delay());
    lcd.set_contrast(200);
    lcd.draw(&Count { count: 3 }).unwrap();
    sim.assert_shows("|Count   3|");

    let sim = Sim::new(Count::MODULE).with_controller(ControllerKind::St7032);
    let mut lcd = Lcd::new(St7032::new(sim.i2c(Board::St7032, 0x3E)).with_follower(2), sim.delay());
    assert_eq!(lcd.draw(&Cheese), Err(Error::WrongRom));
    assert!(sim.violations().iter().all(|violation| violation.rule != Rule::FunctionSet));
}

#[test]
fn levels_become_keys() {
    fn held(mut update: impl FnMut(u32) -> Option<Key>) -> Vec<Key> {
        (0..900).filter_map(&mut update).collect()
    }
    let (mut two, mut keypad) = (Buttons::<2>::new(), Keypad::new());
    assert!(held(|ms| two.update([ms < 800, false], ms)).contains(&Key::Cycle));
    assert_eq!(held(|ms| keypad.update((ms < 100).then_some('-'), ms)), [Key::Minus]);
    let mut shield = Ladder::dfrobot_v1_1(1023);
    assert_eq!(held(|ms| shield.update(if ms < 100 { 824 } else { 1023 }, ms)), [Key::Select]);
    let mut own = Ladder::new(1023).with_levels([0, 100, 300, 500, 700]);
    assert_eq!(held(|ms| own.update(if ms < 100 { 700 } else { 1023 }, ms)), [Key::Select]);
    let mut encoder = Encoder::new().with_quarter_cycles();
    let contacts = |ms: u32| [(true, true), (false, true), (false, false)][ms as usize / 300];
    assert_eq!(held(|ms| encoder.update(contacts(ms).0, contacts(ms).1, false, ms)).len(), 2);
}

#[test]
fn the_self_test_names_the_backpack() {
    let sim = Sim::new(Module::AC_204A);
    let mut i2c = sim.i2c(Board::Pcf8574(PinMap::COMMON), 0x3F);
    let (mut is_named, mut looked_ms) = (false, 0);
    let mut test = SelfTest::new(sim.delay()).with_input(|now_ms| {
        if now_ms >= looked_ms + 500 {
            let shown = sim.glass().to_string();
            (is_named, looked_ms) = (is_named || shown.contains("COMMON") && shown.contains("0x3F"), now_ms);
        }
        Input::Key(None)
    });
    assert_eq!(test.run_on_backpack(&mut i2c), Ok(Some(0x3F)));
    assert!(is_named);

    let sim = Sim::new(Count::MODULE).with_controller(ControllerKind::Ws0010);
    let test: SelfTest<Delay> = SelfTest::new(sim.delay()).with_controller(Controller::WS0010);
    assert_eq!(test.with_input(|_| Input::Ladder(1023)).run(&mut sim.gpio()), Ok(()));
    assert!(sim.counters().instructions > 0);
}
