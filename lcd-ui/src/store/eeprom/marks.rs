//! What a job knows of each setting, in a byte of its own.

/// What the memory has for a setting.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Found {
    Absent,
    Damaged,
    Sound,
    /// A load has refused its value, or a save has dealt with it.
    Settled,
}

/// The low bits are what has been [`Found`]. The others count the overdue saves in a row in which
/// the setting had changed, which tells a setting that never rests from one that the user has set.
pub(super) struct Mark<'a>(pub(super) &'a mut u8);

const FOUND: u8 = 3;
const ONE_SAVE: u8 = 4;

impl Mark<'_> {
    pub(super) fn found(&self) -> Found {
        found(*self.0)
    }

    pub(super) fn set(&mut self, found: Found) {
        *self.0 = *self.0 & !FOUND | found as u8;
    }

    /// Notes that the memory has the setting's value, or is about to, and that the setting is at rest.
    pub(super) fn settle(&mut self) {
        *self.0 = Found::Settled as u8;
    }

    /// Notes that an overdue save has found a change, and says whether to leave that unwritten. It
    /// is written in the first three such saves, and then in each sixteenth.
    pub(super) fn postpone(&mut self) -> bool {
        *self.0 = self.0.wrapping_add(ONE_SAVE) | Found::Settled as u8;
        let saves = *self.0 / ONE_SAVE;
        saves > 3 && !saves.is_multiple_of(16)
    }
}

pub(super) fn found(mark: u8) -> Found {
    match mark & FOUND {
        0 => Found::Absent,
        1 => Found::Damaged,
        2 => Found::Sound,
        _ => Found::Settled,
    }
}
