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

use super::record::{Coder, NONE, count};
use super::{Error, Fallback, saved};
use crate::Settings;

/// The bytes of flash that a menu's settings need, for a flash's `ERASE_SIZE` and `WRITE_SIZE`. It
/// is a whole number of pages, or `usize::MAX` if a page is too small for one of the values.
pub const fn flash_room<S: Settings>(erase_size: usize, write_size: usize) -> usize {
    /// The map puts 8 bytes before an item. Then come a key of 5 and the generation.
    const fn item(record: u8, word: usize) -> usize {
        8usize.next_multiple_of(word) + (6 + record as usize).next_multiple_of(word)
    }
    let word = if write_size == 0 { 1 } else { write_size };
    let (mut records, mut total, mut largest) = (S::RECORDS, 0usize, word);
    while let [record, rest @ ..] = records {
        let value = item(*record, word);
        total = total.saturating_add(value + item(0, word));
        largest = if value > largest { value } else { largest };
        records = rest;
    }
    // A page has a mark at each end.
    let page = erase_size.saturating_sub(2 * word);
    if page < largest {
        return usize::MAX;
    }
    // The last page in use also takes the new value. Each of the others can end in a gap that is
    // just too short for an item, and one more is spare.
    let others = total.saturating_add(largest).saturating_sub(page).div_ceil(page - largest + word);
    (others + 2).saturating_mul(erase_size)
}

/// Saves a menu's settings in a range of NOR flash, which must be erased at first.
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

    /// Writes the settings that differ from what is saved, and says how many they were.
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

impl<F: AsyncNorFlash> FlashStore<F> {
    /// See [`load`](Self::load).
    pub async fn load_async<S: Settings>(
        &mut self,
        mut on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<S, Error<F::Error>> {
        let (mut coder, mut is_of_use) = (Coder::<S>::NEW, self.has_room::<S>());
        coder.values = S::defaults();
        let survey = Survey::new(&mut self.map()?, &mut coder, Coder::decode).await?;
        for setting in 0..count::<S>() {
            let (saved, _) = survey.get(setting);
            is_of_use |= saved != Saved::Nothing;
            let fallback = match saved {
                Saved::Nothing | Saved::Good => continue,
                Saved::Bad => Fallback::OutOfRange,
                Saved::Lost => Fallback::Damaged,
            };
            // An older record may have been decoded.
            coder.setting = setting;
            coder.set_default();
            if let Some(item) = S::item(setting) {
                on_fallback(item, fallback);
            }
        }
        if is_of_use { Ok(S::from_bytes(&coder.values)) } else { Err(Error::Full) }
    }

    /// See [`save`](Self::save).
    pub async fn save_async<S: Settings>(&mut self, new: &S) -> Result<usize, Error<F::Error>> {
        let (mut coder, has_room, mut written) = (Coder::<S>::NEW, self.has_room::<S>(), 0);
        coder.values = new.to_bytes();
        let mut map = self.map()?;
        let survey = Survey::new(&mut map, &mut coder, |coder| !coder.encode()).await?;
        // Other firmware's values can be longer than this menu's, so they are replaced before any is added.
        for is_adding in [false, true] {
            for setting in 0..count::<S>() {
                let (saved, generation) = survey.get(setting);
                coder.setting = setting;
                if saved == Saved::Good
                    || is_adding != (saved == Saved::Nothing)
                    || is_adding && coder.is_default()
                {
                    continue;
                }
                coder.encode();
                coder.set_key();
                let (key, generation) = (coder.key(), generation.wrapping_add(1));
                map.store(key, VALUE, generation, coder.record()).await?;
                map.store(key, RECEIPT, generation, &[]).await?;
                written += 1;
            }
        }
        saved(written, has_room, new)
    }

    /// See [`prune`](Self::prune).
    pub async fn prune_async<S: Settings>(&mut self) -> Result<(), Error<F::Error>>
    where
        F: AsyncMultiwriteNorFlash,
    {
        // Each turn takes the next key up, so this ends even if the flash ignores a write.
        let (mut map, mut coder, mut last) = (self.map()?, Coder::<S>::NEW, None);
        loop {
            let mut lowest = None;
            map.list(|key, _, _, _| {
                coder.open(key, &[]);
                if Some(key) > last
                    && lowest.is_none_or(|lowest| key < lowest)
                    && coder.setting == NONE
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

    fn map(&mut self) -> Result<Map<'_, F>, Error<F::Error>> {
        Map::new(&mut self.flash, self.range.clone())
    }

    fn has_room<S: Settings>(&self) -> bool {
        self.range.len() >= const { flash_room::<S>(F::ERASE_SIZE, F::WRITE_SIZE) }
    }
}
