//! Keys by the names that the command and the playground give them.

use lcd_ui::Key;

const USUAL: [(&str, Key); 8] = [
    ("next", Key::Next),
    ("previous", Key::Previous),
    ("increase", Key::Increase),
    ("decrease", Key::Decrease),
    ("select", Key::Select),
    ("back", Key::Back),
    ("cycle", Key::Cycle),
    ("minus", Key::Minus),
];

/// A usual key, a digit, or one of a menu's `own` keys, where `name+` and `name-` turn a knob.
///
/// An own key that has the name of a usual one needs its `+`.
pub fn key_named(name: &str, own: &[String]) -> Option<Key> {
    let usual = USUAL.iter().find(|(usual, _)| *usual == name).map(|&(_, key)| key);
    let digit = name.parse().ok().filter(|&digit| digit < 10).map(Key::Digit);
    let (stem, speed) = match name.strip_suffix('-') {
        Some(stem) => (stem, -1),
        None => (name.strip_suffix('+').unwrap_or(name), 1),
    };
    let index = own.iter().position(|own| own == stem);
    usual.or(digit).or(index.map(|index| Key::Named { index: index as u8, speed }))
}

/// The names of the keys that are no digits, with a menu's `own` first.
pub fn key_names(own: &[String]) -> impl Iterator<Item = &str> {
    own.iter().map(String::as_str).chain(USUAL.map(|(name, _)| name))
}
