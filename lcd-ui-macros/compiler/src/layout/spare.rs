//! The cells that each row leaves free, for an editor to show.

use std::collections::BTreeMap;

use super::Layout;
use crate::base::diagnostic::Span;

/// The fewest cells that each row leaves, and the first language that leaves so few. A row is known
/// by its `row`, or by its label and that label's text. A label that scrolls leaves less than none.
pub(crate) type Spares = BTreeMap<(Span, String), (isize, usize)>;

impl Layout<'_, '_> {
    pub(super) fn note_spare(&mut self, span: Span, label: &str, cells: isize) {
        let found = (cells, self.language);
        let known = self.spares.entry((span, label.into())).or_insert(found);
        *known = found.min(*known);
    }

    /// Notes what the row that has just been laid out leaves.
    pub(super) fn note_row(&mut self, span: Span) {
        self.spare.take().into_iter().for_each(|cells| self.note_spare(span, "", cells as isize));
    }
}
