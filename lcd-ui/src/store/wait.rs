//! When a save in slices starts.

/// How much longer than its still time a change waits, if the settings are never still.
const GRACE_MS: u32 = 50_000;

/// Changes that no save has taken up yet.
#[derive(Debug)]
pub(super) struct Wait {
    pub(super) still_ms: u32,
    is_due: bool,
    /// When the latest of them was made.
    changed_ms: u32,
    /// When the first was.
    first_ms: u32,
}

impl Wait {
    pub(super) const fn new(still_ms: u32) -> Self {
        Self { still_ms, is_due: false, changed_ms: 0, first_ms: 0 }
    }

    pub(super) fn note_change(&mut self, now_ms: u32) {
        if !self.is_due {
            self.first_ms = now_ms;
        }
        (self.is_due, self.changed_ms) = (true, now_ms);
    }

    /// Starts the wait again, as after a failure.
    pub(super) fn restart(&mut self, now_ms: u32) {
        self.is_due = false;
        self.note_change(now_ms);
    }

    /// A save has taken the changes up.
    pub(super) fn clear(&mut self) {
        self.is_due = false;
    }

    pub(super) fn is_due(&self) -> bool {
        self.is_due
    }

    pub(super) fn is_still(&self, now_ms: u32) -> bool {
        now_ms.wrapping_sub(self.changed_ms) >= self.still_ms
    }

    /// The milliseconds until a save should start.
    #[inline(never)]
    pub(super) fn left_ms(&self, now_ms: u32) -> u32 {
        // The wait runs from the latest change, or from the end of the grace if that is earlier.
        let start_ms = self.changed_ms.wrapping_sub(self.first_ms).min(GRACE_MS);
        let start_ms = self.first_ms.wrapping_add(start_ms);
        self.still_ms.saturating_sub(now_ms.wrapping_sub(start_ms))
    }
}
