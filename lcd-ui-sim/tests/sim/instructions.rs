use lcd_ui_sim::{ControllerKind, Geometry, InitFailure, Line, Module, Rule, Sim, Start};

use crate::host::{BELL, BOX, Host, broken, plain};

#[test]
fn three_threes_start_the_controller_from_all_eighteen_states() {
    let starts =
        [Start::EightBit, Start::FourBit].into_iter().chain((0..16).map(Start::HeldNibble));
    for start in starts {
        let host = Host::new(Sim::new(plain(16, 2)).with_start(start));
        host.init();
        host.data(b"OK");
        host.sim.assert_shows("|OK|");
    }
}

#[test]
fn the_st7066u_chart_ends_half_a_byte_out() {
    let host = Host::new(Sim::new(plain(16, 2)));
    host.wait(50_000);
    host.sync(&[3, 2, 8, 2, 8]);
    assert_eq!(host.sim.controller(0).held_nibble, Some(8));
    host.sync(&[3, 3, 3, 2, 2, 8]);
    let state = host.sim.controller(0);
    assert_eq!((state.held_nibble, state.eight_bit, state.two_lines), (None, false, true));
}

#[test]
fn a_module_that_is_not_initialised_says_so() {
    let sim = Sim::new(plain(8, 2));
    let blocks = "|████████|\n|        |\nnot initialised: no function set has arrived";
    assert_eq!(sim.glass().to_string(), blocks);
    let host = Host::started(plain(8, 2));
    host.data(b"Hello");
    host.commands(&[0x20]);
    assert_eq!(host.sim.glass().init_failure(), Some(InitFailure::WrongLines));
    assert_eq!(host.sim.glass().rows(), ["        "; 2]);
}

#[test]
fn overflow_skips_a_row() {
    let host = Host::started(Module::AC_204A);
    b"ABCD".iter().for_each(|&letter| host.data(&[letter; 20]));
    assert_eq!(host.sim.glass().rows(), ["A", "C", "B", "D"].map(|letter| letter.repeat(20)));
    assert_eq!(host.sim.controller(0).address, 0);
}

#[test]
fn each_size_has_its_addresses() {
    let linear = Module::plain(Geometry::linear(16).unwrap());
    for (module, address, row, column) in [
        (Module::AC_164A, 0x10, 2, 0),
        (Module::ACM1604D, 0x50, 3, 0),
        (Module::AMC2004A, 0x14, 2, 0),
        (Module::ASI_E_204CS, 0x67, 3, 19),
        (plain(16, 1), 0x40, 0, 8),
        (linear, 0x08, 0, 8),
        (plain(40, 2), 0x67, 1, 39),
    ] {
        let host = Host::started(module);
        host.write(address, b"x");
        assert_eq!(host.sim.glass().cell(row, column).character(), Some('x'), "{module:?}");
        host.sim.assert_no_violations();
    }
}

#[test]
fn shift_turns_each_line_on_itself_until_home() {
    let host = Host::started(Module::AC_204A);
    host.write(0x00, b"a");
    host.write(0x14, b"b");
    host.commands(&[0x18]);
    host.sim.assert_shows("|                   b|\n||\n|                   a|");
    host.commands(&[0x1C, 0x1C]);
    host.sim.assert_shows("| a|\n||\n| b|");
    host.commands(&[0x02]);
    host.sim.assert_shows("|a|\n||\n|b|");
}

#[test]
fn entry_modes() {
    let host = Host::started(plain(8, 2));
    host.commands(&[0x04]);
    host.write(0x41, b"abc");
    assert_eq!(host.sim.controller(0).ddram[0x27], b'c');
    host.sim.assert_shows("||\n|ba|");

    host.commands(&[0x05, 0x01]);
    let state = host.sim.controller(0);
    assert!(state.increment && state.auto_shift, "Clear sets I/D and leaves S");
    host.write(0x08, b"abc");
    host.upload(0, &BELL);
    host.sim.assert_shows("|     abc|");
}

#[test]
fn glyph_slots_read_back_and_have_two_codes() {
    let host = Host::started(plain(8, 2));
    let glyphs = [BELL, BOX, [1; 8], [2; 8]];
    (0..4).zip(&glyphs).for_each(|(slot, dots)| host.upload(slot, dots));
    for (address, dots) in [0x40, 0x48, 0x50, 0x58].into_iter().zip(glyphs) {
        host.commands(&[address]);
        assert_eq!([(); 8].map(|()| host.read(true)), dots);
    }
    host.write(0, b"a\x00b\x08");
    host.sim.assert_shows("|a①b①|");
    assert_eq!(host.sim.glass().cell(0, 3).dots(), BELL);
}

#[test]
fn an_upload_takes_the_address_counter_with_it() {
    let host = Host::started(plain(16, 2));
    host.commands(&[0x8F]);
    host.upload(1, &BELL);
    host.data(b"X");
    let state = host.sim.controller(0);
    assert_eq!((state.ddram[0x0F], state.cgram[16]), (b' ', b'X'));
}

#[test]
fn cgram_starts_as_seeded_garbage() {
    let cgram = |seed| Sim::new(plain(8, 2)).with_seed(seed).controller(0).cgram;
    assert_eq!(cgram(1), cgram(1));
    assert_ne!(cgram(1), cgram(2));
    assert_ne!(cgram(0), [0; 64]);
}

#[test]
fn reads_give_the_busy_flag_the_address_and_fresh_data_only() {
    let host = Host::started(plain(16, 2));
    host.write(0x40, b"ab");
    host.send(false, 0xC0);
    assert_eq!(host.read(false), 0xC0);
    host.wait(62);
    assert_eq!([host.read(false), host.read(true), host.read(false)], [0x40, b'a', 0x41]);
    assert_eq!(broken(&host.sim), []);
    host.write(0x40, b"z");
    assert_eq!(host.read(true), b'z');
    assert_eq!(broken(&host.sim), [Rule::StaleRead]);
}

#[test]
fn an_address_in_a_gap_is_reported() {
    let host = Host::started(plain(16, 2));
    host.commands(&[0x80 | 0x2A]);
    assert_eq!(broken(&host.sim), [Rule::BadAddress]);
    // A resynchronisation can leave this one behind, so it counts only once it is used.
    host.commands(&[0x80 | 0x33]);
    assert_eq!(broken(&host.sim), []);
    host.data(b"x");
    assert_eq!(broken(&host.sim), [Rule::BadAddress]);
}

#[test]
fn the_tall_font_has_eleven_rows_and_four_glyphs() {
    let host = Host::started(Module::plain(Geometry::tall(16).unwrap()));
    let dots = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11];
    host.upload(2, &dots);
    host.write(0, &[2, 3, 0xF0]);
    let glass = host.sim.glass();
    assert_eq!([glass.cell(0, 0).dots(), glass.cell(0, 1).dots()], [dots; 2]);
    assert_eq!(glass.cell(0, 2).dots()[9], 0x10);
}

#[test]
fn a_40x4_is_two_controllers() {
    let mut host = Host::started(plain(40, 4));
    host.upload(0, &BELL);
    host.write(0, &[0]);
    assert!(host.sim.glass().to_string().contains("not initialised (lower half)"));
    host.enable = Line::E2;
    host.init();
    host.upload(0, &BOX);
    host.write(0x67, &[0]);
    let glass = host.sim.glass();
    assert_eq!([glass.cell(0, 0).dots(), glass.cell(3, 39).dots()], [BELL, BOX]);
    assert_eq!(host.sim.log().last().unwrap().controller, 1);
}

#[test]
fn the_ws0010_resynchronises_on_zeros_and_threes_can_power_it_down() {
    let oled = |start| {
        Host::new(Sim::new(plain(16, 2)).with_controller(ControllerKind::Ws0010).with_start(start))
    };
    for held in 0..16 {
        let host = oled(Start::HeldNibble(held));
        host.sync(&[0, 0, 0, 0, 0, 2]);
        host.commands(&[0x28, 0x0C, 0x01]);
        host.wait(4000);
        host.write(0, b"OK");
        host.sim.assert_shows("|OK|");
    }
    let host = oled(Start::HeldNibble(1));
    host.init();
    assert_eq!(host.sim.glass().init_failure(), Some(InitFailure::NoDrive));
    assert_eq!(
        broken(&host.sim),
        [Rule::Busy, Rule::FunctionSet],
        "Clear takes 6.2 ms, and it is on"
    );
}
