//! The driver on hosts that are as awkward as real HALs are.

use std::time::Duration;

use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};
use lcd_ui::bus::{Aip31068, Mcp23008, Pcf8574, RgbShield, St7032, Us2066};
use lcd_ui::{Lcd, Progress, Timing};
use lcd_ui_sim::{Board, Fault, Host, PinMap, Sim, block_on, cancel_after};

use crate::wirings::{self, Wiring};
use crate::{Alarm, LOWER, STATUS, Status, UPPER, right};

const HOSTS: [Host; 4] = [Host::IDEAL, Host::RP2040, Host::STM32, Host::RASPBERRY_PI];

fn on(host: Host) -> Sim {
    Sim::new(Status::MODULE).with_host(host)
}

#[track_caller]
fn assert_conforms(wiring: Wiring, host: Host) {
    let ((sim, mut lcd), case) =
        (wiring.start_on(on(host)), format!("{} on {host:?}", wiring.name));
    lcd.draw(&STATUS).unwrap();
    assert_eq!(sim.glass(), right(&STATUS), "{case}");
    sim.measure(|| lcd.draw(&Alarm).unwrap()).assert_no_clear().assert_no_third_image();
    assert_eq!((sim.glass(), sim.violations()), (right(&Alarm), vec![]), "{case}");

    sim.inject_at_byte(20, Fault::Nack);
    let _ = lcd.draw(&STATUS);
    sim.repair();
    let recovery = sim.measure(|| while lcd.flush_within(9000).unwrap() == Progress::Pending {});
    assert_eq!((sim.glass(), recovery.violations()), (right(&STATUS), &[][..]), "{case}");
    sim.inject(Fault::BrownOut);
    let recovery = sim.measure(|| lcd.heal().unwrap());
    assert_eq!((sim.glass(), recovery.violations()), (right(&STATUS), &[][..]), "{case}");
}

#[test]
fn every_wiring_draws_and_heals_on_every_host() {
    for wiring in wirings::all() {
        for host in [Host::RP2040, Host::STM32, Host::RASPBERRY_PI.with_longest_transfer(44)] {
            assert_conforms(wiring, host);
        }
    }
}

#[test]
fn open_drain_data_lines_have_time_to_rise() {
    for wiring in wirings::all().filter(|wiring| wiring.reads()) {
        for ns in [255, 600, 1200] {
            assert_conforms(wiring, Host::IDEAL.with_rise_time(Duration::from_nanos(ns)));
        }
    }
}

#[test]
fn a_probe_finds_each_chip_on_every_host_and_disturbs_nothing() {
    macro_rules! check {
        ($chip:ident, $board:expr, $addresses:expr, |$i2c:ident, $at:pat_param| $bus:expr) => {
            for (host, address) in
                HOSTS.into_iter().flat_map(|host| $addresses.map(|at| (host, at)))
            {
                let sim = on(host);
                let mut i2c = sim.i2c($board, address);
                assert_eq!($chip::probe(&mut i2c), Ok(Some(address)), "{host:?}");
                let ($i2c, $at) = (i2c.clone(), address);
                Lcd::new($bus, sim.delay()).draw(&STATUS).unwrap();
                let probe = sim.measure(|| {
                    assert_eq!(block_on($chip::probe_async(&mut i2c)), Ok(Some(address)));
                });
                assert_eq!((probe.counters().pulses, sim.violations()), (0, vec![]));
                assert_eq!($chip::probe(&mut on(host).i2c($board, 0x50)), Ok(None), "{host:?}");
            }
        };
    }
    check!(Pcf8574, Board::Pcf8574(PinMap::COMMON), [0x27, 0x20, 0x38], |i2c, at| Pcf8574::new(
        i2c, at
    ));
    check!(Mcp23008, Board::Mcp23008(PinMap::ADAFRUIT_I2C), [0x27], |i2c, at| Mcp23008::new(
        i2c, at
    ));
    check!(RgbShield, Board::RgbShield, [0x21], |i2c, at| RgbShield::new(i2c, at));
    check!(Aip31068, Board::Aip31068, [0x3E], |i2c, _| Aip31068::new(i2c));
    check!(St7032, Board::St7032, [0x3E], |i2c, _| St7032::new(i2c));
    check!(Us2066, Board::Us2066, [0x3C, 0x3D], |i2c, at| Us2066::new(
        i2c,
        at,
        Status::MODULE.geometry()
    ));
}

/// A Linux adapter that gives `EIO`, which becomes `Bus`, at every address but one.
struct OnlyAt(u8);

impl ErrorType for OnlyAt {
    type Error = ErrorKind;
}

impl I2c for OnlyAt {
    fn transaction(&mut self, address: u8, _: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        if address == self.0 { Ok(()) } else { Err(ErrorKind::Bus) }
    }
}

#[test]
fn a_probe_reports_a_broken_bus_only_if_nothing_answers() {
    assert_eq!(Pcf8574::probe(&mut OnlyAt(0x3F)), Ok(Some(0x3F)));
    assert_eq!(Pcf8574::probe(&mut OnlyAt(0x50)), Err(ErrorKind::Bus));
}

#[test]
fn writes_keep_to_the_length_that_is_stated_and_to_their_budget() {
    macro_rules! check {
        ($board:expr, $address:literal, |$i2c:ident| $bus:expr) => {
            for (bytes, khz) in (14..=45).flat_map(|bytes| [(bytes, 100), (bytes, 1000)]) {
                let sim = on(Host::IDEAL.with_longest_transfer(bytes.into()));
                let $i2c = sim.i2c($board, $address).with_clock_khz(khz.into());
                let mut lcd =
                    Lcd::new($bus.with_longest_write(bytes).with_clock_khz(khz), sim.delay());
                lcd.draw(&LOWER).unwrap();
                lcd.show(&UPPER);
                let mut progress = Progress::Pending;
                while progress == Progress::Pending {
                    sim.measure(|| progress = lcd.flush_within(6000).unwrap())
                        .assert_time_at_most(Duration::from_millis(6));
                }
                assert_eq!(sim.glass(), right(&UPPER), "{bytes} bytes at {khz} kHz");
            }
        };
    }
    check!(Board::Pcf8574(PinMap::COMMON), 0x27, |i2c| Pcf8574::new(i2c, 0x27));
    check!(Board::RgbShield, 0x20, |i2c| RgbShield::new(i2c, 0x20));
    check!(Board::St7032, 0x3E, |i2c| St7032::new(i2c));

    let (_, mut lcd) = Wiring::named("PCF8574").start_on(on(Host::IDEAL.with_longest_transfer(16)));
    assert!(lcd.draw(&LOWER).is_err(), "a write is longer unless the driver is told");
}

#[test]
fn a_budget_that_follows_a_clock_holds_with_a_coarse_delay() {
    for wiring in wirings::KINDS {
        let (sim, mut lcd) = wiring.start_on(on(Host::STM32));
        let clock = || (sim.now().as_micros() as u32).wrapping_sub(20_000);
        let needed_us =
            lcd_ui::bus::Wiring::profile(lcd.bus_mut(), Timing::DEFAULT).cost().reset_us();
        let budget = Duration::from_micros(needed_us.max(2000).into());
        lcd.show(&STATUS);
        let mut progress = Progress::Pending;
        while progress == Progress::Pending {
            let call = sim.measure(|| {
                progress = lcd.flush_within_by(budget.as_micros() as u32, clock).unwrap()
            });
            // The last delay can end on the tick after the budget does.
            let (elapsed, tick) = (call.counters().elapsed, Duration::from_micros(31));
            assert!(elapsed <= budget + tick, "{}: {elapsed:?}", wiring.name);
        }
        assert_eq!((sim.glass(), sim.violations()), (right(&STATUS), vec![]), "{}", wiring.name);
    }

    let (sim, mut lcd) = Wiring::named("GPIO 4").start_on(on(Host::STM32));
    lcd.draw(&LOWER).unwrap();
    lcd.show(&UPPER);
    let counted = sim.measure(|| _ = lcd.flush_within(2000)).counters().elapsed;
    assert!(counted > Duration::from_millis(6), "without the clock it took {counted:?}");
}

#[test]
fn polling_by_a_coarse_clock_is_legal_with_a_tick_added_to_the_timing() {
    let violations = |timing| {
        let sim = on(Host::IDEAL);
        let mut lcd = sim.lcd().with_timing(timing);
        let clock = || (sim.now().as_micros() / 31 * 31) as u32;
        lcd.show(&LOWER);
        while lcd.poll(clock).unwrap().is_some() {
            sim.advance(Duration::from_micros(17));
        }
        sim.violations().len()
    };
    assert!(violations(Timing::new(61, 2200)) > 0);
    assert_eq!(violations(Timing::new(62 + 31, 2200 + 31)), 0);
}

#[test]
fn a_dropped_write_goes_on_where_the_hal_does_not_abort_it() {
    let sent = |host| {
        let sim = on(host);
        let mut i2c = sim.i2c(Board::Pcf8574(PinMap::COMMON), 0x27);
        cancel_after(3, embedded_hal_async::i2c::I2c::write(&mut i2c, 0x27, &[0; 40]));
        sim.counters().i2c_bytes
    };
    assert_eq!((sent(Host::IDEAL), sent(Host::RP2040)), (2, 18));
}

#[test]
fn e_stays_high_long_enough_wherever_a_tick_falls() {
    for ns in (20..1000).step_by(30) {
        let host = Host::RP2040.with_pin_time(Duration::from_nanos(ns));
        for name in ["GPIO 4", "GPIO 8", "GPIO 4 R/W"] {
            let (sim, mut lcd) = Wiring::named(name).start_on(on(host));
            lcd.draw(&LOWER).unwrap();
            lcd.heal().unwrap();
            assert_eq!(sim.violations().first(), None, "{name}, {ns} ns to a pin");
        }
        let sim = on(host);
        block_on(sim.lcd().draw_async(&LOWER)).unwrap();
        sim.assert_no_violations();
    }
}
