//! Reads conditions as they are written.

use std::cmp::Ordering;
use std::rc::Rc;

use super::condition::{Condition, Keys, last_key};
use super::types::Decimal;
use super::{Field, Resolver, Type, calendar};
use crate::base::diagnostic::{Outcome, fail};
use crate::syntax::{Value, ValueKind};

const NO_KEYS: Keys = (1, 0);

/// The keys of `low..=high` for which a comparison with it holds, where `last` is the highest.
fn compared(comparison: &str, (low, high): Keys, last: u32) -> Vec<Keys> {
    let below = low.checked_sub(1).map_or(NO_KEYS, |key| (0, key));
    let above = if high < last { (high + 1, last) } else { NO_KEYS };
    match comparison {
        "<" => vec![below],
        "<=" => vec![(0, high)],
        ">" => vec![above],
        ">=" => vec![(low, last)],
        "!=" => vec![below, above],
        _ => vec![(low, high)],
    }
}

/// The same for two values, by whether the first is less, equal or greater.
fn orders(comparison: &str) -> Vec<Keys> {
    compared(comparison, (1, 1), 2)
}

impl Resolver<'_, '_> {
    pub(super) fn condition(&mut self, value: &Value) -> Outcome<Condition> {
        self.weigh(value);
        self.grow(0, value.span)?;
        let mut each = |values: &[Value]| {
            values.iter().map(|value| self.condition(value)).collect::<Outcome<Vec<_>>>()
        };
        match &value.kind {
            ValueKind::All(values) => each(values).map(Condition::all),
            ValueKind::Any(values) => each(values).map(Condition::any),
            ValueKind::Not(value) => self.condition(value).map(Condition::negated),
            ValueKind::Test(subject, comparison, others) => {
                let subject = self.bind(subject);
                let each = others.iter().map(|other| self.test(&subject, comparison, other));
                each.collect::<Outcome<Vec<_>>>().map(Condition::any)
            }
            _ => self.as_written(value, |scope, value| match &value.kind {
                ValueKind::All(_) | ValueKind::Any(_) | ValueKind::Not(_) | ValueKind::Test(..) => {
                    scope.condition(value)
                }
                _ => scope.truth(value),
            }),
        }
    }

    /// A `bool`, or whether an `Option` has a value.
    fn truth(&mut self, value: &Value) -> Outcome<Condition> {
        if let Some(word @ ("true" | "false")) = value.word() {
            return Ok(Condition::Known(word == "true"));
        }
        let field = self.field_of(value)?;
        if let Some((_, present)) = field.unwrapped() {
            return Ok(present);
        }
        last_key(&field, value.span)?;
        let help = match field.kind.is_calendar() {
            true => format!("compare it, like `{} >= {:?}`", field.name, field.sample),
            false => format!("compare it, like `{} == {}`", field.name, field.sample),
        };
        match field.kind {
            Type::Bool => Ok(Condition::Keys(field, (1, 1))),
            _ => Err(field.mismatch(value.span, "is not true or false", &help)),
        }
    }

    /// Compares a subject, which is bound already, with a value, a range or a field.
    pub(super) fn test(
        &mut self,
        subject: &Value,
        comparison: &str,
        other: &Value,
    ) -> Outcome<Condition> {
        if subject.is_literal() {
            return self.test_literal(subject, comparison, other);
        }
        let (name, addend) = subject.split_sum()?;
        if let Some(number) = addend {
            let help = "move the number to the other side of the comparison";
            return fail(number.span, "only what is on the right can have a sum", help);
        }
        let whole = self.field_of(name)?;
        let (field, present) = whole.unwrapped().unwrap_or((whole.clone(), Condition::Known(true)));
        if other.word() == Some("None") && matches!(whole.kind, Type::Optional(_)) {
            return Ok(if comparison == "!=" { present } else { present.negated() });
        }
        let last = last_key(&field, subject.span)?;
        let is_variant = |word: &str| matches!(&field.kind, Type::Enum(own) if own.variants.iter().any(|one| one == word));
        let bound =
            if other.word().is_some_and(is_variant) { other.clone() } else { self.bind(other) };
        let ranges = match bound.range() {
            Ok((low, high)) if self.names_field(low) || self.names_field(high) => {
                let [above, below] =
                    [self.test(subject, ">=", low)?, self.test(subject, "<=", high)?];
                let inside = Condition::all([above, below]);
                return Ok(if comparison == "!=" { inside.negated() } else { inside });
            }
            _ if self.names_field(&bound) && !bound.word().is_some_and(is_variant) => {
                return Ok(Condition::all([present, self.order(field, comparison, &bound)?]));
            }
            _ if bound.word() == Some("_") => compared(comparison, (0, last), last),
            _ => compared(comparison, self.keys(&bound, &field.kind)?, last),
        };
        let holds = Condition::any(ranges.into_iter().map(|keys| Condition::within(&field, keys)));
        Ok(Condition::all([present, holds]))
    }

    /// Compares two fields.
    fn order(
        &mut self,
        mut field: Rc<Field>,
        comparison: &str,
        other: &Value,
    ) -> Outcome<Condition> {
        let (name, addend) = other.split_sum()?;
        let whole = self.field_of(name)?;
        let (mut second, present) =
            whole.unwrapped().unwrap_or((whole.clone(), Condition::Known(true)));
        last_key(&second, other.span)?;
        if let Some(addend) = addend.filter(|_| second.kind.is_calendar()) {
            let message = format!("nothing can be added to a `{}` here", second.kind);
            return fail(addend.span, message, "work the sum out in Rust, and pass it in");
        }
        if addend.is_some() || field.kind.size() != second.kind.size() {
            (field, second) = (field.in_seconds(), second.in_seconds());
        }
        let shift = match (field.kind.scalar(), second.kind.scalar()) {
            (Some(first), Some(other)) if first.is_like(other) => {
                addend.map_or(Ok(0), |addend| other.whole(addend))? + first.zero - other.zero
            }
            _ if addend.is_none() && field.kind.to_string() == second.kind.to_string() => 0,
            _ => {
                let what = format!("cannot be compared with `{}`, a `{}`", field.name, field.kind);
                return Err(second.mismatch(
                    other.span,
                    &what,
                    "give them one type, or the same decimal places",
                ));
            }
        };
        let each = orders(comparison).into_iter().map(|keys| match field.kind.is_calendar() {
            true => calendar::order(&field, &second, keys),
            false => Condition::Order(field.clone(), second.clone(), shift, keys),
        });
        Ok(Condition::all([present, Condition::any(each)]))
    }

    /// Compares a loop's value or a constant.
    fn test_literal(
        &mut self,
        subject: &Value,
        comparison: &str,
        other: &Value,
    ) -> Outcome<Condition> {
        let other = self.bind(other);
        if let Ok((low, high)) = other.range() {
            let inside =
                Condition::all([self.test(subject, ">=", low)?, self.test(subject, "<=", high)?]);
            return Ok(if comparison == "!=" { inside.negated() } else { inside });
        }
        let order = match (&subject.kind, &other.kind) {
            _ if other.word() == Some("_") => Some(Ordering::Equal),
            _ if self.names_field(&other) => {
                let flipped = comparison.replace('<', "?").replace('>', "<").replace('?', ">");
                return self.test(&other, &flipped, subject);
            }
            (ValueKind::Variant(name, _, index), _) => {
                let kind = self.enums.get(&**name).cloned().map_or(Type::Broken, Type::Enum);
                Some((*index as u32).cmp(&self.key(&other, &kind)?))
            }
            (ValueKind::Number(one, unit), ValueKind::Number(two, same)) if unit == same => {
                Decimal::parse(one).zip(Decimal::parse(two)).and_then(|(one, two)| one.order(two))
            }
            (ValueKind::Number(..), _) => None,
            _ => {
                let (one, two) = (subject.spelling(), other.spelling());
                Some(calendar::order_of_literals(&one, &two).unwrap_or_else(|| one.cmp(&two)))
            }
        };
        let Some(order) = order.map(|order| (order as i8 + 1) as u32) else {
            let message =
                format!("`{}` cannot be compared with `{}`", subject.spelling(), other.spelling());
            return fail(other.span, message, "give a number in the same unit");
        };
        Ok(Condition::Known(
            orders(comparison).iter().any(|keys| (keys.0..=keys.1).contains(&order)),
        ))
    }

    /// The keys of a value or a range.
    pub(super) fn keys(&mut self, value: &Value, kind: &Type) -> Outcome<Keys> {
        let (low, high) = value.range().unwrap_or((value, value));
        let (low, high) = (self.key(low, kind)?, self.key(high, kind)?);
        // An odd key stands for many durations. Only the last, as a range's end, means what it says.
        if matches!(kind, Type::ComparedDuration)
            && (low % 2 == 1 || high % 2 == 1 && high != u32::MAX)
        {
            return fail(
                value.span,
                "a `Duration` cannot be compared with this",
                "give milliseconds up to a day, or whole seconds up to 65 years",
            );
        }
        if low > high && matches!(kind, Type::Time) {
            let help = "a range cannot pass midnight, so write two, like `\"22:00\"..=\"23:59:59\" | \"00:00\"..=\"06:00\"`";
            return fail(value.span, "this range is empty", help);
        } else if low > high {
            return fail(value.span, "this range is empty", "put its lower end first");
        }
        Ok((low, high))
    }
}
