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
    /// An "up" or a "down" button that is held. It acts as `Previous` or `Next` does, but a number
    /// with `speedup` moves further.
    Held {
        /// Whether it is the "up" button.
        is_up: bool,
        /// How fast the user is going, from 1 to 10.
        speed: u8,
    },
    /// A key that a menu has declared. Make it with `Key::from(MyMenuKey::Mode)`.
    Named {
        /// Its place among the menu's `key` lines, counted from 0.
        index: u8,
        /// How fast the user is going, from 1 to 10. It is negative for a knob that turns back.
        speed: i8,
    },
}
