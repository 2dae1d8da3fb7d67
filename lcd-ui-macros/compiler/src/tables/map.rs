//! Writes the map by which the runtime finds a character's code.

use std::collections::BTreeMap;

use lcd_ui_core::format::map;
use unicode_normalization::char::decompose_compatible;

use crate::base::font;
use crate::model::Charset;

/// The bytes that start a run of the map. A hole shorter than this is cheaper than a new run.
const RUN_HEADER: u32 = 5;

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
    let exact: Vec<_> =
        exact.into_iter().map(|(character, code)| (character, vec![code])).collect();
    let pairs = ('ァ'..='ヺ')
        .filter_map(|kana| Some((kana, charset.codes(kana).filter(|codes| codes.len() == 2)?)));
    let look_alikes =
        ('\u{80}'..='\u{2215}').filter(|character| charset.code(*character).is_none()).filter_map(
            |character| Some((character, vec![charset.code(font::look_alike(character)?)?])),
        );
    let mut bytes = Vec::new();
    write_runs(&exact, map::CODES, &mut bytes);
    write_runs(&pairs.collect::<Vec<_>>(), map::PAIRS, &mut bytes);
    write_runs(&look_alikes.collect::<Vec<_>>(), map::LOOK_ALIKES, &mut bytes);
    bytes.extend([0; 4]);
    bytes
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
