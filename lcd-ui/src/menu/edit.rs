//! Opens, drives and closes the editor of the item under the cursor.

use lcd_ui_core::format::menu::{feature, kind};

use super::{Menu, TOP, Tree};
use crate::Key;

/// The editors that work through a value piece by piece.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Editor {
    /// A number, a choice or a question.
    Number,
    Segments,
    Text,
    Pin,
}

impl<T: Tree> Menu<T> {
    #[inline(always)]
    pub(super) fn editor(&self, item: u16) -> Editor {
        match () {
            () if self.is(item, kind::SEGMENTS) || self.is(item, kind::DATE) => Editor::Segments,
            () if self.is(item, kind::TEXT) => Editor::Text,
            () if self.is(item, kind::LOCKED) => Editor::Pin,
            () => Editor::Number,
        }
    }

    pub(super) fn has_editor(&self, item: u16) -> bool {
        self.editor(item) != Editor::Number
            || matches!(self.kind(item), kind::NUMBER | kind::CHOICE | kind::CONFIRM)
    }

    #[inline(always)]
    pub(super) fn begin_edit(&mut self) {
        let item = self.cursor.item;
        (self.editing, self.segment) = (true, 0);
        self.forget_typing();
        if self.editor(item) == Editor::Pin {
            self.clear_pin();
        } else if self.is(item, kind::CONFIRM) {
            self.set_spare(0, 0);
        } else {
            self.copy_value(item, false);
            self.pick_day(item);
        }
        if self.editor(item) == Editor::Number {
            self.begin_number(item);
        }
    }

    #[inline(always)]
    pub(super) fn cancel_edit(&mut self) {
        if core::mem::take(&mut self.editing) && self.is_live(self.cursor.item) {
            self.restored = self.cursor.item;
        }
    }

    #[inline(always)]
    pub(super) fn spare(&self, offset: u8) -> u8 {
        self.spare.as_ref().get(usize::from(offset)).copied().unwrap_or(0)
    }

    #[inline(always)]
    pub(super) fn set_spare(&mut self, offset: u8, value: u8) {
        if let Some(byte) = self.spare.as_mut().get_mut(usize::from(offset)) {
            *byte = value;
        }
    }

    pub(super) fn press_editor(&mut self, key: Key) -> u16 {
        let (item, editor) = (self.cursor.item, self.editor(self.cursor.item));
        let is_choice = self.is(item, kind::CHOICE) || self.is(item, kind::CONFIRM);
        let next = if is_choice || self.has(feature::ONE_BUTTON) { 1 } else { -1 };
        let steps = match key {
            Key::Back => {
                self.cancel_edit();
                return TOP;
            }
            _ if editor == Editor::Pin && self.wait_ms() > 0 => return TOP,
            Key::Select => return self.advance(editor),
            Key::Digit(digit @ ..=9) => return self.type_key(editor, Some(digit)),
            Key::Minus => return self.type_key(editor, None),
            Key::Digit(_) => return TOP,
            Key::Next | Key::Cycle => next,
            Key::Previous => -next,
            Key::Increase => 1,
            Key::Decrease => -1,
            Key::Turn { steps, .. } => steps,
        };
        self.end_typing(editor);
        self.forget_typing();
        for _ in 0..steps.unsigned_abs() {
            match editor {
                Editor::Number => {
                    self.step_number(steps > 0, is_choice || self.has(feature::ONE_BUTTON))
                }
                Editor::Segments => self.step_segment(steps > 0),
                Editor::Text => self.step_character(steps > 0),
                Editor::Pin => self.step_pin(steps > 0),
            }
        }
        if self.is_live(item) { item } else { TOP }
    }

    /// Goes on to the next piece of the value, or after the last accepts it.
    pub(super) fn advance(&mut self, editor: Editor) -> u16 {
        let item = self.cursor.item;
        if !self.end_typing(editor) {
            return TOP;
        }
        let pieces = match editor {
            Editor::Pin => return self.advance_pin(),
            Editor::Number => 1,
            Editor::Segments => self.parameters(item).byte(),
            Editor::Text => self.size(item),
        };
        if editor != Editor::Number && self.segment.wrapping_add(1) < pieces {
            self.segment += 1;
            return TOP;
        }
        self.editing = false;
        if self.is(item, kind::CONFIRM) {
            return if self.spare(0) == 0 { TOP } else { item };
        }
        self.copy_value(item, true);
        item
    }

    /// Brings an item's setting within its range.
    pub(super) fn restrain(&mut self, item: u16) {
        let has_segments = self.editor(item) == Editor::Segments;
        if has_segments || self.is(item, kind::NUMBER) {
            let edited = self.spare.clone();
            self.copy_value(item, false);
            if has_segments {
                self.pick_day(item);
                self.restrain_segments(item);
            } else {
                self.restrain_number(item);
            }
            self.copy_value(item, true);
            self.spare = edited;
        }
    }

    /// Changes the values, but not the setting of a live edit. The application may be handing back
    /// what it was told of, and cancelling must still bring back the value from before.
    #[inline(always)]
    pub(super) fn sparing_live_edit(&mut self, change: impl FnOnce(&mut Self)) {
        let is_open = self.editing && self.is_live(self.cursor.item);
        let item = if is_open { self.cursor.item } else { self.restored };
        if !self.has(feature::LIVE) || item == TOP {
            return change(self);
        }
        let edited = self.spare.clone();
        self.copy_value(item, false);
        change(self);
        self.copy_value(item, true);
        self.spare = edited;
    }
}
