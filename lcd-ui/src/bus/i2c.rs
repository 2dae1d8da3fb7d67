//! The loops that all I2C wirings share. Each submodule encodes for one kind of chip.

pub(super) mod any_pcf8574;
#[cfg(feature = "async")]
mod asynchronous;
pub(super) mod expander;
pub(super) mod native;
pub(super) mod shield;
pub(super) mod us2066;

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{Error, ErrorKind, ErrorType, I2c};
use lcd_ui_core::Pace;

use super::port::LONGEST_WORD;
use super::{Bus, Profile, Wiring, Word};
use crate::Timing;

type Queue = super::port::Queue<{ Pace::FULL - 1 + LONGEST_WORD }>;

/// A register's address and its new value.
type Setting = [u8; 2];

/// What the bytes to one kind of chip are.
pub trait Protocol {
    /// The bytes that begin each transaction.
    const HEADER: u8;
    /// Whether the chip answers a read.
    const IS_READABLE: bool = true;
    /// The addresses that such a chip can have, the likeliest first.
    fn addresses() -> impl Iterator<Item = u8>;
    fn profile(&self, pace: Pace, timing: Timing) -> Profile;
    fn encode(&mut self, word: Word, pace: Pace, queue: &mut Queue);

    /// Whether `word` must open a transaction.
    fn splits(&self, _: Word, _: &Queue) -> bool {
        false
    }

    /// Forgets what it has followed of the chip's state.
    fn forget(&mut self) {}

    /// What makes the chip ready, whatever state it is in.
    fn settings(&self) -> impl IntoIterator<Item = Setting, IntoIter: Send> {
        []
    }

    /// Queues the state of rest.
    fn rest(&mut self, _: &mut Queue) {}

    /// Takes the backlight's state for `rest` to send, and returns what else that needs.
    fn set_backlight(&mut self, _on: bool) -> Option<Setting> {
        None
    }
}

/// A display on I2C. It is made as a [`Pcf8574`](super::Pcf8574), an
/// [`Mcp23008`](super::Mcp23008), an [`RgbShield`](super::RgbShield), an
/// [`Aip31068`](super::Aip31068), an [`St7032`](super::St7032) or a [`Us2066`](super::Us2066).
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(C)]
pub struct I2cBus<I, P> {
    i2c: I,
    address: u8,
    pace: Pace,
    protocol: P,
    queue: Queue,
}

impl<I, P: Protocol> I2cBus<I, P> {
    #[inline(always)]
    const fn with_protocol(i2c: I, address: u8, protocol: P) -> Self {
        let pace = const { Pace::new(None, P::HEADER) };
        Self { i2c, address, pace, protocol, queue: Queue::new() }
    }

    /// States the clock that the I2C peripheral has been set to.
    ///
    /// Without this, waits are kept as if it ran at 400 kHz and budgets are counted as if it ran
    /// at 100 kHz. That is safe at both and in between, and up to three times slower.
    #[must_use]
    #[inline(always)]
    pub const fn with_clock_khz(mut self, khz: u16) -> Self {
        self.pace = Pace::new(Some(khz), P::HEADER).with_full(self.pace.full(), P::HEADER);
        self
    }

    /// States the most bytes that the HAL takes in one write, such as 32. Without this a write has
    /// up to 44. Less than 14 counts as 14.
    #[must_use]
    #[inline(always)]
    pub const fn with_longest_write(mut self, bytes: u8) -> Self {
        self.pace = self.pace.with_full(bytes.saturating_sub(LONGEST_WORD as u8 - 1), P::HEADER);
        self
    }

    /// Gives the I2C peripheral back.
    pub fn release(self) -> I {
        self.i2c
    }

    #[inline(always)]
    fn is_full(&self) -> bool {
        self.queue.len() >= self.pace.full().into()
    }
}

impl<I: I2c, P: Protocol> I2cBus<I, P> {
    /// Finds the first address that such a chip can have and that answers.
    ///
    /// It reads one byte from an expander, and sends a lone control byte to a controller that has
    /// I2C built in. Neither changes the display. Another kind of device in the same range answers
    /// too. It fails only if nothing answers and the bus itself seems to be at fault.
    pub fn probe(i2c: &mut I) -> Result<Option<u8>, I::Error> {
        let mut unanswered = Ok(None);
        for address in P::addresses() {
            // Many HALs refuse a transfer of no bytes, or hang on it.
            let outcome =
                if P::IS_READABLE { i2c.read(address, &mut [0]) } else { i2c.write(address, &[0]) };
            match outcome {
                Ok(()) => return Ok(Some(address)),
                Err(error) => unanswered = unanswered.and(absence(error)),
            }
        }
        unanswered
    }
}

/// What a failed probe means. On a Raspberry Pi, absence is `EREMOTEIO`, which becomes `Other`.
fn absence<E: Error>(error: E) -> Result<Option<u8>, E> {
    match error.kind() {
        ErrorKind::NoAcknowledge(_) | ErrorKind::Other => Ok(None),
        _ => Err(error),
    }
}

impl<I: ErrorType, P: Protocol> Wiring for I2cBus<I, P> {
    type Error = I::Error;

    #[inline(always)]
    fn profile(&self, timing: Timing) -> Profile {
        self.protocol.profile(self.pace, timing)
    }
}

impl<I: I2c, P: Protocol> Bus for I2cBus<I, P> {
    #[inline(always)]
    fn write(&mut self, word: Word, _: &mut impl DelayNs) -> Result<(), I::Error> {
        if self.is_full() || self.protocol.splits(word, &self.queue) {
            self.flush()?;
        }
        self.protocol.encode(word, self.pace, &mut self.queue);
        Ok(())
    }

    #[inline(never)]
    fn flush(&mut self) -> Result<(), I::Error> {
        if !self.queue.is_empty() {
            self.i2c.write(self.address, &self.queue)?;
            self.queue.clear();
        }
        Ok(())
    }

    #[inline(always)]
    fn reset(&mut self, _: &mut impl DelayNs) -> Result<(), I::Error> {
        self.queue.clear();
        self.protocol.forget();
        for setting in self.protocol.settings() {
            self.i2c.write(self.address, &setting)?;
        }
        self.protocol.rest(&mut self.queue);
        Ok(())
    }

    #[inline(always)]
    fn set_backlight(&mut self, on: bool) -> Result<(), I::Error> {
        self.flush()?;
        if let Some(setting) = self.protocol.set_backlight(on) {
            self.i2c.write(self.address, &setting)?;
        }
        self.protocol.rest(&mut self.queue);
        Ok(())
    }
}
