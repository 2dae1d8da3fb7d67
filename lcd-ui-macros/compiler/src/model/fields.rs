//! The fields of a screen or a menu, and where their values are packed.

use std::rc::Rc;

use super::{Names, Resolver, Type};
use crate::base::diagnostic::{Fault, Outcome, Span};
use crate::base::limits;
use crate::syntax::{self, Name};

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

impl Resolver<'_, '_> {
    pub(super) fn declare_fields(
        &mut self,
        written: &[syntax::Field],
        names: &mut Names,
    ) -> Vec<Field> {
        let (mut fields, mut bytes, mut strings) = (Vec::new(), 0, 0);
        for syntax::Field { name, kind, sample } in written {
            if self.report.check(names.claim_in_rust(name, "field")).is_none() {
                continue;
            }
            let resolved = kind.as_ref().ok_or(Fault::REPORTED).and_then(|kind| self.kind(kind));
            let mut kind = self.report.check(resolved).unwrap_or(Type::Broken);
            if matches!(kind, Type::Duration) && self.source.tested.contains(&name.text) {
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
                let help = "use smaller types, or split the screen";
                self.report.add(Fault::new(name.span, message, help));
                kind = Type::Broken;
            }
            let sample = self.sample(&kind, sample.as_ref(), &name.text);
            let is_string = matches!(kind, Type::Str);
            let offset = if is_string { strings } else { bytes };
            (bytes, strings) = (bytes + kind.size(), strings + usize::from(is_string));
            fields.push(Field { name: name.text.clone(), kind, offset, sample, span: name.span });
        }
        fields
    }

    /// A field's first value as it would be typed: the one that is written, if it suits the type.
    pub(super) fn sample(
        &mut self,
        kind: &Type,
        written: Option<&syntax::Value>,
        name: &str,
    ) -> String {
        let written = written.filter(|value| self.report.check(kind.packed(value)).is_some());
        written.map_or_else(|| kind.default_value(name), syntax::Value::spelling)
    }

    /// Makes these the fields that names stand for.
    pub(super) fn set_fields(&mut self, fields: &[Field]) {
        self.fields =
            fields.iter().map(|field| (field.name.clone(), Rc::new(field.clone()))).collect();
    }

    pub(super) fn field(&mut self, name: &Name) -> Outcome<Rc<Field>> {
        self.field_called("field", name)
    }

    /// `what` is how an error speaks of it.
    pub(super) fn field_called(&mut self, what: &str, name: &Name) -> Outcome<Rc<Field>> {
        let Some(field) = self.fields.get(&name.text).cloned() else {
            let unknown = || Fault::unknown(name.span, what, &name.text, self.fields.keys());
            return Err(self.explain(name.span, &name.text, unknown));
        };
        self.note_use(name.span, field.span);
        Ok(field)
    }
}
