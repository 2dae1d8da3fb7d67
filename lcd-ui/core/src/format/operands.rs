//! The operands of each [op](super::op), in the order that a plan has them.
//!
//! The compiler writes them and the runtime reads them by these same definitions. An *offset* is
//! among the packed values, and *art* is an offset into the block's art.

use crate::Table;

/// Something that a table holds in a fixed number of bytes.
pub trait Operand: Sized {
    /// Reads it, and moves past it.
    fn read(table: &mut Table) -> Self;

    /// Adds it to a table that is being made.
    fn write(self, table: &mut impl Extend<u8>);
}

macro_rules! numbers {
    ($($type:ty: $read:ident),*) => {$(
        impl Operand for $type {
            #[inline(always)]
            fn read(table: &mut Table) -> Self {
                table.$read()
            }

            fn write(self, table: &mut impl Extend<u8>) {
                table.extend(self.to_le_bytes());
            }
        }
    )*};
}

numbers!(u8: byte, u16: u16, u32: u32);

impl Operand for bool {
    #[inline(always)]
    fn read(table: &mut Table) -> Self {
        table.byte() != 0
    }

    fn write(self, table: &mut impl Extend<u8>) {
        table.extend([self.into()]);
    }
}

impl Operand for [u8; 2] {
    #[inline(always)]
    fn read(table: &mut Table) -> Self {
        [table.byte(), table.byte()]
    }

    fn write(self, table: &mut impl Extend<u8>) {
        table.extend(self);
    }
}

impl<A: Operand, B: Operand> Operand for (A, B) {
    #[inline(always)]
    fn read(table: &mut Table) -> Self {
        (A::read(table), B::read(table))
    }

    fn write(self, table: &mut impl Extend<u8>) {
        self.0.write(table);
        self.1.write(table);
    }
}

/// Declares structs whose fields a table holds one after another.
macro_rules! operands {
    ($($(#[$doc:meta])* $name:ident { $($(#[$field_doc:meta])* $field:ident: $type:ty),* $(,)? })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[allow(missing_docs, reason = "the struct's doc tells of those fields that need it")]
        pub struct $name { $($(#[$field_doc])* pub $field: $type),* }

        impl $crate::format::operands::Operand for $name {
            #[inline(always)]
            fn read(table: &mut $crate::Table) -> Self {
                Self { $($field: <$type as $crate::format::operands::Operand>::read(table)),* }
            }

            fn write(self, table: &mut impl Extend<u8>) {
                $($crate::format::operands::Operand::write(self.$field, table);)*
            }
        }
    )*};
}

pub(crate) use operands;

operands! {
    /// A packed value. Its size has [`SIGNED`](super::SIGNED).
    Source { offset: u8, size: u8 }
    /// The art of the ROM [`map`](super::map), and a string's index.
    Str { map: u16, index: u8 }

    /// One code, many times.
    Repeat { length: u8, code: u8 }
    /// A slot's code, with [`ANIMATED`](super::ANIMATED), and its dots.
    Glyph { code: u8, art: u16 }
    /// `count` ranges follow, each as its *bounds* and its arm. Bounds are as wide as their value: a
    /// byte of the lowest key and one of the highest in turn, low bytes first.
    Ranges { source: Source, count: u8 }
    /// Cells count from the right. The first `least` are digits even if they are zeros, but for the
    /// one at `point`. `plus` is the sign of what is not negative, or 0.
    Digits { plus: u8, width: u8, least: u8, point: u8, fill: u8 }
    /// A base, the code of the digit after 9, and the letter of a prefix such as `0x`, or 0.
    Radix { base: u8, ten: u8, prefix: u8 }
    /// The decimal places, and what `least` is for `NaN` and `inf`.
    Float { places: u8, least: u8 }
    /// Texts of `width` codes follow, from index 0 to `last`. They take at most 255 bytes.
    Labels { offset: u8, width: u8, last: u8 }
    /// The art of the ROM map, and a `char`.
    Char { map: u16, offset: u8 }
    /// At most `limit` cells of a string, in a field of `width`.
    String { text: Str, width: u8, limit: u8, fill: u8 }
    /// The same with no map. A count of [`StandIn`]s follows, and then those.
    Ascii { index: u8, width: u8, limit: u8, fill: u8 }
    /// Bytes of ASCII. A count of [`StandIn`]s follows, and then those.
    Bytes { length: u8, offset: u8 }
    /// The code to show for a character that the ROM does not have at its own.
    StandIn { ascii: u8, code: u8 }
    /// Each controller's free slots, and the art of a font. That is runs of a count, a first `u16`
    /// character and five columns of dots for each, with the top in bit 0; and then 0.
    Letters { free: [u8; 2], font: u16 }
    /// `length` codes follow.
    Marquee { width: u8, period: u16, length: u8 }
    /// A string that scrolls if it is wider than `width`.
    MarqueeString { text: Str, width: u8, period: u16 }
    /// Pages turn by the clock, or with a period of 0 by the byte at the offset `page`.
    Wrap { text: Str, width: u8, height: u8, flags: u8, period: u16, page: u8 }
    /// A string, and the most bytes that it can have without moving.
    Watched { index: u8, width: u8 }
    /// The codes of a full and of the partial cell.
    Bar { source: Source, leftward: bool, width: u8, full: u8, partial: u8 }
    /// Equal literal ends follow the samples. A code follows for each level if they are `shared`, and else
    /// for each column.
    Columns { source: Source, count: u8, height: u8, full: u8, shared: bool }
    /// A slot's code, and its eight rows.
    Canvas { code: u8, offset: u8 }
    /// The period of the colon or 0, the `length` cells to enlarge, and the art of a font of
    /// [`BIG_ROW`](super::BIG_ROW)s.
    Big { period: u16, length: u8, width: u8, height: u8, font: u16 }
    /// The codes of a pair of brackets, and how far the second is from the first.
    Brackets { open: u8, close: u8, distance: u8 }
    /// While one of `count` segments from `first` on is edited in this field of a row, the cursor is
    /// on as many cells from `at`, or on the last of `cells`.
    Cursor { field: u8, first: u8, count: u8, cells: u8 }
    /// Text with [`GAP`](super::GAP)s in it, and how to align what is left without them.
    Tight { width: u8, flags: u8, fill: u8 }
    /// The cell of a number's last separator, counted from the right.
    Groups { first: u8, separator: u8 }

    /// A key that is read from a value, kept from `least` to `most`, and moved by `shift`. With a
    /// size of 0 it is a literal. One that `is_fixed` never changes.
    Amount { offset: u16, size: u8, is_fixed: bool, least: u32, most: u32, shift: u32 }
    /// Whether a value's key is within the [bounds](Ranges) that follow. After those come the index of
    /// the next test if it is, and if it is not.
    ///
    /// A *condition* is a count of these. It fails if it goes on to the index of that count, and
    /// holds if it goes past. With [`AGAINST`](super::AGAINST) in its size, [`Against`] comes first.
    Test { offset: u16, size: u8 }
    /// Another value. What is tested is then the first key less this one's, plus 2³², in
    /// [`DIFFERENCE`](super::DIFFERENCE) bytes.
    Against { offset: u16, size: u8 }
}
