//! Draws a page: each row by its item's plan, with the cursor's marker and the scroll marks.

use lcd_ui_core::Table;
use lcd_ui_core::format::menu::{feature, has_dialogs, kind, state};
use lcd_ui_core::format::{self, op};

use super::items::Condition::Disabled;
use super::{Menu, Position, Tree};
use crate::Screen;
use crate::frame::Frame;
use crate::render::{Run, in_language};

/// Hands the text of an entry to a function, given its list's item and its index.
pub type Entries<'a> = &'a dyn Fn(u16, u16, &mut dyn FnMut(&str));

/// The cursor's bit in display control.
const UNDERLINE: u8 = 0b10;
/// The editors that show it.
const WITH_CURSOR: u32 = feature::of(kind::SEGMENTS)
    | feature::of(kind::DATE)
    | feature::of(kind::TEXT)
    | feature::of(kind::LOCKED);

impl<T: Tree> Screen for Menu<T> {
    type Panel = T::Panel;
    const __DECLARED_FOR: Option<crate::Module> = T::__DECLARED_FOR;

    #[inline(always)]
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

/// Draws a menu from its tables.
#[inline(never)]
pub fn show_menu<T: Tree, const F: u64>(
    menu: &Menu<T>,
    frame: &mut Frame<T::Panel>,
    art: Table,
    entries: Option<Entries>,
) {
    frame.redraw(menu.tree.items());
    let geometry = frame.geometry();
    let first = u8::from(menu.has(feature::TITLES));
    let draw = |frame: &mut Frame<T::Panel>,
                origin: u8,
                item: u16,
                state: u8,
                values: &[u8],
                strings: &[&str]| {
        let [index, group] = item.to_le_bytes();
        let text = in_language::<F>(menu.tree.text(group), frame.language);
        let mut run = Run::new(frame, art, values, strings);
        (run.origin, run.state, run.elapsed_ms) = (origin, state, menu.untouched_ms());
        run.execute::<F>(text.at(text.at(2 * u16::from(index)).u16()));
    };
    if menu.has(WITH_CURSOR) {
        let origin = geometry.row_start(first + menu.row);
        frame.own_cursor(
            menu.cursor_column().map(|column| (origin.wrapping_add(column), UNDERLINE)),
        );
    }
    if menu.editing && menu.is(menu.cursor.item, kind::CONFIRM) && has_dialogs(geometry) {
        return draw(
            frame,
            0,
            menu.cursor.item,
            state::SELECTED | state::EDITING,
            menu.spare.as_ref(),
            &[],
        );
    }
    let title = || menu.target(menu.parent(menu.cursor.item)).wrapping_sub(first.into());
    if first == 1 {
        draw(frame, 0, title(), 0, &[], &[]);
    }

    let mut at = menu.cursor;
    menu.walk(&mut at, false, menu.row);
    let mut is_more_above = menu.step(&mut { at }, false);
    for row in 0..=menu.last_row() {
        let (origin, Position { item, entry }) = (geometry.row_start(first + row), at);
        let is_more_below = menu.step(&mut at, true);
        let mark =
            match (core::mem::take(&mut is_more_above), is_more_below && row == menu.last_row()) {
                (true, true) if menu.last_row() == 0 => b':',
                (true, _) => b'^',
                (_, true) => b'v',
                _ => b' ',
            };
        match mark {
            b'^' | b'v' if menu.has(feature::ARROWS) => {
                draw(frame, origin, title().wrapping_sub(1 + u16::from(mark == b'^')), 0, &[], &[])
            }
            _ => frame.put(origin.wrapping_add(geometry.columns() - 1), mark),
        }
        let is_selected = row == menu.row;
        let marker = match (is_selected, menu.meets(item, Disabled)) {
            (true, false) if menu.editing && menu.is_in_doubt() => b'?',
            (true, false) => b'>',
            (true, true) => b'x',
            (false, true) => b'-',
            (false, false) => b' ',
        };
        frame.put(origin, marker);

        let seconds = (menu.wait_ms().div_ceil(1000) as u16).to_le_bytes();
        let (state, values) = match is_selected && menu.editing {
            true if menu.is(item, kind::LOCKED) && menu.wait_ms() > 0 => {
                (state::SELECTED | state::WAITING, seconds.as_slice())
            }
            true => {
                let shown = menu.spare.as_ref().get(menu.scrolled_characters().into()..);
                (state::SELECTED | state::EDITING, shown.unwrap_or_default())
            }
            false if menu.is(item, kind::LIST) => (is_selected.into(), menu.values.as_ref()),
            false => (is_selected.into(), menu.value(item)),
        };
        let state =
            if F & format::feature::of(op::ROW) != 0 { state | row << state::ROW } else { state };
        match entries {
            Some(entries) if menu.is(item, kind::ENTRY) => {
                entries(menu.parent(item), entry, &mut |text| {
                    draw(frame, origin, item, state, values, &[text])
                })
            }
            _ => draw(frame, origin, item, state, values, &[]),
        }
        if !is_more_below {
            break;
        }
    }
}
