//! The application in the terminal. With no terminal, it prints the display after each cue.

use app::{Machine, Setup};
use lcd_ui::{Key, Ui};
use lcd_ui_sim::{Cue, Sim, terminal};

fn main() -> std::io::Result<()> {
    let sim = Sim::new(Setup::MODULE);
    let mut ui = Ui::new(Setup, sim.lcd(), ());
    let mut machine = Machine::default();
    let rig = sim.run(|key: Option<Key>, now_ms| ui.turn(&mut machine, key, now_ms).unwrap());
    terminal::run(rig, &[Key::Select, Key::Next, Key::Select, Key::Increase].map(Cue::Press))
}
