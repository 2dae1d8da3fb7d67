//! A turn that awaits the display and the store.
//!
//! The key, the events and the picture are dealt with between two awaits, so a turn that is dropped
//! has done all of that or none. What the store has to do stays noted until it is done.

use core::convert::Infallible;

use embedded_hal_async::delay::DelayNs;

use super::saving::Saving;
use super::{Appliance, TurnError, Ui};
use crate::bus::{AsyncBus, Wiring};
use crate::store::{Error, KeepAsync};
use crate::{Key, Settings, Tree};

impl<T, B: Wiring, D, K> Ui<T, B, D, K>
where
    T: Tree<Settings: Settings<Item = <T as Tree>::Item>>,
{
    /// A [`turn`](Self::turn) for an async display, with a blocking store or an async one.
    ///
    /// It can be dropped at any await. The next turn does what is left of drawing and saving, and no
    /// key or event is repeated. The key has been pressed by the first await, unless the settings
    /// are still to be loaded.
    pub async fn turn_async<How>(
        &mut self,
        appliance: &mut impl Appliance<T>,
        key: impl Into<Option<Key>>,
        now_ms: u32,
    ) -> Result<(), TurnError<B::Error, K::Error>>
    where
        B: AsyncBus,
        D: DelayNs,
        K: KeepAsync<T::Settings, How>,
    {
        let key = super::gesture(key.into());
        let loaded = self.load_async(appliance).await;
        self.act(appliance, key, now_ms);
        // The user should not have to wait for the memory to see what the key has done.
        let flushed = self.lcd.flush_async().await;
        let saved = self.save_async(now_ms).await;
        flushed.map_err(TurnError::Display)?;
        saved.and(loaded).map_err(TurnError::Store)
    }

    /// See [`save_now`](Self::save_now). If it is dropped, later turns finish the save.
    pub async fn save_now_async<How>(&mut self, now_ms: u32) -> Result<(), Error<K::Error>>
    where
        K: KeepAsync<T::Settings, How>,
    {
        if self.saving == Saving::Unloaded || self.is_saved() {
            return Ok(());
        }
        self.note_change();
        (self.saving, self.has_change) = (Saving::Due(1), false);
        let kept = self.store.__keep_now(self.menu.packed_settings(), now_ms).await;
        self.note_save(kept, |store| store.__next_tick(now_ms))
    }

    /// The store loads into a copy, so that the menu never has half of what was saved.
    async fn load_async<How>(
        &mut self,
        appliance: &mut impl Appliance<T>,
    ) -> Result<(), Error<K::Error>>
    where
        K: KeepAsync<T::Settings, How>,
    {
        if self.saving != Saving::Unloaded {
            return Ok(());
        }
        let mut values = T::Settings::ZEROS;
        let own = self.menu.packed_settings().as_ref();
        values.as_mut().iter_mut().zip(own).for_each(|(copy, byte)| *copy = *byte);
        let on_fallback = |item, why| appliance.on_fallback(item, why);
        let restored = self.store.__restore(&mut values, on_fallback).await;
        if restored.is_ok() {
            let Ok(()) = self.menu.load_settings(|own| {
                *own = values;
                Ok::<_, Infallible>(())
            });
        }
        self.note_load(restored, K::__CHECKS_RANGES)
    }

    async fn save_async<How>(&mut self, now_ms: u32) -> Result<(), Error<K::Error>>
    where
        K: KeepAsync<T::Settings, How>,
    {
        let is_due = self.has_change || matches!(self.saving, Saving::Due(_));
        if self.saving == Saving::Unloaded || !is_due {
            return Ok(());
        }
        self.saving = Saving::Due(1);
        let has_changed = core::mem::take(&mut self.has_change);
        let kept = self.store.__keep(self.menu.packed_settings(), has_changed, now_ms).await;
        self.note_save(kept, |store| store.__next_tick(now_ms))
    }
}
