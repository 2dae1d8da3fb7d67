//! Each controller's own ROM, slots and supply.

use lcd_ui::bus::{Gpio, St7032, Us2066};
use lcd_ui::{Controller, Cursor, Error, Lcd, Menu, Progress, Rom};
use lcd_ui_sim::{Board, ControllerKind, Fault, Line, Rule, Sim};

macro_rules! greeting {
    ($module:ident, $rom:ident, $text:tt) => {
        mod $module {
            lcd_ui::ui! { display 16x2; rom $rom; screen Greeting { row $text; } }
        }
    };
}

greeting!(a00, A00, "Grüße");
greeting!(a02, A02, "Grüße");
greeting!(cyrillic, Cyrillic, "Привет");
greeting!(western, Western, "Grüße ä");
greeting!(western1, Western1, "Grüße ä");
greeting!(st7032, ST7032, "Grüße █ 5°");

fn codes(sim: &Sim, count: u8) -> Vec<u8> {
    (0..count).map(|column| sim.glass().cell(0, column).code()).collect()
}

#[test]
fn western_has_its_letters_where_the_st7066u_has() {
    let sim = Sim::new(western::Greeting::MODULE);
    sim.lcd().draw(&western::Greeting).unwrap();
    sim.assert_shows("|Grüße ä|");
    assert_eq!(codes(&sim, 7), b"Gr\x81\xE0e \x84");
}

#[test]
fn an_st7032_shows_its_own_rom_and_says_when_a_screen_is_for_another() {
    let sim = Sim::new(a00::Greeting::MODULE);
    let mut lcd = Lcd::new(St7032::new(sim.i2c(Board::St7032, 0x3E)), sim.delay());
    let outcome = lcd.draw(&a00::Greeting);
    sim.assert_shows("|Gr½óe|");
    assert!(outcome.unwrap_err().to_string().contains("`rom ST7032;`"));
    lcd.draw(&st7032::Greeting).unwrap();
    sim.assert_shows("|Grüße █ 5°|");
}

#[test]
fn an_st7032_drives_its_glass_at_about_four_and_a_half_volts() {
    for (booster, supply) in [(true, 3.3), (false, 5.0)] {
        let sim = Sim::new(st7032::Greeting::MODULE);
        let bus = St7032::new(sim.i2c(Board::St7032, 0x3E)).with_booster(booster);
        Lcd::new(bus, sim.delay()).draw(&st7032::Greeting).unwrap();
        let state = sim.controller(0);
        let ratio = match state.follower {
            2 => 1.5,
            4 => 2.0,
            other => panic!("step {other}"),
        };
        let volts = supply * ratio * f32::from(state.contrast + 36) / 100.0;
        assert!((4.45..4.55).contains(&volts), "{volts} V from {supply} V");
    }
}

fn oled() -> Sim {
    Sim::new(a00::Greeting::MODULE).with_controller(ControllerKind::Ws0010)
}

#[test]
fn a_ws0010_takes_the_table_of_each_screen_and_keeps_it_through_healing() {
    let sim = oled();
    let mut lcd = sim.lcd();
    lcd.draw(&cyrillic::Greeting).unwrap();
    sim.assert_shows("|Привет|");
    assert!(sim.log().iter().any(|entry| !entry.is_data && entry.byte == 0x2A));
    for fault in [Fault::BrownOut, Fault::ExtraPulse] {
        sim.inject(fault);
        lcd.heal().unwrap();
        sim.assert_shows("|Привет|");
    }
    lcd.draw(&a00::Greeting).unwrap();
    sim.assert_shows("|Grüße|");
    assert_eq!(lcd.draw(&a02::Greeting), Err(Error::WrongRom));
}

#[test]
fn a_ws0010_has_its_western_tables_only_on_eight_data_lines() {
    let sim = oled();
    let bus = Gpio::new(sim.pin(Line::Rs), sim.pin(Line::E), sim.eight_data_pins());
    let mut lcd = Lcd::new(bus, sim.delay()).with_controller(Controller::WS0010);
    lcd.draw(&western::Greeting).unwrap();
    sim.assert_shows("|Grüße ä|");
    assert_eq!(sim.controller(0).table, 3);
    lcd.draw(&western1::Greeting).unwrap();
    sim.assert_shows("|Grüße ä|");
    assert_eq!(sim.controller(0).table, 1);

    let sim = oled();
    assert!(sim.lcd().draw(&western::Greeting).is_err());
    sim.assert_no_violations();
}

#[test]
fn a_module_with_six_slots_is_given_no_more() {
    lcd_ui::ui! {
        display 16x2;
        rom ST7032 { slots = 6 }
        screen Name(name: str) { letters Cyrillic; row "{@icon.bell}{name:15}"; }
    }
    lcd_ui::ui! {
        display 16x2;
        screen Seven {
            row "{@icon.sun}{@icon.moon}{@icon.cloud}{@icon.bolt}{@icon.plug}{@icon.wifi}{@icon.fan}";
        }
    }
    let sim = Sim::new(Name::MODULE);
    let mut lcd = sim.lcd();
    lcd.draw(&Name { name: "ЖЗИЙЛЦЧ" }).unwrap();
    assert_eq!(
        (
            &sim.glass().rows()[0].trim_end().chars().skip(1).collect::<String>()[..],
            lcd.missing_characters()
        ),
        ("ЖЗИЙЛ??", 2)
    );

    let eight = Sim::new(Name::MODULE.with_slots(8));
    eight.lcd().draw(&Seven).unwrap();
    lcd.draw(&Seven).unwrap();
    assert_ne!(sim.glass(), eight.glass());
}

#[test]
fn a_module_with_no_slots_keeps_its_kind_of_row() {
    lcd_ui::ui! {
        display 16x1 linear;
        rom ST7032 { slots = 0 }
        screen Plain { row "Müller, 21 °C ok"; }
    }
    let sim = Sim::new(Plain::MODULE);
    sim.lcd().draw(&Plain).unwrap();
    sim.assert_shows("|Müller, 21 °C ok|");
    assert_eq!(Plain::MODULE.slots(), 0);
}

#[test]
fn two_roms_are_said_to_agree_just_where_their_charts_do() {
    use Rom::{A00, A02, Cyrillic, ST7032, Western, Western1};
    let roms = [A00, A02, Cyrillic, Western, Western1, ST7032];
    let chart = |rom: Rom| std::collections::HashMap::<u8, char>::from_iter(rom.characters());
    for (one, other) in roms.into_iter().flat_map(|one| roms.map(|other| (one, other))) {
        let theirs = chart(other);
        for (code, character) in one.characters() {
            let (is_same, agrees) =
                (theirs.get(&code) == Some(&character), one.agrees_with(other, code));
            assert!(is_same || !agrees, "{one:?} and {other:?} differ at {code:#X}");
            // A program for the first release that shows the right picture must get no error.
            let is_exact = matches!(other, A00 | ST7032) && matches!(one, A00 | A02 | Cyrillic);
            assert!(agrees || !is_same || !is_exact, "{one:?} and {other:?} agree at {code:#X}");
        }
    }
}

#[test]
fn every_way_to_flush_tells_of_a_wrong_rom_until_the_picture_is_right() {
    lcd_ui::ui! { display 16x2; menu Setup { toggle on "Größe"; } }
    lcd_ui::ui! { display 16x2; screen Name(name: str) { row "{name:16}"; } }
    lcd_ui::ui! { display 16x2; rom A00 { 0x81 = "ü", 0xF5 = none } screen Listed { row "für"; } }
    let sim = Sim::new(Name::MODULE);
    let mut lcd = Lcd::new(St7032::new(sim.i2c(Board::St7032, 0x3E)), sim.delay());
    let wrong = Error::WrongRom;
    lcd.draw(&Name { name: "21°C → ¥" }).unwrap();
    lcd.draw(&Listed).unwrap();
    assert_eq!(lcd.draw(&&Name { name: "ö" }), Err(wrong));
    lcd.show(&Menu::new(Setup));
    assert_eq!(lcd.flush_within(600), Ok(Progress::Pending));
    assert_eq!(lcd.flush_within(90_000), Err(wrong));
    assert_eq!(lcd.flush_within_by(90_000, || 0), Err(wrong));
    assert_eq!(lcd.poll(|| 0), Err(wrong));
    assert_eq!(lcd_ui_sim::block_on(lcd.flush_async()), Err(wrong));
    assert_eq!(lcd_ui_sim::block_on(lcd.flush_within_async(90_000)), Err(wrong));
    lcd.clear();
    assert_eq!(lcd.flush(), Ok(()));
}

#[test]
fn the_follower_of_an_st7032_can_be_set() {
    let sim = Sim::new(st7032::Greeting::MODULE);
    let bus = St7032::new(sim.i2c(Board::St7032, 0x3E)).with_follower(5);
    Lcd::new(bus, sim.delay()).draw(&st7032::Greeting).unwrap();
    assert_eq!(sim.controller(0).follower, 5);
}

#[test]
fn a_ws0010_refuses_a_function_set_while_it_is_on() {
    let sim = oled();
    let raw = lcd_ui::raw::RawLcd::new(sim.gpio(), sim.delay(), sim.module().geometry());
    let mut raw = raw.with_controller(Controller::WS0010);
    raw.init().unwrap();
    let one_line =
        lcd_ui::raw::Instruction::FunctionSet { eight_bit: false, two_lines: false, tall: true };
    raw.send(one_line).unwrap();
    assert_eq!(
        Vec::from_iter(sim.violations().iter().map(|broken| broken.rule)),
        [Rule::FunctionSet]
    );
    assert!(sim.controller(0).two_lines);
}

#[test]
fn a_us2066_has_its_contrast_and_its_rows_at_each_size() {
    macro_rules! check {
        ($size:tt, $($row:literal),*) => {{
            lcd_ui::ui! { display $size; rom ST7032; screen Rows(last: char) { $(row $row right "{last}";)* } }
            let (sim, geometry) = (Sim::new(Rows::MODULE), Rows::MODULE.geometry());
            let bus = Us2066::new(sim.i2c(Board::Us2066, 0x3C), 0x3C, geometry);
            let mut lcd = Lcd::new(bus.with_sequential_segments(true), sim.delay());
            lcd.draw(&Rows { last: 'a' }).unwrap();
            lcd.set_contrast(200);
            for row in 0..geometry.rows() {
                let plain = Sim::new(Rows::MODULE);
                let (mut reference, rows) = (plain.lcd(), Rows { last: char::from(b'b' + row) });
                reference.set_cursor(row, 0, Cursor::Blink);
                reference.draw(&rows).unwrap();
                lcd.set_cursor(row, 0, Cursor::Blink);
                lcd.draw(&rows).unwrap();
                assert_eq!((sim.glass(), sim.violations()), (plain.glass(), vec![]));
            }
            assert_eq!((sim.controller(0).contrast, sim.controller(0).sequential_segments), (200, true));
        }};
    }
    check!(16x2, "Olá", "{@icon.bell}");
    check!(16x4, "one", "two", "três", "four");
    check!(20x4, "one", "two", "três", "four");
}
