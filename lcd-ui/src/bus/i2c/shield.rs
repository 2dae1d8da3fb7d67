//! Adafruit's RGB LCD shield: an MCP23017 with a display, a backlight of three colours, and keys.

use embedded_hal::i2c::I2c;
use lcd_ui_core::Pace;

use super::expander::{GPIO, GPPU, IOCON, IODIR, IPOL, OLAT, Pcf, SEQOP, aimed};
use super::{I2cBus, Protocol, Queue, Setting};
use crate::bus::Line::{D4, D5, D6, D7, E, InvertedBacklight, Rs, Rw};
use crate::bus::{PinMap, Profile, Word};
use crate::{Cost, Timing};

/// Adafruit's RGB LCD shield, and other MCP23017 boards that are wired like it.
///
/// [`Lcd::set_color`](crate::Lcd::set_color) picks its backlight's colour.
pub type RgbShield<I> = I2cBus<I, Shield>;

/// With BANK = 1, port B's registers are this far above port A's. With BANK = 0 a stream would
/// alternate between the ports.
const PORT_B: u8 = 0x10;
const BANK: u8 = 0x80;
const IOCON_IN_BANK_0: u8 = 0x0A;
/// Port B, whose backlight is the blue one.
const MAP: PinMap = PinMap::new([InvertedBacklight, D7, D6, D5, D4, E, Rw, Rs]).unwrap();
/// Port A's inputs.
const KEYS: u8 = 0x1F;
/// After power-on the port's address is another register's, which would read as five buttons held.
const UNCONFIGURED: [u8; 1] = [0];

/// A colour of the shield's backlight.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Color {
    /// Red.
    Red = 1,
    /// Green.
    Green = 2,
    /// Red and green.
    Yellow = 3,
    /// Blue.
    Blue = 4,
    /// Red and blue.
    Magenta = 5,
    /// Green and blue.
    Cyan = 6,
    /// All three.
    #[default]
    White = 7,
}

/// Which of the shield's buttons are held down. They are not debounced.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct ShieldButtons {
    /// Select.
    pub select: bool,
    /// Right.
    pub right: bool,
    /// Down.
    pub down: bool,
    /// Up.
    pub up: bool,
    /// Left.
    pub left: bool,
}

impl ShieldButtons {
    /// Them all, in the order that [`Buttons<5>`](crate::input::Buttons) takes.
    pub const fn levels(self) -> [bool; 5] {
        [self.up, self.down, self.select, self.left, self.right]
    }

    fn from_port(port: u8) -> Self {
        let [select, right, down, up, left] = [1, 2, 4, 8, 16].map(|pin| port & pin == 0);
        Self { select, right, down, up, left }
    }
}

impl<I> RgbShield<I> {
    /// A shield, whose address is 0x20 as it is sold.
    #[inline(always)]
    pub const fn new(i2c: I, address: u8) -> Self {
        let shield = Shield { stream: Pcf::new(MAP), color: Color::White, lit: true };
        Self::with_protocol(i2c, address, shield)
    }

    pub(crate) fn replace_color(&mut self, color: Color) -> Color {
        core::mem::replace(&mut self.protocol.color, color)
    }
}

impl<I: I2c> RgbShield<I> {
    /// Reads the buttons. It may be called before the first flush.
    pub fn buttons(&mut self) -> Result<ShieldButtons, I::Error> {
        let mut port = [0];
        self.i2c.write_read(self.address, &[GPIO], &mut port)?;
        if port == UNCONFIGURED {
            for setting in self.protocol.settings() {
                self.i2c.write(self.address, &setting)?;
            }
            self.i2c.write_read(self.address, &[GPIO], &mut port)?;
        }
        Ok(ShieldButtons::from_port(port[0]))
    }
}

#[cfg(feature = "async")]
impl<I: embedded_hal_async::i2c::I2c> RgbShield<I> {
    /// See [`buttons`](Self::buttons).
    pub async fn buttons_async(&mut self) -> Result<ShieldButtons, I::Error> {
        let mut port = [0];
        self.i2c.write_read(self.address, &[GPIO], &mut port).await?;
        if port == UNCONFIGURED {
            for setting in self.protocol.settings() {
                self.i2c.write(self.address, &setting).await?;
            }
            self.i2c.write_read(self.address, &[GPIO], &mut port).await?;
        }
        Ok(ShieldButtons::from_port(port[0]))
    }
}

#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Shield {
    stream: Pcf,
    color: Color,
    lit: bool,
}

impl Shield {
    /// Red is on GPA6 and green on GPA7, and each is lit while low.
    fn red_and_green(&self) -> Setting {
        [OLAT, !(if self.lit { self.color as u8 } else { 0 } << 6)]
    }
}

impl Protocol for Shield {
    const HEADER: u8 = 1;

    fn addresses() -> impl Iterator<Item = u8> {
        0x20..0x28
    }

    fn profile(&self, pace: Pace, timing: Timing) -> Profile {
        self.stream.port.profile(pace.configured_expander(timing, Cost::MCP23017_REGISTERS))
    }

    fn encode(&mut self, word: Word, pace: Pace, queue: &mut Queue) {
        self.stream.encode(word, pace, aimed(queue, PORT_B | GPIO));
    }

    fn settings(&self) -> impl IntoIterator<Item = Setting, IntoIter: Send> {
        let settings: [_; Cost::MCP23017_REGISTERS as usize] = [
            // IOCON outlives a reset of the host. These two writes work from either bank.
            [IOCON, 0],
            [IOCON_IN_BANK_0, BANK | SEQOP],
            self.red_and_green(),
            [IODIR, KEYS],
            [IPOL, 0],
            [GPPU, KEYS],
            [PORT_B | OLAT, self.stream.port.rest()],
            [PORT_B | IODIR, 0],
        ];
        settings
    }

    fn rest(&mut self, queue: &mut Queue) {
        self.stream.rest(aimed(queue, PORT_B | GPIO));
    }

    fn set_backlight(&mut self, on: bool) -> Option<Setting> {
        self.lit = on;
        self.stream.set_backlight(on && self.color as u8 & Color::Blue as u8 != 0);
        Some(self.red_and_green())
    }
}
