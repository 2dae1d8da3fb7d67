//! Digits that are two or four rows high.
//!
//! Each is three cells wide. The column between two of them is blank, or holds a point or colon.

use lcd_ui_core::Table;
use lcd_ui_core::format::BIG_ROW;
use lcd_ui_core::format::operands::{Big, Operand};
use lcd_ui_core::panel::Panel;
use lcd_ui_core::planner::BLANK;

use super::Run;
use super::clock::NO_STRING;

/// No row is wider.
const LONGEST: usize = 40;

// A character is known by its index in the font. From the point on, they are one cell wide.
const SPACE: u8 = 12;
const OVERFLOW: u8 = 13;
const POINT: u8 = 14;
const COLON: u8 = 15;
const COLON_OFF: u8 = 16;
/// It takes no room.
const LEFT_OUT: u8 = u8::MAX;

/// What has no big form, such as `NaN`, shows as an overflow.
fn index_of(code: u8, colon: u8) -> u8 {
    match code {
        b'0'..=b'9' => code - b'0',
        b'-' => 10,
        b'+' => 11,
        BLANK => SPACE,
        b'.' => POINT,
        b':' => colon,
        _ => OVERFLOW,
    }
}

/// An overflow turns a point into one more `#`. This leaves one out of each run of them, until
/// `excess` columns are saved, and says whether it found any.
fn make_room(text: &mut [u8], mut excess: u8) -> bool {
    let (mut run, mut has_found) = (0u8, false);
    for index in text.iter_mut().filter(|index| **index != LEFT_OUT) {
        run = if *index == OVERFLOW { run.wrapping_add(1) } else { 0 };
        if run == 3 && excess > 0 {
            (*index, excess, has_found) = (LEFT_OUT, excess.saturating_sub(4), true);
        }
    }
    has_found
}

impl<'a, P: Panel> Run<'a, P> {
    // Its copy of the text would otherwise be on the stack for every op.
    #[inline(never)]
    pub(super) fn big<const F: u64>(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let Big { period, .. } = plan.peek();
        let colon = if period == 0 || self.phase::<F>(NO_STRING, period, 2) == 0 {
            COLON
        } else {
            COLON_OFF
        };
        let Big { length, width, height, font, .. } = Operand::read(&mut plan);
        let (mut text, start) = ([LEFT_OUT; LONGEST], self.frame.place);
        for (cell, index) in (0..length).zip(&mut text) {
            *index = index_of(self.frame.wanted(start.wrapping_add(cell)), colon);
        }
        loop {
            let (mut place, mut font, mut excess) = (start, self.art.at(font), 0);
            for _ in 0..height {
                self.frame.place = place;
                excess = self.big_row(&text, font.take(BIG_ROW.into()), width);
                place = self.frame.below(place);
            }
            if !make_room(&mut text, excess) {
                return plan;
            }
        }
    }

    /// Draws `width` cells of one row, and returns by how many the text overruns them. Blanks at
    /// its end do not count.
    fn big_row(&mut self, text: &[u8], font: Table, width: u8) -> u8 {
        let end = self.frame.place.wrapping_add(width);
        let (mut columns, mut inked, mut follows_wide) = (0u8, 0u8, false);
        for &index in text.iter().filter(|&&index| index != LEFT_OUT) {
            let is_wide = index < POINT;
            let (mut codes, own) =
                (font.at(index.wrapping_mul(3).into()), if is_wide { 3 } else { 1 });
            for left in (0..own + u8::from(is_wide && follows_wide)).rev() {
                if self.frame.place != end {
                    self.frame.emit(if left < 3 { codes.byte() } else { BLANK });
                }
                columns = columns.wrapping_add(1);
            }
            if index != SPACE {
                inked = columns;
            }
            follows_wide = is_wide;
        }
        self.frame.fill_to(end, BLANK);
        inked.saturating_sub(width)
    }
}
