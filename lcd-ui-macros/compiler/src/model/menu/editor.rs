//! Editors: what each does with keys, and what shows of it in its own row or in another's.

use std::rc::Rc;

use super::Edited;
use super::forms::arguments;
use super::items::{Item, Kind, Question};
use super::number::Number;
use super::place::Placed;
use super::read::Standing;
use crate::base::diagnostic::{Fault, Outcome, Span, fail};
use crate::model::arguments::Arguments;
use crate::model::body::Piece;
use crate::model::condition::Condition;
use crate::model::shown::{Look, Shown};
use crate::model::text::Text;
use crate::model::widgets::Gauge;
use crate::model::{Charset, Field, PatternPart, Resolver, Scope, Type};
use crate::syntax::{Name, Value};

const CHARACTERS: &str = " ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-.";

pub(crate) struct Editor {
    pub(crate) control: Control,
    pub(crate) view: Rc<View>,
    /// Its range, its unit and its default, for its docs.
    pub(crate) summary: Vec<String>,
}

pub(crate) enum Control {
    Toggle(Option<Box<Question>>),
    /// With the number of its values.
    Choice(usize),
    Number(Box<Number>),
    /// The characters that it may have.
    Text(String),
    /// The offset of each byte, and its lowest and highest.
    Segments(Vec<[u8; 3]>),
}

pub(crate) struct View {
    pub(crate) field: Rc<Field>,
    pub(crate) face: Face,
    /// What shows in place of a zero.
    pub(crate) zero: Option<Text>,
    /// Where the cursor is, for each step or segment.
    pub(crate) spots: Vec<Spot>,
}

pub(crate) enum Face {
    Words(Rc<[Text]>),
    /// With its unit.
    Value(Box<Shown>, Option<Text>),
    Slider(Box<Gauge>, Option<usize>),
    Text,
    Piece(Piece),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Spot {
    /// A byte of the packed value.
    Byte(u8),
    /// A digit, counted from the last.
    Digit(u8),
    /// A [unit](lcd_ui_core::format::unit) of a duration.
    Unit(u8),
}

/// An editor in a `row` or a `page`.
pub(crate) struct Edit {
    /// Its place among their fields.
    pub(crate) index: u8,
    pub(crate) view: Rc<View>,
}

impl Resolver<'_, '_> {
    /// `show` takes the place of the editor's own option, and comes with the scope that wrote it.
    pub(super) fn editor_item(
        &mut self,
        placed: &Placed,
        label: Rc<Text>,
        show: Option<(&Value, Rc<Scope>)>,
        standing: Standing,
    ) -> Outcome<Item> {
        let (entry, identity) =
            placed.entry().zip(placed.identity.get().cloned()).ok_or(Fault::REPORTED)?;
        let field = identity
            .field
            .clone()
            .filter(|field| !matches!(field.kind, Type::Broken))
            .ok_or(Fault::REPORTED)?;
        let (arguments, span) = (arguments(entry)?, label.span());
        let format = arguments.get("format").map(|format| self.bind(format).text()).transpose()?;
        let mut edited = Edited {
            name: field.name.clone(),
            keys: None,
            arms: Vec::new(),
            format: format.as_ref().map(|format| format.text.clone()),
        };
        let (mut summary, mut flags, mut words) = (Vec::new(), 0, None);
        let (mut control, spots) = match &field.kind {
            Type::Bool => {
                let mut word = |option, usual| {
                    self.option_text(&arguments, option)?.map_or_else(|| self.word(usual, span), Ok)
                };
                words = Some([word("off", "Off")?, word("on", "On")?].into());
                let label = self.subjects(entry)?.strings.first();
                (toggle(self.question(&arguments, label, span)?, standing, span)?, Vec::new())
            }
            Type::Enum(declared) => {
                words = Some(self.variants(declared)?);
                (Control::Choice(declared.variants.len()), Vec::new())
            }
            Type::Text(_) => {
                let given = arguments
                    .get("characters")
                    .map(|characters| self.bind(characters).text())
                    .transpose()?;
                (Control::Text(characters(given, &field, &self.display.charset)?), Vec::new())
            }
            Type::Time | Type::Date | Type::Ipv4 => {
                let has_seconds = arguments.flag("seconds")?
                    || edited.format.as_ref().is_some_and(|format| format.contains("%S"));
                edited.format = edited.format.or(has_seconds.then(|| "%H:%M:%S".into()));
                let segments = segments(&field.kind, has_seconds);
                let spots = segments.iter().map(|&[offset, ..]| Spot::Byte(offset)).collect();
                (Control::Segments(segments), spots)
            }
            _ => {
                let number = self.number(entry, &identity, &arguments, &field)?;
                edited.keys = Some(number.keys());
                let has_room = standing != Standing::Field
                    && self.display.geometry().columns() >= 16
                    && arguments.get("show").is_none()
                    && !label.spelling().contains('{');
                let usual = number.usual_format(&field, arguments.flag("digits")?, has_room);
                edited.format = edited.format.or(usual);
                flags = number.flags(&field);
                summary.extend(["range", "step", "unit"].into_iter().filter_map(|option| {
                    Some(format!(
                        "{option} `{}`",
                        self.bind(arguments.get(option)?).spelling().trim()
                    ))
                }));
                let spots = number.spots(&field);
                (Control::Number(Box::new(number)), spots)
            }
        };
        let default = identity.constant.as_ref().map_or(field.sample.clone(), Value::spelling);
        summary.extend(
            (field.offset >= self.menu.inputs && !default.is_empty())
                .then(|| format!("default `{default}`")),
        );

        let speed = self.speed(&arguments, &field)?;
        self.menu.edited = Some(edited);
        let face = match (
            show.or_else(|| Some((arguments.get("show")?, self.scope.clone()))),
            words,
            &control,
        ) {
            (Some((value, scope)), ..) => {
                self.in_scope(scope, |scope| scope.any_piece(value)).map(Face::Piece)
            }
            (None, Some(words), _) => Ok(Face::Words(words)),
            (None, None, Control::Text(_)) => Ok(Face::Text),
            (None, None, Control::Number(number)) if placed.word() == "slider" => {
                self.slider(&arguments, &field, number)
            }
            (None, None, _) => self.value_face(
                &arguments,
                &field,
                &spots,
                format.map_or(span, |format| format.span),
            ),
        };
        self.menu.edited = None;
        if let (Control::Number(number), Ok(Face::Value(shown, _))) = (&mut control, &face)
            && let Look::Pattern(parts) = &shown.look
        {
            number.keep_to_shown(parts);
        }
        let view = Rc::new(View {
            field,
            face: face?,
            zero: self.option_text(&arguments, "zero")?,
            spots,
        });
        let kind = Kind::Editor(Box::new(Editor { control, view, summary }));
        let item = Item { identity: Some(identity), flags, speed, ..Item::new(kind, label, None) };
        self.finish(item, placed, &arguments)
    }

    fn value_face(
        &mut self,
        arguments: &Arguments,
        field: &Rc<Field>,
        spots: &[Spot],
        span: Span,
    ) -> Outcome<Face> {
        let shown = self.shown(field.clone(), None, span)?;
        if let Look::Pattern(parts) = &shown.look {
            let shows = |spot: &Spot| {
                parts.iter().any(|part| matches!(part, PatternPart::Unit { unit, .. } if unit.spot() == Some(*spot)))
            };
            if !spots.iter().all(shows) {
                return fail(
                    span,
                    "this format leaves out a part that is edited",
                    "add that part to it",
                );
            }
        }
        Ok(Face::Value(Box::new(shown), self.option_text(arguments, "unit")?))
    }

    fn slider(
        &mut self,
        arguments: &Arguments,
        field: &Rc<Field>,
        number: &Number,
    ) -> Outcome<Face> {
        if number.keys().0 == number.keys().1 {
            return fail(
                arguments.need("range")?.span,
                "this range has one value",
                "give it two different ends",
            );
        }
        let width = arguments
            .get("width")
            .map(|width| self.bind(width).count("width", 1..=40))
            .transpose()?;
        let gauge = Gauge {
            field: field.clone(),
            ends: number.limits.clone(),
            is_present: Condition::Known(true),
        };
        Ok(Face::Slider(Box::new(gauge), width))
    }
}

/// Among other editors a toggle is opened and turned as they are.
fn toggle(question: Option<Box<Question>>, standing: Standing, span: Span) -> Outcome<Control> {
    match (question, standing) {
        (Some(_), Standing::Field) => {
            fail(span, "a toggle that asks first needs a row of its own", "place it with `item`")
        }
        (None, Standing::Field | Standing::Step) => Ok(Control::Choice(2)),
        (question, _) => Ok(Control::Toggle(question)),
    }
}

fn segments(kind: &Type, has_seconds: bool) -> Vec<[u8; 3]> {
    match kind {
        Type::Time => [[0, 0, 23], [1, 0, 59], [2, 0, 59]][..2 + usize::from(has_seconds)].into(),
        Type::Date => vec![[1, 0, 99], [2, 1, 12], [3, 1, 31]],
        _ => (0..4).map(|octet| [octet, 0, 255]).collect(),
    }
}

/// A text setting's bytes are sent as they are, so it may have only what the ROM has at its ASCII code.
fn characters(given: Option<Name>, field: &Field, charset: &Charset) -> Outcome<String> {
    let Name { text, span } = given.unwrap_or(Name { text: CHARACTERS.into(), span: field.span });
    let is_plain = |character: &char| {
        character.is_ascii() && charset.code(*character) == Some(*character as u8)
    };
    if let Some(other) =
        text.chars().chain(field.sample.chars()).find(|character| !is_plain(character))
    {
        return fail(
            span,
            format!("a text setting cannot have {other:?}"),
            "keep to the ASCII that the ROM has",
        );
    }
    let mut seen = String::new();
    text.chars()
        .for_each(|character| seen.extend((!seen.contains(character)).then_some(character)));
    if seen.is_empty() {
        fail(span, "there are no characters to pick from", "list some, like \"0123456789\"")
    } else {
        Ok(seen)
    }
}
