//! Text that is known only at run time.
//!
//! A character takes its ROM code, else a free slot if the screen lends any, else a look-alike,
//! else `?`. Every code comes from the block's tables, so no input can name a slot itself.

use lcd_ui_core::Table;
use lcd_ui_core::format::operands::{self, Operand, Str};
use lcd_ui_core::format::{feature, op};
use lcd_ui_core::panel::Panel;
use lcd_ui_core::planner::BLANK;

use super::Run;
use super::letter::{Letter, Text};

impl<'a, P: Panel> Run<'a, P> {
    #[inline(never)]
    pub(super) fn string_at(&self, index: u8) -> &'a [u8] {
        self.strings.get(usize::from(index)).copied().unwrap_or_default()
    }

    pub(super) fn text_of(&self, Str { map, index }: Str) -> Text<'a> {
        Text { map: self.art.at(map), rest: self.string_at(index) }
    }

    pub(super) fn character<const F: u64>(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let operands::Char { map, offset } = Operand::read(&mut plan);
        let [low, middle, plane] = [0, 1, 2].map(|index| self.byte(offset.wrapping_add(index)));
        let letter = Letter::find(self.art.at(map), u16::from_le_bytes([middle, plane]), low);
        self.letter::<F>(if letter.mark == 0 { letter } else { Letter::unknown(letter.character) });
        plan
    }

    pub(super) fn string<const F: u64>(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let operands::String { text, width, limit, fill } = Operand::read(&mut plan);
        let start = self.frame.place;
        self.cut::<F>(&self.text_of(text), 0, start.wrapping_add(limit));
        self.frame.fill_to(start.wrapping_add(width), fill);
        plan
    }

    /// Draws the letters after the first `skip` cells that fit before `end`, and returns how much of
    /// `skip` is left. A letter is never drawn without its voicing mark, which would make it another.
    pub(super) fn cut<const F: u64>(&mut self, text: &Text, mut skip: u16, end: u8) -> u16 {
        for letter in *text {
            let room = end.wrapping_sub(self.frame.place);
            if let Some(left) = skip.checked_sub(letter.cells().into()) {
                skip = left;
            } else if skip > 0 && room > 0 {
                skip = 0;
                self.frame.emit(BLANK);
            } else if letter.cells() <= room {
                self.letter::<F>(letter);
            } else {
                break;
            }
        }
        skip
    }

    fn letter<const F: u64>(&mut self, letter: Letter) {
        let mut code = letter.code;
        if !letter.exact {
            match (feature::of(op::LETTERS).is_in(F)).then(|| self.slot_for(letter.character)) {
                Some(Some(slot)) => code = slot,
                _ => self.count_missing(),
            }
        }
        self.frame.emit(code);
        if letter.mark != 0 {
            self.frame.emit(letter.mark);
        }
    }
}
