//! The rows of a screen and their pieces.

use super::Resolver;
use super::arguments::{Arguments, Count};
use super::choice::{Choice, Chosen};
use super::cursor::Cursor;
use super::menu::editor::Edit;
use super::text::Text;
use super::widgets::{self, Widget};
use crate::base::diagnostic::{Outcome, Span, fail};
use crate::syntax::{self, Call, Value, ValueKind};

/// The words that start a row's sections, in the order that they must come.
pub(super) const SECTIONS: [&str; 3] = ["left", "center", "right"];
const BLINK_MS: u16 = 500;

/// An example, the names of the arguments, and how many of them need no name.
type Signature = (&'static str, &'static [&'static str], usize);
pub(super) const BLINK: Signature = ("blink(every: 300 ms) \"HOT\"", &["every"], 0);
pub(super) const TIGHT: Signature = ("tight(\"{now}/{target}°\")", &["text"], 1);
pub(super) const CURSOR: Signature =
    ("cursor(\"{hertz:8}\", digit: place)", &["text", "digit", "blink"], 1);
pub(super) const EDIT: Signature = ("edit(volts)", &["item", "show"], 2);
pub(super) const REGION: (&str, [&str; 4]) =
    ("region(row: 0, column: 12) { ... }", ["row", "column", "width", "height"]);

pub(crate) enum Statement {
    Row(Span, Vec<Piece>),
    Region(Box<Region>, Vec<Statement>),
    /// The body of a part, or of a loop in all its turns.
    Group(Vec<Statement>),
    Choice(Choice<Statement>),
    /// Its error has been reported.
    Broken,
}

pub(crate) struct Region {
    pub(crate) span: Span,
    pub(crate) row: Option<Count>,
    pub(crate) column: Option<Count>,
    pub(crate) width: Option<Count>,
    pub(crate) height: Option<Count>,
}

pub(crate) struct Piece {
    pub(crate) span: Span,
    pub(crate) kind: PieceKind,
}

pub(crate) enum PieceKind {
    Text(Text),
    /// The start of the left, the centre or the right of a row, counted from 0.
    Section(usize),
    Widget(Box<Widget>),
    /// With the milliseconds that it shows for.
    Blink(u16, Vec<Piece>),
    Choice(Choice<Piece>),
    /// Pieces that close up round their values.
    Tight(Vec<Piece>),
    /// The pieces of a part, or of a loop in all its turns.
    Group(Vec<Piece>),
    Edit(Box<Edit>),
    Cursor(Box<Cursor>),
    /// Its error has been reported.
    Broken,
}

impl Resolver<'_, '_> {
    pub(super) fn statements(&mut self, body: &[syntax::Statement]) -> Vec<Statement> {
        self.size.add(body.len());
        let resolve = |statement| {
            let outcome = self.statement(statement);
            self.or(outcome, Some(Statement::Broken))
        };
        body.iter().filter_map(resolve).collect()
    }

    /// `None` for one that draws nothing.
    fn statement(&mut self, statement: &syntax::Statement) -> Outcome<Option<Statement>> {
        Ok(Some(match statement {
            syntax::Statement::Row(span, pieces) => {
                self.spend(*span)?;
                Statement::Row(*span, self.pieces(pieces))
            }
            syntax::Statement::Region(call, body) => {
                let region = self.region(call)?;
                let body = self.nested(region.span, |inner| Ok(inner.statements(body)))?;
                Statement::Region(Box::new(region), body)
            }
            syntax::Statement::Use(call) => {
                let (part, scope) = self.enter(call)?;
                let body = |inner: &mut Self| Ok(inner.statements(&part.body));
                Statement::Group(self.within(scope, call.name.span, body)?)
            }
            syntax::Statement::Choice(choice) => match self.choice(choice, Self::statements)? {
                Chosen::Known(body) => Statement::Group(body),
                Chosen::Open(choice) => Statement::Choice(choice),
            },
            syntax::Statement::For(repeated) => {
                Statement::Group(self.repeat(repeated, Self::statements)?)
            }
            // A page's items have been declared with the rest of its menu's.
            syntax::Statement::Entry(_) if self.menu.is_open => return Ok(None),
            syntax::Statement::Entry(entry) => {
                let message = format!(
                    "a screen cannot have a `{}`, which is for a menu",
                    entry.call.name.text
                );
                return fail(
                    entry.call.name.span,
                    message,
                    "show text with `row`, or move this to a `menu`",
                );
            }
            syntax::Statement::Budget { time, bus, clock } => {
                return self.budget(time, bus, clock.as_ref()).map(|()| None);
            }
            syntax::Statement::Letters(names) => {
                return names.iter().try_for_each(|name| self.letters(name)).map(|()| None);
            }
        }))
    }

    fn region(&mut self, call: &Call) -> Outcome<Region> {
        self.spend(call.name.span)?;
        let call = self.bound(call);
        let arguments = Arguments::new(&call, &REGION.1, 0, REGION.0)?;
        let [row, column, width, height] =
            REGION.1.map(|name| arguments.get(name).map(Value::to_count));
        Ok(Region { span: call.name.span, row, column, width, height })
    }

    pub(super) fn pieces(&mut self, pieces: &[syntax::Piece]) -> Vec<Piece> {
        let (mut resolved, mut section) = (Vec::new(), None);
        for piece in pieces {
            let span = piece.span();
            let spent = self.spend(span);
            let is_over = spent.is_err();
            let kind = spent.and_then(|()| self.piece(piece, &mut section));
            resolved.push(Piece { span, kind: self.or(kind, PieceKind::Broken) });
            if is_over {
                break;
            }
        }
        resolved
    }

    /// `section` is the last that the row has started.
    fn piece(&mut self, piece: &syntax::Piece, section: &mut Option<usize>) -> Outcome<PieceKind> {
        let span = piece.span();
        match piece {
            syntax::Piece::Text(text) => self.text(text).map(PieceKind::Text),
            syntax::Piece::Blink(call, body) => {
                let call = self.bound(call);
                let arguments = Arguments::new(&call, BLINK.1, BLINK.2, BLINK.0)?;
                let period = arguments.period("every")?.unwrap_or(BLINK_MS);
                self.nested(span, |inner| Ok(PieceKind::Blink(period, inner.pieces(body))))
            }
            syntax::Piece::Choice(choice) => Ok(match self.choice(choice, Self::pieces)? {
                Chosen::Known(body) => PieceKind::Group(body),
                Chosen::Open(choice) => PieceKind::Choice(choice),
            }),
            syntax::Piece::For(repeated) => {
                self.repeat(repeated, Self::pieces).map(PieceKind::Group)
            }
            syntax::Piece::Call(call) => {
                if let Some((value, scope)) = self.argument(&call.name.text, span) {
                    let scope = scope.unwrap_or_else(|| self.scope.clone());
                    return self.within(scope, span, |caller| caller.piece_of(&value));
                }
                let Some(next) = SECTIONS.iter().position(|word| *word == call.name.text) else {
                    return self.call(call);
                };
                if section.replace(next) >= Some(next) || !call.arguments.is_empty() {
                    return fail(
                        span,
                        "a row's sections are `left`, `center` and `right`, in that order",
                        "write it like `row \"Tank\" right \"{level}\";`",
                    );
                }
                Ok(PieceKind::Section(next))
            }
        }
    }

    fn repeat<T, U>(
        &mut self,
        repeated: &syntax::Loop<T>,
        mut resolve: impl FnMut(&mut Self, &[T]) -> Vec<U>,
    ) -> Outcome<Vec<U>> {
        let (mut all, span) = (Vec::new(), repeated.name.span);
        for scope in self.turns(&repeated.name, &repeated.over)? {
            self.spend(span)?;
            all.extend(self.within(scope, span, |turn| Ok(resolve(turn, &repeated.body)))?);
        }
        Ok(all)
    }

    /// What a value shows as a piece of a row: a string, a field, a widget, or pieces in braces.
    pub(super) fn piece_of(&mut self, value: &Value) -> Outcome<PieceKind> {
        match &value.kind {
            ValueKind::Call(call) => self.call(call),
            ValueKind::Pieces(pieces) => {
                self.nested(value.span, |inner| Ok(PieceKind::Group(inner.pieces(pieces))))
            }
            _ => self.parameter_alone(value).map(PieceKind::Text),
        }
    }

    /// A widget goes before a part or a constant of the same name, and those go before `cursor`.
    fn call(&mut self, call: &Call) -> Outcome<PieceKind> {
        let (name, span) = (call.name.text.as_str(), call.name.span);
        match name {
            "edit" => return self.edit(call).map(|edit| PieceKind::Edit(Box::new(edit))),
            "tight" => {
                let arguments = Arguments::new(call, TIGHT.1, TIGHT.2, TIGHT.0)?;
                let kind = self.as_written(arguments.need("text")?, Self::piece_of)?;
                return Ok(PieceKind::Tight(vec![Piece { span, kind }]));
            }
            _ if widgets::is_widget(name) => {}
            _ if self.parts.contains_key(name) => return self.part_in_row(call),
            _ => {
                if let Some(value) = self.literal(name, span) {
                    return self.piece_of(&value);
                } else if name == "cursor"
                    && !(call.arguments.is_empty() && self.fields.contains_key(name))
                {
                    return self.cursor(call).map(|cursor| PieceKind::Cursor(Box::new(cursor)));
                }
            }
        }
        self.widget(call)
    }

    fn part_in_row(&mut self, call: &Call) -> Outcome<PieceKind> {
        let (part, scope) = self.enter(call)?;
        let [syntax::Statement::Row(_, pieces)] = part.body.as_slice() else {
            let message =
                format!("`{}` is not a single `row`, so it cannot stand in one", call.name.text);
            return fail(
                call.name.span,
                message,
                "give it one `row` with any `if` inside that, or `use` it on a line of its own",
            );
        };
        self.within(scope, call.name.span, |inner| Ok(PieceKind::Group(inner.pieces(pieces))))
    }
}
