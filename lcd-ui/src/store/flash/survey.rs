//! What one pass over the items finds for each setting.

use embedded_storage_async::nor_flash::NorFlash;

use super::map::{Map, VALUE};
use crate::Settings;
use crate::store::Error;
use crate::store::coder::{Coder, NONE};

/// What is saved for a setting.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Saved {
    Nothing,
    /// Its receipt is ahead of it.
    Lost,
    /// A record that suits the caller.
    Good,
    Bad,
}

const HAS_RECEIPT: u8 = 1;
const GOOD: u8 = 2;
const BAD: u8 = 4;

pub(super) struct Survey<S: Settings> {
    /// Whether the flash has any item, of this menu or another.
    pub(super) has_items: bool,
    flags: S::Marks,
    /// The latest generation of each value, and of each receipt.
    values: S::Marks,
    receipts: S::Marks,
}

fn update(marks: &mut impl AsMut<[u8]>, setting: u16, new: impl FnOnce(u8) -> u8) {
    if let Some(mark) = marks.as_mut().get_mut(usize::from(setting)) {
        *mark = new(*mark);
    }
}

impl<S: Settings> Survey<S> {
    /// `suits` is given each of a setting's records in turn, and its last answer counts.
    pub(super) async fn new<F: NorFlash>(
        map: &mut Map<'_, F>,
        mut suits: impl FnMut(&mut Coder<S::Room>) -> bool,
    ) -> Result<Self, Error<F::Error>> {
        let mut survey = Self {
            has_items: false,
            flags: S::NO_MARKS,
            values: S::NO_MARKS,
            receipts: S::NO_MARKS,
        };
        map.list(|key, part, generation, bytes| {
            let mut coder = Coder::<S::Room>::of_record(key, bytes);
            let index = coder.find_setting::<S>();
            survey.has_items = true;
            if index == NONE {
                return;
            }
            if part == VALUE {
                coder.select::<S>(index);
                let verdict = if suits(&mut coder) { GOOD } else { BAD };
                update(&mut survey.flags, index, |flags| flags & HAS_RECEIPT | verdict);
                update(&mut survey.values, index, |_| generation);
            } else {
                update(&mut survey.flags, index, |flags| flags | HAS_RECEIPT);
                update(&mut survey.receipts, index, |_| generation);
            }
        })
        .await?;
        Ok(survey)
    }

    /// Whether a save must write a setting, if a record suits it when it holds the setting's value.
    pub(super) fn lacks(&self, index: u16, values: &S::Bytes) -> bool {
        match self.get(index).0 {
            Saved::Good => false,
            Saved::Nothing => !Coder::<S::Room>::of_setting::<S>(index).is_default::<S>(values),
            Saved::Lost | Saved::Bad => true,
        }
    }

    /// What is saved for a setting, and its latest generation.
    pub(super) fn get(&self, setting: u16) -> (Saved, u8) {
        let [flags, value, receipt] = [&self.flags, &self.values, &self.receipts]
            .map(|marks| marks.as_ref().get(usize::from(setting)).copied().unwrap_or(0));
        let is_ahead = flags & HAS_RECEIPT != 0 && receipt.wrapping_sub(value).cast_signed() > 0;
        match flags {
            0 => (Saved::Nothing, 0),
            _ if flags == HAS_RECEIPT || is_ahead => (Saved::Lost, receipt),
            _ if flags & GOOD != 0 => (Saved::Good, value),
            _ => (Saved::Bad, value),
        }
    }
}
