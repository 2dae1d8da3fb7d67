//! The events that wait for the application. They are told in this order: those of drafts, that of a
//! key, that of a [`Change`](super::change::Change), and then the pages that have been left and entered.
//!
//! An event is known by a number: the index of its item, with a mark such as `ENTERED` unless it is
//! the item's own. The number `TOP` is no event.

use lcd_ui_core::format::menu::{ENTERED, LEFT, feature, flag};

use super::items::TOP;
use super::tree::Array;
use super::views::{Kind, View};
use super::{Menu, Tree};

/// The event that is told next, and the value that it carries.
#[derive(Clone, Debug)]
pub(super) struct Report<B> {
    pub(super) number: u16,
    pub(super) value: B,
}

impl<T: Tree> Menu<T> {
    /// Whether an event is waiting, other than a page's.
    pub(super) fn has_report(&self) -> bool {
        self.report.number != TOP
            || self.items.has_due_draft()
            || self.change.get().is_some_and(|change| change.is_due)
    }

    /// Whether any event is waiting.
    pub(crate) fn has_event(&self) -> bool {
        let sure = self.sure_scene().map(|scene| scene.views.top());
        self.has_report()
            || self.page_event(self.scene.views.top()).is_some()
            || sure.is_some_and(|top| self.page_event(top).is_some())
    }

    /// Takes the number of the next event, and leaves its value in the report.
    pub(super) fn next_number(&mut self) -> u16 {
        let mut number = TOP;
        // A change comes to nothing if its limits leave it no value.
        while number == TOP && self.has_event() {
            number = self.take_event();
        }
        number
    }

    #[inline(never)]
    fn take_event(&mut self) -> u16 {
        self.take_guess_back();
        let draft = self.items.tell_draft(&mut self.report.value);
        let mut number = draft.unwrap_or_else(|| core::mem::take(&mut self.report.number));
        if let (TOP, Some(change)) = (number, self.change.get_mut()) {
            number = change.tell(&mut self.report.value, &mut self.items);
        }
        if let (TOP, Some(event)) = (number, self.page_event(self.scene.views.top())) {
            (number, self.told_page) = event;
        }
        self.resume(number == TOP);
        number
    }

    /// The next event that brings the application nearer to knowing which pages are open, and the
    /// innermost that it then knows of.
    fn page_event(&self, top: &View) -> Option<(u16, u16)> {
        let (items, told) = (&self.items, self.told_page);
        if !items.has(feature::of_flag(flag::WATCHED)) {
            return None;
        }
        // A PIN's page is not open while its prompt is.
        let is_prompt = matches!(top.kind, Kind::Pin { .. });
        let open = || items.and_parents(top.opened(items)).skip(is_prompt.into());
        let is_watched = |&item: &u16| items.is_flagged(item, flag::WATCHED);
        if told != TOP && open().all(|item| item != told) {
            let outer = items.and_parents(items.parent(told)).find(is_watched);
            return Some((LEFT | told, outer.unwrap_or(TOP)));
        }
        let entered = open().take_while(|&item| item != told).filter(is_watched).last()?;
        // A `jump` can end up in a disabled page. Judging ends that, so it has no events.
        (!items.is_barred(entered)).then_some((ENTERED | entered, entered))
    }
}
