//! Reads UTF-8 as the letters of a ROM.

use lcd_ui_core::Table;
use lcd_ui_core::format::map;

/// Stands for a character that no font has.
const OTHER: u16 = char::REPLACEMENT_CHARACTER as u16;

/// Each character has one byte that is not a continuation.
pub(super) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// One character of a string, as the ROM can show it.
#[derive(Clone, Copy)]
pub(super) struct Letter {
    /// No font goes past U+FFFF.
    pub(super) character: u16,
    pub(super) code: u8,
    /// The code of a voicing mark that follows, or 0.
    pub(super) mark: u8,
    pub(super) exact: bool,
}

impl Letter {
    pub(super) fn cells(self) -> u8 {
        1 + u8::from(self.mark != 0)
    }

    pub(super) fn find(map: Table, character: u32) -> Self {
        let [low, middle, plane, _] = character.to_le_bytes();
        let character = if plane == 0 { character as u16 } else { OTHER };
        let mut runs = page(map, u16::from_le_bytes([middle, plane]));
        while let head @ 1.. = runs.byte() {
            let (count, shape) = (head & map::COUNT, head & map::SHAPE);
            let index = low.wrapping_sub(runs.byte());
            let (length, offset) = match shape {
                map::CODES => (count, index),
                map::PAIRS => (2 * count, index.wrapping_mul(2)),
                _ => (1, 0),
            };
            let mut codes = runs.take(length.into()).at(offset.into());
            if index < count
                && let code @ 1.. = codes.byte()
            {
                let code = code.wrapping_add(map::step(shape, index));
                let mark = if shape == map::PAIRS { codes.byte() } else { 0 };
                return Self { character, code, mark, exact: head & map::LOOK_ALIKE == 0 };
            }
        }
        Self::unknown(character)
    }

    pub(super) fn unknown(character: u16) -> Self {
        Self { character, code: b'?', mark: 0, exact: false }
    }
}

/// The runs of a page. For one that the map lacks it is the map's end, which reads as no runs.
fn page(mut map: Table, wanted: u16) -> Table {
    loop {
        let start = map;
        let length @ 1.. = map.u16() else { return start };
        if map.u16() == wanted {
            return map;
        }
        map = map.at(length);
    }
}

/// The bytes of a string, and the ROM map to read it by.
#[derive(Clone, Copy)]
pub(super) struct Text<'a> {
    pub(super) map: Table<'a>,
    pub(super) rest: &'a [u8],
}

impl Text<'_> {
    /// It counts no further than leaves room in a `u16` for a marquee's gap and rest.
    #[inline(never)]
    pub(super) fn cells(&self) -> u16 {
        self.fold(0, |cells: u16, letter| (cells + u16::from(letter.cells())).min(u16::MAX - 8))
    }
}

impl Iterator for Text<'_> {
    type Item = Letter;

    // `str::chars` is several times the size of this on an 8-bit chip.
    #[inline(never)]
    fn next(&mut self) -> Option<Letter> {
        let (&lead, mut rest) = self.rest.split_first()?;
        let mut character = u32::from(match lead {
            ..0x80 => lead,
            0x80..0xE0 => lead & 0x1F,
            0xE0.. => lead & 0x0F,
        });
        while let &[byte, ref after @ ..] = rest
            && is_continuation(byte)
        {
            (character, rest) = (character << 6 | u32::from(byte & 0x3F), after);
        }
        let mut letter = Letter::find(self.map, character);
        loop {
            self.rest = rest;
            rest = match rest {
                // U+0300 to U+036F. A separate accent makes another letter, which only a plain one
                // resembles.
                [0xCC, _, after @ ..] | [0xCD, ..0xB0, after @ ..] => {
                    let code = if letter.character < 0x80 { letter.code } else { b'?' };
                    letter = Letter { code, ..Letter::unknown(OTHER) };
                    after
                }
                // U+200B to U+200D and U+FE00 to U+FE0F have no width.
                [0xE2, 0x80, 0x8B..=0x8D, after @ ..] | [0xEF, 0xB8, ..0x90, after @ ..] => after,
                _ => return Some(letter),
            };
        }
    }
}
