//! Dots for the characters that a ROM may lack, and the built-in icons.
//!
//! The patterns are the sheets in `fonts/`. They are 5x8 and stand on row 6, as ROM A00's do.

mod look_alike;
#[cfg(test)]
mod tests;
mod twins;

use std::sync::LazyLock;

use lcd_ui_core::Rom;
use lcd_ui_core::sheet::{self, Dots};

pub use look_alike::look_alike;
pub use twins::twins;

const LETTER_SHEETS: [&str; 4] = [
    include_str!("../../fonts/latin.txt"),
    include_str!("../../fonts/greek.txt"),
    include_str!("../../fonts/cyrillic.txt"),
    include_str!("../../fonts/signs.txt"),
];

const ICON_SHEET: &str = include_str!("../../fonts/icons.txt");

/// Each drawn character and its twins, sorted by character.
static LETTERS: LazyLock<Vec<(char, Dots)>> = LazyLock::new(|| {
    let mut letters = Vec::new();
    for (label, dots) in LETTER_SHEETS.into_iter().flat_map(sheet::patterns) {
        if let Some(drawn) = label.chars().next() {
            letters.push((drawn, dots));
            letters.extend(twins(drawn).map(|twin| (twin, dots)));
        }
    }
    letters.sort_by_key(|&(character, _)| character);
    letters
});

static ICONS: LazyLock<Vec<(&str, Dots)>> = LazyLock::new(|| sheet::patterns(ICON_SHEET).collect());

/// The dots of a letter or sign.
///
/// ASCII that every ROM has is not drawn, and neither are its [`twins`].
pub fn letter(character: char) -> Option<Dots> {
    let index = LETTERS.binary_search_by_key(&character, |&(character, _)| character).ok()?;
    Some(LETTERS[index].1)
}

/// As [`letter`], on a ROM's baseline: A02 draws its letters one row lower than the others.
pub fn letter_beside(rom: Rom, character: char) -> Option<Dots> {
    let mut dots = letter(character)?;
    if rom == Rom::A02 && dots[7] == 0 {
        dots.rotate_right(1);
    }
    Some(dots)
}

/// The character that has these dots. Of [`twins`], it is the lowest.
pub fn letter_with_dots(dots: &Dots) -> Option<char> {
    LETTERS.iter().find(|(_, drawn)| drawn == dots).map(|&(character, _)| character)
}

/// Every character that [`letter`] knows, in order.
pub fn letters() -> impl Iterator<Item = (char, Dots)> {
    LETTERS.iter().copied()
}

/// The dots of a built-in icon.
pub fn icon(name: &str) -> Option<Dots> {
    icons().find(|&(label, _)| label == name).map(|(_, dots)| dots)
}

/// Every built-in icon with its name, related ones together.
pub fn icons() -> impl Iterator<Item = (&'static str, Dots)> {
    ICONS.iter().copied()
}

/// A group of characters that firmware can take or leave as a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Alphabet {
    /// Latin letters, with or without accents.
    Latin,
    /// Greek letters.
    Greek,
    /// Cyrillic letters.
    Cyrillic,
    /// Everything else.
    Signs,
}

impl Alphabet {
    /// The group that a character belongs to.
    pub fn of(character: char) -> Self {
        match character {
            _ if !character.is_alphabetic() => Self::Signs,
            'A'..='z' | 'À'..='\u{24F}' | '\u{1E00}'..='\u{1EFF}' => Self::Latin,
            '\u{370}'..='\u{3FF}' | '\u{1F00}'..='\u{1FFF}' => Self::Greek,
            '\u{400}'..='\u{52F}' => Self::Cyrillic,
            _ => Self::Signs,
        }
    }
}
