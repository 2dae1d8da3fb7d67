//! The simulator, as a user's tests call it.

use std::io;
use std::time::Duration;

use embedded_graphics::{Drawable, geometry::OriginDimensions};
use lcd_ui::{Key, Lcd, bus::Pcf8574};
use lcd_ui_sim::*;

lcd_ui::ui! {
    display 16x2;
    screen Count(n: u8) { row "Count {n}"; }
    menu Fan { number speed "Speed": u8 = 1, range: 1..=3; }
}

const MS: Duration = Duration::from_millis(1);

#[test]
fn it_measures_and_pictures() {
    let sim = Sim::new(Count::MODULE).with_oscillator_khz(270).with_clear_time(MS).with_seed(1);
    let sim = sim.with_start(Start::HeldNibble(3)).with_controller(ControllerKind::Hd44780);
    let mut lcd: Lcd<_, SimGpio, Delay> = sim.lcd();
    lcd.draw(&Count { n: 1 }).unwrap();
    let before = sim.counters();
    let measured: Measurement =
        sim.measure(|| lcd.draw(&Count { n: 2 }).unwrap()).allowing_animation();
    measured
        .assert_instructions_at_most(20)
        .assert_time_at_most(9 * MS)
        .assert_no_clear()
        .assert_no_third_image();
    assert_eq!(measured.counters(), sim.counters() - before);
    let Counters {
        instructions,
        data_writes,
        clears,
        reads,
        pulses,
        i2c_transactions,
        i2c_bytes,
        i2c_clocks,
        spi_bytes,
        elapsed,
        ..
    } = before;
    let _: ([u64; 9], Duration) = (
        [
            instructions,
            data_writes,
            clears,
            reads,
            pulses,
            i2c_transactions,
            i2c_bytes,
            i2c_clocks,
            spi_bytes,
        ],
        elapsed,
    );
    let entry @ &LogEntry { time, controller, is_data, byte, .. } = measured.log().last().unwrap();
    assert_eq!((time <= sim.now(), controller, is_data, byte), (true, 0, true, b'2'));
    assert!(sim.log() == sim.take_log() && !entry.to_string().is_empty());
    assert!(measured.violations().is_empty() && measured.third_images().is_empty());
    let _ = |image: ThirdImage| -> (u8, u8, LogEntry, bool, String) {
        (image.row, image.column, image.after, image.animated_in_place, image.to_string())
    };
    let _ = |mark: CursorMark| -> (u8, u8, bool, bool) {
        (mark.row, mark.column, mark.underline, mark.blink)
    };
    let _ = |found: Violation| -> (Duration, Rule, String, Box<dyn std::error::Error>) {
        (found.time, found.rule, found.detail.clone(), found.into())
    };

    let ControllerState {
        ddram,
        cgram,
        address,
        in_cgram,
        increment,
        auto_shift,
        shift,
        display_on,
        cursor_on,
        blink_on,
        eight_bit,
        two_lines,
        tall,
        held_nibble,
        extended,
        ..
    } = sim.controller(0);
    let _: ([u8; 128], [u8; 64], u8) = (ddram, cgram, address);
    assert!(increment && display_on && two_lines && (shift, held_nibble) == (0u8, None::<u8>));
    assert!(!(in_cgram || auto_shift || cursor_on || blink_on || eight_bit || tall || extended));

    let glass: Glass = sim.glass();
    let cell: Cell = glass.cell(0, 0);
    assert_eq!((cell.code(), cell.character(), cell.dots()[0]), (b'C', Some('C'), 0b01110));
    assert_eq!(
        (glass.module(), glass.init_failure(), glass.cursors()),
        (sim.module(), None, &[][..])
    );
    assert!(glass.is_backlight_on());
    let picture: Picture = glass.picture().with_tint(Tint::Blue).with_pixels_per_mm(2);
    let file = crate::scratch("picture").join("count.png");
    picture.save_png(&file).unwrap();
    picture.assert_matches(&file);
    assert!(picture.to_png().starts_with(b"\x89PNG") && picture.size().width > 0);
    fn drawable(_: &impl Drawable) {}
    (drawable(&picture), drawable(&glass)).0;
    let mut trace = Vec::new();
    sim.write_vcd(&mut trace, || lcd.draw(&Count { n: 3 }).unwrap()).unwrap();
    assert!(String::from_utf8(trace).unwrap().contains("$enddefinitions"));
}

#[test]
fn it_injects_faults() {
    let (sim, other) = (Sim::new(Count::MODULE).allowing(Rule::PowerOn), Sim::new(Count::MODULE));
    let map = PinMap::new(0, 2, [4, 5, 6, 7]).with_rw(1).with_backlight(3);
    let i2c: I2c =
        sim.i2c(Board::Pcf8574(map), 0x27).with_display(&other, Board::Mcp23017(map), 0x20);
    let mut lcd = Lcd::new(Pcf8574::new(i2c.clone(), 0x27), sim.delay());
    sim.inject_at_byte(3, Fault::Nack);
    assert!(sim.has_pending_fault() && lcd.draw(&Count { n: 1 }).is_err());
    let _: Option<Result<(), _>> = cancel_after(2, lcd.flush_async());
    sim.inject(Fault::Ddram { address: 0, byte: b'x' });
    sim.inject_at_pulse(1, Fault::Cgram { address: 0, byte: 1 });
    sim.repair();
    lcd.heal().unwrap();
    sim.glass().assert_shows("|Count   1|");
    sim.advance(MS);
    sim.advance_to(sim.now() + MS);
    let events = [I2cEvent::Start(0x27), I2cEvent::Write(8), I2cEvent::Stop];
    i2c.clone().replay(events.map(|event| (sim.now(), event))).unwrap();

    let sim = Sim::new(Count::MODULE);
    sim.replay([(MS, Line::E, true), (2 * MS, Line::E, false)]);
    assert!(!sim.violations().is_empty() && !sim.take_violations().is_empty());
    sim.assert_no_violations();
    let _: (Pin, Pin, Pin, Pin) = sim.four_data_pins();
    let _: PinMap = PinMap::new(0, 2, [4, 5, 6, 7]).with_e2(1).with_active_low_backlight(3);
}

#[test]
fn it_runs_applications() {
    let sim = Sim::new(Fan::MODULE);
    let mut rig: Rig<MenuApp<Fan>> = sim.run_menu(Fan);
    assert_eq!(rig.press([Key::Select, Key::Increase, Key::Select]), [FanEvent::Speed(2)]);
    let MenuApp { menu, lcd: _, .. } = rig.app();
    let tour: Tour = Sim::new(Fan::MODULE).tour(menu);
    let _: &[(String, Glass)] = tour.stops();
    let film = rig.play(&[Cue::Press(Key::Select), Cue::Wait(20 * MS)]);
    assert_eq!(film.frames().last().unwrap().0, rig.sim().glass());
    let (mut film, mut gif) = (Film::new(), Vec::new());
    film.push(sim.glass(), 100 * MS);
    film.write_gif(&mut gif, |glass| glass.picture().with_pixels_per_mm(2)).unwrap();
    assert!(gif.starts_with(b"GIF"));
    let _: Vec<std::convert::Infallible> = sim.run(|_: Option<Key>, _: u32| {}).wait(MS);
    let _: fn(Rig<MenuApp<Fan>>, &[Cue]) -> io::Result<()> = terminal::run;
}

// The variants that no test above names.
const _: () = {
    use {Fault::*, InitFailure::*, Rule::*, ShieldButton::*};
    let _ = [ExtraPulse, LostPulse, FlippedBit(Line::D0), Command(1), ScrambledRam, BrownOut];
    let _ = [Unplugged, StuckBusy, SlowOscillator(100u32)];
    let _ = [NoFunctionSet, WrongLines, WrongFont, NoDrive];
    let _ = [InitWait, Busy, EnableCycle, PulseWidth, AddressSetup, AddressHold, DataSetup];
    let _ = [DataHold, ReadDelay, Contention, BadAddress, StaleRead];
    let _ = ([Start::Cold, Start::EightBit, Start::FourBit], [Tint::YellowGreen, Tint::Grey]);
    let _ = [Line::D1, Line::D2, Line::D3];
    let (Select | Right | Down | Up | Left) = Select;
    let _: (lcd_ui::Module, lcd_ui::Rom) = (Module::plain(Geometry::new(8, 1).unwrap()), Rom::A00);
};
