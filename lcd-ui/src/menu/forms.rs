//! Editors that open in turn: the fields of a row or a page, and the steps of a wizard.

use lcd_ui_core::format::menu::{feature, kind};

use super::edit::Ending;
use super::errand::Errand;
use super::{Menu, Tree};

/// The state of all that goes beyond a cursor on a page.
#[derive(Clone, Copy, Debug, Default)]
pub struct Flow {
    /// The field of a row or a page that is being edited. Past the last, none is.
    field: u8,
    /// The innermost page that the application has been told is open.
    pub(super) told: u16,
    pub(super) errand: Option<Errand>,
    /// A bit for each alarm that is up, and for each whose condition held when it was last tested.
    pub(super) raised: u16,
    pub(super) held: u16,
}

impl<T: Tree> Menu<T> {
    pub(super) fn flow(&self) -> Flow {
        self.flow.as_ref().first().copied().unwrap_or_default()
    }

    pub(super) fn change_flow(&mut self, change: impl FnMut(&mut Flow)) {
        self.flow.as_mut().iter_mut().for_each(change);
    }

    pub(super) fn is_form(&self, item: u16) -> bool {
        self.is(item, kind::FIELDS) || self.is(item, kind::PAGE)
    }

    /// The field that is being edited, which is 0 in an ordinary row.
    pub(super) fn edited_field(&self) -> u8 {
        if self.is_form(self.cursor.item) { self.flow().field } else { 0 }
    }

    /// The item whose editor is open: the one under the cursor, or a field of it.
    pub(super) fn edited(&self) -> u16 {
        let (item, field) = (self.cursor.item, self.edited_field());
        if self.is_form(item) && field < self.size(item) {
            self.target(item).wrapping_add(field.into())
        } else {
            item
        }
    }

    /// The item that the cursor must be on for another to be edited, and which field of it that is.
    pub(super) fn place_of(&self, item: u16) -> Option<(u16, u8)> {
        let parent = self.is_on_page(item).then(|| self.parent(item))?;
        let field = || item.wrapping_sub(self.target(parent)) as u8;
        Some(if self.is_form(parent) { (parent, field()) } else { (item, 0) })
    }

    /// Moves to the first field from this one on that can be edited, if there is one.
    pub(super) fn seek_field(&mut self, from: u8) -> bool {
        let item = self.cursor.item;
        if !self.is_form(item) {
            return false;
        }
        let is_open = |&field: &u8| !self.is_closed(self.target(item).wrapping_add(field.into()));
        let found = (from..self.size(item)).find(is_open);
        self.change_flow(|flow| flow.field = found.unwrap_or(u8::MAX));
        found.is_some()
    }

    /// Whether it is a page that ends by a condition, and not by a key.
    fn waits(&self, item: u16) -> bool {
        self.is(item, kind::PAGE) && self.parameters(item).get(0) > 0
    }

    fn is_in_wizard(&self) -> bool {
        self.has(feature::of(kind::WIZARD)) && self.is(self.parent(self.cursor.item), kind::WIZARD)
    }

    /// Goes on to the next field, or else closes the editor.
    pub(super) fn end_edit(&mut self, ending: Ending) {
        if ending == Ending::Accepted && self.is_form(self.cursor.item) {
            let next = self.edited_field().saturating_add(1);
            if self.seek_field(next) || self.waits(self.cursor.item) {
                return self.begin_edit(next);
            }
        }
        self.editing = false;
        if self.is_in_wizard() {
            self.end_step(ending);
        }
    }

    /// Going back passes over the steps that would only go on again.
    fn end_step(&mut self, ending: Ending) {
        let is_onward = ending == Ending::Accepted;
        while ending != Ending::Declined && self.seek(is_onward) {
            if is_onward || !self.waits(self.cursor.item) && self.can_open_step() {
                return;
            }
        }
        self.leave();
    }

    fn can_open_step(&mut self) -> bool {
        let item = self.cursor.item;
        !self.is_closed(item) && (self.seek_field(0) || !self.is(item, kind::FIELDS))
    }

    /// Does whatever happens without a key, and says whether the cursor has moved for it: a page's
    /// wait ends, a wizard opens its step, or an errand is over.
    pub(super) fn go_on(&mut self) -> bool {
        let item = self.cursor.item;
        if self.is_in_wizard() && !self.editing {
            if !self.can_open_step() {
                self.end_step(Ending::Accepted);
                return true;
            }
            self.begin_edit(0);
        }
        if self.editing
            && self.is(item, kind::PAGE)
            && !self.reveals
            && self.test(&mut self.parameters(item))
        {
            self.abandon_edit();
            if self.is_in_wizard() {
                self.end_step(Ending::Accepted);
            }
            return true;
        }
        self.end_errand()
    }
}
