//! Moves the cells that other ops have drawn: to close text up, and to group digits.

use lcd_ui_core::Table;
use lcd_ui_core::format::operands::{Groups, Operand, Tight};
use lcd_ui_core::format::{GAP, flag};
use lcd_ui_core::panel::Panel;
use lcd_ui_core::planner::BLANK;

use super::Run;

/// No row is wider.
const LONGEST: usize = 40;

impl<'a, P: Panel> Run<'a, P> {
    pub(super) fn tight(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let Tight { width, flags } = Operand::read(&mut plan);
        let mut ink = heapless::Vec::<u8, LONGEST, u8>::new();
        for index in 0..width {
            let code = self.frame.wanted(self.place.wrapping_add(index));
            if code != GAP {
                // It cannot be full, as the text is within one row.
                let _ = ink.push(code);
            }
        }
        let padding = width.wrapping_sub(ink.len() as u8);
        let before = flag::before(flags, padding);
        self.repeat(BLANK, before);
        ink.iter().for_each(|&code| self.emit(code));
        self.repeat(BLANK, padding.wrapping_sub(before));
        plan
    }

    /// Each separator pushes what is before it one cell to the left.
    pub(super) fn groups(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let Groups { width, mut whole, fill, separator } = Operand::read(&mut plan);
        let start = self.place;
        while let Some(last) = whole.checked_sub(4)
            && self.frame.wanted(start.wrapping_add(last)).is_ascii_digit()
        {
            self.place = start;
            if self.frame.wanted(start) != fill {
                self.repeat(b'#', width);
                break;
            }
            for _ in 0..last {
                let code = self.frame.wanted(self.place.wrapping_add(1));
                self.emit(code);
            }
            self.emit(separator);
            whole = last;
        }
        plan
    }
}
