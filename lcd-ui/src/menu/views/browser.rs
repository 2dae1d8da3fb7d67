//! What the rows of a browser add to those of a list. The application says how deep it is, and the
//! menu remembers the cursor's entry at each depth.

use lcd_ui_core::format::menu::{DEPTH, Folders, GONE_UP, kind};

use super::{Kind, Reply, View, rows};
use crate::Tree;
use crate::menu::items::Items;

/// How deep the browser is that a view has the rows of.
pub(in crate::menu) fn depth<T: Tree>(view: &View, items: &Items<T>) -> Option<u8> {
    let page = items.parent(view.item);
    items.is(page, kind::BROWSER).then(|| {
        let Folders { depth, .. } = items.parameters(page).peek();
        items.byte_at(depth)
    })
}

/// Reports that the user goes up a folder, unless the cursor is in none.
pub(super) fn go_up<T: Tree>(view: &View, items: &Items<T>) -> Option<Reply> {
    (depth(view, items)? > 0).then(|| Reply::Report(GONE_UP | items.parent(view.item)))
}

/// The depth that the browser last saw, and the entry that it keeps for this depth if it has room.
fn memory<'a, T: Tree>(
    view: &View,
    depth: u8,
    items: &'a mut Items<T>,
) -> Option<(&'a mut u8, Option<&'a mut [u8; 2]>)> {
    let Folders { memory, .. } = items.parameters(items.parent(view.item)).peek();
    let (seen, kept) = items.values.as_mut().get_mut(memory.into()..)?.split_first_mut()?;
    Some((seen, kept.get_mut(..2 * DEPTH)?.as_chunks_mut().0.get_mut(usize::from(depth))))
}

pub(super) fn keep_entry<T: Tree>(view: &View, items: &mut Items<T>) {
    if let Some(depth) = depth(view, items).filter(|_| items.is(view.item, kind::ENTRY))
        && let (Kind::Rows { entry }, Some((_, Some(kept)))) =
            (view.kind, memory(view, depth, items))
    {
        *kept = entry.to_le_bytes();
    }
}

/// In a browser that is just entered or has changed its depth, goes to the entry that it has kept.
/// A folder that has just been opened starts at its first entry.
pub(in crate::menu) fn follow_depth<T: Tree>(view: &mut View, is_new: bool, items: &mut Items<T>) {
    let Some(depth) = depth(view, items) else { return };
    let Some((seen, kept)) = memory(view, depth, items) else { return };
    let before = core::mem::replace(seen, depth);
    let entry = kept.map_or(0, |kept| {
        *kept = if depth > before { [0; 2] } else { *kept };
        u16::from_le_bytes(*kept)
    });
    if is_new || depth != before {
        view.item = items.target(items.parent(view.item)).wrapping_add(1);
        (view.kind, view.row) = (Kind::Rows { entry }, rows::last_row(items).min(1));
    }
}
