//! Buttons and knobs whose keys the application chooses.

use super::buttons::with_pace;
use super::debounce::{Debouncer, Pace, Press};
use super::encoder::Encoder;
use crate::Key;

/// A second click must start this soon after the first has ended.
const DOUBLE_MS: u16 = 300;
/// A held button gets one faster after so many repeats.
const REPEATS_PER_SPEED: u8 = 5;
const TOP_SPEED: u8 = 10;

/// The keys that one button gives.
///
/// A click comes as the button goes down, unless it must be told from a long press or a double
/// click. Then it comes as the button goes up, or 300 ms later.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Role {
    click: Key,
    hold: Option<Key>,
    double: Option<Key>,
    repeats: bool,
}

impl Role {
    /// A button that gives a key for a click.
    pub fn click(key: impl Into<Key>) -> Self {
        Self { click: key.into(), hold: None, double: None, repeats: false }
    }

    /// A button that gives its key again and again while it is held. `Next`, `Previous` and a
    /// menu's own keys also say that the user is going faster and faster.
    pub fn repeating(key: impl Into<Key>) -> Self {
        Self { repeats: true, ..Self::click(key) }
    }

    /// The same, with another key for a long press. It then does not repeat.
    #[must_use]
    pub fn with_hold(self, key: impl Into<Key>) -> Self {
        Self { hold: Some(key.into()), repeats: false, ..self }
    }

    /// The same, with another key for a double click.
    #[must_use]
    pub fn with_double_click(self, key: impl Into<Key>) -> Self {
        Self { double: Some(key.into()), ..self }
    }
}

/// A key at a speed, if it is one that has a speed.
fn at_speed(key: Key, speed: i8) -> Key {
    match key {
        Key::Next | Key::Previous => {
            Key::Held { is_up: (key == Key::Previous) == (speed > 0), speed: speed.unsigned_abs() }
        }
        Key::Named { index, speed: own } => Key::Named { index, speed: own.signum() * speed },
        _ => key,
    }
}

/// What the presses of one button at a time have come to.
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct Presses {
    /// A click that may be the first of two: its button's code, its key, and when it ended.
    first: Option<(u8, Key, u16)>,
    /// A key that came in the same call as such a click.
    waiting: Option<Key>,
    /// The button that is down has given its only key.
    is_spent: bool,
    repeats: u8,
}

impl Presses {
    fn take(&mut self, press: Option<(u8, Press, Role)>, now_ms: u32) -> Option<Key> {
        let is_late =
            |first: &mut (u8, Key, u16)| (now_ms as u16).wrapping_sub(first.2) > DOUBLE_MS;
        let mut earlier = self.waiting.take().or(self.first.take_if(is_late).map(|first| first.1));
        let Some((code, press, role)) = press else { return earlier };
        let key = match press {
            Press::Down => {
                let first = self.first.take();
                let is_double = first.is_some_and(|first| first.0 == code);
                earlier = earlier.or(first.filter(|_| !is_double).map(|first| first.1));
                let is_certain = role.hold.is_none() && role.double.is_none();
                (self.is_spent, self.repeats) = (is_double || is_certain && !role.repeats, 0);
                if is_double { role.double } else { is_certain.then_some(role.click) }
            }
            _ if self.is_spent => None,
            Press::Click if role.double.is_some() => {
                self.first = Some((code, role.click, now_ms as u16));
                None
            }
            Press::Click => role.hold.map(|_| role.click),
            _ if role.repeats => {
                let speed = (1 + self.repeats / REPEATS_PER_SPEED).min(TOP_SPEED);
                self.repeats = self.repeats.saturating_add(1);
                Some(at_speed(role.click, speed as i8))
            }
            _ => {
                self.is_spent = true;
                role.hold.or(Some(role.click))
            }
        };
        self.waiting = earlier.and(key);
        earlier.or(key)
    }
}

/// Debounced buttons, each with a [`Role`]. While one is down, the others are ignored.
///
/// ```
/// use lcd_ui::Key;
/// use lcd_ui::input::{KeyMap, Role};
///
/// let mut keys = KeyMap::new([
///     Role::repeating(Key::Previous),
///     Role::repeating(Key::Next),
///     Role::click(Key::Select).with_hold(Key::Back),
/// ]);
/// let pressed = (0..600).filter_map(|now_ms| keys.update([false, false, true], now_ms));
/// assert!(pressed.eq([Key::Back]));
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct KeyMap<const N: usize> {
    debouncer: Debouncer,
    presses: Presses,
    roles: [Role; N],
}

impl<const N: usize> KeyMap<N> {
    /// Buttons that are all up.
    pub fn new(roles: [Role; N]) -> Self {
        const { assert!(N <= 255, "a `KeyMap` has at most 255 buttons") };
        Self { debouncer: Debouncer::new(), presses: Presses::default(), roles }
    }

    with_pace!(debouncer);

    /// Takes whether each button is down, and the time, which may wrap.
    pub fn update(&mut self, are_down: [bool; N], now_ms: u32) -> Option<Key> {
        let index = |code: u8| usize::from(code).wrapping_sub(1);
        let code = match are_down.get(index(self.debouncer.down)) {
            Some(true) => self.debouncer.down,
            _ => are_down.iter().position(|&is_down| is_down).map_or(0, |first| first as u8 + 1),
        };
        let press = self.debouncer.update(code, now_ms);
        let press =
            press.and_then(|(code, press)| Some((code, press, *self.roles.get(index(code))?)));
        self.presses.take(press, now_ms)
    }
}

/// An [`Encoder`] whose button has a [`Role`], and which can give another key when it is turned
/// while it is pressed.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Knob {
    encoder: Encoder,
    presses: Presses,
    role: Role,
    pressed_turn: Option<Key>,
}

impl Knob {
    /// It takes the encoder's directions, its acceleration and its pace.
    pub fn new(encoder: Encoder, button: Role) -> Self {
        Self { encoder, presses: Presses::default(), role: button, pressed_turn: None }
    }

    /// The same, where a turn while pressed gives one of the menu's own keys, with its direction and
    /// speed. A press that has turned is no click and no long press.
    #[must_use]
    pub fn with_pressed_turn(mut self, key: impl Into<Key>) -> Self {
        // With no long press, the user may take any time to start turning.
        if self.role.hold.is_none() {
            self.encoder.button.pace = self.encoder.button.pace.with_hold_ms(u16::MAX);
        }
        Self { pressed_turn: Some(key.into()), ..self }
    }

    /// Takes the levels of the two contacts, whether the button is down, and the time, which may wrap.
    pub fn update(&mut self, a: bool, b: bool, is_down: bool, now_ms: u32) -> Option<Key> {
        let is_settled_down = is_down && self.encoder.button.down != 0;
        let turn = match (self.encoder.detent(a, b, is_down, now_ms), self.pressed_turn) {
            (Some(direction), _) if !self.encoder.is_pushed => {
                let (rows, steps) = self.encoder.amounts(direction, now_ms);
                Key::Turn { rows, steps }
            }
            (Some(direction), Some(key)) if is_settled_down => {
                let (_, steps) = self.encoder.amounts(direction, now_ms);
                self.presses.is_spent = true;
                at_speed(key, steps)
            }
            _ => {
                let press = self.encoder.button.update(is_down.into(), now_ms);
                // A press that may yet turn cannot count as it goes down.
                let hold = self.role.hold.or(self.pressed_turn.map(|_| self.role.click));
                let role = Role { hold, ..self.role };
                return self.presses.take(press.map(|(code, press)| (code, press, role)), now_ms);
            }
        };
        // A click that was waiting for a second goes first.
        let earlier =
            self.presses.waiting.take().or(self.presses.first.take().map(|first| first.1));
        self.presses.waiting = earlier.and(Some(turn));
        earlier.or(Some(turn))
    }
}
