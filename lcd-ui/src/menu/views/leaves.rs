//! `pages`, which show one at a time. Each is a *leaf*: a `page`, or the screen of a `link`.

use super::{Ending, Reply, View, form};
use crate::Tree;
use crate::menu::editor::turned;
use crate::menu::gesture::{Button, Gesture};
use crate::menu::items::Items;

/// On the home screen Select ends them, and so opens the menu.
pub(in crate::menu) fn press<T: Tree>(view: &mut View, key: Gesture, items: &Items<T>) -> Reply {
    (0..key.rows().unsigned_abs()).for_each(|_| turn(view, key.rows() > 0, items));
    let has_fields = items.is_form(view.item) && form::first_open(view.item, 0, items).is_some();
    match key.button {
        Button::Select if has_fields && !view.is_home() => Reply::Select(view.item),
        Button::Select => Reply::End(Ending::Accepted),
        Button::Back if !view.is_home() => Reply::End(Ending::Cancelled),
        _ => Reply::Nothing,
    }
}

/// Turns from a leaf that is hidden or disabled. If all are, they end, unless they are the home.
pub(in crate::menu) fn judge<T: Tree>(view: &mut View, items: &Items<T>) -> Reply {
    if items.is_closed(view.item) {
        turn(view, true, items);
    }
    let ends = items.is_barred(view.item) && !view.is_home();
    if ends { Reply::End(Ending::Closed) } else { Reply::Nothing }
}

/// Goes to the next leaf that can show, round and round.
pub(in crate::menu) fn turn<T: Tree>(view: &mut View, is_onward: bool, items: &Items<T>) {
    let pages = items.parent(view.item);
    let (first, count) = (items.target(pages), items.size(pages));
    let mut index = view.item.wrapping_sub(first) as u8;
    for _ in 0..count {
        index = turned(index, 0, count - 1, is_onward);
        if !items.is_closed(first.wrapping_add(index.into())) {
            return view.item = first.wrapping_add(index.into());
        }
    }
}

/// How long each leaf shows, if a view has leaves that turn by the clock.
pub(in crate::menu) fn period_ms<T: Tree>(view: &View, items: &Items<T>) -> Option<u32> {
    view.has_leaves(items)
        .then(|| items.parameters(items.parent(view.item)).u16().into())
        .filter(|&ms| ms > 0)
}
