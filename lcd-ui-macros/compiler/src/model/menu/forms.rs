//! The form that each kind of item is written in.

use super::options::{OPTIONS, example_of, keyword};
use crate::base::diagnostic::{Fault, Outcome, fail};
use crate::model::arguments::Arguments;
use crate::syntax::{Entry, Name, Value};

/// Each kind of item by an example, with its options.
const KINDS: [(&str, &[&str]); 15] = [
    ("submenu heating \"Heating\" { ... }", &["pin"]),
    ("back \"Back\";", &[]),
    ("action boost \"Boost\";", &["confirm"]),
    ("toggle holiday \"Holiday\" = false;", &["off", "on"]),
    ("choice mode \"Mode\": Mode = Eco;", &["live"]),
    ("number day \"Day\": u8 = 21, range: 5..=30;", &["range", "step", "unit", "live"]),
    ("slider volume \"Volume\": u8 = 5, range: 0..=10;", &["range", "step", "width", "live"]),
    ("value \"Flow\" \"{flow}°C\";", &[]),
    ("heading \"Limits\";", &[]),
    ("link about \"About\", screen: About;", &["screen"]),
    ("list log \"Log\", count: faults;", &["count", "back"]),
    ("text name \"Name\" = \"Home\", length: 8;", &["length", "characters", "live"]),
    ("time wake \"Wake\" = \"06:30\";", &["seconds", "live"]),
    ("date start \"Start\" = \"2026-01-31\";", &["live"]),
    ("ip address \"IP\" = \"192.168.1.2\";", &["live"]),
];

fn form(entry: &Entry) -> Outcome<(&'static str, &'static [&'static str])> {
    let Name { text: word, span } = &entry.call.name;
    if example_of(word).is_some() {
        return fail(
            *span,
            format!("`{word}` is an option of the whole menu"),
            "move it out of the submenu",
        );
    }
    let known = KINDS.iter().map(|(example, _)| *example).chain(OPTIONS).map(keyword);
    let form = KINDS.iter().find(|(example, _)| keyword(example) == word);
    form.copied().ok_or_else(|| Fault::unknown(*span, "kind of item", word, known))
}

pub(super) fn arguments(entry: &Entry) -> Outcome<Arguments<'_>> {
    let (example, options) = form(entry)?;
    Arguments::new(&entry.call, &[options, &["hidden", "disabled"]].concat(), 0, example)
}

/// An item's name and its strings. Those that report nothing need no name.
pub(super) fn subjects(entry: &Entry) -> Outcome<(Option<Name>, Vec<Name>)> {
    let (example, _) = form(entry)?;
    let word = entry.call.name.text.as_str();
    let name = entry.subjects.first().and_then(|first| first.name("item").ok());
    let strings: Vec<_> =
        entry.subjects[name.iter().len()..].iter().map(Value::text).collect::<Outcome<_>>()?;
    let is_well_formed = strings.len() == 1 + usize::from(word == "value")
        && (name.is_some() || matches!(word, "submenu" | "back" | "value" | "heading" | "link"))
        && entry.children.is_some() == (word == "submenu")
        && (example.contains(" = ") || entry.kind.is_none() && entry.default.is_none());
    match is_well_formed {
        true => Ok((name, strings)),
        false => fail(
            entry.call.name.span,
            format!("this `{word}` is not well formed"),
            format!("write it like `{example}`"),
        ),
    }
}
