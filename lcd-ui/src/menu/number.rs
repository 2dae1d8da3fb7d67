//! Edits numbers and choices. It works on keys, which sort alike whether a type has a sign or not.

use lcd_ui_core::format::SIGNED;
use lcd_ui_core::format::menu::{ANCHOR, feature};

use super::{Menu, Tree};
use crate::render::key;

/// The keys that an item can have.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub(super) low: u32,
    pub(super) high: u32,
    step: u32,
    default: u32,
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
    #[inline(always)]
    pub(super) fn limits(&self, item: u16) -> Limits {
        let mut table = self.parameters(item);
        let mut next = || if self.has(feature::WIDE) { table.u32() } else { table.byte().into() };
        let (low, high) = (next(), next());
        let (step, default) = if self.has(feature::STEPS) { (next(), next()) } else { (1, low) };
        Limits { low, high, step, default }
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
            self.set_number_at(item, ANCHOR, self.limits(item).default);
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
        let item = self.cursor.item;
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
            0 if wraps => far,
            _ if room < step => near,
            _ if up => key.wrapping_add(step),
            _ => key.wrapping_sub(step),
        };
        self.set_number_at(item, 0, key);
    }

    pub(super) fn restrain_number(&mut self, item: u16) {
        let Limits { low, high, .. } = self.limits(item);
        self.set_number_at(item, 0, self.number_at(item, 0).min(high).max(low));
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
