//! Lays a screen out in one language: rows, regions, parts and alternatives.

mod choice;
mod clock;
mod field;
mod row;
mod scope;
mod statements;
mod strip;
mod text;

use std::collections::BTreeSet;
use std::rc::Rc;

use lcd_ui_core::{Cost, Timing};
use scope::Scope;
pub(crate) use strip::Strip;

use crate::block::Block;
use crate::diagnostic::{Fault, Outcome, Report, Span, fail};
use crate::fields::Field;
use crate::font::Alphabet;
use crate::limits;
use crate::syntax::Name;

/// The longest that an update may take on a bus.
#[derive(Debug)]
pub(crate) struct Budget {
    pub(crate) micros: u64,
    pub(crate) cost: Cost,
    pub(crate) span: Span,
}

pub(crate) struct Layout<'a, 's> {
    pub(crate) block: &'a mut Block<'s>,
    pub(crate) report: &'a mut Report,
    pub(crate) fields: &'a [Field],
    pub(crate) budgets: Vec<Budget>,
    /// The alphabets that run-time text may borrow slots for.
    pub(crate) letters: BTreeSet<Alphabet>,
    /// Where each translated string so far came from.
    pub(crate) origins: Vec<String>,
    language: usize,
    scope: Rc<Scope>,
    depth: usize,
    pieces: usize,
}

impl<'a, 's> Layout<'a, 's> {
    pub(crate) fn new(
        block: &'a mut Block<'s>,
        report: &'a mut Report,
        fields: &'a [Field],
        context: &str,
        language: usize,
    ) -> Self {
        let scope = Scope::of(context);
        let (budgets, letters, origins) = Default::default();
        Self {
            block,
            report,
            fields,
            budgets,
            letters,
            origins,
            language,
            scope,
            depth: 0,
            pieces: 0,
        }
    }

    /// Reports a fault with its language, and with the longest translation since `origins`.
    pub(crate) fn check<T>(&mut self, origins: usize, outcome: Outcome<T>) -> Option<T> {
        // What fails once the work has been cut short may be no mistake of the source's.
        let is_cut_short = self.block.size.is_over();
        self.report.check(outcome.map_err(|fault| {
            let fault = if is_cut_short { Fault::REPORTED } else { fault };
            fault.edit(|diagnostic| {
                self.block.size.add(limits::PIECE);
                self.block.size.add_steps(diagnostic.message.len() + diagnostic.help.len());
                if self.language > 0 {
                    diagnostic.message.insert_str(
                        0,
                        &format!("in {}, ", self.block.languages.get(self.language).name),
                    );
                }
                let origins = &self.origins[origins..];
                if !diagnostic.notes.iter().any(|note| origins.contains(note)) {
                    diagnostic.notes.extend(longest(origins).cloned());
                }
            })
        }))
    }

    /// Adds to the block's size. It fails once that is over its limit, or enough errors are known.
    fn grow(&self, cells: usize, span: Span) -> Outcome<()> {
        if self.report.is_full() { Err(Fault::REPORTED) } else { self.block.size.grow(cells, span) }
    }

    /// Adds what a widget or a placeholder has made to the block's size.
    fn counted(&self, outcome: Outcome<Strip>) -> Outcome<Strip> {
        outcome.inspect(|strip| self.block.size.add_nodes(&strip.nodes))
    }

    /// Counts one more piece. Parts within parts could otherwise multiply without end.
    fn spend(&mut self, span: Span) -> Outcome<()> {
        self.grow(limits::PIECE, span)?;
        self.pieces += 1;
        match self.pieces.checked_sub(limits::PIECES + 1) {
            None => Ok(()),
            Some(0) => fail(
                span,
                format!("this screen has more than {} pieces", limits::PIECES),
                "split it into several screens",
            ),
            Some(_) => Err(Fault::REPORTED),
        }
    }

    pub(crate) fn field(&self, name: &Name) -> Outcome<&'a Field> {
        let known = self.fields.iter().map(|field| &field.name);
        let index = self.fields.iter().position(|field| field.name == name.text);
        self.block.size.add_steps(index.unwrap_or(self.fields.len()));
        let unknown = || Fault::unknown(name.span, "field", &name.text, known);
        let index = index.ok_or_else(|| self.block.explain(name.span, &name.text, unknown))?;
        Ok(&self.fields[index])
    }
}

impl Budget {
    /// How long a plan can take on this budget's bus.
    pub(crate) fn time_of(&self, plan: lcd_ui_core::Plan) -> u64 {
        plan.worst_us(self.cost, Timing::DEFAULT).into()
    }
}

/// The origin of the longest translation, which is the likeliest not to fit.
fn longest(origins: &[String]) -> Option<&String> {
    origins.iter().max_by_key(|origin| origin.split_once('"').map(|(_, text)| text.chars().count()))
}
