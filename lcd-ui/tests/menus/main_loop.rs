//! `Ui`, which must forget none of the main loop's calls.

use std::time::Duration;

use lcd_ui::Key::{Next, Select};
use lcd_ui::store::{EepromStore, Error, Saver};
use lcd_ui::{Appliance, Key, Menu, Surface, TurnError, Ui};
use lcd_ui_sim::Sim;

lcd_ui::ui! {
    display 16x2;
    languages Language { English, Deutsch = "main_loop.po" }

    screen Home { row "Ready" right blink "*"; }

    menu Oven {
        home Home;
        idle 10 s;
        choice language "Tongue": Language;
        submenu one "1", events { back "<"; }
        submenu other "2", events { back "<"; }
    }
}

#[derive(Default)]
struct Machine {
    events: usize,
}

impl Appliance<Oven> for Machine {
    fn inputs(&mut self, _: &OvenSettings, _: u32) -> OvenInputs {
        OvenInputs {}
    }

    /// Each page sends the user to the other, for ever.
    fn handle(&mut self, event: OvenEvent, menu: &mut Menu<Oven>, now_ms: u32) {
        self.events += 1;
        match event {
            OvenEvent::OneEntered => menu.open(OvenItem::Other, now_ms),
            OvenEvent::OtherEntered => menu.open(OvenItem::One, now_ms),
            _ => {}
        }
    }

    fn show(&mut self, _: OvenScreen, _: &OvenSettings, surface: Surface<Oven>) {
        surface.show(&Home);
    }
}

#[test]
fn a_turn_sees_to_the_time_the_language_the_backlight_and_saving() {
    let (sim, mut machine) = (Sim::new(Oven::MODULE), Machine::default());
    let mut ui = Ui::new(Oven, sim.lcd(), Saver::new(EepromStore::new([0xFF; 64]), 1000));
    let mut rig = sim.run(|key: Option<Key>, now_ms| ui.turn(&mut machine, key, now_ms).unwrap());
    sim.assert_shows("|Ready          *|");
    rig.wait(Duration::from_millis(600));
    sim.assert_shows("|Ready           |");
    rig.press([Select, Select, Next, Select]);
    assert_eq!(sim.glass().rows()[0], ">Sprach Deutsch ");
    rig.wait(Duration::from_secs(11));
    assert!(sim.glass().rows()[0].starts_with("Bereit") && !sim.glass().is_backlight_on());

    let (.., saver) = ui.release();
    let sim = Sim::new(Oven::MODULE);
    Ui::new(Oven, sim.lcd(), saver.release()).turn(&mut machine, None, 0).unwrap();
    sim.assert_shows("|Bereit         *|");
}

#[test]
fn a_turn_ends_though_each_event_causes_another() {
    let (mut ui, mut machine) =
        (Ui::new(Oven, Sim::new(Oven::MODULE).lcd(), ()), Machine::default());
    ui.menu_mut().open(OvenItem::One, 0);
    ui.turn(&mut machine, None, 0).unwrap();
    assert_eq!((machine.events, ui.next_tick()), (32, Some(0)));
}

#[test]
fn firmware_can_sleep_while_a_saver_waits() {
    let saver = Saver::new(EepromStore::new([0xFF; 64]), 2000);
    let (mut ui, mut machine) =
        (Ui::new(Oven, Sim::new(Oven::MODULE).lcd(), saver), Machine::default());
    [Select, Select, Next, Select]
        .into_iter()
        .for_each(|key| ui.turn(&mut machine, key, 100).unwrap());
    ui.turn(&mut machine, Next, 600).unwrap();
    assert_eq!(ui.next_tick(), Some(1500));
}

#[test]
fn a_store_that_is_too_small_is_told_of_once_and_is_not_tried_for_ever() {
    let (mut ui, mut machine) = (
        Ui::new(Oven, Sim::new(Oven::MODULE).lcd(), EepromStore::new([0xFF; 16])),
        Machine::default(),
    );
    assert_eq!(ui.turn(&mut machine, Select, 0), Err(TurnError::Store(Error::Full)));
    assert_eq!((ui.turn(&mut machine, Next, 0), ui.next_tick()), (Ok(()), Some(10_000)));
}
