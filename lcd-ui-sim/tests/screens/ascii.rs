use lcd_ui::ui;
use lcd_ui_sim::Sim;

use crate::{codes, drawn, first_row};

ui! {
    display 20x2;
    #[derive(Default)]
    screen Plain(text: ascii = "Ada") { row "{text:8}|"; }
}

#[test]
fn it_is_aligned_and_cut_as_rust_does() {
    ui! {
        display 20x4;
        screen Aligned(other: str, text: ascii) {
            row "{text:<6}|{text:*^7}|";
            row "{text:>6}|{text:^6}|";
            row "{text:->6.3}|{text:^6.3}|{text:4.0}|";
            row "{text:1}|{text:.4}|{other:2}|";
        }
    }
    let sim = Sim::new(Aligned::MODULE);
    let mut lcd = sim.lcd();
    let long = "Boiler #2".repeat(30);
    for length in (0..10).chain([255, 256, 257]).chain((0..10).rev()) {
        let text = &long[..length];
        lcd.draw(&Aligned { other: "ä", text }).unwrap();
        let rows = [
            format!("{text:<6.6}|{text:*^7.7}|"),
            format!("{text:>6.6}|{text:^6.6}|"),
            format!("{text:->6.3}|{text:^6.3}|    |"),
            format!("{text:1.1}|{text:4.4}|ä |"),
        ];
        assert_eq!(sim.glass().rows(), rows.map(|row| format!("{row:20}")));
    }
}

#[test]
fn any_other_character_is_one_question_mark() {
    let sim = Sim::new(Plain::MODULE);
    let mut lcd = sim.lcd();
    for (text, shown, missing) in [
        ("ä€🔔e\u{301}?", "???e??  |", 4),
        ("\0\u{7}\n\u{1F} \u{7F}\u{80}", "???? ?? |", 6),
        ("1234567äö", "1234567?|", 1),
        ("12345678ä", "12345678|", 0),
    ] {
        lcd.draw(&Plain { text }).unwrap();
        assert_eq!((sim.glass().rows()[0].trim_end(), lcd.missing_characters()), (shown, missing));
    }

    ui! { display 20x2; screen Right(text: ascii) { row "{text:>5}"; } }
    assert_eq!(first_row(Right::MODULE, &Right { text: "ä€x" }), "  ??x");
}

#[test]
fn it_shows_only_what_the_rom_has() {
    mod a02 {
        lcd_ui::ui! { display 20x2; rom A02; screen S(text: ascii) { row "{text:8}"; } }
    }
    mod cyrillic {
        lcd_ui::ui! { display 20x2; rom Cyrillic; screen S(text: ascii) { row "{text:8}"; } }
    }
    mod moved {
        lcd_ui::ui! {
            display 20x2;
            rom A00 { 0x80 = "\\~" }
            screen S(text: ascii) { row "{text:8}"; }
        }
    }
    let text = "\\~{|}";
    assert_eq!(codes(&drawn(Plain::MODULE, &Plain { text }), 0, 5), b"??{|}");
    assert_eq!(codes(&drawn(a02::S::MODULE, &a02::S { text }), 0, 5), b"\\~{|}");
    assert_eq!(codes(&drawn(cyrillic::S::MODULE, &cyrillic::S { text }), 0, 5), b"?????");
    assert_eq!(codes(&drawn(moved::S::MODULE, &moved::S { text }), 0, 5), b"\x80\x81{|}");
}

#[test]
fn its_default_is_its_sample() {
    assert_eq!(first_row(Plain::MODULE, &Plain::default()), "Ada     |");
}

#[test]
fn an_enum_may_have_its_name() {
    ui! {
        display 20x2;
        screen Own(kind: ascii) { row "{kind}"; }
        enum ascii { Narrow, Wide }
    }
    assert_eq!(first_row(Own::MODULE, &Own { kind: ascii::Wide }), "Wide");
}

#[test]
fn where_it_cannot_go_the_error_offers_str() {
    for source in [
        "screen S(text: ascii) { row marquee(text, width: 4); }",
        "screen S(text: ascii) { row wrap(text); }",
        "screen S(text: [ascii; 2]) { row; }",
        "screen S(text: Option<ascii>) { row; }",
        "screen S(text: ascii<4>) { row; }",
        "menu M(text: ascii) { action a \"A\"; }",
    ] {
        let compiled = lcd_ui_compiler::compile(&format!("display 20x2; {source}"), ".".as_ref());
        let errors = format!("{:?}", compiled.diagnostics);
        assert!(errors.contains("`ascii`") && errors.contains("`str`"), "{source}: {errors}");
    }
}
