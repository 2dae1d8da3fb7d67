//! How a [`Ui`] loads its settings, and when it saves them.

use super::{Appliance, Ui};
use crate::bus::Wiring;
use crate::store::{Error, Keep};
use crate::{Settings, Tree};

/// How the store stands to the menu's settings, as of the last turn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Saving {
    /// Nothing is saved before the load, which it would overwrite with the defaults.
    Unloaded,
    /// With the milliseconds until the store has more to do.
    Due(u32),
    Done,
    /// The store cannot take these settings, so it is left alone until they change.
    Refused,
}

impl<T, B: Wiring, D, K> Ui<T, B, D, K>
where
    T: Tree<Settings: Settings<Item = <T as Tree>::Item>>,
    K: Keep<T::Settings>,
{
    /// Saves the settings before it returns, as when the power is about to go. It does not wait for
    /// them to be still. Until a turn has loaded the settings, it does nothing.
    ///
    /// A [`Keep`] of your own gets one call, so ask [`is_saved`](Self::is_saved) afterwards.
    pub fn save_now(&mut self, now_ms: u32) -> Result<(), Error<K::Error>> {
        if self.saving == Saving::Unloaded || self.is_saved() {
            return Ok(());
        }
        self.note_change();
        self.has_change = false;
        let kept = self.store.keep_packed_now(self.menu.packed_settings(), now_ms);
        self.note_outcome(kept, now_ms)
    }

    /// The start of a turn: loads the settings, unless an earlier turn has.
    #[inline(never)]
    pub(super) fn load(
        &mut self,
        appliance: &mut impl Appliance<T>,
    ) -> Result<(), Error<K::Error>> {
        if self.saving != Saving::Unloaded {
            return Ok(());
        }
        let restored = self.menu.load_settings(|values| {
            self.store.restore_packed(values, |item, why| appliance.on_fallback(item, why))
        });
        self.note_load(restored, K::CHECKS_RANGES)
    }

    /// The end of a turn: gives the store its share of the time, if it has work.
    #[inline(never)]
    pub(super) fn save(&mut self, now_ms: u32) -> Result<(), Error<K::Error>> {
        if self.saving == Saving::Unloaded {
            return Ok(());
        }
        let has_changed = core::mem::take(&mut self.has_change);
        if !has_changed && !matches!(self.saving, Saving::Due(_)) {
            return Ok(());
        }
        let kept = self.store.keep_packed(self.menu.packed_settings(), has_changed, now_ms);
        self.note_outcome(kept, now_ms)
    }

    fn note_outcome(
        &mut self,
        kept: Result<bool, Error<K::Error>>,
        now_ms: u32,
    ) -> Result<(), Error<K::Error>> {
        self.note_save(kept, |store| store.next_tick(now_ms))
    }
}

impl<T, B: Wiring, D, K> Ui<T, B, D, K>
where
    T: Tree<Settings: Settings<Item = <T as Tree>::Item>>,
{
    /// Whether a restart would load the settings as they are now.
    pub fn is_saved(&self) -> bool {
        self.saving == Saving::Done && !self.has_change()
    }

    /// The milliseconds until the store needs a turn.
    pub(super) fn next_save(&self) -> Option<u32> {
        match self.saving {
            _ if self.has_change() => Some(1),
            Saving::Unloaded => Some(1),
            Saving::Due(wait_ms) => Some(wait_ms),
            Saving::Done | Saving::Refused => None,
        }
    }

    fn has_change(&self) -> bool {
        self.has_change || self.menu.has_change()
    }

    /// Takes the outcome of a load, by a store that may check the values itself.
    #[inline(always)]
    pub(super) fn note_load<E>(
        &mut self,
        restored: Result<(), Error<E>>,
        is_checked: bool,
    ) -> Result<(), Error<E>> {
        if !is_checked {
            self.menu.replace_settings(&self.menu.settings());
        }
        self.is_unpacked = false;
        match restored {
            Ok(()) => {
                self.menu.take_change();
                self.has_change = false;
                self.saving = Saving::Done;
            }
            Err(Error::Memory(_)) => {}
            Err(_) => self.saving = Saving::Refused,
        }
        restored
    }

    /// Takes the outcome of a save, or of a part of one.
    #[inline(always)]
    pub(super) fn note_save<E>(
        &mut self,
        kept: Result<bool, Error<E>>,
        next_tick: impl FnOnce(&K) -> u32,
    ) -> Result<(), Error<E>> {
        self.saving = match kept {
            Ok(true) => Saving::Done,
            // Only a memory that has failed may do better next time.
            Ok(false) | Err(Error::Memory(_)) => Saving::Due(next_tick(&self.store)),
            Err(_) => Saving::Refused,
        };
        kept.map(drop)
    }
}
