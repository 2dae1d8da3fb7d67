//! A range of an EEPROM's addresses, as a memory of its own.

use core::ops::Range;

use super::Eeprom;

/// The part of an [`Eeprom`] that [`PackedStore::with_range`](super::PackedStore::with_range) uses.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Part<M> {
    memory: M,
    start: usize,
    end: usize,
}

impl<M> Part<M> {
    pub(super) const fn new(memory: M, range: Range<usize>) -> Self {
        Self { memory, start: range.start, end: range.end }
    }

    /// Gives the whole memory back.
    pub fn release(self) -> M {
        self.memory
    }
}

impl<M: Eeprom> Eeprom for Part<M> {
    type Error = M::Error;

    /// It is 0 if the range is not within the memory.
    fn capacity(&self) -> usize {
        if self.end <= self.memory.capacity() { self.end.saturating_sub(self.start) } else { 0 }
    }

    fn read(&mut self, address: usize) -> Result<u8, M::Error> {
        self.memory.read(self.start.wrapping_add(address))
    }

    fn write(&mut self, address: usize, byte: u8) -> Result<(), M::Error> {
        self.memory.write(self.start.wrapping_add(address), byte)
    }

    fn is_still_writing(&mut self) -> Result<bool, M::Error> {
        self.memory.is_still_writing()
    }
}
