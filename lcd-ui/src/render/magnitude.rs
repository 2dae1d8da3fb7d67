//! Arithmetic on a magnitude, which is bytes, low first. One small routine serves every width, and
//! no division is linked.

pub(super) fn is_zero(magnitude: &[u8]) -> bool {
    magnitude.iter().fold(0, |bits, byte| bits | byte) == 0
}

/// Divides by ten, and returns the remainder. It is several times as quick as [`divide`].
#[inline(never)]
pub(super) fn take_digit(magnitude: &mut [u8]) -> u8 {
    let mut rest = 0u8;
    for byte in magnitude.iter_mut().rev() {
        // Each 256 is 25 tens and 6. What is left is halved, and 103/512 is an exact fifth of that.
        let half = rest.wrapping_mul(3).wrapping_add(*byte >> 1);
        let tens = rest.wrapping_mul(25).wrapping_add(((u16::from(half) * 103) >> 9) as u8);
        rest = core::mem::replace(byte, tens).wrapping_sub(tens.wrapping_mul(10));
    }
    rest
}

/// Divides by up to 128, and returns the remainder.
#[inline(never)]
pub(super) fn divide(magnitude: &mut [u8], divisor: u8) -> u8 {
    let mut rest = 0u8;
    for byte in magnitude.iter_mut().rev() {
        // The dividend's bits leave at the top as the quotient's come in at the bottom.
        for _ in 0..8u8 {
            (rest, *byte) = (rest << 1 | *byte >> 7, *byte << 1);
            if rest >= divisor {
                (rest, *byte) = (rest - divisor, *byte | 1);
            }
        }
    }
    rest
}

pub(super) fn multiply_add(magnitude: &mut [u8], factor: u8, mut carry: u8) {
    for byte in magnitude {
        [*byte, carry] = (u16::from(*byte) * u16::from(factor) + u16::from(carry)).to_le_bytes();
    }
}
