use std::process::Command;
use std::time::Duration;

use lcd_ui::Key::{Increase, Next, Select};
use lcd_ui::{Fixed, Menu};
use lcd_ui_examples::MainLoop;
use lcd_ui_examples::boiler::{Boiler, Controls, ControlsSettings, Language};
use lcd_ui_examples::espresso::Barista;
use lcd_ui_sim::Sim;

/// With no terminal, the demo prints its scripted run.
#[test]
fn each_example_plays_its_script() {
    for name in [
        "boiler",
        "clock",
        "espresso",
        "printer",
        "charger",
        "thermostat",
        "supply",
        "station",
        "weather",
    ] {
        let output = Command::new(env!("CARGO_BIN_EXE_demo")).arg(name).output().unwrap();
        assert!(output.status.success());
        insta::assert_snapshot!(name, String::from_utf8(output.stdout).unwrap());
    }
}

#[test]
fn the_boiler_has_its_screens_and_its_menu_in_four_languages() {
    for language in Language::ALL {
        let mut rig =
            Boiler::with_settings(&ControlsSettings { language, ..Default::default() }).start();
        let mut rows = vec![rig.sim().glass().rows().join("|")];
        rig.app_mut().appliance.flow = Fixed(955);
        rig.wait(Duration::ZERO);
        rows.push(rig.sim().glass().rows().join("|"));

        let sim = Sim::new(Controls::MODULE);
        let mut lcd = sim.lcd();
        lcd.set_language(language);
        let tour = sim.tour_with(&Menu::new(Controls), |menu| lcd.draw(menu).unwrap());
        rows.extend(tour.stops().iter().map(|(_, glass)| glass.rows().join("|")));
        insta::assert_snapshot!(format!("boiler-{}", language as u8), rows.join("\n"));
    }
}

#[test]
fn the_espresso_machine_has_its_menu() {
    insta::assert_snapshot!(Sim::new(Barista::MODULE).tour(&Menu::new(Barista)));
}

#[test]
fn the_boiler_keeps_its_settings_and_an_alarm_keeps_an_edit() {
    let mut rig = Boiler::default().start();
    rig.press([Select, Next, Select, Select, Increase]);
    rig.app_mut().appliance.flow = Fixed(905);
    rig.wait(Duration::from_millis(100));
    assert!(rig.sim().glass().rows()[0].contains("Too hot"));
    rig.wait(Duration::from_secs(5));
    rig.press([Select]);
    rig.sim().assert_no_violations();
    let eeprom = std::mem::take(&mut rig.app_mut().appliance).into_eeprom();
    assert_eq!(Boiler::with_eeprom(eeprom).menu.settings().day, Fixed(215));
}
