//! Replaces the parameters and the constants in a value by what they stand for.

use super::types::Decimal;
use super::{Resolver, Type};
use crate::base::diagnostic::{Outcome, Span};
use crate::syntax::{Call, Name, Value, ValueKind};

impl Resolver<'_, '_> {
    /// Reads a value in the scope that wrote it, which for a parameter is the caller's. Its strings
    /// then have that scope's placeholders and translations.
    pub(super) fn as_written<T>(
        &mut self,
        value: &Value,
        read: impl FnOnce(&mut Self, &Value) -> Outcome<T>,
    ) -> Outcome<T> {
        let argument = value.word().and_then(|word| self.argument(word, value.span));
        let Some((value, Some(scope))) = argument else {
            let value = self.bind(value);
            return read(self, &value);
        };
        self.within(scope, value.span, |caller| {
            let value = caller.bind(&value);
            read(caller, &value)
        })
    }

    /// A value with each parameter and each constant in it replaced by what it stands for.
    pub(super) fn bind(&mut self, value: &Value) -> Value {
        let mut each = |values: &[Value]| values.iter().map(|value| self.bind(value)).collect();
        let kind = match &value.kind {
            ValueKind::Word(word) => {
                return self.bind_word(word, value.span).unwrap_or_else(|| value.clone());
            }
            ValueKind::List(values) => ValueKind::List(each(values)),
            ValueKind::Range(low, high) => {
                ValueKind::Range(self.bind(low).into(), self.bind(high).into())
            }
            ValueKind::Sum(terms) => {
                fold(terms.iter().map(|(sign, term)| (*sign, self.bind(term))).collect())
            }
            ValueKind::Element(name, indices) => {
                let indices = each(indices);
                match self.bind_word(name, value.span).map(|array| array.kind) {
                    Some(ValueKind::Word(name)) => ValueKind::Element(name, indices),
                    Some(ValueKind::Element(name, outer)) => {
                        ValueKind::Element(name, [outer, indices].concat())
                    }
                    list => (list.and_then(|list| pick(&list, &indices)))
                        .unwrap_or_else(|| ValueKind::Element(name.clone(), indices)),
                }
            }
            other => other.clone(),
        };
        Value { kind, span: value.span }
    }

    fn bind_word(&mut self, word: &str, span: Span) -> Option<Value> {
        match self.argument(word, span) {
            Some((value, Some(scope))) => Some(self.in_scope(scope, |caller| caller.bind(&value))),
            Some((value, None)) => Some(value),
            None if self.fields.contains_key(word) => None,
            None => self.literal(word, span),
        }
    }

    /// A call with its arguments bound.
    pub(super) fn bound(&mut self, call: &Call) -> Call {
        self.weigh_call(call);
        let bind = |(name, value): &(Option<Name>, Value)| (name.clone(), self.bind(value));
        Call { name: call.name.clone(), arguments: call.arguments.iter().map(bind).collect() }
    }

    /// Checks that a value is one of a type's, and gives its key. A variant goes before a name of
    /// the same spelling.
    pub(super) fn key(&mut self, value: &Value, kind: &Type) -> Outcome<u32> {
        self.key_of_variant(value, kind).map_or_else(|| kind.key(&self.bind(value)), Ok)
    }

    pub(super) fn key_of_variant(&mut self, value: &Value, kind: &Type) -> Option<u32> {
        let (Type::Enum(declared), Some(word)) = (kind, value.word()) else { return None };
        let index = declared.variants.iter().position(|variant| variant == word)?;
        self.note_use(value.span, declared.spans[index]);
        Some(index as u32)
    }
}

/// An element of a list of literals.
fn pick(list: &ValueKind, indices: &[Value]) -> Option<ValueKind> {
    indices.iter().try_fold(list, |list, index| Some(&list.element(index.index()?)?.kind)).cloned()
}

/// Adds up the numbers of a sum, where they have one unit. What is left has its number last.
fn fold(terms: Vec<(bool, Value)>) -> ValueKind {
    let flat = terms.into_iter().flat_map(|(is_taken, term)| match term.kind {
        ValueKind::Sum(inner) => {
            inner.into_iter().map(|(sign, term)| (sign != is_taken, term)).collect()
        }
        _ => vec![(is_taken, term)],
    });
    let (mut rest, mut total) = (Vec::new(), None::<(Decimal, String, Span)>);
    for (is_taken, term) in flat {
        let sum = match (&term.kind, &total) {
            (ValueKind::Number(digits, unit), _)
                if total.as_ref().is_none_or(|(_, same, _)| same == unit) =>
            {
                let so_far = total.as_ref().map_or(Decimal::ZERO, |total| total.0);
                Decimal::parse(digits)
                    .and_then(|number| so_far.plus(number, is_taken))
                    .map(|sum| (sum, unit.clone(), term.span))
            }
            _ => None,
        };
        match sum {
            Some(sum) => total = Some(sum),
            None => rest.push((is_taken, term)),
        }
    }
    rest.extend(total.map(|(sum, unit, span)| {
        (false, Value { kind: ValueKind::Number(sum.to_string(), unit), span })
    }));
    match rest.as_slice() {
        [(false, only)] => only.kind.clone(),
        _ => ValueKind::Sum(rest),
    }
}
