//! What the pages tell of each size and ROM.

use std::collections::HashSet;

use lcd_ui::Controller;
use lcd_ui::bus::{Aip31068, Gpio, RgbShield, St7032};
use lcd_ui::self_test::SelfTest;
use lcd_ui_sim::{Board, ControllerKind, Geometry, Glass, Line, Module, Rom, Sim};

use crate::{Seen, idle, plain, watch, watch_gpio};

fn dots(glass: &Glass, columns: std::ops::Range<u8>) -> Vec<Vec<u8>> {
    columns.map(|column| glass.cell(0, column).dots().to_vec()).collect()
}

/// The lit rows of each of the first eight cells, on the page after the ROM's.
fn steps(seen: &Seen) -> Vec<usize> {
    let rom = seen.0.iter().position(|glass| glass == seen.page("ROM")).unwrap();
    let cells = dots(&seen.0[rom + 1], 0..8);
    cells.iter().map(|rows| rows.iter().filter(|&&row| row == 0x1F).count()).collect()
}

#[test]
fn the_ruler_differs_for_every_size() {
    let sizes = (8..=40).flat_map(|columns| {
        [1, 2, 4].map(|rows| Geometry::new(columns, rows)).into_iter().flatten()
    });
    let mut rulers = HashSet::new();
    for geometry in sizes.chain(Geometry::linear(16)) {
        let seen = watch_gpio(&Sim::new(Module::plain(geometry)), idle);
        let rows = seen.page("...4...8").rows();
        if geometry != plain(16, 1).geometry() {
            let ruler = "...4...8..12..16..20..24..28..32..36..40";
            assert_eq!(rows[0], ruler[..geometry.columns().into()]);
        }
        assert!(rows.iter().all(|row| !row.contains(' ')), "{rows:?}");
        assert!(rulers.insert(rows), "{geometry:?}");
        assert_eq!(steps(&seen), [1, 2, 3, 4, 5, 6, 7, 8]);
    }
}

#[test]
fn the_ruler_tells_the_kind_of_16x1_and_of_four_rows() {
    let ruler = |module| watch_gpio(&Sim::new(module), idle).page("...4").rows();
    assert_eq!(ruler(plain(16, 1)), ["...4...8===4===8"]);
    assert_eq!(ruler(Module::plain(Geometry::linear(16).unwrap())), ["...4...8..12..16"]);
    assert_eq!(
        ruler(plain(16, 4)),
        ["...4...8..12..16", "===4===8==12==16", "..20..24..28..32", "==20==24==28==32"]
    );
}

#[test]
fn a_tall_font_has_four_steps() {
    let seen = watch_gpio(&Sim::new(Module::plain(Geometry::tall(16).unwrap())), idle);
    assert_eq!(steps(&seen), [2, 2, 4, 4, 6, 6, 8, 8]);
}

#[test]
fn each_rom_has_a_page_of_its_own_in_eight_cells() {
    let roms = [Rom::A00, Rom::A02, Rom::Cyrillic, Rom::Western, Rom::Western1, Rom::ST7032];
    let pages = roms
        .map(|rom| dots(watch_gpio(&Sim::new(plain(8, 1).with_rom(rom)), idle).page("ROM "), 4..8));
    for (index, page) in pages.iter().enumerate() {
        for other in &pages[..index] {
            let differing = page.iter().zip(other).filter(|(a, b)| a != b).count();
            assert!(differing >= 2, "{:?}", roms[index]);
        }
    }
}

#[test]
fn missing_slots_break_the_staircase() {
    let sim = Sim::new(plain(16, 2).with_rom(Rom::ST7032).with_slots(6));
    let mut bus = St7032::new(sim.i2c(Board::St7032, 0x3E));
    let steps = steps(&watch(&sim, idle, |test| test.run(&mut bus).unwrap()));
    sim.assert_no_violations();
    assert_eq!(steps[..6], [1, 2, 3, 4, 5, 6]);
    assert!(steps[6] < 7 && steps[7] < 8, "{steps:?}");
}

#[test]
fn other_buses_and_controllers_show_the_same_pages() {
    let check = |sim: &Sim, seen: Seen| {
        sim.assert_no_violations();
        assert_eq!(seen.page("...4").rows(), ["...4...8..12..16", "===4===8==12==16"]);
    };
    let sim = Sim::new(plain(16, 2));
    let mut bus = Gpio::new(sim.pin(Line::Rs), sim.pin(Line::E), sim.eight_data_pins())
        .with_read_write(sim.pin(Line::Rw));
    check(&sim, watch(&sim, idle, |test| test.run(&mut bus).unwrap()));

    let sim = Sim::new(plain(16, 2));
    let mut bus = RgbShield::new(sim.i2c(Board::RgbShield, 0x20), 0x20);
    check(&sim, watch(&sim, idle, |test| test.run(&mut bus).unwrap()));

    let sim = Sim::new(plain(16, 2));
    let mut bus = Aip31068::new(sim.i2c(Board::Aip31068, 0x3E));
    check(&sim, watch(&sim, idle, |test| test.run(&mut bus).unwrap()));

    let sim = Sim::new(Module::plain(Geometry::tall(16).unwrap()))
        .with_controller(ControllerKind::Ws0010);
    SelfTest::new(sim.delay()).with_controller(Controller::WS0010).run(&mut sim.gpio()).unwrap();
    sim.assert_no_violations();
    assert_eq!(sim.glass().rows()[0].trim_end(), "rom ?;");
}
