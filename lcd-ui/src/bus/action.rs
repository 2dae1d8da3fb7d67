//! What a driver asks of a bus, as a value that the I/O-free logic can return.

use super::{Bus, Chip, Register, Word};
use crate::Cost;

#[derive(Clone, Copy, Debug)]
#[repr(u8)]
pub(crate) enum Action {
    Reset,
    Backlight(bool),
    Write(Word),
    Read(Register, Chip),
}

impl Action {
    /// The most time that it takes on the bus, as a batch of its own.
    pub(crate) const fn worst_us(self, cost: Cost) -> u16 {
        if matches!(self, Self::Reset) { cost.reset_us() } else { cost.send_us(true, true) }
    }

    /// Returns the byte that was read, or 0.
    #[inline(always)]
    pub(crate) fn perform<B: Bus>(
        self,
        bus: &mut B,
        delay: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<u8, B::Error> {
        match self {
            Self::Reset => bus.reset(delay)?,
            Self::Backlight(on) => bus.set_backlight(on)?,
            Self::Write(word) => bus.write(word, delay)?,
            Self::Read(register, chip) => return bus.read(register, chip, delay),
        }
        Ok(0)
    }

    #[cfg(feature = "async")]
    pub(crate) async fn perform_async<B: super::AsyncBus>(
        self,
        bus: &mut B,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<u8, B::Error> {
        match self {
            Self::Reset => bus.reset(delay).await?,
            Self::Backlight(on) => bus.set_backlight(on).await?,
            Self::Write(word) => bus.write(word, delay).await?,
            Self::Read(register, chip) => return bus.read(register, chip, delay).await,
        }
        Ok(0)
    }
}
