//! The records of a menu's items, as the compiler writes them and the runtime reads them.
//!
//! They are stored by columns, of a byte for each record, so that an index finds a field without a
//! multiplication. A field that needs it has a column of high bytes after its own. One more record
//! ends them. The columns of each item's [`Own`] follow, and then the parameters.
//!
//! Where it makes a menu smaller, the items that the turns of a loop declare *share* a record. Its
//! target and each offset among its parameters is then that of turn 0, and has a *stride* to add for
//! each later turn. Among the parameters, a stride is a byte before the operand that has the offset.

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
    /// The offset of its value, its first item or field, or its screen's number.
    Target,
    /// The offset of its parameters from the end of the records.
    /// They start with its [`Head`].
    Parameters,
    /// The stride of its target. Only a shared record has this.
    Stride,
}

/// What an item does not share.
#[derive(Clone, Copy, Debug)]
pub struct Own {
    /// The item that it is in, or [`NO_PARENT`].
    pub parent: u16,
    /// The index of its record. Unless records are shared, that is its own index and is not stored.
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

const FIELDS: u8 = Field::Stride as u8 + 1;

/// The parent of what is on no page, such as the menu, a fixture and the last record. It is no item.
pub const NO_PARENT: u16 = u16::MAX;

/// Among the [`wide_fields`]: a parent needs a high byte.
const WIDE_PARENTS: u8 = 1 << FIELDS;

/// A bit for each field that needs a high byte.
pub fn wide_fields(records: &[Record], items: &[Own]) -> u8 {
    let is_wide = |field: u8| records.iter().any(|record| record[usize::from(field)] > 0xFF);
    let has_wide_parent = items.iter().any(|item| (0xFF..NO_PARENT).contains(&item.parent));
    let fields: u8 = (0..FIELDS).map(|field| u8::from(is_wide(field)) << field).sum();
    fields | if has_wide_parent { WIDE_PARENTS } else { 0 }
}

/// The bytes of all the columns.
pub fn write(records: &[Record], items: &[Own], options: Options, table: &mut impl Extend<u8>) {
    for field in 0..usize::from(fields(options)) {
        for byte in 0..=usize::from(options.wide_fields >> field & 1) {
            table.extend(records.iter().map(|record| record[field].to_le_bytes()[byte]).chain([0]));
        }
    }
    let last = [Own { parent: NO_PARENT, record: options.shared_records, turn: 0 }];
    let all = || items.iter().chain(&last);
    for byte in 0..usize::from(parent_columns(options)) {
        table.extend(all().map(|item| item.parent.to_le_bytes()[byte]));
    }
    for column in 0..usize::from(share_columns(options)) {
        table.extend(all().map(|item| {
            let [low, high] = item.record.to_le_bytes();
            [item.turn, low, high][column]
        }));
    }
}

const fn fields(options: Options) -> u8 {
    if options.shared_records == 0 { Field::Stride as u8 } else { FIELDS }
}

const fn parent_columns(options: Options) -> u8 {
    if options.wide_fields & WIDE_PARENTS == 0 { 1 } else { 2 }
}

/// After the parent's come the columns of the turn, and of the record's low and high bytes.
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

/// The start of a column of the items' [`Own`].
#[inline(always)]
fn own_column(table: Table, options: Options, index: u8) -> Table {
    let offset = options.items.wrapping_add(1).wrapping_mul(index.into());
    column(table, options, fields(options), false).at(offset)
}

/// What an item does not share. The parts of it that the caller does not use are not read.
#[inline(always)]
pub fn own(table: Table, options: Options, item: u16) -> Own {
    let byte = |column| own_column(table, options, column).at(item).byte();
    let turns = parent_columns(options);
    let parent = match byte(0) {
        low if turns == 2 => u16::from_le_bytes([low, byte(1)]),
        0xFF if options.items > 0xFF => NO_PARENT,
        low => low.into(),
    };
    match share_columns(options) {
        0 => Own { parent, record: item, turn: 0 },
        count => {
            let record = [byte(turns + 1), if count > 2 { byte(turns + 2) } else { 0 }];
            Own { parent, record: u16::from_le_bytes(record), turn: byte(turns) }
        }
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
    own_column(table, options, parent_columns(options) + share_columns(options))
}
