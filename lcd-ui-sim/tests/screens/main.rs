//! The screen language, from `ui!` to the glass.

mod ascii;
mod big;
mod fields;
mod fixed_glyphs;
mod formats;
mod glyphs;
mod hygiene;
mod languages;
mod layout;
mod many_fields;
mod plans;
mod readings;
mod still_glyphs;
mod text;
mod widgets;

use lcd_ui::{Module, Screen};
use lcd_ui_sim::{LogEntry, Sim};

/// A module that has drawn one screen.
fn drawn<S: Screen<Panel: Default>>(module: Module, screen: &S) -> Sim {
    let sim = Sim::new(module);
    sim.lcd().draw(screen).unwrap();
    sim.assert_no_violations();
    sim
}

/// The text of a screen's first row, without the blanks at its end.
fn first_row<S: Screen<Panel: Default>>(module: Module, screen: &S) -> String {
    drawn(module, screen).glass().rows()[0].trim_end().into()
}

/// What was sent, as `80:41,42` for an address and two writes.
fn sent(sim: &Sim, span: impl FnOnce()) -> String {
    let byte = |entry: &LogEntry| match entry.is_data {
        true => format!("{:02X},", entry.byte),
        false => format!(" {:02X}:", entry.byte),
    };
    let log: String = sim.measure(span).assert_no_clear().log().iter().map(byte).collect();
    log.replace(", ", " ").trim_matches([' ', ',']).into()
}

fn dots(sim: &Sim, row: u8, column: u8) -> Vec<u8> {
    sim.glass().cell(row, column).dots().into()
}

fn codes(sim: &Sim, row: u8, count: u8) -> Vec<u8> {
    (0..count).map(|column| sim.glass().cell(row, column).code()).collect()
}
