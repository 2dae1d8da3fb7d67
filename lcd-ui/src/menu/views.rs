//! The stack of what is open. Each kind of view has a file here, and editors have `editor.rs`.
//!
//! A view has up to two functions. `press` takes a key, and `judge` follows the values. Each changes
//! only the view's own state, and gives a [`Reply`] for the engine to act on.

pub(super) mod browser;
pub(super) mod form;
pub(super) mod home;
pub(super) mod leaves;
pub(super) mod pin;
pub(super) mod question;
pub(super) mod rows;
pub(super) mod wizard;

use lcd_ui_core::format::menu::{feature, kind};

use super::Tree;
use super::items::Items;
use super::tree::Array;

/// Something that is open.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    pub(super) kind: Kind,
    /// The item under the cursor. In an editor, it is the one that is edited.
    pub(super) item: u16,
    /// The cursor's row, among the rows of the display that show items.
    pub(super) row: u8,
    /// It was opened away from its row, so the view under it has nothing to do with it.
    pub(super) is_detour: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(u8)]
pub(super) enum Kind {
    /// The rows of the menu or a submenu. In a list, the cursor is on one of an item's entries.
    Rows {
        entry: u16,
    },
    Home,
    /// The screen of a `link`.
    Link,
    /// There is at most one editor or PIN prompt, so the stack has no room for their state.
    Editor,
    /// The prompt of a submenu's PIN, on the way to `goal`.
    Pin {
        goal: u16,
    },
    Question(question::Question),
    /// A row or a page with fields. The editor of the one that is open is on top of it.
    Form(form::Progress),
    /// The view of its step is on top of it.
    Wizard(wizard::Way),
    /// Its item is the one of some `pages` that shows. As the home, it is on top of `Home`.
    Leaves {
        is_home: bool,
    },
}

/// What a view asks of the engine.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reply {
    Nothing,
    /// Open this item, or run it if it is an action or a toggle.
    Select(u16),
    /// The same away from its row, after any PIN.
    Shortcut(u16),
    /// The entry under the cursor is picked.
    Pick,
    /// Report the event of this number.
    Report(u16),
    /// A key has turned the value in the editor.
    Stepped,
    /// A key has typed a part of it.
    Typed,
    /// A limit has moved it.
    Restrained,
    End(Ending),
}

/// Why a view ends.
#[derive(Clone, Copy, PartialEq)]
// As wide as an item, so that a reply fits in registers.
#[repr(u16)]
pub(super) enum Ending {
    Accepted,
    /// By Back.
    Cancelled,
    /// Its question was answered with no.
    Declined,
    /// By the idle time, by a call, or because the wait of its page is over.
    Interrupted,
    /// Its item has been hidden or disabled.
    Closed,
}

impl View {
    /// Whether its cursor is in a page of several items.
    pub(super) fn is_list(&self) -> bool {
        matches!(self.kind, Kind::Rows { .. } | Kind::Home | Kind::Wizard(_))
    }

    /// Whether it waits for one value or one answer. No view is ever on top of such a one.
    pub(super) fn is_prompt(&self) -> bool {
        matches!(self.kind, Kind::Editor | Kind::Pin { .. } | Kind::Question(_))
    }

    /// Whether it is an editor, a question, a PIN prompt or a page.
    pub(super) fn is_editing(&self) -> bool {
        self.is_prompt() || matches!(self.kind, Kind::Form(_))
    }

    pub(super) fn is_home(&self) -> bool {
        matches!(self.kind, Kind::Home | Kind::Leaves { is_home: true })
    }

    pub(super) fn has_leaves<T: Tree>(&self, items: &Items<T>) -> bool {
        items.has(feature::of(kind::PAGES)) && matches!(self.kind, Kind::Leaves { .. })
    }

    /// Whether an item would be open twice if it were opened over this view.
    pub(super) fn has_open<T: Tree>(&self, item: u16, items: &Items<T>) -> bool {
        item == if self.has_leaves(items) { items.parent(self.item) } else { self.opened(items) }
    }

    /// The item that it has open.
    pub(super) fn opened<T: Tree>(&self, items: &Items<T>) -> u16 {
        if self.is_list() { items.parent(self.item) } else { self.item }
    }
}

/// The views that are open. The bottom one has the rows of the menu itself, and never ends.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(super) struct Stack<V> {
    /// How many are under the top one.
    pub(super) depth: u8,
    /// From the top. The compiler has made room for the deepest that the menu can go.
    views: V,
}

/// An AVR's takes 34 bytes, and a Cortex-M0's 768.
const HAS_SMALL_MEMMOVE: bool = cfg!(target_arch = "avr");

/// Moves each view to the place of the next. The first also stays where it is.
fn shift<'a>(mut views: impl Iterator<Item = &'a mut View>) {
    if let Some(&mut first) = views.next() {
        views.fold(first, |moved, view| core::mem::replace(view, moved));
    }
}

impl<V: Array<View>> Stack<V> {
    /// It is all zeros, which takes the least code to make.
    pub(super) fn new() -> Self {
        let rows = View { kind: Kind::Rows { entry: 0 }, item: 0, row: 0, is_detour: false };
        Self { depth: 0, views: V::filled(rows) }
    }

    pub(super) fn top(&self) -> &View {
        &self.views.as_ref()[0]
    }

    pub(super) fn top_mut(&mut self) -> &mut View {
        &mut self.views.as_mut()[0]
    }

    /// The new top view starts as a copy of the one under it.
    pub(super) fn push(&mut self) {
        let views = self.views.as_mut();
        self.depth += 1;
        match HAS_SMALL_MEMMOVE {
            true => views.copy_within(..views.len() - 1, 1),
            false => shift(views.iter_mut()),
        }
    }

    pub(super) fn pop(&mut self) {
        self.depth -= 1;
        match HAS_SMALL_MEMMOVE {
            true => self.views.as_mut().copy_within(1.., 0),
            false => shift(self.views.as_mut().iter_mut().rev()),
        }
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &View> {
        self.views.as_ref().iter().take(usize::from(self.depth) + 1)
    }

    pub(super) fn detours(&self) -> u8 {
        self.iter().filter(|view| view.is_detour).count() as u8
    }
}
