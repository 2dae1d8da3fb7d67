//! Settings in memory that is written a byte at a time.
//!
//! The memory is cells of 16 bytes. A save writes a record to free cells, reads it back, marks it
//! live, and only then frees the one that it replaces. The modules here decide what to read and
//! write, a byte at a time, and do no I/O of their own.

mod area;
pub(super) mod entry;
mod job;
mod marks;
mod saver;
mod search;
#[cfg(feature = "storage")]
mod storage;

use core::convert::Infallible;
use core::ops::Range;

use area::Area;
use entry::{CELL, Entry, FREE, MOST_CELLS};
use job::{Job, Pass, Step};
pub use saver::Saver;
#[cfg(feature = "storage")]
pub(super) use storage::AsyncEeprom;
#[cfg(feature = "storage")]
pub use storage::StorageEeprom;

use super::buffers::Room;
use super::{Error, Fallback, Keep, check_texts};
use crate::Settings;

/// Memory that is read and written a byte at a time. An array of bytes is one.
pub trait Eeprom {
    /// What an access can fail with.
    type Error;

    /// How many bytes it has. [`packed_room`](super::packed_room) says how many a menu needs.
    fn capacity(&self) -> usize;

    /// Reads a byte.
    fn read(&mut self, address: usize) -> Result<u8, Self::Error>;

    /// Writes a byte. It must be stored before any later one is.
    fn write(&mut self, address: usize, byte: u8) -> Result<(), Self::Error>;

    /// Whether a write is still under way, so that `read` or `write` would have to wait for it.
    /// A save in slices asks this, and comes back later.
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

/// The bytes of EEPROM that a menu's settings need in an [`EepromStore`].
pub const fn eeprom_room<S: Settings>() -> usize {
    super::room::eeprom(S::RECORDS)
}

/// Saves a menu's settings in an [`Eeprom`], which need not be blank at first. Each takes 16 bytes
/// or more, so new firmware is better served by a [`PackedStore`](super::PackedStore).
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct EepromStore<M> {
    memory: M,
    area: Area,
}

impl<M> EepromStore<M> {
    /// A store in the whole of this memory.
    pub const fn new(memory: M) -> Self {
        Self { memory, area: Area::WHOLE }
    }

    /// A store that keeps to a range of addresses.
    pub const fn with_range(memory: M, range: Range<usize>) -> Self {
        Self { memory, area: Area::new(range) }
    }

    /// Gives the memory back.
    pub fn release(self) -> M {
        self.memory
    }

    /// How many cells the range has, if it is within a memory of this size.
    fn cells<E>(&self, capacity: usize) -> Result<u16, Error<E>> {
        self.area.within(capacity).map(cells_in)
    }
}

pub(super) fn cells_in(range: Range<usize>) -> u16 {
    (range.len() / usize::from(CELL)).min(MOST_CELLS) as u16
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
        let mut values = S::ZEROS;
        Keep::<S>::restore_packed(self, &mut values, on_fallback)?;
        Ok(S::from_bytes(&values))
    }

    /// Writes the settings that differ from what is saved, and says how many they were. Each byte
    /// is read back, so `Ok` means that a restart loads these settings.
    pub fn save<S: Settings>(&mut self, new: &S) -> Result<usize, Error<M::Error>> {
        let cells = self.cells(self.memory.capacity())?;
        check_texts(save::<M, S>(&mut self.memory, self.area.start, cells, &new.to_bytes())?, new)
    }

    /// Drops the saved values that this menu does not have, which frees their room.
    pub fn prune<S: Settings>(&mut self) -> Result<(), Error<M::Error>> {
        let mut job = Job::<S>::NEW;
        job.start(Pass::Prune, self.cells(self.memory.capacity())?);
        finish(&mut self.memory, self.area.start, &mut job, &S::ZEROS).map_err(Error::Memory)?;
        job.pruned()
    }
}

impl<M: Eeprom, S: Settings> Keep<S> for EepromStore<M> {
    type Error = M::Error;
    const CHECKS_RANGES: bool = true;

    fn restore(
        &mut self,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<Option<S>, Error<M::Error>> {
        self.load(on_fallback).map(Some)
    }

    fn keep(&mut self, settings: &S, _: u32) -> Result<bool, Error<M::Error>> {
        self.save(settings).map(|_| true)
    }

    fn restore_packed(
        &mut self,
        values: &mut S::Bytes,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<(), Error<M::Error>> {
        let cells = self.cells(self.memory.capacity())?;
        load::<M, S>(&mut self.memory, self.area.start, cells, values, on_fallback)
    }

    fn keep_packed(&mut self, values: &S::Bytes, _: bool, _: u32) -> Result<bool, Error<M::Error>> {
        let cells = self.cells(self.memory.capacity())?;
        save::<M, S>(&mut self.memory, self.area.start, cells, values).map(|_| true)
    }
}

// These two are not inlined, so that the job is on the stack only while they run.

#[inline(never)]
pub(super) fn load<M: Eeprom, S: Settings>(
    memory: &mut M,
    start: usize,
    cells: u16,
    values: &mut S::Bytes,
    on_fallback: impl FnMut(S::Item, Fallback),
) -> Result<(), Error<M::Error>> {
    let mut job = Job::<S>::NEW;
    job.start(Pass::Load, cells);
    // A memory that does not answer leaves the values as they are.
    if cells > 0 {
        memory.read(start).map_err(Error::Memory)?;
    }
    S::__pack_defaults(values);
    while finish(memory, start, &mut job, values).map_err(Error::Memory)? == Step::Decode {
        job.decode(values);
    }
    job.loaded(on_fallback)
}

#[inline(never)]
fn save<M: Eeprom, S: Settings>(
    memory: &mut M,
    start: usize,
    cells: u16,
    values: &S::Bytes,
) -> Result<usize, Error<M::Error>> {
    let mut job = Job::<S>::NEW;
    job.start(Pass::Tidy, cells);
    finish(memory, start, &mut job, values).map_err(Error::Memory)?;
    job.saved()
}

/// Runs a job until it is done, or has a value to load.
fn finish<M: Eeprom, S: Settings>(
    memory: &mut M,
    start: usize,
    job: &mut Job<S>,
    values: &S::Bytes,
) -> Result<Step, M::Error> {
    loop {
        match job.turn(values) {
            Step::Move | Step::Think => {}
            Step::Visit => _ = visit(memory, start, &mut job.entry)?,
            step => return Ok(step),
        }
    }
}

fn has_room<S: Settings>(cells: u16) -> bool {
    usize::from(cells) >= const { eeprom_room::<S>().div_ceil(CELL as usize) }
}

/// Reads one byte for an entry, and says whether it has written there.
#[inline(never)]
pub(super) fn visit<M: Eeprom>(
    memory: &mut M,
    start: usize,
    entry: &mut Entry<impl Room>,
) -> Result<bool, M::Error> {
    let address = start + entry.address();
    match entry.visit(memory.read(address)?) {
        Some(byte) => memory.write(address, byte).map(|()| true),
        None => Ok(false),
    }
}
