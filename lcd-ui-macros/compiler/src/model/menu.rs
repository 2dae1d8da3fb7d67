//! A menu: its values, its items page by page, and how it behaves.

pub(crate) mod bindings;
mod checks;
pub(crate) mod counts;
mod defaults;
pub(crate) mod editor;
pub(crate) mod events;
pub(super) mod forms;
pub(crate) mod items;
pub(crate) mod marks;
pub(crate) mod number;
pub(crate) mod options;
mod pages;
mod place;
mod prompts;
mod read;
mod references;
pub(crate) mod settings;
mod targets;

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;

use bindings::NamedKey;
use events::Variant;
use items::{Item, Pin};
use options::Setup;
use place::Placed;
use settings::Element;

use super::condition::{Condition, Keys};
use super::{Field, Names, Resolver, Scope};
use crate::base::diagnostic::{Fault, Span};
use crate::base::font::Alphabet;
use crate::syntax::{self, Name};

/// What the names of a menu's Rust types add to its own.
pub(crate) const SUFFIXES: [&str; 6] = ["", "Settings", "Inputs", "Event", "Item", "Screen"];

pub(crate) struct Menu {
    pub(crate) name: Name,
    pub(crate) inputs: Vec<Field>,
    /// Each with where its item is declared. One that is declared in loops is an array.
    pub(crate) settings: Vec<(Field, Span)>,
    /// What is saved: each setting, or each element of one.
    pub(crate) elements: Vec<Element>,
    /// The crate's constants, each at every offset where the values start with it.
    pub(crate) constants: Vec<Field>,
    /// The bytes of all its values.
    pub(crate) bytes: usize,
    pub(crate) items: Vec<Item>,
    pub(crate) setup: Setup,
    pub(crate) letters: BTreeSet<Alphabet>,
    pub(crate) variants: Vec<Variant>,
    pub(crate) events: Vec<Variant>,
    /// Its own keys, as Rust has them and as the source does.
    pub(crate) keys: Vec<Variant>,
    pub(crate) key_names: Vec<String>,
    /// It had no error, so it can be laid out.
    pub(crate) is_sound: bool,
}

/// What is known of the menu that is being read.
#[derive(Default)]
pub(super) struct State<'a> {
    pub(super) is_open: bool,
    /// What its own words are translated under.
    name: String,
    /// The bytes of its inputs.
    inputs: usize,
    /// The declarations of each name, by the turns of its loops. A part gives one for each `use`.
    declared: BTreeMap<(String, Vec<usize>), Vec<Rc<Placed<'a>>>>,
    /// The loops that each array's editor is in.
    loops: HashMap<String, Vec<Span>>,
    /// Where each PIN's wrong tries are counted.
    tries: BTreeMap<Pin, usize>,
    /// The fields so far of the row or the page that is being read, and the arms that it is in.
    form: Option<Vec<Item>>,
    arms: Vec<Condition>,
    edited: Option<Edited>,
    keys: Vec<NamedKey>,
}

/// The value whose editor is being read.
pub(super) struct Edited {
    name: String,
    /// Its lowest and highest keys, which is all that it needs room for.
    pub(super) keys: Option<Keys>,
    pub(super) format: Option<String>,
    /// The conditions of the arms of its `show` that are being read.
    arms: Vec<Condition>,
}

impl Edited {
    /// The lowest and the highest of its keys that can show in the arm that is being read.
    pub(super) fn keys_in_arm(&self, field: &Field) -> Option<Keys> {
        Condition::all(self.arms.iter().cloned()).narrow(field, self.keys?)
    }
}

impl State<'_> {
    pub(super) fn loops_of(&self, name: &str) -> &[Span] {
        self.loops.get(name).map_or(&[], Vec::as_slice)
    }

    pub(super) fn edited(&self, field: &Field) -> Option<&Edited> {
        self.edited.as_ref().filter(|edited| edited.name == field.name)
    }

    /// A field in an arm can be edited only while that arm shows.
    pub(super) fn enter_arm(&mut self, shows: impl FnOnce() -> Condition) {
        let is_needed = self.form.is_some() || self.edited.is_some();
        let shows = if is_needed { shows() } else { Condition::Known(true) };
        self.edited.iter_mut().for_each(|edited| edited.arms.push(shows.clone()));
        self.arms.push(shows);
    }

    pub(super) fn leave_arm(&mut self) {
        self.edited.iter_mut().for_each(|edited| _ = edited.arms.pop());
        self.arms.pop();
    }
}

impl<'a> Resolver<'a, '_> {
    pub(super) fn menu(&mut self, written: &'a syntax::Menu) -> Option<Menu> {
        let (name, faults) = (written.name.clone(), self.report.faults);
        self.size.grow(0, name.span).ok()?;
        for suffix in SUFFIXES {
            self.report.check(self.types.claim_for_menu(&name, suffix))?;
        }
        self.scope = Scope::of(&name.text);
        let mut names = Names::default();
        let inputs = self.declare_fields(&written.inputs, true, &mut names);
        self.set_fields(&inputs);
        self.menu = State {
            is_open: true,
            name: name.text.clone(),
            inputs: self.bytes,
            ..State::default()
        };

        let (placed, is_whole) = self.place(&written.body);
        let mut declared = self.declare_settings(&placed, &inputs, names);
        let settings = declared.settings.iter().map(|(field, _)| field);
        self.set_fields(&Vec::from_iter(inputs.iter().chain(settings).cloned()));
        let mut setup = self.options(&placed);
        let mut items = if is_whole { self.pages(&name, &placed, &mut setup) } else { Vec::new() };
        if self.report.faults == faults {
            setup.find_items(&mut items, self.report);
            self.spread_counts(&mut items, &mut setup);
        }
        if self.bytes >= u16::MAX.into() {
            self.report.add(too_many(name.span, u16::MAX.into(), "bytes of settings"));
        }
        let notes = std::mem::take(&mut self.notes);
        for budget in notes.budgets {
            self.report.add(Fault::new(
                budget.span,
                "a menu has no `budget`",
                "remove it, or move it to a `screen`",
            ));
        }
        let (variants, events) = events::name(&items, &setup, &self.menu.keys, self.report);
        let keys = events::keys(&self.menu.keys, self.report);
        let key_names = self.menu.keys.iter().map(|key| key.name.text.clone()).collect();
        if !keys.is_empty() {
            self.report.check(self.types.claim_for_menu(&name, "Key"));
        }
        declared.constants.append(&mut self.held);
        self.menu = State::default();
        Some(Menu {
            name,
            inputs,
            settings: declared.settings,
            elements: declared.elements.into_values().collect(),
            constants: declared.constants,
            bytes: self.bytes,
            items,
            setup,
            letters: notes.letters,
            variants,
            events,
            keys,
            key_names,
            is_sound: self.display.is_known && self.report.faults == faults,
        })
    }
}

fn too_many(span: Span, most: usize, what: &str) -> Fault {
    let message = format!("a menu can have at most {most} {what}");
    Fault::new(span, message, "split it into several menus")
}
