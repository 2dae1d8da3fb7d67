//! Edits that the application hears of without a Select: those with `live` or `keep`.

use lcd_ui_core::format::menu::{feature, flag, kind};

use super::Tree;
use super::editor::Editor;
use super::items::{Items, TOP};
use super::tree::Array;
use super::views::Reply;

/// What the user has done to such a value, from the first step until its ending has been told.
#[derive(Clone, Copy, Debug)]
pub(super) struct Change<B> {
    item: u16,
    stage: Stage,
    /// Its stage has an event that is yet to be told.
    pub(super) is_due: bool,
    has_told_step: bool,
    /// It is an input, and `before` was within limits that can move.
    was_within: bool,
    /// The value before the first step.
    before: B,
    /// The last step that was told, or the value that is kept.
    after: B,
    /// The menu's own value when it was last looked at.
    seen: B,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Stage {
    Untouched,
    Edited,
    Cancelled,
    /// It is cancelled, but its limits leave no value to tell yet. Another edit may replace it.
    Blocked,
    Kept,
}

impl<B: Array<u8> + PartialEq> Change<B> {
    pub(super) fn new() -> Self {
        let ([is_due, has_told_step, was_within], stage) = ([false; 3], Stage::Untouched);
        let [before, after, seen] = Array::filled(B::filled(0));
        Self { item: TOP, stage, is_due, has_told_step, was_within, before, after, seen }
    }

    /// Whether no edit is being followed.
    pub(super) fn is_free(&self) -> bool {
        matches!(self.stage, Stage::Untouched | Stage::Blocked)
    }

    /// Follows the editor. A half-typed value is not told, nor is one that only a limit has moved.
    #[inline(never)]
    pub(super) fn note<T: Tree<Buffer = B>>(
        &mut self,
        how: Reply,
        editor: &Editor<T>,
        items: &Items<T>,
    ) {
        let (item, is_live) = (editor.item, items.is_live(editor.item));
        let counts = how != Reply::Restrained && (is_live || items.is_flagged(item, flag::KEEPS));
        if self.is_free() && counts {
            (self.item, self.stage, self.has_told_step) = (item, Stage::Edited, false);
            items.load(item, &mut self.before);
            items.load(item, &mut self.seen);
            items.load(item, &mut self.after);
            self.was_within = items.is_input(item)
                && items.is_flagged(item, flag::LIMITED)
                && !items.restrain(item, &mut self.after, false);
        }
        let tells = how == Reply::Stepped || how == Reply::Restrained && self.has_told_step;
        if self.stage == Stage::Edited && is_live && tells {
            (self.after, self.has_told_step, self.is_due) = (editor.value, true, true);
        }
    }

    /// The edit is accepted, and has its own event.
    pub(super) fn forget<T: Tree>(&mut self, item: u16, items: &mut Items<T>) {
        self.stage = if item == self.item { Stage::Untouched } else { self.stage };
        set_debt(item, NO_DEBT, items);
    }

    pub(super) fn cancel(&mut self) {
        if self.stage == Stage::Edited {
            self.is_due = self.has_told_step;
            self.stage = if self.is_due { Stage::Cancelled } else { Stage::Untouched };
        }
    }

    /// Makes a blocked undo due if its limits allow a value again, and says whether they do.
    pub(super) fn resume_undo<T: Tree>(&mut self, items: &Items<T>) -> bool {
        if self.stage == Stage::Blocked && !items.has_no_value(self.item) {
            (self.stage, self.is_due) = (Stage::Cancelled, true);
        }
        self.is_due
    }

    pub(super) fn keep<T: Tree<Buffer = B>>(&mut self, value: &B, items: &mut Items<T>) {
        if self.stage == Stage::Edited {
            (self.after, self.stage, self.is_due) = (*value, Stage::Kept, true);
            if !items.is_input(self.item) {
                items.store(self.item, value);
                self.seen = *value;
            }
        }
    }

    /// Looks at the value after the application has written.
    ///
    /// The application may only be handing back what it has heard. Any other value is newer than
    /// the change, which is then dropped: it is neither undone nor kept.
    #[inline(never)]
    pub(super) fn follow<T: Tree<Buffer = B>>(&mut self, items: &mut Items<T>) {
        let (item, mut now) = (self.item, self.seen);
        items.load(item, &mut now);
        if self.stage == Stage::Untouched || now == self.seen {
            return;
        }
        let is_input = items.is_input(item);
        let is_echo = match (is_input, self.has_told_step) {
            // A motor takes time to get there.
            (true, true) if items.is(item, kind::NUMBER) || items.is(item, kind::CHOICE) => {
                let [from, at, to] =
                    [&self.seen, &now, &self.after].map(|value| items.key(item, value));
                from.min(to) <= at && at <= from.max(to)
            }
            (_, true) if now == self.after => true,
            // A time and a date run by themselves. An address, which has four segments, does not.
            (true, false) => items.has_segments(item) && items.parameters(item).byte() < 4,
            (true, true) => false,
            (false, _) => self.stage == Stage::Kept && now == self.before,
        };
        if !is_echo {
            (self.stage, self.is_due) = (Stage::Untouched, false);
        } else if is_input {
            self.seen = now;
        } else {
            items.store(item, &self.seen);
        }
    }

    /// Gives the number of the event that is due, with its value.
    pub(super) fn tell<T: Tree<Buffer = B>>(&mut self, value: &mut B, items: &mut Items<T>) -> u16 {
        let (item, stage) = (self.item, self.stage);
        if !core::mem::take(&mut self.is_due) {
            return TOP;
        }
        *value = if stage == Stage::Cancelled { self.before } else { self.after };
        if stage != Stage::Edited {
            self.stage = Stage::Untouched;
            if !items.is_input(item) {
                return tell_setting(item, value, items);
            }
        }
        // An undo gives the machine back what it had, even a 0 that the editor does not offer.
        if items.is_flagged(item, flag::LIMITED) && (stage != Stage::Cancelled || self.was_within) {
            if items.has_no_value(item) {
                self.stage = if stage == Stage::Cancelled { Stage::Blocked } else { self.stage };
                return TOP;
            }
            items.restrain(item, value, false);
        }
        if stage != Stage::Edited {
            items.store(item, value);
        }
        item
    }
}

/// What the application is still owed of a setting, whose limits have kept it from being told.
const NO_DEBT: u8 = 0;
/// It has heard the nearest value that they allowed.
const EXACT_VALUE: u8 = 1;
/// They allowed no value.
const ANY_VALUE: u8 = 2;

/// The offset of the byte that has an item's debt, and the shift of its two bits.
fn debt_place<T: Tree>(item: u16, items: &Items<T>) -> (u16, u8) {
    (items.tree.options().debts.wrapping_add(item / 4), item as u8 % 4 * 2)
}

fn set_debt<T: Tree>(item: u16, debt: u8, items: &mut Items<T>) {
    let (offset, shift) = debt_place(item, items);
    if let (true, Some(byte)) = (items.has(feature::OWES), items.byte_mut(offset)) {
        *byte = *byte & !(3 << shift) | debt << shift;
    }
}

/// What would still be owed after telling a setting now, and the value that would be told.
fn debt_after<T: Tree>(item: u16, value: &mut T::Buffer, items: &Items<T>) -> u8 {
    items.load(item, value);
    match items.has(feature::OWES) && items.is_flagged(item, flag::LIMITED) {
        true if items.has_no_value(item) => ANY_VALUE,
        true if items.restrain(item, value, false) => EXACT_VALUE,
        _ => NO_DEBT,
    }
}

fn tell_setting<T: Tree>(item: u16, value: &mut T::Buffer, items: &mut Items<T>) -> u16 {
    let debt = debt_after(item, value, items);
    set_debt(item, debt, items);
    if debt == ANY_VALUE { TOP } else { item }
}

/// The event of a setting whose limits now allow more of it to be told, if there is one.
pub(super) fn pay_debt<T: Tree>(value: &mut T::Buffer, items: &mut Items<T>) -> u16 {
    let can_pay = |&item: &u16| {
        let (offset, shift) = debt_place(item, items);
        let debt = items.byte_at(offset) >> shift & 3;
        debt != NO_DEBT && debt_after(item, value, items) < debt
    };
    let item = (TOP..items.tree.options().items).find(can_pay);
    item.map_or(TOP, |item| tell_setting(item, value, items))
}
