//! A row or a page whose editors open in turn. They are its *fields*.

use lcd_ui_core::format::menu::kind;

use super::{Ending, Reply};
use crate::Tree;
use crate::menu::gesture::{Button, Gesture};
use crate::menu::items::Items;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::menu) enum Progress {
    /// This field is open, or else the first from it on that can be will open.
    At(u8),
    /// This field has been accepted.
    Past(u8),
    /// It is a page, and no field is open.
    Resting,
}

impl Progress {
    /// Hears how the editor of its field has ended, and says whether it goes on itself.
    pub(in crate::menu) fn outlasts(&mut self, ending: Ending) -> bool {
        if let (Self::At(field), Ending::Accepted) = (*self, ending) {
            *self = Self::Past(field);
        }
        matches!(ending, Ending::Accepted | Ending::Interrupted)
    }

    /// Opens the next field. After the last it ends, unless it is a page that waits.
    pub(in crate::menu) fn judge<T: Tree>(&mut self, item: u16, items: &Items<T>) -> Reply {
        let (from, ending) = match *self {
            Self::At(field) => (field, Ending::Closed),
            Self::Past(field) => (field.saturating_add(1), Ending::Accepted),
            Self::Resting => return Reply::Nothing,
        };
        if let Some(field) = first_open(item, from, items) {
            *self = Self::At(field);
            return Reply::Select(items.target(item).wrapping_add(field.into()));
        }
        if items.is(item, kind::PAGE) && (ending == Ending::Closed || waits(item, items)) {
            *self = Self::Resting;
            return Reply::Nothing;
        }
        Reply::End(ending)
    }
}

/// A key on a page that has no field open.
pub(in crate::menu) fn press<T: Tree>(item: u16, key: Gesture, items: &Items<T>) -> Reply {
    match key.button {
        Button::Back => Reply::End(Ending::Cancelled),
        Button::Select if !waits(item, items) => Reply::End(Ending::Accepted),
        _ => Reply::Nothing,
    }
}

/// The first field from this one on that can be edited.
pub(super) fn first_open<T: Tree>(item: u16, from: u8, items: &Items<T>) -> Option<u8> {
    let is_open = |&field: &u8| !items.is_closed(items.target(item).wrapping_add(field.into()));
    (from..items.size(item)).find(is_open)
}

/// Whether it is a page that ends by its `until`, and not by Select.
pub(in crate::menu) fn waits<T: Tree>(item: u16, items: &Items<T>) -> bool {
    items.is(item, kind::PAGE) && items.parameters(item).byte() > 0
}

/// Whether it is a page whose `until` holds.
pub(in crate::menu) fn is_over<T: Tree>(item: u16, items: &Items<T>) -> bool {
    items.is(item, kind::PAGE) && items.holds(item, &mut items.parameters(item))
}
