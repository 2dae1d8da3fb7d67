//! The limits of a setting that depend on the crate's constants, which only Rust can work out.

use crate::model::Field;
use crate::model::amount::Amount;
use crate::model::condition::Keys;
use crate::model::menu::number::Number;

/// A limit or a default, as a key of its setting.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Bound {
    /// What it is kept within. With no constant, the two are equal.
    pub(crate) keys: Keys,
    /// The name of a constant, and what to add to its number.
    pub(crate) constant: Option<(String, i64)>,
}

#[derive(Debug)]
pub(crate) struct Bounded {
    pub(crate) field: Field,
    /// Where the schema's parameters have its lowest value, and after that how far above it the highest is.
    pub(crate) offset: usize,
    /// The lowest, the default and the highest.
    pub(crate) bounds: [Bound; 3],
}

/// A number's bounds, if a constant sets any. A limit that moves is taken at its widest.
pub(super) fn of(Number { limits: [low, high], default, .. }: &Number) -> Option<[Bound; 3]> {
    let bound = |amount: &Amount, widest| match amount.read.as_ref().filter(|read| read.is_fixed) {
        Some(read) => {
            let shift = read.shift + i64::from(read.field.kind.zero_key());
            Bound { keys: amount.keys, constant: Some((read.field.name.clone(), shift)) }
        }
        None => Bound { keys: (widest, widest), constant: None },
    };
    let bounds = [bound(low, low.keys.0), bound(default, default.keys.0), bound(high, high.keys.1)];
    bounds.iter().any(|bound| bound.constant.is_some()).then_some(bounds)
}
