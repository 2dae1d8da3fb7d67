//! Writes the map by which the runtime finds a character's code, and the font of those with none.

use std::collections::BTreeMap;

use lcd_ui_core::Rom;
use lcd_ui_core::format::map;
use unicode_normalization::char::decompose_compatible;

use super::short;
use crate::base::font;
use crate::model::Charset;

/// A character's low byte, and its codes.
type Entry = (u8, Vec<u8>);

/// The map that the runtime reads text by.
pub(super) fn write(charset: &Charset) -> Vec<u8> {
    let full_width = ['\u{3000}'].into_iter().chain('！'..='～').chain('￠'..='￦');
    let plain = full_width.filter_map(|wide| {
        let mut parts = Vec::new();
        decompose_compatible(wide, |part| parts.push(part));
        let [plain] = parts[..] else { return None };
        Some((wide, charset.code(plain).or_else(|| charset.code(font::look_alike(plain)?))?))
    });
    let mut exact = BTreeMap::from_iter(plain);
    exact.extend(charset.all());
    let exact = exact.into_iter().map(|(character, code)| (character, vec![code]));
    let pairs = ('ァ'..='ヺ')
        .filter_map(|kana| Some((kana, charset.codes(kana).filter(|codes| codes.len() == 2)?)));
    let look_alikes =
        ('\u{80}'..='\u{2215}').filter(|character| charset.code(*character).is_none()).filter_map(
            |character| Some((character, vec![charset.code(font::look_alike(character)?)?])),
        );
    let mut pages = BTreeMap::new();
    add(exact, 0, &mut pages);
    add(pairs, 0, &mut pages);
    add(look_alikes, map::LOOK_ALIKE, &mut pages);
    let pages = pages.into_iter().flat_map(|(page, runs)| {
        short(runs.len() + 1).into_iter().chain(page.to_le_bytes()).chain(runs).chain([0])
    });
    pages.chain([0, 0]).collect()
}

/// The font of these letters, which are in order, drawn to go with a ROM.
pub(super) fn font(letters: &[char], rom: Rom) -> Vec<u8> {
    let mut table = Vec::new();
    let runs = letters.chunk_by(|&one, &next| one as u32 + 1 == next as u32);
    for run in runs.flat_map(|run| run.chunks(u8::MAX.into())) {
        table.push(run.len() as u8);
        table.extend(short(run[0] as usize));
        for &letter in run {
            let dots = font::letter_beside(rom, letter).unwrap_or_default();
            let column = |bit: u8| dots[..8].iter().rfold(0, |all, row| all << 1 | row >> bit & 1);
            table.extend((0..5).rev().map(column));
        }
    }
    table.push(0);
    table
}

/// Adds runs for these characters, which are in order, to their pages.
fn add(
    characters: impl Iterator<Item = (char, Vec<u8>)>,
    flags: u8,
    pages: &mut BTreeMap<u16, Vec<u8>>,
) {
    let mut entries = BTreeMap::<u16, Vec<Entry>>::new();
    for (character, codes) in characters {
        entries.entry((character as u32 >> 8) as u16).or_default().push((character as u8, codes));
    }
    for (page, entries) in entries {
        pages.entry(page).or_default().extend(shortest_runs(&entries, flags));
    }
}

/// The runs of the fewest bytes. It finds those for each tail of the entries, from the last on.
fn shortest_runs(entries: &[Entry], flags: u8) -> Vec<u8> {
    let mut tails = vec![Vec::new(); entries.len() + 1];
    for start in (0..entries.len()).rev() {
        let (first, codes) = &entries[start];
        let shapes: &[u8] =
            if codes.len() == 2 { &[map::PAIRS] } else { &[map::SEQUENCE, map::CASES, map::CODES] };
        for &shape in shapes {
            let mut run = vec![0, *first];
            for (taken, (low, own)) in entries[start..].iter().enumerate() {
                let index = low - first;
                if index >= map::COUNT {
                    break;
                } else if taken == 0 || matches!(shape, map::CODES | map::PAIRS) {
                    run.resize(2 + usize::from(index) * own.len(), 0);
                    run.extend(own);
                } else if usize::from(index) != taken
                    || own[0] != codes[0].wrapping_add(map::step(shape, index))
                {
                    break;
                }
                run[0] = flags | shape | (index + 1);
                let (best, rest) = (&tails[start], &tails[start + taken + 1]);
                if best.is_empty() || run.len() + rest.len() <= best.len() {
                    tails[start] = [run.as_slice(), rest].concat();
                }
            }
        }
    }
    tails.swap_remove(0)
}
