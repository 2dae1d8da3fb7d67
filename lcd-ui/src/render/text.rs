//! Text that is known only at run time.
//!
//! A character takes its ROM code, else a free slot if the screen lends any, else a look-alike,
//! else `?`. Every code comes from the block's tables, so no input can name a slot itself.

use lcd_ui_core::Table;
use lcd_ui_core::format::operands::{self, Operand, Source, Str};
use lcd_ui_core::format::{feature, flag, map, op};
use lcd_ui_core::panel::Panel;
use lcd_ui_core::planner::BLANK;
use lcd_ui_core::sheet::Dots;

use super::Run;

/// The slots that a screen lends to letters: a bit for each, and a byte for each controller.
pub(crate) struct Letters {
    /// Its offset in the block's art.
    font: u16,
    free: [u8; 2],
    /// Slots that hold a letter of this frame, as the rehearsal found.
    kept: [u8; 2],
    /// Slots that this frame has used so far.
    taken: [u8; 2],
    rehearsing: bool,
}

/// One character of a string, as the ROM can show it.
#[derive(Clone, Copy)]
pub(super) struct Letter {
    pub(super) character: char,
    code: u8,
    /// The code of a voicing mark that follows, or 0.
    mark: u8,
    exact: bool,
}

impl Letter {
    pub(super) fn cells(self) -> u8 {
        1 + u8::from(self.mark != 0)
    }

    #[inline(never)]
    fn find(mut runs: Table, character: char) -> Self {
        while let head @ 1.. = runs.u32() {
            let (first, count) = (head & 0x00FF_FFFF, (head >> 24) as u8);
            let kind = runs.byte();
            let stride = if kind == map::PAIRS { 2 } else { 1 };
            let mut codes =
                runs.take(if kind == map::SEQUENCE { 1 } else { u16::from(count) * stride });
            let index = u32::from(character).wrapping_sub(first);
            if index < count.into() {
                let code = if kind == map::SEQUENCE {
                    codes.byte().wrapping_add(index as u8)
                } else {
                    codes = codes.at(index as u16 * stride);
                    codes.byte()
                };
                if code != 0 {
                    let mark = if kind == map::PAIRS { codes.byte() } else { 0 };
                    return Self { character, code, mark, exact: kind != map::LOOK_ALIKES };
                }
            }
        }
        Self::unknown(character)
    }

    fn unknown(character: char) -> Self {
        Self { character, code: b'?', mark: 0, exact: false }
    }
}

/// A string, and the ROM map to read it by.
#[derive(Clone, Copy)]
pub(super) struct Text<'a> {
    pub(super) map: Table<'a>,
    pub(super) rest: &'a str,
}

impl Text<'_> {
    pub(super) fn cells(self) -> u16 {
        self.fold(0, |cells: u16, letter| cells.saturating_add(letter.cells().into()))
    }
}

/// The one copy of the UTF-8 decoder, which is large on an 8-bit chip.
#[inline(never)]
fn split_first(text: &str) -> Option<(char, &str)> {
    let mut characters = text.chars();
    Some((characters.next()?, characters.as_str()))
}

impl Iterator for Text<'_> {
    type Item = Letter;

    #[inline(never)]
    fn next(&mut self) -> Option<Letter> {
        let (first, mut rest) = split_first(self.rest)?;
        let mut letter = Letter::find(self.map, first);
        loop {
            self.rest = rest;
            let next;
            (next, rest) = split_first(rest).unwrap_or_default();
            match next {
                // A separate accent makes another letter, which only a plain one resembles.
                '\u{300}'..='\u{36F}' => {
                    let code = if letter.character.is_ascii() { letter.code } else { b'?' };
                    letter = Letter { code, ..Letter::unknown(char::REPLACEMENT_CHARACTER) };
                }
                '\u{200B}'..='\u{200D}' | '\u{FE00}'..='\u{FE0F}' => {}
                _ => return Some(letter),
            }
        }
    }
}

impl<'a, P: Panel> Run<'a, P> {
    pub(super) fn text_of(&self, Str { map, index }: Str) -> Text<'a> {
        let rest = self.strings.get(usize::from(index)).copied().unwrap_or_default();
        Text { map: self.art.at(map), rest }
    }

    pub(super) fn character<const F: u64>(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let operands::Char { map, offset } = Operand::read(&mut plan);
        let character = char::from_u32(self.key(Source { offset, size: 4 })).unwrap_or_default();
        let letter = Letter::find(self.art.at(map), character);
        self.letter::<F>(if letter.cells() == 1 { letter } else { Letter::unknown(character) });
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
        if flags & flag::LEFT == 0 {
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
        let used = self.cut::<F>(text, 0, limit);
        self.repeat(fill, padding.saturating_sub(used));
    }

    /// Draws the letters after the first `skip` cells that fit in `room`, and counts their cells.
    /// A letter is never drawn without its voicing mark, which would make it another.
    pub(super) fn cut<const F: u64>(&mut self, text: Text, mut skip: u16, room: u8) -> u8 {
        let mut used = 0;
        for letter in text {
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
        used
    }

    fn letter<const F: u64>(&mut self, letter: Letter) {
        let mut code = letter.code;
        if !letter.exact {
            match (F & feature::of(op::LETTERS) != 0).then(|| self.slot_for(letter.character)) {
                Some(Some(slot)) => code = slot,
                _ => self.frame.missing = self.frame.missing.saturating_add(1),
            }
        }
        self.emit(code);
        if letter.mark != 0 {
            self.emit(letter.mark);
        }
    }

    /// The op comes first in its plan: met once it starts the rehearsal, and met again it ends it.
    pub(super) fn lend_slots(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let operands::Letters { free, font } = Operand::read(&mut plan);
        if let Some(letters) = &mut self.letters {
            let kept = letters.as_ref().map_or([0; 2], |rehearsal| rehearsal.kept);
            **letters =
                Some(Letters { font, free, kept, taken: [0; 2], rehearsing: letters.is_none() });
        }
        plan
    }

    /// The code of a slot that shows `character`. The first letters of a frame get the slots.
    fn slot_for(&mut self, character: char) -> Option<u8> {
        let letters = self.letters.as_mut()?.as_mut()?;
        let dots = dots_of(self.art.at(letters.font), character)?;
        let (planner, place) = self.frame.planner_of(self.place)?;
        let half = usize::from(place != self.place);
        let find = |slots: u8| (0..8).filter(move |code| slots >> code & 1 != 0);
        let held = find(letters.free[half]).find(|&code| planner.holds(code, &dots));
        if letters.rehearsing {
            letters.kept[half] |= held.map_or(0, |code| 1 << code);
            return held;
        }
        let open = letters.free[half] & !letters.taken[half];
        let code = held.or_else(|| find(open & !letters.kept[half]).chain(find(open)).next())?;
        letters.taken[half] |= 1 << code;
        planner.load(code, &dots, false);
        Some(code)
    }
}

fn dots_of(mut font: Table, character: char) -> Option<Dots> {
    while let letter @ 1.. = font.u16() {
        let mut rows = font.take(8);
        if u32::from(letter) == character.into() {
            return Some(core::array::from_fn(|row| if row < 8 { rows.byte() } else { 0 }));
        }
    }
    None
}
