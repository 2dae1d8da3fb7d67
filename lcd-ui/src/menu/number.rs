//! Edits numbers and choices. It works on keys, which sort alike whether a type has a sign or not.

use lcd_ui_core::Table;
use lcd_ui_core::format::SIGNED;
use lcd_ui_core::format::menu::{ANCHOR, feature, flag};
use lcd_ui_core::format::operands::{Amount, Operand};

use super::{Menu, Tree};
use crate::keys::{amount, key};

/// The keys that an item can have.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub(super) low: u32,
    pub(super) high: u32,
    step: u32,
    default: u32,
    /// How many steps it has, which are taken in turn.
    pub(super) steps: u8,
}

impl Limits {
    /// How far it is from `key` to the next value that is whole steps from `anchor`.
    fn to_grid(self, key: u32, anchor: u32, up: bool) -> u32 {
        match anchor.abs_diff(key).checked_rem(self.step) {
            Some(rest @ 1..) if (anchor > key) == up => rest,
            rest => self.step.wrapping_sub(rest.unwrap_or(0)),
        }
    }
}

impl<T: Tree> Menu<T> {
    /// An item's limits as they are now, with the step of the segment that is being edited.
    #[inline(always)]
    pub(super) fn limits(&self, item: u16) -> Limits {
        self.read_limits(item, false)
    }

    /// With `widest`, a limit that can move is taken to be as far out as it can go.
    #[inline(always)]
    fn read_limits(&self, item: u16, widest: bool) -> Limits {
        let (mut table, is_limited) = (self.parameters(item), self.is_flagged(item, flag::LIMITED));
        let next = |table: &mut Table, outer: fn(Amount) -> u32| match () {
            () if is_limited => match Amount::read(table) {
                moving if widest && !moving.is_fixed => outer(moving).wrapping_add(moving.shift),
                now => amount(now, self.values.as_ref()),
            },
            () if self.has(feature::WIDE) => table.u32(),
            () => table.byte().into(),
        };
        let (least, most) = (|amount: Amount| amount.least, |amount: Amount| amount.most);
        let (low, high) = (next(&mut table, least), next(&mut table, most));
        let mut limits = Limits { low, high, step: 1, default: low, steps: 1 };
        if self.has(feature::DIGITS) {
            limits.steps = table.byte();
        }
        if self.has(feature::STEPS) {
            limits.default = next(&mut table, least);
            for _ in 0..limits.steps.min(self.segment.saturating_add(1)) {
                limits.step = next(&mut table, least);
            }
        }
        limits
    }

    /// Whether limits that move have left an item no value at all.
    #[inline(always)]
    pub(super) fn has_no_value(&self, item: u16) -> bool {
        self.is_flagged(item, flag::LIMITED) && {
            let Limits { low, high, .. } = self.limits(item);
            low > high
        }
    }

    #[inline(always)]
    pub(super) fn key_of(&self, item: u16, bytes: &[u8]) -> u32 {
        let size = self.size(item);
        if self.has(feature::WIDE) {
            key(bytes, size)
        } else {
            (bytes.first().unwrap_or(&0) ^ size & SIGNED).into()
        }
    }

    /// The number at an offset of the spare buffer: the edited one at 0, or its anchor.
    #[inline(always)]
    fn number_at(&self, item: u16, offset: usize) -> u32 {
        self.key_of(item, self.spare.as_ref().get(offset..).unwrap_or_default())
    }

    #[inline(always)]
    pub(super) fn set_number_at(&mut self, item: u16, offset: usize, key: u32) {
        let bytes = (key ^ self.key_of(item, &[0; 4])).to_le_bytes();
        let size = if self.has(feature::WIDE) { bytes.len() } else { 1 };
        let spare = self.spare.as_mut().iter_mut().skip(offset);
        spare.zip(bytes).take(size).for_each(|(spare, byte)| *spare = byte);
    }

    /// An end of the range need not be whole steps from the other values. So the last value that
    /// was no end is kept as an anchor, and a step away from an end goes back into line with it.
    #[inline(always)]
    pub(super) fn begin_number(&mut self, item: u16) {
        if self.has(feature::STEPS) {
            // A finer step goes on from wherever a coarser one has stopped.
            let Limits { default, steps, .. } = self.limits(item);
            self.set_number_at(
                item,
                ANCHOR,
                if steps > 1 { self.number_at(item, 0) } else { default },
            );
            self.drop_anchor(item);
        }
    }

    fn drop_anchor(&mut self, item: u16) {
        let (Limits { low, high, .. }, key) = (self.limits(item), self.number_at(item, 0));
        if low < key && key < high {
            self.set_number_at(item, ANCHOR, key);
        }
    }

    #[inline(always)]
    pub(super) fn step_number(&mut self, up: bool, wraps: bool) {
        let item = self.edited();
        let (limits, key) = (self.limits(item), self.number_at(item, 0));
        let mut step = 1;
        if self.has(feature::STEPS) {
            self.drop_anchor(item);
            step = limits.to_grid(key, self.number_at(item, ANCHOR), up);
        }
        let Limits { low, high, .. } = limits;
        let (near, far, room) = if up {
            (high, low, high.wrapping_sub(key))
        } else {
            (low, high, key.wrapping_sub(low))
        };
        let key = match room {
            0 if wraps || self.is_flagged(item, flag::ROUND) => far,
            _ if room < step => near,
            _ if up => key.wrapping_add(step),
            _ => key.wrapping_sub(step),
        };
        self.set_number_at(item, 0, key);
    }

    /// Brings the edited number within its limits, and says whether it had to move.
    pub(super) fn restrain_number(&mut self, item: u16, widest: bool) -> bool {
        let (Limits { low, high, .. }, key) =
            (self.read_limits(item, widest), self.number_at(item, 0));
        self.set_number_at(item, 0, key.min(high).max(low));
        key < low || high < key
    }

    /// Lowers a typed number to one that the steps allow: an end, or whole steps from the lowest
    /// value, the default or the value that it had.
    pub(super) fn align_number(&mut self, item: u16) {
        let (limits, key) = (self.limits(item), self.number_at(item, 0));
        let is_in_line = |anchor| limits.to_grid(key, anchor, true) == limits.step;
        let anchors = [limits.low, limits.default, self.number_at(item, ANCHOR)];
        if self.has(feature::STEPS) && key != limits.high && !anchors.into_iter().any(is_in_line) {
            let lower = key.saturating_sub(limits.to_grid(key, limits.default, false));
            self.set_number_at(item, 0, lower.max(limits.low));
        }
    }
}
