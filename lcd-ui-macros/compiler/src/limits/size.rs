//! The limit on a block's whole size, with everything in it written out in every language.
//!
//! Parts, labels, frames and languages multiply one another, so a short source can stand for a
//! great deal. Whatever repeats work adds to one count, in cells of about 16 bytes of memory each,
//! and every stage stops once the count is over the limit.

use std::cell::Cell;

use super::SIZE;
use crate::diagnostic::{Fault, Outcome, Span};
use crate::nodes::{Kind, Node};
use crate::syntax::{Call, Choice, Value, ValueKind};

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

    pub(crate) fn add_nodes(&self, nodes: &[Node]) {
        for node in nodes {
            self.add(PIECE / 4 + node.cells().count());
            if let Kind::Branch(_, arms) = &node.kind {
                self.add(2 * arms.len());
                arms.iter().for_each(|arm| self.add_nodes(arm));
            }
        }
    }

    pub(crate) fn add_choice<T>(&self, choice: &Choice<T>) {
        match choice {
            Choice::If { condition, .. } => self.add_value(condition),
            Choice::Match { arms, .. } => {
                arms.iter().flat_map(|(patterns, _)| patterns).for_each(|one| self.add_value(one));
            }
        }
    }

    pub(crate) fn add_call(&self, call: &Call) {
        self.add_steps(call.name.text.len());
        for (name, value) in &call.arguments {
            self.add_steps(name.as_ref().map_or(0, |name| name.text.len()));
            self.add_value(value);
        }
    }

    pub(crate) fn add_value(&self, value: &Value) {
        self.add(PIECE / 4);
        match &value.kind {
            ValueKind::Number(text, _) | ValueKind::Text(text) | ValueKind::Word(text) => {
                self.add_steps(text.len());
            }
            ValueKind::Call(call) => self.add_call(call),
            ValueKind::List(values) => values.iter().for_each(|value| self.add_value(value)),
            ValueKind::Range(low, high) => [low, high].iter().for_each(|end| self.add_value(end)),
            ValueKind::Test(_, _, value) => self.add_value(value),
            ValueKind::Character(_) => {}
        }
    }
}
