//! Limits and steps, which may be literals or be read from fields.

use std::rc::Rc;

use super::condition::Keys;
use super::types::Scalar;
use super::{Field, Resolver, Type};
use crate::base::diagnostic::{Outcome, fail};
use crate::syntax::Value;

/// A key of the value that it limits.
#[derive(Clone, Debug)]
pub(crate) struct Amount {
    /// The least and the most that it can be, which are the same for a literal.
    pub(crate) keys: Keys,
    pub(crate) read: Option<Reading>,
}

#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub(crate) field: Rc<Field>,
    /// What turns the field's key into the amount.
    pub(crate) shift: i64,
    /// The field is one of the crate's constants.
    pub(crate) is_fixed: bool,
}

impl Amount {
    pub(crate) fn literal(key: u32) -> Self {
        Self { keys: (key, key), read: None }
    }

    pub(crate) fn as_literal(&self) -> Option<u32> {
        self.read.is_none().then_some(self.keys.0)
    }
}

impl Resolver<'_, '_> {
    /// A limit of `target`, which one that is read from a field keeps `within`.
    pub(super) fn limit(&mut self, value: &Value, target: &Field, within: Keys) -> Outcome<Amount> {
        let value = self.bind(value);
        match target.kind.scalar().filter(|_| self.names_field(&value)) {
            Some(scalar) => self.reading(&value, target, scalar, within),
            None => target.kind.key(&value).map(Amount::literal),
        }
    }

    /// A step of `target`, as the number of keys that it moves by.
    pub(super) fn step(&mut self, value: &Value, target: &Field) -> Outcome<Amount> {
        let value = self.bind(value);
        if let Some(scalar) = target.kind.scalar().filter(|_| self.names_field(&value)) {
            return self.reading(
                &value,
                target,
                Scalar { zero: 0, ..scalar },
                (1, scalar.last as u32),
            );
        }
        match target.kind.key(&value)?.checked_sub(target.kind.zero_key()) {
            Some(size @ 1..) => Ok(Amount::literal(size)),
            _ => fail(value.span, "a step is more than zero", "write it like `step: 5`"),
        }
    }

    fn reading(
        &mut self,
        value: &Value,
        target: &Field,
        scalar: Scalar,
        within: Keys,
    ) -> Outcome<Amount> {
        let (name, addend) = value.split_sum()?;
        let field = self.field_of(name)?.in_seconds();
        let Some(own) = field.kind.scalar().filter(|own| own.is_like(scalar)) else {
            let what = format!("cannot limit `{}`, a `{}`", target.name, target.kind);
            if matches!(field.kind, Type::Optional(_)) {
                return Err(field.mismatch(
                    name.span,
                    "may give no limit",
                    "pass in a plain number that stands for it",
                ));
            }
            return Err(field.not_a_number(
                name.span,
                &what,
                "give them one type, or the same decimal places",
            ));
        };
        let shift = addend.map_or(Ok(0), |addend| own.whole(addend))? + scalar.zero - own.zero;
        let constant = self.constant_of(&field);
        let (least, most) = (constant.as_ref().and_then(|constant| constant.within))
            .map_or((0, own.last), |(least, most)| (least.into(), most.into()));
        let (least, most) =
            ((least + shift).max(within.0.into()), (most + shift).min(within.1.into()));
        if least > most {
            let message = format!("this is never a value that `{}` can have", target.name);
            return fail(value.span, message, "check its type, and any `within`");
        }
        let read = Some(Reading { field, shift, is_fixed: constant.is_some() });
        Ok(Amount { keys: (least as u32, most as u32), read })
    }
}
