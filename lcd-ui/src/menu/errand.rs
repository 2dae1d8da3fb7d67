//! Opens an item from elsewhere and comes back, and tells of the pages that are entered and left.

use lcd_ui_core::format::menu::{ENTERED, LEFT, THE_MENU, feature, flag, kind};

use super::{Menu, Position, TOP, Tree};
use crate::Key;

/// An item that is open away from its row, and what showed before it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Errand {
    item: u16,
    cursor: Position,
    row: u8,
    rows_above: u16,
    shown: u8,
}

impl<T: Tree> Menu<T> {
    pub(super) fn press_home(&mut self, key: Key) -> u16 {
        let [select, back, up, down] = self.tree.options().shortcuts;
        let item = match key {
            Key::Select if select == TOP => THE_MENU,
            Key::Select => select,
            Key::Back => back,
            Key::Previous | Key::Increase | Key::Turn { steps: 1.., .. } => up,
            Key::Turn { steps: 0, .. } | Key::Digit(_) | Key::Minus => TOP,
            Key::Next | Key::Cycle | Key::Decrease | Key::Turn { .. } => down,
        };
        if item == THE_MENU {
            self.covers.shown = 0;
        }
        self.place_of(item).map_or(TOP, |(place, field)| self.select_from_afar(place, field, true))
    }

    /// Opens what the application has named. It does not run an action or change a toggle.
    pub(super) fn open_place(&mut self, place: u16, field: u8) {
        let is_rowless = self.is_flagged(place, flag::ROWLESS);
        let asks = self.is(place, kind::CONFIRM) || self.is(place, kind::GUARDED);
        if matches!(self.kind(place), kind::ACTION | kind::TOGGLE | kind::BACK)
            || asks && self.skips_question(place)
        {
            if !is_rowless {
                self.go_to(place);
            }
            return;
        }
        let returns = is_rowless || self.is(place, kind::PAGE) || self.is(place, kind::WIZARD);
        self.select_from_afar(place, field, returns);
        self.settle();
    }

    fn select_from_afar(&mut self, item: u16, field: u8, returns: bool) -> u16 {
        if self.and_parents(item).any(|item| self.is_closed(item)) {
            return TOP;
        }
        // The way back must not lead past a PIN.
        if self.lock_ms().is_some() {
            self.start_over();
        }
        self.abandon_edit();
        let Self { cursor, row, rows_above, .. } = *self;
        let here = Errand { item, cursor, row, rows_above, shown: self.covers.shown };
        let errand = Errand { item, ..self.take_errand().unwrap_or(here) };
        self.change_flow(|flow| flow.errand = returns.then_some(errand));
        self.put_cursor(item);
        if self.is_form(item) {
            self.begin_edit(field);
            return TOP;
        }
        self.select()
    }

    pub(super) fn take_errand(&mut self) -> Option<Errand> {
        self.flow.as_mut().first_mut()?.errand.take()
    }

    /// Brings back what showed before an errand that is over, and says whether the cursor has moved.
    pub(super) fn end_errand(&mut self) -> bool {
        if !self.has(feature::ERRANDS) {
            return false;
        }
        let is_linked = self.covers.shown != 0 && !self.is_home();
        match self.flow().errand {
            Some(errand) if is_linked || self.open_items().any(|item| item == errand.item) => false,
            Some(Errand { cursor, row, rows_above, shown, .. }) => {
                self.take_errand();
                (self.cursor, self.row, self.rows_above) = (cursor, row, rows_above);
                self.covers.shown = shown;
                true
            }
            // The cursor cannot rest on what has no row.
            None if !self.editing && self.is_flagged(self.cursor.item, flag::ROWLESS) => {
                self.put_cursor(self.target(TOP));
                self.covers.shown = self.tree.options().home;
                true
            }
            None => false,
        }
    }

    /// The next event that brings the application nearer to knowing which pages are open, and the
    /// innermost that it then knows of.
    pub(super) fn page_event(&self) -> Option<(u16, u16)> {
        if !self.has(feature::of_flag(flag::WATCHED)) {
            return None;
        }
        let is_watched = |&item: &u16| self.is_flagged(item, flag::WATCHED);
        // A PIN's page is not open while its prompt is.
        let is_prompt = |item| item == self.cursor.item && self.is(item, kind::LOCKED);
        let open = || self.open_items().filter(|&item| !self.is_home() && !is_prompt(item));
        let told = self.flow().told;
        if told != TOP && open().all(|item| item != told) {
            return Some((
                LEFT | told,
                self.and_parents(self.parent(told)).find(is_watched).unwrap_or(TOP),
            ));
        }
        let entered = open().take_while(|&item| item != told).filter(is_watched).last()?;
        Some((ENTERED | entered, entered))
    }

    pub(super) fn tell_page_event(&mut self) -> u16 {
        let Some((event, told)) = self.page_event() else { return TOP };
        self.change_flow(|flow| flow.told = told);
        event
    }
}
