//! Buses that stand for others, so that the pages' code is linked once for each kind of test.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;

use crate::Timing;
use crate::bus::{Bus, Chip, Mcp23008, Pcf8574, Profile, Register, Wiring, Word};

/// The caller's bus.
pub(super) struct Lent<'a, B>(pub(super) &'a mut B);

impl<B: Wiring> Wiring for Lent<'_, B> {
    type Error = B::Error;

    fn profile(&self, timing: Timing) -> Profile {
        self.0.profile(timing)
    }
}

impl<B: Bus> Bus for Lent<'_, B> {
    fn write(&mut self, word: Word, delay: &mut impl DelayNs) -> Result<(), B::Error> {
        self.0.write(word, delay)
    }

    fn flush(&mut self) -> Result<(), B::Error> {
        self.0.flush()
    }

    fn reset(&mut self, delay: &mut impl DelayNs) -> Result<(), B::Error> {
        self.0.reset(delay)
    }

    fn set_backlight(&mut self, on: bool) -> Result<(), B::Error> {
        self.0.set_backlight(on)
    }

    fn read(
        &mut self,
        register: Register,
        chip: Chip,
        delay: &mut impl DelayNs,
    ) -> Result<u8, B::Error> {
        self.0.read(register, chip, delay)
    }
}

/// Either kind of backpack.
pub(super) enum Expander<I> {
    Pcf(Pcf8574<I>),
    Mcp(Mcp23008<I>),
}

macro_rules! either {
    ($expander:ident.$($call:tt)+) => {
        match $expander {
            Expander::Pcf(bus) => bus.$($call)+,
            Expander::Mcp(bus) => bus.$($call)+,
        }
    };
}

impl<I: I2c> Wiring for Expander<I> {
    type Error = I::Error;

    fn profile(&self, timing: Timing) -> Profile {
        either!(self.profile(timing))
    }
}

impl<I: I2c> Bus for Expander<I> {
    fn write(&mut self, word: Word, delay: &mut impl DelayNs) -> Result<(), I::Error> {
        either!(self.write(word, delay))
    }

    fn flush(&mut self) -> Result<(), I::Error> {
        either!(self.flush())
    }

    fn reset(&mut self, delay: &mut impl DelayNs) -> Result<(), I::Error> {
        either!(self.reset(delay))
    }

    fn set_backlight(&mut self, on: bool) -> Result<(), I::Error> {
        either!(self.set_backlight(on))
    }
}
