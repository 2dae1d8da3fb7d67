//! Edits a number or a choice by its steps.

use lcd_ui_core::format::menu::limit::{DEFAULT, HIGH, LOW, STEP};
use lcd_ui_core::format::menu::{feature, flag, kind};

use super::Editor;
use crate::Tree;
use crate::menu::items::Items;
use crate::menu::word::Word;

impl<T: Tree> Editor<T> {
    pub(super) fn key(&self, items: &Items<T>) -> T::Word {
        items.key(self.item, &self.value)
    }

    pub(super) fn set_key(&mut self, key: T::Word, items: &Items<T>) {
        items.set_key(self.item, &mut self.value, key);
    }

    /// An input may be anywhere, and a limit may have moved past a setting.
    pub(super) fn begin_number(&mut self, items: &Items<T>) {
        let may_be_outside = feature::OWNED | feature::GRAINS | feature::of_flag(flag::LIMITED);
        if items.has(may_be_outside) && items.is(self.item, kind::NUMBER) {
            let key = self.key(items);
            self.set_key(key.minus(items.unshown(self.item, key)), items);
            items.restrain(self.item, &mut self.value, false);
        }
        self.begin_step(items);
    }

    /// A finer step goes on from wherever a coarser one has stopped.
    pub(super) fn begin_step(&mut self, items: &Items<T>) {
        if items.has(feature::STEPS) {
            let has_several = items.steps(self.item) > 1;
            self.anchor =
                if has_several { self.key(items) } else { items.limit(self.item, DEFAULT) };
            self.move_anchor(items);
        }
    }

    /// An end of the range need not be whole steps from the other values, so it is never the anchor.
    fn move_anchor(&mut self, items: &Items<T>) {
        let key = self.key(items);
        if items.limit(self.item, LOW) < key && key < items.limit(self.item, HIGH) {
            self.anchor = key;
        }
    }

    fn step_size(&self, items: &Items<T>) -> T::Word {
        let step = self.segment.min(items.steps(self.item).wrapping_sub(1));
        items.limit(self.item, STEP.wrapping_add(step))
    }

    /// How far it is from the number to the next that is whole steps from `anchor`.
    fn to_grid(&self, anchor: T::Word, up: bool, items: &Items<T>) -> T::Word {
        let (key, step) = (self.key(items), self.step_size(items));
        let rest = if anchor > key { anchor.minus(key) } else { key.minus(anchor) }.rest(step);
        if rest != 0.into() && (anchor > key) == up { rest } else { step.minus(rest) }
    }

    pub(super) fn step_number(&mut self, up: bool, wraps: bool, items: &Items<T>) {
        let mut step = 1.into();
        if items.has(feature::STEPS) {
            self.move_anchor(items);
            step = self.to_grid(self.anchor, up, items);
        }
        let (near, far) = if up { (HIGH, LOW) } else { (LOW, HIGH) };
        let (key, end) = (self.key(items), items.limit(self.item, near));
        let key = match () {
            () if key == end && wraps => items.limit(self.item, far),
            () if up => key.plus(step.min(end.minus(key))),
            () => key.minus(step.min(key.minus(end))),
        };
        self.set_key(key, items);
    }

    /// Lowers a typed number to one that the steps allow: an end, or whole steps from the lowest
    /// value, the default or the value that it had.
    pub(super) fn align_number(&mut self, items: &Items<T>) {
        if !items.has(feature::STEPS) {
            return;
        }
        let (key, limit) = (self.key(items), |index| items.limit(self.item, index));
        let is_in_line = |anchor| self.to_grid(anchor, true, items) == self.step_size(items);
        if key != limit(HIGH)
            && ![limit(LOW), limit(DEFAULT), self.anchor].into_iter().any(is_in_line)
        {
            let lower = key.minus(self.to_grid(limit(DEFAULT), false, items).min(key));
            self.set_key(lower.max(limit(LOW)), items);
        }
    }
}
