//! The variants of a menu's enums of items and of events.

use std::collections::HashMap;

use lcd_ui_core::format::menu::notes::action;
use lcd_ui_core::format::menu::{DECLINED, DISMISSED, ENTERED, GONE_UP, LEFT, PRESSED, flag};

use super::bindings::{KEYS, NamedKey};
use super::counts::Counts;
use super::items::{Item, Kind, distance};
use super::options::Setup;
use crate::base::diagnostic::{Report, Span};
use crate::model::{Integer, Names, Type};
use crate::syntax::Name;

const PICKED: &str = "The user has picked the entry of this index in ";

pub(crate) struct Variant {
    pub(crate) name: Name,
    /// The first word of its declaration.
    pub(crate) head: Span,
    pub(crate) doc: String,
    /// Each number that the runtime knows it by, with the turns of its loops there.
    pub(crate) places: Vec<(u16, Vec<usize>)>,
    /// What an event carries after those turns.
    pub(crate) payload: Option<Type>,
}

/// Variants, each made at the first of its places.
#[derive(Default)]
struct Variants {
    list: Vec<Variant>,
    indices: HashMap<(String, &'static str), Option<usize>>,
    names: Names,
}

impl Variants {
    /// Says whether the variant could have its name.
    fn add(
        &mut self,
        name: &Name,
        suffix: &'static str,
        mut variant: Variant,
        report: &mut Report,
    ) -> bool {
        let places = std::mem::take(&mut variant.places);
        let index = *self.indices.entry((name.text.clone(), suffix)).or_insert_with(|| {
            report.check(self.names.claim_in_rust(&variant.name, "item"))?;
            self.list.push(variant);
            Some(self.list.len() - 1)
        });
        index.map(|index| self.list[index].places.extend(places)).is_some()
    }
}

/// `day_temp` as `DayTemp`.
fn camel_case(name: &str) -> String {
    let capital = |word: &str| {
        let first = word.chars().take(1).flat_map(char::to_uppercase);
        first.chain(word.chars().skip(1)).collect::<String>()
    };
    name.split('_').map(capital).collect()
}

/// What the docs say of an item: its label, and an editor's range, unit and default.
pub(crate) fn describe(item: &Item) -> String {
    let label =
        Some(item.label.spelling().replace(['`', '\n'], "'")).filter(|label| !label.is_empty());
    let label =
        label.or_else(|| Some(item.identity.as_ref()?.name.text.clone())).unwrap_or_default();
    match item
        .editor()
        .map(|editor| editor.summary.join(", ").replace('\n', " "))
        .filter(|summary| !summary.is_empty())
    {
        Some(summary) => format!("`{label}`: {summary}"),
        None => format!("`{label}`"),
    }
}

/// A variant for each of the menu's own keys.
pub(super) fn keys(keys: &[NamedKey], report: &mut Report) -> Vec<Variant> {
    let mut variants = Variants::default();
    for (NamedKey { name, head, .. }, index) in keys.iter().zip(0..) {
        let (own, doc) = (
            Name { text: camel_case(&name.text), span: name.span },
            format!("The key `{}`.", name.text),
        );
        let variant = Variant {
            name: own,
            head: *head,
            doc,
            places: vec![(index, Vec::new())],
            payload: None,
        };
        variants.add(name, "", variant, report);
    }
    variants.list
}

/// The items, and the events.
pub(super) fn name(
    items: &[Item],
    setup: &Setup,
    keys: &[NamedKey],
    report: &mut Report,
) -> (Vec<Variant>, Vec<Variant>) {
    let (mut named, mut events) = (Variants::default(), Variants::default());
    for (item, index) in items.iter().zip(0..) {
        let Some(identity) = &item.identity else { continue };
        let variant = |suffix: &str, mark: u16, doc: &str, payload| Variant {
            name: Name { text: camel_case(&identity.name.text) + suffix, span: identity.name.span },
            head: identity.head,
            doc: format!("{doc}{}.", describe(item)),
            places: vec![(index | mark, identity.indices.clone())],
            payload,
        };
        if !named.add(&identity.name, "", variant("", 0, "", None), report) {
            continue;
        }
        let mut event = |suffix, mark, doc, payload| {
            _ = events.add(&identity.name, suffix, variant(suffix, mark, doc, payload), report)
        };
        match &item.kind {
            Kind::Editor(editor) => {
                event("", 0, "The user has set ", Some(editor.view.field.kind.clone()))
            }
            Kind::Action(_) => event("", 0, "The user has chosen ", None),
            Kind::Entry(_) => event("", 0, PICKED, Some(Type::Integer(Integer::U16))),
            Kind::List(list) => {
                event("", 0, PICKED, Some(Type::Integer(Integer::U16)));
                list.folders
                    .iter()
                    .for_each(|_| event("Up", GONE_UP, "The user goes up a folder in ", None));
            }
            _ => {}
        }
        if item.counts == Some(Counts::End) {
            event("Declined", DECLINED, "None of the edits counts that were made in ", None);
        }
        if item.flags & flag::WATCHED != 0 {
            event("Entered", ENTERED, "The user has entered ", None);
            event("Left", LEFT, "The user has left ", None);
        }
    }
    for alarm in &setup.alarms {
        let Name { text, span } = &alarm.screen;
        let name = Name { text: format!("{text}Dismissed"), span: *span };
        if report
            .check(
                named.names.claim(&name, "alarm").and_then(|()| events.names.claim(&name, "alarm")),
            )
            .is_some()
        {
            let (doc, places) = (
                format!("The user has dismissed `{text}`."),
                vec![(DISMISSED | u16::from(alarm.number), Vec::new())],
            );
            events.list.push(Variant { name, head: *span, doc, places, payload: None });
        }
    }
    for binding in setup.bindings.iter().filter(|own| own.action == action::REPORT) {
        let (code, span) = (usize::from(binding.key), binding.span);
        let own = code.checked_sub(KEYS.len() - 1).map(|index| &keys[index]);
        let text = own.map_or_else(|| KEYS[code].0, |own| &own.name.text);
        let (suffix, doc, payload) = match own.is_some_and(|own| own.turns) {
            true => ("Turned", "has been turned, at this speed", Some(Type::Integer(Integer::I8))),
            false => ("Pressed", "has been pressed", None),
        };
        if !events.indices.contains_key(&(text.into(), suffix)) {
            let (name, doc) = (
                Name { text: camel_case(text) + suffix, span },
                format!("The key `{text}` {doc}."),
            );
            let places = vec![(PRESSED | u16::from(binding.key), Vec::new())];
            let variant = Variant { name, head: span, doc, places, payload };
            events.add(&Name { text: text.into(), span }, suffix, variant, report);
        }
    }
    named.list.iter_mut().for_each(|variant| {
        variant.places.sort_by_key(|(index, _)| distance(items, (*index).into()))
    });
    (named.list, events.list)
}
