//! An I2C bus with displays on it.

use std::mem::discriminant;
use std::rc::Rc;
use std::time::Duration;

use embedded_hal::i2c::{ErrorKind, ErrorType, NoAcknowledgeSource, Operation};

use crate::board::Design;
use crate::clock::{Nanos, period};
use crate::executor::{block_on, yield_once};
use crate::{Board, Sim};

/// A blocking and async I2C master. Transfers take simulated time, and a board acts on each byte
/// at its acknowledge bit.
///
/// An async transfer is pending once ahead of each byte. If it is dropped, it ends with a STOP,
/// which on some [hosts](crate::Host) comes some bytes later.
#[derive(Clone, Debug)]
pub struct I2c {
    /// Never empty. Traffic that no display answers is counted on the first.
    displays: Vec<(u8, Sim)>,
    period: Nanos,
}

/// A step of a recorded I2C transfer from the master.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum I2cEvent {
    /// A START and a 7-bit address, for writing.
    Start(u8),
    /// A byte.
    Write(u8),
    /// A STOP.
    Stop,
}

impl Sim {
    /// Puts the module on `board`, at a 7-bit address of a new 100 kHz bus.
    ///
    /// # Panics
    ///
    /// If the address is above 0x7F.
    #[track_caller]
    pub fn i2c(&self, board: Board, address: u8) -> I2c {
        I2c { displays: Vec::new(), period: period(100) }.with_display(self, board, address)
    }
}

impl I2c {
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

    /// The same bus with a further display, which from now on shares the first one's clock.
    ///
    /// # Panics
    ///
    /// If the address is taken, or above 0x7F.
    #[must_use]
    #[track_caller]
    pub fn with_display(mut self, sim: &Sim, board: Board, address: u8) -> Self {
        assert!(address < 0x80, "0x{address:02X} is not a 7-bit address: halve it");
        assert!(self.find(address).is_none(), "two displays at address 0x{address:02X}");
        if let Some((_, first)) = self.displays.first() {
            first.advance_to(sim.now());
            let clock = Rc::clone(&first.hardware().clock);
            sim.hardware().clock = clock;
        }
        sim.hardware().fit(Design::I2c(board));
        self.displays.push((address, sim.clone()));
        self
    }

    /// Plays a recorded trace, in order. Each time is that of the step's last clock.
    ///
    /// Where only whole transactions were recorded, use [`Sim::advance_to`] and `write`.
    ///
    /// # Errors
    ///
    /// At the first address or byte that is not acknowledged.
    pub fn replay(
        &mut self,
        trace: impl IntoIterator<Item = (Duration, I2cEvent)>,
    ) -> Result<(), ErrorKind> {
        let mut open = None;
        for (time, event) in trace {
            self.displays[0].1.advance_to(time);
            match event {
                I2cEvent::Start(address) => {
                    open = None;
                    open.insert(Transaction::new(self, address, false)).start(false)?;
                }
                I2cEvent::Write(byte) => open.as_mut().ok_or(ErrorKind::Bus)?.write(byte)?,
                I2cEvent::Stop => {
                    if let Some(transaction) = open.take() {
                        transaction.finish();
                    }
                }
            }
        }
        Ok(())
    }

    fn find(&self, address: u8) -> Option<&Sim> {
        self.displays.iter().find(|(at, _)| *at == address).map(|(_, sim)| sim)
    }

    async fn transfer(
        &self,
        address: u8,
        operations: &mut [Operation<'_>],
        yields: bool,
    ) -> Result<(), ErrorKind> {
        if yields {
            yield_once().await;
        }
        let host = self.displays[0].1.hardware().host;
        let allowed = usize::from(host.refuses_empty)..=host.longest_transfer.unwrap_or(usize::MAX);
        if !operations.iter().all(|operation| allowed.contains(&length(operation))) {
            return Err(ErrorKind::Other);
        }
        let outcome = self.exchange(address, operations, yields, host.fifo).await;
        outcome.map_err(|error| if host.absence_is_other { ErrorKind::Other } else { error })
    }

    async fn exchange(
        &self,
        address: u8,
        operations: &mut [Operation<'_>],
        yields: bool,
        fifo: usize,
    ) -> Result<(), ErrorKind> {
        if operations.is_empty() {
            return Ok(());
        }
        let mut transaction = Transaction::new(self, address, true);
        // Operations in one direction run on with no START between them.
        for run in operations.chunk_by_mut(|a, b| discriminant(a) == discriminant(b)) {
            transaction.start(matches!(run[0], Operation::Read(_)))?;
            for operation in run {
                for index in 0..length(operation) {
                    if yields {
                        if let Operation::Write(bytes) = operation {
                            transaction.queued.extend(bytes[index..].iter().take(fifo));
                        }
                        yield_once().await;
                        transaction.queued.clear();
                    }
                    match operation {
                        Operation::Read(bytes) => bytes[index] = transaction.read()?,
                        Operation::Write(bytes) => transaction.write(bytes[index])?,
                    }
                }
            }
        }
        transaction.finish();
        Ok(())
    }
}

fn length(operation: &Operation) -> usize {
    match operation {
        Operation::Read(bytes) => bytes.len(),
        Operation::Write(bytes) => bytes.len(),
    }
}

/// A transaction under way. Dropping it sends the STOP.
struct Transaction<'a> {
    sim: &'a Sim,
    is_present: bool,
    address: u8,
    period: Nanos,
    /// A replayed one does not move the clock.
    takes_time: bool,
    finished: bool,
    /// What the peripheral sends by itself if the transfer is dropped.
    queued: Vec<u8>,
}

const DATA_NACK: ErrorKind = ErrorKind::NoAcknowledge(NoAcknowledgeSource::Data);

impl<'a> Transaction<'a> {
    fn new(bus: &'a I2c, address: u8, takes_time: bool) -> Self {
        let found = bus.find(address);
        let sim = found.unwrap_or(&bus.displays[0].1);
        sim.hardware().counters.i2c_transactions += 1;
        if found.is_none() {
            sim.hardware().unanswered = Some(address);
        }
        Self {
            sim,
            is_present: found.is_some(),
            address,
            period: bus.period,
            takes_time,
            finished: false,
            queued: Vec::new(),
        }
    }

    fn clock(&self, clocks: u8) {
        let mut hardware = self.sim.hardware();
        hardware.counters.i2c_clocks += clocks as u64;
        if self.takes_time {
            hardware.advance(clocks as Nanos * self.period);
        }
    }

    fn start(&mut self, read: bool) -> Result<(), ErrorKind> {
        self.clock(10);
        let acknowledged = self.is_present && self.sim.hardware().i2c_select(read);
        self.sim.hardware().trace_i2c(
            self.period,
            true,
            self.address << 1 | u8::from(read),
            acknowledged,
        );
        acknowledged.then_some(()).ok_or(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address))
    }

    fn write(&mut self, byte: u8) -> Result<(), ErrorKind> {
        self.clock(9);
        let mut hardware = self.sim.hardware();
        hardware.counters.i2c_bytes += 1;
        let acknowledged = hardware.i2c_write(byte);
        hardware.trace_i2c(self.period, false, byte, acknowledged);
        if acknowledged { Ok(()) } else { Err(DATA_NACK) }
    }

    fn read(&mut self) -> Result<u8, ErrorKind> {
        let byte = self.sim.hardware().i2c_read();
        self.clock(9);
        self.sim.hardware().counters.i2c_bytes += 1;
        self.sim.hardware().trace_i2c(self.period, false, byte.unwrap_or(0xFF), false);
        byte.ok_or(DATA_NACK)
    }

    fn finish(mut self) {
        self.finished = true;
    }
}

impl Drop for Transaction<'_> {
    fn drop(&mut self) {
        let _ = std::mem::take(&mut self.queued).into_iter().try_for_each(|byte| self.write(byte));
        self.clock(1);
        self.sim.hardware().trace_stop(self.period);
        if !self.finished && self.is_present {
            self.sim.hardware().connector.excuse_pulses();
        }
    }
}

impl ErrorType for I2c {
    type Error = ErrorKind;
}

impl embedded_hal::i2c::I2c for I2c {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        block_on(self.transfer(address, operations, false))
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        self.transfer(address, operations, true).await
    }
}
