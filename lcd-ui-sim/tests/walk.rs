//! Random walks through an oven that has one fault at a time.

use std::cell::RefCell;
use std::convert::Infallible;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use embedded_hal::digital::OutputPin;
use lcd_ui::{Appliance, Key, Menu, Surface, Ui};
use lcd_ui_sim::walk::{Step, Walks};
use lcd_ui_sim::{App, Delay, Line, Sim, SimGpio};

lcd_ui::ui! {
    display 16x2;
    screen Home(on: bool) { row "Heater {on:off|on}"; }
    menu Panel(open: bool) {
        home Home;
        idle 30 s;
        number heat "Heat": u8 = 180, range: 50..=250;
        submenu "Programs" {
            action bake "Bake", disabled: open;
            action grill "Grill";
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Flaw {
    #[default]
    None,
    GrillIgnoresTheDoor,
    GrillPanics,
    GrillPulsesE,
}

#[derive(Default)]
struct Oven {
    flaw: Flaw,
    is_open: bool,
    is_baking: bool,
    is_grilling: bool,
}

impl Oven {
    fn is_heating(&self) -> bool {
        self.is_baking || self.is_grilling
    }
}

impl Appliance<Panel> for Oven {
    fn inputs(&mut self, _: &PanelSettings, _: u32) -> PanelInputs {
        self.is_baking &= !self.is_open;
        self.is_grilling &= !self.is_open || self.flaw == Flaw::GrillIgnoresTheDoor;
        PanelInputs { open: self.is_open }
    }

    fn handle(&mut self, event: PanelEvent, _: &mut Menu<Panel>, now_ms: u32) {
        self.is_baking |= event == PanelEvent::Bake;
        self.is_grilling |= event == PanelEvent::Grill;
        assert!(!self.is_grilling || self.flaw != Flaw::GrillPanics, "no grill at {now_ms} ms");
    }

    fn show(&mut self, _: PanelScreen, _: &PanelSettings, surface: Surface<Panel>) {
        surface.show(&Home { on: self.is_heating() });
    }
}

struct Firmware {
    oven: Oven,
    ui: Ui<Panel, SimGpio, Delay, ()>,
    sim: Sim,
}

impl App for Firmware {
    type Event = Infallible;

    fn step(&mut self, key: Option<Key>, now_ms: u32) -> Option<Infallible> {
        self.ui.turn(&mut self.oven, key, now_ms).unwrap();
        if self.oven.is_grilling && self.oven.flaw == Flaw::GrillPulsesE {
            let mut e = self.sim.pin(Line::E);
            e.set_high().and(e.set_low()).unwrap();
        }
        None
    }
}

fn oven<'a>(flaw: Flaw) -> Walks<'a, Firmware> {
    Walks::new(move || {
        let (sim, oven) = (Sim::new(Panel::MODULE), Oven { flaw, ..Oven::default() });
        sim.run(Firmware { oven, ui: Ui::new(Panel, sim.lcd(), ()), sim: sim.clone() })
    })
    .with_sensor("door is open", [false, true], |app, is_open| app.oven.is_open = is_open)
    .with_rule("the heater is off while the door is open", |rig| {
        !(rig.app().oven.is_open && rig.app().oven.is_heating())
    })
}

fn failure<T>(run: impl FnOnce() -> T) -> String {
    *catch_unwind(AssertUnwindSafe(run)).err().expect("it should fail").downcast().unwrap()
}

fn steps(report: &str) -> Vec<&str> {
    report.lines().filter_map(|line| line.trim().strip_prefix("Step::")).collect()
}

/// A loop with no display, that notes each of its turns.
fn noting(turns: &RefCell<Vec<(Option<Key>, u32)>>) -> Walks<'_, impl App> {
    Walks::new(|| Sim::new(Panel::MODULE).run(|key, now_ms| turns.borrow_mut().push((key, now_ms))))
}

#[test]
fn a_sound_oven_passes_walks_that_reach_each_of_its_states() {
    let seen = RefCell::new(std::collections::HashSet::new());
    let walks = oven(Flaw::None).with_rule("nothing", |rig| {
        let Firmware { oven, ui, .. } = rig.app();
        seen.borrow_mut().insert((
            oven.is_open,
            oven.is_baking,
            oven.is_grilling,
            ui.menu().is_awake(),
        ));
        true
    });
    walks.run(2000);
    // The door is open, or each of two heaters is on or off. With each, the menu is awake or asleep.
    assert_eq!(seen.borrow().len(), 10);
}

fn pasted(walks: Walks<Firmware>) {
    use lcd_ui::Key;
    use lcd_ui_sim::walk::Step;
    walks.replay(&[
        // |Heater off      |
        // |                |
        Step::Press(Key::Select),
        // |>Heat       180 |
        // | Programs     → |
        Step::Press(Key::Next),
        // | Heat       180 |
        // |>Programs     → |
        Step::Press(Key::Select),
        // |>Bake           |
        // | Grill          |
        Step::Press(Key::Next),
        // | Bake           |
        // |>Grill          |
        Step::Set("door is open", "true"),
        Step::Press(Key::Select),
        // |-Bake           |
        // |>Grill          |
    ]);
}

#[test]
fn the_script_of_a_failure_is_rust_that_fails_in_the_same_way() {
    let found = failure(|| oven(Flaw::GrillIgnoresTheDoor).run(2000));
    let (report, _) = found.split_once("\nThis is a short form of walk").unwrap();
    let (fault, script) = report.split_once("\n\n").unwrap();
    assert_eq!(fault, "a rule is broken: the heater is off while the door is open");

    let unindented = |text: &str| text.lines().map(str::trim).collect::<Vec<_>>().join("\n");
    assert!(unindented(include_str!("walk.rs")).contains(&unindented(script)), "paste:\n{script}");
    assert_eq!(failure(|| pasted(oven(Flaw::GrillIgnoresTheDoor))), report);
    pasted(oven(Flaw::None));
}

#[test]
fn each_seed_shrinks_to_the_fewest_steps_or_one_more() {
    for seed in 0..10 {
        let report = failure(|| oven(Flaw::GrillIgnoresTheDoor).with_seed(seed).run(2000));
        assert!(matches!(steps(&report).len(), 6..=7), "{report}");
    }
}

#[test]
fn a_panic_is_a_failure_with_its_place() {
    let report = failure(|| oven(Flaw::GrillPanics).run(2000));
    assert!(report.starts_with(&format!("a panic at {}:", file!())), "{report}");
    assert!(report.contains(": no grill at ") && steps(&report).len() == 5, "{report}");

    let report = failure(|| Walks::<Firmware>::new(|| panic!("no power")).run(1));
    assert!(report.contains(": no power\n\nwalks.replay(&[\n]);"), "{report}");
}

#[test]
fn a_broken_timing_rule_is_a_failure() {
    let report = failure(|| oven(Flaw::GrillPulsesE).run(2000));
    assert!(report.starts_with("the display's timing is broken: "), "{report}");
    assert_eq!(steps(&report).len(), 5, "{report}");
}

#[test]
fn a_wait_shrinks_to_the_idle_time() {
    let walks = oven(Flaw::None).with_rule("it is lit", |rig| rig.app().ui.menu().is_awake());
    let report = failure(|| walks.run(2000));
    let [wait] = steps(&report)[..] else { panic!("{report}") };
    let ms: u32 = wait.trim_matches(|letter: char| !letter.is_ascii_digit()).parse().unwrap();
    assert!((29_900..=30_000).contains(&ms) && report.contains("// backlight: off"), "{report}");
}

#[test]
fn a_rule_is_checked_at_the_start_and_within_a_wait() {
    let turns = RefCell::default();
    let report =
        failure(|| noting(&turns).with_rule("never", |_| false).replay(&[Step::WaitMs(5)]));
    assert!(steps(&report).is_empty(), "{report}");

    let walks = noting(&turns).with_rule("a moment", |rig| !(20..40).contains(&rig.now_ms()));
    assert!(failure(|| walks.replay(&[Step::WaitMs(1000)])).contains("a moment"));
}

#[test]
fn a_seed_picks_the_walks_and_the_options_bound_them() {
    let walked = |seed| {
        let turns = RefCell::default();
        let walks = noting(&turns).with_keys([Key::Minus]).with_seed(seed);
        walks
            .with_longest_wait(Duration::from_secs(1))
            .with_longest_gap(Duration::from_millis(25))
            .run(50);
        turns.take()
    };
    let turns = walked(1);
    assert!(turns == walked(1) && turns != walked(2));
    assert!(turns.iter().all(|&(key, _)| key.is_none_or(|key| key == Key::Minus)));
    assert_eq!(turns.windows(2).map(|pair| pair[1].1.saturating_sub(pair[0].1)).max(), Some(25));
    assert!(turns.iter().all(|&(_, now_ms)| now_ms < 20_000));
}

#[test]
fn a_long_wait_takes_few_turns_and_needs_no_keys() {
    let turns = RefCell::default();
    let walks = noting(&turns).with_keys([]);
    assert_eq!(walks.replay(&[Step::WaitMs(3_600_000)]).now_ms(), 3_600_000);
    assert_eq!(turns.take().len(), 1 + 19);
    walks.run(5);
    assert!(turns.take().iter().all(|(key, _)| key.is_none()));
}

#[test]
fn an_application_that_does_not_repeat_itself_is_named() {
    let turns = RefCell::default();
    let walks = noting(&turns).with_rule("once", |_| turns.borrow().len() != 100);
    assert!(failure(|| walks.run(100)).contains("did not fail in that way again"));
}

#[test]
fn a_mistake_in_a_sensor_is_named() {
    let walks = || oven(Flaw::None);
    let said = [
        failure(|| walks().replay(&[Step::Set("lid", "true")])),
        failure(|| walks().replay(&[Step::Set("door is open", "yes")])),
        failure(|| walks().with_sensor("door is open", [1], |_, _| {})),
        failure(|| walks().with_sensor("lid", 0..0, |_, _| {})),
        failure(|| walks().with_sensor("lid", [1, 2, 1], |_, _| {})),
    ];
    let expected = [
        r#"no sensor is called "lid": add it with `with_sensor`"#,
        r#"the sensor "door is open" has no value "yes": it has ["false", "true"]"#,
        r#"two sensors are called "door is open""#,
        r#"the sensor "lid" has no values"#,
        r#"the sensor "lid" has the value 1 twice"#,
    ];
    assert_eq!(said, expected);
}
