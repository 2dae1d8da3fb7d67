//! Moves one setting between a menu's packed values and a store, and checks what a store has found.

use core::marker::PhantomData;

use lcd_ui_core::Table;
use lcd_ui_core::format::menu::{EDIT_BYTES, days_in_month};
use lcd_ui_core::format::settings::kind;

use super::number;
use crate::Settings;

/// Room for any value as a store holds it. That is its packed bytes, but for a choice, which is the
/// key of its variant.
pub(super) type Value = [u8; EDIT_BYTES];

/// A setting, or an element of one, as the schema describes it.
pub(super) struct Setting<S> {
    pub(super) kind: u8,
    pub(super) size: u8,
    pub(super) offset: u16,
    pub(super) parameters: u16,
    pub(super) menu: PhantomData<S>,
}

/// The code for a kind that the menu does not have is not linked.
pub(super) fn is_kind<S: Settings>(own: u8, kind: u8) -> bool {
    S::KINDS & 1 << kind != 0 && own == kind
}

impl<S: Settings> Setting<S> {
    pub(super) fn is(&self, kind: u8) -> bool {
        is_kind::<S>(self.kind, kind)
    }

    pub(super) fn parameters(&self) -> Table<'static> {
        S::__parameters().at(self.parameters)
    }

    /// The addresses of its bytes among the values.
    fn addresses(&self) -> impl Iterator<Item = usize> + use<S> {
        let offset = usize::from(self.offset);
        offset..offset.wrapping_add(self.size.into())
    }

    pub(super) fn is_default(&self, values: &S::Bytes) -> bool {
        let mut default = S::__default_table().at(self.offset);
        self.addresses().all(|address| values.as_ref().get(address) == Some(&default.byte()))
    }

    pub(super) fn set_default(&self, values: &mut S::Bytes) {
        let mut default = S::__default_table().at(self.offset);
        self.fill(values, || default.byte());
    }

    fn fill(&self, values: &mut S::Bytes, mut next: impl FnMut() -> u8) {
        for address in self.addresses() {
            let Some(byte) = values.as_mut().get_mut(address) else { break };
            *byte = next();
        }
    }

    /// Copies its value out. The bytes after the value mean nothing.
    pub(super) fn get(&self, values: &S::Bytes, value: &mut Value) {
        for (address, byte) in
            (usize::from(self.offset)..).zip(value.iter_mut()).take(self.size.into())
        {
            *byte = values.as_ref().get(address).copied().unwrap_or(0);
        }
        if self.is(kind::CHOICE) {
            let mut key = key_at(self.parameters(), value[0].into());
            value[..4].fill_with(|| key.byte());
        }
    }

    /// Gives it a saved value of its own kind and of `length` bytes, if it allows that value, and
    /// says whether it does. A number is a magnitude with a [head](number::convert).
    pub(super) fn set(
        &self,
        values: &mut S::Bytes,
        value: &mut Value,
        length: u8,
        head: u8,
    ) -> bool {
        let is_allowed = if self.is(kind::NUMBER) {
            value.first_chunk_mut().is_some_and(|own| number::convert(head, own, self.parameters()))
        } else if self.is(kind::CHOICE) {
            let variant = find_key(self.parameters(), value, length);
            value[0] = variant as u8;
            variant != NONE
        } else {
            self.allows_bytes(value, length)
        };
        if is_allowed {
            let mut bytes = value.iter();
            self.fill(values, || bytes.next().copied().unwrap_or(0));
        }
        is_allowed
    }

    /// A text is padded with spaces, and may lose spaces at its end.
    fn allows_bytes(&self, value: &mut Value, length: u8) -> bool {
        let (is_text, mut limits) = (self.is(kind::TEXT), self.parameters());
        if !is_text && length != self.size {
            return false;
        }
        for (index, byte) in (0..).zip(value.iter_mut()) {
            if index >= length {
                *byte = b' ';
            }
            let is_allowed = match index < self.size {
                true => byte.wrapping_sub(limits.byte()) <= limits.byte(),
                false => *byte == b' ',
            };
            if !is_allowed {
                return false;
            }
            if is_text {
                limits = self.parameters();
            }
        }
        let [century, year, month, day, ..] = *value;
        !self.is(kind::DATE) || day <= days_in_month([century, year, month, day])
    }
}

/// The place of a key that is not in its list.
pub(super) const NONE: u16 = u16::MAX;

/// One of the keys in a list.
pub(super) fn key_at(keys: Table, index: u16) -> Table {
    keys.at(index.wrapping_mul(4).wrapping_add(2))
}

/// The place in a list of the first key that starts as `wanted` does, for `length` bytes.
pub(super) fn find_key(mut keys: Table, wanted: &Value, length: u8) -> u16 {
    for index in 0..keys.u16() {
        let mut key = keys.take(4);
        if wanted.iter().take(length.into()).all(|&byte| byte == key.byte()) {
            return index;
        }
    }
    NONE
}
