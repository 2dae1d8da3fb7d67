//! A page of rows with a cursor.

use lcd_ui_core::format::menu::{feature, flag, kind};
use lcd_ui_core::panel::Panel;

use super::{Ending, Kind, Reply, View, browser};
use crate::Tree;
use crate::menu::gesture::{Button, Gesture};
use crate::menu::items::{Items, TOP};

/// A row: an item, and one of its entries if it stands for those of a list.
#[derive(Clone, Copy)]
pub(in crate::menu) struct Place {
    pub(in crate::menu) item: u16,
    pub(in crate::menu) entry: u16,
}

pub(in crate::menu) fn press<T: Tree>(
    view: &mut View,
    key: Gesture,
    items: &mut Items<T>,
) -> Reply {
    let (item, rows) = (view.item, key.rows());
    for _ in 0..rows.unsigned_abs() {
        if !seek(view, rows > 0, items) && (items.has(feature::WRAP) || key.button == Button::Cycle)
        {
            go_round(view, rows > 0, items);
        }
    }
    browser::keep_entry(view, items);
    match key.button {
        Button::Select if items.is_closed(item) => Reply::Nothing,
        Button::Select if items.is(item, kind::ENTRY) => Reply::Pick,
        Button::Select if !items.is(item, kind::BACK) => Reply::Select(item),
        Button::Select | Button::Back => {
            browser::go_up(view, items).unwrap_or(Reply::End(Ending::Cancelled))
        }
        _ => Reply::Nothing,
    }
}

/// Moves the cursor off a row that has gone. A page with no row to rest on ends.
pub(in crate::menu) fn judge<T: Tree>(view: &mut View, items: &Items<T>) -> Reply {
    let (Place { item, entry }, row) = (place(view, items), view.row);
    let mut is_gone = items.is(item, kind::HEADING) || items.is_hidden(item);
    if items.is(item, kind::ENTRY) {
        let last = entries(item, items).checked_sub(1);
        view.kind = Kind::Rows { entry: entry.min(last.unwrap_or(0)) };
        is_gone = last.is_none();
    }
    if is_gone && !seek(view, true, items) && !seek(view, false, items) && items.parent(item) != TOP
    {
        return Reply::End(Ending::Closed);
    }
    view.row = row;
    Reply::Nothing
}

/// Scrolls so that no row of the display is wasted.
pub(in crate::menu) fn scroll<T: Tree>(view: &mut View, items: &Items<T>) {
    let below = rows_beyond(view, true, last_row(items), items);
    view.row = rows_beyond(view, false, view.row.max(last_row(items) - below), items);
}

/// The last of the display's rows that show items.
pub(in crate::menu) fn last_row<T: Tree>(items: &Items<T>) -> u8 {
    let rows = items.tree.panel().geometry().rows();
    rows.saturating_sub(1 + u8::from(items.has(feature::TITLES)))
}

/// The display's row after the cursor has moved by one.
pub(super) fn next_row<T: Tree>(row: u8, down: bool, items: &Items<T>) -> u8 {
    if down { (row + 1).min(last_row(items)) } else { row.saturating_sub(1) }
}

/// The row that a view of any kind has the cursor on.
pub(in crate::menu) fn place<T: Tree>(view: &View, items: &Items<T>) -> Place {
    match view.kind {
        Kind::Rows { entry } if items.has(feature::of(kind::ENTRY)) => {
            Place { item: view.item, entry }
        }
        _ => Place { item: items.row_of(view.item), entry: 0 },
    }
}

/// Whether an item has a row now.
pub(super) fn shows<T: Tree>(item: u16, items: &Items<T>) -> bool {
    !items.is_flagged(item, flag::ROWLESS) && !items.is_hidden(item)
}

/// The next row that shows, whose item is `TOP` if there is none.
#[inline(never)]
pub(in crate::menu) fn next<T: Tree>(from: Place, down: bool, items: &Items<T>) -> Place {
    let (Place { mut item, mut entry }, page) = (from, items.parent(from.item));
    let direction = if down { 1 } else { u16::MAX };
    if items.is(item, kind::ENTRY) && entry.wrapping_add(direction) < entries(item, items) {
        return Place { item, entry: entry.wrapping_add(direction) };
    }
    loop {
        item = item.wrapping_add(direction);
        if items.parent(item) != page {
            return Place { item: TOP, entry };
        }
        if items.is(item, kind::ENTRY) {
            let Some(last) = entries(item, items).checked_sub(1) else { continue };
            entry = if down { 0 } else { last };
        }
        if shows(item, items) {
            return Place { item, entry };
        }
    }
}

/// How many rows an `ENTRY` item stands for. A tour shows one even of an empty list.
#[inline(never)]
fn entries<T: Tree>(item: u16, items: &Items<T>) -> u16 {
    if items.has(feature::INLINE) && items.is_hidden(item) {
        return 0;
    }
    let offset = items.target(item);
    let high = if items.size(item) > 1 { items.byte_at(offset.wrapping_add(1)) } else { 0 };
    u16::from_le_bytes([items.byte_at(offset), high]).max(items.is_toured().into())
}

/// How many rows there are below the cursor or above it, up to `most`.
#[inline(never)]
fn rows_beyond<T: Tree>(view: &View, down: bool, most: u8, items: &Items<T>) -> u8 {
    let (mut at, mut rows) = (place(view, items), 0);
    loop {
        at = next(at, down, items);
        if rows == most || at.item == TOP {
            return rows;
        }
        rows += 1;
    }
}

/// Moves the cursor to the next row that it can rest on, if there is one.
#[inline(never)]
fn seek<T: Tree>(view: &mut View, down: bool, items: &Items<T>) -> bool {
    let (mut at, mut row) = (place(view, items), view.row);
    loop {
        at = next(at, down, items);
        if at.item == TOP {
            return false;
        }
        row = next_row(row, down, items);
        if !items.is(at.item, kind::HEADING) {
            break;
        }
    }
    // Coming up to an item brings its heading into view.
    let is_under_heading = || items.is(next(at, false, items).item, kind::HEADING);
    if row == 0 && items.has(feature::of(kind::HEADING)) && is_under_heading() {
        row = last_row(items).min(1);
    }
    (view.item, view.row) = (at.item, row);
    if items.is(at.item, kind::ENTRY) {
        view.kind = Kind::Rows { entry: at.entry };
    }
    true
}

/// Moves the cursor from one end of the page to the other.
fn go_round<T: Tree>(view: &mut View, down: bool, items: &Items<T>) {
    loop {
        if items.is(view.item, kind::ENTRY) {
            let last = entries(view.item, items).saturating_sub(1);
            view.kind = Kind::Rows { entry: if down { 0 } else { last } };
        }
        if !seek(view, !down, items) {
            break;
        }
    }
    view.row = last_row(items);
}
