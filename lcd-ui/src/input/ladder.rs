//! Five buttons on a resistor ladder.

use super::buttons::with_pace;
use super::{Buttons, Pace};
use crate::Key;

/// The five buttons of a keypad shield, on one analogue pin. They act as [`Buttons<5>`].
///
/// Makes differ in their resistors, so that one's "left" reads as another's "down". If the keys come
/// out wrong, print the readings and give them to [`with_levels`](Self::with_levels).
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Ladder {
    buttons: Buttons<5>,
    /// The readings of right, up, down, left, select, and of none.
    levels: [u16; 6],
}

impl Ladder {
    /// The common shields, which read about 0, 144, 329, 505 and 741 on an Uno, or 0, 99, 256, 409
    /// and 639. `full_scale` is the reading with no button down: 1023 on an Uno.
    pub const fn new(full_scale: u16) -> Self {
        // Half way between each two of these is a gap that both kinds leave.
        Self::scaled([32, 64, 320, 416, 736], full_scale)
    }

    /// DFRobot's V1.1 shield, which reads about 0, 205, 405, 623 and 824 on an Uno.
    pub const fn dfrobot_v1_1(full_scale: u16) -> Self {
        Self::scaled([0, 205, 405, 623, 824], full_scale)
    }

    /// The same, with the readings of right, up, down, left and select. They need not rise.
    #[must_use]
    pub const fn with_levels(self, [right, up, down, left, select]: [u16; 5]) -> Self {
        Self { levels: [right, up, down, left, select, self.levels[5]], ..self }
    }

    /// From the levels that a converter of 10 bits reads.
    const fn scaled([right, up, down, left, select]: [u16; 5], full: u16) -> Self {
        const fn of(level: u16, full: u16) -> u16 {
            (level as u32 * full as u32).div_ceil(1024) as u16
        }
        let levels =
            [of(right, full), of(up, full), of(down, full), of(left, full), of(select, full), full];
        Self { buttons: Buttons::new(), levels }
    }

    with_pace!(buttons.0);

    /// Takes a reading of the pin, and the time, which may wrap. The nearest level counts.
    #[inline]
    pub fn update(&mut self, reading: u16, now_ms: u32) -> Option<Key> {
        self.buttons.update(self.buttons_at(reading), now_ms)
    }

    /// Which of up, down, select, left and right a reading stands for, as a
    /// [`KeyMap`](super::KeyMap) takes them.
    #[inline]
    pub fn buttons_at(&self, reading: u16) -> [bool; 5] {
        let levels = self.levels.iter().enumerate().rev();
        let nearest = levels.min_by_key(|(_, level)| level.abs_diff(reading));
        let is_down = |button| nearest.is_some_and(|(index, _)| index == button);
        [1, 2, 4, 3, 0].map(is_down)
    }
}
