//! Edits that count only at the end of their page or wizard, which is their *whole*.
//!
//! Inside the whole, the tables lead to a copy of each value that it edits. Until that copy is
//! edited it follows the value, and nothing outside the whole ever sees it.

use lcd_ui_core::format::SIGNED;
use lcd_ui_core::format::menu::notes::Draft;
use lcd_ui_core::format::menu::{DECLINED, flag};

use super::items::{Items, TOP};
use super::tree::Array;
use super::views::Ending;
use super::{Menu, Tree};

/// The copy follows the value.
const UNTOUCHED: u8 = 0;
const EDITED: u8 = 1;
/// It counts, and its event is yet to be told. For the whole, the event is that it was declined.
const DUE: u8 = 2;

impl<T: Tree> Items<T> {
    fn each_draft(&mut self, mut visit: impl FnMut(&mut Self, Draft)) {
        let mut notes = self.tree.options().drafts;
        while let Some(draft) = self.next_note(&mut notes) {
            visit(self, draft);
        }
    }

    fn first_draft(&self, state: u8) -> Option<Draft> {
        self.find_note(self.tree.options().drafts, |draft: &Draft| {
            self.byte_at(draft.state) == state
        })
    }

    fn set_state(&mut self, draft: Draft, state: u8) {
        self.byte_mut(draft.state).into_iter().for_each(|own| *own = state);
    }

    /// Gives `mix` each byte of the copy and of the value, and writes back what it returns.
    fn mix(&mut self, draft: Draft, mix: fn([u8; 2]) -> [u8; 2]) {
        let size = if draft.item == draft.whole { 0 } else { self.size(draft.item) & !SIGNED };
        for index in 0..size.into() {
            let offsets = [self.target(draft.item), draft.value].map(|at| at.wrapping_add(index));
            for (offset, byte) in offsets.into_iter().zip(mix(offsets.map(|at| self.byte_at(at)))) {
                self.byte_mut(offset).into_iter().for_each(|own| *own = byte);
            }
        }
    }

    pub(super) fn refresh_drafts(&mut self) {
        self.each_draft(|items, draft| {
            if items.byte_at(draft.state) == UNTOUCHED {
                items.mix(draft, |[_, value]| [value; 2]);
            }
        });
    }

    /// Puts the settings where their editors are, or back again.
    pub(super) fn swap_drafts(&mut self) {
        self.each_draft(|items, draft| {
            if draft.value >= items.tree.options().inputs {
                items.mix(draft, |[copy, value]| [value, copy]);
            }
        });
    }

    /// Notes an accepted edit if it is of a copy, and says whether it is.
    pub(super) fn hold_back(&mut self, item: u16) -> bool {
        let is_it =
            |own: &Draft| own.item != own.whole && self.target(own.item) == self.target(item);
        let draft = self.find_note(self.tree.options().drafts, is_it);
        draft.map(|draft| self.set_state(draft, EDITED)).is_some()
    }

    pub(super) fn has_edited_draft(&self) -> bool {
        self.first_draft(EDITED).is_some()
    }

    pub(super) fn has_due_draft(&self) -> bool {
        self.first_draft(DUE).is_some()
    }

    /// Gives the number of the next event that is due, with its value.
    pub(super) fn tell_draft(&mut self, value: &mut T::Buffer) -> Option<u16> {
        let draft = self.first_draft(DUE)?;
        self.set_state(draft, UNTOUCHED);
        if draft.item == draft.whole {
            return Some(DECLINED | draft.whole);
        }
        self.load(draft.item, value);
        Some(draft.item)
    }

    /// Makes the edits of a whole count, all at once. A limit may have moved since one was made.
    pub(super) fn commit(&mut self, whole: u16) {
        self.each_draft(|items, draft| {
            if draft.whole != whole || items.byte_at(draft.state) != EDITED {
                return;
            } else if items.has_no_value(draft.item) {
                return items.set_state(draft, UNTOUCHED);
            }
            let mut value = Array::filled(0);
            items.load(draft.item, &mut value);
            if items.is_flagged(draft.item, flag::LIMITED) {
                items.restrain(draft.item, &mut value, false);
            }
            items.store(draft.item, &value);
            items.mix(draft, |[copy, _]| [copy; 2]);
            items.set_state(draft, DUE);
        });
    }
}

impl<T: Tree> Menu<T> {
    /// After a view has `ended`, commits or drops the edits of each whole that is no longer open.
    pub(super) fn conclude(&mut self, ended: u16, ending: Ending) {
        let (views, mut has_dropped) = (&self.scene.views, false);
        self.items.each_draft(|items, draft| {
            // A page that only shows among some `pages` is not open.
            let views = views.iter().filter(|view| !view.has_leaves(items));
            let mut open = views.flat_map(|view| items.and_parents(view.opened(items)));
            let is_open = open.any(|item| item == draft.whole);
            drop(open);
            if is_open {
            } else if ending == Ending::Accepted {
                items.commit(draft.whole);
            } else if draft.item != draft.whole {
                if items.byte_at(draft.state) == EDITED {
                    has_dropped = true;
                    items.set_state(draft, UNTOUCHED);
                }
            } else if core::mem::take(&mut has_dropped)
                || ending == Ending::Declined && ended != TOP && ended == draft.whole
            {
                items.set_state(draft, DUE);
            }
        });
    }
}
