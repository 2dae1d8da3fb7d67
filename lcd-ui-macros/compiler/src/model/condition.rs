//! Turns the tests of `if`, `match`, `hidden` and `disabled` into ranges of keys.

use crate::base::diagnostic::{Outcome, Span, fail};
use crate::model::fields::Field;
use crate::model::types::Type;
use crate::syntax::{Name, Value, ValueKind};

/// The lowest and the highest key, both included.
pub(crate) type Keys = (u32, u32);

/// The name that a condition tests.
pub(crate) fn subject(condition: &Value) -> Outcome<Name> {
    match &condition.kind {
        ValueKind::Test(name, ..) => Ok(name.clone()),
        _ => condition.name("field"),
    }
}

/// The highest key that a field can have, if it can be tested at all.
pub(crate) fn last_key(field: &Field, span: Span) -> Outcome<u32> {
    match &field.kind {
        Type::Bool => Ok(1),
        Type::Enum(declared) => Ok(declared.variants.len() as u32 - 1),
        Type::ComparedDuration => Ok(u32::MAX),
        Type::Integer(_) | Type::Fixed(..) | Type::Char | Type::Duration
            if field.kind.size() <= 4 =>
        {
            Ok(u32::MAX >> (32 - 8 * field.kind.size()))
        }
        _ => Err(field.mismatch(
            span,
            "cannot be tested",
            "add a `bool` field, or use a number of up to 32 bits",
        )),
    }
}

/// The keys for which a condition holds.
pub(crate) fn holds(condition: &Value, field: &Field) -> Outcome<Vec<Keys>> {
    let last = last_key(field, condition.span)?;
    let ValueKind::Test(_, comparison, value) = &condition.kind else {
        return match field.kind {
            Type::Bool => Ok(vec![(1, 1)]),
            _ => Err(field.mismatch(
                condition.span,
                "is not true or false",
                &format!("compare it, like `{} == {}`", field.name, field.sample),
            )),
        };
    };
    let (low, high) = pattern(value, field)?;
    let below = low.checked_sub(1).map(|key| (0, key));
    let above = (high < last).then(|| (high + 1, last));
    let ranges = match *comparison {
        "<" => [below, None],
        "<=" => [Some((0, high)), None],
        ">" => [above, None],
        ">=" => [Some((low, last)), None],
        "!=" => [below, above],
        _ => [Some((low, high)), None],
    };
    Ok(ranges.into_iter().flatten().collect())
}

/// The keys of a value, a range or `_`.
pub(crate) fn pattern(value: &Value, field: &Field) -> Outcome<Keys> {
    if value.word() == Some("_") {
        return Ok((0, last_key(field, value.span)?));
    }
    let (low, high) = value.range().unwrap_or((value, value));
    let (low, high) = (field.kind.key(low)?, field.kind.key(high)?);
    // An odd key stands for many durations. Only the last, as a range's end, means what it says.
    if matches!(field.kind, Type::ComparedDuration)
        && (low % 2 == 1 || high % 2 == 1 && high != u32::MAX)
    {
        return fail(
            value.span,
            "a `Duration` cannot be compared with this",
            "give milliseconds up to a day, or whole seconds up to 65 years",
        );
    }
    if low > high {
        return fail(value.span, "this range is empty", "put its lower end first");
    }
    Ok((low, high))
}

/// The first key up to `last` that none of the ranges has.
pub(crate) fn first_gap(mut ranges: Vec<Keys>, last: u32) -> Option<u32> {
    ranges.sort_unstable();
    let mut next = 0u32;
    for (low, high) in ranges {
        if low <= next {
            next = next.max(high.checked_add(1)?);
        }
    }
    (next <= last).then_some(next)
}
