//! Moves the cursor through rows and pages.

use lcd_ui_core::format::menu::{feature, flag, kind};
use lcd_ui_core::panel::Panel;

use super::items::Condition::Hidden;
use super::{Menu, Position, TOP, Tree};

impl<T: Tree> Menu<T> {
    /// The last of the rows that show items.
    pub(super) fn last_row(&self) -> u8 {
        self.tree.panel().geometry().rows().saturating_sub(1 + u8::from(self.has(feature::TITLES)))
    }

    /// How many rows an `ENTRY` item stands for. A tour shows one even of an empty list.
    #[inline(never)]
    fn entries(&self, item: u16) -> u16 {
        let offset = self.target(item);
        let high = if self.size(item) > 1 { self.byte_at(offset.wrapping_add(1)) } else { 0 };
        u16::from_le_bytes([self.byte_at(offset), high]).max(self.reveals.into())
    }

    /// Where the cursor is. In a menu with no list, the compiler can then drop each entry.
    pub(super) fn position(&self) -> Position {
        let entry = if self.has(feature::of(kind::ENTRY)) { self.cursor.entry } else { 0 };
        Position { entry, ..self.cursor }
    }

    /// The next row that shows, whose item is `TOP` if there is none.
    #[inline(never)]
    pub(super) fn step(&self, at: Position, down: bool) -> Position {
        let (Position { mut item, mut entry }, page) = (at, self.parent(at.item));
        let direction = if down { 1 } else { u16::MAX };
        if self.is(item, kind::ENTRY) && entry.wrapping_add(direction) < self.entries(item) {
            return Position { item, entry: entry.wrapping_add(direction) };
        }
        loop {
            item = item.wrapping_add(direction);
            if self.parent(item) != page {
                return Position { item: TOP, entry };
            }
            if self.is(item, kind::ENTRY) {
                let Some(last) = self.entries(item).checked_sub(1) else { continue };
                entry = if down { 0 } else { last };
            }
            if !self.meets(item, Hidden) {
                return Position { item, entry };
            }
        }
    }

    /// How many rows there are below the cursor or above it, up to `most`.
    #[inline(never)]
    fn rows_beyond(&self, down: bool, most: u8) -> u8 {
        let (mut at, mut rows) = (self.position(), 0);
        loop {
            at = self.step(at, down);
            if rows == most || at.item == TOP {
                return rows;
            }
            rows += 1;
        }
    }

    fn is_selectable(&self, at: Position) -> bool {
        let is_past_end = self.is(at.item, kind::ENTRY) && at.entry >= self.entries(at.item);
        !is_past_end && !self.is(at.item, kind::HEADING) && !self.meets(at.item, Hidden)
    }

    /// Moves the cursor to the next row that it can rest on, if there is one.
    #[inline(never)]
    pub(super) fn seek(&mut self, down: bool) -> bool {
        let (mut at, mut row) = (self.position(), self.row);
        loop {
            at = self.step(at, down);
            if at.item == TOP {
                return false;
            }
            row = if down { (row + 1).min(self.last_row()) } else { row.saturating_sub(1) };
            if !self.is(at.item, kind::HEADING) {
                break;
            }
        }
        // Coming up to an item brings its heading into view.
        if row == 0
            && self.has(feature::of(kind::HEADING))
            && self.is(self.step(at, false).item, kind::HEADING)
        {
            row = self.last_row().min(1);
        }
        (self.cursor, self.row) = (at, row);
        true
    }

    pub(super) fn move_cursor(&mut self, down: bool) {
        if !self.seek(down) && self.has(feature::WRAP) {
            self.go_round(down);
        }
    }

    /// Moves the cursor from one end of the page to the other.
    pub(super) fn go_round(&mut self, down: bool) {
        loop {
            if self.is(self.cursor.item, kind::ENTRY) {
                self.cursor.entry =
                    if down { 0 } else { self.entries(self.cursor.item).saturating_sub(1) };
            }
            if !self.seek(!down) {
                break;
            }
        }
        self.row = self.last_row();
    }

    pub(super) fn select(&mut self) -> u16 {
        let item = self.cursor.item;
        if self.is_closed(item) {
            return TOP;
        }
        let is = |kind| self.has(feature::of(kind));
        match self.kind(item) {
            kind::SUBMENU => self.enter(item),
            kind::LIST if is(kind::LIST) => self.enter(item),
            kind::WIZARD if is(kind::WIZARD) => self.enter(item),
            kind::BROWSER if is(kind::BROWSER) => self.enter_browser(item),
            kind::BACK => return self.back(),
            kind::ACTION => return item,
            kind::TOGGLE if is(kind::TOGGLE) => return self.toggle(item),
            kind::CONFIRM | kind::GUARDED if self.skips_question(item) => {
                return self.confirm(item);
            }
            kind::LINK if is(kind::LINK) => self.covers.shown = self.target(item) as u8,
            kind::ENTRY if is(kind::ENTRY) => {
                let list = self.parent(item);
                if !self.is(list, kind::BROWSER) {
                    self.leave();
                }
                return list;
            }
            kind::VALUE if is(kind::VALUE) => {}
            _ => self.begin_edit(0),
        }
        TOP
    }

    pub(super) fn toggle(&mut self, item: u16) -> u16 {
        let offset = usize::from(self.target(item));
        if let Some(byte) = self.values.as_mut().get_mut(offset) {
            *byte ^= 1;
            self.has_change |= offset >= self.tree.options().inputs.into();
        }
        item
    }

    pub(super) fn back(&mut self) -> u16 {
        self.go_up().unwrap_or_else(|| {
            self.leave();
            TOP
        })
    }

    /// Opens a page. If it has nothing to select, settling leaves it again.
    pub(super) fn enter(&mut self, page: u16) {
        self.rows_above = self.rows_above << 2 | u16::from(self.row);
        self.cursor = Position { item: self.target(page), entry: 0 };
        self.row = self.last_row();
    }

    /// Goes back to the row that this page was opened from, or from the top page to any home.
    #[inline(never)]
    pub(super) fn leave(&mut self) {
        match self.parent(self.cursor.item) {
            TOP => self.covers.shown = self.tree.options().home,
            page => {
                (self.cursor.item, self.row) =
                    (page, (self.rows_above as u8 & 3).min(self.last_row()));
                self.rows_above >>= 2;
            }
        }
    }

    pub(super) fn go_to(&mut self, item: u16) {
        self.abandon_edit();
        self.take_errand();
        self.put_cursor(item);
        self.settle();
    }

    pub(super) fn put_cursor(&mut self, item: u16) {
        self.covers.shown = 0;
        (self.cursor, self.row, self.rows_above) =
            (Position { item, entry: 0 }, self.last_row(), u16::MAX);
    }

    /// Follows the values: moves the cursor off whatever has been hidden, and scrolls so that no
    /// row is wasted.
    #[inline(never)]
    pub(super) fn settle(&mut self) {
        self.follow_alarms();
        self.follow_depth();
        // A wizard or an errand that ends puts the cursor on another page.
        loop {
            self.find_footing();
            if !self.go_on() {
                break;
            }
        }
        self.follow_limits();
        let below = self.rows_beyond(true, self.last_row());
        self.row = self.rows_beyond(false, self.row.max(self.last_row() - below));
    }

    fn find_footing(&mut self) {
        if self.has(feature::CONDITIONS | feature::of_flag(flag::LIMITED)) {
            self.leave_closed();
        }
        if self.is(self.cursor.item, kind::ENTRY) {
            self.cursor.entry =
                self.cursor.entry.min(self.entries(self.cursor.item).saturating_sub(1));
        }
        let row = self.row;
        while !self.is_selectable(self.cursor) {
            if self.seek(true) || self.seek(false) || self.parent(self.cursor.item) == TOP {
                self.row = row;
                break;
            }
            self.leave();
        }
    }

    /// Leaves an editor or a page that has been hidden or disabled since it was opened.
    fn leave_closed(&mut self) {
        let innermost = if self.editing { self.edited() } else { self.cursor.item };
        if let Some(closed) =
            self.and_parents(innermost).filter(|&item| self.is_closed(item)).last()
        {
            self.cancel_edit();
            while closed != innermost && self.cursor.item != closed {
                self.leave();
            }
        }
    }
}
