//! Turns conditions and limits into what the runtime tests and reads.

use lcd_ui_core::format::AGAINST;
use lcd_ui_core::format::operands::{self, Against, Test};

use super::nodes::Selector;
use super::{Layout, Strip};
use crate::base::diagnostic::{Outcome, Span};
use crate::base::limits::PIECE;
use crate::model::amount::{Amount, Reading};
use crate::model::choice::{Choice, Pick};
use crate::model::condition::Condition;
use crate::model::{Field, Type};

/// A test, with the keys that pass it and the indices of the tests that can come next.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Check {
    pub(crate) test: Test,
    pub(crate) against: Option<Against>,
    pub(crate) keys: [u64; 2],
    pub(crate) next: [u8; 2],
}

pub(crate) type Tests = Vec<Check>;
/// Gives the offset that a field is read from.
type Locate<'a> = dyn FnMut(&Field) -> Outcome<u16> + 'a;

/// One that never holds takes no test.
pub(crate) fn tests(condition: &Condition, locate: &mut Locate) -> Outcome<Tests> {
    let (mut tests, count) = (Vec::new(), condition.tests() as u8);
    if !condition.is_never() {
        add_tests(condition, [count + 1, count], locate, &mut tests)?;
    }
    Ok(tests)
}

fn add_tests(
    condition: &Condition,
    [yes, no]: [u8; 2],
    locate: &mut Locate,
    tests: &mut Tests,
) -> Outcome<()> {
    let check = |offset, size, keys| Check {
        test: Test { offset, size },
        against: None,
        keys,
        next: [yes, no],
    };
    match condition {
        // A value of no bytes is within any bounds.
        Condition::Known(true) => tests.push(check(0, 0, [0; 2])),
        Condition::Known(false) => tests.push(Check { next: [no; 2], ..check(0, 0, [0; 2]) }),
        Condition::Keys(field, (low, high)) => {
            tests.push(check(locate(field)?, field.kind.size_byte(), [*low, *high].map(u64::from)))
        }
        Condition::Order(field, other, shift, (first, last)) => {
            // The orders are numbered: less, equal and greater.
            let equal = shift + (1 << 32);
            let low = [0, equal, equal + 1][*first as usize];
            let high = [equal - 1, equal, i64::MAX][*last as usize];
            let against = Some(Against { offset: locate(other)?, size: other.kind.size_byte() });
            let keys = [low, high].map(|key| key.max(0) as u64);
            tests.push(Check {
                against,
                ..check(locate(field)?, field.kind.size_byte() | AGAINST, keys)
            });
        }
        Condition::Not(inner) => add_tests(inner, [no, yes], locate, tests)?,
        Condition::All(each) | Condition::Any(each) => {
            for (index, inner) in each.iter().enumerate() {
                let mut next = [yes, no];
                if index + 1 < each.len() {
                    next[usize::from(matches!(condition, Condition::Any(_)))] =
                        (tests.len() + inner.tests()) as u8;
                }
                add_tests(inner, next, locate, tests)?;
            }
        }
    }
    Ok(())
}

pub(crate) fn literal(key: u32) -> operands::Amount {
    operands::Amount { offset: 0, size: 0, is_fixed: true, least: key, most: key, shift: 0 }
}

pub(crate) fn amount(
    Amount { keys, read }: &Amount,
    locate: &mut Locate,
) -> Outcome<operands::Amount> {
    let Some(Reading { field, shift, is_fixed, .. }) = read else { return Ok(literal(keys.0)) };
    let [least, most] = [keys.0, keys.1].map(|key| (i64::from(key) - shift) as u32);
    let (offset, size) = (locate(field)?, field.kind.size_byte());
    Ok(operands::Amount { offset, size, is_fixed: *is_fixed, least, most, shift: *shift as u32 })
}

impl Layout<'_, '_> {
    /// The selector, and the body of each of its arms.
    pub(super) fn choose<'c, T>(
        &mut self,
        choice: &'c Choice<T>,
    ) -> Outcome<(Selector, Vec<&'c Vec<T>>)> {
        self.select(&choice.pick, Vec::from_iter(&choice.arms), choice.span)
    }

    /// The first strip while a condition holds, and else the second.
    pub(super) fn either(
        &mut self,
        condition: &Condition,
        arms: [Strip; 2],
        alignment: u8,
        span: Span,
    ) -> Outcome<Strip> {
        match Pick::of(condition.clone()) {
            Pick::Known(arm) => Ok(Vec::from(arms).swap_remove(arm)),
            pick => self
                .select(&pick, arms.into(), span)
                .map(|(selector, arms)| Strip::branch(span, selector, arms, alignment)),
        }
    }

    fn tests(&mut self, condition: &Condition, span: Span) -> Outcome<Tests> {
        self.grow(PIECE + 2 * condition.tests(), span)?;
        tests(condition, &mut |field| self.offset(field, span).map(u16::from))
    }

    /// A byte that counts through the arms needs no ranges.
    pub(super) fn select<T>(
        &mut self,
        pick: &Pick,
        mut arms: Vec<T>,
        span: Span,
    ) -> Outcome<(Selector, Vec<T>)> {
        let (field, ranges) = match pick {
            Pick::Ranges(field, _) if field.kind.is_calendar() => {
                let each =
                    (1..arms.len()).map(|next| self.tests(&pick.picks(next - 1, arms.len()), span));
                return Ok((Selector::Tests(each.collect::<Outcome<_>>()?), arms));
            }
            Pick::Ranges(field, ranges) => (field, ranges),
            Pick::Known(arm) => return Ok((Selector::Always, vec![arms.swap_remove(*arm)])),
            Pick::Condition(condition) => {
                return Ok((Selector::Test(self.tests(condition, span)?), arms));
            }
        };
        self.grow(PIECE + ranges.len(), span)?;
        let source = self.source(field, span)?;
        let counts_up = ranges.len() + 1 == arms.len()
            && (0..).zip(ranges).all(|(key, &range)| range == (key, key, key as u8));
        if matches!(field.kind, Type::Bool) && arms.len() == 2 && *ranges == [(1, 1, 0)] {
            arms.reverse();
        } else if !(source.size == 1 && counts_up) {
            return Ok((Selector::Ranges(source, ranges.clone()), arms));
        }
        Ok((Selector::Byte(source.offset), arms))
    }
}
