//! A source with every construct, and small random changes to it.

use fastrand::Rng;

pub(crate) const SOURCE: &str = include_str!("everything.lcd");
pub(crate) const SOURCES: [&str; 2] = [SOURCE, include_str!("products.lcd")];
const WORDS: [&str; 40] = [
    "{",
    "}",
    "(",
    ")",
    "\"",
    ";",
    ",",
    ":",
    "=",
    "..=",
    "@",
    "%",
    "\\",
    "'",
    "/*",
    "0",
    "1",
    "-1",
    "255",
    "256",
    "40",
    "99999999999999999999999999999999999999999",
    "8x1",
    "40x4",
    "tall",
    "ж",
    "ガ",
    "\u{0}",
    "\u{301}",
    "_",
    "self",
    "str",
    "u128",
    "f32",
    "bool",
    "row",
    "use header(1, 2);",
    "if",
    "fill",
    "right",
];

pub(crate) fn mutated(rng: &mut Rng) -> String {
    // Words, and single marks.
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let characters = Vec::from_iter(SOURCES[rng.usize(..SOURCES.len())].chars());
    let mut tokens = Vec::from_iter(
        characters
            .chunk_by(|a, b| is_word(*a) && is_word(*b) || a.is_whitespace() && b.is_whitespace())
            .map(String::from_iter),
    );
    for _ in 0..rng.usize(1..4) {
        let (at, other) = (rng.usize(..tokens.len()), rng.usize(..tokens.len()));
        let is_alike = |token: &&String| {
            token.starts_with(char::is_numeric) == tokens[at].starts_with(char::is_numeric)
                && token.starts_with(is_word)
        };
        tokens[at] = match rng.u8(..8) {
            0 => String::new(),
            1 => WORDS[rng.usize(..WORDS.len())].into(),
            2 => format!("{}{}", tokens[at], WORDS[rng.usize(..WORDS.len())]),
            3 => tokens[other..].iter().take(12).cloned().collect(),
            // Another word or number keeps the syntax sound, and so reaches the later stages.
            _ if tokens[at].starts_with(is_word) => {
                tokens[other..].iter().find(is_alike).cloned().unwrap_or_default()
            }
            _ => tokens[at].clone(),
        };
    }
    tokens.concat()
}
