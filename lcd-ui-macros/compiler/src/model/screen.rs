//! Screens, and the transitions between them.

use std::collections::{BTreeSet, HashMap};

use lcd_ui_core::Cost;

use super::body::Statement;
use super::{Field, Names, Resolver, Scope};
use crate::base::diagnostic::{Fault, Outcome, Span, fail};
use crate::base::font::Alphabet;
use crate::base::limits::PIECE;
use crate::syntax::{self, Name, Value};

pub(super) const ALPHABETS: [(&str, Alphabet); 4] = [
    ("Latin", Alphabet::Latin),
    ("Greek", Alphabet::Greek),
    ("Cyrillic", Alphabet::Cyrillic),
    ("Signs", Alphabet::Signs),
];

pub(crate) struct Screen {
    pub(crate) name: Name,
    pub(crate) fields: Vec<Field>,
    /// The crate's constants that it reads, which are packed after its fields.
    pub(crate) constants: Vec<Field>,
    pub(crate) body: Vec<Statement>,
    pub(crate) notes: Notes,
    /// The screens that have a transition to it.
    pub(crate) sources: BTreeSet<usize>,
}

/// What a screen's statements say of the whole screen.
#[derive(Default)]
pub(crate) struct Notes {
    pub(crate) budgets: Vec<Budget>,
    /// The alphabets that run-time text may borrow slots for.
    pub(crate) letters: BTreeSet<Alphabet>,
}

/// The longest that an update may take on a bus.
pub(crate) struct Budget {
    pub(crate) micros: u64,
    pub(crate) cost: Cost,
    pub(crate) span: Span,
}

impl Resolver<'_, '_> {
    pub(super) fn resolve_screens(&mut self) -> Vec<Screen> {
        let source = self.source;
        let mut screens: Vec<_> =
            source.screens.iter().filter_map(|one| self.screen(one)).collect();
        let indices: HashMap<String, usize> =
            screens.iter().map(|screen| screen.name.text.clone()).zip(0..).collect();
        for (from, to) in &source.transitions {
            let mut find = |name: &Name| {
                let outcome = self.find_screen(name);
                let help = "declare the transition in the block that has the screen";
                let shared =
                    || Fault::new(name.span, format!("`{}` is another block's", name.text), help);
                let is_shared = source.shared_screens.iter().any(|shared| shared.text == name.text);
                let index = indices.get(&name.text).copied();
                self.report.check(outcome.and_then(|()| {
                    index.ok_or_else(|| if is_shared { shared() } else { Fault::REPORTED })
                }))
            };
            match (find(from), find(to)) {
                (Some(from), Some(index)) if from == index => self.report.add(Fault::new(
                    to.span,
                    "a transition leads to another screen",
                    "remove it: a screen's own update sends only what differs",
                )),
                (Some(from), Some(to)) => _ = screens[to].sources.insert(from),
                _ => {}
            }
        }
        screens
    }

    pub(super) fn find_screen(&mut self, Name { text, span }: &Name) -> Outcome<()> {
        let declared = self.screens.get(text.as_str()).copied();
        let declared =
            declared.ok_or_else(|| self.unknown(*span, "screen", text, self.screens.keys()))?;
        self.note_use(*span, declared);
        Ok(())
    }

    fn screen(&mut self, written: &syntax::Screen) -> Option<Screen> {
        let name = written.name.clone();
        self.report.check(self.types.claim_type(&name))?;
        (self.scope, self.pieces) = (Scope::of(&name.text), 0);
        let fields = self.declare_fields(&written.fields, false, &mut Names::default());
        self.set_fields(&fields);
        let body = if self.display.is_known { self.statements(&written.body) } else { Vec::new() };
        let notes = std::mem::take(&mut self.notes);
        Some(Screen {
            name,
            fields,
            constants: std::mem::take(&mut self.held),
            body,
            notes,
            sources: BTreeSet::new(),
        })
    }

    pub(super) fn budget(
        &mut self,
        time: &Value,
        bus: &Name,
        clock: Option<&Value>,
    ) -> Outcome<()> {
        self.grow(PIECE, bus.span)?;
        let khz = clock.map(|clock| self.bind(clock).kilohertz()).transpose()?;
        let cost = Cost::named(&bus.text, khz)
            .ok_or_else(|| Fault::unknown(bus.span, "bus", &bus.text, Cost::NAMES))?;
        let micros = self.bind(time).microseconds()?;
        self.notes.budgets.push(Budget { micros, cost, span: time.span });
        Ok(())
    }

    pub(super) fn letters(&mut self, Name { text, span }: &Name) -> Outcome<()> {
        self.grow(1, *span)?;
        if self.display.slots == 0 {
            return fail(*span, "this display has no slots to lend", self.display.way_to_slots());
        }
        if self.display.has_fixed_glyphs {
            let message = "a `fixed_glyphs` display has no slots to lend";
            return fail(*span, message, "take `fixed_glyphs` off the `display` line");
        }
        let known = ALPHABETS.iter().find(|(known, _)| known == text);
        let unknown = || Fault::unknown(*span, "alphabet", text, ALPHABETS.map(|(name, _)| name));
        self.notes.letters.insert(known.ok_or_else(unknown)?.1);
        Ok(())
    }
}
