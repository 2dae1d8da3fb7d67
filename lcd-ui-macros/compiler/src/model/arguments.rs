//! Reads the arguments of widgets and the options of menu items.

use std::ops::RangeInclusive;

use crate::base::diagnostic::{Fault, Outcome, Span, fail};
use crate::model::types::Decimal;
use crate::syntax::{Call, Name, Value, ValueKind};

/// The arguments of a call, by name. Those without a name take the first names in order.
pub(crate) struct Arguments<'a> {
    call: &'a Call,
    example: &'a str,
    values: Vec<(&'static str, &'a Value)>,
}

impl<'a> Arguments<'a> {
    /// The first `positional` of `names` need no name. Any other bare word is a flag.
    pub(crate) fn new(
        call: &'a Call,
        names: &[&'static str],
        positional: usize,
        example: &'a str,
    ) -> Outcome<Self> {
        let mut values = Vec::new();
        for (index, (name, value)) in call.arguments.iter().enumerate() {
            let (name, span) = match (name, &value.kind) {
                (Some(name), _) => (name.text.as_str(), name.span),
                (None, _) if index < positional => (names[index], value.span),
                (None, ValueKind::Word(flag)) => (flag.as_str(), value.span),
                (None, _) => {
                    return fail(
                        value.span,
                        "this argument needs a name",
                        format!("write it like `{example}`"),
                    );
                }
            };
            let Some(&name) = names.iter().find(|known| **known == name) else {
                return Err(if names.is_empty() {
                    Fault::new(
                        span,
                        format!("`{}` has no options", call.name.text),
                        "remove this one",
                    )
                } else {
                    Fault::unknown(span, "option", name, names)
                });
            };
            if values.iter().any(|&(given, _)| given == name) {
                return fail(span, format!("`{name}` is given twice"), "remove one");
            }
            values.push((name, value));
        }
        Ok(Self { call, example, values })
    }

    pub(crate) fn span(&self) -> Span {
        self.call.name.span
    }

    pub(crate) fn get(&self, name: &str) -> Option<&'a Value> {
        self.values.iter().find(|&&(given, _)| given == name).map(|&(_, value)| value)
    }

    pub(crate) fn need(&self, name: &str) -> Outcome<&'a Value> {
        self.get(name).ok_or_else(|| {
            let message = format!("`{}` needs its `{name}`", self.call.name.text);
            Fault::new(self.span(), message, format!("write it like `{}`", self.example))
        })
    }

    pub(crate) fn flag(&self, name: &str) -> Outcome<bool> {
        match self.get(name) {
            None => Ok(false),
            Some(value) => match value.word().unwrap_or_default() {
                word if word == name || word == "true" => Ok(true),
                "false" => Ok(false),
                _ => fail(
                    value.span,
                    format!("`{name}` takes no value"),
                    format!("write just `{name}`"),
                ),
            },
        }
    }

    pub(crate) fn count(&self, name: &str, range: RangeInclusive<usize>) -> Outcome<Option<usize>> {
        self.get(name).map(|value| value.count(name, range)).transpose()
    }

    /// The period of an animation, in milliseconds.
    pub(crate) fn period(&self, name: &str) -> Outcome<Option<u16>> {
        self.get(name).map(Value::period).transpose()
    }
}

/// What should be a whole number, within a range that may not be known yet.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Count(Option<usize>, Span);

impl Count {
    pub(crate) fn within(self, what: &str, range: RangeInclusive<usize>) -> Outcome<usize> {
        self.0.filter(|number| range.contains(number)).ok_or_else(|| {
            let help = format!("give a whole number from {} to {}", range.start(), range.end());
            Fault::new(self.1, format!("this `{what}` is out of range"), help)
        })
    }
}

impl Value {
    pub(crate) fn word(&self) -> Option<&str> {
        if let ValueKind::Word(word) = &self.kind { Some(word) } else { None }
    }

    pub(crate) fn name(&self, what: &str) -> Outcome<Name> {
        match self.word() {
            Some(word) => Ok(Name { text: word.into(), span: self.span }),
            None => fail(
                self.span,
                format!("expected the name of a {what}"),
                "write the name alone, without quotes",
            ),
        }
    }

    pub(crate) fn text(&self) -> Outcome<Name> {
        match &self.kind {
            ValueKind::Text(text) => Ok(Name { text: text.clone(), span: self.span }),
            ValueKind::Character(character) => {
                Ok(Name { text: character.to_string(), span: self.span })
            }
            _ => fail(self.span, "expected a string", "put it in double quotes"),
        }
    }

    pub(crate) fn range(&self) -> Outcome<(&Self, &Self)> {
        match &self.kind {
            ValueKind::Range(low, high) => Ok((low, high)),
            _ => fail(self.span, "expected a range", "write it like `0..=100`"),
        }
    }

    /// The number times 10 to the power `places`, if that is whole, and its unit.
    fn scaled(&self, places: u8) -> Option<(u128, &str)> {
        let ValueKind::Number(digits, unit) = &self.kind else { return None };
        let number = Decimal::parse(digits)?;
        Some((number.scaled(places).filter(|_| !number.negative)?, unit))
    }

    pub(crate) fn count(&self, what: &str, range: RangeInclusive<usize>) -> Outcome<usize> {
        self.to_count().within(what, range)
    }

    pub(super) fn to_count(&self) -> Count {
        let number = self.scaled(0).filter(|(_, unit)| unit.is_empty());
        Count(number.and_then(|(number, _)| usize::try_from(number).ok()), self.span)
    }

    pub(crate) fn microseconds(&self) -> Outcome<u64> {
        let micros = self.scaled(6).and_then(|(number, unit)| match unit {
            "us" | "µs" => Some(number / 1_000_000),
            "ms" => Some(number / 1000),
            "s" => Some(number),
            "min" => number.checked_mul(60),
            "h" => number.checked_mul(3600),
            _ => None,
        });
        micros.and_then(|micros| micros.try_into().ok()).ok_or_else(|| {
            Fault::new(
                self.span,
                "expected a time",
                "give a number and `us`, `ms`, `s`, `min` or `h`, like `500 ms`",
            )
        })
    }

    pub(crate) fn period(&self) -> Outcome<u16> {
        match self.microseconds()? / 1000 {
            ms @ 1..=60_000 => Ok(ms as u16),
            _ => fail(self.span, "this time is out of range", "give from 1 ms to 60 s"),
        }
    }

    pub(crate) fn kilohertz(&self) -> Outcome<u16> {
        match self.scaled(0) {
            Some((khz @ 1..=65_535, "kHz")) => Ok(khz as u16),
            _ => fail(self.span, "expected a clock rate", "write it like `400 kHz`"),
        }
    }

    /// The value as it would be typed on the command line.
    pub(crate) fn spelling(&self) -> String {
        match &self.kind {
            ValueKind::Number(digits, unit) => format!("{digits}{unit}"),
            ValueKind::Text(text) | ValueKind::Word(text) | ValueKind::Variant(_, text, _) => {
                text.clone()
            }
            ValueKind::Character(character) => character.to_string(),
            ValueKind::List(values) => {
                values.iter().map(Self::spelling).collect::<Vec<_>>().join(",")
            }
            ValueKind::Range(low, high) => format!("{}..={}", low.spelling(), high.spelling()),
            ValueKind::Element(name, indices) => indices
                .iter()
                .fold(name.clone(), |text, index| format!("{text}[{}]", index.spelling())),
            ValueKind::Sum(terms) => {
                let term = |(is_taken, term): &(bool, Self)| {
                    format!("{} {}", if *is_taken { " -" } else { " +" }, term.spelling())
                };
                terms
                    .iter()
                    .map(term)
                    .collect::<String>()
                    .trim_start_matches([' ', '+'])
                    .replace("+ -", "- ")
            }
            ValueKind::Call(Call { name, arguments }) => match arguments.as_slice() {
                [(None, value)] if name.text == "Some" => value.spelling(),
                _ => format!("{}(...)", name.text),
            },
            ValueKind::Pieces(_) => "{ ... }".into(),
            ValueKind::Test(..) | ValueKind::Not(_) | ValueKind::All(_) | ValueKind::Any(_) => {
                "a condition".into()
            }
        }
    }

    /// Whether it is a value itself, and no name of one.
    pub(super) fn is_literal(&self) -> bool {
        matches!(self.word(), Some("true" | "false"))
            || matches!(
                self.kind,
                ValueKind::Number(..)
                    | ValueKind::Text(_)
                    | ValueKind::Character(_)
                    | ValueKind::Variant(..)
            )
    }

    /// The element of an array that it picks.
    pub(super) fn index(&self) -> Option<usize> {
        if let ValueKind::Variant(.., index) = self.kind { Some(index) } else { self.to_count().0 }
    }

    /// A field, and any number that is added to it. The value must be bound.
    pub(super) fn split_sum(&self) -> Outcome<(&Self, Option<&Self>)> {
        match &self.kind {
            ValueKind::Sum(terms) => match terms.as_slice() {
                [(false, field), (false, number)] if number.is_literal() => {
                    Ok((field, Some(number)))
                }
                _ => fail(
                    self.span,
                    "a sum can have one field, with numbers added to it or taken from it",
                    "work this out in Rust, and pass it in",
                ),
            },
            _ => Ok((self, None)),
        }
    }
}
