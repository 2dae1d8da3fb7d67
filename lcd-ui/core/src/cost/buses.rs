//! What the built-in buses cost.

use super::Cost;
use crate::Timing;

/// The speed of an I2C bus, worked out ahead so that no driver divides at run time.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Pace {
    /// The least time of a byte, which is what may count toward a wait.
    least_us: u8,
    /// The most time of a byte, with its share of the transaction that a full queue opens.
    byte_us: u16,
    /// The most time that opening and closing a transaction takes.
    open_us: u16,
    /// A queue is sent once it holds this many bytes.
    full: u8,
}

impl Pace {
    /// The most that [`full`](Self::full) is.
    pub const FULL: usize = 32;
    /// A wait that takes more idle bytes than this is left to the delay.
    pub const MOST_IDLE: u8 = 8;

    /// A bus at `khz`, whose transactions each begin with `header` bytes. An unknown clock is
    /// taken to be as fast as 400 kHz and as slow as 100 kHz.
    #[inline(always)]
    pub const fn new(khz: Option<u16>, header: u8) -> Self {
        let (slow, fast) = match khz {
            None => (100, 400),
            Some(0) => (1, 1),
            Some(khz) => (khz as u32, khz as u32),
        };
        // A byte is 9 clocks. START, the address and STOP are 11.
        let open = 11 + 9 * header as u32;
        let payload = (Self::FULL as u32).saturating_sub(header as u32);
        let least_us = 9000 / fast;
        Self {
            least_us: if least_us > 255 { 255 } else { least_us as u8 },
            byte_us: (9000 * payload + 1000 * open).div_ceil(slow * payload) as u16,
            open_us: (1000 * open).div_ceil(slow) as u16,
            full: Self::FULL as u8,
        }
    }

    /// A queue is sent once it holds this many bytes.
    #[inline(always)]
    pub const fn full(self) -> u8 {
        self.full
    }

    /// The same bus with shorter transactions, of which each byte then bears a larger share.
    #[must_use]
    #[inline(always)]
    pub const fn with_full(self, full: u8, header: u8) -> Self {
        if full >= self.full {
            return self;
        }
        let payload = if full > header { full - header } else { 1 };
        let byte_us = self.byte_us.saturating_add(self.open_us.div_ceil(payload as u16));
        Self { byte_us, full, ..self }
    }

    /// The most time that so many more transactions take, each with one byte.
    pub const fn transactions_us(self, count: u16) -> u16 {
        self.open_us.saturating_add(self.byte_us).saturating_mul(count)
    }

    /// The idle bytes that keep `us` between two E pulses, or one more than `MOST_IDLE`.
    /// The byte that raises E counts toward the wait.
    #[inline]
    pub const fn idle_bytes(self, mut us: u16) -> u8 {
        let mut idle = 0;
        while us > self.least_us as u16 && idle <= Self::MOST_IDLE {
            us -= self.least_us as u16;
            idle += 1;
        }
        idle
    }

    /// A port expander: four bytes and the idle ones. RS is set in an idle byte if there is one.
    #[inline(always)]
    pub const fn expander(self, timing: Timing) -> Cost {
        let (mut idle, mut covered_us) = (self.idle_bytes(timing.short_us()), timing.short_us());
        if idle > Self::MOST_IDLE {
            (idle, covered_us) = (0, 0);
        }
        let switch_us = if idle == 0 { self.byte_us } else { 0 };
        let mut word_us = self.byte_us.saturating_mul(4);
        while idle > 0 {
            word_us = word_us.saturating_add(self.byte_us);
            idle -= 1;
        }
        Cost::new(word_us)
            .with_switch_us(switch_us)
            .with_batch_us(self.open_us)
            .with_covered_us(covered_us)
    }

    /// An expander whose reset writes so many registers, each in a transaction, and then its port.
    pub const fn configured_expander(self, timing: Timing, registers: u16) -> Cost {
        let each_us = self.open_us.saturating_add(self.byte_us);
        self.expander(timing).with_reset_us(each_us.saturating_mul(registers.saturating_add(1)))
    }

    /// A controller with I2C built in. It has no idle byte, so where one byte is too quick each
    /// word takes a transaction: an address, a control byte and itself.
    pub const fn native(self, timing: Timing) -> Cost {
        let short_us = timing.short_us();
        match self.idle_bytes(short_us) {
            0 => Cost::new(self.byte_us)
                .with_switch_us(self.open_us)
                .with_batch_us(self.open_us)
                .with_covered_us(short_us),
            idle => Cost::new(self.open_us.saturating_add(self.byte_us))
                .with_covered_us(if idle < 3 { short_us } else { 0 }),
        }
    }
}

impl Cost {
    /// Plain pins: two E cycles of 1.2 µs, and the set-up time of RS.
    pub const GPIO: Self = Self::new(3);

    /// A PCF8574 on an I2C bus at `khz`.
    pub const fn pcf8574(khz: u16, timing: Timing) -> Self {
        Pace::new(Some(khz), 0).expander(timing)
    }

    /// An MCP23008 on an I2C bus at `khz`.
    pub const fn mcp23008(khz: u16, timing: Timing) -> Self {
        Pace::new(Some(khz), 1).configured_expander(timing, Self::MCP23008_REGISTERS)
    }

    /// The RGB shield's MCP23017 on an I2C bus at `khz`.
    pub const fn mcp23017(khz: u16, timing: Timing) -> Self {
        Pace::new(Some(khz), 1).configured_expander(timing, Self::MCP23017_REGISTERS)
    }

    /// An AiP31068 on an I2C bus at `khz`.
    pub const fn aip31068(khz: u16, timing: Timing) -> Self {
        Pace::new(Some(khz), 1).native(timing)
    }

    /// An ST7032 on an I2C bus at `khz`.
    pub const fn st7032(khz: u16, timing: Timing) -> Self {
        Self::aip31068(khz, timing)
    }

    /// A 74HC595 on an SPI bus at `khz`.
    pub const fn hc595(khz: u16) -> Self {
        // Eight clocks, and a microsecond for the latch and the shape of the E pulse.
        let byte_us = 8000u16.div_ceil(if khz == 0 { 1 } else { khz }) + 1;
        Self::new(4 * byte_us).with_switch_us(byte_us)
    }
}

#[doc(hidden)]
impl Cost {
    pub const MCP23008_REGISTERS: u16 = 3;
    pub const MCP23017_REGISTERS: u16 = 8;
    /// What an SPI bus of unstated speed is budgeted at.
    pub const SPI_KHZ: u16 = 1000;

    /// Every name that `named` knows.
    pub const NAMES: &'static [&'static str] =
        &["gpio", "pcf8574", "mcp23008", "mcp23017", "hc595", "st7032", "aip31068"];

    /// The cost of a bus as a `budget` line names it, at `khz` where it has a clock.
    pub fn named(name: &str, khz: Option<u16>) -> Option<Self> {
        let i2c = match name {
            "gpio" => return Some(Self::GPIO),
            "hc595" => return Some(Self::hc595(khz.unwrap_or(Self::SPI_KHZ))),
            "pcf8574" => Self::pcf8574,
            "mcp23008" => Self::mcp23008,
            "mcp23017" => Self::mcp23017,
            "st7032" => Self::st7032,
            "aip31068" => Self::aip31068,
            _ => return None,
        };
        Some(i2c(khz.unwrap_or(100), Timing::DEFAULT))
    }
}
