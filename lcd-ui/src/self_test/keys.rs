//! Follows the user's keys, whatever their kind.

use embedded_hal::delay::DelayNs;

use super::Input;
use super::text::{Text, words};
use crate::Key;

#[derive(Debug)]
pub(super) struct Keys<K> {
    read: K,
    now_ms: u32,
    /// The latest key or reading.
    last: Input,
    /// A ladder's highest reading, which is that of no button.
    rest: u16,
    is_held: bool,
}

impl<K> Keys<K> {
    pub(super) const fn new(read: K) -> Self {
        Self { read, now_ms: 0, last: Input::Key(None), rest: 0, is_held: false }
    }

    pub(super) fn last(&self) -> Input {
        self.last
    }

    pub(super) fn forget(&mut self) {
        self.last = Input::Key(None);
    }
}

impl<K: FnMut(u32) -> Input> Keys<K> {
    /// Waits for a press, and tells whether one came within `ms`.
    #[inline(never)]
    pub(super) fn wait(&mut self, ms: u16, delay: &mut impl DelayNs) -> bool {
        (0..ms).any(|_| {
            delay.delay_us(1000);
            self.now_ms = self.now_ms.wrapping_add(1);
            let input = (self.read)(self.now_ms);
            if input != Input::Key(None) {
                self.last = input;
            }
            match input {
                Input::Key(key) => key.is_some(),
                Input::Ladder(reading) => self.is_new_press(reading),
            }
        })
    }

    /// Every known shield's highest button reads a sixth or more below its rest. A button is let
    /// go only well above where it is pressed, so that noise is no press.
    fn is_new_press(&mut self, reading: u16) -> bool {
        self.rest = self.rest.max(reading);
        let margin = if self.is_held { self.rest / 16 } else { self.rest / 8 };
        let is_down = self.rest.abs_diff(reading) > margin.max(16);
        !core::mem::replace(&mut self.is_held, is_down) && is_down
    }
}

/// A key by its name in [`Key`], or a ladder's reading.
pub(super) fn describe(input: Input, text: &mut Text) {
    match input {
        Input::Ladder(reading) => text.words(words!("ADC ")).number(reading),
        Input::Key(None) => text.words(words!("Keys?")),
        Input::Key(Some(key)) => match key {
            Key::Next | Key::Held { is_up: false, .. } => text.words(words!("Next")),
            Key::Previous | Key::Held { .. } => text.words(words!("Previous")),
            Key::Increase => text.words(words!("Increase")),
            Key::Decrease => text.words(words!("Decrease")),
            Key::Select => text.words(words!("Select")),
            Key::Back => text.words(words!("Back")),
            Key::Minus => text.words(words!("Minus")),
            Key::Cycle => text.words(words!("Cycle")),
            Key::Digit(digit) => text.words(words!("Digit ")).number(digit.into()),
            Key::Named { index, .. } => text.words(words!("Key ")).number(index.into()),
            Key::Turn { rows, .. } => {
                let sign = if rows < 0 { b'-' } else { b'+' };
                text.words(words!("Turn ")).code(sign).number(rows.unsigned_abs().into())
            }
        },
    };
}
