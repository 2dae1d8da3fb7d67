use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use lcd_ui::{Canvas, Fixed, Screen, Time, ui};
use lcd_ui_sim::Sim;

use crate::{dots, drawn, sent};

ui! {
    display 20x4;

    screen Bar(level: i32) { row "[" bar(level, -10..=40, width: 10) "]"; }
    screen Trim(trim: i8) { row center_bar(trim, -10..=10, width: 5); }
    screen Column(level: u8) { row vertical_bar(level, 0..=16, rows: 2); }
    screen Spark(samples: [u8; 9]) { row sparkline(samples, 0..=8); }
    screen Auto(samples: [i16; 3]) { row sparkline(samples); }
    screen Big(value: Fixed<i16, 1>) { row big("{value:4}"); }
    screen Tall(time: Time) { row big(time, rows: 4, blink); }
    screen Scroll(text: str) { row marquee("abcdefg", width: 5, every: 100 ms) "|" marquee(text, width: 4, every: 100 ms); }
    screen Pages(text: str, page: u8) { row wrap(text, width: 9, rows: 2, page: page) "|" wrap("one two three extraordinary", width: 9, rows: 2, page: page); }
    screen Flash { row "a" blink(every: 200 ms) "HOT" spinner(".oO", every: 150 ms); }
    screen Song(title: str, artist: str) { row marquee(title, width: 4, every: 100 ms) "|" marquee(artist, width: 4, every: 100 ms); }
    screen News(text: str) { row spinner("0123456789", every: 100 ms) blink(every: 1 s) { wrap(text, width: 3, rows: 1, every: 300 ms) }; }
    screen Plot(plot: Canvas<2, 2>) { row canvas(plot); }
}

/// The rows of a screen at each of these times since it was entered.
fn over_time<const N: usize>(
    screen: &impl Screen<Panel = lcd_ui::panel::Size<20, 4>>,
    times: [u32; N],
) -> [String; N] {
    let sim = Sim::new(Bar::MODULE);
    let (mut lcd, start) = (sim.lcd(), u32::MAX - 250);
    times.map(|ms| {
        lcd.set_time(start.wrapping_add(ms));
        lcd.draw(screen).unwrap();
        sim.glass().rows()[0].trim_end().into()
    })
}

fn lit_columns(sim: &Sim, columns: std::ops::Range<u8>) -> String {
    columns.map(|column| format!("{:05b}", dots(sim, 0, column)[3])).collect()
}

#[test]
fn a_bar_is_true_to_one_dot_column_with_one_slot() {
    let sim = Sim::new(Bar::MODULE);
    let mut lcd = sim.lcd();
    for level in (-12..45).chain([i32::MIN, i32::MAX, 3]) {
        sim.measure(|| lcd.draw(&Bar { level }).unwrap())
            .allowing_animation()
            .assert_no_third_image();
        let lit = (level.clamp(-10, 40) + 10) as usize;
        assert_eq!(lit_columns(&sim, 1..11), format!("{:0<50}", "1".repeat(lit)), "at {level}");
        assert!((1..11).filter(|&column| sim.glass().cell(0, column).code() < 8).count() <= 1);
    }
}

#[test]
fn a_centre_bar_grows_both_ways() {
    let shown = |trim| {
        let sim = drawn(Trim::MODULE, &Trim { trim });
        format!("{} {}", lit_columns(&sim, 0..2), lit_columns(&sim, 3..5))
    };
    assert_eq!(
        [-7, 0, 3, 100].map(shown),
        [
            "0001111111 0000000000",
            "0000000000 0000000000",
            "0000000000 1110000000",
            "0000000000 1111111111"
        ]
    );
}

#[test]
fn columns_are_true_to_one_dot_row() {
    let height = |sim: &Sim, row, column| {
        dots(sim, row, column).iter().rev().take_while(|&&dots| dots == 0x1F).count()
    };
    for level in 0..=16 {
        let sim = drawn(Column::MODULE, &Column { level });
        assert_eq!(height(&sim, 0, 0) + height(&sim, 1, 0), usize::from(level));
    }
    let sim = drawn(Spark::MODULE, &Spark { samples: [0, 1, 2, 3, 4, 5, 6, 7, 200] });
    assert_eq!(
        Vec::from_iter((0..9).map(|column| height(&sim, 0, column))),
        [0, 1, 2, 3, 4, 5, 6, 7, 8]
    );
    let sim = drawn(Auto::MODULE, &Auto { samples: [-300, 400, 0] });
    assert_eq!([0, 1, 2].map(|column| height(&sim, 0, column)), [1, 8, 4]);
}

#[test]
fn big_digits_have_a_sign_a_point_and_a_colon() {
    drawn(Big::MODULE, &Big { value: Fixed(-47) }).assert_shows(
        "|①①① █①█ ②②█|
         |      █①  █|",
    );
    let sim = Sim::new(Tall::MODULE);
    let (mut lcd, screen) = (sim.lcd(), Tall { time: Time::new(10, 28, 0) });
    lcd.draw(&screen).unwrap();
    sim.assert_shows(
        "|①█  █②█ ②②█ █②█|
         | █  █ █②①①█ █①█|
         | █  █ █①█   █ █|
         |①█① █①█ █①① █①█|",
    );
    lcd.set_time(500);
    assert_eq!(sent(&sim, || lcd.draw(&screen).unwrap()).matches("20").count(), 2);
}

#[test]
fn a_marquee_rests_then_scrolls_round_and_short_text_stands_still() {
    let long = over_time(&Scroll { text: "12345" }, [0, 299, 300, 800, 1100, 1200]);
    assert_eq!(
        long,
        ["abcde|1234", "abcde|1234", "bcdef|2345", "g   a|  12", " abcd|1234", "abcde|1234"]
    );
    assert_eq!(over_time(&Scroll { text: "12" }, [0, 300]), ["abcde|12", "bcdef|12"]);
}

/// The first row after drawing each screen at its time.
fn in_turn<S: Screen<Panel: Default>, const N: usize>(steps: [(u32, S); N]) -> [String; N] {
    let sim = Sim::new(Bar::MODULE);
    let mut lcd = sim.lcd();
    steps.map(|(ms, screen)| {
        lcd.set_time(ms);
        lcd.draw(&screen).unwrap();
        sim.glass().rows()[0].trim_end().into()
    })
}

#[test]
fn a_marquee_whose_text_changes_starts_again_and_its_neighbour_goes_on() {
    let song = |title, artist| Song { title, artist };
    let rows = in_turn([
        (0, song("abcdefg", "1234567")),
        (4100, song("ABCDEFG", "1234567")),
        (4399, song("ABCDEFG", "1234567")),
        (4400, song("ABCDEFG", "7654321")),
        (4700, song("ABCDEFG", "7654321")),
    ]);
    assert_eq!(rows, ["abcd|1234", "ABCD|4567", "ABCD|67", "BCDE|7654", "EFG |6543"]);
}

#[test]
fn pages_whose_text_changes_start_again_and_other_animations_go_on() {
    let steps =
        [(0, "a b c d"), (400, "a b c d"), (450, "e f g h"), (750, "e f g h"), (1200, "e f g h")];
    let rows = in_turn(steps.map(|(ms, text)| (ms, News { text })));
    assert_eq!(rows, ["0a b", "4c d", "4e f", "7g h", "2"]);
}

#[test]
fn a_marquee_starts_again_on_a_display_without_glyphs() {
    ui! {
        display 20x4 rom_only;
        screen Ticker(text: str) { row marquee(text, width: 4, every: 100 ms); }
    }
    let steps = [(0, "abcdefg"), (4100, "ABCDEFG"), (4400, "ABCDEFG")];
    assert_eq!(in_turn(steps.map(|(ms, text)| (ms, Ticker { text }))), ["abcd", "ABCD", "BCDE"]);
}

#[test]
fn text_wraps_alike_at_build_time_and_at_run_time() {
    let sim = Sim::new(Pages::MODULE);
    let mut lcd = sim.lcd();
    let last = "|extraordi|extraordi|\n|nary      nary|";
    for (page, picture) in [(0, "|one two  |one two|\n|three     three|"), (1, last), (200, last)] {
        lcd.draw(&Pages { text: "one two three extraordinary", page }).unwrap();
        sim.assert_shows(picture);
        assert_eq!(lcd.pages(), 2);
    }
}

#[test]
fn text_blinks_and_spins_and_says_when_it_next_changes() {
    assert_eq!(
        over_time(&Flash, [0, 150, 200, 300, 450]),
        ["aHOT.", "aHOTo", "a   o", "a   O", "aHOT."]
    );
    let mut lcd = Sim::new(Flash::MODULE).lcd();
    let ticks = [0, 160].map(|now_ms| {
        lcd.set_time(now_ms);
        lcd.show(&Flash);
        lcd.next_tick()
    });
    lcd.show(&Bar { level: 0 });
    assert_eq!((ticks, lcd.next_tick()), ([Some(150), Some(40)], None));
}

#[test]
fn a_canvas_uploads_only_the_changed_rows() {
    let sim = Sim::new(Plot::MODULE);
    let (mut lcd, mut plot) = (sim.lcd(), Canvas::new());
    lcd.draw(&Plot { plot: &plot }).unwrap();
    plot.draw_iter([(9, 10), (-1, 0), (10, 0)].map(|point| Pixel(point.into(), BinaryColor::On)))
        .unwrap();
    sim.measure(|| lcd.draw(&Plot { plot: &plot }).unwrap()).assert_instructions_at_most(2);
    assert_eq!(dots(&sim, 1, 1), [0, 0, 1, 0, 0, 0, 0, 0]);
    sim.assert_shows("||\n| ①|");
}
