//! Fits a saved number to a setting, whose decimal places may differ.

/// Takes `excess` decimal places from a magnitude, or adds some, and says whether that is exact.
pub(super) fn rescale(magnitude: &mut [u8; 4], mut excess: i8) -> bool {
    while excess != 0 {
        let lost = if excess < 0 { times_ten(magnitude) } else { tenth(magnitude) };
        if lost != 0 {
            return false;
        }
        excess -= excess >> 7 | 1;
    }
    true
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
