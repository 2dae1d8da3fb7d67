//! Types numbers, times, dates and addresses on a keypad.
//!
//! What is typed is accepted as it is, or not at all. A value that the item cannot have gives way
//! to the nearest that it can, under a question mark, and the editor stays open.

use lcd_ui_core::format::menu::limit::{HIGH, LOW};
use lcd_ui_core::format::menu::{feature, flag, kind};

use super::edit::Editor;
use super::segments::{CENTURY, YEAR};
use super::word::Word;
use super::{Menu, TOP, Tree};
use crate::pack::split_year;

/// What has been typed since the last other key.
#[derive(Clone, Copy, Debug, Default)]
pub struct Typed {
    magnitude: u32,
    digits: u8,
    has_minus: bool,
    /// It has had a digit or a sign for which there is no place.
    is_spoilt: bool,
    /// The segment needs another digit to be one that it can have.
    is_short: bool,
    /// The editor shows something other than what was typed.
    is_in_doubt: bool,
}

impl Typed {
    const NOTHING: Self = Self {
        magnitude: 0,
        digits: 0,
        has_minus: false,
        is_spoilt: false,
        is_short: false,
        is_in_doubt: false,
    };

    #[inline(never)]
    fn push(&mut self, digit: u8) {
        let longer = (self.magnitude <= u32::MAX / 10)
            .then(|| self.magnitude * 10)
            .and_then(|tens| tens.checked_add(digit.into()));
        self.is_spoilt |= longer.is_none();
        self.magnitude = longer.unwrap_or(u32::MAX);
        self.digits = self.digits.saturating_add(1);
    }

    /// The magnitude to show, where there is room for `most`.
    #[inline(never)]
    fn within(&mut self, most: u32) -> u32 {
        self.is_in_doubt = self.is_spoilt || self.magnitude > most;
        self.magnitude.min(most)
    }

    #[inline(never)]
    fn has_more_digits_than(&self, mut number: u32) -> bool {
        let mut magnitude = self.magnitude;
        while number > 0 {
            (magnitude, number) = (magnitude / 10, number / 10);
        }
        magnitude > 0
    }
}

impl<T: Tree> Menu<T> {
    fn typed(&self) -> &Typed {
        self.typed.as_ref().first().unwrap_or(&Typed::NOTHING)
    }

    /// It changes in place, as an 8-bit chip takes a copy of it apart at great cost.
    fn change_typed<R: Default>(&mut self, change: impl FnOnce(&mut Typed) -> R) -> R {
        self.typed.as_mut().first_mut().map(change).unwrap_or_default()
    }

    fn set_typed(&mut self, typed: Typed) {
        self.typed.as_mut().fill(typed);
    }

    pub(super) fn forget_typing(&mut self) {
        self.set_typed(Typed::NOTHING);
    }

    pub(super) fn is_typing(&self) -> bool {
        self.typed().digits > 0 || self.typed().has_minus
    }

    pub(super) fn is_in_doubt(&self) -> bool {
        self.typed().is_in_doubt
    }

    /// Takes a digit, or with `None` a minus sign. A value that is half typed can be out of range,
    /// so a live item does not report it.
    pub(super) fn type_key(&mut self, digit: Option<u8>) -> u16 {
        let is_typed = self.has(feature::KEYPAD)
            && self.is(self.edited(), kind::NUMBER)
            && !self.is_flagged(self.edited(), flag::UNTYPED);
        match (self.editor(self.edited()), digit) {
            _ if self.is_barred() => {}
            (Editor::Number, _) if is_typed => self.type_number(digit),
            (Editor::Number | Editor::Question | Editor::Page, _) | (_, None) => {}
            (Editor::Segments, Some(digit)) => self.type_segment(digit),
            (Editor::Text, Some(digit)) if !self.has_character(b'0' + digit) => {}
            (Editor::Text | Editor::Pin, Some(digit)) => {
                self.set_spare(self.segment, b'0' + digit);
                return self.advance();
            }
        }
        TOP
    }

    /// A number needs no minus sign if it has more digits than any that is above zero.
    #[inline(never)]
    fn type_number(&mut self, digit: Option<u8>) {
        let item = self.edited();
        let (zero, low, high) = (self.zero(item), self.limit(item, LOW), self.limit(item, HIGH));
        let (above, below) = (high.max(zero).minus(zero).into(), zero.minus(low.min(zero)).into());
        match digit {
            Some(digit) => self.change_typed(|typed| typed.push(digit)),
            // The long press of a last 0 is no sign where there can be none.
            None if below == 0 && self.typed().magnitude > 0 => return,
            None => self.change_typed(|typed| typed.has_minus = true),
        }
        let (is_negative, magnitude) = self.change_typed(|typed| {
            typed.is_spoilt |= typed.has_minus && below == 0 && typed.magnitude > 0;
            let is_negative = below > 0 && (typed.has_minus || typed.has_more_digits_than(above));
            (is_negative, typed.within(if is_negative { below } else { above }))
        });
        let magnitude = Word::of(magnitude);
        self.set_number(
            item,
            if is_negative { zero.minus(magnitude) } else { zero.plus(magnitude) },
        );
        self.segment = self.steps(item).wrapping_sub(1);
    }

    /// A digit after a segment's last starts the next segment. A year of one or two digits keeps
    /// its century.
    #[inline(never)]
    fn type_segment(&mut self, digit: u8) {
        let item = self.edited();
        if self.typed().digits >= self.segment_digits() {
            let has_next = self.segment.wrapping_add(1) < self.parameters(item).byte();
            let digits = self.typed().digits;
            if !has_next || !self.end_typing() {
                return self.change_typed(|typed| {
                    (typed.digits, typed.is_spoilt, typed.is_in_doubt) = (digits, true, true)
                });
            }
            self.segment += 1;
        }
        let is_year = self.is_on_year();
        let (low, high) = self.ends(item, self.segment);
        let value = self.change_typed(|typed| {
            typed.push(digit);
            typed.is_short = if is_year { typed.digits == 3 } else { typed.magnitude < low.into() };
            typed.within(if is_year { 9999 } else { high.into() }) as u16
        });
        if !is_year {
            return self.set_segment(value as u8);
        }
        let (century, year) = split_year(value);
        self.set_spare(YEAR, year);
        if self.typed().digits == 4 {
            self.set_spare(CENTURY, century);
        }
    }

    fn is_on_year(&self) -> bool {
        self.is(self.edited(), kind::DATE) && self.segment == 0
    }

    fn segment_digits(&self) -> u8 {
        let (_, high) = self.ends(self.edited(), self.segment);
        if self.is_on_year() { 4 } else { 2 + u8::from(high > 99) }
    }

    /// Brings what has been typed within the item's limits, and says whether it was there already.
    #[inline(never)]
    pub(super) fn end_typing(&mut self) -> bool {
        let is_sure = !self.is_typing() || self.restrain_typed() && !self.is_in_doubt();
        self.set_typed(Typed { is_in_doubt: !is_sure, ..Typed::NOTHING });
        is_sure
    }

    fn restrain_typed(&mut self) -> bool {
        let item = self.edited();
        if self.has(feature::KEYPAD) && self.editor(item) != Editor::Segments {
            let before = self.number(item);
            self.restrain_number(item, false);
            self.align_number(item);
            self.number(item) == before && self.typed().digits > 0
        } else {
            self.restrain_segments(item);
            !self.typed().is_short
        }
    }
}
