//! Tells of errors on a board that has no console.

use super::TurnError;

/// The ticks, of 128 ms, that the light goes on telling for after an error: two rounds.
const TELLS_FOR: u8 = 32;

/// Flashes an LED while something is wrong: twice in each two seconds for the display, and three
/// times for the saved settings. It goes on for four seconds after the last error.
///
/// ```
/// use lcd_ui::{ErrorLight, TurnError, store};
///
/// let mut light = ErrorLight::new();
/// assert_eq!(light.update(&Ok::<_, TurnError<(), ()>>(()), 0), None);
/// let outcome = Err(TurnError::<(), ()>::Store(store::Error::Worn));
/// assert_eq!(light.update(&outcome, 0), Some(true));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ErrorLight {
    /// The ticks at the start of each round that flash, two for each flash. It is 0 with no error.
    flashing: u8,
    failed_at: u8,
}

impl ErrorLight {
    /// A light that has nothing to tell.
    pub const fn new() -> Self {
        Self { flashing: 0, failed_at: 0 }
    }

    /// Takes the outcome of each turn, and the time, which may wrap. Returns whether the LED is
    /// lit, or `None` when there is nothing to tell, and the LED is free for other uses.
    #[inline]
    pub fn update<B, M>(
        &mut self,
        outcome: &Result<(), TurnError<B, M>>,
        now_ms: u32,
    ) -> Option<bool> {
        let tick = (now_ms as u16 >> 7) as u8;
        match outcome {
            Err(TurnError::Display(_)) => (self.flashing, self.failed_at) = (2 * 2, tick),
            Err(TurnError::Store(_)) => (self.flashing, self.failed_at) = (3 * 2, tick),
            Ok(()) if tick.wrapping_sub(self.failed_at) >= TELLS_FOR => self.flashing = 0,
            Ok(()) => {}
        }
        (self.flashing != 0).then_some(tick % 16 < self.flashing && tick.is_multiple_of(2))
    }
}
