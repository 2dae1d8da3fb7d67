use std::collections::{HashMap, HashSet};

use lcd_ui_core::Rom;

use super::*;

const ROMS: [Rom; 6] =
    [Rom::A00, Rom::A02, Rom::Cyrillic, Rom::Western, Rom::Western1, Rom::ST7032];

fn in_rom(rom: Rom) -> HashSet<char> {
    let own = rom.characters().chain(rom.aliases()).map(|(_, character)| character);
    own.flat_map(|character| twins(character).chain([character])).collect()
}

#[test]
fn sheets_are_well_formed() {
    for sheet in LETTER_SHEETS.into_iter().chain([ICON_SHEET]) {
        let lines: Vec<_> = sheet.lines().filter(|line| !line.starts_with("//")).collect();
        for paragraph in lines.split(|line| line.is_empty()).filter(|lines| !lines.is_empty()) {
            let labels = paragraph[0];
            assert_eq!(paragraph.len(), 9, "{labels}");
            for row in &paragraph[1..] {
                let arts: Vec<_> = row.split_whitespace().collect();
                assert_eq!(arts.len(), labels.split_whitespace().count(), "{labels}");
                let is_art = |art: &&str| art.len() == 5 && art.trim_matches(['#', '.']).is_empty();
                assert!(arts.iter().all(is_art), "{labels}");
            }
        }
    }
    for (label, dots) in LETTER_SHEETS.into_iter().flat_map(sheet::patterns) {
        assert_eq!(label.chars().count(), 1, "{label}");
        assert_ne!(dots, Dots::default(), "{label}");
    }
}

#[test]
fn every_rom_can_show_whole_alphabets() {
    let ranges = [' '..='~', '\u{A0}'..='ſ', 'Ș'..='ț', 'Ά'..='ώ', 'Ѐ'..='џ', 'Ґ'..='ґ'];
    let unassigned_or_invisible = ['\u{AD}', '\u{38B}', '\u{38D}', '\u{3A2}'];
    let wanted = ranges.into_iter().flatten().chain("ẞ€…‰≤≥≠≈←↑→↓▲▼◀▶●○✓✗█№‘’“”„–".chars());
    let wanted: Vec<_> = wanted.filter(|c| !unassigned_or_invisible.contains(c)).collect();
    for rom in ROMS {
        let in_rom = in_rom(rom);
        let missing = wanted.iter().filter(|&c| !in_rom.contains(c) && letter(*c).is_none());
        assert_eq!(missing.collect::<String>(), "", "{rom:?}");
    }
}

#[test]
fn only_twins_share_dots() {
    let a00: HashMap<_, _> = Rom::A00.patterns().collect();
    let ascii = Rom::A00.characters().filter(|(_, character)| character.is_ascii());
    let mut owners: HashMap<_, _> = ascii.map(|(code, ascii)| (a00[&code], ascii)).collect();
    for (character, dots) in letters() {
        let owner = *owners.entry(dots).or_insert(character);
        let same = owner == character || twins(character).any(|twin| twin == owner);
        assert!(same, "{character} has the dots of {owner}");
        assert_eq!(letter_with_dots(&dots), Some(owner));
    }
    assert_eq!(letter_with_dots(&Dots::default()), None);
}

#[test]
fn nothing_is_listed_twice() {
    assert!(letters().is_sorted_by(|a, b| a.0 < b.0));
    let twins: Vec<_> = twins::SHAPES.iter().flat_map(|shape| shape.chars()).collect();
    assert_eq!(twins.iter().collect::<HashSet<_>>().len(), twins.len());
    let (names, dots): (HashSet<_>, HashSet<_>) = icons().unzip();
    assert_eq!((names.len(), dots.len()), (icons().count(), icons().count()));
}

#[test]
fn twins_borrow_rom_codes_and_dots() {
    let a00 = in_rom(Rom::A00);
    assert_eq!("абвгдеёжзийклмно".chars().filter(|c| a00.contains(c)).collect::<String>(), "аео");
    assert_eq!(twins('\u{410}').collect::<String>(), "A\u{391}");
    assert_eq!(twins('ж').count(), 0);
    assert_eq!(letter('Г').unwrap(), letter('Γ').unwrap());
}

#[test]
fn look_alikes_are_never_another_letter() {
    let plain: Option<String> = "éŁøёЇșΆ“×—\u{A0}р".chars().map(look_alike).collect();
    assert_eq!(plain.unwrap(), "eLoeIsA\"x- p");
    for character in "бйўæßþЗьηνв≠≤²€가e".chars() {
        assert_eq!(look_alike(character), None, "{character}");
    }
}

#[test]
fn icons_are_found_by_name() {
    assert_eq!(icon("bell").unwrap()[..8], [4, 14, 14, 14, 31, 0, 4, 0]);
    assert_eq!(icon("battery"), None);
}

#[test]
fn characters_belong_to_their_alphabets() {
    use Alphabet::*;
    let groups = [(Latin, "aÀșẞ"), (Greek, "Άω"), (Cyrillic, "Ѐґ"), (Signs, "×÷\\\u{B5}º€1ア")];
    for (alphabet, characters) in groups {
        assert!(characters.chars().all(|c| Alphabet::of(c) == alphabet), "{characters}");
    }
}
