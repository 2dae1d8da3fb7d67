//! The rows of a screen and their pieces.

use std::rc::Rc;

use super::arguments::{Arguments, Count};
use super::condition::{self, first_gap, last_key};
use super::text::Text;
use super::widgets::Widget;
use super::{Field, Resolver, Type};
use crate::base::diagnostic::{Outcome, Span, fail};
use crate::base::limits;
use crate::syntax::{self, Call, Value, ValueKind};

/// The words that start a row's sections, in the order that they must come.
const SECTIONS: [&str; 3] = ["left", "center", "right"];
const BLINK_MS: u16 = 500;

pub(crate) enum Statement {
    Row(Span, Vec<Piece>),
    Region(Box<Region>, Vec<Statement>),
    /// The body of a part.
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
    /// Its error has been reported.
    Broken,
}

/// Alternatives, of which a field picks one.
pub(crate) struct Choice<T> {
    pub(crate) span: Span,
    pub(crate) field: Rc<Field>,
    /// The arm for each range of keys. Any other key picks the last.
    pub(crate) ranges: Ranges,
    pub(crate) arms: Vec<Vec<T>>,
}

pub(crate) type Ranges = Vec<(u32, u32, u8)>;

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
            syntax::Statement::Choice(choice) => {
                Statement::Choice(self.choice(choice, Self::statements)?)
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
        const NAMES: [&str; 4] = ["row", "column", "width", "height"];
        self.spend(call.name.span)?;
        let call = self.bound(call);
        let arguments = Arguments::new(&call, &NAMES, 0, "region(row: 0, column: 12) { ... }")?;
        let [row, column, width, height] =
            NAMES.map(|name| arguments.get(name).map(Value::to_count));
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
                let arguments =
                    Arguments::new(&call, &["every"], 0, "blink(every: 300 ms) \"HOT\"")?;
                let period = arguments.period("every")?.unwrap_or(BLINK_MS);
                self.nested(span, |inner| Ok(PieceKind::Blink(period, inner.pieces(body))))
            }
            syntax::Piece::Choice(choice) => {
                self.choice(choice, Self::pieces).map(PieceKind::Choice)
            }
            syntax::Piece::Call(call) => {
                if let Some((value, scope)) = self.argument(&call.name.text, span) {
                    return self.within(scope, span, |caller| match &value.kind {
                        ValueKind::Call(call) => caller.widget(call),
                        _ => caller.parameter_alone(&value).map(PieceKind::Text),
                    });
                }
                let Some(next) = SECTIONS.iter().position(|word| *word == call.name.text) else {
                    return self.widget(call);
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

    fn choice<T, U>(
        &mut self,
        choice: &syntax::Choice<T>,
        mut resolve: impl FnMut(&mut Self, &[T]) -> Vec<U>,
    ) -> Outcome<Choice<U>> {
        let span = choice.span();
        self.spend(span)?;
        let (field, ranges, bodies) = match choice {
            syntax::Choice::If { condition, then, otherwise } => {
                self.weigh(condition);
                let field = self.bound_field(&condition::subject(condition)?)?;
                let keys = condition::holds(condition, &field)?.into_iter();
                (field, keys.map(|(low, high)| (low, high, 0)).collect(), vec![then, otherwise])
            }
            syntax::Choice::Match { field, arms } => {
                let field = self.bound_field(field)?;
                let ranges = self.arms(&field, arms, span)?;
                (field, ranges, arms.iter().map(|(_, body)| body).collect())
            }
        };
        let arms = self.nested(span, |inner| {
            Ok(bodies.into_iter().map(|body| resolve(inner, body)).collect())
        })?;
        Ok(Choice { span, field, ranges, arms })
    }

    fn arms<T>(&mut self, field: &Field, arms: &[(Vec<Value>, T)], span: Span) -> Outcome<Ranges> {
        let last = last_key(field, span)?;
        if arms.iter().map(|(patterns, _)| patterns.len()).sum::<usize>() > limits::ARMS {
            let message = format!("this `match` has more than {} patterns", limits::ARMS);
            return fail(span, message, "join some into ranges");
        }
        let mut ranges = Vec::new();
        for (arm, (patterns, _)) in arms.iter().enumerate() {
            for pattern in patterns {
                self.weigh(pattern);
                let (low, high) = condition::pattern(pattern, field)?;
                ranges.push((low, high, arm as u8));
            }
        }
        if let Some(key) =
            first_gap(ranges.iter().map(|&(low, high, _)| (low, high)).collect(), last)
        {
            let missed = match &field.kind {
                Type::Enum(declared) => format!("`{}`", declared.variants[key as usize]),
                _ => "every value".into(),
            };
            let message = format!("this `match` does not cover {missed}");
            return fail(span, message, "add an arm, or end with `_ => {}`");
        }
        ranges.retain(|&(.., arm)| usize::from(arm) + 1 < arms.len());
        Ok(ranges)
    }
}
