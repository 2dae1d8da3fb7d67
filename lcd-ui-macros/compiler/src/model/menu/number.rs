//! The limits and the steps of a number or a duration.

use lcd_ui_core::format::menu::flag;

use super::editor::Spot;
use super::settings::Identity;
use crate::base::diagnostic::{Fault, Outcome, fail};
use crate::model::amount::Amount;
use crate::model::arguments::Arguments;
use crate::model::condition::Keys;
use crate::model::pattern::SECONDS;
use crate::model::{Field, PatternPart, Resolver, Type};
use crate::syntax::{Entry, ValueKind};

/// The most steps that are taken in turn, which is a step for each digit of any number.
const STEPS: usize = 10;

pub(crate) struct Number {
    pub(crate) limits: [Amount; 2],
    /// Select goes from each to the next.
    pub(crate) steps: Vec<Amount>,
    pub(crate) default: Amount,
    /// The seconds in the least unit that a duration shows. For any other number it is 1.
    pub(crate) grain: u32,
}

impl Number {
    /// The least and the most that it can be, wherever its limits go.
    pub(crate) fn keys(&self) -> Keys {
        (self.limits[0].keys.0, self.limits[1].keys.1)
    }

    pub(super) fn flags(&self, field: &Field) -> u8 {
        let mut amounts = self.limits.iter().chain(&self.steps).chain([&self.default]);
        let limited = if amounts.any(|amount| amount.read.is_some()) { flag::LIMITED } else { 0 };
        limited | if matches!(field.kind, Type::Duration) { flag::UNTYPED } else { 0 }
    }

    /// Keeps a duration's edit to the values that show exactly, if its range has any.
    pub(super) fn keep_to_shown(&mut self, parts: &[PatternPart]) {
        let seconds = |part: &PatternPart| match part {
            PatternPart::Unit { unit, .. } => match unit.spot()? {
                Spot::Unit(unit) => Some(SECONDS[usize::from(unit.min(2))]),
                _ => None,
            },
            PatternPart::Character(_) => None,
        };
        let (grain, (low, high)) =
            (parts.iter().filter_map(seconds).min().unwrap_or(1), self.keys());
        self.grain = if high - high % grain >= low { grain } else { 1 };
    }

    pub(super) fn spots(&self, field: &Field) -> Vec<Spot> {
        let spot = |step: &Amount| match field.kind {
            Type::Duration => Spot::Unit(
                SECONDS[..3].iter().rposition(|unit| step.keys.0.is_multiple_of(*unit)).unwrap_or(0)
                    as u8,
            ),
            _ => Spot::Digit(step.keys.0.max(1).ilog10() as u8),
        };
        self.steps.iter().map(spot).collect()
    }

    /// A number that is edited by its digits shows them all. A duration shows the seconds of its
    /// default and of its highest value if its row `has_room` for hours, minutes and seconds.
    pub(super) fn usual_format(
        &self,
        field: &Field,
        by_digits: bool,
        has_room: bool,
    ) -> Option<String> {
        let mut literals =
            [&self.default, &self.limits[1]].into_iter().filter_map(Amount::as_literal);
        let has_seconds = self.spots(field).contains(&Spot::Unit(0))
            || !self.keys().0.is_multiple_of(60)
            || has_room && self.keys().1 < 100 * SECONDS[2] && literals.any(|key| key % 60 > 0);
        let format = match field.kind {
            Type::Duration if !has_seconds => "%H:%M",
            Type::Duration
                if self.keys().1 < SECONDS[2] && !self.spots(field).contains(&Spot::Unit(2)) =>
            {
                "%M:%S"
            }
            _ if by_digits && self.keys().0 < field.kind.zero_key() => "+0",
            _ if by_digits => "0",
            _ => return None,
        };
        Some(format.into())
    }
}

impl Resolver<'_, '_> {
    pub(super) fn number(
        &mut self,
        entry: &Entry,
        identity: &Identity,
        arguments: &Arguments,
        field: &Field,
    ) -> Outcome<Number> {
        let all = (0, field.kind.scalar().map_or(0, |scalar| scalar.last as u32));
        let within = arguments.get("within").map(|within| self.bind(within));
        let within = within.map_or(Ok(all), |within| {
            within.range().and_then(|_| self.keys(&within, &field.kind))
        })?;
        let range = self.bind(arguments.need("range")?);
        let (low, high) = range.range()?;
        let limits = [self.limit(low, field, within)?, self.limit(high, field, within)?];
        let keys = (limits[0].keys.0, limits[1].keys.1);
        if keys.0 > keys.1 {
            return fail(range.span, "this range is empty", "put its lower end first");
        }
        if keys.0 < within.0 || keys.1 > within.1 {
            return fail(
                range.span,
                "this range is not all `within` its bounds",
                "change one of them",
            );
        }
        let default = match &identity.constant {
            Some(constant) => self.limit(constant, field, all)?,
            None if field.offset < self.menu.inputs => {
                Amount::literal(field.kind.zero_key().clamp(keys.0, keys.1))
            }
            None => Amount::literal(
                field.kind.key_of(&field.kind.parse(&field.sample).unwrap_or_default()),
            ),
        };
        if default.keys.0 < keys.0 || default.keys.1 > keys.1 {
            let verb = if default.read.is_some() { "can be" } else { "is" };
            return match &entry.default {
                Some(value) => fail(
                    value.span,
                    format!("this default {verb} outside the range {}", range.spelling()),
                    "change one of them",
                ),
                None => fail(
                    range.span,
                    "this range has no lowest value to start at",
                    "give the item a default, like `= 5`",
                ),
            };
        }
        Ok(Number { steps: self.steps(arguments, field, keys)?, limits, default, grain: 1 })
    }

    /// Its `speedup` and its `coarse`, if it has either.
    pub(super) fn speed(
        &mut self,
        arguments: &Arguments,
        field: &Field,
    ) -> Outcome<Option<(u16, u32)>> {
        let most = arguments.get("speedup").map(|most| self.bind(most).count("speedup", 1..=1000));
        let coarse = arguments.get("coarse").map(|from| {
            let help = "write it like `coarse: 1000`";
            let size = self.step(from, field).ok().and_then(|size| size.as_literal());
            size.ok_or_else(|| Fault::new(from.span, "`coarse` is a value above zero", help))
        });
        let speed = (most.transpose()?.unwrap_or(0) as u16, coarse.transpose()?.unwrap_or(0));
        Ok(Some(speed).filter(|&speed| speed != (0, 0)))
    }

    fn steps(
        &mut self,
        arguments: &Arguments,
        field: &Field,
        (low, high): Keys,
    ) -> Outcome<Vec<Amount>> {
        let written = arguments.get("step").map(|step| self.bind(step));
        let steps: Vec<_> = match written.as_ref().map(|step| (step, &step.kind)) {
            Some((_, ValueKind::List(steps))) if (1..=STEPS).contains(&steps.len()) => {
                steps.iter().map(|step| self.step(step, field)).collect::<Outcome<_>>()?
            }
            Some((list, ValueKind::List(_))) => {
                return fail(
                    list.span,
                    format!("a number has from 1 to {STEPS} steps"),
                    "write them like `step: [10, 1]`",
                );
            }
            Some((step, _)) => vec![self.step(step, field)?],
            None if matches!(field.kind, Type::Duration) => {
                let units = SECONDS[..3].iter().rev().filter(|&&unit| unit <= high.max(1));
                units.take(2).map(|&unit| Amount::literal(unit)).collect()
            }
            None => vec![Amount::literal(1)],
        };
        if !arguments.flag("digits")? {
            return Ok(steps);
        }
        let Some(finest) = steps[0].as_literal().filter(|_| steps.len() == 1) else {
            return fail(
                arguments.span(),
                "`digits` gives each digit its step",
                "give `step` one number for the last, or take `digits` away",
            );
        };
        let largest = [low, high]
            .map(|key| key.abs_diff(field.kind.zero_key()))
            .into_iter()
            .fold(1, u32::max);
        let coarser = (finest.ilog10() + 1..=largest.ilog10()).rev().map(|place| 10u32.pow(place));
        Ok(coarser.chain([finest]).map(Amount::literal).collect())
    }
}
