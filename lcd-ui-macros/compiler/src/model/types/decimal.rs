//! Numbers as they are written, held exactly.

use std::cmp::Ordering;
use std::fmt;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Decimal {
    pub(crate) negative: bool,
    /// The digits, without the point.
    pub(crate) magnitude: u128,
    pub(crate) places: u8,
}

impl Decimal {
    pub(crate) const ZERO: Self = Self { negative: false, magnitude: 0, places: 0 };

    /// Reads `-21.5`, `1_000`, `0x80` or `0b101`.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let text = text.trim().replace('_', "");
        let negative = text.starts_with('-');
        let text = text.strip_prefix(['-', '+']).unwrap_or(&text);
        let (radix, digits, places) = match (text.split_at_checked(2), text.split_once('.')) {
            (Some(("0x", digits)), _) => (16, digits.into(), 0),
            (Some(("0b", digits)), _) => (2, digits.into(), 0),
            (_, Some((whole, part))) => (10, format!("{whole}{part}"), part.len().try_into().ok()?),
            _ => (10, text.to_string(), 0),
        };
        let magnitude =
            u128::from_str_radix(&digits, radix).ok().filter(|_| !digits.starts_with('+'))?;
        Some(Self { negative: negative && magnitude > 0, magnitude, places })
    }

    /// The number in steps of 10 to the power `-places`, if it is a whole number of them.
    pub(crate) fn signed(self, places: u8) -> Option<i128> {
        let magnitude = i128::try_from(self.scaled(places)?).ok()?;
        Some(if self.negative { -magnitude } else { magnitude })
    }

    /// The sum, or with `is_taken` the difference.
    pub(crate) fn plus(self, other: Self, is_taken: bool) -> Option<Self> {
        let places = self.places.max(other.places);
        let (one, other) = (self.signed(places)?, other.signed(places)?);
        let sum = if is_taken { one.checked_sub(other) } else { one.checked_add(other) }?;
        Some(Self { negative: sum < 0, magnitude: sum.unsigned_abs(), places })
    }

    pub(crate) fn order(self, other: Self) -> Option<Ordering> {
        let places = self.places.max(other.places);
        Some(self.signed(places)?.cmp(&other.signed(places)?))
    }

    /// The magnitude in steps of 10 to the power `-places`, if it is a whole number of them.
    pub(crate) fn scaled(self, places: u8) -> Option<u128> {
        let factor = 10u128.checked_pow(places.abs_diff(self.places).into())?;
        if places >= self.places {
            self.magnitude.checked_mul(factor)
        } else {
            self.magnitude.is_multiple_of(factor).then(|| self.magnitude / factor)
        }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let places = usize::from(self.places);
        let mut digits = format!("{:0width$}", self.magnitude, width = places + 1);
        if places > 0 {
            digits.insert(digits.len() - places, '.');
        }
        write!(f, "{}{digits}", if self.negative { "-" } else { "" })
    }
}
