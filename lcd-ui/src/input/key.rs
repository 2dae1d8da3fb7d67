//! What a menu is driven by.

/// One thing that the user did. The types in [`input`](crate::input) make keys from pin levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Key {
    /// A "down" button: moves the cursor down, or lowers the value being edited.
    Next,
    /// An "up" button: moves the cursor up, or raises the value being edited.
    Previous,
    /// Raises the value being edited. Outside an editor, it moves the cursor up.
    Increase,
    /// Lowers the value being edited. Outside an editor, it moves the cursor down.
    Decrease,
    /// An encoder's turn.
    Turn {
        /// The rows to move outside an editor. Positive is down.
        rows: i8,
        /// The steps to add to the value being edited.
        steps: i8,
    },
    /// Opens the item under the cursor, or accepts an edit.
    Select,
    /// Leaves the page, or cancels an edit.
    Back,
    /// A digit, 0 to 9.
    Digit(u8),
    /// Makes the number that is being typed negative.
    Minus,
    /// As `Next`, but from the end of a page or a range it goes round to the other end. It is for
    /// a device that has no "up".
    Cycle,
}

impl Key {
    /// How many rows it moves the cursor down.
    pub(crate) fn rows(self) -> i8 {
        match self {
            Self::Next | Self::Cycle | Self::Decrease => 1,
            Self::Previous | Self::Increase => -1,
            Self::Turn { rows, .. } => rows,
            _ => 0,
        }
    }

    /// How many steps it raises a value.
    pub(crate) fn steps(self, next_raises: bool) -> i8 {
        match self {
            Self::Turn { steps, .. } => steps,
            Self::Next | Self::Cycle | Self::Previous if next_raises => self.rows(),
            _ => -self.rows(),
        }
    }

    /// The same without an encoder's acceleration, for a value that has only a few steps.
    pub(crate) fn detents(self, next_raises: bool) -> i8 {
        let (steps, most) = (self.steps(next_raises), self.rows().saturating_abs());
        if most == 0 { steps } else { steps.min(most).max(-most) }
    }
}
