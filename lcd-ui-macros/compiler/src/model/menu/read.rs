//! Reads one item's label, options and conditions.

use std::rc::Rc;

use lcd_ui_core::format::menu::{feature, flag};

use super::counts::Counts;
use super::forms::{Subjects, arguments};
use super::items::{Item, Kind};
use super::options::Setup;
use super::place::{Placed, What};
use crate::base::diagnostic::{Fault, Outcome, Span, fail};
use crate::base::limits::VALUE_BYTES;
use crate::model::arguments::Arguments;
use crate::model::body::{Piece, PieceKind};
use crate::model::choice::checked;
use crate::model::condition::Condition;
use crate::model::text::{SegmentKind, Text};
use crate::model::{Resolver, Type};
use crate::syntax::{Entry, Name, Value};

/// In a loop of this many turns, a row is given copies of its values, so that the turns share a plan.
const MANY_TURNS: usize = 12;

/// Where an item stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Standing {
    Row,
    Rowless,
    /// In a wizard.
    Step,
    /// In a `row` or a `page`, by `edit`.
    Field,
}

/// What is listed after an item, away from its own page.
pub(super) enum Below<'a> {
    Nothing,
    Rows(Vec<Rc<Placed<'a>>>),
    /// With the face of a `page`.
    Fields(Option<Box<Item>>, Vec<Item>),
}

impl<'a> Resolver<'a, '_> {
    pub(super) fn item(
        &mut self,
        placed: &Placed<'a>,
        standing: Standing,
        setup: &mut Setup,
    ) -> Outcome<(Item, Below<'a>)> {
        (self.pieces, self.reads) = (0, Vec::new());
        let (mut item, below) = self.in_scope(placed.scope.clone(), |scope| match placed.what {
            What::Row(span, pieces) => {
                let (pieces, fields) = scope.form(|scope| scope.pieces(pieces));
                let item = Item {
                    reads_near: scope.reads_near(),
                    ..Item::new(Kind::Row(pieces), no_label(span), None)
                };
                Ok((
                    item,
                    if fields.is_empty() { Below::Nothing } else { Below::Fields(None, fields) },
                ))
            }
            What::Entry(entry) if placed.word() == "item" => scope.again(entry, standing, setup),
            What::Entry(entry) => scope.entry(placed, entry, None, standing, setup),
        })?;
        let conditions = [self.is_unplaced(placed)?, Condition::NEVER];
        item.close(conditions, placed.span())?;
        Ok((item, below))
    }

    /// Reads something that may have `edit` in it, and gives the fields that it has.
    fn form<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> (T, Vec<Item>) {
        self.menu.form = Some(Vec::new());
        (read(self), self.menu.form.take().unwrap_or_default())
    }

    fn reads_near(&self) -> bool {
        let is_repeated = self.scope.turns.iter().any(|turn| turn.length >= MANY_TURNS);
        self.reads.iter().all(|field| {
            let is_near = field.offset + field.kind.size() <= VALUE_BYTES;
            is_near && !is_repeated && !matches!(field.kind, Type::Line(_))
        })
    }

    pub(super) fn entry(
        &mut self,
        placed: &Placed<'a>,
        entry: &Entry,
        label: Option<Text>,
        standing: Standing,
        setup: &mut Setup,
    ) -> Outcome<(Item, Below<'a>)> {
        let (Subjects { name, strings }, arguments) = (self.subjects(entry)?, arguments(entry)?);
        // Without an identity, its name has had an error.
        let identity =
            name.map(|_| placed.identity.get().cloned().ok_or(Fault::REPORTED)).transpose()?;
        let written = match (strings.first(), &identity) {
            (Some(label), _) => self.string(label)?,
            (None, Some(identity))
                if !matches!(placed.word(), "submenu" | "wizard" | "list" | "browser") =>
            {
                Text::empty(identity.name.span)
            }
            (None, identity) => self.text(&identity.as_ref().ok_or(Fault::REPORTED)?.name)?,
        };
        let label = Rc::new(label.unwrap_or(written));
        let (span, rows) = (label.span(), || Below::Rows(placed.children.clone()));
        let mut shows = None;
        let (kind, below) = match placed.word() {
            "submenu" => {
                let lock =
                    arguments.get("pin").map(|pin| self.lock(pin, setup, span)).transpose()?;
                (Kind::Submenu(lock.map(Box::new)), rows())
            }
            "wizard" => (Kind::Wizard, rows()),
            "pages" => {
                let every =
                    arguments.get("every").map(|time| self.bind(time).period()).transpose()?;
                setup.options.features |= feature::ANIMATED.when(every.is_some());
                (Kind::Pages(every.unwrap_or(0)), rows())
            }
            "list" if arguments.flag("inline")? => {
                (self.inline(placed, &arguments, span)?, Below::Nothing)
            }
            "back" => (Kind::Back, Below::Nothing),
            "heading" => (Kind::Heading, Below::Nothing),
            "value" => (Kind::Value(self.string(&strings[1])?), Below::Nothing),
            "link" => (Kind::Link(setup.screen(arguments.need("screen")?, self)?), Below::Nothing),
            "action" => {
                (Kind::Action(self.question(&arguments, strings.first(), span)?), Below::Nothing)
            }
            "list" | "browser" => {
                let list = self.list(&arguments, placed.word() == "browser", span)?;
                if list.folders.is_none() {
                    let count =
                        SegmentKind::Value(Box::new(self.shown(list.count.clone(), None, span)?));
                    shows = Some(Piece { span, kind: PieceKind::Text(Text::of(count, span)) });
                }
                (Kind::List(Box::new(list)), Below::Rows(Vec::new()))
            }
            "page" => {
                let (inside, body) =
                    (self.scope.inside(placed.span(), 0), entry.children.as_deref());
                let (body, fields) = self.in_scope(Rc::new(inside), |scope| {
                    scope.form(|scope| scope.statements(body.unwrap_or_default()))
                });
                let until = arguments
                    .get("until")
                    .map_or(Ok(Condition::NEVER), |until| self.whole_condition(until))?;
                (
                    Kind::Page(until),
                    Below::Fields(
                        Some(Box::new(Item::new(Kind::Face(body), label.clone(), None))),
                        fields,
                    ),
                )
            }
            _ => {
                return self
                    .editor_item(placed, label, None, standing)
                    .map(|item| (item, Below::Nothing));
            }
        };
        let shows = arguments.get("show").map(|value| self.any_piece(value)).transpose()?.or(shows);
        let item = Item { identity, shows, ..Item::new(kind, label, None) };
        self.finish(item, placed, &arguments).map(|item| (item, below))
    }

    /// Adds the options that any item may have.
    pub(super) fn finish(
        &mut self,
        mut item: Item,
        placed: &Placed,
        arguments: &Arguments,
    ) -> Outcome<Item> {
        item.reads_near = self.reads_near();
        for (option, flag) in [
            ("keep", flag::KEEPS),
            ("stay", flag::STAYS),
            ("events", flag::WATCHED),
            ("wrap", flag::ROUND),
        ] {
            item.flags |= if arguments.flag(option)? { flag } else { 0 };
        }
        let can_end = matches!(item.kind, Kind::Page(_) | Kind::Wizard);
        item.counts = arguments.get("counts").map(|when| self.counts(when, can_end)).transpose()?;
        let has_events = item.flags & flag::WATCHED != 0 || item.counts == Some(Counts::End);
        if has_events && item.identity.is_none() {
            return fail(
                arguments.span(),
                "an item needs a name for its `events`",
                "write one before its label",
            );
        }
        item.is_live = arguments.flag("live")?;
        item.close(self.conditions(arguments)?, arguments.span())?;
        item.bindings = self.bindings(&placed.bindings, 0);
        Ok(item)
    }

    /// A list whose entries stand among other rows.
    fn inline(&mut self, placed: &Placed, arguments: &Arguments, span: Span) -> Outcome<Kind> {
        let option =
            ["back", "stay", "events", "show"].into_iter().find_map(|own| arguments.get(own));
        if let Some(wrong) =
            option.map(|own| own.span).or(placed.bindings.first().map(|own| own.span()))
        {
            let help = "remove this, or give it to the submenu that the list is in";
            return fail(wrong, "an `inline` list has no page of its own", help);
        }
        Ok(Kind::Entry(self.list(arguments, false, span)?.count))
    }

    pub(super) fn conditions(&mut self, arguments: &Arguments) -> Outcome<[Condition; 2]> {
        let mut read = |option| {
            arguments.get(option).map_or(Ok(Condition::NEVER), |value| self.condition(value))
        };
        Ok([read("hidden")?, read("disabled")?])
    }

    /// A string, which a part or a loop may have given.
    pub(super) fn string(&mut self, value: &Value) -> Outcome<Text> {
        self.as_written(value, |scope, value| match value.is_literal() {
            true => scope.parameter_alone(value),
            false => scope.text(&value.text()?),
        })
    }

    /// A string, a widget, or pieces in braces.
    pub(super) fn any_piece(&mut self, value: &Value) -> Outcome<Piece> {
        Ok(Piece { span: value.span, kind: self.as_written(value, Self::piece_of)? })
    }

    pub(super) fn option_text(
        &mut self,
        arguments: &Arguments,
        option: &str,
    ) -> Outcome<Option<Text>> {
        arguments.get(option).map(|value| self.string(value)).transpose()
    }

    /// One of the menu's own words, which is translated as its labels are.
    pub(super) fn word(&mut self, word: &str, span: Span) -> Outcome<Text> {
        self.text_of(&self.menu.name.clone(), &Name { text: word.into(), span })
    }
}

pub(super) fn no_label(span: Span) -> Rc<Text> {
    Rc::new(Text::empty(span))
}

impl Item {
    /// Adds to what hides it and what disables it.
    pub(super) fn close(&mut self, more: [Condition; 2], span: Span) -> Outcome<()> {
        for (own, more) in self.conditions.iter_mut().zip(more) {
            *own = checked(Condition::any([own.clone(), more]), span)?;
        }
        Ok(())
    }
}
