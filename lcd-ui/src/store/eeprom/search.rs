//! Finds free cells for an entry. Any will do, so nothing ever has to be moved to make room.

use super::entry::{Cells, Entry, LIVE};

#[derive(Clone, Copy, PartialEq)]
enum Sweep {
    /// For cells in a row, from the setting's old entry on. That spreads the wear.
    Onward,
    /// For cells in a row, from the start.
    Again,
    /// For any cells, even those that are marked live but are not sound.
    Thorough,
}

pub(super) enum Progress {
    Looking,
    /// This cell is marked live but is not sound. It must be freed before the search goes on, so
    /// that nothing is ever written behind a live mark.
    Unsound(usize),
    Found,
    Full,
}

pub(super) struct Search {
    sweep: Sweep,
    pub(super) needed: u8,
    found: u8,
    /// The cell in question.
    cell: usize,
    pub(super) cells: Cells,
}

impl Search {
    pub(super) const NEW: Self =
        Self { sweep: Sweep::Onward, needed: 0, found: 0, cell: 0, cells: [0; 3] };

    /// Starts at the cell that the entry was last at.
    pub(super) fn start(&mut self, needed: u8, entry: &mut Entry) {
        (self.sweep, self.needed, self.found, self.cell) = (Sweep::Onward, needed, 0, entry.cell());
        entry.open_mark(self.cell);
    }

    /// Judges the entry that has been read, and opens the next.
    #[inline(never)]
    pub(super) fn step(&mut self, entry: &mut Entry) -> Progress {
        let (at, is_thorough) = (entry.cell(), self.sweep == Sweep::Thorough);
        let (is_used, may_be_text) = if at == self.cell {
            if is_thorough && entry.mark() == LIVE && !entry.is_sound() {
                entry.free();
                return Progress::Unsound(at);
            }
            (entry.mark() == LIVE, matches!(entry.mark(), b' '..=b'~'))
        } else {
            (entry.reaches(self.cell) && entry.is_sound(), true)
        };
        if is_used {
            self.found = if is_thorough { self.found } else { 0 };
        } else if may_be_text && at > 0 {
            // Only the entries before it can tell whether it is part of one.
            entry.open(at - 1);
            return Progress::Looking;
        } else {
            if let Some(cell) = self.cells.get_mut(usize::from(self.found)) {
                *cell = self.cell;
            }
            self.found += 1;
            if self.found == self.needed {
                return Progress::Found;
            }
        }
        self.cell += 1;
        if self.cell >= entry.limit {
            (self.cell, self.found) = (0, 0);
            self.sweep = match self.sweep {
                Sweep::Onward => Sweep::Again,
                Sweep::Again => Sweep::Thorough,
                Sweep::Thorough => return Progress::Full,
            };
        }
        if self.sweep == Sweep::Thorough {
            entry.open(self.cell)
        } else {
            entry.open_mark(self.cell)
        }
        Progress::Looking
    }
}
