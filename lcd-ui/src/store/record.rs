//! A setting's value as it is saved, in version 1 of the format that docs/settings.md describes.

use core::cmp::Ordering;

use lcd_ui_core::Table;
use lcd_ui_core::format::menu::{EDIT_BYTES, days_in_month};
use lcd_ui_core::format::settings::kind;

use super::schema::{Setting, copy, starts_with};
use crate::Settings;

/// The high half of a record's tag. The low half is its kind.
const VERSION: u8 = 0x10;
pub(super) const TEXT_TAG: u8 = VERSION | kind::TEXT;
/// In a number's decimal places: it is below zero.
const NEGATIVE: u8 = 0x80;

/// The most bytes in a record.
pub(super) const LONGEST: usize = 1 + EDIT_BYTES;

/// A length, and then that many bytes: a tag and a body.
pub(super) struct Record(pub(super) [u8; 1 + LONGEST]);

/// The code for a kind that the menu does not have is not linked.
#[inline(always)]
fn is<S: Settings>(kind: u8, wanted: u8) -> bool {
    S::KINDS & 1 << wanted != 0 && kind == wanted
}

impl Record {
    pub(super) const EMPTY: Self = Self([0; 1 + LONGEST]);

    pub(super) fn length(&self) -> u8 {
        self.0[0]
    }

    /// The length, the tag and the body, or nothing if that length is impossible.
    pub(super) fn with_length(&self) -> &[u8] {
        self.0.get(..usize::from(self.length()) + 1).unwrap_or_default()
    }

    /// The tag and the body.
    #[cfg(feature = "flash")]
    pub(super) fn bytes(&self) -> &[u8] {
        self.with_length().get(1..).unwrap_or_default()
    }

    /// Takes a tag and a body, and says whether it held any other.
    pub(super) fn set(&mut self, tag: u8, body: &[u8]) -> bool {
        let [old_length, old_tag, old_body @ ..] = &mut self.0;
        let length = (body.len() as u8).wrapping_add(1);
        let mut difference = (*old_length ^ length) | (*old_tag ^ tag);
        (*old_length, *old_tag) = (length, tag);
        for (old, &new) in old_body.iter_mut().zip(body) {
            difference |= core::mem::replace(old, new) ^ new;
        }
        difference != 0
    }

    /// Becomes the record of a setting's value, and says whether it was any other.
    #[inline(never)]
    pub(super) fn encode<S: Settings>(&mut self, setting: Setting, values: &[u8]) -> bool {
        let (kind, mut parameters) = (setting.kind(), setting.parameters());
        let (mut body, mut made) = (setting.value(values), [0; 5]);
        let [head, word @ ..] = &mut made;
        if is::<S>(kind, kind::CHOICE) {
            let variant = body.first().copied().unwrap_or(0);
            copy(parameters.at(4 * u16::from(variant)), word);
            body = word;
        } else if is::<S>(kind, kind::NUMBER) {
            *head = parameters.byte();
            let is_negative = body.last().is_some_and(|top| top & parameters.byte() != 0);
            let magnitude = word.get_mut(..body.len()).unwrap_or_default();
            magnitude.iter_mut().zip(body).for_each(|(byte, new)| *byte = *new);
            if is_negative {
                *head |= NEGATIVE;
                negate(magnitude);
            }
            body = &made;
        } else if is::<S>(kind, kind::TEXT) {
            while let [rest @ .., b' '] = body {
                body = rest;
            }
        }
        self.set(VERSION | kind, body)
    }

    /// Puts its value among the others if the setting allows it, and says whether it did.
    pub(super) fn decode<S: Settings>(&self, setting: Setting, values: &mut [u8]) -> bool {
        let (kind, parameters) = (setting.kind(), setting.parameters());
        let [length, tag, body @ ..] = &self.0;
        let Some(mut body) = body.get(..length.wrapping_sub(1).into()) else { return false };
        let mut made = [0; 4];
        let is_allowed = match *body {
            _ if *tag != VERSION | kind => false,
            _ if is::<S>(kind, kind::TEXT) => {
                body.len() <= setting.size().into()
                    && body.iter().all(|code| matches!(code, b' '..=b'~'))
            }
            [_, _, _, _] if is::<S>(kind, kind::CHOICE) => {
                let (mut key, end) = (0, setting.parameters_length());
                while key < end && !starts_with(parameters.at(key), body) {
                    key += 4;
                }
                made[0] = (key / 4) as u8;
                body = &made;
                key < end
            }
            [head, a, b, c, d] if is::<S>(kind, kind::NUMBER) => {
                made = [a, b, c, d];
                let is_allowed = convert(head, &mut made, parameters);
                body = &made;
                is_allowed
            }
            [0 | 1] if is::<S>(kind, kind::TOGGLE) => true,
            [0..24, 0..60, 0..60] if is::<S>(kind, kind::TIME) => true,
            [century @ 0..100, year @ 0..100, month @ 1..=12, day] if is::<S>(kind, kind::DATE) => {
                (1..=days_in_month([century, year, month, day])).contains(&day)
            }
            [_, _, _, _] => is::<S>(kind, kind::IPV4),
            _ => false,
        };
        if is_allowed {
            setting.set_value(values, body);
        }
        is_allowed
    }
}

// Numbers are worked on a byte at a time, low byte first, which suits an 8-bit chip.

#[inline(never)]
fn negate(number: &mut [u8]) {
    let mut carry = true;
    for byte in number {
        (*byte, carry) = (!*byte).overflowing_add(carry.into());
    }
}

/// Multiplies by ten, and returns what overflows.
#[inline(never)]
fn times_ten(number: &mut [u8]) -> u8 {
    number.iter_mut().fold(0, |mut carry, byte| {
        [*byte, carry] = (u16::from(*byte) * 10 + u16::from(carry)).to_le_bytes();
        carry
    })
}

/// Divides by ten, and returns the remainder.
#[inline(never)]
fn tenth(number: &mut [u8]) -> u8 {
    number.iter_mut().rfold(0, |mut rest: u8, byte| {
        for _ in 0..8u8 {
            (rest, *byte) = (rest << 1 | *byte >> 7, *byte << 1);
            if rest >= 10 {
                (rest, *byte) = (rest - 10, *byte | 1);
            }
        }
        rest
    })
}

/// Compares a number with the next one in a table.
#[inline(never)]
fn compare(number: &[u8], mut table: Table) -> Ordering {
    number.iter().fold(Ordering::Equal, |lower, byte| byte.cmp(&table.byte()).then(lower))
}

/// Turns a saved magnitude into the bits of a setting, whose type or decimal places may differ.
/// It says whether the result is exact and in range.
fn convert(head: u8, number: &mut [u8; 4], mut parameters: Table) -> bool {
    let (places, sign) = (parameters.byte(), parameters.byte());
    let mut lost = 0;
    for _ in head & !NEGATIVE..places {
        lost |= times_ten(number);
    }
    for _ in places..head & !NEGATIVE {
        lost |= tenth(number);
    }
    if head & NEGATIVE != 0 {
        negate(number);
    }
    lost |= head & NEGATIVE ^ number[3] & sign;
    number[3] ^= sign;
    let is_in_range =
        compare(number, parameters).is_ge() && compare(number, parameters.at(4)).is_le();
    number[3] ^= sign;
    lost == 0 && is_in_range
}
