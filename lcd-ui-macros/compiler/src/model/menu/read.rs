//! Reads one item's label, options and conditions.

use std::rc::Rc;

use lcd_ui_core::format::menu::{DEPTH, PIN_DIGITS, feature, flag};

use super::forms::{Subjects, arguments};
use super::items::{Item, Kind, List, Lock, Pin, Question};
use super::options::Setup;
use super::place::{Placed, What};
use crate::base::diagnostic::{Fault, Outcome, Span, fail};
use crate::base::limits::VALUE_BYTES;
use crate::model::arguments::Arguments;
use crate::model::body::{Piece, PieceKind};
use crate::model::choice::checked;
use crate::model::condition::Condition;
use crate::model::text::{SegmentKind, Text};
use crate::model::{Field, Resolver, Type};
use crate::syntax::{Entry, Name, Value};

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
        self.reads.iter().all(|field| {
            field.offset + field.kind.size() <= VALUE_BYTES && !matches!(field.kind, Type::Line(_))
        })
    }

    /// The declaration that a bound name stands for. In its loops, the name alone is that of their turn.
    pub(super) fn declaration(&mut self, value: &Value) -> Outcome<Rc<Placed<'a>>> {
        let (name, indices) = self.indexed(value)?;
        let turns = Vec::from_iter(self.scope.turns.iter().map(|turn| turn.index));
        let implied = (0..=turns.len())
            .filter(|_| value.word().is_some())
            .map(|depth| turns[..depth].to_vec());
        let mut keys =
            [indices].into_iter().chain(implied).map(|indices| (name.text.clone(), indices));
        if let Some(found) = keys.find_map(|key| self.menu.declared.get(&key)).cloned() {
            self.note_use(
                name.span,
                found.identity.get().map_or(name.span, |identity| identity.name.span),
            );
            return Ok(found);
        }
        match self
            .menu
            .declared
            .range((name.text.clone(), Vec::new())..)
            .next()
            .filter(|((known, _), _)| *known == name.text)
        {
            Some(((_, indices), _)) => {
                let example = indices
                    .iter()
                    .fold(name.text.clone(), |text, index| format!("{text}[{index}]"));
                fail(
                    value.span,
                    format!("there is no item `{}`", value.spelling()),
                    format!("write it like `{example}`"),
                )
            }
            None if self.fields.contains_key(&name.text) => {
                let help = format!(
                    "declare one with no label, like `number {}, range: 0..=100;`",
                    name.text
                );
                fail(value.span, format!("`{}` has no editor", name.text), help)
            }
            None => Err(self.unknown(
                name.span,
                "item",
                &name.text,
                self.menu.declared.keys().map(|(name, _)| name),
            )),
        }
    }

    /// An `item`, which is another's second row.
    fn again(
        &mut self,
        entry: &Entry,
        standing: Standing,
        setup: &mut Setup,
    ) -> Outcome<(Item, Below<'a>)> {
        let (Subjects { name, strings }, arguments) = (self.subjects(entry)?, arguments(entry)?);
        let first = self.declaration(&name.ok_or(Fault::REPORTED)?)?;
        let (label, original) = (
            strings.first().map(|label| self.string(label)).transpose()?,
            first.entry().ok_or(Fault::REPORTED)?,
        );
        let (mut item, below) = self.in_scope(first.scope.clone(), |scope| {
            if label.is_none() && scope.subjects(original)?.strings.is_empty() {
                return fail(
                    entry.call.name.span,
                    "this item has no label of its own",
                    "give it one here, after its name",
                );
            }
            scope.entry(&first, original, label, standing, setup)
        })?;
        item.close(self.conditions(&arguments)?, entry.call.name.span)?;
        Ok((Item { is_placed: true, ..item }, below))
    }

    fn entry(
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
                Text::of(SegmentKind::Characters(String::new()), identity.name.span)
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
                let (body, fields) = self
                    .form(|scope| scope.statements(entry.children.as_deref().unwrap_or_default()));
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
        self.finish(item, &arguments).map(|item| (item, below))
    }

    /// Adds the options that any item may have.
    pub(super) fn finish(&mut self, mut item: Item, arguments: &Arguments) -> Outcome<Item> {
        item.reads_near = self.reads_near();
        for (option, flag) in [
            ("keep", flag::KEEPS),
            ("stay", flag::STAYS),
            ("events", flag::WATCHED),
            ("wrap", flag::ROUND),
        ] {
            item.flags |= if arguments.flag(option)? { flag } else { 0 };
        }
        if item.flags & flag::WATCHED != 0 && item.identity.is_none() {
            return fail(
                arguments.span(),
                "an item needs a name for its `events`",
                "write one before its label",
            );
        }
        item.is_live = arguments.flag("live")?;
        item.close(self.conditions(arguments)?, arguments.span())?;
        Ok(item)
    }

    fn conditions(&mut self, arguments: &Arguments) -> Outcome<[Condition; 2]> {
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

    pub(super) fn question(
        &mut self,
        arguments: &Arguments,
        label: Option<&Value>,
        span: Span,
    ) -> Outcome<Option<Box<Question>>> {
        let words = match (arguments.flag("confirm"), arguments.get("when")) {
            (Ok(false), None) => return Ok(None),
            (Ok(false), Some(when)) => {
                return fail(
                    when.span,
                    "`when` says when a question is asked",
                    "add `confirm: \"Sure?\"`",
                );
            }
            (Ok(true), _) => label.ok_or_else(|| {
                Fault::new(
                    span,
                    "there is no label to ask with",
                    "write it like `confirm: \"Sure?\"`",
                )
            })?,
            (Err(_), _) => arguments.need("confirm")?,
        };
        let (words, answers) =
            (self.any_piece(words)?, [self.word("No", span)?, self.word("Yes", span)?]);
        let when = arguments
            .get("when")
            .map_or(Ok(Condition::Known(true)), |when| self.whole_condition(when))?;
        Ok(Some(Box::new(Question { words, answers, unless: when.negated() })))
    }

    /// An unsigned field of at most so many bytes.
    pub(super) fn counter(
        &mut self,
        value: &Value,
        bytes: usize,
        what: &str,
    ) -> Outcome<Rc<Field>> {
        let value = self.bind(value);
        let field = self.field_of(&value)?;
        match field.kind {
            Type::Integer(integer) if !integer.signed && integer.bytes <= bytes => Ok(field),
            _ => {
                let help = if bytes == 1 { "make it a `u8`" } else { "make it a `u8` or a `u16`" };
                Err(field.mismatch(value.span, &format!("cannot count {what}"), help))
            }
        }
    }

    fn list(&mut self, arguments: &Arguments, has_folders: bool, span: Span) -> Outcome<List> {
        let count = self.counter(arguments.need("count")?, 2, "entries")?;
        let (mut back, mut folders) = (self.option_text(arguments, "back")?, None);
        if has_folders {
            back = Some(back.map_or_else(|| self.verbatim(&Name { text: "..".into(), span }), Ok)?);
            folders = Some((
                self.counter(arguments.need("depth")?, 1, "folders")?,
                self.reserve(1 + 2 * DEPTH),
            ));
        }
        Ok(List { count, back: back.map(Rc::new), folders })
    }

    fn lock(&mut self, value: &Value, setup: &Setup, span: Span) -> Outcome<Lock> {
        let help = format!(
            "give up to {PIN_DIGITS} digits in quotes, or name a `text` setting that holds them"
        );
        if setup.options.features & feature::IDLE == 0 {
            let message = "a submenu with a PIN must lock again when it is left alone";
            return fail(value.span, message, "add a line like `idle 30 s;` to the menu");
        }
        let is_pin = |digits: &str| {
            (1..=PIN_DIGITS).contains(&digits.len())
                && digits.bytes().all(|byte| byte.is_ascii_digit())
        };
        let value = self.bind(value);
        let (length, pin) = if value.word().is_none() {
            let digits = value.text().ok().filter(|digits| is_pin(&digits.text));
            let digits = digits.ok_or_else(|| Fault::new(value.span, "this is not a PIN", help))?;
            (digits.text.len(), Pin::Digits(digits.text))
        } else {
            match &*self.field_of(&value)? {
                &Field { kind: Type::Text(length), ref sample, offset, .. }
                    if is_pin(sample) && sample.len() == length =>
                {
                    (length, Pin::Setting(offset))
                }
                field => {
                    return Err(field.mismatch(value.span, "does not start as a whole PIN", &help));
                }
            }
        };
        let tries = self.menu.tries.get(&pin).copied().unwrap_or_else(|| self.reserve(1));
        self.menu.tries.insert(pin.clone(), tries);
        Ok(Lock {
            pin,
            length,
            tries,
            ask: self.word("PIN", span)?,
            wait: self.word("Wait", span)?,
        })
    }
}

pub(super) fn no_label(span: Span) -> Rc<Text> {
    Rc::new(Text::of(SegmentKind::Characters(String::new()), span))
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
