//! Buttons on pins of their own, or in a keypad.

use super::debounce::{Debouncer, Pace, Press};
use crate::Key;

/// A key that comes at once, and again and again while its button is held.
#[inline]
fn repeating(key: Key, press: Press) -> Option<Key> {
    (press != Press::Click).then_some(key)
}

#[inline]
fn once(key: Key, press: Press) -> Option<Key> {
    (press == Press::Down).then_some(key)
}

/// One key for a click, and another for a long press.
#[inline]
pub(super) fn short_or_long(short: Key, long: Key, press: Press) -> Option<Key> {
    match press {
        Press::Click => Some(short),
        Press::Hold => Some(long),
        Press::Down | Press::Repeat => None,
    }
}

macro_rules! with_pace {
    ($($field:tt).+) => {
        /// The same, read by other times.
        #[must_use]
        pub const fn with_pace(mut self, pace: Pace) -> Self {
            self.$($field).+.pace = pace;
            self
        }
    };
}
pub(super) use with_pace;

/// One debounced button, to which you give a meaning of your own.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Button(Debouncer);

impl Button {
    /// A button that is up.
    pub const fn new() -> Self {
        Self(Debouncer::new())
    }

    with_pace!(0);

    /// Takes the button's level and the time, which may wrap.
    #[inline]
    pub fn update(&mut self, is_down: bool, now_ms: u32) -> Option<Press> {
        self.0.update(is_down.into(), now_ms).map(|(_, press)| press)
    }
}

/// One to five debounced buttons that drive a menu.
///
/// | `N` | Buttons, in order | A long press |
/// |---|---|---|
/// | 1 | next | selects; declare the menu `one_button` |
/// | 2 | down, select | of select goes back; of down goes round from the end of a page or a range |
/// | 3 | up, down, select | of select goes back |
/// | 4 | up, down, select, back | |
/// | 5 | up, down, select, left (back), right (select) | |
///
/// Up and down repeat while they are held.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Buttons<const N: usize>(pub(super) Debouncer);

impl<const N: usize> Buttons<N> {
    /// Buttons that are all up.
    pub const fn new() -> Self {
        Self(Debouncer::new())
    }

    with_pace!(0);

    /// Takes whether each button is down, and the time, which may wrap. While one is down, the
    /// others are ignored.
    #[inline]
    pub fn update(&mut self, are_down: [bool; N], now_ms: u32) -> Option<Key> {
        const {
            assert!(
                N >= 1 && N <= 5,
                "there are layouts for 1 to 5 buttons: read others with `Button`"
            )
        };
        let bit = |index: usize| if are_down.get(index) == Some(&true) { 1u8 << index } else { 0 };
        let bits = bit(0) | bit(1) | bit(2) | bit(3) | bit(4);
        let code = if bits & self.0.down != 0 { self.0.down } else { bits & bits.wrapping_neg() };
        let (code, press) = self.0.update(code, now_ms)?;
        match (N, code) {
            (1, _) => short_or_long(Key::Next, Key::Select, press),
            (2, 1) if press == Press::Hold => Some(Key::Cycle),
            (2, 1) | (3.., 2) => repeating(Key::Next, press),
            (3.., 1) => repeating(Key::Previous, press),
            (2 | 3, _) => short_or_long(Key::Select, Key::Back, press),
            (_, 8) => once(Key::Back, press),
            _ => once(Key::Select, press),
        }
    }
}

/// A 3x4 or 4x4 keypad. `#` selects, `*` goes back, and `A` and `B` are up and down. `-` is a
/// minus sign, and so is `0` when it is held.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Keypad(Debouncer);

impl Keypad {
    /// A keypad with no key down.
    pub const fn new() -> Self {
        Self(Debouncer::new())
    }

    with_pace!(0);

    /// Takes the legend of the key that your scan finds down, and the time, which may wrap.
    pub fn update(&mut self, legend: Option<char>, now_ms: u32) -> Option<Key> {
        let code = legend.and_then(|legend| u8::try_from(legend).ok());
        match self.0.update(code.unwrap_or(0), now_ms)? {
            (b'0', Press::Hold) | (b'-', Press::Down) => Some(Key::Minus),
            (digit @ b'0'..=b'9', press) => once(Key::Digit(digit - b'0'), press),
            (b'#', press) => once(Key::Select, press),
            (b'*', press) => once(Key::Back, press),
            (b'A', press) => repeating(Key::Previous, press),
            (b'B', press) => repeating(Key::Next, press),
            _ => None,
        }
    }
}
