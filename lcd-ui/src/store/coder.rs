//! One setting on its way between a menu's packed values and a store.
//!
//! All of it is in one struct, whose smallest methods are not inlined. That is far less code on an
//! AVR than slices and iterators are, as few pointers must be kept in registers.

use lcd_ui_core::Table;
use lcd_ui_core::format::menu::days_in_month;
use lcd_ui_core::format::settings::kind;

use super::buffers::{Bytes, Room};
use crate::Settings;

/// Where a value starts in a coder's bytes. What is before it is the store's own.
pub(super) const BODY: u8 = 9;

/// The place of a key that is not in its list.
pub(super) const NONE: u16 = u16::MAX;

/// In a number's sign: it is below zero.
pub(super) const NEGATIVE: u8 = 0x80;

#[derive(Clone)]
#[repr(C)]
pub(super) struct Coder<R: Room> {
    /// The setting, as the schema describes it.
    pub(super) kind: u8,
    pub(super) size: u8,
    pub(super) offset: u16,
    pub(super) parameters: u16,
    /// How many bytes the body has.
    pub(super) length: u8,
    /// It is not 0 if encoding a record has changed any of the bytes.
    pub(super) difference: u8,
    pub(super) bytes: Bytes<R>,
}

impl<R: Room> Coder<R> {
    pub(super) const NEW: Self = Self {
        kind: 0,
        size: 0,
        offset: 0,
        parameters: 0,
        length: 0,
        difference: 0,
        bytes: Bytes(R::NO_BYTES),
    };

    /// The code for a kind that the menu does not have is not linked.
    pub(super) fn is<S: Settings>(&self, kind: u8) -> bool {
        S::KINDS & 1 << kind != 0 && self.kind == kind
    }

    pub(super) fn parameters<S: Settings>(&self) -> Table<'static> {
        S::__parameters().at(self.parameters)
    }

    /// A byte of the packed values, or 0 past their end.
    pub(super) fn value<S: Settings>(values: &S::Bytes, offset: u16) -> u8 {
        values.as_ref().get(usize::from(offset)).copied().unwrap_or(0)
    }

    /// The key of a choice's variant.
    pub(super) fn variant_key<S: Settings>(&self, variant: u8) -> Table<'static> {
        key_at(self.parameters::<S>(), variant.into())
    }

    pub(super) fn is_default<S: Settings>(&self, values: &S::Bytes) -> bool {
        let (mut default, mut difference) = (S::__default_table().at(self.offset), 0);
        for offset in self.offset..self.offset.wrapping_add(self.size.into()) {
            difference |= Self::value::<S>(values, offset) ^ default.byte();
        }
        difference == 0
    }

    /// Gives the setting the value in the body if it allows that, and says whether it does.
    ///
    /// A number is 32 bits, and then a byte that says whether it is [`NEGATIVE`]. Anything else has
    /// spaces after it, and a choice may be only the first half of a key.
    pub(super) fn accept<S: Settings>(&mut self, values: &mut S::Bytes) -> bool {
        let is_allowed = if self.is::<S>(kind::NUMBER) {
            self.allows_number::<S>()
        } else if self.is::<S>(kind::CHOICE) {
            self.find_variant::<S>()
        } else {
            self.allows_bytes::<S>() && (!self.is::<S>(kind::DATE) || self.has_its_day())
        };
        if is_allowed {
            self.store::<S>(values);
        }
        is_allowed
    }

    fn store<S: Settings>(&self, values: &mut S::Bytes) {
        let (mut offset, mut left) = (usize::from(self.offset), self.size);
        for &byte in &self.bytes[BODY as usize..] {
            let (1.., Some(value)) = (left, values.as_mut().get_mut(offset)) else { break };
            (*value, offset, left) = (byte, offset + 1, left - 1);
        }
    }

    fn body(&self, index: u8) -> u8 {
        self.bytes[usize::from(BODY + index % R::VALUE)]
    }

    fn first_four(&self) -> [u8; 4] {
        self.bytes[BODY as usize..].first_chunk().copied().unwrap_or_default()
    }

    fn allows_number<S: Settings>(&self) -> bool {
        let (number, mut limits) = (self.first_four(), self.parameters::<S>().at(1));
        (self.body(4) ^ number[3] & limits.byte()) & NEGATIVE == 0
            && u32::from_le_bytes(number).wrapping_sub(limits.u32()) <= limits.u32()
    }

    /// Turns a key, or the first half of one, into the index of its variant.
    fn find_variant<S: Settings>(&mut self) -> bool {
        let mut keys = self.parameters::<S>();
        let (last, mut index) = (keys.u16().wrapping_sub(1) as u8, 0);
        let [a, b, c, d] = self.first_four();
        let (first, second) = (u16::from_le_bytes([a, b]), u16::from_le_bytes([c, d]));
        loop {
            if keys.u16() == first && (keys.at(0).u16() == second || [c, d] == *b"  ") {
                self.bytes[BODY as usize] = index;
                return true;
            } else if index == last {
                return false;
            }
            (keys, index) = (keys.at(2), index + 1);
        }
    }

    fn allows_bytes<S: Settings>(&self) -> bool {
        let (mut limits, mut left) = (self.parameters::<S>(), self.size);
        for &byte in &self.bytes[BODY as usize..] {
            let (mut low, mut span, mut own) = (b' ', 0, limits);
            if left > 0 {
                (low, span, left) = (own.byte(), own.byte(), left - 1);
            }
            if byte.wrapping_sub(low) > span {
                return false;
            } else if !self.is::<S>(kind::TEXT) {
                limits = own;
            }
        }
        true
    }

    fn has_its_day(&self) -> bool {
        self.body(3) <= days_in_month(self.first_four())
    }
}

/// One of the keys in a list.
pub(super) fn key_at(keys: Table, index: u16) -> Table {
    keys.at(index.wrapping_mul(4).wrapping_add(2))
}
