//! The items of a `sequential-storage` map: two for each setting.

use core::ops::Range;

use embedded_storage_async::nor_flash::{MultiwriteNorFlash, NorFlash};
use sequential_storage::cache::key_pointers::ArrayKeyPointers;
use sequential_storage::cache::{Cache, Uncached};
use sequential_storage::map::{MapConfig, MapStorage};

use super::watched::Watched;
use crate::store::Error;
use crate::store::buffers::Long;
use crate::store::record::longest;

/// What follows a setting's key in the keys of its two items.
pub(super) const VALUE: u8 = 0;
pub(super) const RECEIPT: u8 = 1;

/// When the map recycles a page, it searches the flash for each item's key, unless that is among
/// so many that it has just found. Each takes 12 bytes of stack.
const CACHED_KEYS: usize = 128;

/// Room for a key, a generation and a record, in whole words of any flash. The map reads every
/// item, so a long text must fit even if only other firmware has one.
#[repr(align(32))]
struct Buffer([u8; 96]);

pub(super) struct Map<'a, F: NorFlash> {
    flash: Watched<'a, F>,
    range: Range<u32>,
    buffer: Buffer,
}

/// The type of an open map is too long to name.
macro_rules! open {
    ($map:ident) => {{
        let config = MapConfig::try_new($map.range.clone()).map_err(|_| Error::BadRange)?;
        let cache = Cache::new(Uncached, Uncached, ArrayKeyPointers::<[u8; 5], CACHED_KEYS>::new());
        MapStorage::new(&mut $map.flash, config, cache)
    }};
}

impl<'a, F: NorFlash> Map<'a, F> {
    pub(super) fn new(flash: &'a mut F, range: Range<u32>) -> Result<Self, Error<F::Error>> {
        if range.is_empty() || !usize::try_from(range.end).is_ok_and(|end| end <= flash.capacity())
        {
            return Err(Error::BadRange);
        }
        Ok(Self { flash: Watched::new(flash, range.end), range, buffer: Buffer([0; _]) })
    }

    /// Gives each item's key, part, generation and record, from the oldest to the newest.
    pub(super) async fn list(
        &mut self,
        mut each: impl FnMut([u8; 4], u8, u8, &[u8]),
    ) -> Result<(), Error<F::Error>> {
        let (mut map, buffer) = (open!(self), &mut self.buffer.0);
        let result = async {
            // A list does not repair a page that a power cut left half erased, but a fetch does.
            if map.fetch_all_items(buffer).await.is_err() {
                map.fetch_item::<&[u8]>(buffer, &[0; 5]).await?;
            }
            let mut items = map.fetch_all_items(buffer).await?;
            while let Some(([a, b, c, d, part], item)) = items.next::<&[u8]>(buffer).await? {
                if let [generation, record @ ..] = item {
                    each([a, b, c, d], part, *generation, record);
                }
            }
            Ok(())
        }
        .await;
        self.check(result)
    }

    /// Erases each page that is not blank. The map looks only at a page's two ends, and would write
    /// over whatever another program has left between them.
    pub(super) async fn erase_used(&mut self) -> Result<(), Error<F::Error>> {
        let mut start = self.range.start;
        while start < self.range.end {
            let end = start.saturating_add(F::ERASE_SIZE as u32);
            if !self.flash.holds(start, end, core::iter::repeat(0xFF)).await? {
                let erased = self.flash.erase(start, end).await;
                erased.map_err(|_| self.flash.error.take().unwrap_or(Error::Unreadable))?;
            }
            start = end;
        }
        Ok(())
    }

    pub(super) async fn store(
        &mut self,
        [a, b, c, d]: [u8; 4],
        part: u8,
        generation: u8,
        record: &[u8],
    ) -> Result<(), Error<F::Error>> {
        let mut item = [generation; 1 + longest::<Long>() as usize];
        item.iter_mut().skip(1).zip(record).for_each(|(byte, new)| *byte = *new);
        let item = item.get(..=record.len()).unwrap_or_default();
        // The future of `store_item` is not `Send`.
        let result =
            open!(self).store_item_generic(&mut self.buffer.0, &[a, b, c, d, part], &item).await;
        self.check(result)
    }

    pub(super) async fn remove(
        &mut self,
        [a, b, c, d]: [u8; 4],
        part: u8,
    ) -> Result<(), Error<F::Error>>
    where
        F: MultiwriteNorFlash,
    {
        let result = open!(self).remove_item(&mut self.buffer.0, &[a, b, c, d, part]).await;
        self.check(result)
    }

    fn check<E>(
        &mut self,
        result: Result<(), sequential_storage::Error<E>>,
    ) -> Result<(), Error<F::Error>> {
        use sequential_storage::Error::{FullStorage, ItemTooBig};
        match (self.flash.error.take(), result) {
            (Some(error), _) => Err(error),
            (None, Ok(())) => Ok(()),
            (None, Err(FullStorage | ItemTooBig)) => Err(Error::Full),
            (None, Err(_)) => Err(Error::Unreadable),
        }
    }
}
