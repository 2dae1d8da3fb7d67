//! A key as the views take it.

use lcd_ui_core::format::menu::notes::key;

use crate::Key;

/// The keys that most firmware lacks come last, so that the optimiser can rule them out by range.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Button {
    Select,
    Back,
    /// `Next` or `Previous`, which in some editors go the other way.
    Arrow,
    Other,
    /// An arrow that goes round from one end to the other.
    Cycle,
    Digit,
    Minus,
    /// An arrow whose amount is a speed, and not a count of steps.
    Held,
    /// It has its index in place of rows.
    Named,
}

#[derive(Clone, Copy)]
pub(crate) struct Gesture {
    pub(super) button: Button,
    /// The bytes of its rows, and of its steps or its digit. As one number they stay in registers.
    amounts: u16,
}

impl From<Key> for Gesture {
    #[inline]
    fn from(key: Key) -> Self {
        let (button, rows, amount): (_, i8, i8) = match key {
            Key::Select => (Button::Select, 0, 0),
            Key::Back => (Button::Back, 0, 0),
            Key::Next => (Button::Arrow, 1, -1),
            Key::Previous => (Button::Arrow, -1, 1),
            Key::Cycle => (Button::Cycle, 1, -1),
            Key::Increase => (Button::Other, -1, 1),
            Key::Decrease => (Button::Other, 1, -1),
            Key::Turn { rows, steps } => (Button::Other, rows, steps),
            Key::Digit(digit) => (Button::Digit, 0, digit as i8),
            Key::Minus => (Button::Minus, 0, 0),
            Key::Held { is_up: true, speed } => (Button::Held, -1, speed.clamp(1, 10) as i8),
            Key::Held { speed, .. } => (Button::Held, 1, -(speed.clamp(1, 10) as i8)),
            Key::Named { index, speed } => (Button::Named, index as i8, speed),
        };
        Self::new(button, rows, amount)
    }
}

impl Gesture {
    #[inline]
    fn new(button: Button, rows: i8, amount: i8) -> Self {
        Self { button, amounts: u16::from_le_bytes([rows as u8, amount as u8]) }
    }

    /// The number that a binding knows it by.
    pub(super) fn code(self) -> Option<u8> {
        match (self.button, self.amount()) {
            (Button::Select, _) => Some(key::SELECT),
            (Button::Back, _) => Some(key::BACK),
            (Button::Named, _) => (self.rows() as u8).checked_add(key::NAMED),
            (Button::Digit, _) | (_, 0) => None,
            (_, amount) => Some(if amount > 0 { key::UP } else { key::DOWN }),
        }
    }

    /// The usual key of a code, at the speed of this one.
    pub(super) fn acting_as(self, code: u8) -> Self {
        let turning = self.turning();
        match code {
            key::SELECT => Key::Select.into(),
            key::BACK => Key::Back.into(),
            key::NAMED => Self::new(Button::Other, turning.amount().signum(), turning.amount()),
            _ => Key::Held { is_up: code == key::UP, speed: turning.speed() }.into(),
        }
    }

    /// The same as a key that moves a value. One that has no direction raises it.
    pub(super) fn turning(self) -> Self {
        match self.button {
            Button::Select | Button::Back | Button::Named => {
                Key::Held { is_up: self.amount() >= 0, speed: self.amount().unsigned_abs() }.into()
            }
            _ => self,
        }
    }

    /// How fast the user is going, from 1 on.
    pub(super) fn speed(self) -> u8 {
        self.amount().unsigned_abs().checked_div(self.rows().unsigned_abs()).unwrap_or(1).max(1)
    }

    /// How many rows it moves the cursor down.
    pub(super) fn rows(self) -> i8 {
        self.amounts as i8
    }

    pub(super) fn amount(self) -> i8 {
        (self.amounts >> 8) as i8
    }

    pub(super) fn digit(self) -> Option<u8> {
        (self.button == Button::Digit).then_some(self.amount() as u8)
    }

    /// How many steps it raises a value.
    pub(super) fn steps(self, next_raises: bool) -> i8 {
        match self.button {
            Button::Arrow | Button::Cycle | Button::Held if next_raises => self.rows(),
            Button::Held => self.rows().wrapping_neg(),
            _ => self.amount(),
        }
    }

    /// The same without an encoder's acceleration, for a value that has only a few steps.
    #[inline(never)]
    pub(super) fn detents(self, next_raises: bool) -> i8 {
        let (steps, detents) = (self.steps(next_raises), self.rows().wrapping_abs());
        if detents <= 0 { steps } else { steps.min(detents).max(-detents) }
    }
}
