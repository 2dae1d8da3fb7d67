//! The room that settings need in each store, from the sizes of their records. The `lcd-ui` command
//! has those sizes, but no type of settings.

use super::eeprom::entry::{CELL, cells_of};
use super::packed::OVERHEAD;

/// The largest of some sizes.
pub(super) const fn largest(mut sizes: &[u8]) -> u8 {
    let mut largest = 0;
    while let [size, rest @ ..] = sizes {
        (sizes, largest) = (rest, if *size > largest { *size } else { largest });
    }
    largest
}

/// See [`packed_room`](super::packed_room). A save needs spare room for the longest record.
pub const fn packed(mut groups: &[u8]) -> usize {
    let mut room = if groups.is_empty() { 0 } else { (OVERHEAD + largest(groups)) as usize };
    while let [size, rest @ ..] = groups {
        (groups, room) = (rest, room.saturating_add(OVERHEAD as usize + *size as usize));
    }
    room
}

/// See [`eeprom_room`](super::eeprom_room). A save needs spare room for the longest entry.
pub const fn eeprom(mut records: &[u8]) -> usize {
    let mut cells = if records.is_empty() { 0 } else { cells_of(largest(records)) as usize };
    while let [record, rest @ ..] = records {
        (records, cells) = (rest, cells + cells_of(*record) as usize);
    }
    cells.saturating_mul(CELL as usize)
}

/// See `flash_room`.
pub const fn flash(mut records: &[u8], erase_size: usize, write_size: usize) -> usize {
    /// The map puts 8 bytes before an item. Then come a key of 5 and the generation.
    const fn item(record: u8, word: usize) -> usize {
        8usize.next_multiple_of(word) + (6 + record as usize).next_multiple_of(word)
    }
    let word = if write_size == 0 { 1 } else { write_size };
    let (mut total, mut largest) = (0usize, word);
    while let [record, rest @ ..] = records {
        let value = item(*record, word);
        total = total.saturating_add(value + item(0, word));
        largest = if value > largest { value } else { largest };
        records = rest;
    }
    // A page has a mark at each end.
    let page = erase_size.saturating_sub(2 * word);
    if page < largest {
        return usize::MAX;
    }
    // The last page in use also takes the new value. Each of the others can end in a gap that is
    // just too short for an item, and one more is spare.
    let others = total.saturating_add(largest).saturating_sub(page).div_ceil(page - largest + word);
    (others + 2).saturating_mul(erase_size)
}
