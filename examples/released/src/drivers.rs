//! Every bus and every way to flush, and a bus of the user's own.

use std::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::PinState;
use lcd_ui::bus::*;
use lcd_ui::raw::{Direction, Instruction, RawLcd, Status};
use lcd_ui::*;
use lcd_ui_sim::{self as sim, Board, ControllerKind, Sim, SimGpio, block_on};

ui! { display 16x2; screen Count(n: u8) { row "Count {n}"; } }

fn drive<B: Bus<Error: std::fmt::Debug> + AsyncBus>(
    sim: &Sim,
    bus: B,
) -> Lcd<panel::Size<16, 2>, B, sim::Delay> {
    let mut lcd = Lcd::new(bus, sim.delay()).with_timing(Timing::DEFAULT);
    lcd.draw(&Count { n: 1 }).unwrap();
    sim.assert_shows("|Count   1|");
    block_on(lcd.draw_async(&&Count { n: 2 })).unwrap();
    sim.assert_shows("|Count   2|");
    lcd
}

fn bench() -> Sim {
    Sim::new(Count::MODULE)
}

/// A bus with only the methods that it must have.
struct Least(SimGpio);

impl Wiring for Least {
    type Error = Infallible;
}

impl Bus for Least {
    fn write(&mut self, word: Word, delay: &mut impl DelayNs) -> Result<(), Infallible> {
        let _: (u8, u16, Vec<u8>) = (word.byte(), word.covered_us(), word.nibbles().collect());
        let (Register::Instruction | Register::Data) = word.register();
        let chip @ (Chip::First | Chip::Second | Chip::Both) = word.chip();
        assert!(chip.has_first() || chip.has_second());
        Bus::set_backlight(&mut self.0, true)?;
        Bus::write(&mut self.0, word, delay)
    }
}

impl AsyncBus for Least {
    async fn write(
        &mut self,
        word: Word,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Infallible> {
        AsyncBus::write(&mut self.0, word, delay).await
    }
}

/// A bus with all the methods that it may have.
struct Most(SimGpio);

impl Wiring for Most {
    type Error = Infallible;

    fn profile(&self, _: Timing) -> Profile {
        const COST: Cost =
            Cost::new(3).with_switch_us(0).with_batch_us(0).with_covered_us(0).with_reset_us(0);
        let profile = Profile::new(COST).with_eight_bits(false).with_reads(false);
        assert_eq!(profile.cost(), COST);
        profile.with_second_enable(false).with_controller(Controller::HD44780)
    }
}

macro_rules! forward {
    ($bus:ident, $delay:path $(, $async:tt $await:tt)?) => {
        impl $bus for Most {
            $($async)? fn write(&mut self, word: Word, delay: &mut impl $delay) -> Result<(), Infallible> {
                $bus::write(&mut self.0, word, delay)$(.$await)?
            }
            $($async)? fn flush(&mut self) -> Result<(), Infallible> {
                $bus::flush(&mut self.0)$(.$await)?
            }
            $($async)? fn reset(&mut self, delay: &mut impl $delay) -> Result<(), Infallible> {
                $bus::reset(&mut self.0, delay)$(.$await)?
            }
            $($async)? fn set_backlight(&mut self, on: bool) -> Result<(), Infallible> {
                $bus::set_backlight(&mut self.0, on)$(.$await)?
            }
            $($async)? fn read(&mut self, register: Register, chip: Chip, delay: &mut impl $delay) -> Result<u8, Infallible> {
                $bus::read(&mut self.0, register, chip, delay)$(.$await)?
            }
        }
    };
}
forward!(Bus, DelayNs);
forward!(AsyncBus, embedded_hal_async::delay::DelayNs, async await);

#[test]
fn parallel_buses_draw() {
    use sim::Line::*;
    let sim = bench();
    drive(&sim, Least(sim.gpio()));
    let sim = bench();
    drive(&sim, Most(sim.gpio()));
    let sim = bench();
    let bus: Gpio<_, _, _> =
        Gpio::new(sim.pin(Rs), sim.pin(E), [D4, D5, D6, D7].map(|line| sim.pin(line)));
    let bus = bus.with_backlight(sim.pin(Backlight), PinState::High);
    let GpioPins {
        rs, enable, data: _, backlight, second_enable: NoPin, read_write: NoPin, ..
    } = drive(&sim, bus).release().0.release();
    let bus =
        Gpio::new(rs, enable, sim.eight_data_pins()).with_backlight(backlight, PinState::High);
    drive(&sim, bus.with_second_enable(sim.pin(E2)).with_read_write(sim.pin(Rw)));
    let sim = bench().with_controller(ControllerKind::Ws0010);
    Lcd::new(sim.gpio(), sim.delay())
        .with_controller(Controller::WS0010)
        .draw(&Count { n: 3 })
        .unwrap();
    sim.assert_shows("|Count   3|");
}

#[test]
fn serial_buses_draw() {
    macro_rules! backpacks {
        ($chip:ident: $($map:ident)*) => { $(
            let sim = bench();
            let mut i2c = sim.i2c(Board::$chip(sim::PinMap::$map), 0x27).with_clock_khz(100);
            assert_eq!($chip::probe(&mut i2c), Ok(Some(0x27)));
            assert_eq!(block_on($chip::probe_async(&mut i2c)), Ok(Some(0x27)));
            let bus: I2cBus<_, _> = $chip::new(i2c, 0x27).with_pin_map(PinMap::$map).with_clock_khz(100);
            let _: sim::I2c = drive(&sim, bus).release().0.release();
        )* };
    }
    backpacks!(Pcf8574: COMMON LCM1602 MJKDZ LCDXIO JOY_IT);
    backpacks!(Mcp23008: ADAFRUIT_I2C WIDE_HK JEELABS ELECFREAKS MLT_BLUE);
    use Line::*;
    assert_eq!(PinMap::new([Rs, Rw, E, Backlight, D4, D5, D6, D7]), Some(PinMap::COMMON));
    assert_eq!(PinMap::new([Unused, E2, E, InvertedBacklight, D4, D5, D6, D7]), None);

    let sim = bench();
    let bus = Hc595::new(sim.spi(sim::PinMap::ADAFRUIT_SPI).with_clock_khz(1000));
    let bus = bus.with_pin_map(PinMap::ADAFRUIT_SPI).with_clock_khz(1000);
    let _: sim::Spi = drive(&sim, bus).release().0.release();
    let sim = bench().with_controller(ControllerKind::Aip31068);
    drive(&sim, Aip31068::new(sim.i2c(Board::Aip31068, 0x3E)));
    let sim = bench().with_controller(ControllerKind::St7032);
    let mut lcd = drive(&sim, St7032::new(sim.i2c(Board::St7032, 0x3E)).with_booster(true));
    lcd.set_contrast(35);
    lcd.flush().unwrap();
    assert_eq!((sim.controller(0).contrast, sim.controller(0).booster), (35, true));

    let sim = bench();
    let mut lcd = drive(&sim, RgbShield::new(sim.i2c(Board::RgbShield, 0x20), 0x20));
    lcd.set_color(Color::Cyan);
    lcd.flush().unwrap();
    assert_eq!(sim.glass().backlight_rgb(), [false, true, true]);
    sim.set_button(sim::ShieldButton::Up, true);
    let buttons @ ShieldButtons { select, right, down, up, left, .. } =
        lcd.bus_mut().buttons().unwrap();
    assert_eq!([select, right, down, up, left], [false, false, false, true, false]);
    assert_eq!(block_on(lcd.bus_mut().buttons_async()), Ok(buttons));
    assert_eq!(buttons.levels(), [true, false, false, false, false]);
    use Color::*;
    let (Red | Green | Yellow | Blue | Magenta | Cyan | White) = Color::default();
}

#[test]
fn each_way_to_flush_finishes() {
    let sim = bench();
    let mut lcd = sim.lcd();
    fn show<B: Wiring, D, P: panel::Panel>(lcd: &mut Lcd<P, B, D>, screen: impl Screen<Panel = P>) {
        lcd.show(&screen);
    }
    show(&mut lcd, Count { n: 1 });
    assert!(matches!(lcd.flush_within(1), Err(Error::BudgetTooSmall { needed_us: 2..=u16::MAX })));
    assert!((0..1000).any(|_| match lcd.flush_within(5000).unwrap() {
        Progress::Done => true,
        Progress::Pending => false,
    }));
    sim.assert_shows("|Count   1|");
    show(&mut lcd, Count { n: 2 });
    while let Some(us) = lcd.poll(|| sim.now().as_micros() as u32).unwrap() {
        sim.delay().delay_us(us);
    }
    sim.assert_shows("|Count   2|");
    lcd.heal().unwrap();
    block_on(lcd.heal_async()).unwrap();
    lcd.invalidate();
    block_on(lcd.flush_async()).unwrap();
    assert_eq!(block_on(lcd.flush_within_async(5000)), Ok(Progress::Done));
    let mut scrub = const { Scrub::new(5) };
    let _: [u32; 2] = [lcd.scrub(&mut scrub, 0), lcd.worst_recovery_ms(&scrub)];
    let cursor @ (Cursor::Blink | Cursor::Underline | Cursor::Both) = Cursor::Blink;
    lcd.set_cursor(0, 0, cursor);
    lcd.hide_cursor();
    lcd.set_display(false);
    lcd.flush().unwrap();
    assert!(!sim.glass().is_display_on());
    let _: [&dyn std::error::Error; 3] =
        [&Error::Bus(()), &Error::<()>::Timeout, &Error::<()>::NoSecondEnable];
}

#[test]
fn the_raw_driver_has_each_instruction() {
    use Instruction::*;
    let sim = bench();
    let bus = sim.gpio().with_read_write(sim.pin(sim::Line::Rw));
    let raw = RawLcd::new(bus, sim.delay(), Count::MODULE.geometry());
    let mut raw = raw.with_timing(Timing::COLD).with_controller(Controller::HD44780);
    raw.init().unwrap();
    block_on(raw.init_async()).unwrap();
    raw.select(Chip::First);
    let direction @ (Direction::Left | Direction::Right) = Direction::Right;
    for (instruction, byte) in [
        (FunctionSet { eight_bit: false, two_lines: true, tall: false }, 0x28),
        (DisplayControl { display: true, cursor: false, blink: false }, 0x0C),
        (EntryMode { direction, shift: false }, 0x06),
        (MoveCursor(direction), 0x14),
        (ShiftDisplay(direction), 0x1C),
        (SetCgramAddress(0), 0x40),
        (Clear, 0x01),
        (Home, 0x02),
        (WriteData(b'a'), b'a'),
    ] {
        assert_eq!((instruction.byte(), instruction.is_data()), (byte, byte == b'a'));
        raw.send(instruction).unwrap();
    }
    raw.write(b"b").unwrap();
    block_on(raw.write_async(b"c")).unwrap();
    block_on(raw.send_async(SetDdramAddress(0))).unwrap();
    assert_eq!((raw.read(), block_on(raw.read_async())), (Ok(b'a'), Ok(b'b')));
    let Status { busy: _, address: _ } = raw.status().unwrap();
    sim.delay().delay_ms(1);
    assert_eq!(block_on(raw.status_async()), Ok(Status { busy: false, address: 2 }));
    raw.set_backlight(false).unwrap();
    block_on(raw.set_backlight_async(true)).unwrap();
    sim.assert_shows("|abc|");
    assert_eq!(
        RawLcd::new(sim.gpio(), raw.release().1, Count::MODULE.geometry()).read(),
        Err(Error::WriteOnly)
    );
}

#[test]
fn modules_and_costs_are_constants() {
    const SIZE: Geometry = Geometry::new(20, 4).unwrap();
    const MODULE: Module = Module::plain(SIZE).with_rom(Rom::A02).with_characters(&[(0x80, 'Ç')]);
    assert_eq!(
        (MODULE.name(), MODULE.rom(), MODULE.characters()),
        (None, Rom::A02, &[(0x80, 'Ç')][..])
    );
    assert_eq!(
        [SIZE.columns(), SIZE.rows(), SIZE.controllers(), SIZE.slots(), SIZE.dot_rows()],
        [20u8, 4, 1, 8, 8]
    );
    assert_eq!(SIZE.address(3, 0), Some(0x54));
    assert!(Geometry::tall(16).unwrap().is_tall() && !Geometry::linear(16).unwrap().is_two_line());
    for module in
        [Module::AC_204A, Module::AMC2004A, Module::ACM1604D, Module::AC_164A, Module::ASI_E_204CS]
    {
        assert!(Module::NAMED.contains(&module));
    }
    assert_eq!((Rom::default(), Module::AC_164A.rom()), (Rom::A00, Rom::Cyrillic));
    const T: Timing = Timing::new(Timing::TYPICAL.short_us(), Timing::TYPICAL.long_us());
    const COSTS: [Cost; 7] = [
        Cost::GPIO,
        Cost::pcf8574(100, T),
        Cost::mcp23008(100, T),
        Cost::mcp23017(100, T),
        Cost::aip31068(100, T),
        Cost::st7032(100, T),
        Cost::hc595(1000),
    ];
    const WORST_US: u32 = Count::UPDATE.worst_us(COSTS[0], T);
    assert!(COSTS.iter().all(|&cost| Count::ENTRY.worst_us(cost, T) > WORST_US));
    assert_eq!(Count::UPDATE.commands() + Count::UPDATE.data(), Count::UPDATE.instructions());
}
