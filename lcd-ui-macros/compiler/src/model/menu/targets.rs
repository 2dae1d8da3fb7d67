//! The items that a menu's `home` and its keys lead to. They are found once all items are listed.

use lcd_ui_core::format::menu::THE_MENU;

use super::items::{Item, Kind, and_guards, and_parents, distance};
use crate::base::diagnostic::{Fault, Outcome, Span, fail};
use crate::model::Resolver;
use crate::syntax::Value;

/// An item by its name and its turns, or with none the menu itself.
#[derive(Clone)]
pub(super) struct Target {
    item: Option<(String, Vec<usize>)>,
    pub(super) span: Span,
    /// The word that declares it.
    pub(super) word: String,
}

impl Target {
    pub(super) fn new(value: &Value, resolver: &mut Resolver) -> Outcome<Self> {
        let value = resolver.bind(value);
        if value.word() == Some("menu") {
            return Ok(Self { item: None, span: value.span, word: "menu".into() });
        }
        let placed = resolver.declaration(&value)?;
        let identity = placed.identity.get().ok_or(Fault::REPORTED)?;
        let item = Some((identity.name.text.clone(), identity.indices.clone()));
        Ok(Self { item, span: value.span, word: placed.word().into() })
    }

    /// The best of its places, as seen from the item `from`: one that no further PIN guards, and
    /// then one that is in `from`, or else where it is declared.
    pub(super) fn find(&self, items: &[Item], from: usize) -> Outcome<u16> {
        let Some((name, indices)) = &self.item else { return Ok(THE_MENU) };
        let is_it = |&index: &usize| {
            let identity = items[index].identity.as_ref().filter(|_| items[index].parent.is_some());
            identity.is_some_and(|own| own.name.text == *name && own.indices == *indices)
        };
        let best = (0..items.len()).filter(is_it).min_by_key(|&index| {
            let is_away = from == 0 || items[index].parent != Some(from);
            let is_locked = is_past_pin(items, index, from);
            (is_locked && has_locked_row(items, index), is_away, is_locked, distance(items, index))
        });
        best.map(|index| index as u16).ok_or_else(|| {
            let help = format!("give it a label, or put `edit({name})` in a `page`");
            Fault::new(self.span, format!("`{name}` shows nowhere"), help)
        })
    }

    /// The same for the home and for a `shortcut`, which ask only for the PIN of an item with no row.
    pub(super) fn find_unlocked(&self, items: &[Item], from: usize) -> Outcome<u16> {
        match self.find(items, from)? {
            index if has_locked_row(items, index.into()) => {
                fail(self.span, "this would lead past a PIN", "name the submenu that has the PIN")
            }
            index => Ok(index),
        }
    }
}

fn is_lock(item: &Item) -> bool {
    matches!(item.kind, Kind::Submenu(Some(_)))
}

fn has_locked_row(items: &[Item], index: usize) -> bool {
    and_parents(items, index).skip(1).any(is_lock)
}

/// Whether an item has a PIN that a user who is in `from` has not entered.
pub(super) fn is_past_pin(items: &[Item], index: usize, from: usize) -> bool {
    let is_entered = |guard| and_guards(items, from).any(|own| own == guard);
    and_guards(items, index).skip(1).any(|guard| is_lock(&items[guard]) && !is_entered(guard))
}
