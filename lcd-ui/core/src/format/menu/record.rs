//! The records of a menu's items, as the compiler writes them and the runtime reads them.
//!
//! They are stored by columns, of a byte for each item, so that an item's index finds a field
//! without a multiplication. With [`LARGE`], the last three fields have columns of high bytes too.
//! One more record ends them, and the parameters follow.

use super::Options;
use super::feature::LARGE;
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
    ///
    /// They start with its [`flag`](super::flag)s, if any item has one. With
    /// [`CONDITIONS`](super::feature::CONDITIONS) the [condition](crate::format::operands::Test)
    /// that hides it and the one that disables it follow. Then comes the `u16` offset of what it
    /// gathers, if it does, and last those of its kind.
    Parameters,
}

/// The value of each [`Field`].
pub type Record = [u16; FIELDS as usize];

const FIELDS: u8 = Field::Parameters as u8 + 1;
/// How far a column of high bytes is from that of the low ones.
const HIGH: u8 = FIELDS - Field::Parent as u8;

/// The parent of what is on no page, such as the menu, a fixture and the last record. With or
/// without its high byte, it is no item.
pub const NO_PARENT: u16 = u16::MAX;

/// Whether these records need their high bytes.
pub fn is_large(records: &[Record]) -> bool {
    let is_past = |field: Field| records.iter().any(|record| record[field as usize] > 0xFF);
    records.len() > 0xFF || is_past(Field::Target) || is_past(Field::Parameters)
}

/// The bytes of the records.
pub fn write(records: &[Record], table: &mut impl Extend<u8>) {
    let all = || records.iter().chain(&[[0, 0, NO_PARENT, 0, 0]]);
    let high = if is_large(records) { FIELDS - HIGH..FIELDS } else { 0..0 };
    for (field, byte) in (0..FIELDS).map(|field| (field, 0)).chain(high.map(|field| (field, 1))) {
        table.extend(all().map(|record| record[usize::from(field)].to_le_bytes()[byte]));
    }
}

#[inline(always)]
fn column(table: Table, options: Options, column: u8) -> Table {
    table.at(options.items.wrapping_add(1).wrapping_mul(column.into()))
}

/// A field of an item's record.
#[inline(always)]
pub fn read(table: Table, options: Options, item: u16, field: Field) -> u16 {
    let byte = |index| column(table, options, index).at(item).byte();
    let has_high = options.features.has(LARGE) && field as u8 >= FIELDS - HIGH;
    u16::from_le_bytes([byte(field as u8), if has_high { byte(field as u8 + HIGH) } else { 0 }])
}

/// The start of the parameters.
#[inline(always)]
pub fn parameters(table: Table, options: Options) -> Table {
    column(table, options, FIELDS + if options.features.has(LARGE) { HIGH } else { 0 })
}
