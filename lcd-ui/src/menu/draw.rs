//! Draws a page: each row by its item's plan, with the cursor's marker and the scroll marks.

use lcd_ui_core::format::menu::{
    Gathered, STRINGS, feature, fixture, flag, has_dialogs, kind, state,
};
use lcd_ui_core::format::operands::Operand;
use lcd_ui_core::format::{self, op};
use lcd_ui_core::panel::Panel;

use super::edit::Editor;
use super::{Menu, Position, TOP, Tree};
use crate::Screen;
use crate::frame::Frame;
use crate::render::{Letters, Run, in_language};

/// Hands the text of an entry to a function, given its list's item and its index.
pub type Entries<'a> = &'a dyn Fn(u16, u16, &mut dyn FnMut(&str));

impl<T: Tree> Screen for Menu<T> {
    type Panel = T::Panel;
    const __DECLARED_FOR: Option<crate::Module> = T::__DECLARED_FOR;

    fn render(&self, frame: &mut Frame<T::Panel>) {
        self.tree.render(self, frame, None);
    }
}

struct WithEntries<'a, T: Tree, F>(&'a Menu<T>, F);

impl<T: Tree, F: Fn(T::Item, u16) -> S, S: AsRef<str>> Screen for WithEntries<'_, T, F> {
    type Panel = T::Panel;
    const __DECLARED_FOR: Option<crate::Module> = T::__DECLARED_FOR;

    fn render(&self, frame: &mut Frame<T::Panel>) {
        let Self(menu, text) = self;
        let entries = |list, index, draw: &mut dyn FnMut(&str)| {
            if let Some(list) = menu.tree.item(list) {
                draw(text(list, index).as_ref());
            }
        };
        menu.tree.render(menu, frame, Some(&entries));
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
    frame.redraw(menu.tree.items());
    if F & format::feature::of(op::CURSOR) != 0 {
        frame.own_cursor(None);
    }
    let mut letters = None;
    let letters = menu.has(feature::LETTERS).then_some(&mut letters);
    let mut painter = Painter::<T, F> { menu, frame, gathered, letters };
    painter.all(entries);
    // Where slots are lent to letters, that was a rehearsal, which found those that are loaded already.
    if menu.has(feature::LETTERS) {
        painter.frame.missing = 0;
        painter.all(entries);
    }
}

#[inline(never)]
fn put<P: Panel>(frame: &mut Frame<P>, place: u8, code: u8) {
    frame.put(place, code);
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
        let menu = self.menu;
        let (item, home_page) = (menu.cursor.item, menu.tree.options().home_page);
        let face = |page| menu.target(page).wrapping_sub(1);
        if home_page != TOP && menu.is_home() {
            return self.item(face(home_page), 0, 0, "");
        }
        if menu.editing && menu.is(item, kind::PAGE) {
            return self.item(face(item), 0, state::EDITING, "");
        }
        if menu.has(feature::LETTERS) {
            self.fixture(fixture::LENDER, 0);
        }
        if menu.editing
            && menu.editor(item) == Editor::Question
            && has_dialogs(self.frame.geometry())
        {
            return self.item(item, 0, menu.open_state(), "");
        }
        if menu.has(feature::TITLES) {
            self.fixture(fixture::TITLE, 0);
        }
        self.rows(entries);
    }

    #[inline(always)]
    fn rows(&mut self, entries: Option<Entries>) {
        let (menu, geometry) = (self.menu, self.frame.geometry());
        let [pointer, up, down, both] = menu.tree.options().marks;
        let (mut at, mut rows_above) = (menu.position(), menu.row);
        let mut is_more_above = loop {
            let above = menu.step(at, false);
            if rows_above == 0 || above.item == TOP {
                break above.item != TOP;
            }
            (at, rows_above) = (above, rows_above - 1);
        };
        for row in 0..menu.last_row() + 1 {
            let origin = geometry.row_start(u8::from(menu.has(feature::TITLES)) + row);
            let (Position { item, entry }, end) = (at, origin.wrapping_add(geometry.columns() - 1));
            at = menu.step(at, true);
            let is_more_below = at.item != TOP;
            match (core::mem::take(&mut is_more_above), is_more_below && row == menu.last_row()) {
                (true, true) if menu.last_row() == 0 => put(self.frame, end, both),
                (true, _) if menu.has(feature::ARROWS) => self.fixture(fixture::UP, origin),
                (_, true) if menu.has(feature::ARROWS) => self.fixture(fixture::DOWN, origin),
                (true, _) => put(self.frame, end, up),
                (_, true) => put(self.frame, end, down),
                _ => {}
            }
            let is_selected = row == menu.row;
            match (is_selected, menu.is_closed(item)) {
                (true, false) if menu.editing && menu.is_in_doubt() => {
                    put(self.frame, origin, b'?')
                }
                (true, false) if menu.has(feature::POINTER) => {
                    self.fixture(fixture::CURSOR, origin)
                }
                (true, false) => put(self.frame, origin, pointer),
                (true, true) => put(self.frame, origin, b'x'),
                (false, true) => put(self.frame, origin, b'-'),
                (false, false) => {}
            }

            let mut state =
                if is_selected && menu.editing { menu.open_state() } else { is_selected.into() };
            if F & format::feature::of(op::ROW) != 0 {
                state |= row << state::ROW;
            }
            match entries {
                Some(entries) if menu.is(item, kind::ENTRY) => {
                    entries(menu.parent(item), entry, &mut |text| {
                        self.item(item, origin, state, text)
                    })
                }
                _ => self.item(item, origin, state, ""),
            }
            if !is_more_below {
                break;
            }
        }
    }

    #[inline(always)]
    fn fixture(&mut self, fixture: u8, origin: u8) {
        let menu = self.menu;
        let distance = fixture::distance(fixture, menu.tree.options().features);
        self.item(menu.target(menu.parent(menu.cursor.item)).wrapping_sub(distance), origin, 0, "");
    }

    /// Runs an item's plan. `entry` is its text, if it stands for a list's entries.
    fn item(&mut self, item: u16, origin: u8, state: u8, entry: &str) {
        let menu = self.menu;
        let is_open = state & state::EDITING != 0;
        let (seconds, mut strings) = (menu.wait_seconds().to_le_bytes(), [entry; STRINGS]);
        let values = match menu.editor(item) {
            Editor::Pin if state & state::WAITING != 0 => seconds.as_slice(),
            Editor::Pin if is_open => menu.spare.as_ref(),
            _ if menu.is_flagged(item, flag::GATHERS) => {
                menu.gather(item, is_open, self.gathered, &mut strings);
                &*self.gathered
            }
            Editor::Number | Editor::Segments | Editor::Text if is_open => menu.spare.as_ref(),
            _ if menu.is(item, kind::LIST) => menu.values.as_ref(),
            _ => menu.value(item),
        };
        let strings = match () {
            () if menu.has(feature::STRINGS) => strings.as_slice(),
            () if menu.has(feature::of(kind::ENTRY)) => core::slice::from_ref(&entry),
            () => &[],
        };
        let [index, group] = item.to_le_bytes();
        let text = in_language::<F>(menu.tree.text(group), self.frame.language);
        let mut run = Run::new(self.frame, menu.tree.art(), values, strings);
        (run.origin, run.state, run.elapsed_ms) = (origin, state, menu.untouched_ms());
        (run.focus, run.letters) = (
            [menu.edited_field(), menu.segment],
            self.letters.as_deref_mut().filter(|_| menu.has(feature::LETTERS)),
        );
        run.execute::<F>(text.at(text.at(2 * u16::from(index)).u16()));
    }
}

impl<T: Tree> Menu<T> {
    /// The state of the row whose editor is open.
    fn open_state(&self) -> u8 {
        state::SELECTED
            | match self.editor(self.cursor.item) {
                Editor::Pin if self.wait_ms() > 0 => state::WAITING,
                Editor::Question if self.spare(0) != 0 => state::EDITING | state::YES,
                _ => state::EDITING,
            }
    }

    /// Copies the values that an item's plan reads. One that it is editing is taken as it is edited.
    fn gather<'a>(&'a self, item: u16, is_open: bool, bytes: &mut [u8], strings: &mut [&'a str]) {
        let edited = self.edited();
        let has_value =
            matches!(self.editor(edited), Editor::Number | Editor::Segments | Editor::Text);
        let edited_size =
            if is_open && has_value { self.size(edited) & !format::SIGNED } else { 0 };
        let (mut list, mut bytes) = (self.gathered(item), bytes.iter_mut());
        for _ in 0..list.byte() {
            let Gathered { offset, size } = Operand::read(&mut list);
            for (offset, byte) in (offset..offset.wrapping_add(size.into())).zip(&mut bytes) {
                *byte = match offset.wrapping_sub(self.target(edited)) {
                    index if index < edited_size.into() => self.spare(index as u8),
                    _ => self.byte_at(offset),
                };
            }
        }
        for string in
            strings.iter_mut().take(if self.has(feature::STRINGS) { list.byte().into() } else { 0 })
        {
            let packed = self.values_at(list.u16()).split_first();
            let text = packed.and_then(|(&length, text)| text.get(..length.into()));
            *string = text.and_then(|text| str::from_utf8(text).ok()).unwrap_or_default();
        }
    }
}
