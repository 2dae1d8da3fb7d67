//! A menu: its values, its items page by page, and how it behaves.

mod checks;
mod forms;
pub(crate) mod items;
pub(crate) mod options;
mod read;
mod settings;

use items::{Item, Kind};
use lcd_ui_core::format::menu::DISMISSED;
use options::Setup;

use super::{Field, Integer, Names, Resolver, Scope, Type};
use crate::base::diagnostic::{Fault, Span};
use crate::syntax::{self, Name};

/// What the names of a menu's Rust types add to its own.
pub(crate) const SUFFIXES: [&str; 6] = ["", "Settings", "Inputs", "Event", "Item", "Screen"];

pub(crate) struct Menu {
    pub(crate) name: Name,
    /// Its inputs, and then its settings.
    pub(crate) fields: Vec<Field>,
    pub(crate) inputs: usize,
    pub(crate) items: Vec<Item>,
    pub(crate) setup: Setup,
    /// Each named item's variant and index.
    pub(crate) variants: Vec<(Name, u16)>,
    /// Each event's variant, the index that reports it, and what it carries.
    pub(crate) events: Vec<(Name, u16, Option<Type>)>,
    /// It had no error, so it can be laid out.
    pub(crate) is_sound: bool,
}

/// `day_temp` as `DayTemp`.
fn variant(name: &Name) -> Name {
    let capital = |word: &str| {
        let first = word.chars().take(1).flat_map(char::to_uppercase);
        first.chain(word.chars().skip(1)).collect::<String>()
    };
    Name { text: name.text.split('_').map(capital).collect(), span: name.span }
}

impl Resolver<'_, '_> {
    pub(super) fn menu(&mut self, written: &syntax::Menu) -> Option<Menu> {
        let (name, faults) = (written.name.clone(), self.report.faults);
        self.size.grow(0, name.span).ok()?;
        for suffix in SUFFIXES {
            let text = format!("{}{suffix}", name.text);
            self.report.check(self.types.claim_type(&Name { text, span: name.span }))?;
        }
        self.scope = Scope::of(&name.text);
        let mut names = Names::default();
        let mut fields = self.declare_fields(&written.inputs, &mut names);
        for input in
            fields.iter_mut().filter(|one| matches!(one.kind, Type::Str | Type::Canvas(..)))
        {
            let help = "show it on a screen, and add a `link` to that";
            self.report.add(input.mismatch(input.span, "a menu cannot keep", help));
            input.kind = Type::Broken;
        }
        let inputs = fields.len();
        self.declare_settings(&written.entries, &mut names, &mut fields);
        self.set_fields(&fields);
        let mut setup = self.options(written);
        let items = self.flatten(written, &mut setup);
        settings::check_keys(&fields, inputs, self.report);

        let is_sound = self.display.is_known && self.report.faults == faults;
        let (variants, events) = Default::default();
        let mut menu = Menu { name, fields, inputs, items, setup, variants, events, is_sound };
        self.name_events(&mut menu);
        Some(menu)
    }

    fn name_events(&mut self, menu: &mut Menu) {
        let mut names = Names::default();
        for (item, index) in menu.items.iter().zip(0..) {
            let Some(name) = item.name.as_ref().map(variant) else { continue };
            if self.report.check(names.claim_in_rust(&name, "item")).is_none() {
                continue;
            }
            menu.variants.push((name.clone(), index));
            let payload = match (&item.kind, &item.setting) {
                (_, Some(field)) => Some(field.kind.clone()),
                (Kind::List { .. }, _) => Some(Type::Integer(Integer::U16)),
                (Kind::Action(_), _) => None,
                _ => continue,
            };
            menu.events.push((name, index, payload));
        }
        for (screen, number) in &menu.setup.alarms {
            let name = Name { text: format!("{}Dismissed", screen.text), span: screen.span };
            if self.report.check(names.claim(&name, "alarm")).is_some() {
                menu.events.push((name, DISMISSED | u16::from(*number), None));
            }
        }
    }
}

fn too_many(span: Span, most: usize, what: &str) -> Fault {
    let message = format!("a menu can have at most {most} {what}");
    Fault::new(span, message, "split it into several menus")
}
