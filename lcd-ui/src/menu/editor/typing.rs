//! Types into an editor on a keypad.
//!
//! What is typed is accepted as it is, or not at all. A value that the item cannot have gives way
//! to the nearest that it can, under a question mark, and the editor stays open.

use lcd_ui_core::format::menu::limit::{HIGH, LOW};
use lcd_ui_core::format::menu::{Segment, feature, flag, kind};

use super::Editor;
use super::segments::{CENTURY, YEAR};
use crate::Tree;
use crate::menu::items::Items;
use crate::menu::tree::Array;
use crate::menu::views::Reply;
use crate::menu::word::Word;
use crate::pack::split_year;

/// What has been typed since the last other key.
#[derive(Clone, Copy, Debug)]
pub(super) struct Typed {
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
    pub(super) const NOTHING: Self = Self {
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

impl<T: Tree> Editor<T> {
    fn typed(&self) -> &Typed {
        self.typed.get().unwrap_or(&Typed::NOTHING)
    }

    pub(super) fn forget_typing(&mut self) {
        self.typed = Array::filled(Typed::NOTHING);
    }

    pub(super) fn is_typing(&self) -> bool {
        self.typed().digits > 0 || self.typed().has_minus
    }

    pub(in crate::menu) fn is_in_doubt(&self) -> bool {
        self.typed().is_in_doubt
    }

    /// Takes a digit, or with `None` a minus sign.
    pub(in crate::menu) fn type_key(&mut self, digit: Option<u8>, items: &Items<T>) -> Reply {
        let item = self.item;
        let is_number = items.has(feature::KEYPAD)
            && items.is(item, kind::NUMBER)
            && !items.is_flagged(item, flag::UNTYPED);
        let typed = match digit {
            _ if is_number => self.type_number(digit, items),
            Some(digit) if items.has_segments(item) => self.type_segment(digit, items),
            Some(digit)
                if items.is(item, kind::TEXT) && self.has_character(b'0' + digit, items) =>
            {
                self.set_byte(self.segment, b'0' + digit);
                match self.advance(items) {
                    Reply::Nothing => Some(()),
                    ending => return ending,
                }
            }
            _ => None,
        };
        typed.map_or(Reply::Nothing, |()| Reply::Typed)
    }

    /// A number needs no minus sign if it has more digits than any that is above zero.
    fn type_number(&mut self, digit: Option<u8>, items: &Items<T>) -> Option<()> {
        let item = self.item;
        let (zero, low, high) = (items.zero(item), items.limit(item, LOW), items.limit(item, HIGH));
        let (above, below) = (high.max(zero).minus(zero).into(), zero.minus(low.min(zero)).into());
        let typed = self.typed.get_mut()?;
        match digit {
            Some(digit) => typed.push(digit),
            // On a keypad a long 0 is the minus sign. A number with no sign ignores it.
            None if below == 0 && typed.magnitude > 0 => return None,
            None => typed.has_minus = true,
        }
        typed.is_spoilt |= typed.has_minus && below == 0 && typed.magnitude > 0;
        let key = match below > 0 && (typed.has_minus || typed.has_more_digits_than(above)) {
            true => zero.minus(Word::of(typed.within(below))),
            false => zero.plus(Word::of(typed.within(above))),
        };
        self.set_key(key, items);
        self.segment = items.steps(item).wrapping_sub(1);
        Some(())
    }

    /// A digit after a segment's last starts the next segment. A year of one or two digits keeps
    /// its century.
    fn type_segment(&mut self, digit: u8, items: &Items<T>) -> Option<()> {
        let is_year = |editor: &Self| items.is(editor.item, kind::DATE) && editor.segment == 0;
        let (digits, high) = (self.typed().digits, self.segment_at(self.segment, items).high);
        if digits >= if is_year(self) { 4 } else { 2 + u8::from(high > 99) } {
            let has_next = self.segment.wrapping_add(1) < items.parameters(self.item).byte();
            if !has_next || !self.end_typing(items) {
                let typed = self.typed.get_mut()?;
                (typed.digits, typed.is_spoilt, typed.is_in_doubt) = (digits, true, true);
                return Some(());
            }
            self.segment += 1;
        }
        let (Segment { offset, low, high }, is_year) =
            (self.segment_at(self.segment, items), is_year(self));
        let typed = self.typed.get_mut()?;
        typed.push(digit);
        typed.is_short = if is_year { typed.digits == 3 } else { typed.magnitude < low.into() };
        let value = typed.within(if is_year { 9999 } else { high.into() }) as u16;
        if is_year {
            let (century, year) = split_year(value);
            if typed.digits == 4 {
                self.set_byte(CENTURY, century);
            }
            self.set_byte(YEAR, year);
        } else {
            self.set_segment(offset, value as u8);
        }
        Some(())
    }

    /// Brings what has been typed within the item's limits, and says whether it was there already.
    #[inline(never)]
    pub(in crate::menu) fn end_typing(&mut self, items: &Items<T>) -> bool {
        let is_sure = !self.is_typing() || self.restrain_typed(items) && !self.is_in_doubt();
        self.typed = Array::filled(Typed { is_in_doubt: !is_sure, ..Typed::NOTHING });
        is_sure
    }

    /// The same before a step, after which nothing is in doubt.
    pub(super) fn drop_typing(&mut self, items: &Items<T>) {
        self.end_typing(items);
        self.typed.as_mut().iter_mut().for_each(|typed| typed.is_in_doubt = false);
    }

    fn restrain_typed(&mut self, items: &Items<T>) -> bool {
        if items.has(feature::KEYPAD) && !items.has_segments(self.item) {
            let before = self.key(items);
            items.restrain(self.item, &mut self.value, false);
            self.align_number(items);
            self.key(items) == before && self.typed().digits > 0
        } else {
            self.restrain_segments(items);
            !self.typed().is_short
        }
    }
}
