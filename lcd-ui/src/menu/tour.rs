//! What the simulator's tour of a menu needs. Firmware has none of it.

use lcd_ui_core::format::menu::{Options, kind};

use super::items::TOP;
use super::{Menu, Tree};

#[doc(hidden)]
impl<T: Tree> Menu<T> {
    pub fn item_count(&self) -> u16 {
        self.items.tree.options().items
    }

    /// How many views are open.
    pub fn depth(&self) -> usize {
        self.scene.views.iter().count()
    }

    /// The menu with its cursor on an item, hidden or not, and whether that has an editor or a list
    /// that is yet to be opened.
    pub fn visit(&self, item: u16) -> Option<(Self, bool)>
    where
        T: Clone,
    {
        let mut menu = Self::blank(self.items.tree.clone());
        menu.items.values.clone_from(&self.items.values);
        menu.items.is_toured = true;
        menu.show_start(0);
        if let (TOP, Options { home_page: page @ 1.., .. }) = (item, self.items.tree.options())
            && !self.items.is(page, kind::PAGES)
        {
            menu.scene.views.top_mut().item = page;
            return Some((menu, false));
        }
        let (items, row) = (&self.items, self.items.row_of(item));
        // Select may leave some `pages`, so each editor in them is opened by itself.
        let is_leaf = items.is_placed(item) && items.is(items.parent(row), kind::PAGES);
        let is_first_field = row != item && item == items.target(row) && !is_leaf;
        if !items.is_placed(item) || items.is(item, kind::ENTRY) || is_first_field {
            return None;
        }
        let is_opened = row != item || items.is_rowless(item);
        if is_opened {
            menu.open_now(item, true)
        } else {
            menu.go_to(item)
        }
        menu.resume(true);
        menu.settle();
        menu.stop_waiting();
        let is_there = items.row_of(menu.scene.views.top().item) == row;
        let opens = [kind::LIST, kind::BROWSER, kind::LOCKED, kind::CONFIRM, kind::GUARDED];
        let opens =
            opens.contains(&items.kind(item)) || items.has_editor(item) || items.is_form(item);
        let opens = opens && !is_leaf && !menu.scene.views.top().is_home();
        let is_editing = menu.is_editing();
        (is_there && (is_editing || !is_opened)).then_some((menu, opens && !is_editing))
    }
}
