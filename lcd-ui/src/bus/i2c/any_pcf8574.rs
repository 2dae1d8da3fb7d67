//! A PCF8574 backpack whose address is looked for.

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorType, I2c};

use super::Protocol;
use super::expander::Pcf;
use crate::Timing;
use crate::bus::{Bus, Pcf8574, Profile, Wiring, Word};

/// The addresses of a PCF8574 and of a PCF8574A with no jumper closed.
const AS_SOLD: [u8; 2] = [0x27, 0x3F];

/// A backpack at any address, from [`Pcf8574::at_any_address`].
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct AnyPcf8574<I> {
    bus: Pcf8574<I>,
    has_answered: bool,
}

impl<I> Pcf8574<I> {
    /// The same backpack, which the driver looks for whenever it starts, heals or scrubs the display.
    ///
    /// It tries the given address, then 0x27 and 0x3F, and then the other addresses that a
    /// backpack can have. The first device that answers is taken for the display. So do not use
    /// this if the bus has another device at 0x20 to 0x27 or 0x38 to 0x3F. A budget does not count
    /// these tries.
    pub const fn at_any_address(self) -> AnyPcf8574<I> {
        AnyPcf8574 { bus: self, has_answered: false }
    }
}

impl<I> AnyPcf8574<I> {
    /// Gives the I2C peripheral back.
    pub fn release(self) -> I {
        self.bus.release()
    }

    fn settle_at(&mut self, address: u8) {
        (self.bus.address, self.has_answered) = (address, true);
        self.bus.queue.clear();
    }

    /// While a display that has answered is unplugged, a sensor at 0x38 must not take its place.
    fn candidates(&self) -> impl Iterator<Item = u8> + use<I> {
        let (last, has_answered) = (self.bus.address, self.has_answered);
        let rare = Pcf::addresses().filter(move |other| !has_answered && !AS_SOLD.contains(other));
        [last].into_iter().chain(AS_SOLD.into_iter().chain(rare).filter(move |&one| one != last))
    }
}

impl<I: ErrorType> Wiring for AnyPcf8574<I> {
    type Error = I::Error;

    #[inline(always)]
    fn profile(&self, timing: Timing) -> Profile {
        self.bus.profile(timing)
    }
}

impl<I: I2c> Bus for AnyPcf8574<I> {
    #[inline(always)]
    fn write(&mut self, word: Word, delay: &mut impl DelayNs) -> Result<(), I::Error> {
        self.bus.write(word, delay)
    }

    fn flush(&mut self) -> Result<(), I::Error> {
        self.bus.flush()
    }

    // The first byte that the display needs does the asking.
    fn reset(&mut self, delay: &mut impl DelayNs) -> Result<(), I::Error> {
        self.bus.reset(delay)?;
        let mut outcome = Ok(());
        for address in self.candidates() {
            outcome = self.bus.i2c.write(address, &self.bus.queue);
            if outcome.is_ok() {
                self.settle_at(address);
                break;
            }
        }
        outcome
    }

    fn set_backlight(&mut self, on: bool) -> Result<(), I::Error> {
        self.bus.set_backlight(on)
    }
}

#[cfg(feature = "async")]
mod asynchronous {
    use embedded_hal_async::delay::DelayNs;
    use embedded_hal_async::i2c::I2c;

    use super::AnyPcf8574;
    use crate::bus::{AsyncBus, Word};

    impl<I: I2c> AsyncBus for AnyPcf8574<I> {
        async fn write(&mut self, word: Word, delay: &mut impl DelayNs) -> Result<(), I::Error> {
            self.bus.write(word, delay).await
        }

        async fn flush(&mut self) -> Result<(), I::Error> {
            self.bus.flush().await
        }

        // This asks with a read. Straight after a write that has failed, embassy-rp 0.10 can take
        // that write's stop for the next one's, and report a success with nobody there.
        async fn reset(&mut self, delay: &mut impl DelayNs) -> Result<(), I::Error> {
            for address in self.candidates() {
                if self.bus.i2c.read(address, &mut [0]).await.is_ok() {
                    self.settle_at(address);
                    break;
                }
            }
            self.bus.reset(delay).await
        }

        async fn set_backlight(&mut self, on: bool) -> Result<(), I::Error> {
            self.bus.set_backlight(on).await
        }
    }
}
