//! `f32`, exactly as Rust rounds it, with no floating-point arithmetic.

use super::magnitude::{is_zero, multiply_add};

/// The largest `f32` times 10⁹ has 158 bits.
pub(super) const BYTES: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    Finite,
    Infinite,
    NotANumber,
}

impl Class {
    /// What stands for a value that is not finite.
    pub(super) fn word(self) -> [u8; 3] {
        if self == Self::Infinite { *b"inf" } else { *b"NaN" }
    }
}

/// Divides by 2 to the power `shift`, with a tie going to the even number.
fn halve(magnitude: &mut [u8], shift: u8) {
    let (mut half, mut more) = (0, 0);
    for _ in 0..shift {
        more |= core::mem::take(&mut half);
        for byte in magnitude.iter_mut().rev() {
            (*byte, half) = (half << 7 | *byte >> 1, *byte & 1);
        }
    }
    let odd = magnitude.first().map_or(0, |byte| byte & 1);
    multiply_add(magnitude, 1, half & (more | odd));
}

/// Turns the bits of a float into its magnitude in units of its last decimal place, and says whether
/// that is negative. What is not finite becomes 100, which is as wide as its word.
pub(super) fn to_decimal(magnitude: &mut [u8], places: u8) -> (Class, bool) {
    let Some(first @ &mut [low, middle, high, top, ..]) = magnitude.first_chunk_mut::<8>() else {
        return (Class::NotANumber, false);
    };
    let (is_negative, exponent) = (top >= 0x80, top << 1 | high >> 7);
    if exponent == u8::MAX {
        multiply_add(first, 0, 100);
        let class = if low | middle | high << 1 == 0 { Class::Infinite } else { Class::NotANumber };
        return (class, is_negative);
    }
    [first[2], first[3]] = [high & 0x7F | u8::from(exponent > 0) << 7, 0];
    // The value is the mantissa times 2 to the power (exponent - 150). Until it is doubled, the
    // first eight bytes hold it.
    (0..places).for_each(|_| multiply_add(first, 10, 0));
    halve(first, 150u8.saturating_sub(exponent.max(1)));
    (150..exponent).for_each(|_| multiply_add(magnitude, 2, 0));
    (Class::Finite, is_negative && !is_zero(magnitude))
}
