//! The wirings between a microcontroller and a display, and the traits for adding your own.

mod action;
mod gpio;
mod hc595;
mod i2c;
mod pin_map;
mod port;
mod word;

use embedded_hal::delay::DelayNs;

pub(crate) use action::Action;
pub use gpio::{Gpio, GpioPins, NoPin};
pub use hc595::Hc595;
pub use i2c::I2cBus;
pub use i2c::any_pcf8574::AnyPcf8574;
pub use i2c::expander::{Mcp23008, Pcf8574};
pub use i2c::native::{Aip31068, St7032};
pub use i2c::shield::{Color, RgbShield, ShieldButtons};
pub use i2c::us2066::Us2066;
pub use pin_map::{Line, PinMap};
pub use word::{Chip, Register, Word};

use crate::{Controller, Cost, Error, Geometry, Timing};

/// What blocking and async buses have in common.
pub trait Wiring {
    /// What a transfer can fail with.
    type Error;

    /// What the bus can do and what that costs, when instructions take `timing`. The default is
    /// four data lines that only write.
    fn profile(&self, timing: Timing) -> Profile {
        let _ = timing;
        Profile::new(Cost::GPIO)
    }
}

/// A blocking bus. Only [`write`](Bus::write) is required.
///
/// ```
/// use core::convert::Infallible;
/// use embedded_hal::delay::DelayNs;
/// use lcd_ui::bus::{Bus, Register, Wiring, Word};
///
/// /// A port that is written whole: D4 to D7 on bits 0 to 3, RS on bit 4 and E on bit 5.
/// struct Port<F>(F);
///
/// impl<F> Wiring for Port<F> {
///     type Error = Infallible;
/// }
///
/// impl<F: FnMut(u8)> Bus for Port<F> {
///     fn write(&mut self, word: Word, delay: &mut impl DelayNs) -> Result<(), Infallible> {
///         let rs = u8::from(word.register() == Register::Data) << 4;
///         for nibble in word.nibbles() {
///             for enable in [0, 1 << 5, 0] {
///                 self.0(nibble | rs | enable);
///                 delay.delay_ns(450);
///             }
///         }
///         Ok(())
///     }
/// }
///
/// # struct NoDelay;
/// # impl DelayNs for NoDelay { fn delay_ns(&mut self, _: u32) {} }
/// let mut levels = Vec::new();
/// let port = Port(|level| levels.push(level));
/// lcd_ui::raw::RawLcd::new(port, NoDelay, lcd_ui::Module::AC_204A.geometry()).write(b"A")?;
/// assert_eq!(levels, [0x14, 0x34, 0x14, 0x11, 0x31, 0x11]);
/// # Ok::<(), lcd_ui::Error<Infallible>>(())
/// ```
pub trait Bus: Wiring {
    /// Sends a word, or queues it until [`flush`](Bus::flush).
    ///
    /// `delay` is for the shape of the E pulse. The driver waits for the controller, unless the
    /// bus's [`Cost`] says that it covers the wait itself.
    fn write(&mut self, word: Word, delay: &mut impl DelayNs) -> Result<(), Self::Error>;

    /// Sends a word. A bus that queues nothing and is not polled may go on to send all of `more` to
    /// the same register, with a wait of `us` before each byte.
    #[doc(hidden)]
    #[inline(always)]
    fn write_run(
        &mut self,
        word: Word,
        more: impl Iterator<Item = u8>,
        us: u16,
        delay: &mut impl DelayNs,
    ) -> Result<(), Self::Error> {
        let _ = (more, us);
        self.write(word, delay)
    }

    /// Sends whatever is queued.
    fn flush(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Drops whatever is queued and brings the lines to rest, with E low. It is called at
    /// start-up and at each recovery.
    fn reset(&mut self, delay: &mut impl DelayNs) -> Result<(), Self::Error> {
        let _ = delay;
        Ok(())
    }

    /// Switches the backlight.
    fn set_backlight(&mut self, on: bool) -> Result<(), Self::Error> {
        let _ = on;
        Ok(())
    }

    /// Reads a register. It is called only if the [`Profile`] says that the bus reads.
    fn read(
        &mut self,
        register: Register,
        chip: Chip,
        delay: &mut impl DelayNs,
    ) -> Result<u8, Self::Error> {
        let _ = (register, chip, delay);
        Ok(0)
    }
}

/// An async bus: [`Bus`], method for method. Any of its futures may be dropped unfinished, and
/// [`reset`](AsyncBus::reset) is then the next call.
#[cfg(feature = "async")]
#[allow(async_fn_in_trait)]
pub trait AsyncBus: Wiring {
    /// See [`Bus::write`].
    async fn write(
        &mut self,
        word: Word,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Self::Error>;

    /// See [`Bus::flush`].
    async fn flush(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    /// See [`Bus::reset`].
    async fn reset(
        &mut self,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Self::Error> {
        let _ = delay;
        Ok(())
    }

    /// See [`Bus::set_backlight`].
    async fn set_backlight(&mut self, on: bool) -> Result<(), Self::Error> {
        let _ = on;
        Ok(())
    }

    /// See [`Bus::read`].
    async fn read(
        &mut self,
        register: Register,
        chip: Chip,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<u8, Self::Error> {
        let _ = (register, chip, delay);
        Ok(0)
    }
}

/// What a bus can do, and what that costs.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Profile {
    pub(crate) cost: Cost,
    pub(crate) eight_bit: bool,
    pub(crate) reads: bool,
    pub(crate) second_enable: bool,
    pub(crate) controller: Controller,
}

impl Profile {
    /// Four data lines to an HD44780, which only write.
    pub const fn new(cost: Cost) -> Self {
        Self {
            cost,
            eight_bit: false,
            reads: false,
            second_enable: false,
            controller: Controller::HD44780,
        }
    }

    /// Whether each word goes whole, and not as two nibbles.
    #[must_use]
    pub const fn with_eight_bits(self, eight_bit: bool) -> Self {
        Self { eight_bit, ..self }
    }

    /// Whether the bus reads, at no more cost than it writes. The driver then polls the busy flag
    /// in place of waiting, and checks RAM before it repairs it.
    #[must_use]
    pub const fn with_reads(self, reads: bool) -> Self {
        Self { reads, ..self }
    }

    /// Whether the bus has the second E line that a 40x4 needs.
    #[must_use]
    pub const fn with_second_enable(self, second_enable: bool) -> Self {
        Self { second_enable, ..self }
    }

    /// The controller that is built into this bus's modules.
    #[must_use]
    pub const fn with_controller(self, controller: Controller) -> Self {
        Self { controller, ..self }
    }

    /// What the bus costs.
    pub const fn cost(self) -> Cost {
        self.cost
    }

    #[inline(always)]
    pub(crate) const fn drives<E>(self, geometry: Geometry) -> Result<(), Error<E>> {
        let reaches_all = self.second_enable || geometry.controllers() == 1;
        if reaches_all { Ok(()) } else { Err(Error::NoSecondEnable) }
    }
}
