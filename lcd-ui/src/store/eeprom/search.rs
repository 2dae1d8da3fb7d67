//! Finds free cells for an entry. Any will do, so nothing ever has to be moved to make room.

use super::entry::{Entry, LIVE};
use crate::store::buffers::{Cells, Room};

/// The first sweep is for cells in a row from the candidate on, which spreads the wear. The second
/// is for a row from the start, and this one is for any cells.
const LAST_SWEEP: u8 = 2;

/// Any cell with a live mark counts as taken.
pub(super) struct Search<R: Room> {
    sweep: u8,
    /// How many of `cells` are free.
    pub(super) found: u8,
    pub(super) cells: Cells<R>,
    /// The cell in question.
    pub(super) candidate: u16,
}

impl<R: Room> Search<R> {
    pub(super) const NEW: Self =
        Self { sweep: 0, found: 0, cells: Cells(R::NO_CELLS), candidate: 0 };

    pub(super) fn restart(&mut self) {
        (self.sweep, self.found) = (0, 0);
    }

    /// Opens the candidate, unless every cell has been tried.
    pub(super) fn open(&mut self, entry: &mut Entry<R>) -> bool {
        while self.candidate >= entry.limit {
            if self.sweep == LAST_SWEEP {
                return false;
            }
            (self.candidate, self.found, self.sweep) = (0, 0, self.sweep + 1);
        }
        entry.open(self.candidate);
        true
    }

    /// Judges the entry that has been read, which is at the candidate or before it, and says whether
    /// that settles the candidate. If it does not, another entry has been opened.
    pub(super) fn settles(&mut self, entry: &mut Entry<R>) -> bool {
        let [opened, second, third, ref more @ ..] = *entry.cells else { return true };
        let is_before = opened != self.candidate;
        if entry.mark() == LIVE
            && (!is_before
                || second == self.candidate
                || third == self.candidate
                || more.contains(&self.candidate))
        {
            if self.sweep != LAST_SWEEP {
                self.found = 0;
            }
        } else if opened > 0 && (is_before || matches!(entry.mark(), b' '..=b'~')) {
            // Only the entries before a cell of text can tell whether it is part of one.
            entry.open(opened - 1);
            return false;
        } else if let Some(cell) = self.cells.get_mut(usize::from(self.found)) {
            (*cell, self.found) = (self.candidate, self.found + 1);
        }
        self.candidate += 1;
        true
    }
}
