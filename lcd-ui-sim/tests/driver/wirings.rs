//! Every wiring behind one type, so that one suite runs on them all.

use std::fmt::Debug;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::PinState;
use lcd_ui::bus::{self, Bus, Chip, Gpio, Profile, Register, Word};
use lcd_ui::{Controller, Lcd, Timing};
use lcd_ui_sim::{Board, ControllerKind, Delay, Line, PinMap, Sim};

use crate::{Panel, Status};

/// The part of `Bus` that can be an object.
trait Erased {
    fn profile(&self, timing: Timing) -> Profile;
    fn call(&mut self, call: Call, delay: &mut dyn DelayNs) -> Result<u8, String>;
}

enum Call {
    Write(Word),
    Flush,
    Reset,
    Backlight(bool),
    Read(Register, Chip),
}

impl<B: Bus<Error: Debug>> Erased for B {
    fn profile(&self, timing: Timing) -> Profile {
        bus::Wiring::profile(self, timing)
    }

    fn call(&mut self, call: Call, mut delay: &mut dyn DelayNs) -> Result<u8, String> {
        let outcome = match call {
            Call::Write(word) => self.write(word, &mut delay).map(|()| 0),
            Call::Flush => self.flush().map(|()| 0),
            Call::Reset => self.reset(&mut delay).map(|()| 0),
            Call::Backlight(on) => self.set_backlight(on).map(|()| 0),
            Call::Read(register, chip) => self.read(register, chip, &mut delay),
        };
        outcome.map_err(|error| format!("{error:?}"))
    }
}

pub(crate) struct AnyBus(Box<dyn Erased>, Delay);

impl bus::Wiring for AnyBus {
    type Error = String;

    fn profile(&self, timing: Timing) -> Profile {
        self.0.profile(timing)
    }
}

impl Bus for AnyBus {
    fn write(&mut self, word: Word, delay: &mut impl DelayNs) -> Result<(), String> {
        self.0.call(Call::Write(word), delay).map(drop)
    }

    fn flush(&mut self) -> Result<(), String> {
        self.0.call(Call::Flush, &mut self.1).map(drop)
    }

    fn reset(&mut self, delay: &mut impl DelayNs) -> Result<(), String> {
        self.0.call(Call::Reset, delay).map(drop)
    }

    fn set_backlight(&mut self, on: bool) -> Result<(), String> {
        self.0.call(Call::Backlight(on), &mut self.1).map(drop)
    }

    fn read(
        &mut self,
        register: Register,
        chip: Chip,
        delay: &mut impl DelayNs,
    ) -> Result<u8, String> {
        self.0.call(Call::Read(register, chip), delay)
    }
}

pub(crate) type AnyLcd = Lcd<Panel, AnyBus, Delay>;

#[derive(Clone, Copy)]
pub(crate) struct Wiring {
    pub(crate) name: &'static str,
    connect: fn(&Sim) -> Box<dyn Erased>,
}

impl Wiring {
    pub(crate) fn start(self) -> (Sim, AnyLcd) {
        self.start_on(Sim::new(Status::MODULE))
    }

    pub(crate) fn start_on(self, sim: Sim) -> (Sim, AnyLcd) {
        let is_oled = self.name.contains("WS0010");
        let sim = if is_oled { sim.with_controller(ControllerKind::Ws0010) } else { sim };
        let lcd = Lcd::new(self.bus(&sim), sim.delay());
        (sim, if is_oled { lcd.with_controller(Controller::WS0010) } else { lcd })
    }

    pub(crate) fn bus(self, sim: &Sim) -> AnyBus {
        AnyBus((self.connect)(sim), sim.delay())
    }

    pub(crate) fn named(name: &str) -> Self {
        all().find(|wiring| wiring.name == name).unwrap()
    }

    pub(crate) fn reads(self) -> bool {
        self.name.contains("R/W")
    }

    pub(crate) fn has_backlight(self) -> bool {
        !["AiP", "ST7032", "US2066", "LCDXIO", "JOY_IT"].iter().any(|name| self.name.contains(name))
    }
}

macro_rules! wirings {
    ($($name:expr => |$sim:ident| $bus:expr,)*) => {
        &[$(Wiring { name: $name, connect: |$sim| Box::new($bus) }),*]
    };
}

macro_rules! gpio {
    ($sim:ident, $data:ident) => {
        Gpio::new($sim.pin(Line::Rs), $sim.pin(Line::E), $sim.$data())
            .with_backlight($sim.pin(Line::Backlight), PinState::High)
    };
}

macro_rules! expander {
    ($sim:ident, $chip:ident, $map:ident) => {
        bus::$chip::new($sim.i2c(Board::$chip(PinMap::$map), 0x27), 0x27)
            .with_pin_map(bus::PinMap::$map)
    };
}

/// One of each kind of wiring.
pub(crate) const KINDS: &[Wiring] = wirings![
    "GPIO 4" => |sim| gpio!(sim, four_data_pins),
    "GPIO 8" => |sim| gpio!(sim, eight_data_pins),
    "GPIO 4 R/W" => |sim| gpio!(sim, four_data_pins).with_read_write(sim.pin(Line::Rw)),
    "GPIO 8 R/W" => |sim| gpio!(sim, eight_data_pins).with_read_write(sim.pin(Line::Rw)),
    "WS0010" => |sim| gpio!(sim, four_data_pins),
    "PCF8574" => |sim| expander!(sim, Pcf8574, COMMON).with_clock_khz(100),
    "PCF8574 at 400" => |sim| bus::Pcf8574::new(sim.i2c(Board::Pcf8574(PinMap::COMMON), 0x27).with_clock_khz(400), 0x27).with_clock_khz(400),
    "MCP23008" => |sim| expander!(sim, Mcp23008, ADAFRUIT_I2C),
    "MCP23017" => |sim| bus::RgbShield::new(sim.i2c(Board::RgbShield, 0x20).with_clock_khz(400), 0x20),
    "74HC595" => |sim| bus::Hc595::new(sim.spi(PinMap::ADAFRUIT_SPI)),
    "AiP31068" => |sim| bus::Aip31068::new(sim.i2c(Board::Aip31068, 0x3E).with_clock_khz(400)),
    "ST7032" => |sim| bus::St7032::new(sim.i2c(Board::St7032, 0x3E)).with_clock_khz(100),
    "US2066" => |sim| bus::Us2066::new(sim.i2c(Board::Us2066, 0x3C), 0x3C, Status::MODULE.geometry()).with_clock_khz(100),
];

/// The other pin maps, and clocks that the driver is not told of.
pub(crate) const VARIANTS: &[Wiring] = wirings![
    "WS0010 8" => |sim| gpio!(sim, eight_data_pins),
    "WS0010 R/W" => |sim| gpio!(sim, four_data_pins).with_read_write(sim.pin(Line::Rw)),
    "US2066 at 400" => |sim| bus::Us2066::new(sim.i2c(Board::Us2066, 0x3D).with_clock_khz(400), 0x3D, Status::MODULE.geometry()),
    "LCM1602" => |sim| expander!(sim, Pcf8574, LCM1602),
    "MJKDZ" => |sim| expander!(sim, Pcf8574, MJKDZ),
    "LCDXIO" => |sim| expander!(sim, Pcf8574, LCDXIO),
    "JOY_IT" => |sim| expander!(sim, Pcf8574, JOY_IT),
    "WIDE_HK" => |sim| expander!(sim, Mcp23008, WIDE_HK),
    "JEELABS" => |sim| expander!(sim, Mcp23008, JEELABS),
    "ELECFREAKS" => |sim| expander!(sim, Mcp23008, ELECFREAKS),
    "MLT_BLUE" => |sim| expander!(sim, Mcp23008, MLT_BLUE),
    "unstated 400 kHz" => |sim| bus::Pcf8574::new(sim.i2c(Board::Pcf8574(PinMap::COMMON), 0x27).with_clock_khz(400), 0x27),
    "custom map" => |sim| {
        use bus::Line::{Backlight, D4, D5, D6, D7, E, Rs, Unused};
        let map = bus::PinMap::new([D7, E, D5, Backlight, D4, Unused, Rs, D6]).unwrap();
        bus::Pcf8574::new(sim.i2c(Board::Pcf8574(PinMap::new(6, 1, [4, 2, 7, 0]).with_backlight(3)), 0x27), 0x27).with_pin_map(map)
    },
];

pub(crate) fn all() -> impl Iterator<Item = Wiring> {
    KINDS.iter().chain(VARIANTS).copied()
}
