//! Follows one button of a set at a time, through its bounce, hold and repeats.

/// What a button has done.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Press {
    /// It has gone down and stopped bouncing.
    Down,
    /// It has come up before it counted as held.
    Click,
    /// It has been down for the hold time.
    Hold,
    /// It is still down, one repeat time later.
    Repeat,
}

/// The times by which buttons are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Pace {
    debounce_ms: u8,
    repeat_ms: u8,
    hold_ms: u16,
}

impl Pace {
    /// A level counts after 20 ms. A button is held after 500 ms, and then repeats every 100 ms.
    pub const DEFAULT: Self = Self { debounce_ms: 20, repeat_ms: 100, hold_ms: 500 };

    /// How long a level must stay before it counts.
    #[must_use]
    pub const fn with_debounce_ms(self, debounce_ms: u8) -> Self {
        Self { debounce_ms, ..self }
    }

    /// How long a button is down before it counts as held.
    #[must_use]
    pub const fn with_hold_ms(self, hold_ms: u16) -> Self {
        Self { hold_ms, ..self }
    }

    /// The time between repeats.
    #[must_use]
    pub const fn with_repeat_ms(self, repeat_ms: u8) -> Self {
        Self { repeat_ms, ..self }
    }
}

impl Default for Pace {
    fn default() -> Self {
        Self::DEFAULT
    }
}

/// A button is known by a code, and 0 is none. Sixteen bits of the time are enough to compare.
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Debouncer {
    pub(super) pace: Pace,
    /// The code that was last read, and since when.
    read: u8,
    read_ms: u16,
    /// The code that counts as down, and when it last did something.
    pub(super) down: u8,
    down_ms: u16,
    is_held: bool,
}

impl Debouncer {
    // An AVR would keep a constant of this size in RAM.
    pub(super) const fn new() -> Self {
        Self { pace: Pace::DEFAULT, read: 0, read_ms: 0, down: 0, down_ms: 0, is_held: false }
    }

    /// Whether a button that was down may only be bouncing.
    pub(super) fn is_unsettled(&self, now_ms: u32) -> bool {
        self.read | self.down != 0
            || (now_ms as u16).wrapping_sub(self.read_ms) < self.pace.debounce_ms.into()
    }

    // In a main loop, its state would be spread over a large stack frame.
    #[inline(never)]
    pub(super) fn update(&mut self, code: u8, now_ms: u32) -> Option<(u8, Press)> {
        let (now, down) = (now_ms as u16, self.down);
        if code != self.read {
            (self.read, self.read_ms) = (code, now);
        }
        if code != down {
            if now.wrapping_sub(self.read_ms) < self.pace.debounce_ms.into() {
                return None;
            }
            // From one button straight to another, the first comes up before the second goes down.
            if down != 0 {
                self.down = 0;
                return (!self.is_held).then_some((down, Press::Click));
            }
            (self.down, self.down_ms, self.is_held) = (code, now, false);
            return Some((code, Press::Down));
        }
        let (wait, press) = if self.is_held {
            (self.pace.repeat_ms.into(), Press::Repeat)
        } else {
            (self.pace.hold_ms, Press::Hold)
        };
        (down != 0 && now.wrapping_sub(self.down_ms) >= wait).then(|| {
            (self.down_ms, self.is_held) = (now, true);
            (down, press)
        })
    }
}
