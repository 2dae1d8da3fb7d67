//! A wizard, whose items open one after another. They are its *steps*.

use lcd_ui_core::format::menu::kind;

use super::{Ending, Kind, Reply, View, form, rows};
use crate::Tree;
use crate::menu::items::Items;

/// Which step opens next, from the one under the cursor.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::menu) enum Way {
    /// That one, or else the next that can.
    Here,
    Onward,
    Back,
}

impl Way {
    /// Hears how its step has ended, and says whether the wizard goes on.
    pub(in crate::menu) fn outlasts(&mut self, ending: Ending) -> bool {
        *self = match ending {
            Ending::Accepted => Self::Onward,
            Ending::Cancelled => Self::Back,
            _ => Self::Here,
        };
        ending != Ending::Declined
    }
}

/// Opens the next step, or ends if there is none. Going back passes over a page that waits.
pub(in crate::menu) fn judge<T: Tree>(view: &mut View, way: Way, items: &Items<T>) -> Reply {
    let (wizard, is_onward) = (items.parent(view.item), way != Way::Back);
    let (mut step, mut is_tried) = (view.item, way == Way::Here);
    while !(is_tried && can_open(step, items) && (is_onward || !form::waits(step, items))) {
        (step, is_tried) = (step.wrapping_add(if is_onward { 1 } else { u16::MAX }), true);
        if items.parent(step) != wizard {
            let is_dropped = !is_onward && items.tree.options().drafts.any();
            return Reply::End(if is_dropped { Ending::Cancelled } else { Ending::Accepted });
        }
        if rows::shows(step, items) {
            view.row = rows::next_row(view.row, is_onward, items);
        }
    }
    (view.kind, view.item) = (Kind::Wizard(Way::Here), step);
    Reply::Select(step)
}

fn can_open<T: Tree>(step: u16, items: &Items<T>) -> bool {
    !items.is_closed(step)
        && (!items.is(step, kind::FIELDS) || form::first_open(step, 0, items).is_some())
}
