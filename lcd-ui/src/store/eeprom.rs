//! Settings in memory that is written a byte at a time.
//!
//! The memory is cells of 16 bytes. A save writes a record to free cells, marks it live, and only
//! then frees the one that it replaces. The modules here decide what to read and write, a byte at a
//! time, and do no I/O of their own.

mod entry;
mod job;
mod saver;
mod search;
#[cfg(feature = "storage")]
mod storage;

use core::convert::Infallible;
use core::ops::Range;

use entry::{CELL, FREE, MOST_CELLS, cells_of, widest};
use job::{Job, Pass, Step};
pub use saver::Saver;
#[cfg(feature = "storage")]
pub use storage::StorageEeprom;

use super::{Error, Fallback};
use crate::Settings;

/// Memory that is read and written a byte at a time. An array of bytes is one.
pub trait Eeprom {
    /// What an access can fail with.
    type Error;

    /// How many bytes it has. [`eeprom_room`] says how many a menu needs.
    fn capacity(&self) -> usize;

    /// Reads a byte.
    fn read(&mut self, address: usize) -> Result<u8, Self::Error>;

    /// Writes a byte. It must be stored before any later one is.
    fn write(&mut self, address: usize, byte: u8) -> Result<(), Self::Error>;

    /// Whether a write is still under way, so that `read` or `write` would have to wait for it.
    /// A [`Saver`] asks this, and comes back later.
    fn is_still_writing(&mut self) -> Result<bool, Self::Error> {
        Ok(false)
    }
}

impl<const N: usize> Eeprom for [u8; N] {
    type Error = Infallible;

    fn capacity(&self) -> usize {
        N
    }

    fn read(&mut self, address: usize) -> Result<u8, Infallible> {
        Ok(self.get(address).copied().unwrap_or(FREE))
    }

    fn write(&mut self, address: usize, byte: u8) -> Result<(), Infallible> {
        self.get_mut(address).into_iter().for_each(|old| *old = byte);
        Ok(())
    }
}

impl<M: Eeprom + ?Sized> Eeprom for &mut M {
    type Error = M::Error;

    fn capacity(&self) -> usize {
        M::capacity(self)
    }

    fn read(&mut self, address: usize) -> Result<u8, M::Error> {
        M::read(self, address)
    }

    fn write(&mut self, address: usize, byte: u8) -> Result<(), M::Error> {
        M::write(self, address, byte)
    }

    fn is_still_writing(&mut self) -> Result<bool, M::Error> {
        M::is_still_writing(self)
    }
}

/// The bytes of EEPROM that a menu's settings need.
pub const fn eeprom_room<S: Settings>() -> usize {
    let (mut records, mut cells) = (S::RECORDS, widest::<S>() as usize);
    while let [record, rest @ ..] = records {
        (records, cells) = (rest, cells + cells_of(*record) as usize);
    }
    cells.saturating_mul(CELL as usize)
}

/// Saves a menu's settings in an [`Eeprom`], which need not be blank at first.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct EepromStore<M> {
    memory: M,
    start: usize,
    /// `None` is the end of the memory.
    end: Option<usize>,
}

impl<M> EepromStore<M> {
    /// A store in the whole of this memory.
    pub const fn new(memory: M) -> Self {
        Self { memory, start: 0, end: None }
    }

    /// A store that keeps to a range of addresses.
    pub const fn with_range(memory: M, range: Range<usize>) -> Self {
        Self { memory, start: range.start, end: Some(range.end) }
    }

    /// Gives the memory back.
    pub fn release(self) -> M {
        self.memory
    }

    /// How many cells the range has, if it is within a memory of this size.
    fn cells<E>(&self, capacity: usize) -> Result<u16, Error<E>> {
        let end = self.end.unwrap_or(capacity);
        if self.start > end || end > capacity {
            return Err(Error::BadRange);
        }
        Ok(((end - self.start) / usize::from(CELL)).min(MOST_CELLS) as u16)
    }
}

// These work out the range where they are called, as it is mostly a constant there.
impl<M: Eeprom> EepromStore<M> {
    /// The saved settings, with the default for each that was never saved. `on_fallback` is told
    /// of each that was saved but cannot be used. A memory that is too small for the menu is
    /// [`Error::Full`], unless it has values to give.
    pub fn load<S: Settings>(
        &mut self,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<S, Error<M::Error>> {
        let cells = self.cells(self.memory.capacity())?;
        load(&mut self.memory, self.start, cells, on_fallback)
    }

    /// Writes the settings that differ from what is saved, and says how many they were.
    pub fn save<S: Settings>(&mut self, new: &S) -> Result<usize, Error<M::Error>> {
        let cells = self.cells(self.memory.capacity())?;
        let (count, is_full) =
            save(&mut self.memory, self.start, cells, new).map_err(Error::Memory)?;
        super::saved(count, has_room::<S>(cells) && !is_full, new)
    }

    /// Drops the saved values that this menu does not have, which frees their room.
    pub fn prune<S: Settings>(&mut self) -> Result<(), Error<M::Error>> {
        let mut job = Job::<S>::NEW;
        job.start(Pass::Prune, self.cells(self.memory.capacity())?);
        finish(&mut self.memory, self.start, &mut job).map_err(Error::Memory)
    }
}

// These two are not inlined, so that the job is on the stack only while they run.

#[inline(never)]
fn load<M: Eeprom, S: Settings>(
    memory: &mut M,
    start: usize,
    cells: u16,
    on_fallback: impl FnMut(S::Item, Fallback),
) -> Result<S, Error<M::Error>> {
    let mut job = Job::<S>::NEW;
    job.start(Pass::Load, cells);
    S::__pack_defaults(&mut job.entry.coder.values);
    finish(memory, start, &mut job).map_err(Error::Memory)?;
    job.loaded(cells, on_fallback)
}

#[inline(never)]
fn save<M: Eeprom, S: Settings>(
    memory: &mut M,
    start: usize,
    cells: u16,
    new: &S,
) -> Result<(usize, bool), M::Error> {
    let mut job = Job::<S>::NEW;
    job.start(Pass::Tidy, cells);
    new.__pack(&mut job.entry.coder.values);
    finish(memory, start, &mut job)?;
    Ok((job.count, job.is_full))
}

fn finish<M: Eeprom, S: Settings>(
    memory: &mut M,
    start: usize,
    job: &mut Job<S>,
) -> Result<(), M::Error> {
    while !take_turn(memory, start, job)? {}
    Ok(())
}

fn has_room<S: Settings>(cells: u16) -> bool {
    usize::from(cells) >= const { eeprom_room::<S>().div_ceil(CELL as usize) }
}

/// Reads at most one byte and writes at most that one, and says whether the job is done.
fn take_turn<M: Eeprom, S: Settings>(
    memory: &mut M,
    start: usize,
    job: &mut Job<S>,
) -> Result<bool, M::Error> {
    let step = job.turn();
    if step == Step::Visit {
        let address = start + job.entry.address();
        if let Some(byte) = job.entry.visit(memory.read(address)?) {
            memory.write(address, byte)?;
        }
    }
    Ok(step == Step::Done)
}
