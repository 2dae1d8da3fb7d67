//! Digits that are two or four rows high.
//!
//! Each is three cells wide. The column between two of them is blank, or holds a point or colon.

use lcd_ui_core::Table;
use lcd_ui_core::format::BIG_WIDE;
use lcd_ui_core::format::operands::{Big, Operand};
use lcd_ui_core::panel::Panel;
use lcd_ui_core::planner::BLANK;

use super::Run;

/// No row is wider.
const LONGEST: usize = 40;
/// The index of `#`.
const OVERFLOW: u8 = 13;
/// No text has this code.
const LEFT_OUT: u8 = 0;

/// A code's index in `BIG_WIDE`. What has no big form, such as `NaN`, shows as an overflow.
fn wide_index(code: u8) -> u8 {
    match code {
        b'0'..=b'9' => code - b'0',
        b'-' => 10,
        b'+' => 11,
        BLANK => 12,
        _ => OVERFLOW,
    }
}

fn is_narrow(code: u8) -> bool {
    matches!(code, b'.' | b':')
}

/// The columns that text takes, without the blanks at its end.
fn columns(text: &[u8]) -> u8 {
    let (mut width, mut inked, mut needs_gap) = (0u8, 0, false);
    for &code in text.iter().filter(|&&code| code != LEFT_OUT) {
        width = width.wrapping_add(if is_narrow(code) { 1 } else { 3 + u8::from(needs_gap) });
        needs_gap = !is_narrow(code);
        if code != BLANK {
            inked = width;
        }
    }
    inked
}

/// An overflow turns a point into one more `#`. This leaves one out of each run of them in turn,
/// until the text fits.
fn make_room(text: &mut [u8], width: u8) {
    for _ in 0..text.len() {
        let mut excess = columns(text).saturating_sub(width);
        if excess == 0 {
            return;
        }
        let mut run = 0u8;
        for code in text.iter_mut().filter(|code| **code != LEFT_OUT) {
            let is_overflow = !is_narrow(*code) && wide_index(*code) == OVERFLOW;
            run = if is_overflow { run.wrapping_add(1) } else { 0 };
            if run == 3 && excess > 0 {
                (*code, excess) = (LEFT_OUT, excess.saturating_sub(4));
            }
        }
    }
}

impl<'a, P: Panel> Run<'a, P> {
    pub(super) fn big(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let Big { length, width, height, period, font } = Operand::read(&mut plan);
        let font = self.art.at(font);
        let has_colon = period == 0 || self.phase(period, 2) == 0;
        let mut start = self.place;
        let mut small = [BLANK; LONGEST];
        for (index, code) in (0..length).zip(&mut small) {
            *code = self.frame.wanted(start.wrapping_add(index));
        }
        let small = small.get_mut(..length.into()).unwrap_or_default();
        make_room(small, width);
        let rows = u16::from(height);
        let narrow = font.at(BIG_WIDE.len() as u16 * 3 * rows);
        for row in 0..height {
            // Only blanks are ever cut off.
            let mut room = width;
            let mut emit = |run: &mut Self, code| {
                if room > 0 {
                    room -= 1;
                    run.emit(code);
                }
            };
            self.place = start;
            let mut needs_gap = false;
            for &code in small.iter().filter(|&&code| code != LEFT_OUT) {
                match code {
                    b'.' => emit(self, narrow.get(row)),
                    b':' => emit(self, if has_colon { narrow.at(rows).get(row) } else { BLANK }),
                    _ => {
                        if needs_gap {
                            emit(self, BLANK);
                        }
                        let mut codes =
                            font.at((u16::from(wide_index(code)) * rows + u16::from(row)) * 3);
                        (0..3).for_each(|_| emit(self, codes.byte()));
                    }
                }
                needs_gap = !is_narrow(code);
            }
            self.repeat(BLANK, room);
            start = self.frame.below(start);
        }
        plan
    }
}
