//! Reads packed values as keys, which sort as the values do whether they have a sign or not.

use lcd_ui_core::Table;
use lcd_ui_core::format::operands::{Against, Amount, Operand, Test};
use lcd_ui_core::format::{AGAINST, DIFFERENCE, SIGNED};

/// The key of a value of `size` bytes.
pub(crate) fn key(bytes: &[u8], size: u8) -> u32 {
    let (mut key, mut sign, mut index) = (0, size & SIGNED, size & !SIGNED);
    while index > 0 {
        index -= 1;
        let byte = bytes.get(usize::from(index)).copied().unwrap_or(0);
        key = key << 8 | u32::from(byte ^ core::mem::take(&mut sign));
    }
    key
}

#[inline(never)]
pub(crate) fn key_at(values: &[u8], offset: u16, size: u8) -> u32 {
    key(values.get(values.len().min(offset.into())..).unwrap_or_default(), size)
}

pub(crate) fn amount(
    Amount { offset, size, least, most, shift, .. }: Amount,
    values: &[u8],
) -> u32 {
    key_at(values, offset, size).max(least).min(most).wrapping_add(shift)
}

/// How far a loop's turn moves the offset of the next operand. With a turn, this reads a stride.
pub(crate) fn shift(table: &mut Table, turn: Option<u8>) -> u16 {
    turn.map_or(0, |turn| u16::from(table.byte()) * u16::from(turn))
}

/// Whether a key is within bounds of `size` bytes. `top` is the key's fifth byte.
#[inline(never)]
pub(crate) fn is_within(mut bounds: Table, size: u8, mut key: u32, top: u8) -> bool {
    let (mut is_below, mut is_above) = (false, false);
    // The highest byte that differs decides.
    for _ in 0..size {
        let [own, low, high] = [key as u8, bounds.byte(), bounds.byte()];
        if own != low {
            is_below = own < low;
        }
        if own != high {
            is_above = own > high;
        }
        key = key >> 8 | u32::from(top) << 24;
    }
    !(is_below | is_above)
}

/// Reads a condition, and says whether it holds. Unless some caller `compares`, the code that
/// compares two values is not linked. A menu whose records are shared gives its item's `turn`.
#[inline(never)]
pub(crate) fn holds(table: &mut Table, values: &[u8], compares: bool, turn: Option<u8>) -> bool {
    let (count, mut next) = (table.byte(), 0);
    for index in 0..count {
        let (moved, Test { offset, size }) = (shift(table, turn), Operand::read(table));
        let (mut key, mut top) = (key_at(values, offset.wrapping_add(moved), size & !AGAINST), 0);
        let mut length = size & !(AGAINST | SIGNED);
        if compares && size & AGAINST != 0 {
            let (moved, Against { offset, size }) = (shift(table, turn), Operand::read(table));
            let other = key_at(values, offset.wrapping_add(moved), size);
            let (difference, borrows) = key.overflowing_sub(other);
            (key, top, length) = (difference, (!borrows).into(), DIFFERENCE);
        }
        let is_within = is_within(table.take((2 * length).into()), length, key, top);
        let [yes, no] = Operand::read(table);
        if index == next {
            next = if is_within { yes } else { no };
        }
    }
    next > count
}
