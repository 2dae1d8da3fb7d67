//! A menu's items, listed page by page.

use std::collections::VecDeque;
use std::rc::Rc;

use lcd_ui_core::format::menu::{DEPTH, feature};

use super::options::{Setup, example_of};
use super::{checks, too_many};
use crate::base::diagnostic::Outcome;
use crate::base::limits;
use crate::model::condition::Keys;
use crate::model::shown::Shown;
use crate::model::text::Text;
use crate::model::widgets::Gauge;
use crate::model::{Field, Resolver};
use crate::syntax::{Entry, Menu, Name};

pub(crate) struct Item {
    pub(crate) kind: Kind,
    pub(crate) name: Option<Name>,
    pub(crate) label: Rc<Text>,
    /// `None` for what is on no page.
    pub(crate) parent: Option<usize>,
    /// The first item of the page that it opens.
    pub(crate) first: usize,
    /// The field that it edits.
    pub(crate) setting: Option<Rc<Field>>,
    /// What hides it and what disables it: a field, and the keys for which it does.
    pub(crate) conditions: [Option<(Rc<Field>, Vec<Keys>)>; 2],
    pub(crate) is_live: bool,
}

pub(crate) enum Kind {
    Title,
    /// A scroll mark: an arrow, and the plain code that stands in for it.
    Mark(char, u8),
    Submenu(Option<Lock>),
    Back,
    Action(Option<Question>),
    /// With its words for off and on.
    Toggle(Rc<[Text]>),
    Choice(Rc<[Text]>),
    Number {
        keys: Keys,
        step: u32,
        look: Look,
    },
    Value(Text),
    Heading,
    Link(u8),
    /// With the field that counts its entries, and the label of any row that leaves it.
    List {
        count: Shown,
        back: Option<Rc<Text>>,
    },
    Entry {
        count: Rc<Field>,
    },
    /// The characters that it may have.
    Text(String),
    Time {
        seconds: bool,
        shown: Shown,
    },
    Date(Shown),
    Ip(Shown),
}

pub(crate) enum Look {
    Digits { shown: Shown, unit: Option<Text> },
    Slider { gauge: Gauge, width: Option<usize> },
}

pub(crate) struct Question {
    pub(crate) text: Text,
    /// No, and yes.
    pub(crate) answers: [Text; 2],
}

/// A PIN, with the words of its prompt.
pub(crate) struct Lock {
    pub(crate) pin: Pin,
    pub(crate) length: usize,
    pub(crate) ask: Text,
    pub(crate) wait: Text,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Pin {
    Digits(String),
    /// The offset of the text setting that holds it.
    Setting(usize),
}

impl Item {
    pub(super) fn new(kind: Kind, label: Rc<Text>, parent: Option<usize>) -> Self {
        let (name, setting, conditions) = Default::default();
        Self { kind, name, label, parent, first: 0, setting, conditions, is_live: false }
    }

    /// The bytes that its editor works on.
    pub(crate) fn size(&self) -> usize {
        match (&self.kind, &self.setting) {
            (Kind::Submenu(Some(lock)), _) => lock.length,
            (_, Some(field)) => field.kind.size(),
            (Kind::Action(Some(_)), _) => 1,
            _ => 0,
        }
    }
}

impl Resolver<'_, '_> {
    pub(super) fn input(&mut self, name: &Name) -> Outcome<Rc<Field>> {
        self.field_called("input or setting", name)
    }

    /// The menu itself, and then each page's title and items.
    pub(super) fn flatten(&mut self, menu: &Menu, setup: &mut Setup) -> Vec<Item> {
        self.pieces = 0;
        let title = self.text(setup.title.as_ref().unwrap_or(&menu.name));
        let Some(title) = self.report.check(title) else { return Vec::new() };
        let mut items = vec![Item::new(Kind::Submenu(None), Rc::new(title), None)];
        let is_item = |entry: &&Entry| example_of(&entry.call.name.text).is_none();
        let top: Vec<_> = menu.entries.iter().filter(is_item).collect();
        let (mut pages, mut declared) = (VecDeque::from([(0, 0, top)]), 0);
        while let Some((page, depth, entries)) = pages.pop_front() {
            declared += entries.len();
            let (label, faults) = (items[page].label.clone(), self.report.faults);
            if depth > DEPTH || declared > limits::ITEMS {
                self.report.add(if depth > DEPTH {
                    too_many(label.span(), DEPTH, "levels of submenus")
                } else {
                    too_many(label.span(), limits::ITEMS, "items")
                });
                break;
            }
            let has_arrows = setup.options.features & feature::ARROWS != 0;
            let marks =
                [Kind::Mark('↑', b'^'), Kind::Mark('↓', b'v')].into_iter().filter(|_| has_arrows);
            let fixtures = marks.chain(setup.title.is_some().then_some(Kind::Title));
            items.extend(fixtures.map(|kind| Item::new(kind, label.clone(), None)));
            items[page].first = items.len();
            if let Kind::List { count, back } = &items[page].kind {
                let entry = Kind::Entry { count: count.field.clone() };
                items.extend(back.clone().map(|label| Item::new(Kind::Back, label, Some(page))));
                items.push(Item::new(entry, label.clone(), Some(page)));
            }
            for entry in entries {
                if self.report.is_full() {
                    return items;
                }
                self.pieces = 0;
                let item = self.item(entry, page, setup);
                let Some(item) = self.report.check(item) else { continue };
                if matches!(item.kind, Kind::Submenu(_) | Kind::List { .. }) {
                    let children = entry.children.iter().flatten().collect();
                    pages.push_back((items.len(), depth + 1, children));
                }
                items.push(item);
            }
            if self.report.faults == faults {
                checks::page(&items[page], &items[items[page].first..], setup, self.report);
            }
        }
        checks::keep_pins_to_digits(&mut items);
        items
    }
}
