//! A menu's items, listed page by page.

use std::collections::VecDeque;

use lcd_ui_core::format::menu::{DEPTH, feature};

use super::options::{Setup, example_of};
use super::read::read;
use super::{checks, too_many};
use crate::block::Block;
use crate::condition::Keys;
use crate::diagnostic::{Fault, Outcome, Report};
use crate::fields::Field;
use crate::limits;
use crate::syntax::{Entry, Menu, Name, Value};

pub(super) struct Item {
    pub(super) kind: Kind,
    pub(super) name: Option<Name>,
    pub(super) label: Name,
    /// `None` for what is on no page.
    pub(super) parent: Option<usize>,
    /// The first item of the page that it opens.
    pub(super) first: usize,
    /// The index of the field that it edits.
    pub(super) setting: Option<usize>,
    /// What hides it and what disables it: a field's index, and the keys for which it does.
    pub(super) conditions: [Option<(usize, Vec<Keys>)>; 2],
    pub(super) is_live: bool,
}

pub(super) enum Kind {
    Title,
    /// A scroll mark: an arrow, and the plain code that stands in for it.
    Mark(char, u8),
    Submenu(Option<Pin>),
    Back,
    /// With the question to confirm it by.
    Action(Option<Name>),
    Toggle([Name; 2]),
    Choice,
    Number {
        keys: Keys,
        step: u32,
        range: Value,
        look: Look,
    },
    Value(Name),
    Heading,
    Link(u8),
    /// With the index of the field that counts its entries, and the label of any row that leaves it.
    List {
        count: usize,
        back: Option<Name>,
    },
    Entry {
        count: usize,
    },
    /// The characters that it may have.
    Text(String),
    Time {
        seconds: bool,
    },
    Date,
    Ip,
}

pub(super) enum Look {
    Digits { unit: Option<Name> },
    Slider { width: Option<usize> },
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Pin {
    Digits(String),
    /// The index of the text setting that holds it.
    Setting(usize),
}

impl Item {
    pub(super) fn new(kind: Kind, label: Name, parent: Option<usize>) -> Self {
        Self {
            kind,
            name: None,
            label,
            parent,
            first: 0,
            setting: None,
            conditions: [None, None],
            is_live: false,
        }
    }

    /// The bytes that its editor works on.
    pub(super) fn size(&self, fields: &[Field]) -> usize {
        match (&self.kind, self.setting) {
            (Kind::Submenu(Some(Pin::Digits(digits))), _) => digits.len(),
            (&Kind::Submenu(Some(Pin::Setting(field))), _) | (_, Some(field)) => {
                fields[field].kind.size()
            }
            (Kind::Action(Some(_)), _) => 1,
            _ => 0,
        }
    }
}

pub(super) fn find(fields: &[Field], name: &Name) -> Outcome<usize> {
    let unknown = || {
        Fault::unknown(
            name.span,
            "input or setting",
            &name.text,
            fields.iter().map(|field| &field.name),
        )
    };
    fields.iter().position(|field| field.name == name.text).ok_or_else(unknown)
}

/// The menu itself, and then each page's title and items.
pub(super) fn flatten(
    menu: &Menu,
    fields: &[Field],
    setup: &mut Setup,
    block: &Block,
    report: &mut Report,
) -> Vec<Item> {
    let mut items = vec![Item::new(
        Kind::Submenu(None),
        setup.title.clone().unwrap_or(menu.name.clone()),
        None,
    )];
    let is_item = |entry: &&Entry| example_of(&entry.call.name.text).is_none();
    let mut pages =
        VecDeque::from([(0, 0, menu.entries.iter().filter(is_item).collect::<Vec<_>>())]);
    let mut declared = 0;
    while let Some((page, depth, entries)) = pages.pop_front() {
        declared += entries.len();
        let (label, faults) = (items[page].label.clone(), report.faults);
        if depth > DEPTH || declared > limits::ITEMS {
            report.add(if depth > DEPTH {
                too_many(label.span, DEPTH, "levels of submenus")
            } else {
                too_many(label.span, limits::ITEMS, "items")
            });
            break;
        }
        let marks = [('↑', b'^'), ('↓', b'v')]
            .into_iter()
            .filter(|_| setup.options.features & feature::ARROWS != 0);
        items.extend(
            marks.map(|(arrow, plain)| Item::new(Kind::Mark(arrow, plain), label.clone(), None)),
        );
        items.extend(setup.title.is_some().then(|| Item::new(Kind::Title, label.clone(), None)));
        items[page].first = items.len();
        if let Kind::List { count, back } = &items[page].kind {
            let count = *count;
            items.extend(back.clone().map(|label| Item::new(Kind::Back, label, Some(page))));
            items.push(Item::new(Kind::Entry { count }, label.clone(), Some(page)));
        }
        for entry in entries {
            if report.is_full() {
                return items;
            }
            let Some(item) = report.check(read(entry, page, fields, setup, block)) else {
                continue;
            };
            if matches!(item.kind, Kind::Submenu(_) | Kind::List { .. }) {
                pages.push_back((
                    items.len(),
                    depth + 1,
                    entry.children.iter().flatten().collect(),
                ));
            }
            items.push(item);
        }
        if report.faults == faults {
            checks::page(&items[page], &items[items[page].first..], fields, setup, report);
        }
    }
    checks::keep_pins_to_digits(&mut items);
    items
}
