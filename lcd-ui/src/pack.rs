//! Turns typed fields into the bytes that plans read, and back.

use core::net::Ipv4Addr;
use core::time::Duration;

use lcd_ui_core::format::duration;

use crate::{Date, Fixed, Time};

/// A type that a field can have.
pub trait Pack {
    /// How many bytes it takes.
    const SIZE: usize;

    /// Writes it at the start of `bytes`, if it fits.
    fn pack(&self, bytes: &mut [u8]);
}

/// A type that a setting can have.
pub trait Unpack {
    /// Reads it from the start of `bytes`.
    fn unpack(bytes: &[u8]) -> Self;
}

/// Writes a field at its offset.
#[inline(always)]
pub fn pack<T: Pack + ?Sized>(field: &T, bytes: &mut [u8], offset: usize) {
    field.pack(bytes.get_mut(offset..).unwrap_or_default());
}

/// Reads a setting from its offset.
#[inline(always)]
pub fn unpack<T: Unpack>(bytes: &[u8], offset: usize) -> T {
    T::unpack(bytes.get(offset..).unwrap_or_default())
}

macro_rules! bytes {
    ($type:ty, $size:expr, |$value:ident| $to:expr $(, |$bytes:pat_param| $from:expr)?) => {
        impl Pack for $type {
            const SIZE: usize = $size;

            #[inline(always)]
            fn pack(&self, bytes: &mut [u8]) {
                let $value = *self;
                if let Some(bytes) = bytes.first_chunk_mut::<{ $size }>() {
                    *bytes = $to;
                }
            }
        }

        $(impl Unpack for $type {
            #[inline(always)]
            fn unpack(bytes: &[u8]) -> Self {
                let $bytes = bytes.first_chunk::<{ $size }>().copied().unwrap_or_default();
                $from
            }
        })?
    };
}

macro_rules! numbers {
    ($($type:ty),*) => {
        $(bytes!($type, size_of::<$type>(), |n| n.to_le_bytes(), |b| Self::from_le_bytes(b));)*
    };
}

numbers!(u8, u16, u32, u64, u128, i8, i16, i32, i64, i128, f32);
// Tables are made on the host, so these have one size on every target.
bytes!(usize, 8, |n| (n as u64).to_le_bytes(), |b| u64::from_le_bytes(b) as Self);
bytes!(isize, 8, |n| (n as i64).to_le_bytes(), |b| i64::from_le_bytes(b) as Self);
bytes!(bool, 1, |flag| [flag.into()], |[byte]| byte != 0);
bytes!(char, 4, |c| u32::from(c).to_le_bytes(), |b| Self::from_u32(u32::from_le_bytes(b))
    .unwrap_or(' '));
bytes!(Ipv4Addr, 4, |address| address.octets(), |octets| Self::from(octets));
bytes!(Time, 3, |t| [t.hour, t.minute, t.second], |[h, m, s]| Self::new(h, m, s));
bytes!(Date, 4, |d| [(d.year / 100).min(255) as u8, (d.year % 100) as u8, d.month, d.day], |[
    century,
    year,
    month,
    day,
]| {
    Self::new(u16::from(century) * 100 + u16::from(year), month, day)
});
bytes!(Duration, 4, |d| u32::try_from(d.as_secs()).unwrap_or(u32::MAX).to_le_bytes(), |b| {
    Self::from_secs(u32::from_le_bytes(b).into())
});

/// A `Duration` that a condition tests: its key, and then its whole seconds.
#[derive(Debug)]
pub struct Compared(pub Duration);

impl Pack for Compared {
    const SIZE: usize = 8;

    #[inline]
    fn pack(&self, bytes: &mut [u8]) {
        pack(&duration::key(self.0), bytes, 0);
        pack(&self.0, bytes, 4);
    }
}

impl<T: Pack, const PLACES: u8> Pack for Fixed<T, PLACES> {
    const SIZE: usize = T::SIZE;

    #[inline(always)]
    fn pack(&self, bytes: &mut [u8]) {
        self.0.pack(bytes);
    }
}

impl<T: Unpack, const PLACES: u8> Unpack for Fixed<T, PLACES> {
    #[inline(always)]
    fn unpack(bytes: &[u8]) -> Self {
        Self(T::unpack(bytes))
    }
}

impl<T: Pack, const N: usize> Pack for [T; N] {
    const SIZE: usize = T::SIZE * N;

    fn pack(&self, bytes: &mut [u8]) {
        self.iter().enumerate().for_each(|(index, item)| pack(item, bytes, index * T::SIZE));
    }
}

impl<T: Pack + Unpack, const N: usize> Unpack for [T; N] {
    fn unpack(bytes: &[u8]) -> Self {
        core::array::from_fn(|index| unpack(bytes, index * T::SIZE))
    }
}

/// Whether a text setting can hold each character of a text.
#[inline]
pub fn is_plain(text: &str) -> bool {
    text.bytes().all(|code| matches!(code, b' '..=b'~'))
}

/// A text setting is ASCII, padded with spaces.
impl<const N: usize> Pack for heapless::String<N> {
    const SIZE: usize = N;

    fn pack(&self, bytes: &mut [u8]) {
        // Each character has one byte that is not a continuation.
        let firsts = self.bytes().filter(|byte| byte & 0xC0 != 0x80);
        let codes = firsts.map(|byte| if matches!(byte, b' '..=b'~') { byte } else { b'?' });
        let padded = codes.chain(core::iter::repeat(b' '));
        bytes.iter_mut().take(N).zip(padded).for_each(|(byte, code)| *byte = code);
    }
}

impl<const N: usize> Unpack for heapless::String<N> {
    fn unpack(bytes: &[u8]) -> Self {
        let mut text = Self::new();
        for byte in bytes.get(..N).unwrap_or_default().trim_ascii_end() {
            // It cannot be full: there are at most N characters, each of one byte.
            let _ = text.push(char::from(byte & 0x7F));
        }
        text
    }
}
