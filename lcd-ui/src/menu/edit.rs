//! Opens, drives and closes the editor of the item under the cursor.

use lcd_ui_core::format::menu::{feature, flag, kind};

use super::{Menu, TELLS_LATER, TOP, Tree};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Editor {
    /// A number or a choice.
    Number,
    Segments,
    Text,
    Pin,
    Question,
    /// A page with no field that can be edited.
    Page,
}

/// How an edit has ended.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ending {
    Accepted,
    Cancelled,
    /// The answer to its question was no.
    Declined,
}

impl<T: Tree> Menu<T> {
    #[inline(always)]
    pub(super) fn editor(&self, item: u16) -> Editor {
        match () {
            () if self.is(item, kind::SEGMENTS) || self.is(item, kind::DATE) => Editor::Segments,
            () if self.is(item, kind::TEXT) => Editor::Text,
            () if self.is(item, kind::LOCKED) => Editor::Pin,
            () if self.is(item, kind::CONFIRM) || self.is(item, kind::GUARDED) => Editor::Question,
            () if self.is_form(item) => Editor::Page,
            () => Editor::Number,
        }
    }

    pub(super) fn has_editor(&self, item: u16) -> bool {
        self.editor(item) != Editor::Number
            || matches!(self.kind(item), kind::NUMBER | kind::CHOICE)
    }

    /// In a row or a page, it starts at the first field from `field` on that can be edited.
    pub(super) fn begin_edit(&mut self, field: u8) {
        self.editing = self.seek_field(field) || !self.is(self.cursor.item, kind::FIELDS);
        let item = self.edited();
        self.segment = 0;
        self.forget_typing();
        match self.editor(item) {
            Editor::Pin => self.clear_pin(),
            Editor::Question | Editor::Page => self.set_spare(0, 0),
            editor => {
                self.take_value(item);
                // An input may be anywhere, and a limit may have moved past a setting.
                if self.has(feature::OWNED | feature::of_flag(flag::LIMITED)) {
                    self.restrain_spare(item, false);
                }
                match editor {
                    Editor::Number => self.begin_number(item),
                    Editor::Text => self.begin_text(item),
                    _ => {}
                }
            }
        }
    }

    /// A live item reports its old value, or the nearest that its limits now allow.
    pub(super) fn cancel_edit(&mut self) {
        let item = self.edited();
        if core::mem::take(&mut self.editing) && self.is_live(item) {
            self.tell_later(item);
        }
    }

    /// Ends an edit for some reason other than a key.
    pub(super) fn abandon_edit(&mut self) {
        let item = self.edited();
        if self.editing && self.is_flagged(item, flag::KEEPS) && self.end_typing() {
            self.editing = false;
            self.put_value(item);
            self.tell_later(item);
        }
        self.cancel_edit();
    }

    /// Only a key can change a second value, and each key is followed by the telling of the first.
    fn tell_later(&mut self, item: u16) {
        if self.untold == TOP {
            self.untold = item;
        }
    }

    /// The event of a value that has changed without a key. It is held to its limits as they are
    /// now, though the setting is not, and while they leave no value there is none.
    pub(super) fn tell_limited(&mut self, item: u16) -> Option<T::Event> {
        let edited = self.spare.clone();
        if !self.editing || self.edited() != item || !self.is_live(item) {
            self.take_value(item);
        }
        self.restrain_number(item, false);
        let told = core::mem::replace(&mut self.spare, edited);
        self.tree
            .event(item, told.as_ref(), self.values.as_ref())
            .filter(|_| !self.has_no_value(item))
    }

    /// Keeps a number that is being edited within limits that move.
    pub(super) fn follow_limits(&mut self) {
        let item = self.edited();
        if self.editing
            && self.is_flagged(item, flag::LIMITED)
            && !self.is_typing()
            && self.restrain_number(item, false)
            && self.is_live(item)
        {
            self.tell_later(item);
        }
    }

    pub(super) fn spare(&self, offset: u8) -> u8 {
        self.spare.as_ref().get(usize::from(offset)).copied().unwrap_or(0)
    }

    pub(super) fn set_spare(&mut self, offset: u8, value: u8) {
        if let Some(byte) = self.spare.as_mut().get_mut(usize::from(offset)) {
            *byte = value;
        }
    }

    /// Cancels an edit, as the user asks.
    pub(super) fn back_out(&mut self) -> u16 {
        self.cancel_edit();
        self.end_edit(Ending::Cancelled);
        TOP
    }

    /// Whether `Next` raises the edited value, which then goes from its highest to its lowest.
    pub(super) fn goes_round(&self) -> bool {
        self.has(feature::ONE_BUTTON) || self.is(self.edited(), kind::CHOICE)
    }

    #[inline(never)]
    pub(super) fn step_value(&mut self, up: bool) {
        match self.editor(self.edited()) {
            Editor::Number => self.step_number(up, self.goes_round()),
            Editor::Segments => self.step_segment(up),
            Editor::Text => self.step_character(up),
            Editor::Pin => self.step_pin(up),
            Editor::Question => self.set_spare(0, self.spare(0) ^ 1),
            Editor::Page => {}
        }
    }

    /// Goes on to the next piece of the value, or after the last accepts it.
    pub(super) fn advance(&mut self) -> u16 {
        if !self.end_typing() {
            return TOP;
        }
        let item = self.edited();
        let editor = self.editor(item);
        let pieces = match editor {
            Editor::Pin => return self.advance_pin(),
            Editor::Question if self.spare(0) == 0 => {
                self.end_edit(Ending::Declined);
                return TOP;
            }
            Editor::Question => {
                self.end_edit(Ending::Accepted);
                return self.confirm(item);
            }
            Editor::Page => {
                self.end_edit(Ending::Accepted);
                return TOP;
            }
            Editor::Number => self.steps(item),
            Editor::Segments => self.parameters(item).byte(),
            Editor::Text => self.size(item),
        };
        if self.segment.wrapping_add(1) < pieces {
            self.segment += 1;
            if self.has(feature::DIGITS) && editor == Editor::Number {
                self.begin_number(item);
            }
            return TOP;
        }
        self.put_value(item);
        self.end_edit(Ending::Accepted);
        item
    }

    pub(super) fn skips_question(&self, item: u16) -> bool {
        self.has(feature::UNLESS) && !self.reveals && self.test(&mut self.parameters(item))
    }

    /// Does what a question has asked about.
    pub(super) fn confirm(&mut self, item: u16) -> u16 {
        if self.is(item, kind::GUARDED) { self.toggle(item) } else { item }
    }

    /// With `widest`, limits that can move count as far out as they can go.
    fn restrain_spare(&mut self, item: u16, widest: bool) {
        if self.editor(item) == Editor::Segments {
            self.restrain_segments(item);
        } else if self.is(item, kind::NUMBER) {
            self.restrain_number(item, widest);
        }
    }

    /// Brings each setting within its range.
    pub(super) fn restrain_settings(&mut self) {
        let edited = self.spare.clone();
        (TOP..self.item_count()).for_each(|item| self.restrain(item));
        self.spare = edited;
    }

    /// An input is as the application says.
    #[inline(never)]
    fn restrain(&mut self, item: u16) {
        let is_input = self.has(feature::OWNED) && self.target(item) < self.tree.options().inputs;
        if !is_input && (self.editor(item) == Editor::Segments || self.is(item, kind::NUMBER)) {
            self.take_value(item);
            self.restrain_spare(item, true);
            self.put_value(item);
        }
    }

    /// Changes the values, but not that of a live edit or of one that is yet to be told. The application may be handing back what it
    /// was told of, and cancelling must still bring back the value from before.
    pub(super) fn sparing_live_edit(&mut self, change: impl FnOnce(&mut Self)) {
        let open = if self.editing && self.is_live(self.edited()) { self.edited() } else { TOP };
        if !self.has(TELLS_LATER) || open | self.untold == TOP {
            return change(self);
        }
        let edited = self.spare.clone();
        self.take_value(self.untold);
        let untold = self.spare.clone();
        self.take_value(open);
        change(self);
        self.put_value(open);
        self.spare = untold;
        self.put_value(self.untold);
        self.spare = edited;
    }
}
