//! Edits times, dates and addresses a byte at a time, and text a character at a time.

use lcd_ui_core::format::menu::{ANCHOR, days_in_month, feature, kind};

use super::edit::Editor;
use super::{Menu, Tree};

/// The bytes of a packed date.
pub(super) const CENTURY: u8 = 0;
pub(super) const YEAR: u8 = 1;
const DAY: u8 = 3;
/// The day that was last picked, which comes back after a month that is too short for it.
const PICKED_DAY: u8 = ANCHOR as u8;
/// The byte of a packed time that is its second.
const SECOND: u8 = 2;

/// The next of `low..=high`, round and round.
pub(super) fn turned(value: u8, low: u8, high: u8, up: bool) -> u8 {
    match up {
        true if value >= high => low,
        true => value + 1,
        false if value <= low => high,
        false => value - 1,
    }
}

impl<T: Tree> Menu<T> {
    /// A segment's column, offset, lowest and highest.
    pub(super) fn segment(&self, item: u16, index: u8) -> [u8; 4] {
        let mut table = self.parameters(item).at(1 + 4 * u16::from(index));
        let [column, offset, low, mut high] = table.u32().to_le_bytes();
        if offset == DAY && self.is(item, kind::DATE) {
            high = days_in_month([self.spare(0), self.spare(1), self.spare(2), 0]);
        }
        [column, offset, low, high]
    }

    /// The column of the cursor in the open editor, if it has one.
    #[inline(always)]
    pub(super) fn cursor_column(&self) -> Option<u8> {
        let item = self.cursor.item;
        match self.editor(item) {
            _ if !self.editing => None,
            Editor::Number => None,
            Editor::Pin if self.wait_ms() > 0 => None,
            Editor::Segments => Some(self.segment(item, self.segment)[0]),
            Editor::Text | Editor::Pin => {
                let shown = self.segment.wrapping_sub(self.scrolled_characters());
                Some(self.parameters(item).byte().wrapping_add(shown))
            }
        }
    }

    /// How much of a text that is wider than its row has scrolled off to keep the cursor in view.
    #[inline(always)]
    pub(super) fn scrolled_characters(&self) -> u8 {
        if !self.has(feature::LONG_TEXT) || !self.is(self.cursor.item, kind::TEXT) {
            return 0;
        }
        self.segment.wrapping_add(1).saturating_sub(self.parameters(self.cursor.item).get(1))
    }

    pub(super) fn set_segment(&mut self, offset: u8, value: u8) {
        self.set_spare(offset, value);
        if offset == DAY {
            self.pick_day(self.cursor.item);
        }
    }

    #[inline(always)]
    pub(super) fn pick_day(&mut self, item: u16) {
        if self.is(item, kind::DATE) {
            self.set_spare(PICKED_DAY, self.spare(DAY));
        }
    }

    pub(super) fn step_segment(&mut self, up: bool) {
        let [_, offset, low, high] = self.segment(self.cursor.item, self.segment);
        self.set_segment(offset, turned(self.spare(offset), low, high, up));
        self.restrain_segments(self.cursor.item);
    }

    /// A day comes after its year and month, so it ends within that month.
    pub(super) fn restrain_segments(&mut self, item: u16) {
        if self.is(item, kind::DATE) {
            if self.spare(CENTURY) > 99 {
                [CENTURY, YEAR].into_iter().for_each(|offset| self.set_spare(offset, 99));
            }
            self.set_spare(DAY, self.spare(PICKED_DAY));
        } else if self.size(item) == SECOND + 1 {
            // A time has its second even where that is no segment.
            self.set_spare(SECOND, self.spare(SECOND).min(59));
        }
        for index in 0..self.parameters(item).byte() {
            let [_, offset, low, high] = self.segment(item, index);
            self.set_spare(offset, self.spare(offset).min(high).max(low));
        }
    }

    /// Where a character is among those that the text may have.
    fn character_index(&self, code: u8) -> Option<u8> {
        let mut table = self.parameters(self.cursor.item).at(2);
        (0..table.byte()).find(|_| table.byte() == code)
    }

    pub(super) fn has_character(&self, code: u8) -> bool {
        self.character_index(code).is_some()
    }

    /// A character that the setting has, though the list has not, comes round after the list's last.
    pub(super) fn step_character(&mut self, up: bool) {
        let mut table = self.parameters(self.cursor.item).at(2);
        let count = table.byte();
        let own = self.value(self.cursor.item).get(usize::from(self.segment)).map_or(0, |own| *own);
        let last = count.wrapping_sub(self.has_character(own).into());
        let index = self.character_index(self.spare(self.segment)).unwrap_or(count);
        let index = turned(index, 0, last, up);
        self.set_spare(self.segment, if index < count { table.get(index) } else { own });
    }
}
