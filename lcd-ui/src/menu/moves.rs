//! Moves that no cursor makes: going home, `jump`, `open` and shortcuts.

use lcd_ui_core::format::menu::{DETOURS, feature, kind};

use super::items::TOP;
use super::tree::Array;
use super::views::form::Progress;
use super::views::{Ending, Kind, View, rows};
use super::{Menu, Tree};

impl<T: Tree> Menu<T> {
    /// Cancels any edit, and shows the home screen, or else the first item. An alarm stays.
    pub fn go_home(&mut self, now_ms: u32) {
        self.wake(now_ms);
        self.take_guess_back();
        self.start_over();
        self.await_inputs();
    }

    /// Shows an item, past any PIN, and cancels any edit. For one that is hidden, it shows the
    /// nearest that is not. One that has no row is opened.
    pub fn jump(&mut self, item: T::Item, now_ms: u32) {
        let Some(item) = self.begin_move(item, now_ms) else { return };
        let row = self.items.row_of(item);
        self.touch();
        if self.items.is_rowless(row) {
            self.request(item)
        } else {
            self.go_to(row)
        }
        self.await_inputs();
    }

    /// Opens an item's editor, question or page, past any PIN above it, unless it is hidden or
    /// disabled. When a `page`, a `wizard` or an item with no row ends, what showed before comes back.
    pub fn open(&mut self, item: T::Item, now_ms: u32) {
        let Some(item) = self.begin_move(item, now_ms) else { return };
        self.request(item);
        self.await_inputs();
    }

    fn begin_move(&mut self, item: T::Item, now_ms: u32) -> Option<u16> {
        self.wake(now_ms);
        let item = Some(self.items.tree.index(item)).filter(|&item| self.items.is_placed(item))?;
        self.take_guess_back();
        self.open_requested(false);
        Some(item)
    }

    /// The application may have changed its machine too, so the move is judged by its next inputs.
    fn await_inputs(&mut self) {
        self.has_slipped = false;
        if let Some(judging) = self.judging.get_mut() {
            judging.is_answered = false;
        }
        self.settle();
    }

    fn request(&mut self, item: u16) {
        if self.can_open(self.items.row_of(item)) {
            self.end_prompt();
        }
        match self.scene.request.get_mut() {
            Some(request) if self.items.has(feature::JUDGED) => {
                *request = Some((item, Self::open_now))
            }
            _ => self.open_now(item, true),
        }
    }

    /// `open` does not run an action or change a toggle.
    fn can_open(&self, item: u16) -> bool {
        !self.only_runs(item) && !self.items.is_barred(item)
    }

    pub(super) fn only_runs(&self, item: u16) -> bool {
        let is = |kind| self.items.is(item, kind);
        let runs = is(kind::ACTION) || is(kind::CONFIRM) || is(kind::BACK);
        (runs || self.items.is_toggle(item)) && !self.items.asks(item)
    }

    /// Unless `is_judged`, the inputs are still to come. A detour then opens, and they may close it.
    pub(super) fn open_now(&mut self, item: u16, is_judged: bool) {
        let (items, row) = (&self.items, self.items.row_of(item));
        let is_detour =
            items.is_rowless(row) || items.is(row, kind::PAGE) || items.is(row, kind::WIZARD);
        if self.can_open(row) || is_detour && !is_judged && !self.only_runs(row) {
            self.touch();
            // The way back must not lead past a PIN.
            if is_detour && self.is_behind_pin() {
                self.start_over();
            }
            if is_detour {
                self.make_way(row)
            } else {
                self.go_to(row)
            }
            self.select_field(item, is_detour);
        } else if self.only_runs(row) && !is_detour {
            self.go_to(row);
        }
    }

    /// Asks for each PIN that guards an item within the submenu that is `passed`, and then selects it.
    pub(super) fn follow_shortcut(&mut self, item: u16, passed: u16) {
        let row = self.items.row_of(item);
        match self.pin_before(row, passed) {
            _ if self.items.is_barred(row) => {}
            Some(submenu) => self.ask_pin(submenu, item, true),
            None => self.select_field(item, true),
        }
    }

    /// The outermost submenu with a PIN that is between `passed` and an item.
    pub(super) fn pin_before(&self, item: u16, passed: u16) -> Option<u16> {
        let guards = self.items.and_guards(item).take_while(|&guard| guard != passed).skip(1);
        guards.filter(|&guard| self.items.is(guard, kind::LOCKED)).last()
    }

    /// Selects an item. For a field, it opens its row or page at that field.
    fn select_field(&mut self, item: u16, is_detour: bool) {
        let row = self.items.row_of(item);
        self.select(row, is_detour);
        if row != item {
            let field = item.wrapping_sub(self.items.target(row)) as u8;
            self.scene.views.top_mut().kind = Kind::Form(Progress::At(field));
        }
    }

    fn end_prompt(&mut self) {
        if self.scene.views.top().is_prompt() {
            self.end(Ending::Interrupted);
        }
    }

    /// Ends what cannot wait under a detour to an item.
    pub(super) fn make_way(&mut self, item: u16) {
        self.end_prompt();
        loop {
            let (views, items) = (&self.scene.views, &self.items);
            // A row ends, unless it is between two fields of a wizard, which must go on afterwards.
            let is_row =
                match *views.top() {
                    View {
                        kind: Kind::Form(Progress::Past(_)), item, is_detour: false, ..
                    } if items.is(items.parent(item), kind::WIZARD) => false,
                    View { kind: Kind::Form(_), item, .. } => items.is(item, kind::FIELDS),
                    _ => false,
                };
            let is_open = views.iter().any(|view| view.has_open(item, items));
            if !is_row && !is_open && usize::from(views.detours()) < DETOURS {
                return self.covers.note_detours(views.detours());
            }
            self.end(Ending::Interrupted);
        }
    }

    /// Ends every view, and shows the home screen or else the first item.
    pub(super) fn start_over(&mut self) {
        while self.scene.views.depth > 0 {
            self.end(Ending::Interrupted);
        }
        self.scene.request = Array::filled(None);
        self.covers.screen = 0;
        self.show_start(rows::last_row(&self.items));
    }

    /// With only the bottom view open, goes to the first item and shows any home. Settling then
    /// moves the cursor up from `row` if there is less above it.
    pub(super) fn show_start(&mut self, row: u8) {
        let top = self.scene.views.top_mut();
        (top.item, top.row) = (self.items.tree.options().first, row);
        self.end(Ending::Interrupted);
    }

    /// Opens the pages that lead to an item, and puts the cursor on it.
    pub(super) fn go_to(&mut self, item: u16) {
        self.start_over();
        let mut page = TOP;
        loop {
            let items = &self.items;
            let Some(next) = items.and_parents(item).find(|&own| items.parent(own) == page) else {
                return;
            };
            // A page with no row is over the home screen.
            let is_detour = items.has(feature::DETOURS) && items.is_rowless(next);
            if !is_detour {
                if self.scene.views.top().kind == Kind::Home {
                    self.end(Ending::Interrupted);
                }
                self.scene.views.top_mut().item = next;
            }
            if next == item {
                return;
            }
            self.enter(next, is_detour);
            page = next;
        }
    }
}
