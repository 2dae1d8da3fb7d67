//! Which pin of an expander goes to which line of the module.

use crate::pin::{BACKLIGHT, E, E2, Levels, RS, RW};

/// How a board wires an expander to the module.
///
/// Pins are numbered from 0. On an MCP23017, 8 to 15 are GPB0 to GPB7. A line that is not in the
/// map is tied off: R/W to ground, and the backlight on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PinMap {
    // Each is a mask of the port, or 0 where the line is not wired.
    rs: u16,
    rw: u16,
    e: u16,
    e2: u16,
    data: [u16; 4],
    backlight: u16,
    backlight_when_low: bool,
}

impl PinMap {
    /// The usual PCF8574 backpack: YwRobot, DFRobot, SainSmart and most others.
    pub const COMMON: Self = Self::new(0, 2, [4, 5, 6, 7]).with_rw(1).with_backlight(3);
    /// The "Robot Arduino LCM1602" PCF8574 backpack.
    pub const LCM1602: Self = Self::COMMON.with_active_low_backlight(3);
    /// The mjkdz and GY-I2CLCD PCF8574 backpacks.
    pub const MJKDZ: Self = Self::new(6, 4, [0, 1, 2, 3]).with_rw(5).with_active_low_backlight(7);
    /// The ElectroFun LCDXIO PCF8574 backpack.
    pub const LCDXIO: Self = Self::new(4, 6, [0, 1, 2, 3]).with_rw(5);
    /// The PCF8574 of the Joy-IT RB-LCD20x4.
    pub const JOY_IT: Self = Self::new(4, 7, [0, 1, 2, 3]).with_rw(5);
    /// The MCP23008 of Adafruit's backpack.
    pub const ADAFRUIT_I2C: Self = Self::new(1, 2, [3, 4, 5, 6]).with_backlight(7);
    /// The 74HC595 of Adafruit's backpack.
    pub const ADAFRUIT_SPI: Self = Self::new(1, 2, [6, 5, 4, 3]).with_backlight(7);
    /// The WIDE.HK MCP23008 backpack.
    pub const WIDE_HK: Self = Self::new(4, 7, [0, 1, 2, 3]).with_rw(5).with_backlight(6);
    /// The MCP23008 of the JeeLabs LCD Plug.
    pub const JEELABS: Self = Self::new(4, 6, [0, 1, 2, 3]).with_backlight(7);
    /// The Elecfreaks MCP23008 backpack.
    pub const ELECFREAKS: Self = Self::new(7, 6, [5, 4, 3, 2]).with_backlight(1);
    /// The MLT Blue MCP23008 backpack.
    pub const MLT_BLUE: Self = Self::new(1, 3, [4, 5, 6, 7]).with_backlight(0);

    pub(super) const RGB_SHIELD: Self = Self::new(15, 13, [12, 11, 10, 9]).with_rw(14);

    /// The pins of RS, E, and D4 to D7.
    ///
    /// # Panics
    ///
    /// This and the other builders panic on a pin above 15.
    #[track_caller]
    pub const fn new(rs: u8, e: u8, [d4, d5, d6, d7]: [u8; 4]) -> Self {
        let data = [mask(d4), mask(d5), mask(d6), mask(d7)];
        Self {
            rs: mask(rs),
            rw: 0,
            e: mask(e),
            e2: 0,
            data,
            backlight: 0,
            backlight_when_low: false,
        }
    }

    /// The same map with R/W on `pin`.
    #[must_use]
    #[track_caller]
    pub const fn with_rw(self, pin: u8) -> Self {
        Self { rw: mask(pin), ..self }
    }

    /// The same map with a 40x4's second E on `pin`, in place of R/W or the backlight if either
    /// was there.
    #[must_use]
    #[track_caller]
    pub const fn with_e2(self, pin: u8) -> Self {
        let e2 = mask(pin);
        Self { e2, rw: self.rw & !e2, backlight: self.backlight & !e2, ..self }
    }

    /// The same map with a backlight that is on while `pin` is high.
    #[must_use]
    #[track_caller]
    pub const fn with_backlight(self, pin: u8) -> Self {
        Self { backlight: mask(pin), backlight_when_low: false, ..self }
    }

    /// The same map with a backlight that is on while `pin` is low.
    #[must_use]
    #[track_caller]
    pub const fn with_active_low_backlight(self, pin: u8) -> Self {
        Self { backlight: mask(pin), backlight_when_low: true, ..self }
    }

    pub(super) fn enables(&self) -> u16 {
        self.e | self.e2
    }

    pub(super) fn data_pins(&self) -> u16 {
        self.data.iter().fold(0, |pins, pin| pins | pin)
    }

    /// The module's lines, when the pins in `outputs` drive `port`. The rest float: the module
    /// pulls up all but E, and the backlight is off.
    pub(super) fn levels(&self, port: u16, outputs: u16) -> Levels {
        let (high, pulled) = (port & outputs, port | !outputs);
        let lighting = if self.backlight_when_low { !pulled } else { high };
        let [d4, d5, d6, d7] = self.data;
        0x0F | when(pulled & d4, 0x10)
            | when(pulled & d5, 0x20)
            | when(pulled & d6, 0x40)
            | when(pulled & d7, 0x80)
            | when(pulled & self.rs, RS)
            | when(pulled & self.rw, RW)
            | when(high & self.e, E)
            | when(high & self.e2, E2)
            | if self.backlight == 0 {
                BACKLIGHT
            } else {
                when(lighting & self.backlight, BACKLIGHT)
            }
    }

    /// The pins that the module pulls low, when its lines have `levels`.
    pub(super) fn pulled_low(&self, levels: Levels) -> u16 {
        let lines = self.data.iter().zip([0x10, 0x20, 0x40, 0x80]);
        lines.fold(0, |low, (&pin, line)| low | when(!levels & line, pin))
    }

    /// The pins that the module pulls up.
    pub(super) fn pulled_up(&self) -> u16 {
        self.data.iter().fold(self.rs | self.rw, |pins, pin| pins | pin)
    }
}

#[track_caller]
const fn mask(pin: u8) -> u16 {
    assert!(pin < 16, "an expander's pins are numbered 0 to 15");
    1 << pin
}

#[inline(always)]
fn when(any: u16, then: u16) -> u16 {
    if any == 0 { 0 } else { then }
}
