//! Edits numbers and choices. It works on keys, which sort alike whether a type has a sign or not.

use lcd_ui_core::format::SIGNED;
use lcd_ui_core::format::menu::limit::{DEFAULT, HIGH, LOW, STEP};
use lcd_ui_core::format::menu::{ANCHOR, feature, flag, key_bytes};
use lcd_ui_core::format::operands::Amount;

use super::word::Word;
use super::{Menu, Tree};
use crate::keys::{amount, is_past};

/// The bytes that an [`Amount`] takes in a table.
const AMOUNT_BYTES: u8 = 16;

impl<T: Tree> Menu<T> {
    /// How many steps an item has, which are taken in turn.
    pub(super) fn steps(&self, item: u16) -> u8 {
        if self.has(feature::DIGITS) { self.parameters(item).byte() } else { 1 }
    }

    /// One of an item's limits as it is now.
    pub(super) fn limit(&self, item: u16, index: u8) -> T::Word {
        self.read_limit(item, index, false)
    }

    /// With `widest`, a limit that can move is taken to be as far out as it can go.
    fn read_limit(&self, item: u16, index: u8, widest: bool) -> T::Word {
        let table = self.parameters(item).at(self.has(feature::DIGITS).into());
        let at = |bytes: u8| table.at(index.wrapping_mul(bytes).into());
        Word::of(match key_bytes(self.tree.options().features) {
            _ if self.is_flagged(item, flag::LIMITED) => match at(AMOUNT_BYTES).peek() {
                Amount { is_fixed: false, least, most, shift, .. } if widest => {
                    shift.wrapping_add(if index == HIGH { most } else { least })
                }
                now => amount(now, self.values.as_ref()),
            },
            1 => at(1).byte().into(),
            2 => at(2).u16().into(),
            _ => at(4).u32(),
        })
    }

    /// The step of the segment that is being edited.
    fn step_size(&self, item: u16) -> T::Word {
        self.limit(item, STEP.wrapping_add(self.segment.min(self.steps(item).wrapping_sub(1))))
    }

    /// Whether limits that move have left an item no value at all.
    pub(super) fn has_no_value(&self, item: u16) -> bool {
        self.is_flagged(item, flag::LIMITED) && {
            let (low, values) =
                (self.parameters(item).at(self.has(feature::DIGITS).into()), self.values.as_ref());
            is_past(low, true, values)
                || is_past(low.at(AMOUNT_BYTES.into()), false, values)
                || self.limit(item, LOW) > self.limit(item, HIGH)
        }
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

    /// The number that is being edited. The spare buffer has zeros after its last byte.
    pub(super) fn number(&self, item: u16) -> T::Word {
        T::Word::read(self.spare.as_ref()) ^ self.zero(item)
    }

    pub(super) fn set_number(&mut self, item: u16, key: T::Word) {
        (key ^ self.zero(item)).write(self.spare.as_mut());
    }

    /// An end of the range need not be whole steps from the other values. So the last value that
    /// was no end is kept as an anchor, and a step away from an end goes back into line with it.
    fn anchor(&self) -> T::Word {
        Word::read(self.spare.as_ref().get(ANCHOR..).unwrap_or_default())
    }

    fn set_anchor(&mut self, key: T::Word) {
        key.write(self.spare.as_mut().get_mut(ANCHOR..).unwrap_or_default());
    }

    fn drop_anchor(&mut self, item: u16) {
        let key = self.number(item);
        if self.limit(item, LOW) < key && key < self.limit(item, HIGH) {
            self.set_anchor(key);
        }
    }

    pub(super) fn begin_number(&mut self, item: u16) {
        if self.has(feature::STEPS) {
            // A finer step goes on from wherever a coarser one has stopped.
            self.set_anchor(if self.steps(item) > 1 {
                self.number(item)
            } else {
                self.limit(item, DEFAULT)
            });
            self.drop_anchor(item);
        }
    }

    /// How far it is from the number to the next that is whole steps from `anchor`.
    fn to_grid(&self, item: u16, anchor: T::Word, up: bool) -> T::Word {
        let (key, step) = (self.number(item), self.step_size(item));
        let rest = if anchor > key { anchor.minus(key) } else { key.minus(anchor) }.rest(step);
        if rest != 0.into() && (anchor > key) == up { rest } else { step.minus(rest) }
    }

    pub(super) fn step_number(&mut self, up: bool, wraps: bool) {
        let item = self.edited();
        let mut step = 1.into();
        if self.has(feature::STEPS) {
            self.drop_anchor(item);
            step = self.to_grid(item, self.anchor(), up);
        }
        let (near, far) = if up { (HIGH, LOW) } else { (LOW, HIGH) };
        let (key, end) = (self.number(item), self.limit(item, near));
        let key = match () {
            () if key == end && (wraps || self.is_flagged(item, flag::ROUND)) => {
                self.limit(item, far)
            }
            () if up => key.plus(step.min(end.minus(key))),
            () => key.minus(step.min(key.minus(end))),
        };
        self.set_number(item, key);
    }

    /// Brings the edited number within its limits, and says whether it had to move.
    pub(super) fn restrain_number(&mut self, item: u16, widest: bool) -> bool {
        let key = self.number(item);
        let (low, high) = (self.read_limit(item, LOW, widest), self.read_limit(item, HIGH, widest));
        self.set_number(item, key.min(high).max(low));
        key < low || high < key
    }

    #[inline(never)]
    fn is_in_line(&self, item: u16, anchor: T::Word) -> bool {
        self.to_grid(item, anchor, true) == self.step_size(item)
    }

    /// Lowers a typed number to one that the steps allow: an end, or whole steps from the lowest
    /// value, the default or the value that it had.
    pub(super) fn align_number(&mut self, item: u16) {
        if !self.has(feature::STEPS) {
            return;
        }
        let (key, low, default) =
            (self.number(item), self.limit(item, LOW), self.limit(item, DEFAULT));
        let is_in_line = |anchor| self.is_in_line(item, anchor);
        if key != self.limit(item, HIGH)
            && !is_in_line(low)
            && !is_in_line(default)
            && !is_in_line(self.anchor())
        {
            let lower = key.minus(self.to_grid(item, default, false).min(key));
            self.set_number(item, lower.max(low));
        }
    }
}
