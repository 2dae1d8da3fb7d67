//! Where a plan finds its values.

use lcd_ui_core::format::menu::STRINGS;
use lcd_ui_core::format::operands::Source;

use super::Layout;
use crate::base::diagnostic::{Outcome, Span, fail};
use crate::base::limits::VALUE_BYTES;
use crate::model::{Field, Type};

/// Those of a menu's values that one plan is given copies of, in the order that it has them.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Given {
    /// The offset and the size of each.
    pub(crate) values: Vec<(usize, usize)>,
    pub(crate) strings: Vec<usize>,
}

impl Given {
    pub(crate) fn bytes(&self) -> usize {
        self.values.iter().map(|&(_, size)| size).sum()
    }

    fn value(&mut self, offset: usize, size: usize) -> usize {
        let mut place = 0;
        for &(start, length) in &self.values {
            if start <= offset && offset + size <= start + length {
                return place + offset - start;
            }
            place += length;
        }
        self.values.push((offset, size));
        place
    }

    fn string(&mut self, offset: usize) -> usize {
        self.strings.iter().position(|&known| known == offset).unwrap_or_else(|| {
            self.strings.push(offset);
            self.strings.len() - 1
        })
    }
}

impl Layout<'_, '_> {
    /// The offset of a field among the plan's values, or the index of a string.
    pub(super) fn offset(&mut self, field: &Field, span: Span) -> Outcome<u8> {
        let size = field.kind.size();
        match (&mut self.given, &field.kind) {
            (Some(given), Type::Line(_)) => match given.string(field.offset) {
                index @ ..STRINGS => Ok(index as u8),
                _ => fail(
                    span,
                    format!("a row or a page can show at most {STRINGS} strings"),
                    "split it in two",
                ),
            },
            (given, _) => {
                match given.as_mut().map_or(field.offset, |given| given.value(field.offset, size)) {
                    offset if offset + size <= VALUE_BYTES => Ok(offset as u8),
                    _ => {
                        let message = format!(
                            "with `{}` this shows more than {VALUE_BYTES} bytes of values",
                            field.name
                        );
                        fail(span, message, "use smaller types, or split it in two")
                    }
                }
            }
        }
    }

    pub(super) fn source(&mut self, field: &Field, span: Span) -> Outcome<Source> {
        Ok(Source { offset: self.offset(field, span)?, size: field.kind.size_byte() })
    }
}
