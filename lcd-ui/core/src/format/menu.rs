//! The byte format of a menu's tables.
//!
//! The *items* table has a record for each item, one that ends them, and then their parameters.
//! Item 0 is the menu itself, and the items of one page are consecutive. Just before them are the
//! page's scroll marks for up and down, with [`ARROWS`](feature::ARROWS), and then its title, with
//! [`TITLES`](feature::TITLES).
//!
//! Each [`GROUP`] of items has a *text* table, with a variant for each language that are chained as
//! a screen's are: the `u16` offset of each item's plan, and then the plans. The plan of a setting
//! reads its value at offset 0.

/// The fields of an item's record, by offset.
pub mod record {
    /// Its [`kind`](super::kind).
    pub const KIND: u8 = 0;
    /// The size of its value, with [`SIGNED`](crate::format::SIGNED).
    pub const SIZE: u8 = 1;
    /// `u16`: the submenu that it is in, or [`NO_PARENT`].
    pub const PARENT: u8 = 2;
    /// `u16`: the offset of its value, its first item, or its screen's number.
    pub const TARGET: u8 = 4;
    /// `u16`: the offset of its parameters.
    ///
    /// With [`CONDITIONS`](super::feature::CONDITIONS), these start with the condition that hides
    /// it and the one that disables it. A condition is a count of ranges and, unless that is 0, a
    /// `u16` offset, a size, and two keys for each range.
    pub const PARAMETERS: u8 = 6;
    /// The length of a record.
    pub const LENGTH: u8 = 8;

    /// The parent of what is on no page: the menu, a title, a mark, and the last record.
    pub const NO_PARENT: u16 = u16::MAX;
}

/// What an item is, with its parameters.
pub mod kind {
    /// None.
    pub const SUBMENU: u8 = 0;
    /// None.
    pub const BACK: u8 = 1;
    /// None.
    pub const ACTION: u8 = 2;
    /// As a choice between no and yes.
    pub const CONFIRM: u8 = 3;
    /// None.
    pub const TOGGLE: u8 = 4;
    /// As a number.
    pub const CHOICE: u8 = 5;
    /// The lowest and highest keys, and with [`STEPS`](super::feature::STEPS) the step and the
    /// default's key: a byte each, or four with [`WIDE`](super::feature::WIDE).
    pub const NUMBER: u8 = 6;
    /// None.
    pub const VALUE: u8 = 7;
    /// None.
    pub const HEADING: u8 = 8;
    /// None.
    pub const LINK: u8 = 9;
    /// None. It is a submenu that ends with an `ENTRY`.
    pub const LIST: u8 = 10;
    /// None. It stands for as many rows as its value says.
    pub const ENTRY: u8 = 11;
    /// A count, and for each segment its column, offset, lowest and highest.
    pub const SEGMENTS: u8 = 12;
    /// As `SEGMENTS`, for a year, a month and a day.
    pub const DATE: u8 = 13;
    /// The first column and the cells that show; a count, and that many characters.
    pub const TEXT: u8 = 14;
    /// A submenu whose size is its PIN's length. The first column, and the `u16` offset of its
    /// count of wrong tries. Then that of the value that holds the PIN; or `u16::MAX` and then the PIN.
    pub const LOCKED: u8 = 15;

    /// Added to a kind: the value is reported while it is edited.
    pub const LIVE: u8 = 0x80;
}

/// What a row shows, as the bits that [`STATE`](crate::format::op::STATE) tests.
pub mod state {
    /// The cursor is on it.
    pub const SELECTED: u8 = 1;
    /// It is being edited.
    pub const EDITING: u8 = 2;
    /// Its PIN cannot be tried yet. Its value is the seconds left, as a `u16`.
    pub const WAITING: u8 = 4;
    /// The shift of its place on the page, which [`ROW`](crate::format::op::ROW) picks by.
    pub const ROW: u8 = 4;
}

/// What a menu needs, beyond the features of its plans.
pub mod feature {
    /// Hidden or disabled items.
    pub const CONDITIONS: u32 = 1 << 16;
    /// Items that report while they are edited.
    pub const LIVE: u32 = 1 << 17;
    /// A home screen, links, alarms or messages.
    pub const SCREENS: u32 = 1 << 18;
    /// An idle time.
    pub const IDLE: u32 = 1 << 19;
    /// Anything that follows the clock.
    pub const CLOCK: u32 = 1 << 20;
    /// Numbers of more than one byte.
    pub const WIDE: u32 = 1 << 21;
    /// A title row.
    pub const TITLES: u32 = 1 << 22;
    /// The cursor goes from a page's last row to its first.
    pub const WRAP: u32 = 1 << 23;
    /// `Next` raises a value, and a number goes from its highest to its lowest.
    pub const ONE_BUTTON: u32 = 1 << 24;
    /// Digit keys type into numbers.
    pub const KEYPAD: u32 = 1 << 25;
    /// Scroll marks have plans of their own.
    pub const ARROWS: u32 = 1 << 26;
    /// A number has a step of more than one.
    pub const STEPS: u32 = 1 << 27;
    /// A text is wider than its row.
    pub const LONG_TEXT: u32 = 1 << 28;

    /// The bit of a kind of item.
    pub const fn of(kind: u8) -> u32 {
        1 << kind
    }
}

/// How a menu behaves. In firmware it is a constant, so the code for all else is not linked.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Its [`feature`]s.
    pub features: u32,
    /// The number of its home screen, counted from 1, or 0.
    pub home: u8,
    /// Its idle time, unless a value holds that.
    pub idle_ms: u32,
    /// The offset and the size of the value that holds its idle time in seconds.
    pub idle_value: Option<(u16, u8)>,
}

/// Added to a screen's number in place of an item's: the user has dismissed this alarm.
pub const DISMISSED: u16 = 0x8000;
/// In place of how long a screen stays as a message: it is an alarm, or it is neither.
pub const ALARM: u16 = 0;
/// See [`ALARM`].
pub const PLAIN: u16 = u16::MAX;
/// The items that share a text table: those whose indices have the same high byte.
pub const GROUP: usize = 256;
/// The most bytes that an edited value has.
pub const EDIT_BYTES: usize = 32;
/// Where the editor of a number or a date keeps what it needs to undo a step, after the value.
pub const ANCHOR: usize = 4;
/// The most digits in a PIN.
pub const PIN_DIGITS: usize = 8;
/// The most submenus within one another.
pub const DEPTH: usize = 8;

/// Whether a question takes the whole display, and not only its item's row. Its plan then has
/// absolute places.
pub const fn has_dialogs(geometry: crate::Geometry) -> bool {
    geometry.rows() >= 2 && geometry.columns() >= 16
}

/// The days in the month of a packed date: its century, year, month and day.
pub const fn days_in_month([century, year, month, _]: [u8; 4]) -> u8 {
    match month {
        2 => 28 + (if year == 0 { century } else { year }).is_multiple_of(4) as u8,
        // Odd months are long until July, and even ones from August.
        _ => 30 + ((month ^ month >> 3) & 1),
    }
}
