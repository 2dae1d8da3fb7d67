//! The application on the simulator, which sees only what the display's pins would.

use std::time::Duration;

use app::{Machine, Setup};
use lcd_ui::store::PackedStore;
use lcd_ui::{Key, Menu, Ui};
use lcd_ui_sim::Sim;

/// Switches the board on with this EEPROM, presses the keys, and waits for two seconds.
fn run(eeprom: &mut [u8; 1024], keys: &[Key]) -> (Sim, Machine) {
    let sim = Sim::new(Setup::MODULE);
    let mut ui = Ui::new(Setup, sim.lcd(), PackedStore::new(eeprom));
    let mut machine = Machine::default();
    let mut rig = sim.run(|key: Option<Key>, now_ms| ui.turn(&mut machine, key, now_ms).unwrap());
    rig.press(keys.iter().copied());
    rig.wait(Duration::from_secs(2));
    (sim, machine)
}

#[test]
fn the_home_screen_counts_the_seconds() {
    let (sim, _) = run(&mut [0xFF; 1024], &[]);
    sim.assert_shows(
        "|♥ LED      Blink|
         |Up           2 s|",
    );
}

#[test]
fn the_menu_matches_its_snapshot() {
    insta::assert_snapshot!("menu", Sim::new(Setup::MODULE).tour(&Menu::new(Setup)));
}

#[test]
fn a_setting_outlives_a_restart() {
    let mut eeprom = [0xFF; 1024];
    run(&mut eeprom, &[Key::Select, Key::Select, Key::Decrease, Key::Select]);

    let (sim, machine) = run(&mut eeprom, &[]);
    assert!(machine.is_lit());
    sim.assert_shows(
        "|♥ LED      On   |
         |Up           2 s|",
    );
}
