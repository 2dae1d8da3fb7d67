//! A block in a Rust crate: its files, constants, enums, attributes and `cfg`.

#![deny(warnings, missing_docs)]

pub mod attributes;
mod cfg;
mod constants;
mod enums;
mod includes;
mod macros;
mod memory;

use lcd_ui::Screen;
use lcd_ui_sim::Sim;

/// The rows that a screen for a 16x2 shows, with their blanks squeezed.
fn shown(screen: &impl Screen<Panel = lcd_ui::panel::Size<16, 2>>) -> String {
    let sim = Sim::new(lcd_ui::Module::plain(lcd_ui::Geometry::new(16, 2).unwrap()));
    sim.lcd().draw(screen).unwrap();
    words(&sim)
}

fn words(sim: &Sim) -> String {
    sim.glass().rows().join(" ").split_whitespace().collect::<Vec<_>>().join(" ")
}
