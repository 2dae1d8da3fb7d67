//! The fields of a screen or a menu, and where their values are packed.

use crate::block::{Block, Names};
use crate::diagnostic::{Fault, Outcome, Report, Span, fail};
use crate::limits;
use crate::syntax;
use crate::types::Type;

/// A field of a screen, or an input or a setting of a menu.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Field {
    /// Its name.
    pub name: String,
    /// Its type.
    pub kind: Type,
    /// Where it is among the packed values or, for a `str`, among the strings.
    pub offset: usize,
    /// The value that a preview shows, as [`Type::parse`] reads it.
    pub sample: String,
    /// Where it is declared.
    pub span: Span,
}

impl Field {
    /// Its offset as an operand, which reaches only the first values of a large menu.
    pub(crate) fn operand(&self, span: Span) -> Outcome<u8> {
        if self.offset + self.kind.size() <= limits::VALUE_BYTES {
            return Ok(self.offset as u8);
        }
        let message = format!(
            "`{}` is past the first {} bytes of values, which is as far as text can read",
            self.name,
            limits::VALUE_BYTES
        );
        fail(span, message, "declare it earlier, or pass it in as an input")
    }

    /// The two operands by which a plan reads it.
    pub(crate) fn source(&self, span: Span) -> Outcome<[u8; 2]> {
        Ok([self.operand(span)?, self.kind.size_byte()])
    }

    /// The error for a field whose type does not suit its use.
    pub(crate) fn mismatch(&self, span: Span, what: &str, help: &str) -> Fault {
        match self.kind {
            Type::Broken => Fault::REPORTED,
            _ => Fault::new(
                span,
                format!("`{}` is a `{}`, which {what}", self.name, self.kind),
                help,
            ),
        }
    }
}

/// The bytes that fields take when they are packed.
pub(crate) fn size(fields: &[Field]) -> usize {
    fields.iter().map(|field| field.kind.size()).sum()
}

pub(crate) fn declare(
    written: &[syntax::Field],
    block: &Block,
    names: &mut Names,
    report: &mut Report,
) -> Vec<Field> {
    let (mut fields, mut bytes, mut strings) = (Vec::new(), 0, 0);
    for syntax::Field { name, kind, sample } in written {
        if report.check(names.claim_in_rust(name, "field")).is_none() {
            continue;
        }
        let resolved = kind.as_ref().ok_or(Fault::REPORTED).and_then(|kind| block.resolve(kind));
        let mut kind = report.check(resolved).unwrap_or(Type::Broken);
        if matches!(kind, Type::Duration) && block.tested.contains(&name.text) {
            kind = Type::ComparedDuration;
        }
        let excess = (bytes + kind.size())
            .max(strings + usize::from(matches!(kind, Type::Str)))
            .saturating_sub(limits::VALUE_BYTES);
        if excess > 0 {
            let message = format!(
                "with this one the fields take {excess} more than the {} bytes there are",
                limits::VALUE_BYTES
            );
            report.add(Fault::new(name.span, message, "use smaller types, or split the screen"));
            kind = Type::Broken;
        }
        let sample = sample.as_ref().filter(|sample| report.check(kind.packed(sample)).is_some());
        let sample = sample.map_or_else(|| kind.default_value(&name.text), syntax::Value::spelling);
        let is_string = matches!(kind, Type::Str);
        let offset = if is_string { strings } else { bytes };
        (bytes, strings) = (bytes + kind.size(), strings + usize::from(is_string));
        fields.push(Field { name: name.text.clone(), kind, offset, sample, span: name.span });
    }
    fields
}
