//! Edits a time, a date or an address, a byte at a time.

use lcd_ui_core::format::menu::{Segment, days_in_month, kind};

use super::{Editor, turned};
use crate::Tree;
use crate::menu::items::Items;

/// The bytes of a packed date.
pub(super) const CENTURY: u8 = 0;
pub(super) const YEAR: u8 = 1;
const DAY: u8 = 3;
/// The byte of a packed time that is its second.
const SECOND: u8 = 2;

impl<T: Tree> Editor<T> {
    /// A segment's byte, with the lowest and the highest that it can be now.
    #[inline(never)]
    pub(super) fn segment_at(&self, index: u8, items: &Items<T>) -> Segment {
        let offset = index.wrapping_mul(size_of::<Segment>() as u8);
        let mut segment: Segment = items.parameters(self.item).at(1).at(offset.into()).peek();
        if segment.offset == DAY && items.is(self.item, kind::DATE) {
            segment.high = days_in_month([self.byte(0), self.byte(1), self.byte(2), 0]);
        }
        segment
    }

    pub(super) fn begin_segments(&mut self, items: &Items<T>) {
        self.picked_day = self.byte(DAY);
        self.restrain_segments(items);
    }

    pub(super) fn set_segment(&mut self, offset: u8, value: u8) {
        self.set_byte(offset, value);
        if offset == DAY {
            self.picked_day = value;
        }
    }

    pub(super) fn step_segment(&mut self, up: bool, items: &Items<T>) {
        let Segment { offset, low, high } = self.segment_at(self.segment, items);
        self.set_segment(offset, turned(self.byte(offset), low, high, up));
        self.restrain_segments(items);
    }

    /// A day comes after its year and month, so it ends within that month.
    pub(super) fn restrain_segments(&mut self, items: &Items<T>) {
        if items.is(self.item, kind::DATE) {
            if self.byte(CENTURY) > 99 {
                self.set_byte(CENTURY, 99);
                self.set_byte(YEAR, 99);
            }
            self.set_byte(DAY, self.picked_day);
        } else if items.size(self.item) == SECOND + 1 {
            // A time has its second even where that is no segment.
            self.set_byte(SECOND, self.byte(SECOND).min(59));
        }
        for index in 0..items.parameters(self.item).byte() {
            let Segment { offset, low, high } = self.segment_at(index, items);
            self.set_byte(offset, self.byte(offset).min(high).max(low));
        }
    }
}
