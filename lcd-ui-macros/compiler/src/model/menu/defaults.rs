//! Reads an editor's type, and the value that it starts with.

use lcd_ui_core::format::menu::EDIT_BYTES;

use super::forms::arguments;
use crate::base::diagnostic::{Fault, Outcome, fail};
use crate::model::{Field, Resolver, Type};
use crate::syntax::{Entry, Name, Value};

impl Resolver<'_, '_> {
    /// A setting's first value as it would be typed, and the crate's constant if that is one. A
    /// list has a value for each turn of the innermost loops.
    pub(super) fn default(
        &mut self,
        entry: &Entry,
        field: &Field,
        indices: &[usize],
    ) -> (String, Option<Value>) {
        if let Some(variant) =
            entry.default.as_ref().filter(|value| self.key_of_variant(value, &field.kind).is_some())
        {
            return (variant.spelling(), None);
        }
        let written = entry.default.as_ref().map(|value| self.bind(value));
        let picked = written.map(|value| pick(&value, indices)).transpose();
        let value = self.or(picked, None).or_else(|| {
            let arguments = arguments(entry).ok()?;
            let ranges = ["range", "within"].into_iter().filter_map(|option| arguments.get(option));
            let lows = Vec::from_iter(
                ranges.filter_map(|range| Some(self.bind(range).range().ok()?.0.clone())),
            );
            lows.into_iter().find(|low| {
                low.is_literal()
                    || low.word().is_some_and(|word| self.constants.foreign(word).is_some())
            })
        });
        let Some(constant) =
            value.as_ref().and_then(|value| self.constants.foreign(value.word()?)).cloned()
        else {
            return (self.sample(&field.kind, value.as_ref(), &field.name), None);
        };
        if let Some(value) =
            value.as_ref().filter(|_| constant.kind.to_string() != field.kind.to_string())
        {
            let what = format!("cannot start as `{}`, a `{}`", constant.name.text, constant.kind);
            self.report.add(field.mismatch(value.span, &what, "give them one type"));
            return (field.kind.default_value(""), None);
        }
        (constant.sample.clone(), value)
    }

    /// The type that an editor is written with, which must be that of any `input` that it edits.
    pub(super) fn type_of(&mut self, entry: &Entry, input: Option<&Field>) -> Outcome<Type> {
        let Name { text: word, span } = &entry.call.name;
        let implied = match word.as_str() {
            "toggle" => Some(Type::Bool),
            "time" => Some(Type::Time),
            "date" => Some(Type::Date),
            "ip" => Some(Type::Ipv4),
            "duration" => Some(Type::Duration),
            "text" => Some(Type::Text(
                self.bind(arguments(entry)?.need("length")?).count("length", 1..=EDIT_BYTES)?,
            )),
            _ => None,
        };
        let (help, suits): (_, fn(&Type) -> bool) = match word.as_str() {
            "choice" => ("give it a declared enum, like `choice mode \"Mode\": Mode;`", |kind| {
                matches!(kind, Type::Enum(_))
            }),
            _ => ("give it an integer or a `Fixed` of up to 32 bits, like `\"Day\": u8`", |kind| {
                kind.number().is_some() && kind.size() <= 4
            }),
        };
        let cure = |kind: &Type| kind.cure_of_float().filter(|_| word != "choice").unwrap_or(help);
        let kind = match (implied, &entry.kind, input) {
            (Some(kind), None, _) => kind,
            (Some(kind), Some(written), _) => {
                return fail(
                    written.name.span,
                    format!("a `{word}` is always a `{kind}`"),
                    "leave the type out",
                );
            }
            (None, None, Some(input)) if suits(&input.kind) => input.kind.clone(),
            (None, None, Some(input)) => {
                return Err(input.mismatch(
                    *span,
                    &format!("a `{word}` cannot edit"),
                    cure(&input.kind),
                ));
            }
            (None, None, None) => return fail(*span, format!("this `{word}` needs a type"), help),
            (None, Some(written), _) => match self.kind(written)? {
                kind if suits(&kind) => kind,
                kind => {
                    return fail(
                        written.name.span,
                        format!("a `{word}` cannot be a `{kind}`"),
                        cure(&kind),
                    );
                }
            },
        };
        match input.filter(|input| input.kind.to_string() != kind.to_string()) {
            Some(input) => {
                let help =
                    "give the item a name of its own to save it, or edit an input of its type";
                Err(input.mismatch(*span, &format!("this `{word}` cannot edit"), help))
            }
            None => Ok(kind),
        }
    }
}

/// The value of a list for the turns of the innermost loops.
fn pick(value: &Value, indices: &[usize]) -> Outcome<Value> {
    let depth = std::iter::successors(Some(value), |list| list.kind.element(0)).count() - 1;
    let innermost = &indices[indices.len().saturating_sub(depth)..];
    let picked = innermost.iter().try_fold(value, |list, &index| list.kind.element(index));
    picked.cloned().ok_or_else(|| {
        Fault::new(
            value.span,
            "this list is shorter than its loop",
            "give it a value for each turn",
        )
    })
}
