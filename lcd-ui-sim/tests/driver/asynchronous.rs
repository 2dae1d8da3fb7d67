use std::fmt::Debug;

use lcd_ui::bus::{self, AsyncBus, Bus};
use lcd_ui::raw::RawLcd;
use lcd_ui::{Lcd, Progress};
use lcd_ui_sim::{Board, Host, Line, PinMap, Sim, block_on, cancel_after};

use crate::{Alarm, STATUS, Status, right};

fn check<B: Bus<Error: Debug> + AsyncBus>(connect: impl Fn(&Sim) -> B) {
    check_on(Host::IDEAL, connect);
}

fn check_on<B: Bus<Error: Debug> + AsyncBus>(host: Host, connect: impl Fn(&Sim) -> B) {
    let start = || {
        let sim = Sim::new(Status::MODULE).with_host(host);
        (Lcd::new(connect(&sim), sim.delay()), sim)
    };
    let sent = |sim: &Sim| Vec::from_iter(sim.log().iter().map(ToString::to_string));
    let ((mut blocking, reference), (mut lcd, sim)) = (start(), start());
    blocking.draw(&STATUS).unwrap();
    block_on(lcd.draw_async(&STATUS)).unwrap();
    assert_eq!((sent(&sim), sim.violations()), (sent(&reference), vec![]));

    let expected = right(&Alarm);
    for awaits in 0.. {
        block_on(lcd.draw_async(&STATUS)).unwrap();
        let is_finished = cancel_after(awaits, lcd.draw_async(&Alarm)).is_some();
        let recovery = sim.measure(|| block_on(lcd.flush_async()).unwrap());
        assert_eq!(
            (&sim.glass(), recovery.violations()),
            (&expected, &[][..]),
            "dropped at await {awaits}"
        );
        if is_finished {
            assert!(awaits > 50);
            break;
        }
    }

    // Start-up can be dropped too, and a budget holds as it does when blocking.
    for awaits in (0..200).step_by(7) {
        let (mut lcd, sim) = start();
        cancel_after(awaits, lcd.draw_async(&Alarm));
        while block_on(lcd.flush_within_async(5000)).unwrap() == Progress::Pending {}
        assert_eq!(sim.glass(), expected, "start-up dropped at await {awaits}");
    }

    let sim = Sim::new(Status::MODULE);
    let mut raw = RawLcd::new(connect(&sim), sim.delay(), Status::MODULE.geometry());
    block_on(raw.init_async()).unwrap();
    block_on(raw.write_async(b"OK")).unwrap();
    sim.assert_shows("|OK|");
}

#[test]
fn gpio() {
    check(Sim::gpio);
    check(|sim| sim.gpio().with_read_write(sim.pin(Line::Rw)));
}

#[test]
fn expanders() {
    check(|sim| {
        bus::Pcf8574::new(sim.i2c(Board::Pcf8574(PinMap::COMMON), 0x27), 0x27).with_clock_khz(100)
    });
    check(|sim| bus::Mcp23008::new(sim.i2c(Board::Mcp23008(PinMap::ADAFRUIT_I2C), 0x20), 0x20));
    check(|sim| bus::RgbShield::new(sim.i2c(Board::RgbShield, 0x20), 0x20));
    check(|sim| bus::Hc595::new(sim.spi(PinMap::ADAFRUIT_SPI)));
}

#[test]
fn native_i2c() {
    check(|sim| bus::Aip31068::new(sim.i2c(Board::Aip31068, 0x3E)));
    check(|sim| bus::St7032::new(sim.i2c(Board::St7032, 0x3E)));
    check(|sim| bus::Us2066::new(sim.i2c(Board::Us2066, 0x3C), 0x3C, Status::MODULE.geometry()));
}

#[test]
fn a_hal_that_does_not_abort_a_dropped_write() {
    check_on(Host::RP2040, |sim| {
        bus::Pcf8574::new(sim.i2c(Board::Pcf8574(PinMap::COMMON), 0x27), 0x27).with_clock_khz(100)
    });
    check_on(Host::RP2040, |sim| {
        bus::St7032::new(sim.i2c(Board::St7032, 0x3E)).with_clock_khz(100)
    });
}
