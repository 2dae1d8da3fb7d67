//! The page of keys, and the questions that a key answers.

use lcd_ui::Key;
use lcd_ui::input::Buttons;
use lcd_ui::self_test::Input;
use lcd_ui_sim::{Geometry, Module, Sim};

use crate::{plain, watch_gpio};

#[test]
fn each_key_is_named_and_counted() {
    let keys = [Key::Next, Key::Next, Key::Turn { rows: -2, steps: 9 }, Key::Digit(7), Key::Back];
    let (mut keys, mut has_begun, mut calls) = (keys.into_iter(), false, 0);
    let seen = watch_gpio(&Sim::new(plain(8, 2)), |top: &str, _| {
        has_begun |= top == "Keys?";
        calls += u32::from(has_begun);
        Input::Key(if calls % 500 == 499 { keys.next() } else { None })
    });
    let pages = seen.0.iter().map(|glass| glass.rows().concat());
    let pages: Vec<_> = pages.filter(|page| page.contains('#')).take(6).collect();
    let expected =
        ["Keys?   #0", "Next    #1", "Next    #2", "Turn -2 #3", "Digit 7 #4", "Back    #5"];
    assert_eq!(pages.iter().map(|page| page.trim_end()).collect::<Vec<_>>(), expected);
}

#[test]
fn a_button_picks_the_size_and_the_rom_and_the_lines_to_paste_come_last() {
    let linear = Module::plain(Geometry::linear(16).unwrap());
    let cases = [
        (plain(20, 4), "20x4", "Cyrillic", &["display 20x4;", "rom Cyrillic;"][..]),
        (linear, "16x1 linear", "A02", &["lay 16x1 linear;", "rom A02;"]),
        (plain(8, 2), "8x2", "A00", &["lay 8x2;", "rom A00;"]),
    ];
    for (module, size, rom, last) in cases {
        let (mut buttons, mut now_ms) = (Buttons::<4>::new(), 0);
        let seen = watch_gpio(&Sim::new(module), |top: &str, ms| {
            now_ms += 1;
            let is_down = ["Keys?", size, rom].contains(&top) && (700..900).contains(&ms);
            Input::Key(buttons.update([false, false, is_down, false], now_ms))
        });
        let tops = seen.tops();
        assert_eq!(tops[tops.len() - 2..], *last);
    }
}

#[test]
fn a_noisy_ladder_shows_its_reading_and_answers() {
    // DFRobot's select is the button nearest to the rest.
    let mut rng = fastrand::Rng::with_seed(1);
    let mut calls_since_page = 0;
    let seen = watch_gpio(&Sim::new(plain(16, 2)), |top: &str, ms| {
        calls_since_page += u32::from(top.starts_with("ADC"));
        let is_down = (1000..1500).contains(&calls_since_page)
            || ["16x4", "Western"].contains(&top) && (700..900).contains(&ms);
        Input::Ladder(if is_down { 824 } else { rng.u16(1015..=1023) })
    });
    assert_eq!(seen.page("ADC 824").rows()[1].trim_end(), "#1");
    let tops = seen.tops();
    assert_eq!(tops[tops.len() - 2..], ["display 16x4;", "rom Western;"]);
}

#[test]
fn a_stuck_key_does_not_hang_the_test() {
    let sim = Sim::new(plain(16, 2));
    watch_gpio(&sim, |_: &str, _| Input::Key(Some(Key::Next)));
    assert!(sim.now().as_secs() < 200, "{:?}", sim.now());
}
