//! A key as the views take it.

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
        };
        Self { button, amounts: u16::from_le_bytes([rows as u8, amount as u8]) }
    }
}

impl Gesture {
    /// How many rows it moves the cursor down.
    pub(super) fn rows(self) -> i8 {
        self.amounts as i8
    }

    fn amount(self) -> i8 {
        (self.amounts >> 8) as i8
    }

    pub(super) fn digit(self) -> Option<u8> {
        (self.button == Button::Digit).then_some(self.amount() as u8)
    }

    /// How many steps it raises a value.
    pub(super) fn steps(self, next_raises: bool) -> i8 {
        let is_arrow = matches!(self.button, Button::Arrow | Button::Cycle);
        if next_raises && is_arrow { self.rows() } else { self.amount() }
    }

    /// The same without an encoder's acceleration, for a value that has only a few steps.
    pub(super) fn detents(self, next_raises: bool) -> i8 {
        let (steps, detents) = (self.steps(next_raises), self.rows().wrapping_abs());
        match detents != 0 && steps.unsigned_abs() > detents as u8 {
            true if steps < 0 => detents.wrapping_neg(),
            true => detents,
            false => steps,
        }
    }
}
