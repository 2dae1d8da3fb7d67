//! Edits a number or a choice by its steps.

use lcd_ui_core::format::menu::limit::{DEFAULT, HIGH, LOW, STEP};
use lcd_ui_core::format::menu::notes::Speed;
use lcd_ui_core::format::menu::{feature, flag, kind};

use super::Editor;
use crate::Tree;
use crate::menu::gesture::Gesture;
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

    fn speed(&self, items: &Items<T>) -> Option<Speed> {
        items.find_note(items.tree.options().speeds, |own: &Speed| own.item == self.item)
    }

    /// What a key's speed multiplies the step by, if the item decides that: 1, 2, 5, 10 and so on.
    pub(super) fn speedup(&self, key: Gesture, items: &Items<T>) -> Option<u16> {
        let (most, rank) = (self.speed(items)?.most, key.speed().min(10) - 1);
        let times = (rank % 3 * (rank % 3) + 1) as u16 * 10u16.pow((rank / 3).into());
        (most > 0).then_some(times.min(most))
    }

    /// The step, so many `times` over, and ten times more for each power of ten from `coarse` on.
    fn stride(&self, up: bool, times: u16, items: &Items<T>) -> T::Word {
        let Some(Speed { mut coarse, .. }) = self.speed(items) else {
            return self.step_size(items);
        };
        let [key, zero, step] =
            [self.key(items), items.zero(self.item), self.step_size(items)].map(Into::<u32>::into);
        // On the way toward zero, a threshold itself has the finer step.
        let size = key.abs_diff(zero).saturating_sub(((key > zero) != up).into());
        let mut step = step.saturating_mul(times.into());
        while (1..=size).contains(&coarse) {
            (step, coarse) = (step.saturating_mul(10), coarse.checked_mul(10).unwrap_or(0));
        }
        Word::of(step.min(T::Word::of(u32::MAX).into()))
    }

    /// How far it is from the number to the next that is whole steps from `anchor`.
    fn to_grid(&self, anchor: T::Word, up: bool, times: Option<u16>, items: &Items<T>) -> T::Word {
        let step =
            times.map_or_else(|| self.step_size(items), |times| self.stride(up, times, items));
        let key = self.key(items);
        let rest = if anchor > key { anchor.minus(key) } else { key.minus(anchor) }.rest(step);
        if rest != 0.into() && (anchor > key) == up { rest } else { step.minus(rest) }
    }

    pub(super) fn step_number(&mut self, up: bool, wraps: bool, times: u16, items: &Items<T>) {
        let mut step = 1.into();
        if items.has(feature::STEPS) {
            self.move_anchor(items);
            step = self.to_grid(self.anchor, up, Some(times), items);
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
        let is_in_line = |anchor| self.to_grid(anchor, true, None, items) == self.step_size(items);
        if key != limit(HIGH)
            && ![limit(LOW), limit(DEFAULT), self.anchor].into_iter().any(is_in_line)
        {
            let lower = key.minus(self.to_grid(limit(DEFAULT), false, None, items).min(key));
            self.set_key(lower.max(limit(LOW)), items);
        }
    }
}
