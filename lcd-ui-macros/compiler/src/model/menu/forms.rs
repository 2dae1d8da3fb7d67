//! The form that each kind of item is written in.

use super::options::{example_of, keyword};
use crate::base::diagnostic::{Fault, Outcome, fail};
use crate::model::Resolver;
use crate::model::arguments::Arguments;
use crate::model::vocabulary::Form;
use crate::syntax::{Entry, ITEMS, OPTIONS, Value, ValueKind};

const ANY: &[&str] = &["hidden", "disabled"];
/// The options of whatever stays open.
const OPENS: &[&str] = &["stay", "events", "show"];
const EDITS: &[&str] = &["live", "keep", "counts"];
const COUNTS: &[&str] = &["range", "within", "step", "wrap", "zero", "speedup", "coarse"];

/// Each kind of item by an example, with its options.
const KINDS: [(&str, &[&[&str]]); ITEMS.len()] = [
    ("submenu heating \"Heating\" { ... }", &[&["pin", "counts"], OPENS]),
    ("back \"Back\";", &[]),
    ("action boost \"Boost\";", &[&["confirm", "when", "show", "stay"]]),
    ("toggle holiday \"Holiday\" = false;", &[&["off", "on", "confirm", "when", "show", "counts"]]),
    ("choice mode \"Mode\": Mode = Eco;", &[EDITS, OPENS]),
    (
        "number day \"Day\": u8 = 21, range: 5..=30;",
        &[&["unit", "format", "digits"], COUNTS, EDITS, OPENS],
    ),
    ("slider volume \"Volume\": u8 = 5, range: 0..=10;", &[&["width"], COUNTS, EDITS, OPENS]),
    ("value \"Flow\" \"{flow}°C\";", &[]),
    ("heading \"Limits\";", &[]),
    ("link about \"About\", screen: About;", &[&["screen"], OPENS]),
    ("list log \"Log\", count: faults;", &[&["count", "back", "inline"], OPENS]),
    (
        "text name \"Name\" = \"Home\", length: 8;",
        &[&["length", "characters", "stay", "events"], EDITS],
    ),
    ("time wake \"Wake\" = \"06:30\";", &[&["seconds", "format"], EDITS, OPENS]),
    ("date start \"Start\" = \"2026-01-31\";", &[&["format"], EDITS, OPENS]),
    ("ip address \"IP\" = \"192.168.1.2\";", &[EDITS, OPENS]),
    ("duration bake \"Bake\" = 20 min, range: 1 min..=2 h;", &[&["format"], COUNTS, EDITS, OPENS]),
    ("browser card \"Card\", count: files, depth: folder;", &[&["count", "depth", "back"], OPENS]),
    ("page trim \"Trim\" { row edit(offset); }", &[&["until", "counts"], OPENS]),
    ("wizard setup \"Set up\" { ... }", &[&["counts"], OPENS]),
    ("item day \"Day\";", &[]),
    ("pages status \"Status\", every: 5 s { ... }", &[&["every"], OPENS]),
];

/// The kinds of item that edit a value.
pub(super) const EDITORS: [&str; 9] =
    ["toggle", "choice", "number", "slider", "text", "time", "date", "ip", "duration"];

/// What stands between an item's first word and its type.
pub(super) struct Subjects<'e> {
    /// A word or an element, with any parameter replaced by what it stands for.
    pub(super) name: Option<Value>,
    /// Its label, and a `value`'s text. An item with no label has no row.
    pub(super) strings: &'e [Value],
}

fn form(entry: &Entry) -> Outcome<(&'static str, &'static [&'static [&'static str]])> {
    let (word, span) = (&entry.call.name.text, entry.call.name.span);
    if example_of(word).is_some() {
        return fail(
            span,
            format!("`{word}` is an option of the whole menu"),
            "move it out of the submenu",
        );
    }
    let form = KINDS.iter().find(|(example, _)| keyword(example) == word);
    form.copied()
        .ok_or_else(|| Fault::unknown(span, "kind of item", word, ITEMS.iter().chain(&OPTIONS)))
}

/// Whether the braces after a word can have more than `on` lines. An unknown word has its own error.
pub(super) fn has_items(word: &str) -> bool {
    let form = KINDS.iter().find(|(example, _)| keyword(example) == word);
    form.map_or(example_of(word).is_none(), |(example, _)| example.contains(" { "))
}

pub(super) fn arguments(entry: &Entry) -> Outcome<Arguments<'_>> {
    let (example, options) = form(entry)?;
    Arguments::new(&entry.call, &[&options.concat(), ANY].concat(), 0, example)
}

pub(in crate::model) fn vocabulary() -> impl Iterator<Item = Form> {
    KINDS.iter().map(|(example, options)| Form::new(example, &[&options.concat(), ANY].concat()))
}

fn is_name(value: &Value) -> bool {
    matches!(value.kind, ValueKind::Word(_) | ValueKind::Element(..))
}

impl Resolver<'_, '_> {
    pub(super) fn subjects<'e>(&mut self, entry: &'e Entry) -> Outcome<Subjects<'e>> {
        let ((example, _), word) = (form(entry)?, entry.call.name.text.as_str());
        let needs_label = matches!(word, "back" | "value" | "heading");
        let needs_name =
            !needs_label && !matches!(word, "submenu" | "link" | "page" | "wizard" | "pages");
        let count = 1 + usize::from(word == "value");
        let name = entry.subjects.first().and_then(|written| {
            let bound = self.bind(written);
            // A name may be spelt as a loop's or a constant is, where it cannot be a label.
            let is_certain = needs_name || entry.subjects.len() > count;
            [Some(bound), is_certain.then(|| written.clone())].into_iter().flatten().find(is_name)
        });
        let strings = &entry.subjects[name.iter().len()..];
        let can_bind = !needs_label && word != "item";
        let is_well_formed = (strings.len() == count
            || strings.is_empty() && name.is_some() && !needs_label)
            && (name.is_some() || !needs_name)
            && (entry.children.is_some() == has_items(word) || !has_items(word) && can_bind)
            && (EDITORS.contains(&word) || entry.kind.is_none() && entry.default.is_none());
        if !is_well_formed {
            let message = format!("this `{word}` is not well formed");
            return fail(entry.call.name.span, message, format!("write it like `{example}`"));
        }
        Ok(Subjects { name, strings })
    }
}
