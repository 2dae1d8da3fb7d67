//! The tests of `if`, `match`, `hidden` and `disabled`.

use std::rc::Rc;

use super::{Field, Type, calendar};
use crate::base::diagnostic::{Outcome, Span};

/// The lowest and the highest key, both included. With the lowest above the highest there are none.
pub(crate) type Keys = (u32, u32);

/// The keys of a [`Condition::Order`].
pub(super) const LESS: u32 = 0;
pub(super) const EQUAL: u32 = 1;
pub(super) const GREATER: u32 = 2;

#[derive(Clone, Debug)]
pub(crate) enum Condition {
    /// It depends on no field.
    Known(bool),
    Keys(Rc<Field>, Keys),
    /// The keys are of 0, 1 or 2, as the first field's key is less than the second's plus the
    /// number, equal to that or greater.
    Order(Rc<Field>, Rc<Field>, i64, Keys),
    Not(Rc<Condition>),
    All(Rc<[Condition]>),
    Any(Rc<[Condition]>),
}

impl Condition {
    pub(crate) const NEVER: Self = Self::Known(false);

    pub(crate) fn is_never(&self) -> bool {
        matches!(self, Self::Known(false))
    }

    /// Whether a field of any type that can be tested is within these keys.
    pub(super) fn within(field: &Rc<Field>, keys: Keys) -> Self {
        match field.kind.is_calendar() {
            true => calendar::within(field, keys),
            false => Self::Keys(field.clone(), keys),
        }
    }

    pub(super) fn negated(self) -> Self {
        match self {
            Self::Known(holds) => Self::Known(!holds),
            Self::Keys(field, (1, 1)) if matches!(field.kind, Type::Bool) => {
                Self::Keys(field, (0, 0))
            }
            other => Self::Not(Rc::new(other)),
        }
    }

    pub(super) fn all(conditions: impl IntoIterator<Item = Self>) -> Self {
        Self::join(conditions, false, Self::All)
    }

    pub(super) fn any(conditions: impl IntoIterator<Item = Self>) -> Self {
        Self::join(conditions, true, Self::Any)
    }

    /// One that is known to be `decisive` decides for them all.
    fn join(
        conditions: impl IntoIterator<Item = Self>,
        decisive: bool,
        join: fn(Rc<[Self]>) -> Self,
    ) -> Self {
        let mut open = Vec::new();
        for condition in conditions {
            match condition {
                Self::Known(holds) if holds == decisive => return condition,
                Self::Known(_) => {}
                _ => open.push(condition),
            }
        }
        match open.len() {
            0 => Self::Known(!decisive),
            1 => open.remove(0),
            _ => join(open.into()),
        }
    }

    /// Its field and the keys for which it holds, if it is as simple as that.
    pub(crate) fn as_ranges(&self) -> Option<(&Rc<Field>, Vec<Keys>)> {
        match self {
            Self::Keys(field, keys) => {
                Some((field, Vec::from_iter(Some(*keys).filter(|keys| keys.0 <= keys.1))))
            }
            Self::Any(each) => {
                let mut each = each.iter().map(Self::as_ranges);
                each.next()?.and_then(|first| {
                    each.try_fold(first, |(field, ranges), next| {
                        next.filter(|(other, _)| other.name == field.name)
                            .map(|(_, more)| (field, [ranges, more].concat()))
                    })
                })
            }
            _ => None,
        }
    }

    /// The lowest and the highest of a field's `keys` for which it can hold, if there are any.
    pub(super) fn narrow(&self, field: &Field, (low, high): Keys) -> Option<Keys> {
        let mut edges = vec![low, high];
        self.find_edges(field, &mut edges);
        edges.retain(|&key| (low..=high).contains(&key) && self.at(field, key) != Some(false));
        Some((*edges.iter().min()?, *edges.iter().max()?))
    }

    /// Adds the keys on both sides of each place where its result can change.
    fn find_edges(&self, field: &Field, edges: &mut Vec<u32>) {
        match self {
            &Self::Keys(ref own, (low, high)) if is_same(own, field) => {
                edges.extend([low.saturating_sub(1), low, high, high.saturating_add(1)])
            }
            Self::Not(inner) => inner.find_edges(field, edges),
            Self::All(each) | Self::Any(each) => {
                each.iter().for_each(|inner| inner.find_edges(field, edges))
            }
            _ => {}
        }
    }

    /// Whether it holds when a field has this key, unless that depends on other fields.
    fn at(&self, field: &Field, key: u32) -> Option<bool> {
        match self {
            Self::Known(holds) => Some(*holds),
            Self::Keys(own, keys) => is_same(own, field).then(|| (keys.0..=keys.1).contains(&key)),
            Self::Order(..) => None,
            Self::Not(inner) => inner.at(field, key).map(|holds| !holds),
            Self::All(each) | Self::Any(each) => {
                let decisive = matches!(self, Self::Any(_));
                let results = Vec::from_iter(each.iter().map(|inner| inner.at(field, key)));
                match results.contains(&Some(decisive)) {
                    true => Some(decisive),
                    false => (!results.contains(&None)).then_some(!decisive),
                }
            }
        }
    }

    /// How many tests it takes.
    pub(crate) fn tests(&self) -> usize {
        match self {
            Self::Known(_) | Self::Keys(..) | Self::Order(..) => 1,
            Self::Not(inner) => inner.tests(),
            Self::All(each) | Self::Any(each) => each.iter().map(Self::tests).sum(),
        }
    }
}

fn is_same(one: &Field, other: &Field) -> bool {
    (one.offset, one.kind.size()) == (other.offset, other.kind.size())
}

/// The highest key that a field can have, if it can be tested at all.
pub(crate) fn last_key(field: &Field, span: Span) -> Outcome<u32> {
    match &field.kind {
        Type::Bool => Ok(1),
        Type::Enum(declared) => Ok(declared.variants.len() as u32 - 1),
        Type::ComparedDuration => Ok(u32::MAX),
        Type::Integer(_)
        | Type::Fixed(..)
        | Type::Char
        | Type::Duration
        | Type::Time
        | Type::Date
            if field.kind.size() <= 4 =>
        {
            Ok(u32::MAX >> (32 - 8 * field.kind.size()))
        }
        _ => Err(field.not_a_number(
            span,
            "cannot be tested",
            "add a `bool` field, or use a number of up to 32 bits",
        )),
    }
}

/// The first key up to `last` that none of the ranges has.
pub(super) fn first_gap(mut ranges: Vec<Keys>, last: u32) -> Option<u32> {
    ranges.sort_unstable();
    let mut next = 0u32;
    for (low, high) in ranges {
        if low <= next {
            next = next.max(high.checked_add(1)?);
        }
    }
    (next <= last).then_some(next)
}
