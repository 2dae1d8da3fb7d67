//! Fits a saved number to a setting, whose type or decimal places may differ.

use lcd_ui_core::Table;

/// In a number's decimal places: it is below zero.
pub(super) const NEGATIVE: u8 = 0x80;

/// Turns a number's body into the setting's packed value, and says whether that is exact and in range.
pub(super) fn convert(body: &mut [u8; 5], mut parameters: Table) -> bool {
    let mut excess = (body[0] & !NEGATIVE).wrapping_sub(parameters.byte()).cast_signed();
    while excess != 0 {
        let lost = if excess < 0 { times_ten(&mut body[1..]) } else { tenth(&mut body[1..]) };
        if lost != 0 {
            return false;
        }
        excess -= excess >> 7 | 1;
    }
    apply_sign(body, parameters)
}

/// Says whether the result is in range.
fn apply_sign(body: &mut [u8; 5], mut parameters: Table) -> bool {
    let [head, magnitude @ ..] = *body;
    let mut number = u32::from_le_bytes(magnitude);
    if head & NEGATIVE != 0 {
        number = number.wrapping_neg();
    }
    body[..4].copy_from_slice(&number.to_le_bytes());
    head & NEGATIVE == body[3] & parameters.byte()
        && number.wrapping_sub(parameters.u32()) <= parameters.u32()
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
