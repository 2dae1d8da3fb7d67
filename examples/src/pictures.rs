//! The pictures of the README and the manual.

mod self_test;
mod wiring;

use std::time::Duration;

use lcd_ui::Key;
use lcd_ui_sim::{Glass, Sim, Tint};

use crate::boiler::{Boiler, ControlsSettings, Language};
use crate::{MainLoop, Product, charger::Charger, supply::Supply, thermostat::Thermostat};
use crate::{clock::Clock, espresso::Espresso, printer::Printer, weather::Weather};

lcd_ui::ui! {
    display 20x4;

    screen Status(flow: Fixed<i16, 1>, power: u8, mode: str) {
        row "Boiler" right "{mode:>10}";
        row "Flow" right "{flow:5}°C";
        row "{@icon.flame} " bar(power, 0..=100) "{power:4}%";
        row center "Grüße, Привет";
    }
}

/// Each file's name and bytes.
pub fn all() -> Vec<(String, Vec<u8>)> {
    let draw = |glass: &Glass, tint| glass.picture().with_tint(tint).with_pixels_per_mm(10);
    let png = |name: &str, glass: Glass, tint| (format!("{name}.png"), draw(&glass, tint).to_png());
    let sim = Sim::new(Status::MODULE);
    assert!(
        sim.lcd().draw(&Status { flow: lcd_ui::Fixed(585), power: 65, mode: "heating" }).is_ok()
    );

    let mut gif = Vec::new();
    let film = Boiler::default().start().play(&Boiler::script());
    film.write_gif(&mut gif, |glass| draw(glass, Tint::YellowGreen))
        .expect("memory takes any bytes");

    let mut espresso = Espresso::default().start();
    espresso.press([Key::Select, Key::Next, Key::Next, Key::Select]);
    let mut files = vec![
        ("boiler.gif".into(), gif),
        png("status", sim.glass(), Tint::YellowGreen),
        png("printer", after_its_script::<Printer>(), Tint::Blue),
        png("charger", after_its_script::<Charger>(), Tint::Blue),
        png("thermostat", after_its_script::<Thermostat>(), Tint::Grey),
        png("supply", after_its_script::<Supply>(), Tint::YellowGreen),
        png("clock", after_a_while::<Clock>(), Tint::YellowGreen),
        png("weather", after_a_while::<Weather>(), Tint::Grey),
        png("espresso", espresso.sim().glass(), Tint::Blue),
    ];
    for (language, code) in Language::ALL.into_iter().zip(["en", "de", "pl", "ru"]) {
        let boiler = Boiler::with_settings(&ControlsSettings { language, ..Default::default() });
        files.push(png(&format!("boiler-{code}"), boiler.start().sim().glass(), Tint::YellowGreen));
    }
    for (name, glass) in self_test::pages() {
        files.push(png(&format!("self-test-{name}"), glass, Tint::YellowGreen));
    }
    files.extend(wiring::diagrams());
    files
}

fn after_a_while<A: MainLoop>() -> Glass {
    let mut rig = A::default().start();
    rig.wait(Duration::from_millis(200));
    rig.sim().glass()
}

fn after_its_script<P: Product>() -> Glass {
    let mut rig = P::default().start();
    rig.play(&P::script());
    rig.sim().glass()
}
