//! Fits a saved number to a setting, whose type or decimal places may differ.

use lcd_ui_core::Table;

/// In a number's head: it is below zero.
pub(super) const NEGATIVE: u8 = 0x80;

/// Turns a packed number of `size` bytes into a magnitude of four, and gives its head.
pub(super) fn split(number: &mut [u8; 4], size: u8, places: u8, is_signed: bool) -> u8 {
    let mut sign = 0;
    for (index, byte) in (0..).zip(number.iter_mut()) {
        if index >= size {
            *byte = sign;
        } else if is_signed {
            sign = (byte.cast_signed() >> 7).cast_unsigned();
        }
    }
    if sign != 0 {
        negate(number);
    }
    places | sign & NEGATIVE
}

/// Turns a magnitude into the setting's packed value, and says whether that is exact and in range.
/// The head is the magnitude's decimal places, and [`NEGATIVE`].
pub(super) fn convert(head: u8, number: &mut [u8; 4], mut parameters: Table) -> bool {
    let mut excess = (head & !NEGATIVE).wrapping_sub(parameters.byte()).cast_signed();
    while excess != 0 {
        let lost = if excess < 0 { times_ten(number) } else { tenth(number) };
        if lost != 0 {
            return false;
        }
        excess -= excess >> 7 | 1;
    }
    if head & NEGATIVE != 0 {
        negate(number);
    }
    head & NEGATIVE == number[3] & parameters.byte()
        && u32::from_le_bytes(*number).wrapping_sub(parameters.u32()) <= parameters.u32()
}

fn negate(number: &mut [u8; 4]) {
    *number = u32::from_le_bytes(*number).wrapping_neg().to_le_bytes();
}

// These work a byte at a time, so that they link no routine for 32-bit arithmetic.

/// Multiplies by ten, and returns what overflows.
#[inline(never)]
fn times_ten(number: &mut [u8]) -> u8 {
    number.iter_mut().fold(0, |mut carry, byte| {
        [*byte, carry] = (u16::from(*byte) * 10 + u16::from(carry)).to_le_bytes();
        carry
    })
}

/// Divides by ten, and returns the remainder.
#[inline(never)]
fn tenth(number: &mut [u8]) -> u8 {
    number.iter_mut().rfold(0, |mut rest: u8, byte| {
        for _ in 0..8u8 {
            (rest, *byte) = (rest << 1 | *byte >> 7, *byte << 1);
            if rest >= 10 {
                (rest, *byte) = (rest - 10, *byte | 1);
            }
        }
        rest
    })
}
