//! The narrowest integer that holds the key of any of a menu's numbers.

use core::fmt::Debug;
use core::ops::BitXor;

use lcd_ui_core::Table;

/// A `u8`, a `u16` or a `u32`. An 8-bit chip pays for each byte, in every sum and comparison.
pub trait Word: Copy + Debug + Ord + From<u8> + Into<u32> + BitXor<Output = Self> {
    /// The low bytes of `key`.
    fn of(key: u32) -> Self;
    /// Reads a key of 1, 2 or 4 bytes from a table, and moves past it.
    fn take(table: &mut Table, bytes: u8) -> Self {
        Self::of(match bytes {
            1 => table.byte().into(),
            2 => table.u16().into(),
            _ => table.u32(),
        })
    }
    /// Reads it from the start of `bytes`.
    fn read(bytes: &[u8]) -> Self;
    /// Writes it at the start of `bytes`, if it fits.
    fn write(self, bytes: &mut [u8]);
    /// The sum, which may wrap.
    fn plus(self, other: Self) -> Self;
    /// The difference, which may wrap.
    fn minus(self, other: Self) -> Self;
    /// The remainder, which is 0 for a division by 0.
    fn rest(self, divisor: Self) -> Self;
}

macro_rules! words {
    ($($type:ty),*) => {$(
        impl Word for $type {
            fn of(key: u32) -> Self {
                key as Self
            }

            #[inline]
            fn read(bytes: &[u8]) -> Self {
                bytes.first_chunk().copied().map_or(0, Self::from_le_bytes)
            }

            #[inline]
            fn write(self, bytes: &mut [u8]) {
                if let Some(bytes) = bytes.first_chunk_mut() {
                    *bytes = self.to_le_bytes();
                }
            }

            fn plus(self, other: Self) -> Self {
                self.wrapping_add(other)
            }

            fn minus(self, other: Self) -> Self {
                self.wrapping_sub(other)
            }

            #[inline]
            fn rest(self, divisor: Self) -> Self {
                self.checked_rem(divisor).unwrap_or(0)
            }
        }
    )*};
}

words!(u8, u16, u32);
