//! The values that the page has controls for.

use std::collections::HashSet;

use lcd_ui_compiler::{Field, Program, Type};
use lcd_ui_sim::live::{LiveEvent, Subject, Values, value_of};
use serde_json::{Value, json};

/// The fields of a subject and of the screens that it can show, each with its heading. Those of
/// one name share a value, so only the first is here.
pub(crate) fn of<'a>(program: &'a Program, subject: &'a Subject) -> Vec<(&'a str, &'a Field)> {
    let mut groups = Vec::from_iter(subject.screen().map(|screen| ("Fields", &screen.fields)));
    if let Some(menu) = subject.menu() {
        groups.push(("Inputs", &menu.inputs));
        for (name, _) in &menu.screens {
            let screen = program.screens.iter().find(|screen| screen.name == *name);
            groups.extend(screen.map(|screen| (name.as_str(), &screen.fields)));
        }
        groups.push(("Settings", &menu.settings));
    }
    let settings = subject.menu().into_iter().flat_map(|menu| &menu.settings);
    let mut seen: HashSet<_> = settings.map(|field| &field.name).collect();
    let (mut all, last) = (Vec::new(), groups.len().saturating_sub(1));
    for (index, (heading, fields)) in groups.into_iter().enumerate() {
        let new = fields.iter().filter(|field| index == last || seen.insert(&field.name));
        all.extend(new.map(|field| (heading, field)));
    }
    all
}

pub(crate) fn describe(heading: &str, field: &Field, values: &Values) -> Value {
    json!({
        "heading": heading,
        "name": field.name,
        "type": field.kind.to_string(),
        "value": value_of(field, values),
        "places": field.kind.number().map(|(_, places)| places),
        "choices": if let Type::Enum(declared) = &field.kind { &declared.variants[..] } else { &[] },
    })
}

/// The setting or the input by which a menu picks the language.
pub(crate) fn language<'a>(program: &Program, subject: &'a Subject) -> Option<&'a Field> {
    let (menu, names) = (subject.menu()?, program.languages.iter().map(|language| &language.name));
    menu.settings.iter().chain(&menu.inputs).find(|field| {
        matches!(&field.kind, Type::Enum(declared) if declared.variants.iter().eq(names.clone()))
    })
}

/// The field that an event has edited, and its new value.
pub(crate) fn edited<'a>(subject: &'a Subject, event: &LiveEvent) -> Option<(&'a Field, String)> {
    let (menu, name) = (subject.menu()?, event.to_string());
    let is_named = |item: u16| menu.names.get(usize::from(item)) == Some(&Some(name.clone()));
    let owned = menu.owned.iter().find(|(item, _)| is_named(*item)).map(|(_, field)| field);
    let field = owned.or(menu.settings.iter().find(|field| field.name == name))?;
    Some((field, field.kind.spell(event.value.get(..field.kind.size())?)))
}
