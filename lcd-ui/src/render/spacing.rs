//! Moves the cells that other ops have drawn: to close text up and align it, and to group digits.

use lcd_ui_core::Table;
use lcd_ui_core::format::operands::{Groups, Operand, Tight};
use lcd_ui_core::format::{GAP, flag};
use lcd_ui_core::panel::Panel;

use super::Run;

impl<'a, P: Panel> Run<'a, P> {
    pub(super) fn tight(&mut self, Tight { width, flags, fill }: Tight) {
        let start = self.place;
        for index in 0..width {
            let code = self.frame.wanted(start.wrapping_add(index));
            if code != GAP {
                self.emit(code);
            }
        }
        let used = self.place.wrapping_sub(start);
        let before = flag::before(flags, width.wrapping_sub(used));
        for index in (0..width).rev() {
            let from = index.wrapping_sub(before);
            let code = if from < used { self.frame.wanted(start.wrapping_add(from)) } else { fill };
            self.frame.put(start.wrapping_add(index), code);
        }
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
                self.fill_to(start.wrapping_add(width), b'#');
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
