//! The operators of a [`Fixed`], which saturate and never panic.

use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::Fixed;

/// An operator and its assigning form.
macro_rules! operator {
    ($type:ty, $name:ident::$method:ident, $assigning:ident::$assign:ident, |$own:ident, $other:ident: $right:ty| $result:expr) => {
        impl<const PLACES: u8> $name<$right> for Fixed<$type, PLACES> {
            type Output = Self;

            #[inline]
            fn $method(self, $other: $right) -> Self {
                let $own = self.0;
                Self($result)
            }
        }

        impl<const PLACES: u8> $assigning<$right> for Fixed<$type, PLACES> {
            #[inline]
            fn $assign(&mut self, other: $right) {
                *self = $name::$method(*self, other);
            }
        }
    };
}

macro_rules! operators {
    ($($type:ty),*) => {$(
        operator!($type, Add::add, AddAssign::add_assign, |own, other: Self| own.saturating_add(other.0));
        operator!($type, Sub::sub, SubAssign::sub_assign, |own, other: Self| own.saturating_sub(other.0));
        operator!($type, Mul::mul, MulAssign::mul_assign, |own, factor: $type| own.saturating_mul(factor));
        operator!($type, Div::div, DivAssign::div_assign, |own, divisor: $type| {
            let is_negative = (own < <$type>::default()) != (divisor < <$type>::default());
            match own.checked_div(divisor).zip(own.checked_rem(divisor)) {
                Some((quotient, rest)) => {
                    let (rest, whole) = (rest.abs_diff(0), divisor.abs_diff(0));
                    let carry = (rest >= whole.wrapping_sub(rest)).into();
                    if is_negative { quotient.saturating_sub(carry) } else { quotient.saturating_add(carry) }
                }
                // It is a division by zero, or of the lowest value by -1.
                None if own == 0 => 0,
                None if is_negative => <$type>::MIN,
                None => <$type>::MAX,
            }
        });
    )*};
}

operators!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

macro_rules! negation {
    ($($type:ty),*) => {$(
        impl<const PLACES: u8> Neg for Fixed<$type, PLACES> {
            type Output = Self;

            #[inline]
            fn neg(self) -> Self {
                Self(self.0.saturating_neg())
            }
        }
    )*};
}

negation!(i8, i16, i32, i64, i128, isize);
