//! Arithmetic on a magnitude, which is bytes, low first. One small routine serves every width, and
//! no division is linked.

pub(super) fn is_zero(magnitude: &[u8]) -> bool {
    magnitude.iter().fold(0, |bits, byte| bits | byte) == 0
}

/// Divides by up to 128, and returns the remainder.
#[inline(never)]
pub(super) fn divide(magnitude: &mut [u8], divisor: u8) -> u8 {
    let (mut rest, shifted) = (0u8, u16::from(divisor) << 8);
    for byte in magnitude.iter_mut().rev() {
        if rest == 0 && *byte < divisor {
            rest = core::mem::take(byte);
            continue;
        }
        // The dividend's bits leave at the top as the quotient's come in at the bottom.
        let mut bits = u16::from_le_bytes([*byte, rest]);
        for _ in 0..8u8 {
            bits <<= 1;
            if bits >= shifted {
                bits = bits.wrapping_sub(shifted.wrapping_sub(1));
            }
        }
        [*byte, rest] = bits.to_le_bytes();
    }
    rest
}

pub(super) fn multiply_add(magnitude: &mut [u8], factor: u8, mut carry: u8) {
    for byte in magnitude {
        [*byte, carry] = (u16::from(*byte) * u16::from(factor) + u16::from(carry)).to_le_bytes();
    }
}
