//! Every pin map, from every state, with the simulator as the witness of contention.

use embedded_hal::i2c::{Error as _, ErrorKind, ErrorType, I2c, Operation};
use lcd_ui::Error;
use lcd_ui::bus::{self, Pcf8574};
use lcd_ui::raw::{Instruction, RawLcd};
use lcd_ui::self_test::SelfTest;
use lcd_ui_sim::{Board, Geometry, Host, Module, PinMap, Rule, Sim, Start};

use crate::{Seen, User, idle, plain, watch};

const BOARDS: [(&str, Board, bus::PinMap); 10] = [
    ("COMMON", Board::Pcf8574(PinMap::COMMON), bus::PinMap::COMMON),
    ("LCM1602", Board::Pcf8574(PinMap::LCM1602), bus::PinMap::LCM1602),
    ("MJKDZ", Board::Pcf8574(PinMap::MJKDZ), bus::PinMap::MJKDZ),
    ("LCDXIO", Board::Pcf8574(PinMap::LCDXIO), bus::PinMap::LCDXIO),
    ("JOY_IT", Board::Pcf8574(PinMap::JOY_IT), bus::PinMap::JOY_IT),
    ("ADAFRUIT_I2C", Board::Mcp23008(PinMap::ADAFRUIT_I2C), bus::PinMap::ADAFRUIT_I2C),
    ("WIDE_HK", Board::Mcp23008(PinMap::WIDE_HK), bus::PinMap::WIDE_HK),
    ("JEELABS", Board::Mcp23008(PinMap::JEELABS), bus::PinMap::JEELABS),
    ("ELECFREAKS", Board::Mcp23008(PinMap::ELECFREAKS), bus::PinMap::ELECFREAKS),
    ("MLT_BLUE", Board::Mcp23008(PinMap::MLT_BLUE), bus::PinMap::MLT_BLUE),
];

fn fights(sim: &Sim) -> bool {
    sim.violations().iter().any(|broken| broken.rule == Rule::Contention)
}

/// A wrong map breaks other rules, which must not crowd contention out of the record.
fn witness(sim: Sim) -> Sim {
    use Rule::*;
    [Busy, InitWait, AddressSetup, AddressHold, DataSetup, DataHold, BadAddress, StaleRead]
        .into_iter()
        .fold(sim, Sim::allowing)
}

fn watch_board(sim: &Sim, board: Board, address: u8, user: impl User) -> Seen {
    let mut i2c = sim.i2c(board, address);
    let seen =
        watch(sim, user, |test| assert_eq!(test.run_on_backpack(&mut i2c), Ok(Some(address))));
    assert_eq!(sim.violations(), [], "{board:?}");
    seen
}

/// The maps whose names can be read on lit glass.
fn named(seen: &Seen) -> Vec<&'static str> {
    let is_seen = |name: &&str| {
        let name = &name[..name.len().min(8)];
        seen.0.iter().any(|glass| glass.is_backlight_on() && glass.rows()[0].starts_with(name))
    };
    BOARDS.iter().map(|(name, ..)| *name).filter(is_seen).collect()
}

#[test]
fn the_simulator_sees_a_wrong_map_fight_the_module() {
    let geometry = plain(16, 2).geometry();
    for (board, map) in [(PinMap::MJKDZ, bus::PinMap::COMMON), (PinMap::COMMON, bus::PinMap::MJKDZ)]
    {
        let sim = witness(Sim::new(plain(16, 2)));
        let bus = Pcf8574::new(sim.i2c(Board::Pcf8574(board), 0x27), 0x27).with_pin_map(map);
        let mut lcd = RawLcd::new(bus, sim.delay(), geometry);
        lcd.init().and_then(|()| lcd.write(b"fog")).unwrap();
        assert!(fights(&sim), "{board:?}");
    }

    // At power-on a read is under way, with no edge of E to show it.
    let sim = Sim::new(plain(16, 2));
    sim.i2c(Board::Pcf8574(PinMap::COMMON), 0x27).write(0x27, &[0x0F]).unwrap();
    assert!(fights(&sim));

    // An MCP23008's high is as strong as its low.
    let sim = witness(Sim::new(plain(16, 2)));
    let mut i2c = sim.i2c(Board::Mcp23008(PinMap::WIDE_HK), 0x20);
    i2c.write(0x20, &[0x0A, 0xFF]).unwrap();
    assert!(!fights(&sim));
    i2c.write(0x20, &[0x00, 0x00]).unwrap();
    assert!(fights(&sim));
}

#[test]
fn only_the_true_map_is_named_and_its_pages_are_whole() {
    let clean = crate::watch_gpio(&Sim::new(plain(40, 2)), idle);
    for (index, (name, board, _)) in BOARDS.into_iter().enumerate() {
        let (chip, address) = match board {
            Board::Pcf8574(_) => ("Pcf8574", [0x27, 0x3F, 0x20, 0x38, 0x3C][index]),
            _ => ("Mcp23008", 0x20 + index as u8 % 8),
        };
        let seen = watch_board(&witness(Sim::new(plain(40, 2))), board, address, idle);
        assert_eq!(named(&seen), [name]);

        let is_named = |glass: &lcd_ui_sim::Glass| glass.rows()[0].trim_end() == name;
        let pass = &seen.0[seen.0.iter().position(is_named).unwrap()..];
        assert_eq!(pass[0].rows()[1].trim(), format!("at 0x{address:02X}"));
        assert_eq!(pass[1..5], clean.0[1..5], "{name}");
        let tops = Seen(pass[5..].to_vec()).tops();
        let lines = [
            format!("{chip}::new(i2c, 0x{address:02X})"),
            format!(".with_pin_map(PinMap::{name})"),
            "display ?x?;".into(),
            "rom ?;".into(),
        ];
        let scrolled = lines.iter().flat_map(|line| {
            (0..=line.len().saturating_sub(8)).map(move |skipped| &line[skipped..])
        });
        let scrolled: Vec<&str> = scrolled.collect();
        assert_eq!(tops[..scrolled.len()], scrolled);
    }
}

#[test]
fn every_map_is_named_on_a_glass_of_one_line() {
    let geometries = [Geometry::linear(16), Geometry::tall(8), Geometry::new(16, 1)];
    for ((name, board, _), geometry) in BOARDS.into_iter().zip(geometries.into_iter().cycle()) {
        let sim = witness(Sim::new(Module::plain(geometry.unwrap())));
        assert_eq!(named(&watch_board(&sim, board, 0x21, idle)), [name]);
    }
}

/// Lets a number of transfers through, and then fails as a stuck bus does.
struct Cut<I>(I, u32);

impl<I: I2c> ErrorType for Cut<I> {
    type Error = ErrorKind;
}

impl<I: I2c> I2c for Cut<I> {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation],
    ) -> Result<(), Self::Error> {
        self.1 = self.1.checked_sub(1).ok_or(Self::Error::Bus)?;
        self.0.transaction(address, operations).map_err(|error| error.kind())
    }
}

/// Runs the test through the survey and the first pages, and gives what it showed.
fn watch_beginning(sim: &Sim, i2c: impl I2c, transfers: u32) -> Seen {
    let mut i2c = Cut(i2c, transfers);
    let stuck = Err(Error::Bus(ErrorKind::Bus));
    watch(sim, idle, |test| assert_eq!(test.run_on_backpack(&mut i2c), stuck))
}

#[test]
fn no_start_makes_a_board_fight() {
    let held = (0..16).map(Start::HeldNibble);
    for start in [Start::Cold, Start::EightBit, Start::FourBit].into_iter().chain(held) {
        for (name, board, _) in BOARDS.into_iter().take(7) {
            let sim = witness(Sim::new(plain(16, 2)).with_start(start));
            let seen = watch_beginning(&sim, sim.i2c(board, 0x27), 150);
            assert_eq!(sim.violations(), [], "{name} {start:?}");
            // An LCM1602 is first shown as a COMMON whose light is off.
            seen.page(if name == "LCM1602" { "COMMON" } else { name });
        }
    }
}

#[test]
fn ram_that_reads_like_no_answer_hides_no_board() {
    // Each board's E and D4.
    for (index, enable, d4) in [(0, 2, 4), (2, 4, 0), (3, 6, 0), (4, 7, 0)] {
        let (name, board, map) = BOARDS[index];
        for (code, held) in
            [0xFF, 0x77].into_iter().flat_map(|code| (0..17).map(move |n| (code, n)))
        {
            let sim = witness(Sim::new(plain(16, 2)));
            let mut i2c = sim.i2c(board, 0x27);
            let bus = Pcf8574::new(&mut i2c, 0x27).with_pin_map(map);
            let mut lcd = RawLcd::new(bus, sim.delay(), plain(16, 2).geometry());
            lcd.init().and_then(|()| lcd.write(&[code; 80])).unwrap();
            lcd.send(Instruction::SetDdramAddress(0)).unwrap();
            if held < 16 {
                i2c.write(0x27, &[held << d4, held << d4 | 1 << enable, held << d4]).unwrap();
            }
            let seen = watch_beginning(&sim, i2c, 300);
            assert_eq!(sim.violations(), [], "{name} {code:02X} {held}");
            assert_eq!(named(&seen), [name], "{code:02X} {held}");
        }
    }
}

#[test]
fn a_board_whose_read_write_is_grounded_is_found_by_trying_every_map() {
    let boards = [
        ("COMMON", PinMap::new(0, 2, [4, 5, 6, 7]).with_backlight(3)),
        ("MJKDZ", PinMap::new(6, 4, [0, 1, 2, 3]).with_active_low_backlight(7)),
        ("LCDXIO", PinMap::new(4, 6, [0, 1, 2, 3])),
        ("JOY_IT", PinMap::new(4, 7, [0, 1, 2, 3])),
    ];
    let clean = crate::watch_gpio(&Sim::new(plain(20, 4)), idle);
    for (name, map) in boards {
        let sim = witness(Sim::new(plain(20, 4)));
        let seen = watch_board(&sim, Board::Pcf8574(map), 0x27, idle);
        assert_eq!(named(&seen), [name]);
        let first = seen.0.iter().position(|glass| glass == seen.page(name)).unwrap();
        assert_eq!(seen.0[first + 1..first + 5], clean.0[1..5], "{name}");
    }
}

#[test]
fn it_works_within_what_real_hals_allow() {
    let short = Host::IDEAL.with_longest_transfer(16);
    for host in [Host::RP2040, Host::STM32, Host::RASPBERRY_PI, short] {
        for (name, board, _) in [BOARDS[0], BOARDS[6]] {
            let sim = witness(Sim::new(plain(16, 2)).with_host(host));
            watch_beginning(&sim, sim.i2c(board, 0x20).with_clock_khz(400), 150).page(name);
            assert_eq!(sim.violations(), []);
        }
    }
}

#[test]
fn what_is_no_backpack_is_passed_over() {
    let backpack = Board::Pcf8574(PinMap::COMMON);
    for (board, address) in [(backpack, 0x50), (Board::RgbShield, 0x20), (Board::St7032, 0x3E)] {
        let sim = Sim::new(plain(16, 2));
        let outcome = SelfTest::new(sim.delay()).run_on_backpack(&mut sim.i2c(board, address));
        assert_eq!(outcome, Ok(None), "{board:?}");
        assert!(!fights(&sim));
    }
}
