//! One setting's key and record, in version 1 of the format that docs/formats.md describes.

use core::marker::PhantomData;

use lcd_ui_core::format::menu::EDIT_BYTES;
use lcd_ui_core::format::settings::{RUN, kind};

use super::number::split;
use super::value::{NONE, Setting, Value, key_at};
use crate::Settings;

/// The high half of a record's tag. The low half is its kind.
const VERSION: u8 = 0x10;
pub(super) const TEXT_TAG: u8 = VERSION | kind::TEXT;

/// The most bytes in a record, which is a tag and a body.
pub(super) const LONGEST: u8 = 1 + EDIT_BYTES as u8;

// Where each part is in a record's bytes, which are laid out as an EEPROM's entry is.
pub(super) const KEY: u8 = 3;
pub(super) const LENGTH: u8 = 7;
pub(super) const TAG: u8 = 8;
const BODY: usize = 9;

/// How many settings a menu has.
pub(super) const fn count<S: Settings>() -> u16 {
    const { S::RECORDS.len() as u16 }
}

/// The setting at a place among the schema's entries.
pub(super) fn setting<S: Settings>(mut index: u16) -> Setting<S> {
    let mut runs = key_at(S::__entries(), count::<S>());
    // A run has at least one setting, so the count bounds the walk.
    for _ in 0..count::<S>() {
        let Some(rest) = index.checked_sub(runs.get(0).into()) else { break };
        (index, runs) = (rest, runs.at(RUN));
    }
    let mut run = runs.at(1);
    let (kind, size) = (run.byte(), run.byte());
    let offset = run.u16().wrapping_add(u16::from(index as u8) * u16::from(size));
    Setting { kind, size, offset, parameters: run.u16(), menu: PhantomData }
}

/// The item that edits the setting at an offset of the packed values.
pub(super) fn item_at<S: Settings>(offset: u16) -> Option<S::Item> {
    S::item((0..count::<S>()).find(|&index| setting::<S>(index).offset == offset)?)
}

pub(super) struct Record {
    /// One more than the longest, so that a number's magnitude also starts a whole [`Value`].
    pub(super) bytes: [u8; (TAG + LONGEST + 1) as usize],
}

impl Record {
    pub(super) const NEW: Self = Self { bytes: [0; _] };

    pub(super) fn length(&self) -> u8 {
        self.bytes[LENGTH as usize]
    }

    pub(super) fn key(&self) -> [u8; 4] {
        self.bytes[KEY as usize..].first_chunk().copied().unwrap_or_default()
    }

    /// Its tag and its body.
    #[cfg(feature = "flash")]
    pub(super) fn content(&self) -> &[u8] {
        self.bytes[TAG as usize..].get(..self.length().into()).unwrap_or_default()
    }

    /// Content that is too long is cut to nothing.
    #[cfg(feature = "flash")]
    pub(super) fn new(key: [u8; 4], content: &[u8]) -> Self {
        let length = if content.len() > LONGEST.into() { 0 } else { content.len() as u8 };
        let (mut record, length) = (Self::NEW, [length]);
        let given = key.iter().chain(&length).chain(content);
        record.bytes[KEY as usize..].iter_mut().zip(given).for_each(|(own, byte)| *own = *byte);
        record
    }

    /// The place of the setting that has its key, or [`NONE`].
    pub(super) fn find_setting<S: Settings>(&self) -> u16 {
        let (wanted, mut keys) = (u32::from_le_bytes(self.key()), key_at(S::__entries(), 0));
        (0..count::<S>()).find(|_| keys.u32() == wanted).unwrap_or(NONE)
    }

    /// Takes the key of the setting at a place.
    pub(super) fn set_key<S: Settings>(&mut self, index: u16) {
        let mut key = key_at(S::__entries(), index);
        self.bytes[KEY as usize..LENGTH as usize].fill_with(|| key.byte());
    }

    /// Becomes the record of a setting's value, and says whether it was another before.
    pub(super) fn encode<S: Settings>(&mut self, setting: &Setting<S>, values: &S::Bytes) -> bool {
        // The length, the tag and the body.
        let mut new = [0; LONGEST as usize + 2];
        let [length, tag, body @ ..] = &mut new;
        let [head, after_head @ ..] = body;
        (*length, *tag) = (setting.size.wrapping_add(1), VERSION | setting.kind);
        if setting.is(kind::NUMBER) {
            setting.get(values, after_head);
            let mut parameters = setting.parameters();
            if let Some(number) = after_head.first_chunk_mut() {
                *head = split(number, setting.size, parameters.byte(), parameters.byte() != 0);
            }
            *length = 6;
        } else {
            let [value @ .., _] = body;
            setting.get(values, value);
            if setting.is(kind::CHOICE) {
                *length = 5;
            }
            let last = |length: u8| value.get(usize::from(length).wrapping_sub(2));
            while setting.is(kind::TEXT) && last(*length) == Some(&b' ') {
                *length -= 1;
            }
        }
        let (mut differs, end) = (false, usize::from(*length) + 1);
        for (old, new) in self.bytes[LENGTH as usize..].iter_mut().zip(&new).take(end) {
            differs |= core::mem::replace(old, *new) != *new;
        }
        differs
    }

    /// Gives a setting its value if the setting allows that, and says whether it does. This spoils
    /// the record.
    pub(super) fn decode<S: Settings>(
        &mut self,
        setting: &Setting<S>,
        values: &mut S::Bytes,
    ) -> bool {
        let (length, head) = (self.length().wrapping_sub(1), self.bytes[BODY]);
        let is_number = setting.is(kind::NUMBER);
        let is_whole = match () {
            () if is_number => length == 5,
            () if setting.is(kind::CHOICE) => length == 4,
            () => length <= setting.size,
        };
        if !is_whole || self.bytes[TAG as usize] != VERSION | setting.kind {
            return false;
        }
        let value: Option<&mut Value> =
            self.bytes[BODY + usize::from(is_number)..].first_chunk_mut();
        value.is_some_and(|value| setting.set(values, value, length, head))
    }
}
