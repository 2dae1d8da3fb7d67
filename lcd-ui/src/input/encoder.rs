//! A quadrature encoder with a push button.

use super::buttons::{short_or_long, with_pace};
use super::debounce::{Debouncer, Pace};
use crate::Key;

/// Detents that come faster than this count for more than one step.
const BRISK_MS: u32 = 100;

/// A rotary encoder. Its button selects, and a long press goes back. A knob slips as it is
/// pushed, so turning counts for nothing while the button is down.
///
/// A contact that bounces only steps to and fro between two states, which cancels out. So the
/// turning needs no debounce time, but it must be read in every state: about every millisecond.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Encoder {
    pub(super) button: Debouncer,
    /// From the button's first touch until it has settled up again.
    pub(super) is_pushed: bool,
    /// Where the contacts are in their cycle of four, from both high.
    phase: Option<u8>,
    /// The quarters of a cycle that it has turned since it was last at rest.
    quarters: i8,
    /// The quarters of a cycle from one detent to the next.
    detent: u8,
    row_sign: i8,
    value_sign: i8,
    most_steps: u8,
    /// The time and the direction of the last detent.
    last: (u32, i8),
}

impl Encoder {
    /// An encoder that rests with both contacts high, and makes a whole cycle for each detent.
    /// When A leads B, the cursor moves down and values rise.
    pub const fn new() -> Self {
        Self {
            button: Debouncer::new(),
            is_pushed: false,
            phase: None,
            quarters: 0,
            detent: 4,
            row_sign: 1,
            value_sign: 1,
            most_steps: 1,
            last: (0, 0),
        }
    }

    with_pace!(button);

    /// The same, for one that also rests with both contacts low.
    #[must_use]
    pub const fn with_half_cycles(self) -> Self {
        Self { detent: 2, ..self }
    }

    /// The same, for one that rests in each of the four states.
    #[must_use]
    pub const fn with_quarter_cycles(self) -> Self {
        Self { detent: 1, ..self }
    }

    /// The same, moving the cursor the other way.
    #[must_use]
    pub const fn with_rows_reversed(self) -> Self {
        Self { row_sign: -1, ..self }
    }

    /// The same, changing values the other way.
    #[must_use]
    pub const fn with_values_reversed(self) -> Self {
        Self { value_sign: -1, ..self }
    }

    /// The same, where a fast turn changes a value by up to `most_steps` for each detent. The
    /// cursor still moves by one row.
    #[must_use]
    pub const fn with_acceleration(self, most_steps: u8) -> Self {
        Self { most_steps, ..self }
    }

    /// Takes the levels of the two contacts, whether the button is down, and the time, which may wrap.
    pub fn update(&mut self, a: bool, b: bool, is_down: bool, now_ms: u32) -> Option<Key> {
        let Some(direction) = self.detent(a, b, is_down, now_ms).filter(|_| !self.is_pushed) else {
            let (_, press) = self.button.update(is_down.into(), now_ms)?;
            return short_or_long(Key::Select, Key::Back, press);
        };
        let (rows, steps) = self.amounts(direction, now_ms);
        Some(Key::Turn { rows, steps })
    }

    /// The rows and the steps of a detent.
    pub(super) fn amounts(&mut self, direction: i8, now_ms: u32) -> (i8, i8) {
        let (last_ms, last_direction) = core::mem::replace(&mut self.last, (now_ms, direction));
        let speed = if direction == last_direction {
            BRISK_MS / now_ms.wrapping_sub(last_ms).max(1)
        } else {
            1
        };
        let steps = speed.min(self.most_steps.into()).max(1) as i8;
        (direction * self.row_sign, direction * self.value_sign * steps)
    }

    /// The direction, if it has just come to rest at another detent.
    pub(super) fn detent(&mut self, a: bool, b: bool, is_down: bool, now_ms: u32) -> Option<i8> {
        self.is_pushed = is_down || self.is_pushed && self.button.is_unsettled(now_ms);
        let phase = u8::from(!b) << 1 | u8::from(a != b);
        let before = self.phase.replace(phase)?;
        self.quarters = self.quarters.saturating_add(match phase.wrapping_sub(before) & 3 {
            0 => 0,
            1 => 1,
            3 => -1,
            // A state was missed: it is taken to have gone on the way that it was going.
            _ => 2 * self.quarters.signum(),
        });
        if phase & self.detent.wrapping_sub(1) != 0 {
            return None;
        }
        let quarters = core::mem::take(&mut self.quarters);
        (quarters.unsigned_abs() >= self.detent.min(2)).then_some(quarters.signum())
    }
}

impl Default for Encoder {
    fn default() -> Self {
        Self::new()
    }
}
