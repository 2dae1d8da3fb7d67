//! The soldering station, from the levels of its four buttons to its glass.

use std::time::Duration;

use lcd_ui::Menu;
use lcd_ui::input::KeyMap;
use lcd_ui_examples::station::{self, Controls, ControlsKey, ControlsSettings, Station};
use lcd_ui_examples::{Product, Running};
use lcd_ui_sim::walk::Walks;
use lcd_ui_sim::{Rig, Sim};

const UP: usize = 0;
const DOWN: usize = 1;
const SET: usize = 2;
const ESC: usize = 3;
const LONG_MS: u32 = 700;

struct Bench {
    rig: Rig<Running<Station>>,
    buttons: KeyMap<4>,
}

impl Bench {
    fn new() -> Self {
        Self { rig: Station::default().start(), buttons: station::buttons() }
    }

    /// Runs the main loop for a time, with any one button down.
    fn run(&mut self, down: Option<usize>, ms: u32) {
        let (levels, end) = (std::array::from_fn(|own| down == Some(own)), self.rig.now_ms() + ms);
        while self.rig.now_ms() < end {
            self.rig.press(self.buttons.update(levels, self.rig.now_ms()));
            self.rig.wait(Duration::from_millis(5));
        }
    }

    fn hold(&mut self, button: usize, ms: u32) {
        self.run(Some(button), ms);
        self.run(None, 80);
    }

    fn click<const N: usize>(&mut self, buttons: [usize; N]) {
        buttons.into_iter().for_each(|button| self.hold(button, 80));
    }

    fn sense(&mut self, sensors: [u16; 2]) {
        self.rig.app_mut().machine.sensors = sensors;
        self.run(None, 10);
    }

    /// Gives any save its time, and switches it off and on again.
    fn restart(mut self) -> Self {
        self.run(None, 5000);
        let Running { machine, ui } = self.rig.into_app();
        let station = Station { sensors: machine.sensors, ..Station::default() };
        Self { rig: station.start_with(ui.release().2.release()), buttons: station::buttons() }
    }

    /// The rows, with one space for each run of blanks.
    fn rows(&self) -> Vec<String> {
        let close_up = |row: &String| Vec::from_iter(row.split_whitespace()).join(" ");
        self.rig.sim().glass().rows().iter().map(close_up).collect()
    }

    fn settings(&self) -> ControlsSettings {
        self.rig.app().ui.menu().settings()
    }
}

/// Iron A's sensor reads 200, and its wizard asks whether to keep 203 and 399.
fn at_the_question() -> Bench {
    let mut bench = Bench::new();
    bench.sense([200, 200]);
    bench.hold(SET, LONG_MS);
    bench.click([DOWN, DOWN, DOWN, DOWN, DOWN, SET, UP, UP, UP, SET, DOWN, SET]);
    assert_eq!(bench.rows()[0], "Keep these?");
    bench
}

#[test]
fn the_tour_has_each_status_page_once() {
    let tour = Sim::new(Controls::MODULE).tour(&Menu::new(Controls));
    for page in ["Iron(0)", "Iron(1)", "Both"] {
        assert_eq!(tour.stops().iter().filter(|(name, _)| name == page).count(), 1, "{page}");
    }
    insta::assert_snapshot!("station-tour", tour);
}

#[test]
fn esc_switches_the_iron_that_shows_and_a_long_press_switches_both_off() {
    let mut bench = Bench::new();
    bench.sense([330, 340]);
    bench.click([DOWN, ESC]);
    assert_eq!(bench.rows(), ["B 340°C 320°C", "On"]);
    bench.click([DOWN]);
    assert_eq!(bench.rows(), ["A 330°C off", "B 340°C on"]);
    bench.click([DOWN, ESC, SET, UP]);
    assert_eq!(bench.rig.app().machine.is_heating, [true; 2]);
    bench.hold(ESC, LONG_MS);
    assert_eq!(bench.rig.app().machine.is_heating, [false; 2]);
    assert_eq!(bench.rows(), ["A 330°C 321°C", "Off"]);
    assert!(bench.rig.app().ui.menu().is_editing());
}

#[test]
fn a_held_button_speeds_up_and_leaving_the_editor_keeps_the_heat() {
    let mut bench = Bench::new();
    bench.click([DOWN, SET, DOWN]);
    assert_eq!(bench.rows()[0], "B 24°C 319°C");
    bench.hold(DOWN, 4000);
    assert_eq!(bench.rows()[0], "B 24°C 100°C");
    bench.click([ESC]);
    assert_eq!(bench.rows(), ["B 24°C 100°C", "Off"]);
    assert_eq!(bench.restart().settings().target, [320, 100]);
}

#[test]
fn a_preset_is_changed_with_a_long_press_and_used_on_either_iron() {
    let mut bench = Bench::new();
    bench.hold(SET, LONG_MS);
    bench.click([DOWN, SET, DOWN, DOWN, SET, UP]);
    bench.hold(SET, LONG_MS);
    assert_eq!(bench.rows(), ["A 24°C 320°C", "Off"]);
    let mut bench = bench.restart();
    bench.hold(SET, LONG_MS);
    bench.click([DOWN, SET, DOWN, SET]);
    assert_eq!(bench.rows(), ["B 24°C 351°C", "Off"]);
    bench.click([UP]);
    assert_eq!(bench.rows()[0], "A 24°C 320°C");
    assert_eq!(bench.restart().settings().target, [320, 351]);
}

#[test]
fn a_calibration_counts_at_its_yes() {
    let mut bench = at_the_question();
    assert_eq!(bench.settings(), ControlsSettings::default());
    bench.click([DOWN, SET]);
    let bench = bench.restart();
    assert_eq!(bench.rows()[0], "A 203°C 320°C");
    assert_eq!((bench.settings().low, bench.settings().high), ([203, 200], [399, 400]));
}

#[test]
fn a_calibration_that_is_declined_or_cut_off_is_not_in_force_after_a_restart() {
    let ways: [fn(&mut Bench); 4] = [
        |bench| bench.click([SET]),
        |bench| bench.click([ESC, ESC, ESC]),
        |bench| bench.hold(SET, LONG_MS),
        |_| {},
    ];
    for (index, leave) in ways.into_iter().enumerate() {
        let mut bench = at_the_question();
        leave(&mut bench);
        let bench = bench.restart();
        assert_eq!(bench.rows()[0], "A 200°C 320°C", "way {index}");
        assert_eq!(bench.settings(), ControlsSettings::default(), "way {index}");
    }
}

#[test]
fn no_button_dismisses_the_alarm() {
    let mut bench = Bench::new();
    bench.click([ESC]);
    bench.sense([24, 490]);
    for (button, ms) in [UP, DOWN, SET, ESC].into_iter().flat_map(|own| [(own, 80), (own, LONG_MS)])
    {
        bench.hold(button, ms);
        assert_eq!(bench.rows(), ["Tip too hot", "Irons are off"], "{button} for {ms} ms");
    }
    bench.sense([24, 470]);
    assert_eq!(bench.rows(), ["A 24°C 320°C", "Off"]);
}

#[test]
fn random_keys_never_hide_a_tip_that_is_too_hot() {
    let walks = Walks::new(|| Station::default().start())
        .with_more_keys([ControlsKey::Setup, ControlsKey::Off])
        .with_sensor("tip", [24, 320, 700], |app, heat| app.machine.sensors[0] = heat)
        .with_rule("the alarm shows, and nothing heats", |rig| {
            let Station { sensors, is_heating } = rig.app().machine;
            let shows = || rig.sim().glass().rows()[0].contains("Tip too hot");
            sensors[0] < 700 || shows() && is_heating == [false; 2]
        });
    walks.run(200);
}

#[test]
#[should_panic(expected = "Step::Press(Key::Named { index: 0, speed: 1 })")]
fn a_walk_finds_what_only_a_key_of_the_menus_own_can_reach() {
    Walks::new(|| Station::default().start())
        .with_keys([])
        .with_more_keys([ControlsKey::Setup])
        .with_rule("it stays at home", |rig| !rig.sim().glass().rows()[0].contains("Leaded"))
        .run(10);
}
