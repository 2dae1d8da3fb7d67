//! Turns what an `EepromStore` has saved into records, in the same memory.
//!
//! Records are written only round the entries, and an entry is spoiled only once the records give
//! its value. That frees its cells for more records. After a power cut it all starts again.

use super::PackedStore;
use super::job::Job;
use super::room::{end, has_room};
use crate::Settings;
use crate::store::buffers::Room;
use crate::store::coder::{Coder, NONE};
use crate::store::eeprom::entry::{Access, CELL, Entry, LIVE};
use crate::store::eeprom::{self, cells_in, visit};
use crate::store::record::KEY;
use crate::store::{Eeprom, Error, Fallback};

/// The byte that is changed to spoil an entry. It is in the middle of the key, where no record can
/// put it right without covering the rest.
const SPOILED: u8 = KEY + 2;

impl<M: Eeprom, const WAITS: bool> PackedStore<M, WAITS> {
    /// Takes over the settings that an [`EepromStore`](crate::store::EepromStore) has saved in the
    /// same range. Call it at each start, before anything is loaded or saved. It does nothing once
    /// they have been taken over, and goes on where a power cut has stopped it.
    ///
    /// `on_fallback` is told of each setting that was saved but cannot be used. [`Error::Full`] means
    /// that a record has found no room between the old entries. The next save drops those that are left.
    pub fn take_over<S: Settings>(
        &mut self,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<(), Error<M::Error>> {
        self.check_range()?;
        let (job, cells) = (&mut self.job, cells_in(0..end(&self.memory)));
        let mut old = Entries { memory: &mut self.memory, entry: Entry::<S::Room>::NEW };
        old.entry.limit = cells;
        let (mut left, mut values) = (old.count::<S>()?, S::ZEROS);
        if left == 0 {
            return Ok(());
        } else if !has_room::<S>(old.memory) {
            return Err(Error::Full);
        }
        // Once there are records, this has been told, and the spoiled entries would look damaged.
        if !old.load_records::<S>(job, &mut values)? {
            eeprom::load::<M, S>(old.memory, 0, cells, &mut values, on_fallback)?;
        }
        while left > 0 {
            old.spoil_freed::<S>()?;
            old.put_over::<S>(&mut values)?;
            let saved = old.save_between::<S>(job, &values)?;
            old.load_records::<S>(job, &mut values)?;
            old.spoil_saved::<S>(&mut values)?;
            let before = core::mem::replace(&mut left, old.count::<S>()?);
            if left >= before {
                return saved.and(Err(Error::Worn));
            }
        }
        Ok(())
    }
}

/// The entries of an `EepromStore`.
struct Entries<'a, M, R: Room> {
    memory: &'a mut M,
    entry: Entry<R>,
}

type Fallible<T, M> = Result<T, Error<<M as Eeprom>::Error>>;

impl<M: Eeprom, R: Room> Entries<'_, M, R> {
    fn finish_access(&mut self) -> Fallible<(), M> {
        while self.entry.is_busy() {
            visit(self.memory, 0, &mut self.entry).map_err(Error::Memory)?;
        }
        if self.entry.access == Access::Failed { Err(Error::Worn) } else { Ok(()) }
    }

    /// Reads a cell, and gives the place of the setting whose sound entry starts there.
    fn read<S: Settings>(&mut self, cell: u16) -> Fallible<Option<u16>, M> {
        self.entry.open(cell);
        self.finish_access()?;
        let is_sound = self.entry.mark() == LIVE && self.entry.has_good_crc();
        Ok(is_sound.then(|| self.entry.coder.find_setting::<S>()).filter(|&index| index != NONE))
    }

    fn count<S: Settings>(&mut self) -> Fallible<u16, M> {
        (0..self.entry.limit)
            .try_fold(0, |count, cell| Ok(count + u16::from(self.read::<S>(cell)?.is_some())))
    }

    /// Changes a byte of the key that has been read.
    fn spoil(&mut self, byte: u8) -> Fallible<(), M> {
        self.entry.put(SPOILED, !byte);
        self.finish_access()
    }

    /// Spoils the entries that have been freed, as a byte of a record could make one live again.
    fn spoil_freed<S: Settings>(&mut self) -> Fallible<(), M> {
        for cell in 0..self.entry.limit {
            let address = usize::from(cell) * usize::from(CELL);
            // Reading stops at a free mark, so the entry is given a live one in its place.
            self.entry.open(cell);
            self.entry.visit(LIVE);
            self.finish_access()?;
            let is_live = self.memory.read(address).map_err(Error::Memory)? == LIVE;
            if !is_live && self.entry.has_good_crc() && self.entry.coder.find_setting::<S>() != NONE
            {
                self.spoil(self.entry.coder.bytes[usize::from(SPOILED)])?;
            }
        }
        Ok(())
    }

    /// Gives each setting that has an entry the value of that. Of two entries, the first counts.
    fn put_over<S: Settings>(&mut self, values: &mut S::Bytes) -> Fallible<(), M> {
        for cell in (0..self.entry.limit).rev() {
            if let Some(index) = self.read::<S>(cell)? {
                decode::<S>(&mut self.entry.coder, index, values);
            }
        }
        Ok(())
    }

    /// Spoils each entry that adds nothing to these values, and each that an earlier one hides.
    fn spoil_saved<S: Settings>(&mut self, saved: &mut S::Bytes) -> Fallible<(), M> {
        for cell in (0..self.entry.limit).rev() {
            let Some(index) = self.read::<S>(cell)? else { continue };
            let (byte, mut own) = (self.entry.coder.bytes[usize::from(SPOILED)], Coder::<R>::NEW);
            // The entry is loaded over the saved value to compare the two, which is then put back.
            own.select::<S>(index);
            own.encode::<S>(saved);
            decode::<S>(&mut self.entry.coder, index, saved);
            self.entry.coder.bytes = own.bytes;
            let differs = self.entry.coder.encode::<S>(saved);
            own.decode::<S>(saved);
            if !differs || self.is_hidden::<S>(cell, index)? {
                self.entry.cells[0] = cell;
                self.spoil(byte)?;
            }
        }
        Ok(())
    }

    fn is_hidden<S: Settings>(&mut self, cell: u16, index: u16) -> Fallible<bool, M> {
        (0..cell).try_fold(false, |is_hidden, earlier| {
            Ok(is_hidden || self.read::<S>(earlier)? == Some(index))
        })
    }

    /// Whether a cell is part of an entry that must be kept. An entry's later cells start with text.
    fn is_taken<S: Settings>(&mut self, cell: u16) -> Fallible<bool, M> {
        for first in (0..=cell).rev() {
            if self.read::<S>(first)?.is_some() && self.entry.cells.contains(&cell) {
                return Ok(true);
            } else if first == cell && !matches!(self.entry.mark(), b' '..=b'~') {
                break;
            }
        }
        Ok(false)
    }

    /// Loads what has been taken over, and says whether anything has.
    fn load_records<S: Settings>(
        &mut self,
        job: &mut Job,
        values: &mut S::Bytes,
    ) -> Fallible<bool, M> {
        job.walk.load::<M, S>(self.memory, values, |_, _| {}).map_err(Error::Memory)
    }

    /// Saves what fits in the cells that are not taken, and gives the save's own outcome.
    fn save_between<S: Settings>(
        &mut self,
        job: &mut Job,
        values: &S::Bytes,
    ) -> Fallible<Fallible<(), M>, M> {
        job.start::<S>(self.memory, CELL);
        // The reserve is yet to be freed.
        job.reserve = 0;
        while !job.is_idle() {
            // The walk is let go only to the end of a cell that is known to be free.
            if job.is_walking() {
                let offset = job.walk.at;
                let cell = u16::try_from(offset / usize::from(CELL)).unwrap_or(u16::MAX);
                job.walk.reads = CELL - offset as u8 % CELL;
                if cell < self.entry.limit && self.is_taken::<S>(cell)? {
                    job.skip_to(job.walk.at + usize::from(job.walk.reads));
                    continue;
                }
            }
            job.step::<M, S>(self.memory, values).map_err(Error::Memory)?;
        }
        Ok(job.outcome.check())
    }
}

/// Gives a setting the value of a record, or its default if it does not allow that.
fn decode<S: Settings>(coder: &mut Coder<impl Room>, index: u16, values: &mut S::Bytes) {
    coder.select::<S>(index);
    if !coder.decode::<S>(values) {
        coder.set_default::<S>(values);
    }
}
