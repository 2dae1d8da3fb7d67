//! The byte format of a menu's tables.
//!
//! The *items* table has a [`record`] for each item, one that ends them, and then their parameters.
//! Item 0 is the menu itself, and the items of one page are consecutive. Just before them are the
//! page's [`fixture`]s.
//!
//! Each [`GROUP`] of records has a *text* table, with a variant for each language that are chained as
//! a screen's are: the `u16` offset of each record's plan, and then the plans. A plan is given the
//! values from its item's own on, unless the item [gathers](flag::GATHERS) them.

pub mod feature;
pub mod notes;
pub mod places;
pub mod record;

use feature::MenuFeatures;
use notes::Notes;

use super::operands::operands;

/// What an item is, with its parameters if it has any.
pub mod kind {
    /// It opens a page of rows. The menu itself has a count of [`Alarm`](super::Alarm)s, with
    /// [`QUEUE`](super::feature::QUEUE).
    pub const SUBMENU: u8 = 0;
    /// It leaves its page.
    pub const BACK: u8 = 1;
    /// It reports an event.
    pub const ACTION: u8 = 2;
    /// An action that asks first. With [`UNLESS`](super::feature::UNLESS), the condition under
    /// which it does not.
    pub const CONFIRM: u8 = 3;
    /// It changes a `bool`.
    pub const TOGGLE: u8 = 4;
    /// As a number.
    pub const CHOICE: u8 = 5;
    /// With [`DIGITS`](super::feature::DIGITS), a count of steps. With
    /// [`GRAINS`](super::feature::GRAINS), its grain as a `u16`. Then its [`limit`](super::limit)s,
    /// each of [`key_bytes`](super::key_bytes), or a [`Limit`](super::Limit) if
    /// the item is [`LIMITED`](super::flag::LIMITED).
    pub const NUMBER: u8 = 6;
    /// It only shows something.
    pub const VALUE: u8 = 7;
    /// The cursor skips it.
    pub const HEADING: u8 = 8;
    /// It shows a screen.
    pub const LINK: u8 = 9;
    /// A submenu that ends with an `ENTRY`.
    pub const LIST: u8 = 10;
    /// It stands for as many rows as its value says.
    pub const ENTRY: u8 = 11;
    /// A count of [`Segment`](super::Segment)s.
    pub const SEGMENTS: u8 = 12;
    /// As `SEGMENTS`, for a year, a month and a day.
    pub const DATE: u8 = 13;
    /// A count, and that many characters.
    pub const TEXT: u8 = 14;
    /// A submenu whose size is its PIN's length. A [`Pin`](super::Pin).
    pub const LOCKED: u8 = 15;
    /// A toggle that asks first, as `CONFIRM` does.
    pub const GUARDED: u8 = 16;
    /// A row with editors in it, which are its fields.
    pub const FIELDS: u8 = 17;
    /// The same for the whole display, whose plan is that of the item before its first field. The
    /// condition that ends it.
    pub const PAGE: u8 = 18;
    /// A submenu whose items open in turn.
    pub const WIZARD: u8 = 19;
    /// A list of folders, which starts with a `BACK`. Its [`Folders`](super::Folders).
    pub const BROWSER: u8 = 20;
    /// Its items, as many as its size, show one at a time. The `u16` milliseconds for each, or 0.
    pub const PAGES: u8 = 21;

    /// Added to a kind: the value is reported while it is edited.
    pub const LIVE: u8 = 0x80;
    /// Added to the kind of an editor that [keeps](super::flag::KEEPS): `Back` accepts it too.
    pub const LEAVES: u8 = 0x40;
}

/// The keys in a number's parameters, by index. The last two come with [`STEPS`](feature::STEPS).
pub mod limit {
    /// Its lowest.
    pub const LOW: u8 = 0;
    /// Its highest.
    pub const HIGH: u8 = 1;
    /// Its default.
    pub const DEFAULT: u8 = 2;
    /// Its first step, which any others follow.
    pub const STEP: u8 = 3;
}

/// What else an item may do.
pub mod flag {
    /// Only `Back` cancels its edit. Whatever else ends that accepts it.
    pub const KEEPS: u8 = 0x01;
    /// The idle time does not run while it is open.
    pub const STAYS: u8 = 0x02;
    /// Its limits or steps are read from values.
    pub const LIMITED: u8 = 0x04;
    /// A number goes round from one end to the other. A text has only its own characters.
    pub const ROUND: u8 = 0x08;
    /// Its plan is given copies of some values, as a screen's is given its fields: a count of
    /// [`Gathered`](super::Gathered), and then a count of the `u16` offsets of strings.
    pub const GATHERS: u8 = 0x10;
    /// Entering it and leaving it are reported.
    pub const WATCHED: u8 = 0x20;
    /// It has no row. Unless it is a wizard's step, its parent is the menu itself, and the target of
    /// the record before it is the item that it is declared in.
    pub const ROWLESS: u8 = 0x40;
    /// Digit keys do not type into this number, which shows as hours and minutes.
    pub const UNTYPED: u8 = 0x80;
}

/// What is drawn with each page of rows, from the one just before its first item backwards. A menu
/// has those whose features it has.
pub mod fixture {
    use super::feature::{ARROWS, LETTERS, MenuFeatures, POINTER, TITLES};

    /// The top row.
    pub const TITLE: u8 = 0;
    /// The scroll mark for more below.
    pub const DOWN: u8 = 1;
    /// The scroll mark for more above.
    pub const UP: u8 = 2;
    /// The cursor's marker.
    pub const CURSOR: u8 = 3;
    /// It lends the page's free slots to letters.
    pub const LENDER: u8 = 4;
    /// The feature of each.
    pub const FEATURES: [MenuFeatures; 5] = [TITLES, ARROWS, ARROWS, POINTER, LETTERS];

    /// How far a fixture is before its page's first item.
    #[inline(always)]
    pub const fn distance(fixture: u8, features: MenuFeatures) -> u16 {
        let (mut distance, mut index) = (0, 0);
        while index <= fixture as usize && index < FEATURES.len() {
            distance += features.has(FEATURES[index]) as u16;
            index += 1;
        }
        distance
    }
}

operands! {
    /// A byte of a time, a date or an address, and its lowest and highest.
    Segment { offset: u8, low: u8, high: u8 }
    /// The offsets of a PIN's count of wrong tries, and of the value that holds it. With
    /// `u16::MAX` for that, the PIN follows.
    Pin { tries: u16, value: u16 }
    /// The offsets of the byte that says how deep a browser is, and of what it remembers: the depth
    /// that it last saw, and a `u16` entry for each of [`DEPTH`] levels.
    Folders { depth: u16, memory: u16 }
    /// A limit that can move, as the value that it is read from. Its [`Reach`] follows. A literal has
    /// a size of 0, and the size of one that never changes has [`FIXED`].
    Limit { offset: u16, size: u8 }
    /// Bytes of the values.
    Gathered { offset: u16, size: u8 }
    /// A screen's number, which the condition that raises it follows. The gravest comes first.
    Alarm { screen: u8 }
}

/// In a [`Limit`]'s size: its value is one of the crate's constants.
pub const FIXED: u8 = 0x40;

/// How the key of a [`Limit`]'s value gives the limit. Each of these has [`Options::reach_bytes`].
#[derive(Clone, Copy, Debug)]
pub struct Reach<W> {
    /// A lower key counts as this.
    pub least: W,
    /// A higher key counts as this.
    pub most: W,
    /// The limit that `least` gives.
    pub lowest: W,
}

/// What a row shows, as the bits that [`STATE`](crate::format::op::STATE) tests.
pub mod state {
    /// The cursor is on it.
    pub const SELECTED: u8 = 1;
    /// It is being edited.
    pub const EDITING: u8 = 2;
    /// Its PIN cannot be tried yet. Its value is the seconds left, as a `u16`.
    pub const WAITING: u8 = 4;
    /// The answer to its question is yes.
    pub const YES: u8 = 8;
    /// It starts in the first cell, and must make way for a disabled item's mark there. Only a row
    /// that is not being edited has this, so it can share a bit with [`YES`].
    pub const MARKED: u8 = YES;
    /// The shift of its place on the page, which [`ROW`](crate::format::op::ROW) picks by.
    pub const ROW: u8 = 4;
}

/// How a menu behaves. In firmware it is a constant, so the code for all else is not linked.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Its [`feature`]s.
    pub features: MenuFeatures,
    /// How many items it has.
    pub items: u16,
    /// The first item of its first page.
    pub first: u16,
    /// Its [`record::wide_fields`].
    pub wide_fields: u8,
    /// How many [`record`]s its items share, or 0 if each has its own.
    pub shared_records: u16,
    /// The bytes that hold any key in a [`Reach`]: 1, 2 or 4.
    pub reach_bytes: u8,
    /// The number of its home screen, counted from 1, or 0.
    pub home: u8,
    /// The `PAGE` that is drawn as its home screen, or 0.
    pub home_page: u16,
    /// The bytes of its inputs, which are the first of its values.
    pub inputs: u16,
    /// The offset of two bits for each item, with [`OWES`](feature::OWES).
    pub debts: u16,
    /// Its idle time, unless a value holds that.
    pub idle_ms: u32,
    /// The offset and the size of the value that holds its idle time in seconds.
    pub idle_value: Option<(u16, u8)>,
    /// The items that select, back, up and down open from the home screen: 0 for none, and
    /// [`THE_MENU`] for its top page.
    pub shortcuts: [u16; 4],
    /// Its [`Binding`](notes::Binding)s. A menu that has these has no `shortcuts`.
    pub bindings: Notes,
    /// Its [`Speed`](notes::Speed)s.
    pub speeds: Notes,
    /// Its [`Draft`](notes::Draft)s.
    pub drafts: Notes,
    /// The code of each [`mark`].
    pub marks: [u8; mark::COUNT],
}

/// The marks in a row's first and last cells, by their places in [`Options::marks`].
pub mod mark {
    /// The selected row.
    pub const CURSOR: usize = 0;
    /// The selected row, if it is disabled.
    pub const CURSOR_ON_DISABLED: usize = 1;
    /// Any other disabled row.
    pub const DISABLED: usize = 2;
    /// An editor that does not show what was typed.
    pub const DOUBT: usize = 3;
    /// There are more rows above.
    pub const UP: usize = 4;
    /// There are more rows below.
    pub const DOWN: usize = 5;
    /// There are more both ways, on a page of one row.
    pub const BOTH_WAYS: usize = 6;
    /// How many there are.
    pub const COUNT: usize = 7;

    /// In place of a code, in a menu whose rows start in the first cell: there is no such mark.
    pub const NONE: u8 = 0;
}

/// See [`Options::shortcuts`].
pub const THE_MENU: u16 = u16::MAX;
/// Added to a screen's number in place of an item's: the user has dismissed this alarm.
pub const DISMISSED: u16 = 0x8000;
/// Added to an item's index, which is always less than these: its page has been entered.
pub const ENTERED: u16 = 0x4000;
/// Its page has been left.
pub const LEFT: u16 = 0x2000;
/// The user goes up a folder in this browser.
pub const GONE_UP: u16 = ENTERED | LEFT;
/// The edits of this page or wizard have been dropped.
pub const DECLINED: u16 = DISMISSED | ENTERED;
/// Added to a [`key`](notes::key) in place of an item's index: it has been pressed.
pub const PRESSED: u16 = DISMISSED | LEFT;
/// In place of how long a screen stays as a message: it is an alarm, or it is neither.
pub const ALARM: u16 = 0;
/// See [`ALARM`].
pub const PLAIN: u16 = u16::MAX;
/// The records that share a text table: those whose indices have the same high byte.
pub const GROUP: usize = 256;
/// The most bytes that an edited value has.
pub const EDIT_BYTES: usize = 64;
/// The most digits in a PIN.
pub const PIN_DIGITS: usize = 8;
/// The most submenus within one another, and the levels whose places a browser remembers.
pub const DEPTH: usize = 8;
/// The most items that are open away from their rows, one over another.
pub const DETOURS: usize = 4;
/// The most strings that one row or page shows.
pub const STRINGS: usize = 4;
/// The most alarms that wait their turn.
pub const ALARMS: usize = 16;

/// The bytes that hold the key of any of a menu's numbers.
pub const fn key_bytes(features: MenuFeatures) -> u8 {
    match () {
        () if features.has(feature::LONG) => 4,
        () if features.has(feature::WIDE) => 2,
        () => 1,
    }
}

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
