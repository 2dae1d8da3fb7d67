//! The limit on a block's whole size, with everything in it written out in every language.
//!
//! Parts, labels, frames and languages multiply one another, so a short source can stand for a
//! great deal. Whatever repeats work adds to one count, in cells of about 16 bytes of memory each,
//! and every stage stops once the count is over the limit.

use std::cell::Cell;

use super::SIZE;
use crate::base::diagnostic::{Fault, Outcome, Span};

/// What a row, a piece or a string counts, apart from its cells.
pub(crate) const PIECE: usize = 32;
/// The steps of a search, or the bytes of a name or a file, that count as one cell.
const STEPS: usize = 16;

#[derive(Debug, Default)]
pub(crate) struct Size {
    steps: Cell<usize>,
    /// The place that was reached when it went over.
    stop: Cell<Option<Span>>,
}

impl Size {
    pub(crate) fn add(&self, cells: usize) {
        self.add_steps(cells.saturating_mul(STEPS));
    }

    pub(crate) fn add_steps(&self, steps: usize) {
        self.steps.set(self.steps.get().saturating_add(steps));
    }

    pub(crate) fn is_over(&self) -> bool {
        self.steps.get() > SIZE * STEPS
    }

    /// Adds cells, and fails if the work must stop. [`Self::fault`] gives the one error for that.
    pub(crate) fn grow(&self, cells: usize, span: Span) -> Outcome<()> {
        self.add(cells);
        if !self.is_over() {
            return Ok(());
        }
        self.stop.set(self.stop.get().or(Some(span)));
        Err(Fault::REPORTED)
    }

    pub(crate) fn fault(&self) -> Option<Fault> {
        self.is_over().then(|| {
            Fault::new(
                self.stop.get().unwrap_or_default(),
                format!(
                    "this block is too large: written out in every language, it passes {} million cells here",
                    SIZE / 1_000_000
                ),
                "split it into several blocks, or repeat its large parts, enums and glyphs less often",
            )
        })
    }
}
