use lcd_ui::ui;
use lcd_ui_sim::Sim;

use crate::{codes, dots, drawn, sent};

ui! {
    display 20x4;

    glyph arrow { "#...." "##..." "#.#.." "#..#." "#.#.." "##..." "#...." "....." }
    glyph twin { "#...." "##..." "#.#.." "#..#." "#.#.." "##..." "#...." "....." }
    glyph back = mirror(arrow);
    glyph dark = invert(flip(arrow));
    glyph file = png("arrows.png");
    glyph tiles {
        "#####.....#...." "#####.....##..." "#####.....#.#.." "#####.....#..#."
        "#####.....#.#.." "#####.....##..." "#####.....#...." "#####.........."
        "#.............." "##............." "#.#............" "#..#..........."
        "#.#............" "##............." "#.............." "..............."
    }
    glyph pulse every 100 ms { arrow, { "#...." "##..." "###.." "#..#." "#.#.." "##..." "#...." "....." } }

    screen Derived { row "a{@arrow}b{@twin}{@back}{@dark}{@file}"; }
    screen Tiled { row "{@tiles}x"; row "below"; }
    screen Moving { row "{@pulse}"; }
    screen Turns(day: bool) {
        if day { row "БГДЖЗИЙЛ"; } else { row "ЦЧШЩЪЫЬЭ"; }
        row if day { "Б" } else { "Э" };
    }
}

const ARROW: [u8; 8] = [16, 24, 20, 18, 20, 24, 16, 0];

#[test]
fn art_can_be_derived_and_identical_art_takes_one_slot() {
    let sim = drawn(Derived::MODULE, &Derived);
    let shown = codes(&sim, 0, 8);
    assert_eq!([shown[0], shown[2]], *b"ab");
    assert_eq!([shown[3], shown[6], shown[7]], [shown[1]; 3]);
    assert_eq!(dots(&sim, 0, 1), ARROW);
    assert_eq!(dots(&sim, 0, 4), [1, 3, 5, 9, 5, 3, 1, 0]);
    assert_eq!(dots(&sim, 0, 5), [31, 15, 7, 11, 13, 11, 7, 15]);
}

#[test]
fn a_glyph_in_slot_0_does_not_end_the_text() {
    ui! { display 16x2; screen Only { row "a{@icon.bell}b"; } }
    assert_eq!(codes(&drawn(Only::MODULE, &Only), 0, 3), [b'a', 0, b'b']);
}

#[test]
fn tiles_that_are_blank_or_in_the_rom_take_no_slot() {
    let sim = drawn(Tiled::MODULE, &Tiled);
    sim.assert_shows("|█ ①x|\n|①|\n|below|");
    assert_eq!(codes(&sim, 0, 3), [0xFF, b' ', codes(&sim, 1, 1)[0]]);
}

#[test]
fn an_animation_uploads_only_the_rows_that_change() {
    let sim = Sim::new(Moving::MODULE);
    let mut lcd = sim.lcd();
    lcd.set_time(u32::MAX - 30);
    lcd.draw(&Moving).unwrap();
    assert_eq!((dots(&sim, 0, 0), lcd.next_tick()), (ARROW.into(), Some(100)));
    lcd.set_time(80);
    let row = 0x40 + 8 * codes(&sim, 0, 1)[0] + 2;
    assert_eq!(sent(&sim, || lcd.draw(&Moving).unwrap()), format!("{row:02X}:1C"));
    assert_eq!(lcd.next_tick(), Some(89));
}

#[test]
fn a_glyph_keeps_its_slot_from_screen_to_screen() {
    ui! {
        display 16x2;
        screen First { row "{@icon.sun}{@icon.moon}{@icon.bell}"; }
        screen Second { row "{@icon.bell}{@icon.key}"; }
    }
    let sim = Sim::new(First::MODULE);
    let mut lcd = sim.lcd();
    lcd.draw(&First).unwrap();
    let bell = codes(&sim, 0, 3)[2];
    lcd.draw(&Second).unwrap();
    assert_eq!(codes(&sim, 0, 1), [bell]);
    // All four are loaded by now, so only cells are written.
    sim.measure(|| lcd.draw(&First).unwrap()).assert_instructions_at_most(4);
}

#[test]
fn alternatives_share_slots_without_flicker() {
    let sim = Sim::new(Turns::MODULE);
    let mut lcd = sim.lcd();
    for (day, picture) in
        [(true, "|БГДЖЗИЙЛ|\n|Б|"), (false, "|ЦЧШЩЪЫЬЭ|\n|Э|"), (true, "|БГДЖЗИЙЛ|\n|Б|")]
    {
        sim.measure(|| lcd.draw(&Turns { day }).unwrap()).assert_no_third_image();
        sim.assert_shows(picture);
    }
}

#[test]
fn a_tall_display_has_glyphs_of_ten_rows() {
    ui! {
        display 16x1 tall;
        glyph long { "#...." ".#..." "..#.." "...#." "....#" "...#." "..#.." ".#..." "#...." "#####" }
        screen Tall { row "{@icon.bell}{@long}{@icon.key}€"; }
    }
    let sim = drawn(Tall::MODULE, &Tall);
    assert_eq!(dots(&sim, 0, 1), [16, 8, 4, 2, 1, 2, 4, 8, 16, 31, 0]);
    sim.assert_shows("|①②③€|");
}

#[test]
fn each_half_of_a_40x4_has_its_own_slots() {
    ui! {
        display 40x4;
        screen Halves(last: bool) {
            row "{@icon.bell}БГДЖЗИЙ";
            row;
            row "ЦЧШЩЪЫЬ";
            row right if last { "{@icon.bell}" };
        }
    }
    let sim = Sim::new(Halves::MODULE);
    let mut lcd = sim.lcd();
    lcd.set_cursor(0, 0, lcd_ui::Cursor::Underline);
    lcd.draw(&Halves { last: false }).unwrap();
    let log = sim.measure(|| lcd.draw(&Halves { last: true }).unwrap()).log().to_vec();
    assert!(
        log.iter().all(|entry| entry.controller == 1)
            && log.iter().any(|entry| entry.to_string() == "cmd 0xE7")
    );
    assert_eq!(dots(&sim, 3, 39), dots(&sim, 0, 0));
    sim.assert_shows(&format!("|①БГДЖЗИЙ|\n||\n|ЦЧШЩЪЫЬ|\n|{:>40}|", "①"));
    lcd.set_cursor(3, 5, lcd_ui::Cursor::Blink);
    lcd.flush().unwrap();
    assert!(matches!(sim.glass().cursors(), [cursor] if (cursor.row, cursor.column) == (3, 5)));
}

#[test]
fn a_display_with_no_glyphs_keeps_no_copy_of_them_and_still_heals() {
    ui! { display 20x4 rom_only; screen Lean { row "90°C"; } }
    let sim = Sim::new(Lean::MODULE);
    let mut lcd = sim.lcd();
    lcd.draw(&Lean).unwrap();
    sim.inject(lcd_ui_sim::Fault::ScrambledRam);
    lcd.heal().unwrap();
    sim.assert_shows("|90°C|");
    // The copy is 64 rows, five bytes of state and a pointer.
    let saved = size_of_val(&sim.lcd::<lcd_ui::panel::Size<20, 4>>()) - size_of_val(&lcd);
    assert!(saved >= 64 + 5, "{saved}");
}
