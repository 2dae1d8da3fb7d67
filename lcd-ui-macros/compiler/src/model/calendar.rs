//! Tests of times and dates.
//!
//! Their largest part is packed first, so the runtime cannot read one as a number. A test of one
//! becomes tests of its bytes, and needs no code of its own in firmware.

use std::cmp::Ordering;
use std::rc::Rc;

use lcd_ui_core::format::menu::days_in_month;

use super::condition::{Condition, EQUAL, GREATER, Keys, LESS};
use super::{Field, Integer, Type};

/// The bytes of a field, from its largest part on.
fn parts(field: &Field) -> Vec<Rc<Field>> {
    let part =
        |index| field.part(format!("{}.{index}", field.name), Type::Integer(Integer::U8), index);
    (0..field.kind.size()).map(part).collect()
}

/// Whether a time or a date is within these keys.
pub(super) fn within(field: &Field, (low, high): Keys) -> Condition {
    if low > high {
        return Condition::NEVER;
    }
    let [low, high] = [low, high].map(|key| key.to_be_bytes()[4 - field.kind.size()..].to_vec());
    parts_within(&parts(field), &low, &high)
}

fn parts_within(parts: &[Rc<Field>], low: &[u8], high: &[u8]) -> Condition {
    let is_all = |bytes: &[u8], end: u8| bytes.iter().all(|&byte| byte == end);
    let [part, rest @ ..] = parts else { return Condition::Known(true) };
    let is = |low: u32, high: u32| match (low, high) {
        (0, 255) => Condition::Known(true),
        _ if low > high => Condition::NEVER,
        keys => Condition::Keys(part.clone(), keys),
    };
    let (first, last) = (u32::from(low[0]), u32::from(high[0]));
    let edge = |key, low: &[u8], high: &[u8]| {
        Condition::all([is(key, key), parts_within(rest, low, high)])
    };
    if first == last {
        return edge(first, &low[1..], &high[1..]);
    }
    // The smaller parts matter only where this one is at an end of its range.
    let (has_low_edge, has_high_edge) = (!is_all(&low[1..], 0), !is_all(&high[1..], u8::MAX));
    let mut cases = vec![is(first + u32::from(has_low_edge), last - u32::from(has_high_edge))];
    cases.extend(has_low_edge.then(|| edge(first, &low[1..], &[u8::MAX; 3][..rest.len()])));
    cases.extend(has_high_edge.then(|| edge(last, &[0; 3][..rest.len()], &high[1..])));
    Condition::any(cases)
}

/// Whether one time or date stands to another in any of these orders. The first part that differs decides.
pub(super) fn order(first: &Field, second: &Field, orders: Keys) -> Condition {
    let pairs = parts(first).into_iter().zip(parts(second)).rev();
    let has = |order| (orders.0..=orders.1).contains(&order);
    let unequal = [LESS, GREATER].into_iter().find(|&order| has(order));
    let decide = |rest: Option<Condition>, (one, other): (Rc<Field>, Rc<Field>)| {
        let is = |keys| Condition::Order(one.clone(), other.clone(), 0, keys);
        Some(rest.map_or(is(orders), |rest| {
            let decided = unequal.map_or(Condition::NEVER, |order| is((order, order)));
            Condition::any([decided, Condition::all([is((EQUAL, EQUAL)), rest])])
        }))
    };
    pairs.fold(None, decide).unwrap_or(Condition::NEVER)
}

/// The order of two strings, if both are times or both are dates.
pub(super) fn order_of_literals(one: &str, other: &str) -> Option<Ordering> {
    let order = |kind: &Type| Some(kind.parse(one).ok()?.cmp(&kind.parse(other).ok()?));
    [Type::Time, Type::Date].iter().find_map(order)
}

/// These keys and those beside them that are no time or date, such as that of 11:60.
pub(super) fn with_impossible(kind: &Type, (low, high): Keys) -> Keys {
    let (mut low, mut high) = (low.to_be_bytes(), high.to_be_bytes());
    let (least, most) = match kind {
        Type::Time => ([0; 4], [0, 23, 59, 59]),
        Type::Date => ([0, 0, 1, 1], [99, 99, 12, days_in_month(high)]),
        _ => return (u32::from_be_bytes(low), u32::from_be_bytes(high)),
    };
    for (key, ends, furthest) in [(&mut low, least, 0), (&mut high, most, u8::MAX)] {
        let parts = key.iter_mut().zip(ends).rev().take(kind.size());
        parts.take_while(|(part, end)| **part == *end).for_each(|(part, _)| *part = furthest);
    }
    (u32::from_be_bytes(low), u32::from_be_bytes(high))
}
