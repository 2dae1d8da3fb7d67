//! A save in slices, for a main loop that must not stall.

use core::fmt;

use lcd_ui_core::format::settings::{CRC_START, crc};

use super::job::{Job, Step};
use super::{Eeprom, EepromStore, visit};
use crate::Settings;
use crate::store::wait::Wait;
use crate::store::{Error, Fallback, Keep, check_texts};

/// The most turns in a slice, of which only the last can do more than read or move on. Asking
/// whether the memory is busy can read one more byte.
const TURNS: u8 = 23;

/// Keeps an [`EepromStore`] up to date with a menu's settings, a little on each turn of the main loop.
///
/// It owns the store, as nothing else may write to that while a save is under way.
#[repr(C)]
pub struct Saver<M, S: Settings> {
    is_saving: bool,
    /// Whether the settings have changed since the last save began.
    is_due: bool,
    /// The fingerprint of the settings that `poll` was last given. A `Ui` says when they change.
    polled: Option<[u16; 2]>,
    wait: Wait,
    store: EepromStore<M>,
    job: Job<S>,
}

impl<M: Eeprom, S: Settings> Saver<M, S> {
    /// It writes once the settings have not changed for `still_ms`, which may be 0. If they keep
    /// changing, it writes 50 seconds after that.
    pub fn new(store: EepromStore<M>, still_ms: u32) -> Self {
        Self {
            is_saving: false,
            is_due: false,
            polled: None,
            wait: Wait::new(still_ms),
            store,
            job: Job::NEW,
        }
    }

    /// Does a little of the work, and says whether these settings are all saved. It starts at most
    /// one byte's write, and leaves the memory alone while that [is busy](Eeprom::is_still_writing).
    ///
    /// The errors are those of [`EepromStore::save`]. If the memory fails, it tries again after
    /// `still_ms`.
    pub fn poll(&mut self, settings: &S, now_ms: u32) -> Result<bool, Error<M::Error>> {
        let values = settings.to_bytes();
        let polled = Some(fingerprint(values.as_ref()));
        let is_saved = self.keep_packed(&values, polled != self.polled, now_ms);
        self.polled = polled;
        if is_saved? { check_texts(true, settings) } else { Ok(false) }
    }

    /// Gives the store back. A save that is under way stops, and leaves each setting old or new.
    pub fn release(self) -> EepromStore<M> {
        self.store
    }

    #[inline(never)]
    fn note_change(&mut self, now_ms: u32) {
        self.wait.note_change(!self.is_due, now_ms);
        self.is_due = true;
    }

    fn slice(&mut self, values: &S::Bytes) -> Result<(), Error<M::Error>> {
        let Self { store, job, wait, .. } = self;
        if store.memory.is_still_writing().map_err(Error::Memory)? {
            return Ok(());
        }
        if !self.is_saving {
            job.restart(store.cells(store.memory.capacity())?);
            (job.is_overdue, self.is_saving) = (wait.is_overdue, true);
            self.is_due = false;
        }
        for _ in 0..TURNS {
            match job.turn(values) {
                Step::Move => {}
                Step::Visit
                    if !visit(&mut store.memory, store.area.start, &mut job.entry)
                        .map_err(Error::Memory)? => {}
                step => {
                    self.is_saving = step != Step::Done;
                    break;
                }
            }
        }
        Ok(())
    }
}

/// It stands for a copy of the values: their CRC, and the sum of the CRCs on the way to that. A
/// change within two bytes always alters it, and only one in 2³² of the others does not.
fn fingerprint(values: &[u8]) -> [u16; 2] {
    values
        .iter()
        .fold([CRC_START, 0], |[last, sum], &byte| [crc(last, &[byte]), sum.wrapping_add(last)])
}

impl<M: Eeprom, S: Settings> Keep<S> for Saver<M, S> {
    type Error = M::Error;
    const CHECKS_RANGES: bool = true;

    fn restore(
        &mut self,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<Option<S>, Error<M::Error>> {
        self.store.restore(on_fallback)
    }

    fn keep(&mut self, settings: &S, now_ms: u32) -> Result<bool, Error<M::Error>> {
        self.poll(settings, now_ms)
    }

    fn next_tick(&self, now_ms: u32) -> u32 {
        if self.is_saving { 1 } else { self.wait.left_ms(now_ms).max(1) }
    }

    fn restore_packed(
        &mut self,
        values: &mut S::Bytes,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<(), Error<M::Error>> {
        Keep::<S>::restore_packed(&mut self.store, values, on_fallback)
    }

    #[inline(never)]
    fn keep_packed(
        &mut self,
        values: &S::Bytes,
        has_changed: bool,
        now_ms: u32,
    ) -> Result<bool, Error<M::Error>> {
        self.polled = None;
        if has_changed {
            self.note_change(now_ms);
        }
        if self.is_saving || self.is_due && self.wait.left_ms(now_ms) == 0 {
            let sliced = self.slice(values);
            if sliced.is_err() {
                (self.is_saving, self.is_due) = (false, false);
                self.note_change(now_ms);
            } else if self.job.has_postponed && !self.is_due {
                self.note_change(now_ms);
            }
            sliced?;
        }
        if self.is_saving || self.is_due { Ok(false) } else { self.job.saved().map(|_| true) }
    }

    fn keep_packed_now(&mut self, values: &S::Bytes, now_ms: u32) -> Result<bool, Error<M::Error>> {
        // If it fails, the wait starts again.
        (self.is_saving, self.is_due, self.polled, self.job.is_overdue) =
            (false, false, None, false);
        self.note_change(now_ms);
        let Self { store, job, .. } = self;
        job.restart(store.cells(store.memory.capacity())?);
        super::finish(&mut store.memory, store.area.start, job, values).map_err(Error::Memory)?;
        self.is_due = false;
        job.saved().map(|_| true)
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
