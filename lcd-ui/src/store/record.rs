//! Turns a menu's packed values into records and back, in version 1 of the format that
//! docs/settings.md describes. The schema, `lcd_ui_core::format::settings`, says how.
//!
//! Its state is in one struct, whose smallest methods are not inlined. That is less code on an AVR
//! than slices and loops are, as only one pointer must be kept in registers.

use lcd_ui_core::Table;
use lcd_ui_core::format::menu::{EDIT_BYTES, days_in_month};
use lcd_ui_core::format::settings::{ROW, kind};

use super::number::{NEGATIVE, convert};
use crate::Settings;

/// The high half of a record's tag. The low half is its kind.
const VERSION: u8 = 0x10;
pub(super) const TEXT_TAG: u8 = VERSION | kind::TEXT;

/// The most bytes in a record, which is a tag and a body.
pub(super) const LONGEST: u8 = 1 + EDIT_BYTES as u8;

// Where each part is in a coder's bytes, which are laid out as an EEPROM's entry is.
pub(super) const KEY: u8 = 3;
pub(super) const LENGTH: u8 = 7;
pub(super) const TAG: u8 = 8;
const BODY: u8 = 9;

/// The place of a key that is not in its list.
pub(super) const NONE: u16 = u16::MAX;

/// How many settings a menu has.
pub(super) const fn count<S: Settings>() -> u16 {
    const { S::RECORDS.len() as u16 }
}

/// A menu's values, and the key and record of one of them.
#[repr(C)]
pub(super) struct Coder<S: Settings> {
    /// The setting's place in the schema, and then its row.
    pub(super) setting: u16,
    kind: u8,
    size: u8,
    offset: u16,
    parameters: u16,
    default: u16,
    /// Where the next byte is put or taken, and whether any has changed what was there.
    next: u8,
    difference: u8,
    pub(super) bytes: [u8; (TAG + LONGEST) as usize],
    pub(super) values: S::Bytes,
}

impl<S: Settings> Coder<S> {
    pub(super) const NEW: Self = Self {
        setting: 0,
        kind: 0,
        size: 0,
        offset: 0,
        parameters: 0,
        default: 0,
        next: 0,
        difference: 0,
        bytes: [0; _],
        values: S::ZEROS,
    };

    pub(super) fn length(&self) -> u8 {
        self.bytes[LENGTH as usize]
    }

    #[cfg(feature = "flash")]
    pub(super) fn key(&self) -> [u8; 4] {
        self.bytes[KEY as usize..].first_chunk().copied().unwrap_or_default()
    }

    #[cfg(feature = "flash")]
    pub(super) fn record(&self) -> &[u8] {
        self.bytes[TAG as usize..].get(..self.length().into()).unwrap_or_default()
    }

    /// Takes a key and a record, and turns to their setting. A record that is too long is cut to nothing.
    #[cfg(feature = "flash")]
    pub(super) fn open(&mut self, key: [u8; 4], record: &[u8]) {
        let length = if record.len() > LONGEST.into() { 0 } else { record.len() as u8 };
        self.next = KEY;
        key.iter().chain(&[length]).chain(record).for_each(|&byte| self.put(byte));
        self.find_setting();
    }

    /// Gives the setting its default.
    #[cfg(feature = "flash")]
    pub(super) fn set_default(&mut self) {
        self.read_row();
        let mut default = S::schema().at(self.default);
        (0..self.size).for_each(|_| self.give(default.byte()));
    }

    /// Turns to the setting that has the key, or to [`NONE`].
    pub(super) fn find_setting(&mut self) {
        self.setting = self.position(0, KEY);
    }

    /// Writes the setting's key.
    #[inline(never)]
    pub(super) fn set_key(&mut self) {
        (self.parameters, self.next) = (0, KEY);
        self.put_key(self.setting);
    }

    /// The bytes of the setting's packed value.
    pub(super) fn size(&mut self) -> u8 {
        self.read_row();
        self.size
    }

    pub(super) fn is_default(&mut self) -> bool {
        self.read_row();
        self.parameters = self.default;
        (0..self.size).all(|index| self.value(index) == self.parameter())
    }

    /// Writes the record of the setting's value, and says whether it differs from what was there.
    pub(super) fn encode(&mut self) -> bool {
        self.read_row();
        self.put(VERSION | self.kind);
        while self.top() == b' ' && self.is(kind::TEXT) {
            self.size -= 1;
        }
        if self.is(kind::CHOICE) {
            let variant = self.top();
            self.put_key(variant.into());
        } else if self.is(kind::NUMBER) {
            self.put_number();
        } else {
            (0..self.size).for_each(|index| self.put(self.value(index)));
        }
        let length = self.next - TAG;
        self.next = LENGTH;
        self.put(length);
        self.difference != 0
    }

    fn put_number(&mut self) {
        let head = self.parameter() | self.parameter() & self.top();
        self.put(head);
        let mut borrow = 0;
        for index in 0..4 {
            let mut byte = self.value(index);
            if head & NEGATIVE != 0 && index < self.size {
                (byte, borrow) =
                    (byte.wrapping_neg().wrapping_sub(borrow), borrow | u8::from(byte != 0));
            }
            self.put(byte);
        }
    }

    /// Puts the record's value among the others if the setting allows it, and says whether it did.
    /// This spoils the record.
    pub(super) fn decode(&mut self) -> bool {
        self.read_row();
        if self.bytes[TAG as usize] != VERSION | self.kind || !self.unpack() {
            return false;
        }
        self.next = BODY;
        for _ in 0..self.size {
            let byte = self.take();
            self.give(byte);
        }
        true
    }

    /// Turns the body into the packed value, and says whether the setting allows that.
    fn unpack(&mut self) -> bool {
        if self.is(kind::NUMBER) {
            let (length, parameters) = (self.length(), S::schema().at(self.parameters));
            let body = self.bytes[BODY as usize..].first_chunk_mut();
            return length == 6 && body.is_some_and(|body| convert(body, parameters));
        }
        if self.is(kind::CHOICE) {
            let variant = self.position(self.parameters, BODY);
            self.bytes[BODY as usize] = variant as u8;
            return self.length() == 5 && variant != NONE;
        }
        let length = self.length().wrapping_sub(1);
        if length > self.size || length < self.size && !self.is(kind::TEXT) {
            return false;
        }
        self.next = BODY;
        for _ in 0..self.size {
            if self.take().wrapping_sub(self.parameter()) > self.parameter() {
                return false;
            }
        }
        let date = self.bytes[BODY as usize..].first_chunk();
        !self.is(kind::DATE) || date.is_some_and(|&date| date[3] <= days_in_month(date))
    }

    /// The code for a kind that the menu does not have is not linked.
    fn is(&self, kind: u8) -> bool {
        S::KINDS & 1 << kind != 0 && self.kind == kind
    }

    /// Reads the setting's row, and gets ready to put its record.
    #[inline(never)]
    fn read_row(&mut self) {
        let mut row = S::schema().at(key_at(count::<S>())).at(self.setting.wrapping_mul(ROW));
        (self.kind, self.size, self.offset) = (row.byte(), row.byte(), row.u16());
        (self.parameters, self.default) = (row.u16(), row.u16());
        (self.next, self.difference) = (TAG, 0);
    }

    /// The next byte of the setting's parameters.
    #[inline(never)]
    fn parameter(&mut self) -> u8 {
        let at = self.parameters;
        self.parameters = at.wrapping_add(1);
        S::schema().at(at).byte()
    }

    /// A byte of the setting's packed value, or 0 past its end.
    #[inline(never)]
    fn value(&self, index: u8) -> u8 {
        match self.values.as_ref().get(usize::from(self.offset.wrapping_add(index.into()))) {
            Some(&byte) if index < self.size => byte,
            _ => 0,
        }
    }

    /// The last byte of the setting's packed value.
    #[inline(never)]
    fn top(&self) -> u8 {
        self.value(self.size.wrapping_sub(1))
    }

    /// Sets the next byte of the setting's packed value.
    #[inline(never)]
    fn give(&mut self, byte: u8) {
        if let Some(old) = self.values.as_mut().get_mut(usize::from(self.offset)) {
            (*old, self.offset) = (byte, self.offset + 1);
        }
    }

    /// The next byte of the record, or a space past its end.
    #[inline(never)]
    fn take(&mut self) -> u8 {
        let at = self.next;
        self.next = at.wrapping_add(1);
        match self.bytes.get(usize::from(at)) {
            Some(&byte) if at.wrapping_sub(TAG) < self.length() => byte,
            _ => b' ',
        }
    }

    #[inline(never)]
    fn put(&mut self, byte: u8) {
        if let Some(old) = self.bytes.get_mut(usize::from(self.next)) {
            self.difference |= core::mem::replace(old, byte) ^ byte;
            self.next += 1;
        }
    }

    /// Puts one of the keys that are listed where the parameters are.
    fn put_key(&mut self, index: u16) {
        self.parameters = self.parameters.wrapping_add(key_at(index));
        for _ in 0..4u8 {
            let byte = self.parameter();
            self.put(byte);
        }
    }

    /// The place, among the keys that the schema lists at `list`, of the one at `at` in the bytes.
    fn position(&self, list: u16, at: u8) -> u16 {
        let key = self.bytes[usize::from(at)..].first_chunk().copied().unwrap_or_default();
        position(S::schema().at(list), u32::from_le_bytes(key))
    }
}

/// Where a key is, from the start of its list.
const fn key_at(index: u16) -> u16 {
    index.wrapping_mul(4).wrapping_add(2)
}

fn position(mut keys: Table, key: u32) -> u16 {
    let count = keys.u16();
    let mut left = count;
    while left > 0 {
        if keys.u32() == key {
            return count - left;
        }
        left -= 1;
    }
    NONE
}
