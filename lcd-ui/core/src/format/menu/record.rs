//! The records of a menu's items, as the compiler writes them and the runtime reads them.
//!
//! They are stored by columns, of a byte for each item, so that an item's index finds a field
//! without a multiplication. A field that needs it has a column of high bytes after its own.
//! One more record ends them, and the parameters follow.
//!
//! Where it makes a menu smaller, the items that the turns of a loop declare *share* a record. The
//! records' columns are then followed by those of each item's [`Share`]. A parent, a target and each
//! offset among the parameters is that of turn 0, and has a *stride* to add for each later turn.
//! Among the parameters, a stride is a byte just before the operand that starts with the offset.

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
    /// The stride of its parent. Only shared records have this and the next.
    ParentStride,
    /// The stride of its target.
    TargetStride,
}

/// All that an item has of its own, where records are shared.
#[derive(Clone, Copy, Debug, Default)]
pub struct Share {
    /// The index of its record.
    pub record: u16,
    /// How many strides it is from that record.
    pub turn: u8,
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

const FIELDS: u8 = Field::TargetStride as u8 + 1;

/// The parent of what is on no page, such as the menu, a fixture and the last record. With or
/// without its high byte, it is no item.
pub const NO_PARENT: u16 = u16::MAX;

const LAST_RECORD: Record = [0, 0, NO_PARENT, 0, 0, 0, 0];

/// A bit for each field that needs a high byte in the records of so many items.
pub fn wide_fields(records: &[Record], items: usize) -> u8 {
    let is_wide = |field: u8| match field == Field::Parent as u8 {
        true => items > 0xFF,
        false => records.iter().any(|record| record[usize::from(field)] > 0xFF),
    };
    (0..FIELDS).map(|field| u8::from(is_wide(field)) << field).sum()
}

/// The bytes of the records, and of the items' shares if the options say that records are shared.
pub fn write(records: &[Record], shares: &[Share], options: Options, table: &mut impl Extend<u8>) {
    for field in 0..usize::from(fields(options)) {
        for byte in 0..=usize::from(options.wide_fields >> field & 1) {
            let all = records.iter().chain(&[LAST_RECORD]);
            table.extend(all.map(|record| record[field].to_le_bytes()[byte]));
        }
    }
    let last = [Share { record: options.shared_records, turn: 0 }];
    for column in 0..usize::from(share_columns(options)) {
        table.extend(shares.iter().chain(&last).map(|share| {
            let [low, high] = share.record.to_le_bytes();
            [share.turn, low, high][column]
        }));
    }
}

const fn fields(options: Options) -> u8 {
    if options.shared_records == 0 { Field::ParentStride as u8 } else { FIELDS }
}

/// The columns are the turn, the record's low byte, and its high byte.
const fn share_columns(options: Options) -> u8 {
    match options.shared_records {
        0 => 0,
        1..=0xFF => 2,
        _ => 3,
    }
}

/// The start of a field's low bytes, or with `is_high` of its high ones.
#[inline(always)]
fn column(table: Table, options: Options, field: u8, is_high: bool) -> Table {
    let column = field + (options.wide_fields & !(!0 << field)).count_ones() as u8 + is_high as u8;
    let records = if options.shared_records == 0 { options.items } else { options.shared_records };
    table.at(records.wrapping_add(1).wrapping_mul(column.into()))
}

/// The start of one of the [`share_columns`].
#[inline(always)]
fn share_column(table: Table, options: Options, index: u8) -> Table {
    let offset = options.items.wrapping_add(1).wrapping_mul(index.into());
    column(table, options, fields(options), false).at(offset)
}

/// An item's share. Where records are not shared, its record has its own index.
#[inline(always)]
pub fn share(table: Table, options: Options, item: u16) -> Share {
    let byte = |column| share_column(table, options, column).at(item).byte();
    match share_columns(options) {
        0 => Share { record: item, turn: 0 },
        2 => Share { record: byte(1).into(), turn: byte(0) },
        _ => Share { record: u16::from_le_bytes([byte(1), byte(2)]), turn: byte(0) },
    }
}

/// A field of a record.
#[inline(always)]
pub fn read(table: Table, options: Options, record: u16, field: Field) -> u16 {
    let byte = |is_high| column(table, options, field as u8, is_high).at(record).byte();
    let is_wide = options.wide_fields >> field as u8 & 1 != 0;
    u16::from_le_bytes([byte(false), if is_wide { byte(true) } else { 0 }])
}

/// The start of the parameters.
#[inline]
pub fn parameters(table: Table, options: Options) -> Table {
    share_column(table, options, share_columns(options))
}
