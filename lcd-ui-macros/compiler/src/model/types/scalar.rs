//! The types that can be limits of one another: numbers of up to 32 bits, and durations.

use super::{Decimal, Type, duration};
use crate::base::diagnostic::{Fault, Outcome};
use crate::syntax::Value;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Scalar {
    /// The key of zero, and the highest.
    pub(crate) zero: i64,
    pub(crate) last: i64,
    /// Its decimal places, or `None` for seconds.
    pub(crate) places: Option<u8>,
}

impl Type {
    pub(crate) fn scalar(&self) -> Option<Scalar> {
        let places = match self {
            Self::Duration => None,
            _ => Some(self.number().filter(|_| self.size() <= 4)?.1),
        };
        Some(Scalar { zero: self.zero_key().into(), last: (1 << (8 * self.size())) - 1, places })
    }
}

impl Scalar {
    /// Whether a key's worth is the same in both.
    pub(crate) fn is_like(self, other: Self) -> bool {
        self.places == other.places
    }

    /// How many keys a literal is worth.
    pub(crate) fn whole(self, value: &Value) -> Outcome<i64> {
        let text = value.spelling();
        let keys = match self.places {
            Some(places) => Decimal::parse(&text).and_then(|number| number.signed(places)),
            None => {
                duration(text.trim_start_matches('-')).filter(|time| time.subsec_nanos() == 0).map(
                    |time| i128::from(time.as_secs()) * if text.starts_with('-') { -1 } else { 1 },
                )
            }
        };
        keys.filter(|keys| keys.unsigned_abs() <= u32::MAX.into())
            .map(|keys| keys as i64)
            .ok_or_else(|| {
                let help = "give a number that the field could have, with no more decimal places";
                Fault::new(value.span, format!("`{text}` cannot be added to this field"), help)
            })
    }
}
