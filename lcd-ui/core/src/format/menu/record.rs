//! The records of a menu's items, as the compiler writes them and the runtime reads them.
//!
//! They are stored by columns, of a byte for each item, so that an item's index finds a field
//! without a multiplication. A field that needs it has a column of high bytes after its own.
//! One more record ends them, and the parameters follow.

use super::Options;
use super::feature::{CONDITIONS, FLAGS, MenuFeatures, of_flag};
use super::flag::GATHERS;
use crate::Table;

/// A field of a record, in the order of the columns.
#[derive(Clone, Copy, Debug)]
pub enum Field {
    /// Its [`kind`](super::kind).
    Kind,
    /// The size of its value, with [`SIGNED`](crate::format::SIGNED), or the count of its fields.
    Size,
    /// The item that it is in, or [`NO_PARENT`].
    Parent,
    /// The offset of its value, its first item or field, or its screen's number.
    Target,
    /// The offset of its parameters from the end of the records.
    /// They start with its [`Head`].
    Parameters,
}

/// What each item's parameters start with, in this order. A menu has the parts that it uses.
#[derive(Clone, Copy, Debug)]
pub enum Head {
    /// A byte of [`flag`](super::flag)s.
    Flags,
    /// The `u16` offset among the parameters of two [conditions](crate::format::operands::Test):
    /// what hides it, and what disables it.
    Conditions,
    /// The `u16` offset of what it [gathers](GATHERS).
    Gathered,
    /// The parameters of its kind.
    End,
}

/// The offset of a part of the head.
#[inline]
pub const fn head(features: MenuFeatures, part: Head) -> u16 {
    let [a, b, c] = head_sizes(features);
    [0, a, a + b, a + b + c][part as usize]
}

const fn head_sizes(features: MenuFeatures) -> [u16; 3] {
    let (conditions, gathers) = (features.has(CONDITIONS), features.has(of_flag(GATHERS)));
    [features.has(FLAGS) as u16, 2 * conditions as u16, 2 * gathers as u16]
}

/// The bytes of a head, from the value of each of its parts.
pub fn write_head(features: MenuFeatures, parts: [u16; 3], table: &mut impl Extend<u8>) {
    for (part, size) in parts.into_iter().zip(head_sizes(features)) {
        table.extend(part.to_le_bytes().into_iter().take(size.into()));
    }
}

/// The value of each [`Field`].
pub type Record = [u16; FIELDS as usize];

const FIELDS: u8 = Field::Parameters as u8 + 1;

/// The parent of what is on no page, such as the menu, a fixture and the last record. With or
/// without its high byte, it is no item.
pub const NO_PARENT: u16 = u16::MAX;

/// A bit for each field that needs a high byte in these records.
pub fn wide_fields(records: &[Record]) -> u8 {
    let is_wide = |field: u8| match field == Field::Parent as u8 {
        true => records.len() > 0xFF,
        false => records.iter().any(|record| record[usize::from(field)] > 0xFF),
    };
    (0..FIELDS).map(|field| u8::from(is_wide(field)) << field).sum()
}

/// The bytes of the records.
pub fn write(records: &[Record], table: &mut impl Extend<u8>) {
    let (all, wide) = (|| records.iter().chain(&[[0, 0, NO_PARENT, 0, 0]]), wide_fields(records));
    for field in 0..usize::from(FIELDS) {
        for byte in 0..=usize::from(wide >> field & 1) {
            table.extend(all().map(|record| record[field].to_le_bytes()[byte]));
        }
    }
}

/// The start of a field's low bytes, or with `is_high` of its high ones.
#[inline(always)]
fn column(table: Table, options: Options, field: u8, is_high: bool) -> Table {
    let column = field + (options.wide_fields & !(!0 << field)).count_ones() as u8 + is_high as u8;
    table.at(options.items.wrapping_add(1).wrapping_mul(column.into()))
}

/// A field of an item's record.
#[inline(always)]
pub fn read(table: Table, options: Options, item: u16, field: Field) -> u16 {
    let low = column(table, options, field as u8, false).at(item).byte();
    let is_wide = options.wide_fields >> field as u8 & 1 != 0;
    let high = if is_wide { column(table, options, field as u8, true).at(item).byte() } else { 0 };
    u16::from_le_bytes([low, high])
}

/// The start of the parameters.
#[inline]
pub fn parameters(table: Table, options: Options) -> Table {
    column(table, options, FIELDS, false)
}
