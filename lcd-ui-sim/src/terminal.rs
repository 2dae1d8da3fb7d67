//! An application in the terminal, with the keyboard as its buttons.

#[doc(hidden)]
pub mod session;
#[doc(hidden)]
pub mod view;

use std::io::{self, Write};
use std::time::Instant;

use lcd_ui::Key;
use ratatui::crossterm::event::KeyCode;
use ratatui::layout::{Constraint, Layout};
use ratatui::style::Stylize;
use ratatui::text::Line;
use ratatui::widgets::Paragraph;
use session::{MENU_KEYS, Session, menu_key, own_keys_help};
use view::View;

use crate::{App, Cue, Rig, Tint};

/// Runs an application in real time until `q` or Ctrl-C is pressed.
///
/// The arrows move, `+` and `-` change a value, Enter selects, Esc goes back, and digits are digit
/// keys. F1 to F12 are a menu's own keys, in the order of its `key` lines, and with Shift they turn a
/// knob back. With no terminal, it plays `script` instead and prints the glass after each cue.
///
/// # Errors
///
/// If the terminal or the output fails.
pub fn run<A: App>(rig: Rig<A>, script: &[Cue]) -> io::Result<()> {
    run_with_key_names(rig, script, &[])
}

/// As [`run`], with help that names the menu's own keys. Give `names` in the order of its `key` lines.
///
/// # Errors
///
/// If the terminal or the output fails.
pub fn run_with_key_names<A: App>(
    mut rig: Rig<A>,
    script: &[Cue],
    names: &[&str],
) -> io::Result<()> {
    if !Session::is_possible() {
        return match print(rig, script, names) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            outcome => outcome,
        };
    }
    let mut session = Session::open()?;
    let (start, offset, mut sent) = (Instant::now(), rig.sim().now(), String::new());
    while let Some(key) = session.next_key()?.filter(|&key| key != KeyCode::Char('q')) {
        rig.sim().advance_to(offset + start.elapsed());
        let before = rig.sim().counters();
        rig.step(menu_key(key));
        sent = view::cost(rig.sim().counters() - before).unwrap_or(sent);
        session.draw(|frame| {
            let own_keys = own_keys_help(names, frame.area().width);
            let (lines, now) = (own_keys.len() as u16, rig.sim().now());
            let view =
                View::fitting(rig.sim().glass(), Tint::default(), now, frame.area(), 3 + lines);
            let [glass, cost, keys, help] =
                Layout::vertical([view.height() + 1, 1, lines, 1].map(Constraint::Length))
                    .areas(frame.area());
            frame.render_widget(view, glass);
            frame.render_widget(Line::from(sent.as_str()), cost);
            frame.render_widget(Paragraph::new(own_keys).dim(), keys);
            frame.render_widget(Line::from(format!("{MENU_KEYS}  q quit")).dim(), help);
        })?;
    }
    Ok(())
}

fn print<A: App>(mut rig: Rig<A>, script: &[Cue], names: &[&str]) -> io::Result<()> {
    let mut out = io::stdout().lock();
    writeln!(out, "# start\n{}", rig.sim().glass())?;
    for cue in script {
        rig.play(&[*cue]);
        let heading = match *cue {
            Cue::Press(Key::Named { index, speed: 1 }) if usize::from(index) < names.len() => {
                format!("press {}", names[usize::from(index)])
            }
            Cue::Press(key) => format!("press {key:?}"),
            Cue::Wait(time) => format!("wait {time:?}"),
        };
        writeln!(out, "\n# {heading}\n{}", rig.sim().glass())?;
    }
    Ok(())
}
