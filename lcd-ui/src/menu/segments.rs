//! Edits times, dates and addresses a byte at a time, and text a character at a time.

use lcd_ui_core::format::menu::{ANCHOR, Segment, days_in_month, flag, kind};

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
    fn segment(&self, item: u16, index: u8) -> Segment {
        self.parameters(item).at(1).at(index.wrapping_mul(size_of::<Segment>() as u8).into()).peek()
    }

    /// The lowest and the highest that a segment can be now.
    pub(super) fn ends(&self, item: u16, index: u8) -> (u8, u8) {
        match self.segment(item, index) {
            Segment { offset: DAY, low, .. } if self.is(item, kind::DATE) => {
                (low, days_in_month([self.spare(0), self.spare(1), self.spare(2), 0]))
            }
            Segment { low, high, .. } => (low, high),
        }
    }

    pub(super) fn set_segment(&mut self, value: u8) {
        let Segment { offset, .. } = self.segment(self.edited(), self.segment);
        self.set_spare(offset, value);
        if offset == DAY {
            self.pick_day(self.edited());
        }
    }

    pub(super) fn pick_day(&mut self, item: u16) {
        if self.is(item, kind::DATE) {
            self.set_spare(PICKED_DAY, self.spare(DAY));
        }
    }

    pub(super) fn step_segment(&mut self, up: bool) {
        self.move_segment(self.edited(), self.segment, Some(up));
        self.restrain_segments(self.edited());
    }

    /// Steps a segment up or down, or with `None` brings it within its ends.
    #[inline(never)]
    fn move_segment(&mut self, item: u16, index: u8, up: Option<bool>) {
        let (offset, (low, high)) = (self.segment(item, index).offset, self.ends(item, index));
        let value = self.spare(offset);
        self.set_spare(
            offset,
            up.map_or(value.min(high).max(low), |up| turned(value, low, high, up)),
        );
        if offset == DAY && up.is_some() {
            self.pick_day(item);
        }
    }

    /// A day comes after its year and month, so it ends within that month.
    pub(super) fn restrain_segments(&mut self, item: u16) {
        if self.is(item, kind::DATE) {
            if self.spare(CENTURY) > 99 {
                self.set_spare(CENTURY, 99);
                self.set_spare(YEAR, 99);
            }
            self.set_spare(DAY, self.spare(PICKED_DAY));
        } else if self.size(item) == SECOND + 1 {
            // A time has its second even where that is no segment.
            self.set_spare(SECOND, self.spare(SECOND).min(59));
        }
        (0..self.parameters(item).byte()).for_each(|index| self.move_segment(item, index, None));
    }

    /// Where a character is among those that the text may have, or else how many they are.
    #[inline(never)]
    fn character_index(&self, code: u8) -> u8 {
        let mut table = self.parameters(self.edited());
        let (count, mut index) = (table.byte(), 0);
        while index < count && table.byte() != code {
            index += 1;
        }
        index
    }

    pub(super) fn has_character(&self, code: u8) -> bool {
        self.character_index(code) < self.parameters(self.edited()).byte()
    }

    /// Gives a text that must keep to its list the first of that in place of any other character.
    pub(super) fn begin_text(&mut self, item: u16) {
        for index in 0..if self.is_flagged(item, flag::ROUND) { self.size(item) } else { 0 } {
            if !self.has_character(self.spare(index)) {
                self.set_spare(index, self.parameters(item).get(1));
            }
        }
    }

    /// A character that the setting has, though the list has not, comes round after the list's last.
    #[inline(never)]
    pub(super) fn step_character(&mut self, up: bool) {
        let mut table = self.parameters(self.edited());
        let count = table.byte();
        let own = self.byte_at(self.target(self.edited()).wrapping_add(self.segment.into()));
        let is_listed = self.has_character(own) || self.is_flagged(self.edited(), flag::ROUND);
        let last = count.wrapping_sub(is_listed.into());
        let index = self.character_index(self.spare(self.segment));
        let index = turned(index, 0, last, up);
        self.set_spare(self.segment, if index < count { table.get(index) } else { own });
    }
}
