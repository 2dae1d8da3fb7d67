//! The limits of numbers and choices. Each is a *key*: the number with its sign bit flipped, so that
//! signed and unsigned numbers sort alike.

use lcd_ui_core::Table;
use lcd_ui_core::format::SIGNED;
use lcd_ui_core::format::menu::limit::{HIGH, LOW, STEP};
use lcd_ui_core::format::menu::{FIXED, Limit, Reach, feature, flag, key_bytes};
use lcd_ui_core::format::operands::Operand;

use super::Tree;
use super::items::Items;
use super::word::Word;
use crate::keys::{key_at, shift};

/// The bytes that a [`Limit`] takes in a table, without its stride and its reach.
const LIMIT_BYTES: u8 = 3;

impl<T: Tree> Items<T> {
    /// How many steps an item has, which are taken in turn.
    pub(super) fn steps(&self, item: u16) -> u8 {
        if self.has(feature::DIGITS) { self.parameters(item).byte() } else { 1 }
    }

    /// How far a key is above the last that shows exactly, as 90 s is in hours and minutes.
    pub(super) fn unshown(&self, item: u16, key: T::Word) -> T::Word {
        if self.has(feature::GRAINS) { key.rest(self.grain(item)) } else { 0.into() }
    }

    fn grain(&self, item: u16) -> T::Word {
        Word::of(self.parameters(item).at(self.has(feature::DIGITS).into()).u16().into())
    }

    fn limits(&self, item: u16) -> Table<'_> {
        let (digits, grains) = (self.has(feature::DIGITS), self.has(feature::GRAINS));
        self.parameters(item).at(u16::from(digits) + 2 * u16::from(grains))
    }

    /// One of an item's limits as it is now, moved inward to a value that shows exactly.
    pub(super) fn limit(&self, item: u16, index: u8) -> T::Word {
        let key = self.read_limit(item, index, false);
        match self.unshown(item, key) {
            rest if rest == 0.into() || index >= STEP => key,
            rest if index == LOW => key.minus(rest).plus(self.grain(item)),
            rest => key.minus(rest),
        }
    }

    /// With `widest`, a limit that can move is taken to be as far out as it can go.
    fn read_limit(&self, item: u16, index: u8, widest: bool) -> T::Word {
        if self.is_flagged(item, flag::LIMITED) {
            return self.moving_limit(item, index, widest).0;
        }
        let bytes = key_bytes(self.tree.options().features);
        Word::take(&mut self.limits(item).at(index.wrapping_mul(bytes).into()), bytes)
    }

    /// A limit that can move, and whether its value has gone past all that the item can be.
    #[inline(never)]
    fn moving_limit(&self, item: u16, index: u8, widest: bool) -> (T::Word, bool) {
        let (turn, bytes) = (self.turn(item), self.tree.options().reach_bytes);
        let length = u8::from(turn.is_some()) + LIMIT_BYTES + 3 * bytes;
        let mut table = self.limits(item).at(u16::from(index) * u16::from(length));
        let (moved, Limit { offset, size }) = (shift(&mut table, turn), Operand::read(&mut table));
        let key = key_at(self.values.as_ref(), offset.wrapping_add(moved), size & !FIXED);
        let (key, mut take) = (T::Reading::of(key), || T::Reading::take(&mut table, bytes));
        let Reach { least, most, lowest } = Reach { least: take(), most: take(), lowest: take() };
        let (outmost, is_past) =
            if index == HIGH { (most, key < least) } else { (least, key > most) };
        let key = if widest && size & FIXED == 0 { outmost } else { key.max(least).min(most) };
        (Word::of(key.minus(least).plus(lowest).into()), is_past)
    }

    /// Whether limits that move have left an item no value at all.
    pub(super) fn has_no_value(&self, item: u16) -> bool {
        let is_past = |index| self.moving_limit(item, index, false).1;
        self.is_flagged(item, flag::LIMITED)
            && (is_past(LOW) || is_past(HIGH) || self.limit(item, LOW) > self.limit(item, HIGH))
    }

    /// The key of 0, which is the bit of the sign.
    pub(super) fn zero(&self, item: u16) -> T::Word {
        Word::of(match self.size(item) ^ SIGNED {
            _ if !self.has(feature::SIGNS) => 0,
            1 => 1 << 7,
            2 => 1 << 15,
            4 => 1 << 31,
            _ => 0,
        })
    }

    pub(super) fn key(&self, item: u16, value: &T::Buffer) -> T::Word {
        T::Word::read(value.as_ref()) ^ self.zero(item)
    }

    pub(super) fn set_key(&self, item: u16, value: &mut T::Buffer, key: T::Word) {
        (key ^ self.zero(item)).write(value.as_mut());
    }

    /// Brings a number within its limits as they are now, or else at their `widest`, and says
    /// whether it had to move.
    pub(super) fn restrain(&self, item: u16, value: &mut T::Buffer, widest: bool) -> bool {
        let limit = |index| match widest {
            true => self.read_limit(item, index, true),
            false => self.limit(item, index),
        };
        let (key, low, high) = (self.key(item, value), limit(LOW), limit(HIGH));
        self.set_key(item, value, key.min(high).max(low));
        key < low || high < key
    }
}
