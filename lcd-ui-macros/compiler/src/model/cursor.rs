//! The display's cursor under a digit.

use std::rc::Rc;

use lcd_ui_core::format::cursor::{BLINK, UNDERLINE};

use super::arguments::{Arguments, Count};
use super::body::{CURSOR, Piece};
use super::condition::Condition;
use super::{Field, Resolver, Type};
use crate::base::diagnostic::Outcome;
use crate::syntax::{Call, Value};

pub(crate) struct Cursor {
    pub(crate) text: Piece,
    pub(crate) digit: Digit,
    /// Its [bits](lcd_ui_core::format::cursor).
    pub(crate) bits: u8,
}

/// Which digit has the cursor, from 0 for the last.
pub(crate) enum Digit {
    Known(Count),
    /// With the condition that the field has a value.
    Field(Rc<Field>, Condition),
}

impl Resolver<'_, '_> {
    pub(super) fn cursor(&mut self, call: &Call) -> Outcome<Cursor> {
        let arguments = Arguments::new(call, CURSOR.1, CURSOR.2, CURSOR.0)?;
        let digit = self.as_written(arguments.need("digit")?, Self::digit)?;
        let bits = if arguments.flag("blink")? { BLINK } else { UNDERLINE };
        let kind = self.nested(call.name.span, |inner| {
            inner.as_written(arguments.need("text")?, Self::piece_of)
        })?;
        Ok(Cursor { text: Piece { span: call.name.span, kind }, digit, bits })
    }

    fn digit(&mut self, value: &Value) -> Outcome<Digit> {
        if value.is_literal() {
            return Ok(Digit::Known(value.to_count()));
        }
        let whole = self.field_of(value)?;
        let (field, is_present) = whole.unwrapped().unwrap_or((whole, Condition::Known(true)));
        match field.kind {
            Type::Enum(_) | Type::Integer(_) if field.kind.size() <= 4 => {
                Ok(Digit::Field(field, is_present))
            }
            _ => Err(field.mismatch(
                value.span,
                "cannot count digits",
                "make it a `u8`, an `Option<u8>` or an enum",
            )),
        }
    }
}
