//! Parses values, conditions, calls and types.

use super::cursor::{Cursor, like};
use super::layout::braced_pieces;
use super::{Call, Name, Type, Value, ValueKind};
use crate::base::diagnostic::{Outcome, fail};
use crate::base::limits;
use crate::syntax::tokens::Kind;

const UNITS: [&str; 7] = ["us", "µs", "ms", "s", "min", "h", "kHz"];

impl Cursor<'_> {
    /// A value, a range or a condition. `&&` binds closer than `||`.
    pub(super) fn value(&mut self, example: &str) -> Outcome<Value> {
        let all =
            |cursor: &mut Self| cursor.joined("&&", ValueKind::All, |cursor| cursor.test(example));
        self.joined("||", ValueKind::Any, all)
    }

    fn joined(
        &mut self,
        marks: &str,
        join: fn(Vec<Value>) -> ValueKind,
        mut parse: impl FnMut(&mut Self) -> Outcome<Value>,
    ) -> Outcome<Value> {
        let (start, mut values) = (self.span(), vec![parse(self)?]);
        while self.take(marks) {
            values.push(parse(self)?);
        }
        Ok(if values.len() == 1 {
            values.remove(0)
        } else {
            Value { kind: join(values), span: start.to(self.last) }
        })
    }

    fn test(&mut self, example: &str) -> Outcome<Value> {
        let (start, mut negations) = (self.span(), 0);
        while self.take("!") {
            negations += 1;
        }
        let first = match self.take_group('(') {
            Some(mut inner) => {
                let value = inner.value(example)?;
                inner
                    .is_empty()
                    .then_some(value)
                    .ok_or_else(|| inner.expected("`)`", like(example)))?
            }
            None => self.range(example)?,
        };
        let kind = if negations % 2 == 1 {
            ValueKind::Not(Box::new(first))
        } else if let Some(marks) =
            ["==", "!=", "<=", ">=", "<", ">"].into_iter().find(|marks| self.take(marks))
        {
            ValueKind::Test(Box::new(first), marks, vec![self.range(example)?])
        } else if self.take_word("in") {
            ValueKind::Test(Box::new(first), "==", self.patterns(example)?)
        } else {
            return Ok(first);
        };
        Ok(Value { kind, span: start.to(self.last) })
    }

    /// Values and ranges with `|` between them.
    pub(super) fn patterns(&mut self, example: &str) -> Outcome<Vec<Value>> {
        let mut patterns = vec![self.range(example)?];
        while !self.is_at("||") && self.take("|") {
            patterns.push(self.range(example)?);
        }
        Ok(patterns)
    }

    /// A value, or several with `+` and `-` between them.
    pub(super) fn sum(&mut self, example: &str) -> Outcome<Value> {
        let (start, mut ahead) = (self.span(), *self);
        let is_negated = ahead.take("-") && ahead.peek_word().is_some() && self.take("-");
        let mut terms = vec![(is_negated, self.atom(example)?)];
        while let Some(sign) = ["+", "-"].into_iter().find(|sign| self.take(sign)) {
            terms.push((sign == "-", self.atom(example)?));
        }
        Ok(match terms.len() {
            1 if !is_negated => terms.remove(0).1,
            _ => Value { kind: ValueKind::Sum(terms), span: start.to(self.last) },
        })
    }

    pub(super) fn range(&mut self, example: &str) -> Outcome<Value> {
        let low = self.sum(example)?;
        if !self.take("..") {
            return Ok(low);
        }
        if !self.take("=") {
            return fail(low.span.to(self.last), "a range includes both its ends", like("0..=100"));
        }
        let high = self.sum(example)?;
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
                ValueKind::List(self.group('[', example)?.list(example, |list| list.sum(example))?)
            }
            Some(Kind::Word(_)) => {
                let mut name = self.name(example)?;
                // `Mode::Eco` means what `Eco` does, and `icon.bell` is one name.
                let mut path = name.text.clone();
                while self.take("::") {
                    name = self.name(example)?;
                    path.extend(["::", &name.text]);
                }
                if path != name.text {
                    let path = Name { text: path, span: start.to(self.last) };
                    self.context.paths.borrow_mut().push(path);
                }
                if !self.is_at("..") && self.take(".") {
                    name.text = format!("{}.{}", name.text, self.name(example)?.text);
                }
                match self.peek() {
                    Some(Kind::Group('(', _)) => ValueKind::Call(self.arguments(name, example)?),
                    Some(Kind::Group('[', _)) => {
                        ValueKind::Element(name.text, self.indices(example)?)
                    }
                    _ => ValueKind::Word(name.text),
                }
            }
            _ => return Err(self.expected("a value", like(example))),
        };
        Ok(Value { kind, span: start.to(self.last) })
    }

    fn indices(&mut self, example: &str) -> Outcome<Vec<Value>> {
        let mut indices = Vec::new();
        while let Some(mut inner) = self.take_group('[') {
            indices.push(inner.sum(example)?);
            if !inner.is_empty() {
                return Err(inner.expected("`]`", like("cells[0]")));
            }
        }
        Ok(indices)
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
        let value = match self.take_group('{') {
            Some(inner) => {
                Value { kind: ValueKind::Pieces(braced_pieces(inner, 0)?.into()), span: self.last }
            }
            None => self.value(example)?,
        };
        Ok((name, value))
    }

    pub(super) fn field_type(&mut self, depth: usize) -> Outcome<Type> {
        const EXAMPLE: &str = "flow: Fixed<i16, 1>";
        if depth == limits::NESTING {
            return fail(
                self.span(),
                format!("types nest more than {depth} deep here"),
                "flatten it",
            );
        }
        if let Some(mut inner) = self.take_group('[') {
            let element = inner.field_type(depth + 1)?;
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
        let start = self.span();
        let mut name = if depth > 0 { self.name_or_number(EXAMPLE)? } else { self.name(EXAMPLE)? };
        while self.take("::") {
            name = Name {
                text: format!("{}::{}", name.text, self.name(EXAMPLE)?.text),
                span: start.to(self.last),
            };
        }
        let mut arguments = Vec::new();
        if self.take("<") {
            while arguments.is_empty() || self.take(",") {
                arguments.push(self.field_type(depth + 1)?);
            }
            self.need(">", EXAMPLE)?;
        }
        Ok(Type { name, arguments })
    }
}
