//! Numbers as they are written, held exactly.

use std::fmt;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Decimal {
    pub(crate) negative: bool,
    /// The digits, without the point.
    pub(crate) magnitude: u128,
    pub(crate) places: u8,
}

impl Decimal {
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
