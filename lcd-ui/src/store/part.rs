//! A range of an EEPROM's addresses, as a memory of its own.

use core::ops::Range;

use super::Eeprom;
#[cfg(feature = "storage")]
use super::eeprom::AsyncEeprom;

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

    /// It is 0 if the range is not within a memory of this capacity.
    fn size_within(&self, capacity: usize) -> usize {
        if self.end <= capacity { self.end.saturating_sub(self.start) } else { 0 }
    }
}

impl<M: Eeprom> Eeprom for Part<M> {
    type Error = M::Error;

    fn capacity(&self) -> usize {
        self.size_within(self.memory.capacity())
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

#[cfg(feature = "storage")]
impl<M: AsyncEeprom> AsyncEeprom for Part<M> {
    type Error = M::Error;

    fn size(&self) -> usize {
        self.size_within(self.memory.size())
    }

    async fn fetch(&mut self, address: usize) -> Result<u8, M::Error> {
        self.memory.fetch(self.start.wrapping_add(address)).await
    }

    async fn put(&mut self, address: usize, byte: u8) -> Result<(), M::Error> {
        self.memory.put(self.start.wrapping_add(address), byte).await
    }

    async fn is_busy(&mut self) -> Result<bool, M::Error> {
        self.memory.is_busy().await
    }
}
