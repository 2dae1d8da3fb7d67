//! Draws a page: each row by its item's plan, with the cursor's marker and the scroll marks.

use lcd_ui_core::format::menu::{
    Gathered, STRINGS, feature, fixture, flag, has_dialogs, kind, mark, state,
};
use lcd_ui_core::format::operands::Operand;
use lcd_ui_core::format::{self, op};

use super::items::TOP;
use super::views::form::Progress;
use super::views::{Kind, rows};
use super::{Menu, Tree};
use crate::Screen;
use crate::frame::Frame;
use crate::keys::shift;
use crate::render::{Letters, Run, in_language};

/// Hands the text of an entry to a function, given its list's item and its index.
pub type Entries<'a> = &'a dyn Fn(u16, u16, &mut dyn FnMut(&str));

impl<T: Tree> Screen for Menu<T> {
    type Panel = T::Panel;
    const __DECLARED_FOR: Option<crate::Module> = T::__DECLARED_FOR;

    fn render(&self, frame: &mut Frame<T::Panel>) {
        self.items.tree.render(self, frame, None);
    }
}

struct WithEntries<'a, T: Tree, F>(&'a Menu<T>, F);

impl<T: Tree, F: Fn(T::Item, u16) -> S, S: AsRef<str>> Screen for WithEntries<'_, T, F> {
    type Panel = T::Panel;
    const __DECLARED_FOR: Option<crate::Module> = T::__DECLARED_FOR;

    fn render(&self, frame: &mut Frame<T::Panel>) {
        let Self(menu, text) = self;
        let entries = |list, index, draw: &mut dyn FnMut(&str)| {
            if let Some(list) = menu.items.tree.item(list) {
                draw(text(list, index).as_ref());
            }
        };
        menu.items.tree.render(menu, frame, Some(&entries));
    }
}

impl<T: Tree> Menu<T> {
    /// The menu as a screen that reads its lists. `text` is given a list and an index, and is asked
    /// only for the entries that show.
    pub fn with_entries<S: AsRef<str>>(
        &self,
        text: impl Fn(T::Item, u16) -> S,
    ) -> impl Screen<Panel = T::Panel> {
        WithEntries(self, text)
    }
}

/// Draws a menu from its tables. `gathered` has room for the most that one plan gathers.
#[inline(never)]
pub fn show_menu<T: Tree, const F: u64>(
    menu: &Menu<T>,
    frame: &mut Frame<T::Panel>,
    entries: Option<Entries>,
    gathered: &mut [u8],
) {
    frame.redraw(menu.items.tree.items());
    if (format::feature::of(op::CURSOR) | format::feature::of(op::POINT)).is_in(F)
        || !menu.has_marks_cell()
    {
        frame.own_cursor(None);
    }
    let mut letters = None;
    let letters = menu.has(feature::LETTERS).then_some(&mut letters);
    let mut painter = Painter::<T, F> { menu, frame, gathered, letters };
    painter.all(entries);
    // With `letters` it draws twice. The first time only finds which letters have a slot already.
    if menu.has(feature::LETTERS) {
        painter.frame.missing = 0;
        painter.all(entries);
    }
}

struct Painter<'a, T: Tree, const F: u64> {
    menu: &'a Menu<T>,
    frame: &'a mut Frame<T::Panel>,
    gathered: &'a mut [u8],
    letters: Option<&'a mut Option<Letters>>,
}

impl<T: Tree, const F: u64> Painter<'_, T, F> {
    /// `entries` is kept out of the painter, so that the compiler can see which function it is. An
    /// AVR would otherwise keep its vtables in RAM.
    #[inline(always)]
    fn all(&mut self, entries: Option<Entries>) {
        let (items, top) = (&self.menu.items, self.menu.scene.views.top());
        let (item, home_page) = (items.row_of(top.item), items.tree.options().home_page);
        let face = |page| items.target(page).wrapping_sub(1);
        if home_page != TOP && top.kind == Kind::Home {
            return self.item(face(home_page), 0, 0, "");
        }
        if items.is(item, kind::PAGE) && top.has_leaves(items) {
            return self.item(face(item), 0, 0, "");
        }
        if items.is(item, kind::PAGE) && top.is_editing() {
            return self.item(face(item), 0, state::EDITING, "");
        }
        if items.has(feature::LETTERS) {
            self.fixture(fixture::LENDER, 0);
        }
        let asks = items.has(feature::QUESTIONS) && matches!(top.kind, Kind::Question(_));
        if asks && has_dialogs(self.frame.geometry()) {
            return self.item(item, 0, self.menu.cursor_state(), "");
        }
        if items.has(feature::TITLES) {
            self.fixture(fixture::TITLE, 0);
        }
        self.rows(entries);
    }

    #[inline(always)]
    fn rows(&mut self, entries: Option<Entries>) {
        let (menu, geometry) = (self.menu, self.frame.geometry());
        let (items, top) = (&menu.items, menu.scene.views.top());
        let (marks, last_row) = (items.tree.options().marks, rows::last_row(items));
        let (mut at, mut rows_above) = (rows::place(top, items), top.row);
        let mut is_more_above = loop {
            let above = rows::next(at, false, items);
            if rows_above == 0 || above.item == TOP {
                break above.item != TOP;
            }
            (at, rows_above) = (above, rows_above - 1);
        };
        for row in 0..last_row + 1 {
            let origin = geometry.row_start(u8::from(items.has(feature::TITLES)) + row);
            let (rows::Place { item, entry }, end) =
                (at, origin.wrapping_add(geometry.columns() - 1));
            at = rows::next(at, true, items);
            let is_more_below = at.item != TOP;
            match (core::mem::take(&mut is_more_above), is_more_below && row == last_row) {
                (true, true) if last_row == 0 => self.frame.put(end, marks[mark::BOTH_WAYS]),
                (true, _) if items.has(feature::ARROWS) => self.fixture(fixture::UP, origin),
                (_, true) if items.has(feature::ARROWS) => self.fixture(fixture::DOWN, origin),
                (true, _) => self.frame.put(end, marks[mark::UP]),
                (_, true) => self.frame.put(end, marks[mark::DOWN]),
                _ => {}
            }
            let is_selected = row == top.row;
            match (is_selected, items.is_closed(item)) {
                _ if !menu.has_marks_cell() => {}
                (true, false) if top.kind == Kind::Editor && menu.editor.is_in_doubt() => {
                    self.frame.put(origin, marks[mark::DOUBT])
                }
                (true, false) if items.has(feature::POINTER) => {
                    self.fixture(fixture::CURSOR, origin)
                }
                (true, false) => self.frame.put(origin, marks[mark::CURSOR]),
                (true, true) => self.frame.put(origin, marks[mark::CURSOR_ON_DISABLED]),
                (false, true) => self.frame.put(origin, marks[mark::DISABLED]),
                (false, false) => {}
            }

            let mut state = if is_selected { menu.cursor_state() } else { 0 };
            if !menu.has_marks_cell() {
                state |= self.mark_whole_row(item, origin, state);
            }
            if format::feature::of(op::ROW).is_in(F) {
                state |= row << state::ROW;
            }
            match entries {
                Some(entries) if items.is(item, kind::ENTRY) => {
                    entries(items.list_of(item), entry, &mut |text| {
                        self.item(item, origin, state, text)
                    })
                }
                _ => self.item(item, origin, state, ""),
            }
            if !menu.has_marks_cell() && is_selected {
                self.mark_doubt(origin);
            }
            if !is_more_below {
                break;
            }
        }
    }

    /// Marks a row that starts in the first cell, and gives any state that its plan needs for that.
    /// The display's cursor shows which row is selected, if the page has room for several.
    fn mark_whole_row(&mut self, item: u16, origin: u8, state: u8) -> u8 {
        let (items, is_selected) = (&self.menu.items, state & state::SELECTED != 0);
        if state & state::EDITING != 0 {
            return 0;
        } else if is_selected && rows::last_row(items) > 0 {
            self.frame.own_cursor(Some((origin, format::cursor::BLINK)));
        }
        let marks = items.tree.options().marks;
        let code =
            if is_selected { marks[mark::CURSOR_ON_DISABLED] } else { marks[mark::DISABLED] };
        if code == mark::NONE || !items.is_closed(item) {
            return 0;
        }
        self.frame.put(origin, code);
        state::MARKED
    }

    /// With no cell of its own, this mark covers the start of the label.
    fn mark_doubt(&mut self, origin: u8) {
        let (menu, code) = (self.menu, self.menu.items.tree.options().marks[mark::DOUBT]);
        let is_editor = menu.scene.views.top().kind == Kind::Editor;
        if code != mark::NONE && is_editor && menu.editor.is_in_doubt() {
            self.frame.put(origin, code);
        }
    }

    #[inline(always)]
    fn fixture(&mut self, fixture: u8, origin: u8) {
        let items = &self.menu.items;
        let page = items.parent(items.row_of(self.menu.scene.views.top().item));
        let distance = fixture::distance(fixture, items.tree.options().features);
        self.item(items.target(page).wrapping_sub(distance), origin, 0, "");
    }

    /// Runs an item's plan. `entry` is its text, if it stands for a list's entries.
    fn item(&mut self, item: u16, origin: u8, state: u8, entry: &str) {
        let (menu, items) = (self.menu, &self.menu.items);
        let is_open = state & state::EDITING != 0;
        let is_edited = is_open && menu.scene.views.top().kind == Kind::Editor;
        let seconds = ((menu.wait_ms().wrapping_add(999) / 1000) as u16).to_le_bytes();
        let entry = entry.as_bytes();
        let mut strings = [entry; STRINGS];
        let values = match items.is(item, kind::LOCKED) {
            true if state & state::WAITING != 0 => seconds.as_slice(),
            true if is_open => menu.editor.value.as_ref(),
            _ if items.is_flagged(item, flag::GATHERS) => {
                menu.gather(item, is_edited, self.gathered, &mut strings);
                &*self.gathered
            }
            _ if is_edited => menu.editor.value.as_ref(),
            _ if items.is(item, kind::LIST) => items.values.as_ref(),
            _ => items.values_at(items.target(item)),
        };
        let strings = match () {
            () if items.has(feature::STRINGS) => strings.as_slice(),
            () if items.has(feature::of(kind::ENTRY)) => core::slice::from_ref(&entry),
            () => &[],
        };
        let [index, group] = items.record(item).to_le_bytes();
        let text = in_language::<F>(items.tree.text(group), self.frame.language);
        let mut run = Run::new(self.frame, items.tree.art(), values, strings);
        (run.origin, run.state, run.elapsed_ms) = (origin, state, menu.untouched_ms());
        run.focus = [menu.edited_field(), menu.editor.segment];
        run.letters = self.letters.as_deref_mut().filter(|_| items.has(feature::LETTERS));
        run.execute::<F>(text.at(text.at(2 * u16::from(index)).u16()));
    }
}

impl<T: Tree> Menu<T> {
    /// Whether each row's first cell is kept for marks.
    #[inline(always)]
    fn has_marks_cell(&self) -> bool {
        self.items.tree.options().marks[mark::CURSOR] != mark::NONE
    }

    /// The state of the row under the cursor.
    fn cursor_state(&self) -> u8 {
        let top = self.scene.views.top();
        state::SELECTED
            | match top.kind {
                Kind::Pin { .. } if self.wait_ms() > 0 => state::WAITING,
                Kind::Question(question) if question.is_yes && self.has(feature::QUESTIONS) => {
                    state::EDITING | state::YES
                }
                _ if top.is_editing() => state::EDITING,
                _ => 0,
            }
    }

    /// The place of the open editor among the fields of its row or page. Alone in a row it is 0.
    fn edited_field(&self) -> u8 {
        let (items, top) = (&self.items, self.scene.views.top());
        match items.row_of(top.item) {
            row if row != top.item => top.item.wrapping_sub(items.target(row)) as u8,
            _ if items.has(feature::FORMS) && top.kind == Kind::Form(Progress::Resting) => u8::MAX,
            _ => 0,
        }
    }

    /// Copies the values that an item's plan reads. One that it is editing is taken as it is edited.
    fn gather<'a>(
        &'a self,
        item: u16,
        is_edited: bool,
        bytes: &mut [u8],
        strings: &mut [&'a [u8]],
    ) {
        let (items, edited) = (&self.items, self.editor.item);
        let edited_size = if is_edited { items.size(edited) & !format::SIGNED } else { 0 };
        let (mut list, mut bytes) = (items.gathered(item), bytes.iter_mut());
        let turn = items.turn(item);
        for _ in 0..list.byte() {
            let moved = shift(&mut list, turn);
            let Gathered { offset, size } = Operand::read(&mut list);
            let offset = offset.wrapping_add(moved);
            for (offset, byte) in (offset..offset.wrapping_add(size.into())).zip(&mut bytes) {
                *byte = match offset.wrapping_sub(items.target(edited)) {
                    index if index < edited_size.into() => self.editor.byte(index as u8),
                    _ => items.byte_at(offset),
                };
            }
        }
        let count = if items.has(feature::STRINGS) { list.byte().into() } else { 0 };
        for string in strings.iter_mut().take(count) {
            let packed =
                items.values_at(shift(&mut list, turn).wrapping_add(list.u16())).split_first();
            let text = packed.and_then(|(&length, text)| text.get(..length.into()));
            *string = text.unwrap_or_default();
        }
    }
}
