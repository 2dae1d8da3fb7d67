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

/// What has been typed since the last other key.
#[derive(Clone, Copy, Debug, Default)]
pub struct Typed {
    magnitude: u32,
    digits: u8,
    has_minus: bool,
    /// It has had a digit or a sign for which there is no place.
    is_spoilt: bool,
    /// The editor shows something other than what was typed.
    is_in_doubt: bool,
}

impl Typed {
    const NOTHING: Self =
        Self { magnitude: 0, digits: 0, has_minus: false, is_spoilt: false, is_in_doubt: false };

    fn push(&mut self, digit: u8) {
        let longer = (self.magnitude <= u32::MAX / 10)
            .then(|| self.magnitude * 10)
            .and_then(|tens| tens.checked_add(digit.into()));
        self.is_spoilt |= longer.is_none();
        self.magnitude = longer.unwrap_or(u32::MAX);
        self.digits = self.digits.saturating_add(1);
    }

    /// The magnitude to show, where there is room for `most`.
    fn within(&mut self, most: u32) -> u32 {
        self.is_in_doubt = self.is_spoilt || self.magnitude > most;
        self.magnitude.min(most)
    }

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
    fn type_number(&mut self, digit: Option<u8>) {
        let (item, mut typed) = (self.edited(), *self.typed());
        let (zero, low, high) = (self.zero(item), self.limit(item, LOW), self.limit(item, HIGH));
        let (above, below): (u32, u32) =
            (high.max(zero).minus(zero).into(), zero.minus(low.min(zero)).into());
        match digit {
            Some(digit) => typed.push(digit),
            // The long press of a last 0 is no sign where there can be none.
            None if below == 0 && typed.magnitude > 0 => return,
            None => typed.has_minus = true,
        }
        typed.is_spoilt |= typed.has_minus && below == 0 && typed.magnitude > 0;
        self.segment = self.steps(item).wrapping_sub(1);
        let key = if below > 0 && (typed.has_minus || typed.has_more_digits_than(above)) {
            zero.minus(Word::of(typed.within(below)))
        } else {
            zero.plus(Word::of(typed.within(above)))
        };
        self.set_number(item, key);
        self.set_typed(typed);
    }

    /// A digit after a segment's last starts the next segment. A year of one or two digits keeps
    /// its century.
    fn type_segment(&mut self, digit: u8) {
        let (item, mut typed) = (self.edited(), *self.typed());
        if typed.digits >= self.segment_digits() {
            if self.segment.wrapping_add(1) < self.parameters(item).byte() && self.end_typing() {
                self.segment += 1;
                typed = Typed::NOTHING;
            } else {
                return self.set_typed(Typed { is_spoilt: true, is_in_doubt: true, ..typed });
            }
        }
        typed.push(digit);
        if self.is_on_year() {
            let year = typed.within(9999) as u16;
            self.set_spare(YEAR, (year % 100) as u8);
            if typed.digits == 4 {
                self.set_spare(CENTURY, (year / 100) as u8);
            }
        } else {
            let (_, high) = self.ends(item, self.segment);
            self.set_segment(typed.within(high.into()) as u8);
        }
        self.set_typed(typed);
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
        if self.has(feature::KEYPAD) && self.is(item, kind::NUMBER) {
            let before = self.number(item);
            self.restrain_number(item, false);
            self.align_number(item);
            self.number(item) == before && self.typed().digits > 0
        } else {
            let before = self.segment_value();
            self.restrain_segments(item);
            self.segment_value() == before && !(self.is_on_year() && self.typed().digits == 3)
        }
    }
}
