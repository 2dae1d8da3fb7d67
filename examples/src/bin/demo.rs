//! Runs an example in the terminal, or prints a scripted run if there is none.

use std::io;
use std::process::ExitCode;

use lcd_ui_examples::{
    MainLoop, Product, boiler, charger, clock, espresso, printer, station, supply, thermostat,
    weather,
};

fn run<A: MainLoop>() -> io::Result<()> {
    lcd_ui_sim::terminal::run(A::default().start(), &A::script())
}

fn run_product<P: Product>() -> io::Result<()> {
    lcd_ui_sim::terminal::run_with_key_names(P::default().start(), &P::script(), P::KEYS)
}

fn main() -> ExitCode {
    let outcome = match std::env::args().nth(1).as_deref() {
        None | Some("boiler") => run::<boiler::Boiler>(),
        Some("clock") => run::<clock::Clock>(),
        Some("espresso") => run::<espresso::Espresso>(),
        Some("kiln") => run::<lcd_ui_examples::kiln::Kiln>(),
        Some("printer") => run_product::<printer::Printer>(),
        Some("charger") => run_product::<charger::Charger>(),
        Some("thermostat") => run_product::<thermostat::Thermostat>(),
        Some("supply") => run_product::<supply::Supply>(),
        Some("station") => run_product::<station::Station>(),
        Some("weather") => run::<weather::Weather>(),
        Some(other) => Err(io::Error::other(format!(
            "no example is called `{other}`: choose boiler, clock, espresso, kiln, printer, charger, thermostat, supply, station or weather"
        ))),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
