//! Reads packed values as keys, which sort as the values do whether they have a sign or not.

use lcd_ui_core::Table;
use lcd_ui_core::format::operands::{Against, Amount, Operand, Test};
use lcd_ui_core::format::{AGAINST, SIGNED};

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

/// Whether a lower limit, or else an upper one, has gone past all that it is kept to.
#[inline(never)]
pub(crate) fn is_past(limit: Table, is_lower: bool, values: &[u8]) -> bool {
    let Amount { offset, size, .. } = limit.peek();
    let key = key_at(values, offset, size);
    let Amount { least, most, .. } = limit.peek();
    if is_lower { key > most } else { size != 0 && key < least }
}

/// Reads a condition, and says whether it holds. Without `compares`, the code that compares two
/// values is not linked.
#[inline(always)]
pub(crate) fn holds(table: &mut Table, values: &[u8], compares: bool) -> bool {
    let (count, mut next) = (table.byte(), 0);
    for index in 0..count {
        // The ends are read after the call, so that they need not be kept across it.
        let Test { offset, size, .. } = table.peek();
        let mut key = key_at(values, offset, size & !AGAINST);
        let Test { low, high, yes, no, .. } = Operand::read(table);
        if compares && size & AGAINST != 0 {
            let Against { offset, size, shift_low, shift_high } = Operand::read(table);
            let shift = i64::from(shift_high) << 32 | i64::from(shift_low);
            let other = shift.wrapping_add(key_at(values, offset, size).into());
            key = (i64::from(key).cmp(&other) as i8 + 1) as u32;
        }
        if index == next {
            next = if (low..=high).contains(&key) { yes } else { no };
        }
    }
    next > count
}
