//! Text that is known only at run time.
//!
//! A character takes its ROM code, else a free slot if the screen lends any, else a look-alike,
//! else `?`. Every code comes from the block's tables, so no input can name a slot itself.

use lcd_ui_core::Table;
use lcd_ui_core::format::operands::{self, Operand, Source, Str};
use lcd_ui_core::format::{feature, flag, op};
use lcd_ui_core::panel::Panel;
use lcd_ui_core::planner::BLANK;

use super::Run;
use super::letter::{Letter, Text};

impl<'a, P: Panel> Run<'a, P> {
    pub(super) fn string_at(&self, index: u8) -> &'a [u8] {
        self.strings.get(usize::from(index)).map_or(&[], |text| text.as_bytes())
    }

    pub(super) fn text_of(&self, Str { map, index }: Str) -> Text<'a> {
        Text { map: self.art.at(map), rest: self.string_at(index) }
    }

    pub(super) fn character<const F: u64>(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let operands::Char { map, offset } = Operand::read(&mut plan);
        let letter = Letter::find(self.art.at(map), self.key(Source { offset, size: 4 }));
        self.letter::<F>(if letter.mark == 0 { letter } else { Letter::unknown(letter.character) });
        plan
    }

    pub(super) fn string<const F: u64>(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let operands::String { text, width, limit, flags, fill } = Operand::read(&mut plan);
        self.aligned::<F>(self.text_of(text), width, limit, flags, fill);
        plan
    }

    /// As many whole letters as fit in `limit`, in a field of `width`.
    pub(super) fn aligned<const F: u64>(
        &mut self,
        text: Text,
        width: u8,
        limit: u8,
        flags: u8,
        fill: u8,
    ) {
        let mut padding = width;
        if feature::INDENTS.is_in(F) && flags & flag::LEFT == 0 {
            let mut used = 0;
            for letter in text {
                if letter.cells() > limit - used {
                    break;
                }
                used += letter.cells();
            }
            let before = flag::before(flags, width.saturating_sub(used));
            self.repeat(fill, before);
            padding -= before;
        }
        self.cut::<F>(&text, 0, limit, padding, fill);
    }

    /// Draws the letters after the first `skip` cells that fit in `room`, and pads them to `width`.
    /// A letter is never drawn without its voicing mark, which would make it another.
    pub(super) fn cut<const F: u64>(
        &mut self,
        text: &Text,
        mut skip: u16,
        room: u8,
        width: u8,
        fill: u8,
    ) {
        let mut used = 0;
        for letter in *text {
            if let Some(left) = skip.checked_sub(letter.cells().into()) {
                skip = left;
            } else if skip > 0 && room > 0 {
                (skip, used) = (0, 1);
                self.emit(BLANK);
            } else if letter.cells() <= room - used {
                used += letter.cells();
                self.letter::<F>(letter);
            } else {
                break;
            }
        }
        (used..width).for_each(|_| self.emit(fill));
    }

    fn letter<const F: u64>(&mut self, letter: Letter) {
        let mut code = letter.code;
        if !letter.exact {
            match (feature::of(op::LETTERS).is_in(F)).then(|| self.slot_for(letter.character)) {
                Some(Some(slot)) => code = slot,
                _ => self.count_missing(),
            }
        }
        self.emit(code);
        if letter.mark != 0 {
            self.emit(letter.mark);
        }
    }
}
