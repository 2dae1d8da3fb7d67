//! Edits a text, a character at a time.

use lcd_ui_core::format::menu::flag;

use super::{Editor, turned};
use crate::Tree;
use crate::menu::items::Items;

impl<T: Tree> Editor<T> {
    /// Where a character is among those that the text may have, or else how many they are.
    #[inline(never)]
    fn character_index(&self, code: u8, items: &Items<T>) -> u8 {
        let mut table = items.parameters(self.item);
        let (count, mut index) = (table.byte(), 0);
        while index < count && table.byte() != code {
            index += 1;
        }
        index
    }

    pub(super) fn has_character(&self, code: u8, items: &Items<T>) -> bool {
        self.character_index(code, items) < items.parameters(self.item).byte()
    }

    /// With `characters:`, any character that is not listed becomes the first that is.
    pub(super) fn begin_text(&mut self, items: &Items<T>) {
        let keeps_to_list = items.is_flagged(self.item, flag::ROUND);
        for index in 0..if keeps_to_list { items.size(self.item) } else { 0 } {
            if !self.has_character(self.byte(index), items) {
                self.set_byte(index, items.parameters(self.item).get(1));
            }
        }
    }

    /// A character that the setting has, though the list has not, comes round after the list's last.
    pub(super) fn step_character(&mut self, up: bool, items: &Items<T>) {
        let mut table = items.parameters(self.item);
        let count = table.byte();
        let own = items.byte_at(items.target(self.item).wrapping_add(self.segment.into()));
        let is_listed = self.has_character(own, items) || items.is_flagged(self.item, flag::ROUND);
        let index = self.character_index(self.byte(self.segment), items);
        let index = turned(index, 0, count.wrapping_sub(is_listed.into()), up);
        self.set_byte(self.segment, if index < count { table.get(index) } else { own });
    }
}
