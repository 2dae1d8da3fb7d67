//! What an image did, as its emulator saw it.

/// The Uno's clock.
pub(crate) const CYCLES_PER_MS: u64 = 16_000;

#[derive(Debug, PartialEq)]
pub(crate) enum Event {
    /// An output has changed. Pins have the Uno's numbers.
    Pin { number: u8, high: bool },
    /// A whole I2C write, which the emulator ended at `end_ns`.
    I2c { address: u8, bytes: Vec<u8>, end_ns: u64 },
    /// A byte is written to the EEPROM, which takes the emulator no time.
    Eeprom,
}

#[derive(Debug, Default)]
pub(crate) struct Trace {
    /// Each event, after the time in nanoseconds at which it began.
    pub(crate) events: Vec<(u64, Event)>,
    /// The deepest that the stack has been, in bytes.
    pub(crate) stack: u64,
}
