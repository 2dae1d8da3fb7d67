//! Arithmetic on a magnitude, which is bytes, low first. One small routine serves every width, and
//! no division is linked.

pub(super) fn is_zero(magnitude: &[u8]) -> bool {
    magnitude.iter().all(|&byte| byte == 0)
}

/// Divides by up to 128, and returns the remainder.
#[inline(never)]
pub(super) fn divide(magnitude: &mut [u8], divisor: u8) -> u8 {
    let mut rest = 0u8;
    for byte in magnitude.iter_mut().rev() {
        if rest == 0 && *byte < divisor {
            rest = core::mem::take(byte);
            continue;
        }
        // The dividend's bits leave at the top as the quotient's come in at the bottom.
        let mut bits = *byte;
        for _ in 0..8u8 {
            (rest, bits) = (rest << 1 | bits >> 7, bits << 1);
            if rest >= divisor {
                (rest, bits) = (rest - divisor, bits | 1);
            }
        }
        *byte = bits;
    }
    rest
}

pub(super) fn multiply_add(magnitude: &mut [u8], factor: u8, mut carry: u8) {
    for byte in magnitude {
        [*byte, carry] = (u16::from(*byte) * u16::from(factor) + u16::from(carry)).to_le_bytes();
    }
}
