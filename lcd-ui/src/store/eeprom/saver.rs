//! A save in slices, for a main loop that must not stall.

use core::fmt;

use super::save::{Save, Step};
use super::{Eeprom, EepromStore};
use crate::Settings;
use crate::store::{Error, outcome};

/// The most steps in a slice, of which only the last can be more than a read.
const STEPS: u8 = 24;

/// Keeps an EEPROM up to date with a menu's settings, a little on each turn of the main loop.
///
/// It owns the store, as nothing else may write to that while a save is under way.
pub struct Saver<M, S: Settings> {
    store: EepromStore<M>,
    still_ms: u32,
    /// The settings as they were last seen, and when they came to be so.
    values: S::Bytes,
    changed_ms: u32,
    /// Another save must start, after any that is under way.
    is_due: bool,
    has_room: bool,
    save: Option<Save<S>>,
}

impl<M: Eeprom, S: Settings> Saver<M, S> {
    /// It writes only once the settings have not changed for `still_ms`, which may be 0.
    pub fn new(store: EepromStore<M>, still_ms: u32) -> Self {
        let values = S::defaults();
        Self { store, still_ms, values, changed_ms: 0, is_due: true, has_room: true, save: None }
    }

    /// Does a little of the work, and says whether these settings are all saved. It starts at most
    /// one byte's write, and leaves the memory alone while that [is busy](Eeprom::is_still_writing).
    ///
    /// The errors are those of [`EepromStore::save`]. If the memory fails, it tries again after
    /// `still_ms`.
    pub fn poll(&mut self, settings: &S, now_ms: u32) -> Result<bool, Error<M::Error>> {
        let values = settings.to_bytes();
        if values.as_ref() != self.values.as_ref() {
            (self.values, self.changed_ms, self.is_due) = (values, now_ms, true);
        }
        if !self.is_due && self.save.is_none() {
            return outcome(0, self.has_room, settings.has_only_ascii()).map(|_| true);
        }
        if now_ms.wrapping_sub(self.changed_ms) >= self.still_ms {
            self.slice().inspect_err(|_| {
                (self.save, self.changed_ms, self.is_due) = (None, now_ms, true);
            })?;
        }
        Ok(false)
    }

    /// Gives the store back. A save that is under way stops, and leaves each setting old or new.
    pub fn release(self) -> EepromStore<M> {
        self.store
    }

    #[inline(never)]
    fn slice(&mut self) -> Result<(), Error<M::Error>> {
        if self.store.memory.is_still_writing().map_err(Error::Memory)? {
            return Ok(());
        }
        let Some(save) = &mut self.save else {
            (self.save, self.is_due) =
                (Some(Save::new(self.store.cells().ok_or(Error::BadRange)?)), false);
            return Ok(());
        };
        for _ in 0..STEPS {
            let is_last = !save.is_next_step_light();
            if self.store.advance(save, self.values.as_ref()).map_err(Error::Memory)? == Step::Done
            {
                (self.has_room, self.save) = (save.has_room, None);
                break;
            }
            if is_last {
                break;
            }
        }
        Ok(())
    }
}

impl<M: fmt::Debug, S: Settings> fmt::Debug for Saver<M, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Saver").field("store", &self.store).finish_non_exhaustive()
    }
}
