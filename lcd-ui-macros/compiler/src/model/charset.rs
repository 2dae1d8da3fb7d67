//! Which characters the display's ROM can show.

use std::collections::{BTreeMap, HashMap};

use lcd_ui_core::Module;
use lcd_ui_core::planner::BLANK;
use lcd_ui_core::sheet::Dots;
use unicode_normalization::char::decompose_canonical;

use super::display::NONE;
use crate::base::font;

pub(crate) struct Charset {
    codes: BTreeMap<char, u8>,
    patterns: HashMap<Dots, u8>,
    dot_rows: usize,
}

impl Charset {
    pub(super) fn new(module: Module) -> Self {
        let (rom, changes) = (module.rom(), module.characters());
        let is_kept = |code: u8| changes.iter().all(|&(changed, _)| changed != code);
        let chart = rom.characters().chain(rom.aliases()).filter(|&(code, _)| is_kept(code));
        let listed: Vec<_> =
            changes.iter().copied().filter(|&(_, shown)| shown != NONE).chain(chart).collect();
        let twins = listed
            .iter()
            .flat_map(|&(code, shown)| font::twins(shown).map(move |twin| (code, twin)));
        let mut codes = BTreeMap::new();
        for (code, character) in listed.iter().copied().chain(twins) {
            codes.entry(character).or_insert(code);
        }

        let dot_rows = module.geometry().dot_rows().into();
        let mut patterns = HashMap::from([(Dots::default(), BLANK)]);
        for (code, mut dots) in rom.patterns().filter(|&(code, _)| is_kept(code)) {
            dots[dot_rows..].fill(0);
            patterns.entry(dots).or_insert(code);
        }
        Self { codes, patterns, dot_rows }
    }

    pub(crate) fn code(&self, character: char) -> Option<u8> {
        self.codes.get(&character).copied()
    }

    pub(crate) fn all(&self) -> &BTreeMap<char, u8> {
        &self.codes
    }

    pub(crate) fn character(&self, code: u8) -> Option<char> {
        let is_narrow =
            |character: char| unicode_width::UnicodeWidthChar::width(character) == Some(1);
        self.codes
            .iter()
            .find(|&(&character, &known)| known == code && is_narrow(character))
            .map(|(&character, _)| character)
    }

    /// One code, or two for a kana and its voicing mark.
    pub(crate) fn codes(&self, character: char) -> Option<Vec<u8>> {
        if let Some(code) = self.code(character) {
            return Some(vec![code]);
        }
        let mut parts = Vec::new();
        decompose_canonical(character, |part| parts.push(part));
        match parts[..] {
            [kana, '\u{3099}'] => Some(vec![self.code(kana)?, self.code('゛')?]),
            [kana, '\u{309A}'] => Some(vec![self.code(kana)?, self.code('゜')?]),
            _ => None,
        }
    }

    /// Whether a code makes the kana before it another, so that text must not be cut between them.
    pub(crate) fn is_voicing_mark(&self, code: u8) -> bool {
        ['゛', '゜'].iter().any(|&mark| self.code(mark) == Some(code))
    }

    pub(crate) fn code_with_dots(&self, dots: &Dots) -> Option<u8> {
        let mut visible = *dots;
        visible[self.dot_rows..].fill(0);
        self.patterns.get(&visible).copied()
    }
}
