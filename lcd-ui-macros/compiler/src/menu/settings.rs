//! The values that a menu's items edit.

use lcd_ui_core::format::menu::EDIT_BYTES;

use super::forms::{arguments, subjects};
use crate::block::{Block, Names};
use crate::diagnostic::{Outcome, Report, fail};
use crate::fields::Field;
use crate::limits::{ITEMS, VALUE_BYTES};
use crate::syntax::Entry;
use crate::types::Type;

const EDITORS: [&str; 8] = ["toggle", "choice", "number", "slider", "text", "time", "date", "ip"];

/// Adds a field for each item that edits a value, so that any item can name any of them.
pub(super) fn declare(
    entries: &[Entry],
    block: &Block,
    names: &mut Names,
    fields: &mut Vec<Field>,
    report: &mut Report,
) {
    for entry in entries {
        declare(entry.children.as_deref().unwrap_or_default(), block, names, fields, report);
        if !EDITORS.contains(&entry.call.name.text.as_str()) || fields.len() > ITEMS + VALUE_BYTES {
            continue;
        }
        // An entry that cannot be read at all is reported when it is made an item.
        let Ok((Some(name), _)) = subjects(entry) else { continue };
        if report.check(names.claim_in_rust(&name, "setting")).is_some() {
            let kind = report.check(type_of(entry, block)).unwrap_or(Type::Broken);
            if let Type::Enum(declared) = &kind {
                block.size.add(declared.variants.len());
            }
            let lowest = || arguments(entry).ok()?.get("range")?.range().ok().map(|(low, _)| low);
            let default = entry
                .default
                .as_ref()
                .or_else(lowest)
                .filter(|value| report.check(kind.packed(value)).is_some());
            let sample =
                default.map_or_else(|| kind.default_value(&name.text), |value| value.spelling());
            let offset = fields.last().map_or(0, |last| last.offset + last.kind.size());
            fields.push(Field { name: name.text, kind, offset, sample, span: name.span });
        }
    }
}

fn type_of(entry: &Entry, block: &Block) -> Outcome<Type> {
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
        (None, Some(written)) => match block.resolve(written)? {
            kind if suits(&kind) => Ok(kind),
            kind => {
                fail(written.name.span, format!("a `{}` cannot be a `{kind}`", word.text), help)
            }
        },
    }
}
