//! The byte format of the tables that the compiler writes and the runtime executes.
//!
//! It is private to one release. Numbers are stored low byte first.
//!
//! A *block* (one `ui!`) has a table of shared art: glyphs, fonts and the ROM map. Each *screen*
//! has a table of its own:
//!
//! ```text
//! screen      (key:u16 length:u16 variant)*  0:u16  variant     translations, then the source
//! variant     id:u16  update:u16  (from_id:u16 plan:u16)*  0:u16  entry ops, update plan, other plans
//! plan        (op at operands)*  END
//! ```
//!
//! Offsets in a variant count from its start, and its entry ops run on into the update plan. `at` is
//! a place, which a menu moves to the item's row; an op that draws nothing uses that byte as
//! its first operand.

pub mod menu;
pub mod operands;
mod set;
pub mod settings;

/// The operations of a plan. Most have `at` and then the [`operands`] of their name.
///
/// A *key* is a value as a `u32` with its sign bit flipped, which sorts as the value does. *Arms*
/// are a count, then for each a `u16` length and its ops; an index past the last picks the last.
pub mod op {
    /// Ends the plan. It has no `at`.
    pub const END: u8 = 0;
    /// A length and that many codes, all for one controller.
    pub const TEXT: u8 = 1;
    /// Writes one code many times.
    pub const REPEAT: u8 = 2;
    /// Gives a slot its dots.
    pub const GLYPH: u8 = 3;
    /// In place of `at`, a `u16` distance forward.
    pub const SKIP: u8 = 4;
    /// In place of `at`, the offset of a byte that picks among arms.
    pub const CHOICE: u8 = 5;
    /// With no `at`. Arms follow the ranges.
    pub const RANGES: u8 = 6;
    /// In place of `at`, a `u16` period. Arms, shown in turn.
    pub const FRAMES: u8 = 7;
    /// In place of `at`, a set of [state](super::menu::state)s. A `u16` distance forward, which
    /// is skipped unless a menu's row is in one of them.
    pub const STATE: u8 = 8;
    /// The [`Source`](super::operands::Source) of an integer, and its decimal
    /// [`Digits`](super::operands::Digits).
    pub const INTEGER: u8 = 9;
    /// The same, with a byte between the two: how many digits are rounded away.
    pub const ROUNDED: u8 = 10;
    /// The same, with a [`Radix`](super::operands::Radix) between.
    pub const RADIX: u8 = 11;
    /// The same for an `f32`, with a [`Float`](super::operands::Float) between.
    pub const FLOAT: u8 = 12;
    /// The same for a count of seconds, with the [`unit`](super::unit) to show between.
    pub const DURATION: u8 = 13;
    /// Shows a `char`.
    pub const CHAR: u8 = 14;
    /// Shows a string.
    pub const STRING: u8 = 15;
    /// Shows a text setting.
    pub const BYTES: u8 = 16;
    /// With no `at`. Lends free slots to the letters of strings.
    pub const LETTERS: u8 = 17;
    /// Scrolls static text.
    pub const MARQUEE: u8 = 18;
    /// Scrolls a string.
    pub const MARQUEE_STRING: u8 = 19;
    /// Wraps a string at its words.
    pub const WRAP: u8 = 20;
    /// In place of `at`, the number of pages that static text has.
    pub const PAGES: u8 = 21;
    /// Draws a horizontal bar. Its ends come first: 0 and two keys, or 1 and two
    /// [`Amount`](super::operands::Amount)s.
    pub const BAR: u8 = 22;
    /// Draws vertical bars, with their ends first in the same way.
    pub const COLUMNS: u8 = 23;
    /// Gives a slot the dots of a canvas.
    pub const CANVAS: u8 = 24;
    /// Enlarges the text that the ops before it have put at `at`.
    pub const BIG: u8 = 25;
    /// Draws brackets while a menu's row is edited.
    pub const BRACKETS: u8 = 26;
    /// Shows the text that a byte picks. It is a `CHOICE` with nothing but text in its arms.
    pub const LABELS: u8 = 27;
    /// Arms, of which a menu's row picks that of its place on the page.
    pub const ROW: u8 = 28;
    /// In place of `at`, a count of [`Watched`](super::operands::Watched) strings. One that may move
    /// starts from its start when it has changed.
    pub const WATCH: u8 = 29;
    /// In place of `at`, a [condition](super::operands::Test). Two arms: for when it holds, and not.
    pub const TEST: u8 = 30;
    /// Shows the cursor of an editor.
    pub const CURSOR: u8 = 31;
    /// A field of a menu's row, and `BYTES` that scroll to keep its cursor in view.
    pub const WINDOW: u8 = 32;
    /// Closes up the text that the ops before it have put at `at`, and aligns it. Without this, a
    /// number is on the right of its field and a string on the left.
    pub const TIGHT: u8 = 33;
    /// A number with separators. Its own op follows, with no `at`.
    pub const GROUPS: u8 = 34;
    /// In place of `at`, the offset of a date. Arms from Monday to Sunday, and for no date.
    pub const WEEKDAY: u8 = 35;
    /// Shows a string that has only ASCII.
    pub const ASCII: u8 = 36;
    /// In place of `at`, a field of a menu's row. Two arms: for while it is edited, and not.
    pub const FOCUS: u8 = 37;
    /// Shows the display's cursor with these [bits](super::cursor), unless it shows elsewhere.
    pub const POINT: u8 = 38;
}

/// The cursor's bits in display control.
pub mod cursor {
    /// A line under its cell.
    pub const UNDERLINE: u8 = 0b10;
    /// A block that blinks over its cell.
    pub const BLINK: u8 = 0b01;
}

/// What a block's plans need, so that nothing else is linked.
pub mod feature {
    use super::op::{
        BIG, DURATION, FLOAT, FRAMES, INTEGER, MARQUEE, MARQUEE_STRING, RADIX, ROUNDED, WRAP,
    };

    super::set::features! {
        /// Some of the features of plans. Each op has the bit of its own number.
        PlanFeatures from 48;
        /// Integers of more than 32 bits.
        HUGE
        /// Integers of more than 16 bits.
        LONG
        /// Integers of more than 8 bits.
        WORDS
        /// A number that can have a sign.
        SIGNS
        /// A bar with an end that is read from a value.
        LIMITS
        /// A slot that has more than one picture.
        CHANGING_SLOTS
        /// A `TEST` compares two values.
        COMPARES
        /// Translations.
        LANGUAGES
        /// Transition plans.
        TRANSITIONS
    }

    impl PlanFeatures {
        /// Whether any of these is in a block's set, which a const parameter holds as its bits.
        #[inline(always)]
        pub const fn is_in(self, bits: u64) -> bool {
            Self(bits).has(self)
        }
    }

    /// The feature of an op.
    pub const fn of(op: u8) -> PlanFeatures {
        PlanFeatures(1 << op)
    }

    /// The ops that show a number.
    pub const NUMBERS: PlanFeatures =
        PlanFeatures::all(&[of(INTEGER), of(ROUNDED), of(RADIX), of(FLOAT), of(DURATION)]);
    /// The ops that follow the clock.
    pub const ANIMATIONS: PlanFeatures =
        PlanFeatures::all(&[of(FRAMES), of(MARQUEE), of(MARQUEE_STRING), of(WRAP), of(BIG)]);
}

/// How a field is formatted. Without `LEFT` or `CENTER` it is on the right.
pub mod flag {
    /// `<`
    pub const LEFT: u8 = 0x01;
    /// `^`
    pub const CENTER: u8 = 0x02;
    /// `+`
    pub const PLUS: u8 = 0x04;
    /// `0`
    pub const ZERO: u8 = 0x08;
    /// `X`
    pub const UPPER: u8 = 0x10;
    /// `#`
    pub const PREFIX: u8 = 0x20;

    /// The share of `padding` that goes before a field.
    #[inline]
    pub const fn before(flags: u8, padding: u8) -> u8 {
        if flags & LEFT != 0 {
            0
        } else if flags & CENTER != 0 {
            padding / 2
        } else {
            padding
        }
    }
}

/// The parts of a duration.
pub mod unit {
    /// Added to a unit's index, from 0 for seconds: it holds all the larger units too.
    pub const LARGEST: u8 = 0x80;

    /// How many of a unit make the next: a minute, an hour or a day.
    pub const fn step(index: u8) -> u8 {
        if index < 2 { 60 } else { 24 }
    }
}

/// The keys that conditions compare durations by.
///
/// An even key is one duration, and the odd key after it is all that lie between that and the next.
/// The even keys are a millisecond apart for the first day, and then a second, up to 65 years.
pub mod duration {
    use core::time::Duration;

    const DAY: u32 = 86_400;

    /// The key of a duration. One that is past the last has `u32::MAX`.
    #[inline]
    pub fn key(duration: Duration) -> u32 {
        let seconds = u32::try_from(duration.as_secs()).unwrap_or(u32::MAX);
        let nanos = duration.subsec_nanos();
        let (steps, rest) = if seconds < DAY {
            (seconds * 1000 + nanos / 1_000_000, nanos % 1_000_000)
        } else {
            (seconds.saturating_add(999 * DAY), nanos)
        };
        steps.saturating_add(steps) | u32::from(rest > 0)
    }
}

/// The ROM map for run-time text. A page has the characters that differ only in their low byte.
///
/// ```text
/// map     (length:u16 page:u16 run* 0)*  0:u16
/// run     head  first  codes
/// ```
///
/// A head is a count of characters, a shape, and perhaps `LOOK_ALIKE`. A code of 0 is a hole.
pub mod map {
    /// The bits of the count.
    pub const COUNT: u8 = 0x1F;
    /// The bits of the shape.
    pub const SHAPE: u8 = 0x60;
    /// One code, for the first character; the others follow it.
    pub const SEQUENCE: u8 = 0x00;
    /// One code, of a capital, which takes turns with its small letter.
    pub const CASES: u8 = 0x20;
    /// A code for each character.
    pub const CODES: u8 = 0x40;
    /// Two codes for each character.
    pub const PAIRS: u8 = 0x60;
    /// The codes only resemble the characters.
    pub const LOOK_ALIKE: u8 = 0x80;

    /// What a run of one code adds to it for the character at `index`.
    #[inline]
    pub const fn step(shape: u8, index: u8) -> u8 {
        match shape {
            SEQUENCE => index,
            CASES if index % 2 == 1 => b'a' - b'A',
            _ => 0,
        }
    }
}

/// In a source's size: the value is two's complement.
pub const SIGNED: u8 = 0x80;
/// In a test's size: the value is compared with another.
pub const AGAINST: u8 = 0x40;
/// The bytes of the difference between two keys.
pub const DIFFERENCE: u8 = 5;
/// The code of padding that `TIGHT` takes out. It is a second name for slot 0, which nothing uses.
pub const GAP: u8 = 8;
/// In a glyph's code: this is the next frame of what the slot held.
pub const ANIMATED: u8 = 0x80;
/// The big characters that are three cells wide.
pub const BIG_WIDE: &str = "0123456789-+ #";
/// The codes of one row of a big font. It has three for each of those, and for each character that
/// is one cell wide: the point, the colon, and the colon as it blinks off.
pub const BIG_ROW: u8 = 3 * (BIG_WIDE.len() as u8 + 3);
/// Blank cells between the end of a marquee's text and its start.
pub const MARQUEE_GAP: u8 = 3;
/// Periods that a marquee rests at its start.
pub const MARQUEE_REST: u8 = 2;

/// The dot rows that a bar fills: all but the cursor's row in the 5x10 font.
pub const fn bar_rows(geometry: crate::Geometry) -> u8 {
    if geometry.is_tall() { 10 } else { 8 }
}
