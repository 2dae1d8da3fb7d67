//! What a menu needs of the runtime, beyond the features of its plans.

use super::{flag, kind};

crate::format::set::features! {
    /// Some of a menu's features. The bits of the flags come first, and then those of the kinds.
    MenuFeatures from 30;
    /// Numbers of more than one byte.
    WIDE
    /// Numbers of more than two bytes.
    LONG
    /// Numbers with a sign.
    SIGNS
    /// A number has a step of more than one.
    STEPS
    /// A number has several steps, which are taken in turn.
    DIGITS
    /// A duration does not show its seconds. Its *grain* is the seconds in the least unit that shows.
    GRAINS
    /// Items that report while they are edited.
    LIVE
    /// A limit can keep the application from hearing of a setting's value for a time.
    OWES
    /// `Back` accepts an edit.
    LEAVES
    /// A list's entries are among other rows.
    INLINE
    /// An input is edited.
    OWNED
    /// Hidden or disabled items.
    CONDITIONS
    /// A condition compares two values.
    COMPARES
    /// A question is not always asked.
    UNLESS
    /// Screens that show for a time.
    MESSAGES
    /// Screens that show until they are dismissed.
    ALARMS
    /// Alarms wait their turn.
    QUEUE
    /// An idle time.
    IDLE
    /// Keys open items away from their rows.
    SHORTCUTS
    /// The cursor goes from a page's last row to its first.
    WRAP
    /// `Next` raises a value, and a number goes from its highest to its lowest.
    ONE_BUTTON
    /// Digit keys type into numbers.
    KEYPAD
    /// A row moves.
    ANIMATED
    /// A title row.
    TITLES
    /// Scroll marks have plans of their own.
    ARROWS
    /// The cursor's marker has a plan of its own.
    POINTER
    /// Free slots are lent to the letters of strings.
    LETTERS
    /// A row shows a string that is an input.
    STRINGS
}

/// The features of [`flag`]s.
pub const fn of_flag(flags: u8) -> MenuFeatures {
    MenuFeatures(flags as u64)
}

/// The feature of a [`kind`] of item.
pub const fn of(kind: u8) -> MenuFeatures {
    MenuFeatures(0x100 << kind)
}

/// Any [`flag`].
pub const FLAGS: MenuFeatures = of_flag(u8::MAX);
/// All that follows the clock.
pub const CLOCK: MenuFeatures = MenuFeatures::all(&[IDLE, MESSAGES, ANIMATED, of(kind::LOCKED)]);
/// Items that have fields.
pub const FORMS: MenuFeatures = MenuFeatures::all(&[of(kind::FIELDS), of(kind::PAGE)]);
/// Items that ask first.
pub const QUESTIONS: MenuFeatures = MenuFeatures::all(&[of(kind::CONFIRM), of(kind::GUARDED)]);
/// All that is typed into.
pub const TYPED: MenuFeatures = MenuFeatures::all(&[KEYPAD, of(kind::SEGMENTS), of(kind::DATE)]);
/// What can open away from its row, over whatever showed before.
pub const DETOURS: MenuFeatures =
    MenuFeatures::all(&[SHORTCUTS, of(kind::PAGE), of(kind::WIZARD), of_flag(flag::ROWLESS)]);
/// Edits that are reported other than at Select.
pub const CHANGES: MenuFeatures = MenuFeatures::all(&[LIVE, of_flag(flag::KEEPS)]);
/// What can close an item.
pub const CLOSES: MenuFeatures = MenuFeatures::all(&[CONDITIONS, of_flag(flag::LIMITED)]);
/// All that depends on the values, and so waits until the application has heard each event.
pub const JUDGED: MenuFeatures = MenuFeatures::all(&[
    CLOSES,
    FORMS,
    UNLESS,
    QUEUE,
    OWNED,
    of(kind::WIZARD),
    of(kind::PAGES),
    of(kind::ENTRY),
    of(kind::GUARDED),
]);
