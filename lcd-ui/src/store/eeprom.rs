//! Settings in memory that is written a byte at a time.
//!
//! The memory is cells of 16 bytes. A save writes a record to free cells, marks it live, and only
//! then frees the one that it replaces. The modules here decide what to read and write, a byte at a
//! time, and do no I/O of their own.

mod entry;
mod save;
mod saver;
mod search;
mod survey;

use core::convert::Infallible;
use core::ops::Range;

use entry::{CELL, Entry, FREE, MOST_CELLS, cells_of, widest};
use save::{Save, Step};
pub use saver::Saver;
use survey::Survey;

use super::{Error, Fallback, outcome};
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
    cells.saturating_mul(CELL)
}

/// Saves a menu's settings in an [`Eeprom`], which need not be blank at first.
#[derive(Debug)]
pub struct EepromStore<M> {
    memory: M,
    start: usize,
    /// `None` is the end of the memory.
    end: Option<usize>,
}

impl<M: Eeprom> EepromStore<M> {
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

    /// The saved settings, with the default for each that was never saved. `on_fallback` is told
    /// of each that was saved but cannot be used. A memory that is too small for the menu is
    /// [`Error::Full`], unless it has values to give.
    #[inline(never)]
    pub fn load<S: Settings>(
        &mut self,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<S, Error<M::Error>> {
        let (cells, mut values) = (self.cells().ok_or(Error::BadRange)?, S::defaults());
        let (mut survey, mut entry) = (Survey::<S>::NEW, Entry::new(cells));
        for cell in 0..cells {
            self.fetch(cell, &mut entry).map_err(Error::Memory)?;
            survey.load(&entry, values.as_mut());
        }
        if !has_room::<S>(cells) && survey.is_empty() {
            return Err(Error::Full);
        }
        survey.report(on_fallback);
        Ok(S::from_bytes(&values))
    }

    /// Writes the settings that differ from what is saved, and says how many they were.
    #[inline(never)]
    pub fn save<S: Settings>(&mut self, new: &S) -> Result<usize, Error<M::Error>> {
        let (mut save, values) =
            (Save::<S>::new(self.cells().ok_or(Error::BadRange)?), new.to_bytes());
        self.finish(&mut save, values.as_ref()).map_err(Error::Memory)?;
        outcome(save.count, save.has_room, new.has_only_ascii())
    }

    /// Drops the saved values that this menu does not have, which frees their room.
    pub fn prune<S: Settings>(&mut self) -> Result<(), Error<M::Error>> {
        let cells = self.cells().ok_or(Error::BadRange)?;
        let mut entry = Entry::new(cells);
        for cell in 0..cells {
            self.fetch(cell, &mut entry).map_err(Error::Memory)?;
            if entry.is_sound() && entry.setting::<S>().is_none() {
                self.write(cell * CELL, FREE).map_err(Error::Memory)?;
            }
        }
        Ok(())
    }

    /// How many cells the range has, if it is within the memory.
    #[inline(never)]
    fn cells(&self) -> Option<usize> {
        let capacity = self.memory.capacity();
        let bytes = self.end.unwrap_or(capacity).checked_sub(self.start)?;
        (self.start + bytes <= capacity).then_some((bytes / CELL).min(MOST_CELLS))
    }

    fn read(&mut self, address: usize) -> Result<u8, M::Error> {
        self.memory.read(self.start + address)
    }

    /// A byte that is right already is spared the wear.
    fn write(&mut self, address: usize, byte: u8) -> Result<(), M::Error> {
        if self.read(address)? != byte {
            self.memory.write(self.start + address, byte)?;
        }
        Ok(())
    }

    fn fetch(&mut self, cell: usize, entry: &mut Entry) -> Result<(), M::Error> {
        entry.open(cell);
        while let Some(address) = entry.wanted() {
            entry.push(self.read(address)?);
        }
        Ok(())
    }

    /// It is kept apart from the large stack frame of `save`, which an AVR is slow to reach into.
    #[inline(never)]
    fn finish<S: Settings>(&mut self, save: &mut Save<S>, values: &[u8]) -> Result<(), M::Error> {
        while self.advance(save, values)? != Step::Done {}
        Ok(())
    }

    /// Takes one step of a save, and says what it was.
    fn advance<S: Settings>(
        &mut self,
        save: &mut Save<S>,
        values: &[u8],
    ) -> Result<Step, M::Error> {
        let step = save.step(values);
        match step {
            Step::Read(address) => save.push(self.read(address)?),
            Step::Write(address, byte) => self.write(address, byte)?,
            Step::Think | Step::Done => {}
        }
        Ok(step)
    }
}

fn has_room<S: Settings>(cells: usize) -> bool {
    cells >= const { eeprom_room::<S>().div_ceil(CELL) }
}
