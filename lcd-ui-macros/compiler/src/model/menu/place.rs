//! Writes a menu's loops, parts and alternatives out, so that each item is met where it stands.

use std::cell::OnceCell;
use std::rc::Rc;

use super::forms::has_items;
use super::options::example_of;
use super::settings::Identity;
use super::too_many;
use crate::base::diagnostic::{Fault, Outcome, Span, fail};
use crate::base::limits::{self, PIECE};
use crate::model::choice::Pick;
use crate::model::condition::Condition;
use crate::model::{Resolver, Scope};
use crate::syntax::{Choice, Entry, Piece, Statement};

pub(super) struct Placed<'a> {
    pub(super) what: What<'a>,
    pub(super) scope: Rc<Scope>,
    guards: Vec<Guard<'a>>,
    pub(super) children: Vec<Rc<Placed<'a>>>,
    /// The `on` lines in its braces, which are not among its children.
    pub(super) bindings: Vec<Rc<Placed<'a>>>,
    /// It is there once an entry with a name has been declared without an error.
    pub(super) identity: OnceCell<Identity>,
}

#[derive(Clone, Copy)]
pub(super) enum What<'a> {
    Entry(&'a Entry),
    Row(Span, &'a [Piece]),
}

/// An arm of an `if` or a `match` that the values pick at run time.
#[derive(Clone)]
struct Guard<'a> {
    choice: &'a Choice<Statement>,
    arm: usize,
    scope: Rc<Scope>,
}

/// What is around the statements that are being written out.
#[derive(Default)]
struct Around<'a> {
    guards: Vec<Guard<'a>>,
    /// Its rows are a `page`'s own, and no items.
    is_page: bool,
    items: usize,
}

impl<'a> Placed<'a> {
    pub(super) fn entry(&self) -> Option<&'a Entry> {
        if let What::Entry(entry) = self.what { Some(entry) } else { None }
    }

    /// The word that it starts with.
    pub(super) fn word(&self) -> &'a str {
        self.entry().map_or("row", |entry| &entry.call.name.text)
    }

    pub(super) fn span(&self) -> Span {
        match self.what {
            What::Entry(entry) => entry.call.name.span,
            What::Row(span, _) => span,
        }
    }

    pub(super) fn is_guarded(&self) -> bool {
        !self.guards.is_empty()
    }
}

impl<'a> Resolver<'a, '_> {
    /// What a menu's body places, and whether that is all of it.
    pub(super) fn place(&mut self, body: &'a [Statement]) -> (Vec<Rc<Placed<'a>>>, bool) {
        let (mut around, mut placed) = (Around::default(), Vec::new());
        self.place_all(body, &mut around, &mut placed);
        (placed, around.items <= limits::ITEMS)
    }

    fn place_all(
        &mut self,
        body: &'a [Statement],
        around: &mut Around<'a>,
        placed: &mut Vec<Rc<Placed<'a>>>,
    ) {
        for statement in body {
            if around.items > limits::ITEMS || self.report.is_full() || self.size.is_over() {
                return;
            }
            self.pieces = 0;
            self.size.add(1);
            let outcome = self.place_one(statement, around, placed);
            self.or(outcome, ());
        }
    }

    fn place_one(
        &mut self,
        statement: &'a Statement,
        around: &mut Around<'a>,
        placed: &mut Vec<Rc<Placed<'a>>>,
    ) -> Outcome<()> {
        let mut inside = |resolver: &mut Self, around: &mut Around<'a>, scope, span, body| {
            resolver.within(scope, span, |inner| {
                inner.place_all(body, around, placed);
                Ok(())
            })
        };
        let (what, span) = match statement {
            Statement::Entry(entry) => (What::Entry(entry), entry.call.name.span),
            Statement::Row(..) | Statement::Budget { .. } if around.is_page => return Ok(()),
            Statement::Row(span, pieces) => (What::Row(*span, pieces), *span),
            Statement::Budget { time, bus, clock } => {
                return self.budget(time, bus, clock.as_ref());
            }
            Statement::Letters(names) => {
                return names.iter().try_for_each(|name| self.letters(name));
            }
            Statement::Region(call, body) if around.is_page => {
                return inside(self, around, self.scope.clone(), call.name.span, body);
            }
            Statement::Region(call, _) => {
                return fail(
                    call.name.span,
                    "a menu's rows scroll, so it has no `region`",
                    "put this in a `page`",
                );
            }
            Statement::Use(call) => {
                let (part, scope) = self.enter(call)?;
                return inside(self, around, scope, call.name.span, &part.body);
            }
            Statement::For(repeated) => {
                let mut turns = self.turns(&repeated.name, &repeated.over)?.into_iter();
                return turns.try_for_each(|scope| {
                    inside(self, around, scope, repeated.name.span, &repeated.body)
                });
            }
            Statement::Choice(choice) => {
                let (known, scope) = (self.known_arm(choice), self.scope.clone());
                let mut arms = choice
                    .bodies()
                    .into_iter()
                    .enumerate()
                    .filter(|&(arm, _)| known.is_none_or(|only| only == arm));
                return arms.try_for_each(|(arm, body)| {
                    let depth = around.guards.len();
                    around.guards.extend(known.is_none().then(|| Guard {
                        choice,
                        arm,
                        scope: scope.clone(),
                    }));
                    let scope = Rc::new(scope.inside(choice.span(), arm));
                    let outcome = inside(self, around, scope, choice.span(), body);
                    around.guards.truncate(depth);
                    outcome
                });
            }
        };
        self.grow(PIECE + 4 * around.guards.len(), span)?;
        let (scope, guards) = (self.scope.clone(), around.guards.clone());
        let mut own = Placed {
            what,
            scope,
            guards,
            children: Vec::new(),
            bindings: Vec::new(),
            identity: OnceCell::new(),
        };
        around.items += usize::from(example_of(own.word()).is_none());
        if around.items > limits::ITEMS {
            return Err(too_many(span, limits::ITEMS, "items"));
        }
        if let Some(body) = own.entry().and_then(|entry| entry.children.as_ref()) {
            let mut inner =
                Around { guards: Vec::new(), is_page: own.word() == "page", items: around.items };
            self.within(Rc::new(self.scope.inside(span, 0)), span, |resolver| {
                resolver.place_all(body, &mut inner, &mut own.children);
                Ok(())
            })?;
            around.items = inner.items;
            (own.bindings, own.children) =
                own.children.into_iter().partition(|own| own.word() == "on");
            if let Some(child) = own.children.first().filter(|_| !has_items(own.word())) {
                let message =
                    format!("the braces of this `{}` can have only `on` lines", own.word());
                self.report.add(Fault::new(child.span(), message, "move this out of them"));
                own.children.clear();
            }
        }
        placed.push(Rc::new(own));
        Ok(())
    }

    /// The arm that loops and constants alone pick. The settings are not declared yet, so a name
    /// that is unknown is no error here.
    fn known_arm(&mut self, choice: &Choice<Statement>) -> Option<usize> {
        let explained = self.explained.take();
        self.size.add(self.fields.len());
        let pick = self.pick(choice);
        self.explained.replace(explained);
        if let Ok(Pick::Known(arm)) = pick { Some(arm) } else { None }
    }

    /// When the arms that something stands in do not show.
    pub(super) fn is_unplaced(&mut self, placed: &Placed) -> Outcome<Condition> {
        let each = placed.guards.iter().map(|Guard { choice, arm, scope }| {
            let pick = self.in_scope(scope.clone(), |around| around.pick(choice))?;
            Ok(pick.picks(*arm, choice.bodies().len()).negated())
        });
        each.collect::<Result<Vec<_>, Fault>>().map(Condition::any)
    }
}
