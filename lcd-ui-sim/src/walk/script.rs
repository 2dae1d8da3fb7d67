//! Writes a walk that fails as Rust, with the display at each step.

use super::play::Fault;
use super::{Action, Walks};
use crate::{App, Sim};

/// `fault` is what the walk has failed with before.
pub(super) fn report<A: App>(walks: &Walks<A>, actions: &[Action], fault: &Fault) -> String {
    let mut displays = Vec::new();
    let mut text = match walks.play(actions, |sim| displays.push(comment(sim))) {
        Err(again) if again.fault.is_like(fault) => again.fault.to_string(),
        _ => format!(
            "{fault}\nThe same steps did not fail in that way again. Make each start the same, \
             and take the time only from `now_ms`."
        ),
    };
    text += "\n\n";
    if actions.iter().any(|action| matches!(action, Action::Press(_))) {
        text += "use lcd_ui::Key;\n";
    }
    if !actions.is_empty() {
        text += "use lcd_ui_sim::walk::Step;\n";
    }
    text += "walks.replay(&[\n";
    let mut displays = displays.into_iter();
    text.extend(displays.next());
    for (&action, display) in actions.iter().zip(displays.chain(std::iter::repeat(String::new()))) {
        text += &match action {
            Action::Press(key) => format!("    Step::Press(Key::{key:?}),\n{display}"),
            Action::WaitMs(ms) => format!("    Step::WaitMs({ms}),\n{display}"),
            Action::Set { sensor, value } => {
                let sensor = &walks.sensors[sensor];
                format!("    Step::Set({:?}, {:?}),\n", sensor.name, sensor.values[value])
            }
        };
    }
    text + "]);\n"
}

/// The snapshot text, without the dots of its glyphs.
fn comment(sim: &Sim) -> String {
    let text = sim.glass().to_string();
    let lines = text.lines().take_while(|&line| line != "glyphs:");
    lines.map(|line| format!("    // {line}\n")).collect()
}
