//! The view that edits one value. It works on a copy, and the engine stores that if it is accepted.

mod number;
mod segments;
mod text;
mod typing;

use lcd_ui_core::format::menu::{feature, flag, kind};
use typing::Typed;

use super::Tree;
use super::gesture::{Button, Gesture};
use super::items::{Items, TOP};
use super::tree::{Array, IfNeeded};
use super::views::{Ending, Reply};

#[derive(Clone, Debug)]
#[repr(C)]
pub(super) struct Editor<T: Tree> {
    pub(super) item: u16,
    /// Which part of the value the keys change: a step of a number, a segment or a character.
    pub(super) segment: u8,
    /// The value from which a number counts its steps.
    anchor: T::Word,
    /// The day of a date, which comes back after a month that is too short for it.
    picked_day: u8,
    typed: IfNeeded<T::NeedsTyping, Typed>,
    pub(super) value: T::Buffer,
}

/// The next of `low..=high`, round and round.
pub(super) fn turned(value: u8, low: u8, high: u8, up: bool) -> u8 {
    match up {
        true if value >= high => low,
        true => value + 1,
        false if value <= low => high,
        false => value - 1,
    }
}

impl<T: Tree> Editor<T> {
    pub(super) fn new() -> Self {
        let (typed, value) = (Array::filled(Typed::NOTHING), Array::filled(0));
        Self { item: TOP, segment: 0, anchor: 0.into(), picked_day: 0, typed, value }
    }

    pub(super) fn byte(&self, offset: u8) -> u8 {
        self.value.as_ref().get(usize::from(offset)).copied().unwrap_or(0)
    }

    pub(super) fn set_byte(&mut self, offset: u8, value: u8) {
        if let Some(byte) = self.value.as_mut().get_mut(usize::from(offset)) {
            *byte = value;
        }
    }

    /// Starts on an item's value, or on the nearest that the item can have.
    pub(super) fn begin(&mut self, item: u16, items: &Items<T>) {
        (self.item, self.segment) = (item, 0);
        self.forget_typing();
        items.load(item, &mut self.value);
        if items.has_segments(item) {
            self.begin_segments(items);
        } else if items.is(item, kind::TEXT) {
            self.begin_text(items);
        } else {
            self.begin_number(items);
        }
    }

    /// Takes any key but a digit and a minus sign.
    pub(super) fn press(&mut self, key: Gesture, items: &Items<T>) -> Reply {
        match key.button {
            Button::Back => Reply::End(Ending::Cancelled),
            Button::Select => self.advance(items),
            _ => {
                self.turn(
                    key,
                    items.is_one_button() || items.is(self.item, kind::CHOICE),
                    1,
                    items,
                );
                Reply::Stepped
            }
        }
    }

    /// Takes `by` steps for each of a key's. With `goes_round`, `Next` raises the value, and it wraps.
    #[inline(always)]
    pub(super) fn turn(&mut self, key: Gesture, goes_round: bool, by: i8, items: &Items<T>) {
        self.drop_typing(items);
        let (is_choice, times) = (items.is(self.item, kind::CHOICE), self.speedup(key, items));
        let steps = match is_choice || times.is_some() {
            true => key.detents(goes_round),
            false => key.steps(goes_round),
        };
        let (up, wraps) =
            ((steps > 0) == (by > 0), is_choice || goes_round || key.button == Button::Cycle);
        for _ in 0..steps.unsigned_abs().saturating_mul(by.unsigned_abs()) {
            self.step(up, wraps, times.unwrap_or(1), items);
        }
    }

    /// Starts on an item and turns it by its finest step. It says whether the value has moved the
    /// way that the key meant, which one that was outside its limits may not have.
    pub(super) fn nudge(&mut self, item: u16, key: Gesture, by: i8, items: &Items<T>) -> bool {
        items.load(item, &mut self.value);
        let before = items.key(item, &self.value);
        self.begin(item, items);
        let is_within = self.key(items) == before;
        self.segment = u8::MAX;
        self.turn(key, false, by, items);
        let (after, up) = (self.key(items), (key.steps(false) > 0) == (by > 0));
        after != before && (is_within || (after > before) == up)
    }

    #[inline(never)]
    fn step(&mut self, up: bool, wraps: bool, times: u16, items: &Items<T>) {
        if items.has_segments(self.item) {
            self.step_segment(up, items);
        } else if items.is(self.item, kind::TEXT) {
            self.step_character(up, items);
        } else {
            self.step_number(up, wraps || items.is_flagged(self.item, flag::ROUND), times, items);
        }
    }

    /// Keeps a number within limits that move. One that is half typed may be outside them.
    pub(super) fn judge(&mut self, items: &Items<T>) -> Reply {
        let follows = items.is_flagged(self.item, flag::LIMITED) && !self.is_typing();
        match follows && items.restrain(self.item, &mut self.value, false) {
            true => Reply::Restrained,
            false => Reply::Nothing,
        }
    }

    /// Goes on to the next part of the value, or after the last accepts it.
    fn advance(&mut self, items: &Items<T>) -> Reply {
        if !self.end_typing(items) {
            return Reply::Nothing;
        }
        let (item, is_text) = (self.item, items.is(self.item, kind::TEXT));
        let parts = match () {
            () if is_text => items.size(item),
            () if items.has_segments(item) => items.parameters(item).byte(),
            () => items.steps(item),
        };
        if self.segment.wrapping_add(1) >= parts {
            return Reply::End(Ending::Accepted);
        }
        self.segment += 1;
        if items.has(feature::DIGITS) && items.is(item, kind::NUMBER) {
            self.begin_step(items);
        }
        Reply::Nothing
    }

    /// Brings each setting within its range, however far its limits may move.
    pub(super) fn restrain_settings(items: &mut Items<T>) {
        let mut editor = Self::new();
        (TOP..items.tree.options().items).for_each(|item| editor.restrain_setting(item, items));
    }

    #[inline(never)]
    fn restrain_setting(&mut self, item: u16, items: &mut Items<T>) {
        if items.is_input(item) {
            return;
        } else if items.has_segments(item) {
            self.begin(item, items);
        } else if items.is(item, kind::NUMBER) {
            items.load(item, &mut self.value);
            items.restrain(item, &mut self.value, true);
        } else {
            return;
        }
        items.store(item, &self.value);
    }
}
