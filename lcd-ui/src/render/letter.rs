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

    /// A character is given as its page, and its low byte.
    pub(super) fn find(map: Table, page: u16, low: u8) -> Self {
        let character = if page < 0x100 { page << 8 | u16::from(low) } else { OTHER };
        let mut runs = runs_of(map, page);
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
fn runs_of(mut map: Table, wanted: u16) -> Table {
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

/// Takes a character off UTF-8, as its page and its low byte. `str::chars` is several times the size
/// of this on an 8-bit chip.
fn take_character(text: &mut &[u8]) -> Option<(u16, u8)> {
    let lead = *text.split_off_first()?;
    let (mut page, mut low) = match lead {
        ..0x80 => (0, lead),
        0x80..0xE0 => (0, lead & 0x1F),
        0xE0.. => (0, lead & 0x0F),
    };
    while let &[byte, ref after @ ..] = *text
        && is_continuation(byte)
    {
        (page, low, *text) = (page << 6 | u16::from(low >> 2), low << 6 | byte & 0x3F, after);
    }
    Some((page, low))
}

impl Iterator for Text<'_> {
    type Item = Letter;

    fn next(&mut self) -> Option<Letter> {
        let (mut rest, mut found) = (self.rest, None);
        while let Some((page, low)) = take_character(&mut rest) {
            match (&mut found, page, low) {
                (None, ..) => found = Some(Letter::find(self.map, page, low)),
                // A separate accent makes another letter, which only a plain one resembles.
                (Some(letter), 0x03, ..0x70) => {
                    let code = if letter.character < 0x80 { letter.code } else { b'?' };
                    *letter = Letter { code, ..Letter::unknown(OTHER) };
                }
                // These have no width.
                (_, 0x20, 0x0B..=0x0D) | (_, 0xFE, ..0x10) => {}
                _ => break,
            }
            self.rest = rest;
        }
        found
    }
}
