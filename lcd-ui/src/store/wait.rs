//! When a save in slices starts.

/// How much longer than its still time a change waits, if the settings are never still.
const GRACE_MS: u32 = 50_000;

/// The times of the changes that no save has taken up yet.
pub(super) struct Wait {
    still_ms: u32,
    /// When the first was made.
    first_ms: u32,
    /// When the latest within the grace was made. The wait runs from then.
    latest_ms: u32,
    /// Whether one has been made after the grace.
    pub(super) is_overdue: bool,
}

impl Wait {
    pub(super) const fn new(still_ms: u32) -> Self {
        Self { still_ms, first_ms: 0, latest_ms: 0, is_overdue: false }
    }

    pub(super) fn note_change(&mut self, is_first: bool, now_ms: u32) {
        if is_first {
            self.first_ms = now_ms;
        }
        self.is_overdue = now_ms.wrapping_sub(self.first_ms) > GRACE_MS;
        if !self.is_overdue {
            self.latest_ms = now_ms;
        }
    }

    /// The milliseconds until a save should start.
    #[inline(never)]
    pub(super) fn left_ms(&self, now_ms: u32) -> u32 {
        self.still_ms.saturating_sub(now_ms.wrapping_sub(self.latest_ms))
    }
}
