//! Parses values, calls and types.

use super::cursor::{Cursor, like};
use super::{Call, Name, Type, Value, ValueKind};
use crate::base::diagnostic::{Outcome, fail};
use crate::syntax::tokens::Kind;

const UNITS: [&str; 6] = ["us", "µs", "ms", "s", "min", "kHz"];

impl Cursor<'_> {
    /// A value, a range or a condition.
    pub(super) fn value(&mut self, example: &str) -> Outcome<Value> {
        let start = self.span();
        let kind = if self.take("!") {
            let no = Value { kind: ValueKind::Word("false".into()), span: start };
            ValueKind::Test(self.name(example)?, "==", Box::new(no))
        } else {
            let first = self.range(example)?;
            let ValueKind::Word(text) = &first.kind else { return Ok(first) };
            let comparison =
                ["==", "!=", "<=", ">=", "<", ">"].into_iter().find(|marks| self.take(marks));
            let Some(comparison) = comparison.or_else(|| self.take_word("in").then_some("=="))
            else {
                return Ok(first);
            };
            let field = Name { text: text.clone(), span: first.span };
            ValueKind::Test(field, comparison, Box::new(self.range(example)?))
        };
        Ok(Value { kind, span: start.to(self.last) })
    }

    pub(super) fn range(&mut self, example: &str) -> Outcome<Value> {
        let low = self.atom(example)?;
        if !self.take("..") {
            return Ok(low);
        }
        if !self.take("=") {
            return fail(low.span.to(self.last), "a range includes both its ends", like("0..=100"));
        }
        let high = self.atom(example)?;
        Ok(Value {
            span: low.span.to(high.span),
            kind: ValueKind::Range(Box::new(low), Box::new(high)),
        })
    }

    pub(super) fn atom(&mut self, example: &str) -> Outcome<Value> {
        let start = self.span();
        let sign = if self.take("-") { "-" } else { "" };
        let kind = match self.peek() {
            Some(Kind::Number(written)) => {
                self.advance();
                let is_hex = written.starts_with("0x");
                let suffix =
                    UNITS.into_iter().find(|unit| written.ends_with(unit) && !is_hex).unwrap_or("");
                let digits = format!("{sign}{}", &written[..written.len() - suffix.len()]);
                let unit = UNITS.into_iter().find(|unit| suffix.is_empty() && self.take_word(unit));
                ValueKind::Number(digits, unit.unwrap_or(suffix).into())
            }
            _ if sign == "-" => return Err(self.expected("a number", like(example))),
            Some(Kind::Text(text)) => {
                self.advance();
                ValueKind::Text(text.clone())
            }
            Some(&Kind::Character(character)) => {
                self.advance();
                ValueKind::Character(character)
            }
            Some(Kind::Group('[', _)) => {
                ValueKind::List(self.group('[', example)?.list(example, |list| list.atom(example))?)
            }
            Some(Kind::Word(_)) => {
                let mut name = self.name(example)?;
                // `Mode::Eco` means what `Eco` does, and `icon.bell` is one name.
                if self.take("::") {
                    name = self.name(example)?;
                } else if !self.is_at("..") && self.take(".") {
                    name.text = format!("{}.{}", name.text, self.name(example)?.text);
                }
                match self.peek() {
                    Some(Kind::Group('(', _)) => ValueKind::Call(self.arguments(name, example)?),
                    _ => ValueKind::Word(name.text),
                }
            }
            _ => return Err(self.expected("a value", like(example))),
        };
        Ok(Value { kind, span: start.to(self.last) })
    }

    /// The arguments after `name`, if it has brackets.
    pub(super) fn arguments(&mut self, name: Name, example: &str) -> Outcome<Call> {
        let arguments = match self.take_group('(') {
            Some(inner) => inner.list(example, |list| list.argument(example))?,
            None => Vec::new(),
        };
        Ok(Call { name, arguments })
    }

    pub(super) fn argument(&mut self, example: &str) -> Outcome<(Option<Name>, Value)> {
        let mut ahead = *self;
        let name = ahead.name(example).ok().filter(|_| !ahead.is_at("::") && ahead.take(":"));
        if name.is_some() {
            *self = ahead;
        }
        Ok((name, self.value(example)?))
    }

    pub(super) fn field_type(&mut self) -> Outcome<Type> {
        const EXAMPLE: &str = "flow: Fixed<i16, 1>";
        if let Some(mut inner) = self.take_group('[') {
            let element = inner.field_type()?;
            inner.need(";", "[u8; 6]")?;
            let length = Type { name: inner.name_or_number("[u8; 6]")?, arguments: Vec::new() };
            if !inner.is_empty() {
                return Err(inner.expected("`]`", like("[u8; 6]")));
            }
            return Ok(Type {
                name: Name { text: "[]".into(), span: self.last },
                arguments: vec![element, length],
            });
        }
        // A Rust programmer writes `&str`, which is what the field will be.
        self.take("&");
        let name = self.name(EXAMPLE)?;
        let mut arguments = Vec::new();
        if self.take("<") {
            while arguments.is_empty() || self.take(",") {
                arguments.push(Type { name: self.name_or_number(EXAMPLE)?, arguments: Vec::new() });
            }
            self.need(">", EXAMPLE)?;
        }
        Ok(Type { name, arguments })
    }
}
