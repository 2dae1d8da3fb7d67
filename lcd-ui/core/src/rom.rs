//! Which character each code of a character ROM shows.

mod charts;

use crate::sheet::{self, Dots};
use charts::*;

/// The character set masked into a controller.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Rom {
    /// Japanese, and by far the most common. It has `¥`, `→` and `←` but no `\` or `~`.
    #[default]
    A00,
    /// European. It has no full block.
    A02,
    /// English and Russian. It has no `\ { | } ~` and no degree sign.
    Cyrillic,
    /// The ST7066U-0B's, which many European modules have, and a WS0010's Western European II.
    /// It has no full block.
    Western,
    /// A WS0010's Western European I.
    Western1,
    /// The ST7032's, and a US2066's ROM C: katakana and accented letters. It has no full block.
    ST7032,
}

#[doc(hidden)]
impl Rom {
    /// Each code that shows a character, in order of code.
    pub fn characters(self) -> impl Iterator<Item = (u8, char)> {
        let chart = match self {
            Self::A00 => &A00,
            Self::A02 => &A02,
            Self::Cyrillic => &CYRILLIC,
            Self::Western => &WESTERN,
            Self::Western1 => &WESTERN1,
            Self::ST7032 => &ST7032,
        };
        let characters = chart.iter().flat_map(|line| line.chars());
        (0x10..=0xFF).zip(characters).filter(|&(_, character)| character != NONE)
    }

    /// Further characters that a code may fairly stand for, beyond letters of one shape in
    /// several alphabets.
    pub fn aliases(self) -> impl Iterator<Item = (u8, char)> {
        let runs: &[(u8, &str)] = match self {
            Self::A00 => &A00_ALIASES,
            Self::A02 => &A02_ALIASES,
            Self::Cyrillic => &CYRILLIC_ALIASES,
            Self::Western => &WESTERN_ALIASES,
            Self::Western1 => &WESTERN1_ALIASES,
            Self::ST7032 => &ST7032_ALIASES,
        };
        runs.iter().flat_map(|&(first, run)| (first..=0xFF).zip(run.chars()))
    }

    /// Whether `code` shows the same in both ROMs. Firmware asks this, so it uses no chart.
    pub fn agrees_with(self, other: Self, code: u8) -> bool {
        use Rom::{A00, A02, Cyrillic, ST7032, Western, Western1};
        let both = |has: fn(Self) -> bool| has(self) && has(other);
        self == other
            || match code {
                0x5C | 0x7E | 0x7F => {
                    both(|rom| matches!(rom, A00 | ST7032 | Western1))
                        || both(|rom| matches!(rom, A02 | Western))
                }
                0x60 => both(|rom| rom != Western),
                0x7B..=0x7D => both(|rom| rom != Cyrillic),
                0x00..=0x0F | 0x20..=0x7A => true,
                0x80..=0x9F => both(|rom| matches!(rom, ST7032 | Western)),
                0xA1..=0xDF => both(|rom| matches!(rom, A00 | ST7032)),
                0xFF => both(|rom| matches!(rom, A00 | Cyrillic | Western1)),
                _ => false,
            }
    }

    /// The dots of each code. A code that is not listed is blank.
    pub fn patterns(self) -> impl Iterator<Item = (u8, Dots)> {
        let sheet = match self {
            Self::A00 => include_str!("../roms/a00.txt"),
            Self::A02 => include_str!("../roms/a02.txt"),
            Self::Cyrillic => include_str!("../roms/cyrillic.txt"),
            Self::Western => include_str!("../roms/western.txt"),
            Self::Western1 => include_str!("../roms/western1.txt"),
            Self::ST7032 => include_str!("../roms/st7032.txt"),
        };
        sheet::patterns(sheet)
            .filter_map(|(label, dots)| Some((u8::from_str_radix(label, 16).ok()?, dots)))
    }
}
