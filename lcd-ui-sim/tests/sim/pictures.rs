use std::time::Duration;

use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use lcd_ui::{Cursor, Module};
use lcd_ui_sim::{Film, Glass, Sim, Tint};

use crate::host::panic_message;

lcd_ui::ui! {
    display 20x4;
    screen Sample(n: u8) { row "█{@icon.bell} n = {n}"; }
}

fn glass(module: Module, n: u8) -> Glass {
    let sim = Sim::new(module);
    sim.lcd().draw(&Sample { n }).unwrap();
    sim.glass()
}

fn pixels(png: &[u8]) -> (usize, Vec<[u8; 3]>) {
    let mut decoder = png::Decoder::new(std::io::Cursor::new(png));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    (reader.next_frame(&mut bytes).unwrap().width as usize, bytes.as_chunks().0.into())
}

/// The lengths of the runs of one colour along a line.
fn runs(line: impl Iterator<Item = [u8; 3]>) -> Vec<usize> {
    Vec::from_iter(line).chunk_by(|a, b| a == b).map(<[_]>::len).collect()
}

#[test]
fn dots_have_the_sizes_of_each_datasheet() {
    // In hundredths of a millimetre: the viewing area, a dot, the gap after it, and that after a character.
    for (module, across, down) in [
        (Module::AMC2004A, [7600, 55, 5, 60], [2520, 55, 5, 60]),
        (Module::ASI_E_204CS, [12350, 92, 6, 116], [4301, 110, 6, 53]),
    ] {
        let picture = glass(module, 0).picture().with_pixels_per_mm(100);
        let (width, pixels) = pixels(&picture.to_png());
        let (row, column) = (
            runs(pixels[250 * width..][..width].iter().copied()),
            runs(pixels.iter().skip(300).step_by(width).copied()),
        );
        assert_eq!(
            (
                [width, row[1], row[2], row[10]],
                [pixels.len() / width, column[1], column[2], column[16]]
            ),
            (across, down)
        );
    }
}

#[test]
fn each_tint_has_faint_unlit_dots_and_only_blue_is_negative() {
    for (tint, is_negative) in [(Tint::YellowGreen, false), (Tint::Grey, false), (Tint::Blue, true)]
    {
        let (width, pixels) = pixels(&glass(Sample::MODULE, 0).picture().with_tint(tint).to_png());
        let [background, lit, unlit] =
            [0, 50 * width + 60, 160 * width + 60].map(|index| i32::from(pixels[index][1]));
        assert!(
            (1..20).contains(&(background - unlit))
                && (lit - background).abs() > 100
                && (lit > background) == is_negative,
            "{tint:?}"
        );
    }
}

#[test]
fn the_glass_draws_into_any_target() {
    let (glass, mut display) = (glass(Sample::MODULE, 0), MockDisplay::<Rgb888>::new());
    display.set_allow_overdraw(true);
    glass
        .draw(&mut display.clipped(&embedded_graphics::primitives::Rectangle::new(
            Point::zero(),
            Size::new(64, 64),
        )))
        .unwrap();
    let (width, pixels) = pixels(&glass.picture().to_png());
    assert_eq!(
        display.get_pixel(Point::new(60, 50)).map(|color| [color.r(), color.g(), color.b()]),
        Some(pixels[50 * width + 60])
    );
}

#[test]
fn a_png_snapshot_that_differs_leaves_a_picture_of_the_difference() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let compare = |n| glass(Sample::MODULE, n).picture().assert_matches(path("home.png"));
    assert!(panic_message(|| compare(0)).contains("cannot be read"));
    std::fs::rename(path("home.new.png"), path("home.png")).unwrap();

    let message = panic_message(|| compare(8));
    let red = pixels(&std::fs::read(path("home.diff.png")).unwrap())
        .1
        .iter()
        .filter(|color| color[0] != color[1])
        .count();
    assert!(
        red > 0
            && red.is_multiple_of(11 * 11)
            && message.contains(&format!("differs in {red} pixels")),
        "{message}"
    );
    compare(0);
    assert!(!path("home.diff.png").exists());

    let drawing = include_bytes!("../screens/arrows.png");
    std::fs::write(path("home.new.png"), drawing).unwrap();
    compare(0);
    assert!(panic_message(|| compare(8)).contains("holds something else"));
    assert_eq!(std::fs::read(path("home.new.png")).unwrap(), drawing);
}

#[test]
fn a_film_is_a_gif_whose_frames_add_up_to_each_picture() {
    let mut film = Film::new();
    [1, 1, 2]
        .into_iter()
        .for_each(|n| film.push(glass(Sample::MODULE, n), Duration::from_millis(250)));
    let mut bytes = Vec::new();
    film.write_gif(&mut bytes, Glass::picture).unwrap();
    let (mut decoder, mut screen, mut delays) =
        (gif::Decoder::new(bytes.as_slice()).unwrap(), Vec::new(), Vec::new());
    while let Some(frame) = decoder.read_next_frame().unwrap() {
        let (palette, start) = (
            frame.palette.as_ref().unwrap().as_chunks::<3>().0,
            usize::from(frame.top) * usize::from(frame.width),
        );
        screen.splice(
            start..screen.len().min(start + frame.buffer.len()),
            frame.buffer.iter().map(|&index| palette[usize::from(index)]),
        );
        delays.push(frame.delay);
    }
    assert!(delays == [50, 25] && screen == pixels(&glass(Sample::MODULE, 2).picture().to_png()).1);
    assert!(Film::new().write_gif(Vec::new(), Glass::picture).is_err());
}

#[test]
fn the_snapshot_text_misses_nothing_visible_and_ignores_slots() {
    lcd_ui::ui! { display 20x4; screen Other { row "{@icon.key}{@icon.sun}"; } screen Same { row "█{@icon.bell} n =   0"; } }
    let sim = Sim::new(Sample::MODULE);
    let mut lcd = sim.lcd();
    lcd.draw(&Other).and_then(|()| lcd.draw(&Same)).unwrap();
    assert_ne!(sim.glass().cell(0, 1).code(), glass(Sample::MODULE, 0).cell(0, 1).code());
    assert_eq!(sim.glass().to_string(), glass(Sample::MODULE, 0).to_string());
    lcd.set_cursor(1, 2, Cursor::Both);
    lcd.set_backlight(false);
    lcd.flush().unwrap();
    let with_cursor = sim.glass();
    lcd.set_display(false);
    lcd.flush().unwrap();
    insta::assert_snapshot!(format!("{with_cursor}\n\n{}", sim.glass()));
}

#[test]
fn a_failed_assertion_shows_both_screens_and_marks_the_cells() {
    insta::assert_snapshot!(
        panic_message(|| glass(Sample::MODULE, 7).assert_shows("|█① n =  17|"))
    );
}

#[test]
fn each_assertion_on_cost_can_fail() {
    use lcd_ui::raw::{Instruction, RawLcd};
    let sim = Sim::new(Sample::MODULE);
    let mut lcd = RawLcd::new(sim.gpio(), sim.delay(), Sample::MODULE.geometry());
    lcd.init().unwrap();
    let careless = sim.measure(|| {
        lcd.write(b"x")
            .and_then(|()| lcd.send(Instruction::Clear))
            .and_then(|()| lcd.write(b"y"))
            .unwrap()
    });
    careless.assert_instructions_at_most(3).assert_time_at_most(Duration::from_millis(3));
    assert!(
        panic_message(|| careless.assert_instructions_at_most(2))
            .starts_with("3 instructions, where 2")
    );
    assert!(
        panic_message(|| careless.assert_time_at_most(Duration::from_millis(2)))
            .contains("where 2ms is allowed")
    );
    assert!(
        panic_message(|| careless.assert_no_clear())
            .contains("sent: data 0x78, cmd 0x01, data 0x79")
    );
    assert!(
        panic_message(|| careless.assert_no_third_image())
            .contains("after data 0x78, row 0, column 0")
    );
}

#[test]
fn a_failure_before_start_up_says_why() {
    let sim = Sim::new(Sample::MODULE);
    let i2c = sim.i2c(lcd_ui_sim::Board::Pcf8574(lcd_ui_sim::PinMap::COMMON), 0x27);
    let mut lcd = lcd_ui::Lcd::new(lcd_ui::bus::Pcf8574::new(i2c, 0x3F), sim.delay());
    lcd.show(&Sample { n: 1 });
    assert!(panic_message(|| sim.assert_shows("||")).contains("call `flush` after `show`"));
    assert!(lcd.flush().is_err());
    assert!(
        panic_message(|| sim.assert_shows("||"))
            .contains("no display answered at I2C address 0x3F")
    );

    let sim = Sim::new(Sample::MODULE);
    let first = sim.measure(|| sim.lcd().draw(&Sample { n: 1 }).unwrap());
    assert!(
        panic_message(|| first.assert_instructions_at_most(9))
            .contains("includes starting the controller")
    );
}
