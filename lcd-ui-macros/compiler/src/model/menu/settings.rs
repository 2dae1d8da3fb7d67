//! The values that a menu's items edit.

use std::collections::HashMap;

use lcd_ui_core::format::menu::EDIT_BYTES;
use lcd_ui_core::format::settings::key;

use super::forms::{arguments, subjects};
use crate::base::diagnostic::{Fault, Outcome, Report, fail};
use crate::base::limits::{ITEMS, VALUE_BYTES};
use crate::model::{Field, Names, Resolver, Type, fields};
use crate::syntax::Entry;

const EDITORS: [&str; 8] = ["toggle", "choice", "number", "slider", "text", "time", "date", "ip"];

impl Resolver<'_, '_> {
    /// Adds a field for each item that edits a value, so that any item can name any of them.
    pub(super) fn declare_settings(
        &mut self,
        entries: &[Entry],
        names: &mut Names,
        fields: &mut Vec<Field>,
    ) {
        for entry in entries {
            self.declare_settings(entry.children.as_deref().unwrap_or_default(), names, fields);
            // An entry that cannot be read at all is reported when it is made an item.
            let Ok((Some(name), _)) = subjects(entry) else { continue };
            if !EDITORS.contains(&entry.call.name.text.as_str())
                || fields.len() > ITEMS + VALUE_BYTES
                || self.report.check(names.claim_in_rust(&name, "setting")).is_none()
            {
                continue;
            }
            let kind = type_of(entry, self);
            let kind = self.report.check(kind).unwrap_or(Type::Broken);
            let lowest = || arguments(entry).ok()?.get("range")?.range().ok().map(|(low, _)| low);
            let sample = self.sample(&kind, entry.default.as_ref().or_else(lowest), &name.text);
            let offset = fields.last().map_or(0, |last| last.offset + last.kind.size());
            fields.push(Field { name: name.text, kind, offset, sample, span: name.span });
        }
    }
}

/// Checks that the settings, which come after the inputs, can be told apart when they are saved.
pub(super) fn check_keys(fields: &[Field], inputs: usize, report: &mut Report) {
    let settings = &fields[inputs..];
    let mut found = twins(settings.iter().map(|setting| &setting.name));
    for (index, setting) in settings.iter().enumerate() {
        if let Type::Enum(declared) = &setting.kind {
            found.extend(
                twins(declared.variants.iter()).into_iter().map(|(_, message)| (index, message)),
            );
        }
    }
    for (setting, message) in found {
        report.add(Fault::new(settings[setting].span, message, "rename the newer of the two"));
    }
    if let Some(last) = settings.last().filter(|_| fields::size(fields) >= u16::MAX.into()) {
        report.add(super::too_many(last.span, u16::MAX.into(), "bytes of settings"));
    }
}

/// Each name that has the key of an earlier one.
fn twins<'a>(names: impl Iterator<Item = &'a String>) -> Vec<(usize, String)> {
    let mut seen = HashMap::new();
    let twin = |(index, name): (usize, &'a String)| {
        let other = seen.insert(key(name), name)?;
        Some((index, format!("`{other}` and `{name}` would be saved under the same key")))
    };
    names.enumerate().filter_map(twin).collect()
}

fn type_of(entry: &Entry, resolver: &mut Resolver) -> Outcome<Type> {
    let word = &entry.call.name;
    let implied = match word.text.as_str() {
        "toggle" => Some(Type::Bool),
        "time" => Some(Type::Time),
        "date" => Some(Type::Date),
        "ip" => Some(Type::Ipv4),
        "text" => {
            Some(Type::Text(arguments(entry)?.need("length")?.count("length", 1..=EDIT_BYTES)?))
        }
        _ => None,
    };
    let (help, suits): (_, fn(&Type) -> bool) = match word.text.as_str() {
        "choice" => ("give it a declared enum, like `choice mode \"Mode\": Mode;`", |kind| {
            matches!(kind, Type::Enum(_))
        }),
        _ => ("give it an integer or a `Fixed` of up to 32 bits, like `\"Day\": u8`", |kind| {
            kind.number().is_some() && kind.size() <= 4
        }),
    };
    match (implied, &entry.kind) {
        (Some(kind), None) => Ok(kind),
        (Some(kind), Some(written)) => fail(
            written.name.span,
            format!("a `{}` is always a `{kind}`", word.text),
            "leave the type out",
        ),
        (None, None) => fail(word.span, format!("this `{}` needs a type", word.text), help),
        (None, Some(written)) => match resolver.kind(written)? {
            kind if suits(&kind) => Ok(kind),
            kind => {
                fail(written.name.span, format!("a `{}` cannot be a `{kind}`", word.text), help)
            }
        },
    }
}
