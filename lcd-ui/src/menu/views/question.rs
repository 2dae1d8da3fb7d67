//! A question that an action or a toggle asks first.

use super::{Ending, Reply};
use crate::Tree;
use crate::menu::gesture::{Button, Gesture};
use crate::menu::items::Items;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::menu) struct Question {
    pub(in crate::menu) is_yes: bool,
    /// It asks about a toggle that was on.
    was_on: bool,
}

impl Question {
    pub(in crate::menu) fn new<T: Tree>(item: u16, items: &Items<T>) -> Self {
        Self { is_yes: false, was_on: items.is_on(item) }
    }

    pub(in crate::menu) fn press(&mut self, key: Gesture) -> Reply {
        match key.button {
            Button::Back => Reply::End(Ending::Cancelled),
            Button::Select if self.is_yes => Reply::End(Ending::Accepted),
            Button::Select => Reply::End(Ending::Declined),
            _ => {
                self.is_yes ^= key.detents(false) & 1 != 0;
                Reply::Nothing
            }
        }
    }

    /// Once something else has changed the toggle, a yes would do the opposite of what was asked.
    pub(in crate::menu) fn judge<T: Tree>(self, item: u16, items: &Items<T>) -> Reply {
        if items.is_on(item) == self.was_on { Reply::Nothing } else { Reply::End(Ending::Closed) }
    }
}
