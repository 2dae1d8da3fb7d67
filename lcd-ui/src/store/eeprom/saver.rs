//! A save in slices, for a main loop that must not stall.

use core::fmt;

use super::job::{Job, Pass};
use super::{Eeprom, EepromStore, take_turn};
use crate::Settings;
use crate::store::Error;

/// The most turns in a slice, of which only the last can do more than read or move on. Asking
/// whether the memory is busy can read one more byte.
const TURNS: u8 = 23;

/// Keeps an EEPROM up to date with a menu's settings, a little on each turn of the main loop.
///
/// It owns the store, as nothing else may write to that while a save is under way.
pub struct Saver<M, S: Settings> {
    pub(crate) store: EepromStore<M>,
    still_ms: u32,
    /// When the settings came to be as the job has them.
    changed_ms: u32,
    /// Another save must start, after any that is under way.
    is_due: bool,
    is_saving: bool,
    job: Job<S>,
}

impl<M: Eeprom, S: Settings> Saver<M, S> {
    /// It writes only once the settings have not changed for `still_ms`, which may be 0.
    pub fn new(store: EepromStore<M>, still_ms: u32) -> Self {
        let mut job = Job::NEW;
        job.entry.coder.values = S::defaults();
        Self { store, still_ms, changed_ms: 0, is_due: true, is_saving: false, job }
    }

    /// Does a little of the work, and says whether these settings are all saved. It starts at most
    /// one byte's write, and leaves the memory alone while that [is busy](Eeprom::is_still_writing).
    ///
    /// The errors are those of [`EepromStore::save`]. If the memory fails, it tries again after
    /// `still_ms`.
    pub fn poll(&mut self, settings: &S, now_ms: u32) -> Result<bool, Error<M::Error>> {
        let values = settings.to_bytes();
        if values.as_ref() != self.job.entry.coder.values.as_ref() {
            (self.job.entry.coder.values, self.changed_ms, self.is_due) = (values, now_ms, true);
        }
        if !self.is_due && !self.is_saving {
            return self.job.saved(self.job.entry.limit, settings).map(|_| true);
        }
        if now_ms.wrapping_sub(self.changed_ms) >= self.still_ms {
            self.slice().inspect_err(|_| {
                (self.is_saving, self.changed_ms, self.is_due) = (false, now_ms, true);
            })?;
        }
        Ok(false)
    }

    /// Gives the store back. A save that is under way stops, and leaves each setting old or new.
    pub fn release(self) -> EepromStore<M> {
        self.store
    }

    /// What is left of the time for which the settings must be still.
    pub(crate) fn wait_ms(&self, now_ms: u32) -> u32 {
        self.still_ms.saturating_sub(now_ms.wrapping_sub(self.changed_ms))
    }

    fn slice(&mut self) -> Result<(), Error<M::Error>> {
        if self.store.memory.is_still_writing().map_err(Error::Memory)? {
            return Ok(());
        }
        let Self { store, job, .. } = self;
        if !self.is_saving {
            job.reset();
            job.start(Pass::Tidy, store.cells(store.memory.capacity())?);
            (self.is_saving, self.is_due) = (true, false);
        }
        for _ in 0..TURNS {
            let is_last = !job.is_next_turn_light();
            if take_turn(&mut store.memory, store.start, job).map_err(Error::Memory)? {
                self.is_saving = false;
            }
            if is_last {
                break;
            }
        }
        Ok(())
    }
}

#[cfg(feature = "defmt")]
impl<M: defmt::Format, S: Settings> defmt::Format for Saver<M, S> {
    fn format(&self, formatter: defmt::Formatter) {
        defmt::write!(formatter, "Saver {{ store: {}, .. }}", self.store);
    }
}

impl<M: fmt::Debug, S: Settings> fmt::Debug for Saver<M, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Saver").field("store", &self.store).finish_non_exhaustive()
    }
}
