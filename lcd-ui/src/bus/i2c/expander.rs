//! The PCF8574 and MCP23008 backpacks.

use lcd_ui_core::Pace;

use super::{I2cBus, Protocol, Queue, Setting};
use crate::bus::port::{Port, push};
use crate::bus::{PinMap, Profile, Word};
use crate::{Cost, Timing};

/// A PCF8574 or PCF8574A backpack.
///
/// ```
/// # use embedded_hal::{delay::DelayNs, i2c::I2c};
/// use lcd_ui::{Lcd, bus::Pcf8574, panel::Size};
///
/// # fn wire<I: I2c>(mut i2c: I, delay: impl DelayNs) -> Result<(), I::Error> {
/// let address = Pcf8574::probe(&mut i2c)?.unwrap_or(0x27);
/// let bus = Pcf8574::new(i2c, address).with_clock_khz(100);
/// let mut lcd: Lcd<Size<20, 4>, _, _> = Lcd::new(bus, delay);
/// # let _ = lcd.flush();
/// # Ok(())
/// # }
/// ```
pub type Pcf8574<I> = I2cBus<I, Pcf>;

/// An MCP23008 backpack.
pub type Mcp23008<I> = I2cBus<I, Mcp>;

impl<I> Pcf8574<I> {
    /// A backpack wired as [`PinMap::COMMON`]. Its address is most often 0x27 or 0x3F.
    #[inline(always)]
    pub const fn new(i2c: I, address: u8) -> Self {
        Self::with_protocol(i2c, address, Pcf::new(PinMap::COMMON))
    }

    /// The same backpack wired another way.
    #[must_use]
    #[inline(always)]
    pub const fn with_pin_map(mut self, map: PinMap) -> Self {
        self.protocol = Pcf::new(map);
        self
    }
}

impl<I> Mcp23008<I> {
    /// A backpack wired as [`PinMap::ADAFRUIT_I2C`]. With no jumper closed its address is 0x20.
    #[inline(always)]
    pub const fn new(i2c: I, address: u8) -> Self {
        Self::with_protocol(i2c, address, Mcp(Pcf::new(PinMap::ADAFRUIT_I2C)))
    }

    /// The same backpack wired another way.
    #[must_use]
    #[inline(always)]
    pub const fn with_pin_map(mut self, map: PinMap) -> Self {
        self.protocol = Mcp(Pcf::new(map));
        self
    }
}

/// A stream of port values, which is all that a PCF8574 takes.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Pcf {
    pub(super) port: Port,
    /// The idle bytes that the last word needs before the next.
    idle: u8,
}

impl Pcf {
    #[inline(always)]
    pub(super) const fn new(map: PinMap) -> Self {
        Self { port: Port::new(map), idle: 0 }
    }
}

impl Protocol for Pcf {
    const HEADER: u8 = 0;

    fn addresses() -> impl Iterator<Item = u8> {
        (0x20..0x28).rev().chain((0x38..0x40).rev())
    }

    #[inline(always)]
    fn profile(&self, pace: Pace, timing: Timing) -> Profile {
        self.port.profile(pace.expander(timing))
    }

    #[inline(always)]
    fn encode(&mut self, word: Word, pace: Pace, queue: &mut Queue) {
        self.port.encode(word, self.idle, queue);
        self.idle = pace.idle_bytes(word.covered_us());
    }

    #[inline(always)]
    fn rest(&mut self, queue: &mut Queue) {
        push(queue, self.port.rest());
    }

    #[inline(always)]
    fn set_backlight(&mut self, on: bool) -> Option<Setting> {
        self.port.set_backlight(on);
        None
    }
}

// The MCP23008's registers, which are also those of an MCP23017's port A with BANK = 1.
pub(super) const IODIR: u8 = 0x00;
pub(super) const IPOL: u8 = 0x01;
pub(super) const IOCON: u8 = 0x05;
pub(super) const GPPU: u8 = 0x06;
pub(super) const GPIO: u8 = 0x09;
pub(super) const OLAT: u8 = 0x0A;
/// Stops the register pointer from advancing, which would run a stream into IODIR.
pub(super) const SEQOP: u8 = 0x20;

/// The queue, begun with the register that the stream goes to.
pub(super) fn aimed(queue: &mut Queue, register: u8) -> &mut Queue {
    if queue.is_empty() {
        push(queue, register);
    }
    queue
}

/// The same stream, to an MCP23008's port register.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Mcp(Pcf);

impl Protocol for Mcp {
    const HEADER: u8 = 1;

    fn addresses() -> impl Iterator<Item = u8> {
        0x20..0x28
    }

    fn profile(&self, pace: Pace, timing: Timing) -> Profile {
        self.0.port.profile(pace.configured_expander(timing, Cost::MCP23008_REGISTERS))
    }

    fn encode(&mut self, word: Word, pace: Pace, queue: &mut Queue) {
        self.0.encode(word, pace, aimed(queue, GPIO));
    }

    fn settings(&self) -> impl IntoIterator<Item = Setting, IntoIter: Send> {
        let settings: [_; Cost::MCP23008_REGISTERS as usize] =
            [[IOCON, SEQOP], [OLAT, self.0.port.rest()], [IODIR, 0]];
        settings
    }

    fn rest(&mut self, queue: &mut Queue) {
        self.0.rest(aimed(queue, GPIO));
    }

    fn set_backlight(&mut self, on: bool) -> Option<Setting> {
        self.0.set_backlight(on)
    }
}
