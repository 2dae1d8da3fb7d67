//! Works out how `if` and `match` pick their arms.

use std::rc::Rc;

use super::condition::{Condition, first_gap, last_key};
use super::{Field, Integer, Resolver, Type, calendar};
use crate::base::diagnostic::{Outcome, Span, fail};
use crate::base::limits;
use crate::syntax::{self, Value, ValueKind};

/// Alternatives, of which the values pick one.
pub(crate) struct Choice<T> {
    pub(crate) span: Span,
    pub(crate) pick: Pick,
    pub(crate) arms: Vec<Vec<T>>,
}

#[derive(Clone)]
pub(crate) enum Pick {
    /// The arm for each range of a field's keys. Any other key picks the last.
    Ranges(Rc<Field>, Vec<(u32, u32, u8)>),
    /// The first arm if it holds, and else the second.
    Condition(Condition),
    /// It depends on no field.
    Known(usize),
}

pub(super) enum Chosen<T> {
    /// Only one arm can show, so the others have not been read.
    Known(Vec<T>),
    Open(Choice<T>),
}

impl Pick {
    pub(crate) fn of(condition: Condition) -> Self {
        match (&condition, condition.as_ranges()) {
            (Condition::Known(holds), _) => Self::Known((!holds).into()),
            (_, Some((field, keys))) => Self::Ranges(
                field.clone(),
                keys.iter().map(|&(low, high)| (low, high, 0)).collect(),
            ),
            _ => Self::Condition(condition),
        }
    }

    /// When it picks an arm, of `count`.
    pub(crate) fn picks(&self, arm: usize, count: usize) -> Condition {
        match self {
            Self::Known(known) => Condition::Known(*known == arm),
            Self::Condition(condition) if arm == 0 => condition.clone(),
            Self::Condition(condition) => condition.clone().negated(),
            Self::Ranges(field, ranges) => {
                let keys = |&(low, high, _): &(u32, u32, u8)| Condition::within(field, (low, high));
                let (own, is_last) =
                    (ranges.iter().filter(|range| usize::from(range.2) == arm), arm + 1 == count);
                let overlaps = |range: &&(u32, u32, u8)| {
                    own.clone().any(|own| own.0 <= range.1 && range.0 <= own.1)
                };
                let earlier = ranges
                    .iter()
                    .filter(|range| usize::from(range.2) < arm && (is_last || overlaps(range)));
                let is_free = Condition::any(earlier.map(keys)).negated();
                if is_last {
                    is_free
                } else {
                    Condition::all([Condition::any(own.map(keys)), is_free])
                }
            }
        }
    }
}

impl Resolver<'_, '_> {
    pub(super) fn choice<T, U>(
        &mut self,
        choice: &syntax::Choice<T>,
        mut resolve: impl FnMut(&mut Self, &[T]) -> Vec<U>,
    ) -> Outcome<Chosen<U>> {
        let (span, bodies) = (choice.span(), choice.bodies());
        self.spend(span)?;
        let pick = self.pick(choice)?;
        self.nested(span, |inner| {
            if let Pick::Known(arm) = pick {
                return Ok(Chosen::Known(resolve(inner, bodies[arm])));
            }
            let mut arms = Vec::new();
            for (arm, body) in bodies.iter().enumerate() {
                inner.menu.enter_arm(|| pick.picks(arm, bodies.len()));
                arms.push(resolve(inner, body));
                inner.menu.leave_arm();
            }
            Ok(Chosen::Open(Choice { span, pick, arms }))
        })
    }

    pub(super) fn pick<T>(&mut self, choice: &syntax::Choice<T>) -> Outcome<Pick> {
        let (subject, arms) = match choice {
            syntax::Choice::If { condition, .. } => {
                return self.whole_condition(condition).map(Pick::of);
            }
            syntax::Choice::Match { subject, arms } => (self.bind(subject), arms),
        };
        let span = choice.span();
        if arms.iter().map(|(patterns, _)| patterns.len()).sum::<usize>() > limits::ARMS {
            let message = format!("this `match` has more than {} patterns", limits::ARMS);
            return fail(span, message, "join some into ranges");
        }
        let patterns = arms
            .iter()
            .enumerate()
            .flat_map(|(arm, (own, _))| own.iter().map(move |one| (arm, one)));
        let missed = if subject.is_literal() {
            for (arm, pattern) in patterns {
                if let Condition::Known(true) = self.test(&subject, "==", pattern)? {
                    return Ok(Pick::Known(arm));
                }
            }
            format!("`{}`", subject.spelling())
        } else {
            let field = self.field_of(&subject)?;
            let (last, mut ranges) = (last_key(&field, span)?, Vec::new());
            for (arm, pattern) in patterns {
                self.weigh(pattern);
                let (low, high) = if pattern.word() == Some("_") {
                    (0, last)
                } else {
                    self.keys(pattern, &field.kind)?
                };
                ranges.push((low, high, arm as u8));
            }
            let covered = ranges
                .iter()
                .map(|&(low, high, _)| calendar::with_impossible(&field.kind, (low, high)));
            match (first_gap(covered.collect(), last), &field.kind) {
                (Some(key), Type::Enum(declared)) => {
                    format!("`{}`", declared.variants[key as usize])
                }
                (Some(_), _) => "every value".into(),
                (None, _) => {
                    ranges.retain(|&(.., arm)| usize::from(arm) + 1 < arms.len());
                    let tested = if field.kind.is_calendar() { arms.len() - 1 } else { 0 };
                    let pick = Pick::Ranges(field, ranges);
                    for arm in 0..tested {
                        checked(pick.picks(arm, arms.len()), span)?;
                    }
                    return Ok(pick);
                }
            }
        };
        fail(
            span,
            format!("this `match` does not cover {missed}"),
            "add an arm, or end with `_ => {}`",
        )
    }

    /// If a bound value has an index that is a field: how that picks, and the value with each index
    /// in its place. Past the array's end there is a `#`.
    pub(super) fn picked_element(&mut self, value: &Value) -> Outcome<Option<(Pick, Vec<Value>)>> {
        let (ValueKind::Element(name, indices), span) = (&value.kind, value.span) else {
            return Ok(None);
        };
        let Some(depth) =
            indices.iter().position(|index| index.word().is_some() && self.names_field(index))
        else {
            return Ok(None);
        };
        let with =
            |indices: Vec<Value>| Value { kind: ValueKind::Element(name.clone(), indices), span };
        let (array, field) =
            (self.field_of(&with(indices[..depth].into()))?, self.field_of(&indices[depth])?);
        let Type::Array(_, length) = array.kind else {
            return Err(array.mismatch(span, "has no elements", "take the index away"));
        };
        if !matches!(
            field.kind,
            Type::Enum(_) | Type::Bool | Type::Integer(Integer { signed: false, bytes: ..=4, .. })
        ) {
            return Err(field.mismatch(span, "cannot be an index", "make it an enum or a `u8`"));
        }
        let count =
            (last_key(&field, span)? as usize).saturating_add(1).min(length + 1).min(limits::ARMS);
        self.grow(count * limits::PIECE, span)?;
        let element = |key: usize| {
            let mut own = indices.clone();
            own[depth].kind = ValueKind::Number(key.to_string(), String::new());
            if key < length { with(own) } else { Value { kind: ValueKind::Text("#".into()), span } }
        };
        let ranges = (0..count as u8 - 1).map(|key| (key.into(), key.into(), key)).collect();
        Ok(Some((Pick::Ranges(field, ranges), (0..count).map(element).collect())))
    }

    /// A condition that is short enough for a table.
    pub(super) fn whole_condition(&mut self, value: &Value) -> Outcome<Condition> {
        checked(self.condition(value)?, value.span)
    }
}

pub(super) fn checked(condition: Condition, span: Span) -> Outcome<Condition> {
    if condition.tests() <= limits::TESTS {
        return Ok(condition);
    }
    let message =
        format!("this takes more than {} tests, with the conditions around it", limits::TESTS);
    fail(span, message, "work it out in Rust, and pass it in as a `bool`")
}
