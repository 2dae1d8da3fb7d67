//! The async loops of the I2C wirings.

use embedded_hal_async::delay::DelayNs;
use embedded_hal_async::i2c::I2c;

use super::{I2cBus, Protocol, absence};
use crate::bus::{AsyncBus, Word};

impl<I: I2c, P: Protocol> I2cBus<I, P> {
    /// See [`probe`](Self::probe).
    pub async fn probe_async(i2c: &mut I) -> Result<Option<u8>, I::Error> {
        let mut unanswered = Ok(None);
        for address in P::addresses() {
            let outcome = match P::IS_READABLE {
                true => i2c.read(address, &mut [0]).await,
                false => i2c.write(address, &[0]).await,
            };
            match outcome {
                Ok(()) => return Ok(Some(address)),
                Err(error) => unanswered = unanswered.and(absence(error)),
            }
        }
        unanswered
    }
}

impl<I: I2c, P: Protocol> AsyncBus for I2cBus<I, P> {
    async fn write(&mut self, word: Word, _: &mut impl DelayNs) -> Result<(), I::Error> {
        if self.is_full() || self.protocol.splits(word, &self.queue) {
            self.flush().await?;
        }
        self.protocol.encode(word, self.pace, &mut self.queue);
        Ok(())
    }

    async fn flush(&mut self) -> Result<(), I::Error> {
        if !self.queue.is_empty() {
            self.i2c.write(self.address, &self.queue).await?;
            self.queue.clear();
        }
        Ok(())
    }

    async fn reset(&mut self, _: &mut impl DelayNs) -> Result<(), I::Error> {
        self.queue.clear();
        self.protocol.forget();
        for setting in self.protocol.settings() {
            self.i2c.write(self.address, &setting).await?;
        }
        self.protocol.rest(&mut self.queue);
        Ok(())
    }

    async fn set_backlight(&mut self, on: bool) -> Result<(), I::Error> {
        self.flush().await?;
        if let Some(setting) = self.protocol.set_backlight(on) {
            self.i2c.write(self.address, &setting).await?;
        }
        self.protocol.rest(&mut self.queue);
        Ok(())
    }
}
