//! The driver on every wiring: conformance, speed, budgets, async, and healing.

mod asynchronous;
mod conformance;
mod faults;
mod field_cases;
mod flicker;
mod habits;
mod hosts;
mod roms;
mod scrub;
mod stalls;
mod wirings;

lcd_ui::ui! {
    display 20x4;
    // What is left is the same in every ROM that a wiring here has.
    rom A00 { 0xE0..=0xFF = none }

    screen Status(count: u16, name: str) {
        row "Count {count:>5} {@icon.bell}";
        row "{name:<12}|";
        row bar(count, 0..=1000);
        row right "Привет";
    }
    screen Alarm { row "{@icon.warning} Too hot: 90°C"; row; row "ЖЗИЙЛЦЧ"; }
    screen Full(text: str) { row "{text:20}"; row "{text:20}"; row "{text:20}"; row "{text:20}"; }
}

type Panel = lcd_ui::panel::Size<20, 4>;

const STATUS: Status = Status { count: 333, name: "Hello" };
const LOWER: Full = Full { text: "abcdefghijklmnopqrst" };
const UPPER: Full = Full { text: "ABCDEFGHIJKLMNOPQRST" };

/// What a screen looks like when nothing goes wrong.
fn right(screen: &impl lcd_ui::Screen<Panel = Panel>) -> lcd_ui_sim::Glass {
    let sim = lcd_ui_sim::Sim::new(Status::MODULE);
    sim.lcd().draw(screen).unwrap();
    sim.glass()
}
