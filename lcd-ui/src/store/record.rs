//! A setting's key and record, in version 1 of the format that docs/formats.md describes.

use lcd_ui_core::format::settings::{RUN, kind};

use super::buffers::Room;
use super::coder::{BODY, Coder, NEGATIVE, NONE, key_at};
use super::number::rescale;
use crate::Settings;

/// The high half of a record's tag. The low half is its kind.
const VERSION: u8 = 0x10;
pub(super) const TEXT_TAG: u8 = VERSION | kind::TEXT;

/// The most bytes in a record, which is a tag and a body.
pub(super) const fn longest<R: Room>() -> u8 {
    1 + R::VALUE
}

// Where each part is in a coder's bytes, which are laid out as an EEPROM's entry is.
pub(super) const KEY: u8 = 3;
pub(super) const LENGTH: u8 = 7;
pub(super) const TAG: u8 = 8;

/// How many settings a menu has.
pub(super) const fn count<S: Settings>() -> u16 {
    const { S::RECORDS.len() as u16 }
}

/// The item that edits the setting at an offset of the packed values.
pub(super) fn item_at<S: Settings>(offset: u16) -> Option<S::Item> {
    let (mut runs, mut left) = (key_at(S::__entries(), count::<S>()), 0);
    let (mut size, mut own) = (0, 0u16);
    for index in 0..count::<S>() {
        if left == 0 {
            let mut run = runs.take(RUN);
            (left, _, size, own) = (run.byte(), run.byte(), run.byte(), run.u16());
        }
        if own == offset {
            return S::item(index);
        }
        (left, own) = (left.wrapping_sub(1), own.wrapping_add(size.into()));
    }
    None
}

impl<R: Room> Coder<R> {
    /// The bytes of its record's tag and body.
    pub(super) fn record_length(&self) -> u8 {
        self.bytes[LENGTH as usize]
    }

    pub(super) fn key(&self) -> [u8; 4] {
        self.bytes[KEY as usize..].first_chunk().copied().unwrap_or_default()
    }

    #[cfg(feature = "flash")]
    pub(super) fn record(&self) -> &[u8] {
        self.bytes[TAG as usize..].get(..self.record_length().into()).unwrap_or_default()
    }

    /// A record that is too long is cut to nothing.
    #[cfg(feature = "flash")]
    pub(super) fn of_record(key: [u8; 4], record: &[u8]) -> Self {
        let length = if record.len() > longest::<R>().into() { 0 } else { record.len() as u8 };
        let (mut coder, length) = (Self::NEW, [length]);
        let given = key.iter().chain(&length).chain(record);
        coder.bytes[KEY as usize..].iter_mut().zip(given).for_each(|(own, byte)| *own = *byte);
        coder
    }

    #[cfg(feature = "flash")]
    pub(super) fn of_setting<S: Settings>(index: u16) -> Self {
        let mut coder = Self::NEW;
        coder.select::<S>(index);
        coder
    }

    /// The place of the setting that has its key, or [`NONE`].
    #[inline(never)]
    pub(super) fn find_setting<S: Settings>(&self) -> u16 {
        let ([a, b, c, d], mut keys) = (self.key(), key_at(S::__entries(), 0));
        let wanted = [u16::from_le_bytes([a, b]), u16::from_le_bytes([c, d])];
        let has_key = |_: &u16| {
            let (start, rest) = (keys.u16(), keys.u16());
            start == wanted[0] && rest == wanted[1]
        };
        (0..count::<S>()).find(has_key).unwrap_or(NONE)
    }

    /// Takes the key of the setting at a place.
    #[inline(never)]
    pub(super) fn set_key<S: Settings>(&mut self, index: u16) {
        let mut key = key_at(S::__entries(), index);
        self.bytes[KEY as usize..LENGTH as usize].fill_with(|| key.byte());
    }

    /// Turns to the setting at a place among the schema's entries.
    #[inline(never)]
    pub(super) fn select<S: Settings>(&mut self, mut index: u16) {
        let mut run = key_at(S::__entries(), count::<S>());
        // No run is empty.
        while let Some(rest) = index.checked_sub(run.byte().max(1).into()) {
            (index, run) = (rest, run.at(RUN - 1));
        }
        (self.kind, self.size) = (run.byte(), run.byte());
        self.offset = run.u16().wrapping_add(u16::from(index as u8) * u16::from(self.size));
        self.parameters = run.u16();
    }

    pub(super) fn set_default<S: Settings>(&self, values: &mut S::Bytes) {
        let mut default = S::__default_table().at(self.offset);
        let own = values.as_mut().iter_mut().skip(self.offset.into()).take(self.size.into());
        own.for_each(|byte| *byte = default.byte());
    }

    /// Takes the record of the setting's value, and says whether it had another before.
    #[inline(never)]
    pub(super) fn encode<S: Settings>(&mut self, values: &S::Bytes) -> bool {
        (self.difference, self.length) = (0, self.size);
        self.put(TAG, VERSION | self.kind);
        if self.is::<S>(kind::NUMBER) {
            self.put_number::<S>(values);
        } else {
            if self.is::<S>(kind::CHOICE) {
                self.length = 4;
            }
            while self.is::<S>(kind::TEXT)
                && self.packed_byte::<S>(values, self.length.wrapping_sub(1)) == b' '
            {
                self.length -= 1;
            }
            let key = self.variant_key::<S>(self.packed_byte::<S>(values, 0));
            for index in 0..self.length {
                let byte = if self.is::<S>(kind::CHOICE) {
                    key.get(index)
                } else {
                    self.packed_byte::<S>(values, index)
                };
                self.put(BODY + index, byte);
            }
        }
        self.put(LENGTH, self.length + 1);
        self.difference != 0
    }

    /// Sets one of its bytes, and notes whether that was another before.
    #[inline(never)]
    fn put(&mut self, at: u8, byte: u8) {
        if let Some(old) = self.bytes.get_mut(usize::from(at)) {
            self.difference |= core::mem::replace(old, byte) ^ byte;
        }
    }

    /// A byte of the setting's packed value, or 0 past its end.
    #[inline(never)]
    fn packed_byte<S: Settings>(&self, values: &S::Bytes, index: u8) -> u8 {
        if index < self.size {
            Self::value::<S>(values, self.offset.wrapping_add(index.into()))
        } else {
            0
        }
    }

    /// Its decimal places and sign, and then its magnitude.
    fn put_number<S: Settings>(&mut self, values: &S::Bytes) {
        let (top, mut parameters) =
            (self.packed_byte::<S>(values, self.size.wrapping_sub(1)), self.parameters::<S>());
        let head = parameters.byte() | parameters.byte() & top;
        self.put(BODY, head);
        let mut borrow = 0;
        for index in 0..4 {
            let mut byte = self.packed_byte::<S>(values, index);
            if head & NEGATIVE != 0 && index < self.size {
                (byte, borrow) =
                    (byte.wrapping_neg().wrapping_sub(borrow), borrow | u8::from(byte != 0));
            }
            self.put(BODY + 1 + index, byte);
        }
        self.length = 5;
    }

    /// Gives the setting the record's value if it allows that, and says whether it does. This spoils
    /// the record.
    pub(super) fn decode<S: Settings>(&mut self, values: &mut S::Bytes) -> bool {
        self.length = self.record_length().wrapping_sub(1);
        let is_whole = if self.is::<S>(kind::NUMBER) {
            self.length == 5 && self.unpack_number::<S>()
        } else if self.is::<S>(kind::CHOICE) {
            self.length == 4
        } else {
            (self.length..R::VALUE).for_each(|index| self.put(BODY + index, b' '));
            self.length == self.size || self.is::<S>(kind::TEXT)
        };
        is_whole && self.bytes[TAG as usize] == VERSION | self.kind && self.accept::<S>(values)
    }

    /// Turns the body into 32 bits with the setting's decimal places, and says whether that is exact.
    #[inline(never)]
    fn unpack_number<S: Settings>(&mut self) -> bool {
        let places = self.parameters::<S>().byte();
        let Some(body) = self.bytes[BODY as usize..].first_chunk_mut::<5>() else { return false };
        let [head, a, b, c, d] = *body;
        *body = [a, b, c, d, head];
        let [number @ .., _] = body;
        let is_exact = rescale(number, (head & !NEGATIVE).wrapping_sub(places).cast_signed());
        if head & NEGATIVE != 0 {
            *number = u32::from_le_bytes(*number).wrapping_neg().to_le_bytes();
        }
        is_exact
    }
}
