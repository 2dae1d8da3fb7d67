//! A 74HC595 on SPI.

use embedded_hal::spi::{ErrorKind, ErrorType, Operation};

use crate::board::Design;
use crate::clock::{Nanos, period};
use crate::executor::{block_on, yield_once};
use crate::{PinMap, Sim};

/// A blocking and async `SpiDevice`: a 74HC595 whose latch is the chip select. The last byte of a
/// transaction reaches its outputs when the transaction ends. Reads give 0.
///
/// An async transfer is pending once ahead of each byte and once ahead of the latch.
#[derive(Clone, Debug)]
pub struct Spi {
    sim: Sim,
    period: Nanos,
}

impl Sim {
    /// Puts the module behind a 74HC595, on a 4 MHz bus.
    pub fn spi(&self, map: PinMap) -> Spi {
        self.hardware().fit(Design::ShiftRegister(map));
        Spi { sim: self.clone(), period: period(4000) }
    }
}

impl Spi {
    /// The same bus at another speed.
    ///
    /// # Panics
    ///
    /// If `khz` is 0 or above 1,000,000.
    #[must_use]
    #[track_caller]
    pub fn with_clock_khz(self, khz: u32) -> Self {
        Self { period: period(khz), ..self }
    }

    async fn run(
        &self,
        operations: &mut [Operation<'_, u8>],
        yields: bool,
    ) -> Result<(), ErrorKind> {
        let mut select = ChipSelect { sim: &self.sim, shifted: None, finished: false };
        for operation in operations {
            let copy;
            let (sent, received): (&[u8], &mut [u8]) = match operation {
                Operation::Write(bytes) => (bytes, &mut []),
                Operation::Read(bytes) => (&[], bytes),
                Operation::Transfer(received, sent) => (sent, received),
                Operation::TransferInPlace(bytes) => {
                    copy = bytes.to_vec();
                    (&copy, bytes)
                }
                Operation::DelayNs(ns) => {
                    self.sim.hardware().advance(Nanos::from(*ns));
                    continue;
                }
            };
            received.fill(0);
            for index in 0..sent.len().max(received.len()) {
                if yields {
                    yield_once().await;
                }
                let mut hardware = self.sim.hardware();
                hardware.advance(8 * self.period);
                hardware.counters.spi_bytes += 1;
                if !hardware.count_byte() {
                    return Err(ErrorKind::Other);
                }
                select.shifted = Some(sent.get(index).copied().unwrap_or(0));
            }
        }
        if yields {
            yield_once().await;
        }
        select.finished = true;
        Ok(())
    }
}

/// Dropping it raises the chip select, which latches the shift register.
struct ChipSelect<'a> {
    sim: &'a Sim,
    shifted: Option<u8>,
    finished: bool,
}

impl Drop for ChipSelect<'_> {
    fn drop(&mut self) {
        let mut hardware = self.sim.hardware();
        if let Some(byte) = self.shifted {
            hardware.set_port(byte);
        }
        if !self.finished {
            hardware.connector.excuse_pulses();
        }
    }
}

impl ErrorType for Spi {
    type Error = ErrorKind;
}

impl embedded_hal::spi::SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), ErrorKind> {
        block_on(self.run(operations, false))
    }
}

impl embedded_hal_async::spi::SpiDevice for Spi {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), ErrorKind> {
        self.run(operations, true).await
    }
}
