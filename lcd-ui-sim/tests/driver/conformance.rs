use std::time::Duration;

use lcd_ui::bus::Line::{Backlight, D4, D5, D6, D7, E, E2, Rs};
use lcd_ui::bus::{self, Color, Pcf8574, RgbShield, St7032};
use lcd_ui::raw::{Direction, Instruction, RawLcd};
use lcd_ui::{Cursor, Error, Lcd, Timing};
use lcd_ui_sim::{Board, PinMap, ShieldButton, Sim, Start};

use crate::wirings::{self, Wiring};
use crate::{Alarm, LOWER, STATUS, Status, UPPER, right};

#[test]
fn every_wiring_draws_legally_on_every_oscillator() {
    for (wiring, khz) in wirings::all().flat_map(|wiring| [190, 270, 350].map(|khz| (wiring, khz)))
    {
        let (sim, mut lcd) = wiring.start_on(Sim::new(Status::MODULE).with_oscillator_khz(khz));
        lcd.draw(&STATUS).unwrap();
        assert_eq!(sim.glass(), right(&STATUS), "{}", wiring.name);
        sim.measure(|| lcd.draw(&Alarm).unwrap()).assert_no_clear().assert_no_third_image();
        assert_eq!(sim.glass(), right(&Alarm), "{}", wiring.name);
        let idle = sim.measure(|| lcd.draw(&Alarm).unwrap()).counters();
        assert_eq!(idle, Default::default(), "{}", wiring.name);
        assert_eq!(sim.violations(), [], "{}", wiring.name);
    }
}

#[test]
fn every_wiring_has_the_cursor_the_display_switch_and_any_backlight() {
    for wiring in wirings::all() {
        let (sim, mut lcd) = wiring.start();
        lcd.set_cursor(2, 7, Cursor::Both);
        lcd.draw(&STATUS).unwrap();
        lcd.draw(&Alarm).unwrap();
        assert!(
            matches!(sim.glass().cursors(), [at] if (at.row, at.column, at.underline, at.blink) == (2, 7, true, true)),
            "{}",
            wiring.name
        );
        lcd.set_display(false);
        lcd.set_backlight(false);
        lcd.flush().unwrap();
        assert_eq!(
            (sim.glass().is_display_on(), sim.glass().is_backlight_on()),
            (false, !wiring.has_backlight()),
            "{}",
            wiring.name
        );
        lcd.set_display(true);
        lcd.set_backlight(true);
        lcd.hide_cursor();
        lcd.flush().unwrap();
        assert_eq!((sim.glass(), sim.violations()), (right(&Alarm), vec![]), "{}", wiring.name);
    }
}

#[test]
fn every_wiring_starts_from_every_warm_state() {
    let states =
        || [Start::EightBit, Start::FourBit].into_iter().chain((0..16).map(Start::HeldNibble));
    for wiring in wirings::KINDS
        .iter()
        .filter(|wiring| !["AiP31068", "ST7032", "US2066"].contains(&wiring.name))
    {
        for start in states() {
            let (sim, mut lcd) = wiring.start_on(Sim::new(Status::MODULE).with_start(start));
            lcd.draw(&STATUS).unwrap();
            assert_eq!(
                (sim.glass(), sim.violations()),
                (right(&STATUS), vec![]),
                "{} from {start:?}",
                wiring.name
            );
        }
    }
}

#[test]
fn no_wiring_takes_longer_than_its_plans_promise() {
    for wiring in wirings::KINDS.iter().filter(|wiring| !wiring.reads()) {
        let (sim, mut lcd) = wiring.start();
        lcd.draw(&Alarm).unwrap();
        let cost = bus::Wiring::profile(lcd.bus_mut(), Timing::DEFAULT).cost();
        for (plan, count) in [(Status::ENTRY, 1), (Status::UPDATE, 999)] {
            let most = Duration::from_micros(plan.worst_us(cost, Timing::DEFAULT).into());
            sim.measure(|| lcd.draw(&Status { count, name: &"x".repeat(count.into()) }).unwrap())
                .assert_time_at_most(most);
        }
    }
}

#[test]
fn a_repaint_is_within_a_tenth_of_the_limit() {
    for (timing, khz, limit_us) in [(Timing::TYPICAL, 270, 3480), (Timing::DEFAULT, 190, 4940)] {
        let sim = Sim::new(Status::MODULE).with_oscillator_khz(khz);
        let mut lcd = sim.lcd().with_timing(timing);
        lcd.draw(&LOWER).unwrap();
        sim.measure(|| lcd.draw(&UPPER).unwrap())
            .assert_instructions_at_most(81)
            .assert_time_at_most(Duration::from_micros(limit_us * 11 / 10));
    }
    let (sim, mut lcd) = Wiring::named("PCF8574").start();
    lcd.draw(&LOWER).unwrap();
    let repaint = sim.measure(|| lcd.draw(&UPPER).unwrap());
    assert!(repaint.assert_time_at_most(Duration::from_millis(31)).counters().i2c_clocks <= 3100);
}

#[test]
fn the_busy_flag_follows_a_fast_controller_and_a_slow_one() {
    let repaint = |khz| {
        let (sim, mut lcd) =
            Wiring::named("GPIO 4 R/W").start_on(Sim::new(Status::MODULE).with_oscillator_khz(khz));
        lcd.draw(&LOWER).unwrap();
        let time = sim.measure(|| lcd.draw(&UPPER).unwrap()).assert_no_clear().counters().elapsed;
        assert_eq!(sim.glass(), right(&UPPER));
        time
    };
    assert!(
        repaint(350) < Duration::from_micros(81 * 62)
            && repaint(122) > Duration::from_micros(81 * 82)
    );
}

#[test]
fn two_displays_share_a_bus_and_a_probe_finds_the_first() {
    let (left, other) = (Sim::new(Status::MODULE), Sim::new(Status::MODULE));
    let board = Board::Pcf8574(PinMap::COMMON);
    let mut i2c = left.i2c(board, 0x3F).with_display(&other, board, 0x23);
    assert_eq!(Pcf8574::probe(&mut i2c), Ok(Some(0x23)));
    assert_eq!(Pcf8574::probe(&mut Sim::new(Status::MODULE).i2c(board, 0x50)), Ok(None));
    let shared = std::cell::RefCell::new(i2c);
    let mut lcds = [0x3F, 0x23].map(|address| {
        Lcd::new(
            Pcf8574::new(embedded_hal_bus::i2c::RefCellDevice::new(&shared), address),
            left.delay(),
        )
    });
    lcds[0].show(&STATUS);
    lcds[1].show(&Alarm);
    while lcds.each_mut().map(|lcd| lcd.flush_within(3000).unwrap()) != [lcd_ui::Progress::Done; 2]
    {
    }
    assert_eq!([left.glass(), other.glass()], [right(&STATUS), right(&Alarm)]);
    assert_eq!([left.violations(), other.violations()], [[], []]);
}

#[test]
fn the_shield_has_colours_and_buttons() {
    let sim = Sim::new(Status::MODULE);
    let mut lcd = Lcd::new(RgbShield::new(sim.i2c(Board::RgbShield, 0x20), 0x20), sim.delay());
    sim.set_button(ShieldButton::Up, true);
    assert_eq!(lcd.bus_mut().buttons().unwrap().levels(), [true, false, false, false, false]);
    lcd.set_color(Color::Red);
    lcd.draw(&STATUS).unwrap();
    sim.set_button(ShieldButton::Select, true);
    assert_eq!(lcd.bus_mut().buttons().unwrap().levels(), [true, false, true, false, false]);
    lcd.draw(&Alarm).unwrap();
    assert_eq!(
        (sim.glass().backlight_rgb(), sim.glass().rows()),
        ([true, false, false], right(&Alarm).rows())
    );
}

#[test]
fn the_st7032_has_a_contrast_that_survives_healing() {
    let sim = Sim::new(Status::MODULE);
    let mut lcd = Lcd::new(St7032::new(sim.i2c(Board::St7032, 0x3E)), sim.delay());
    lcd.draw(&STATUS).unwrap();
    lcd.set_contrast(21);
    lcd.draw(&Alarm).unwrap();
    sim.inject(lcd_ui_sim::Fault::BrownOut);
    lcd.heal().unwrap();
    assert_eq!((sim.controller(0).contrast, sim.glass()), (21, right(&Alarm)));
}

#[test]
fn a_40x4_needs_a_second_enable_and_works_through_a_backpack() {
    lcd_ui::ui! { display 40x4; screen Wide { row "top"; row; row; row "bottom"; } }
    let sim = Sim::new(Wide::MODULE);
    let i2c = sim.i2c(Board::Pcf8574(PinMap::COMMON.with_e2(1)), 0x27);
    let mut lcd = Lcd::new(Pcf8574::new(i2c, 0x27), sim.delay());
    assert_eq!(lcd.draw(&Wide), Err(Error::NoSecondEnable));
    let (bus, delay) = lcd.release();
    Lcd::new(
        bus.with_pin_map(bus::PinMap::new([Rs, E2, E, Backlight, D4, D5, D6, D7]).unwrap()),
        delay,
    )
    .draw(&Wide)
    .unwrap();
    sim.assert_shows("|top|\n||\n||\n|bottom|");
}

#[test]
fn the_raw_driver_has_the_whole_instruction_set() {
    let sim = Sim::new(Status::MODULE);
    let mut lcd =
        RawLcd::new(Wiring::named("GPIO 4 R/W").bus(&sim), sim.delay(), Status::MODULE.geometry());
    lcd.init().unwrap();
    lcd.write(b"junk").unwrap();
    let backwards = Instruction::EntryMode { direction: Direction::Left, shift: false };
    for instruction in [
        Instruction::Clear,
        Instruction::SetDdramAddress(0x42),
        backwards,
        Instruction::MoveCursor(Direction::Right),
    ] {
        lcd.send(instruction).unwrap();
    }
    lcd.write(b"abc").unwrap();
    lcd.send(Instruction::ShiftDisplay(Direction::Right)).unwrap();
    sim.assert_shows("||\n|  cba|");
    lcd.send(Instruction::SetDdramAddress(0x42)).unwrap();
    assert_eq!((lcd.read(), lcd.status().map(|status| status.address)), (Ok(b'b'), Ok(0x41)));
    lcd.send(Instruction::Home).unwrap();
    sim.assert_shows("||\n| cba|");
    assert_eq!(
        RawLcd::new(sim.gpio(), sim.delay(), Status::MODULE.geometry()).read(),
        Err(Error::WriteOnly)
    );
}
