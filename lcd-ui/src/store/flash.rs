//! Settings in NOR flash, as items of a `sequential-storage` map.
//!
//! That map passes over a damaged item without a word, and gives the one before it. So each value
//! has a generation, and a receipt that is written after it: a receipt that is ahead of its value
//! shows that the value was lost.

mod blocking;
mod map;
mod survey;
mod watched;

use core::ops::Range;

use blocking::{Blocking, finish};
use embedded_storage::nor_flash::{MultiwriteNorFlash, NorFlash};
use embedded_storage_async::nor_flash::{
    MultiwriteNorFlash as AsyncMultiwriteNorFlash, NorFlash as AsyncNorFlash,
};
use map::{Map, RECEIPT, VALUE};
use survey::{Saved, Survey};

use super::coder::{Coder, NONE};
use super::record::count;
use super::{Error, Fallback, Keep, check_texts};
use crate::Settings;

/// How often a save writes what the flash has not kept. Each time, the map takes a new place.
const ATTEMPTS: u8 = 6;

/// The bytes of flash that a menu's settings need, for a flash's `ERASE_SIZE` and `WRITE_SIZE`. It
/// is a whole number of pages, or `usize::MAX` if a page is too small for one of the values.
pub const fn flash_room<S: Settings>(erase_size: usize, write_size: usize) -> usize {
    super::room::flash(S::RECORDS, erase_size, write_size)
}

/// Saves a menu's settings in a range of NOR flash. If the range holds no settings, the first save
/// erases it, unless it is [`Error::Unreadable`].
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct FlashStore<F> {
    flash: F,
    range: Range<u32>,
}

impl<F> FlashStore<F> {
    /// A store in two or more whole pages. [`flash_room`] says how many a menu needs.
    pub const fn new(flash: F, range: Range<u32>) -> Self {
        Self { flash, range }
    }

    /// Gives the flash back.
    pub fn release(self) -> F {
        self.flash
    }
}

impl<F: NorFlash> FlashStore<F> {
    /// The saved settings, with the default for each that was never saved. `on_fallback` is told
    /// of each that was saved but cannot be used. A range that is too small for the menu is
    /// [`Error::Full`], unless it has values to give.
    pub fn load<S: Settings>(
        &mut self,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<S, Error<F::Error>> {
        finish(self.blocking().load_async(on_fallback))
    }

    /// Writes the settings that differ from what is saved, and says how many they were. They are
    /// read back, so `Ok` means that a restart loads these settings.
    pub fn save<S: Settings>(&mut self, new: &S) -> Result<usize, Error<F::Error>> {
        finish(self.blocking().save_async(new))
    }

    /// Drops the saved values that this menu does not have, which frees their room.
    pub fn prune<S: Settings>(&mut self) -> Result<(), Error<F::Error>>
    where
        F: MultiwriteNorFlash,
    {
        finish(self.blocking().prune_async::<S>())
    }

    fn blocking(&mut self) -> FlashStore<Blocking<'_, F>> {
        FlashStore::new(Blocking(&mut self.flash), self.range.clone())
    }
}

impl<F: NorFlash, S: Settings> Keep<S> for FlashStore<F> {
    type Error = F::Error;
    const CHECKS_RANGES: bool = true;

    fn restore(
        &mut self,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<Option<S>, Error<F::Error>> {
        self.load(on_fallback).map(Some)
    }

    fn keep(&mut self, settings: &S, _: u32) -> Result<bool, Error<F::Error>> {
        self.save(settings).map(|_| true)
    }

    fn restore_packed(
        &mut self,
        values: &mut S::Bytes,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<(), Error<F::Error>> {
        finish(self.blocking().load_values::<S>(values, on_fallback))
    }

    fn keep_packed(&mut self, values: &S::Bytes, _: bool, _: u32) -> Result<bool, Error<F::Error>> {
        finish(self.blocking().save_values::<S>(values)).map(|_| true)
    }
}

#[cfg(feature = "async")]
impl<F: AsyncNorFlash, S: Settings> super::KeepAsync<S, super::Awaited> for FlashStore<F> {
    type Error = F::Error;

    async fn __restore(
        &mut self,
        values: &mut S::Bytes,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<(), Error<F::Error>> {
        self.load_values::<S>(values, on_fallback).await
    }

    async fn __keep_now(&mut self, values: &S::Bytes, _: u32) -> Result<bool, Error<F::Error>> {
        self.save_values::<S>(values).await.map(|_| true)
    }
}

impl<F: AsyncNorFlash> FlashStore<F> {
    /// See [`load`](Self::load).
    pub async fn load_async<S: Settings>(
        &mut self,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<S, Error<F::Error>> {
        let mut values = S::defaults();
        self.load_values::<S>(&mut values, on_fallback).await?;
        Ok(S::from_bytes(&values))
    }

    /// See [`save`](Self::save).
    pub async fn save_async<S: Settings>(&mut self, new: &S) -> Result<usize, Error<F::Error>> {
        check_texts(self.save_values::<S>(&new.to_bytes()).await?, new)
    }

    /// See [`prune`](Self::prune).
    pub async fn prune_async<S: Settings>(&mut self) -> Result<(), Error<F::Error>>
    where
        F: AsyncMultiwriteNorFlash,
    {
        // Each turn takes the next key up, so this ends even if the flash ignores a write.
        let (mut map, mut last) = (self.map()?, None);
        loop {
            let mut lowest = None;
            map.list(|key, _, _, _| {
                if Some(key) > last
                    && lowest.is_none_or(|lowest| key < lowest)
                    && Coder::<S::Room>::of_record(key, &[]).find_setting::<S>() == NONE
                {
                    lowest = Some(key);
                }
            })
            .await?;
            let Some(key) = lowest else { return Ok(()) };
            // A receipt that outlived its value would tell of damage.
            map.remove(key, RECEIPT).await?;
            map.remove(key, VALUE).await?;
            last = lowest;
        }
    }

    async fn load_values<S: Settings>(
        &mut self,
        values: &mut S::Bytes,
        mut on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<(), Error<F::Error>> {
        let survey = Survey::<S>::new(&mut self.map()?, |coder| coder.decode::<S>(values)).await?;
        if !self.has_room::<S>()
            && (0..count::<S>()).all(|index| survey.get(index).0 == Saved::Nothing)
        {
            return Err(Error::Full);
        }
        for index in 0..count::<S>() {
            let fallback = match survey.get(index).0 {
                Saved::Good => continue,
                Saved::Nothing => None,
                Saved::Bad => Some(Fallback::OutOfRange),
                Saved::Lost => Some(Fallback::Damaged),
            };
            // An older record may have been decoded.
            Coder::<S::Room>::of_setting::<S>(index).set_default::<S>(values);
            if let Some((item, why)) = S::item(index).zip(fallback) {
                on_fallback(item, why);
            }
        }
        Ok(())
    }

    /// It ends only when a survey finds what a load must find.
    async fn save_values<S: Settings>(
        &mut self,
        values: &S::Bytes,
    ) -> Result<usize, Error<F::Error>> {
        let (has_room, mut changed, mut attempts) = (self.has_room::<S>(), 0, 0);
        let mut map = self.map()?;
        loop {
            let survey = Survey::<S>::new(&mut map, |coder| !coder.encode::<S>(values)).await?;
            let lacking = (0..count::<S>()).filter(|&index| survey.lacks(index, values)).count();
            if lacking == 0 {
                return if has_room { Ok(changed) } else { Err(Error::Full) };
            } else if attempts == ATTEMPTS {
                return Err(Error::Worn);
            } else if attempts == 0 && !survey.has_items {
                map.erase_used().await?;
            }
            (changed, attempts) = (lacking.max(changed), attempts + 1);
            match write(&mut map, &survey, values).await {
                Ok(()) | Err(Error::Worn) => {}
                Err(error) => return Err(error),
            }
        }
    }

    fn map(&mut self) -> Result<Map<'_, F>, Error<F::Error>> {
        Map::new(&mut self.flash, self.range.clone())
    }

    fn has_room<S: Settings>(&self) -> bool {
        self.range.len() >= const { flash_room::<S>(F::ERASE_SIZE, F::WRITE_SIZE) }
    }
}

/// Writes each setting that the survey has found lacking.
async fn write<F: AsyncNorFlash, S: Settings>(
    map: &mut Map<'_, F>,
    survey: &Survey<S>,
    values: &S::Bytes,
) -> Result<(), Error<F::Error>> {
    // Other firmware's values can be longer than this menu's, so they are replaced before any is added.
    for is_adding in [false, true] {
        for index in 0..count::<S>() {
            let (saved, generation) = survey.get(index);
            if is_adding == (saved == Saved::Nothing) && survey.lacks(index, values) {
                let mut coder = Coder::<S::Room>::of_setting::<S>(index);
                coder.encode::<S>(values);
                coder.set_key::<S>(index);
                let (key, generation) = (coder.key(), generation.wrapping_add(1));
                map.store(key, VALUE, generation, coder.record()).await?;
                map.store(key, RECEIPT, generation, &[]).await?;
            }
        }
    }
    Ok(())
}
