//! Conversions between a [`Fixed`] and an `f32`.
//!
//! They are worked out in integers, since a product of two `f32`s keeps only 24 bits. A power of ten
//! is a power of five, which is multiplied by, and a power of two, which is a shift.

use super::Fixed;

/// The bits of an `f32` after its point, and what is added to its exponent.
const FRACTION_BITS: u32 = 23;
const BIAS: u32 = 127;

/// An integer that a [`Fixed`] can be made of.
pub trait Steps: Copy {
    fn nearest<const PLACES: u8>(number: f32) -> Self;
    fn worth<const PLACES: u8>(self) -> f32;
}

// One `impl` for all integers lets `Fixed::from_f32` infer its type. Its bound is here and not on
// the methods, so that a program's own trait for other types is not hidden by them.
impl<T: Steps, const PLACES: u8> Fixed<T, PLACES> {
    /// The nearest value. Half a step goes away from zero, a number that is out of range becomes the
    /// highest or the lowest value, and NaN becomes 0.
    #[inline]
    pub fn from_f32(number: f32) -> Self {
        Self(T::nearest::<PLACES>(number))
    }

    /// The nearest `f32`.
    #[inline]
    pub fn to_f32(self) -> f32 {
        self.0.worth::<PLACES>()
    }
}

/// The magnitude of a number, as a whole number and the power of two to multiply that by.
fn split(number: f32) -> (u32, i16) {
    let (bits, one) = (number.to_bits(), 1 << FRACTION_BITS);
    let (fraction, exponent) = (bits % one, (bits >> FRACTION_BITS) as u8);
    let whole = if exponent == 0 { fraction } else { fraction | one };
    (whole, i16::from(exponent.max(1)) - (BIAS + FRACTION_BITS) as i16)
}

/// One over a power of two, up to the 126th.
fn halved(times: u32) -> f32 {
    f32::from_bits(BIAS.wrapping_sub(times) << FRACTION_BITS)
}

/// `$wide` holds the type's magnitudes, and the 24 bits of an `f32` times the power of five.
macro_rules! steps {
    ($wide:ty: $($type:ty),*) => {$(
        impl Steps for $type {
            fn nearest<const PLACES: u8>(number: f32) -> Self {
                let fives = const {
                    let fives = <$wide>::saturating_pow(5, PLACES as u32);
                    assert!(fives.leading_zeros() > FRACTION_BITS, "this `Fixed` has too many places for an `f32`");
                    fives
                };
                let (whole, power) = split(number);
                let (scaled, power) = (<$wide>::from(whole).wrapping_mul(fives), power + i16::from(PLACES));
                let shift = u32::from(power.unsigned_abs());
                let magnitude = match power {
                    _ if number.is_nan() => 0,
                    ..0 => scaled.checked_shr(shift - 1).unwrap_or(0).div_ceil(2),
                    _ if shift > scaled.leading_zeros() || number.is_infinite() => <$wide>::MAX,
                    _ => scaled.wrapping_shl(shift),
                };
                match (Self::try_from(magnitude), number.is_sign_negative()) {
                    (Ok(steps), false) => steps,
                    (Ok(steps), true) => Self::saturating_sub(0, steps),
                    (Err(_), false) => Self::MAX,
                    (Err(_), true) => Self::MIN,
                }
            }

            fn worth<const PLACES: u8>(self) -> f32 {
                // Both are exact as `f32`s here, so their quotient is the nearest.
                if Self::BITS <= FRACTION_BITS && PLACES <= 10 {
                    return self as f32 / const { 10u64.saturating_pow(PLACES as u32) as f32 };
                }
                let fives = const { <$wide>::saturating_pow(5, PLACES as u32) };
                let magnitude = self.abs_diff(0) as $wide;
                let shift = (magnitude | 1).leading_zeros();
                let scaled = magnitude << shift;
                // The lowest bit says whether anything is left over, which decides a near tie.
                let quotient = scaled / fives | <$wide>::from(!scaled.is_multiple_of(fives));
                let number = quotient as f32 * halved(shift / 2) * halved(shift.div_ceil(2) + u32::from(PLACES));
                if self < Self::default() { -number } else { number }
            }
        }
    )*};
}

steps!(u64: u8, u16, u32, i8, i16, i32);
steps!(u128: u64, u128, usize, i64, i128, isize);
