//! The prompt for a submenu's PIN, which slows guessing down.

use lcd_ui_core::format::menu::{PIN_DIGITS, Pin};
use lcd_ui_core::format::operands::Operand;

use super::{Ending, Reply};
use crate::Tree;
use crate::menu::editor::{Editor, turned};
use crate::menu::gesture::{Button, Gesture};
use crate::menu::items::Items;

/// The wait stops growing at 512 seconds.
const MOST_DOUBLINGS: u8 = 9;

/// What all of a menu's prompts share. The count of each PIN's wrong tries is among the values.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::menu) struct Lock {
    /// The time until a PIN may be tried.
    pub(in crate::menu) wait_ms: u32,
    /// A digit of this try was wrong. Only its end tells.
    is_wrong: bool,
}

impl Lock {
    /// Starts a try. The digits are entered in `editor`, whose item is the submenu.
    pub(in crate::menu) fn begin<T: Tree>(&mut self, editor: &mut Editor<T>, items: &Items<T>) {
        editor.value.as_mut().fill(b' ');
        self.is_wrong = false;
        ask(editor, 0, items);
    }

    pub(in crate::menu) fn press<T: Tree>(
        &mut self,
        key: Gesture,
        editor: &mut Editor<T>,
        items: &mut Items<T>,
    ) -> Reply {
        match key.button {
            Button::Back => return Reply::End(Ending::Cancelled),
            _ if self.wait_ms > 0 => return Reply::Nothing,
            Button::Select => {}
            _ => {
                let steps = key.detents(items.is_one_button());
                (0..steps.unsigned_abs()).for_each(|_| step(editor, steps > 0, items));
                return Reply::Nothing;
            }
        }
        self.enter_digit(editor, items)
    }

    pub(in crate::menu) fn type_digit<T: Tree>(
        &mut self,
        digit: u8,
        editor: &mut Editor<T>,
        items: &mut Items<T>,
    ) -> Reply {
        if self.wait_ms > 0 {
            return Reply::Nothing;
        }
        editor.set_byte(editor.segment, b'0' + digit);
        self.enter_digit(editor, items)
    }

    fn enter_digit<T: Tree>(&mut self, editor: &mut Editor<T>, items: &mut Items<T>) -> Reply {
        let (item, index) = (editor.item, editor.segment);
        self.is_wrong |= digit(item, index, items) != editor.byte(index);
        if index.wrapping_add(1) < items.size(item) && !is_past_end(item, index, items) {
            editor.set_byte(index, b'*');
            ask(editor, index.wrapping_add(1), items);
            return Reply::Nothing;
        }
        let Pin { tries, .. } = items.parameters(item).peek();
        let Some(tries) = items.byte_mut(tries) else { return Reply::Nothing };
        if !self.is_wrong {
            *tries = 0;
            return Reply::End(Ending::Accepted);
        }
        self.wait_ms = 1000 << (*tries).min(MOST_DOUBLINGS);
        *tries = tries.saturating_add(1);
        self.begin(editor, items);
        Reply::Nothing
    }
}

/// A digit of a submenu's PIN, which has blanks after it.
#[inline(never)]
fn digit<T: Tree>(item: u16, index: u8, items: &Items<T>) -> u8 {
    let mut parameters = items.parameters(item);
    match Pin::read(&mut parameters).value {
        _ if index >= items.size(item) => b' ',
        u16::MAX => parameters.get(index),
        offset => items.byte_at(offset.wrapping_add(index.into())),
    }
}

#[inline(never)]
fn is_past_end<T: Tree>(item: u16, index: u8, items: &Items<T>) -> bool {
    (index..PIN_DIGITS as u8).all(|index| digit(item, index, items) == b' ')
}

/// A PIN that the application has set can be short. Select then finds a blank, and ends it.
fn ask<T: Tree>(editor: &mut Editor<T>, index: u8, items: &Items<T>) {
    editor.segment = index;
    editor.set_byte(index, if is_past_end(editor.item, index, items) { b' ' } else { b'0' });
}

/// A PIN that the application has set can have any character, and must still be enterable.
fn step<T: Tree>(editor: &mut Editor<T>, up: bool, items: &Items<T>) {
    let (item, index) = (editor.item, editor.segment);
    let is_digits = (0..PIN_DIGITS as u8)
        .all(|index| digit(item, index, items).is_ascii_digit() || is_past_end(item, index, items));
    let [low, high] = if is_digits && !is_past_end(item, index, items) { *b"09" } else { *b" ~" };
    editor.set_byte(index, turned(editor.byte(index), low, high, up));
}
