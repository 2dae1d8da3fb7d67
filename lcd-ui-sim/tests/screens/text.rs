use lcd_ui::ui;
use lcd_ui_sim::Sim;

use crate::{codes, drawn, first_row};

mod a00 {
    lcd_ui::ui! {
        display 20x2;
        screen Umlaut { row "ä°"; }
        screen Foreign { row "æ€Łś~\\"; }
        screen Kana { row "ガパ"; }
        screen Plain(text: str) { row "{text:16}"; }
        screen Cut(text: str) { row "{text:3}|"; }
        screen Lending(text: str) { row "{text:16}"; letters Cyrillic; }
    }
}

#[test]
fn text_is_mapped_to_the_rom() {
    ui! { display 16x2; rom A02; screen Umlaut { row "ä°"; } }
    assert_eq!(codes(&drawn(a00::Umlaut::MODULE, &a00::Umlaut), 0, 2), [0xE1, 0xDF]);
    assert_eq!(codes(&drawn(Umlaut::MODULE, &Umlaut), 0, 2), [0xE4, 0xB0]);
    assert_eq!(codes(&drawn(a00::Kana::MODULE, &a00::Kana), 0, 4), [0xB6, 0xDE, 0xCA, 0xDF]);
}

#[test]
fn a_character_that_the_rom_lacks_becomes_a_glyph() {
    let sim = drawn(a00::Foreign::MODULE, &a00::Foreign);
    sim.assert_shows("|æ€Łś~\\|");
    assert!(codes(&sim, 0, 6).iter().all(|&code| code < 8));
}

#[test]
fn run_time_text_falls_back_to_a_look_alike_and_then_a_question_mark() {
    let shown = |text| first_row(a00::Plain::MODULE, &a00::Plain { text });
    assert_eq!(shown("ä é æ 漢 e\u{301}"), "ä e ? ? e");
    assert_eq!(shown("\0\u{1}\n\t\u{7F}\u{E6}"), "??????");
    assert_eq!(shown("a very long text that is cut"), "a very long text");
}

#[test]
fn no_character_sends_a_control_code_or_shows_another_letter() {
    let sim = Sim::new(a00::Plain::MODULE);
    let mut lcd = sim.lcd();
    for character in ('\0'..='\u{2FF}').chain('\u{370}'..='\u{4FF}').chain(['\u{FFFD}', char::MAX])
    {
        lcd.draw(&a00::Plain { text: &character.to_string() }).unwrap();
        let cell = sim.glass().cell(0, 0);
        assert!(cell.code() >= 0x20, "{character:?} sent {:#04X}", cell.code());
        let is_stand_in = cell.character() == Some('?')
            || cell.character() == lcd_ui_compiler::font::look_alike(character);
        if lcd.missing_characters() == 0 && !character.is_whitespace() && character != '|' {
            sim.assert_shows(&format!("|{character}|"));
        } else {
            assert!(
                is_stand_in || cell.character() == Some(character) || cell.code() == b' ',
                "{character:?} shows {:?}",
                cell.character()
            );
        }
    }
}

#[test]
fn a_kana_is_not_cut_from_its_voicing_mark() {
    assert_eq!(
        codes(&drawn(a00::Cut::MODULE, &a00::Cut { text: "ガガ" }), 0, 4),
        [0xB6, 0xDE, b' ', b'|']
    );
}

#[test]
fn a_ninth_run_time_glyph_falls_back_and_is_reported() {
    let text = "абвгдеёжзийклмно";
    let sim = Sim::new(a00::Lending::MODULE);
    let mut lcd = sim.lcd();
    lcd.draw(&a00::Lending { text }).unwrap();
    sim.assert_shows("|абвгдеёжзи?????о|");
    assert_eq!(lcd.missing_characters(), 5);
    sim.measure(|| lcd.draw(&a00::Lending { text }).unwrap()).assert_instructions_at_most(0);
    sim.measure(|| lcd.draw(&a00::Lending { text: "мн жб" }).unwrap()).assert_no_third_image();
    sim.assert_shows("|мн жб|");

    ui! { display AC_164A; screen Russian(text: str) { row "{text:16}"; } }
    let sim = drawn(Russian::MODULE, &Russian { text });
    sim.assert_shows(&format!("|{text}|"));
    assert!(codes(&sim, 0, 16).iter().all(|&code| code >= 0x20));
}

#[test]
fn a_project_can_declare_its_own_rom() {
    ui! {
        display 16x2;
        rom A00 { 0x80 = "Çé", 0xE1 = none }
        screen Own(text: str) { row "éä{text:2}"; }
    }
    let sim = drawn(Own::MODULE, &Own { text: "Çä" });
    sim.assert_shows("|éäÇa|");
    assert!(matches!(codes(&sim, 0, 4)[..], [0x81, 0..8, 0x80, b'a']));
}

#[test]
fn each_rom_s_map_has_its_characters_and_every_look_alike() {
    macro_rules! check {
        ($($rom:ident)*) => {$({
            ui! { display 40x2; rom $rom; screen Line(text: str) { row "{text:40}"; } }
            let sim = Sim::new(Line::MODULE);
            let mut lcd = sim.lcd();
            check_map(Line::MODULE.rom(), |text| {
                lcd.draw(&Line { text }).unwrap();
                (codes(&sim, 0, 40), lcd.missing_characters().into())
            });
        })*};
    }
    check!(A00 A02 Cyrillic Western Western1 ST7032);
}

/// `show` gives the codes of a text, and how many of its characters were missing.
fn check_map(rom: lcd_ui::Rom, mut show: impl FnMut(&str) -> (Vec<u8>, usize)) {
    use lcd_ui_compiler::font::{look_alike, twins};

    let mut exact = std::collections::BTreeMap::new();
    let listed = Vec::from_iter(rom.characters().chain(rom.aliases()));
    let alike = listed.iter().flat_map(|&(code, own)| twins(own).map(move |twin| (code, twin)));
    for (code, character) in listed.iter().copied().chain(alike) {
        exact.entry(character).or_insert(code);
    }
    // The last differ from `A` and from the bell only in their planes.
    let others = ('\u{80}'..='\u{2FF}').chain('\u{370}'..='\u{52F}').chain('\u{1E00}'..='\u{200A}');
    let others = others.chain('\u{2010}'..='\u{2215}').chain(['\u{10041}', '\u{F514}']);
    for line in Vec::from_iter(exact.keys().copied().chain(others)).chunks(40) {
        let code = |character: &char| {
            *exact.get(character).or_else(|| exact.get(&look_alike(*character)?)).unwrap_or(&b'?')
        };
        let (codes, missing) = show(&String::from_iter(line));
        assert_eq!(codes[..line.len()], Vec::from_iter(line.iter().map(code)), "{rom:?} {line:?}");
        assert_eq!(missing, line.iter().filter(|one| !exact.contains_key(one)).count(), "{line:?}");
    }
}
