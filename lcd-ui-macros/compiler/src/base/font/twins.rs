//! Characters that have one shape, so that each can use another's ROM code or glyph.

use std::collections::HashMap;
use std::sync::LazyLock;

/// The other characters of exactly this shape, such as Latin `A` and Greek `Α` for Cyrillic `А`.
pub fn twins(character: char) -> impl Iterator<Item = char> {
    let shape = SHAPE_OF.get(&character).copied().unwrap_or_default();
    shape.chars().filter(move |&twin| twin != character)
}

static SHAPE_OF: LazyLock<HashMap<char, &str>> = LazyLock::new(|| {
    SHAPES.iter().flat_map(|&shape| shape.chars().map(move |twin| (twin, shape))).collect()
});

/// The characters of each shape, escaped since no reader could tell them apart.
#[rustfmt::skip]
pub(super) const SHAPES: &[&str] = &[
    // Latin, then Greek, then Cyrillic.
    "A\u{391}\u{410}", "B\u{392}\u{412}", "C\u{421}", "E\u{395}\u{415}", "H\u{397}\u{41D}",
    "I\u{399}\u{406}", "J\u{408}", "K\u{39A}\u{41A}\u{212A}", "M\u{39C}\u{41C}", "N\u{39D}",
    "O\u{39F}\u{41E}", "P\u{3A1}\u{420}", "S\u{405}", "T\u{3A4}\u{422}", "X\u{3A7}\u{425}",
    "Y\u{3A5}", "Z\u{396}", "a\u{430}", "c\u{441}", "e\u{435}", "i\u{456}", "j\u{458}",
    "o\u{3BF}\u{43E}", "p\u{440}", "s\u{455}", "x\u{445}", "y\u{443}", "È\u{400}", "Ë\u{401}",
    "Ï\u{3AA}\u{407}", "Ÿ\u{3AB}", "è\u{450}", "ë\u{451}", "ï\u{457}", "ó\u{3CC}", "ħ\u{45B}",
    "ĸ\u{3BA}\u{43A}", "Γ\u{413}", "Π\u{41F}∏", "Φ\u{424}", "ÐĐ",
    // Signs that are letters.
    "Å\u{212B}", "Δ∆", "Σ∑", "Ω\u{2126}", "\u{B5}\u{3BC}",
    // Punctuation and signs.
    " \u{A0}\u{2007}\u{2009}\u{202F}", "-\u{2010}\u{2011}\u{2012}\u{2013}\u{2212}",
    "'\u{2019}\u{2BC}", ";\u{37E}", "/\u{2044}\u{2215}", "|\u{2223}", "~\u{223C}", "\u{B4}\u{384}",
    "·\u{387}\u{2219}\u{22C5}", "↵↲", "▶►⏵", "◀◄⏴", "▲⏶", "▼⏷", "●⏺", "✓✔", "✗✘", "♥❤",
];
