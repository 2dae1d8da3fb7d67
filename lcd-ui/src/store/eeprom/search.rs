//! Finds free cells for an entry. Any will do, so nothing ever has to be moved to make room.

use super::entry::{Cells, Entry, LIVE};
use crate::Settings;

/// The first sweep is for cells in a row from the entry's candidate on, which spreads the wear. The
/// second is for a row from the start, and this one is for any cells.
const LAST_SWEEP: u8 = 2;

/// The cell in question is the entry's candidate. Each live mark must start a sound entry.
pub(super) struct Search {
    sweep: u8,
    /// How many of `cells` are free.
    pub(super) found: u8,
    pub(super) cells: Cells,
    /// The cell whose entry is being read: the candidate, or one before it.
    opened: u16,
}

impl Search {
    pub(super) const NEW: Self = Self { sweep: 0, found: 0, cells: [0; 4], opened: 0 };

    pub(super) fn restart(&mut self) {
        (self.sweep, self.found) = (0, 0);
    }

    /// Opens the candidate, unless every cell has been tried.
    pub(super) fn open<S: Settings>(&mut self, entry: &mut Entry<S>) -> bool {
        while entry.candidate >= entry.limit {
            if self.sweep == LAST_SWEEP {
                return false;
            }
            (entry.candidate, self.found, self.sweep) = (0, 0, self.sweep + 1);
        }
        self.opened = entry.candidate;
        entry.open(self.opened);
        true
    }

    /// Judges the entry that has been read, and says whether that settles the candidate. If it
    /// does not, another entry has been opened.
    pub(super) fn settles<S: Settings>(&mut self, entry: &mut Entry<S>) -> bool {
        let is_before = self.opened != entry.candidate;
        if entry.mark() == LIVE && (!is_before || entry.reaches_candidate) {
            if self.sweep != LAST_SWEEP {
                self.found = 0;
            }
        } else if self.opened > 0 && (is_before || matches!(entry.mark(), b' '..=b'~')) {
            // Only the entries before a cell of text can tell whether it is part of one.
            self.opened -= 1;
            entry.open(self.opened);
            return false;
        } else {
            self.cells[usize::from(self.found % 4)] = entry.candidate;
            self.found += 1;
        }
        entry.candidate += 1;
        true
    }
}
