//! What has been sent: the instruction log and the counters.

use std::fmt;
use std::ops::Sub;
use std::time::Duration;

use crate::Sim;

/// A command or a data byte that a controller ran.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LogEntry {
    /// When it was latched.
    pub time: Duration,
    /// 0, or 1 for the lower half of a 40x4.
    pub controller: u8,
    /// Whether RS was high.
    pub is_data: bool,
    /// The byte as the controller saw it: in 8-bit mode, unwired lines are 1s.
    pub byte: u8,
}

/// `cmd 0x80` or `data 0x41`.
impl fmt::Display for LogEntry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} 0x{:02X}", if self.is_data { "data" } else { "cmd" }, self.byte)
    }
}

/// Totals of traffic. Subtract an earlier value for the traffic since then.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counters {
    /// Commands and data bytes written. One that both halves of a 40x4 take counts twice.
    pub instructions: u64,
    /// The data bytes among the instructions.
    pub data_writes: u64,
    /// The Clear commands among the instructions.
    pub clears: u64,
    /// Bytes read, of status or data.
    pub reads: u64,
    /// E pulses, or bytes for the controller where it has I2C built in.
    pub pulses: u64,
    /// I2C transactions, from START to STOP.
    pub i2c_transactions: u64,
    /// I2C bytes other than addresses.
    pub i2c_bytes: u64,
    /// I2C clocks: 11 for a transaction, 9 for a byte and 10 for a repeated START.
    pub i2c_clocks: u64,
    /// Bytes on SPI.
    pub spi_bytes: u64,
    /// Simulated time: transfers and waits together.
    pub elapsed: Duration,
}

impl Sub for Counters {
    type Output = Self;

    fn sub(self, earlier: Self) -> Self {
        Self {
            instructions: self.instructions - earlier.instructions,
            data_writes: self.data_writes - earlier.data_writes,
            clears: self.clears - earlier.clears,
            reads: self.reads - earlier.reads,
            pulses: self.pulses - earlier.pulses,
            i2c_transactions: self.i2c_transactions - earlier.i2c_transactions,
            i2c_bytes: self.i2c_bytes - earlier.i2c_bytes,
            i2c_clocks: self.i2c_clocks - earlier.i2c_clocks,
            spi_bytes: self.spi_bytes - earlier.spi_bytes,
            elapsed: self.elapsed - earlier.elapsed,
        }
    }
}

impl Sim {
    /// The traffic so far.
    pub fn counters(&self) -> Counters {
        let elapsed = self.now();
        Counters { elapsed, ..self.hardware().counters }
    }

    /// The instructions run so far, oldest first. A long run keeps the latest 500,000 or more.
    pub fn log(&self) -> Vec<LogEntry> {
        self.hardware().log.clone()
    }

    /// The instructions run so far, which are then forgotten.
    pub fn take_log(&self) -> Vec<LogEntry> {
        std::mem::take(&mut self.hardware().log)
    }
}
