//! Holds the terminal, and gives it back however the program ends.

use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use lcd_ui::Key;
use ratatui::crossterm::event::{self, Event, KeyCode, KeyEventKind, KeyModifiers};
use ratatui::text::Line;
use ratatui::{DefaultTerminal, Frame};
use signal_hook::consts::TERM_SIGNALS;

/// The longest that a session waits for a key before it redraws.
const FRAME: Duration = Duration::from_millis(25);

/// The help line for [`menu_key`].
pub const MENU_KEYS: &str = "↑↓ move  +- change  Enter select  Esc back";

/// F1 to F12 are a menu's own keys. With Shift they are F13 to F24, as some terminals send them.
const FUNCTION_KEYS: u8 = 12;

/// The terminal in raw mode, on its alternate screen.
#[derive(Debug)]
pub struct Session {
    terminal: DefaultTerminal,
    is_signalled: Arc<AtomicBool>,
    is_closed: Arc<AtomicBool>,
}

impl Session {
    /// Whether there is a terminal to read from and to write to.
    pub fn is_possible() -> bool {
        io::stdin().is_terminal() && io::stdout().is_terminal()
    }

    /// Takes the terminal. Ratatui's panic hook gives it back ahead of a panic's message.
    pub fn open() -> io::Result<Self> {
        let (is_signalled, is_closed) = (Arc::default(), Arc::default());
        for &signal in TERM_SIGNALS.iter().chain(HANG_UP) {
            // A handler cannot be taken away again, so after the session it does what none would.
            signal_hook::flag::register_conditional_default(signal, Arc::clone(&is_closed))?;
            signal_hook::flag::register(signal, Arc::clone(&is_signalled))?;
        }
        Ok(Self { terminal: ratatui::try_init()?, is_signalled, is_closed })
    }

    /// The next key, `KeyCode::Null` if a frame's time passes first, or `None` when it must end.
    pub fn next_key(&mut self) -> io::Result<Option<KeyCode>> {
        let event = event::poll(FRAME)?.then(event::read).transpose()?;
        Ok(match event {
            _ if self.is_signalled.load(Ordering::Relaxed) => None,
            Some(Event::Key(key))
                if key.code == KeyCode::Char('c') && key.modifiers == KeyModifiers::CONTROL =>
            {
                None
            }
            Some(Event::Key(key)) if key.kind != KeyEventKind::Release => match key.code {
                KeyCode::F(number @ ..=FUNCTION_KEYS) if key.modifiers == KeyModifiers::SHIFT => {
                    Some(KeyCode::F(number + FUNCTION_KEYS))
                }
                code => Some(code),
            },
            _ => Some(KeyCode::Null),
        })
    }

    /// Draws a frame.
    pub fn draw(&mut self, draw: impl FnOnce(&mut Frame)) -> io::Result<()> {
        self.terminal.draw(draw).map(drop)
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        // If the terminal has gone, there is nothing to restore and nobody to tell.
        let _ = (self.terminal.show_cursor(), ratatui::try_restore());
        self.is_closed.store(true, Ordering::Relaxed);
    }
}

#[cfg(unix)]
const HANG_UP: &[i32] = &[signal_hook::consts::SIGHUP];
#[cfg(not(unix))]
const HANG_UP: &[i32] = &[];

/// The button that a key of the keyboard stands for.
pub fn menu_key(key: KeyCode) -> Option<Key> {
    Some(match key {
        KeyCode::Down => Key::Next,
        KeyCode::Up => Key::Previous,
        KeyCode::Char('+' | '=') => Key::Increase,
        KeyCode::Char('-') => Key::Decrease,
        KeyCode::Enter | KeyCode::Right | KeyCode::Char(' ') => Key::Select,
        KeyCode::Esc | KeyCode::Left | KeyCode::Backspace => Key::Back,
        KeyCode::Char(digit) => Key::Digit(digit.to_digit(10)? as u8),
        KeyCode::F(number @ 1..) => Key::Named {
            index: (number - 1) % FUNCTION_KEYS,
            speed: if number > FUNCTION_KEYS { -1 } else { 1 },
        },
        _ => return None,
    })
}

/// The help lines for a menu's own keys, in a terminal of this width. With no keys there are none.
pub fn own_keys_help(names: &[impl AsRef<str>], width: u16) -> Vec<Line<'static>> {
    let keys = (1..=FUNCTION_KEYS).zip(names).map(|(n, name)| format!("F{n} {}", name.as_ref()));
    let mut lines = Vec::<Line>::new();
    for key in keys.chain(names.first().map(|_| "Shift turns a knob back".into())) {
        let key = Line::from(key);
        match lines.last_mut().filter(|line| line.width() + 2 + key.width() <= width.into()) {
            Some(line) => line.push_span(format!("  {key}")),
            None => lines.push(key),
        }
    }
    lines
}
