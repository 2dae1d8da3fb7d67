//! Which characters the display's ROM can show.

use std::collections::{BTreeMap, HashMap};

use lcd_ui_core::Module;
use lcd_ui_core::format::map;
use lcd_ui_core::planner::BLANK;
use lcd_ui_core::sheet::Dots;
use unicode_normalization::char::{decompose_canonical, decompose_compatible};

use super::display::NONE;
use crate::font;
use crate::nodes::Cell;

/// The bytes that start a run of the map. A hole shorter than this is cheaper than a new run.
const RUN_HEADER: u32 = 5;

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

    pub(super) fn character(&self, code: u8) -> Option<char> {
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

    /// Whether a cell makes the kana before it another, so that text must not be cut between them.
    pub(crate) fn is_voicing_mark(&self, cell: Cell) -> bool {
        ['゛', '゜'].iter().any(|&mark| self.code(mark).map(Cell::Code) == Some(cell))
    }

    pub(super) fn code_with_dots(&self, dots: &Dots) -> Option<u8> {
        let mut visible = *dots;
        visible[self.dot_rows..].fill(0);
        self.patterns.get(&visible).copied()
    }

    /// The map that the runtime reads text by.
    pub(crate) fn map(&self) -> Vec<u8> {
        let full_width = ['\u{3000}'].into_iter().chain('！'..='～').chain('￠'..='￦');
        let plain = full_width.filter_map(|wide| {
            let mut parts = Vec::new();
            decompose_compatible(wide, |part| parts.push(part));
            let [plain] = parts[..] else { return None };
            Some((wide, self.code(plain).or_else(|| self.code(font::look_alike(plain)?))?))
        });
        let mut exact = BTreeMap::from_iter(plain);
        exact.extend(&self.codes);
        let exact: Vec<_> =
            exact.into_iter().map(|(character, code)| (character, vec![code])).collect();
        let pairs = ('ァ'..='ヺ')
            .filter_map(|kana| Some((kana, self.codes(kana).filter(|codes| codes.len() == 2)?)));
        let look_alikes = ('\u{80}'..='\u{2215}')
            .filter(|character| !self.codes.contains_key(character))
            .filter_map(|character| {
                Some((character, vec![self.code(font::look_alike(character)?)?]))
            });
        let mut bytes = Vec::new();
        write_runs(&exact, map::CODES, &mut bytes);
        write_runs(&pairs.collect::<Vec<_>>(), map::PAIRS, &mut bytes);
        write_runs(&look_alikes.collect::<Vec<_>>(), map::LOOK_ALIKES, &mut bytes);
        bytes.extend([0; 4]);
        bytes
    }
}

fn write_runs(mut entries: &[(char, Vec<u8>)], kind: u8, bytes: &mut Vec<u8>) {
    let in_sequence = |entries: &[(char, Vec<u8>)]| {
        let follows = |pair: &[(char, Vec<u8>)]| {
            pair[0].0 as u32 + 1 == pair[1].0 as u32
                && pair[0].1[0].checked_add(1) == Some(pair[1].1[0])
        };
        let length = 1 + entries.windows(2).take_while(|pair| follows(pair)).count();
        Some(length).filter(|&length| kind == map::CODES && length > 2 * RUN_HEADER as usize)
    };
    while let Some((first, codes)) = entries.first() {
        let (first, stride) = (*first as u32, codes.len());
        let sequence = in_sequence(entries);
        let goes_on = |index: &usize| {
            let (before, next) = (entries[index - 1].0 as u32, entries[*index].0 as u32);
            (next - before - 1) * stride as u32 <= RUN_HEADER
                && next - first < 255
                && in_sequence(&entries[*index..]).is_none()
        };
        let length = sequence.unwrap_or_else(|| 1 + (1..entries.len()).take_while(goes_on).count());
        let (run, rest) = entries.split_at(length);
        let count = run[length - 1].0 as u32 - first + 1;
        bytes.extend((first | count << 24).to_le_bytes());
        if sequence.is_some() {
            bytes.extend([map::SEQUENCE, codes[0]]);
        } else {
            bytes.push(kind);
            let start = bytes.len();
            for (character, codes) in run {
                bytes.resize(start + (*character as u32 - first) as usize * stride, 0);
                bytes.extend(codes);
            }
        }
        entries = rest;
    }
}
