//! The language's own words, gathered from the tables that give them their meaning.

use lcd_ui_core::{Cost, Module};

use super::menu::{bindings, counts, forms, options};
use super::{Type, body, display, pictures, screen, widgets};

/// A word that starts something.
pub(crate) struct Form {
    pub(crate) word: &'static str,
    pub(crate) example: &'static str,
    /// The options that can be given by name.
    pub(crate) options: Vec<&'static str>,
}

impl Form {
    pub(super) fn new(example: &'static str, options: &[&'static str]) -> Self {
        let word = example.split([' ', ';', '(']).next().unwrap_or_default();
        Self { word, example, options: options.into() }
    }
}

/// A menu's items, and then its options.
pub(crate) fn entries() -> impl Iterator<Item = Form> {
    forms::vocabulary().chain(options::vocabulary())
}

/// What can stand in a row.
pub(crate) fn pieces() -> impl Iterator<Item = Form> {
    let others = [body::BLINK, body::TIGHT, body::CURSOR, body::EDIT];
    let others =
        others.map(|(example, names, positional)| Form::new(example, &names[positional..]));
    widgets::vocabulary().chain(others).chain(body::SECTIONS.map(|word| Form::new(word, &[])))
}

pub(crate) fn region() -> Form {
    Form::new(body::REGION.0, &body::REGION.1)
}

pub(crate) fn types() -> Vec<&'static str> {
    Type::built_in().chain(["Option", "ascii"]).collect()
}

/// The words that can follow a keyword or an option. `place` counts those between.
pub(crate) fn after(word: &str, place: usize) -> Vec<&'static str> {
    match (word, place) {
        ("display", 0) => {
            Module::NAMED.iter().filter_map(|module| module.name()).chain(display::USUAL).collect()
        }
        ("display", 1) => display::KINDS.into(),
        ("rom", 0) => display::ROMS.map(|(name, _)| name).into(),
        ("letters", _) => screen::ALPHABETS.map(|(name, _)| name).into(),
        ("on", 0) => Cost::NAMES.into(),
        ("key" | "as", 0) => bindings::KEYS.map(|(name, _)| name).into(),
        ("counts", 0) => counts::COUNTS.map(|(name, _)| name).into(),
        ("glyph", _) => pictures::FUNCTIONS.into(),
        _ => Vec::new(),
    }
}
