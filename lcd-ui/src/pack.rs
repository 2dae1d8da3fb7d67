//! Turns typed fields into the bytes that plans read, and back.

use core::net::Ipv4Addr;
use core::time::Duration;

use lcd_ui_core::format::duration;

use crate::{Date, Fixed, Str, Time};

/// A type that a field can have.
///
/// `B` is a type of the block that packs it. That lets a block pack an enum of another crate's.
pub trait Pack<B> {
    /// How many bytes it takes.
    const SIZE: usize;

    /// Writes it at the start of `bytes`, if it fits.
    fn pack(&self, bytes: &mut [u8]);

    /// Whether packing keeps each of its characters.
    fn is_plain(&self) -> bool {
        true
    }
}

/// A type that a setting can have.
pub trait Unpack<B>: Sized {
    /// A value to read into. Where it can be it is all zeros, which take no table in RAM.
    const BLANK: Self;

    /// Reads it from the start of `bytes`. It does so in place, since an array may fill much of RAM.
    fn unpack(&mut self, bytes: &[u8]);
}

/// Writes a field at its offset.
#[inline(always)]
pub fn pack<B, T: Pack<B> + ?Sized>(field: &T, bytes: &mut [u8], offset: usize) {
    field.pack(bytes.get_mut(offset..).unwrap_or_default());
}

/// `N` bytes from an offset on, for a group of fields to be packed in.
///
/// An AVR reaches 64 bytes from a pointer in one instruction, and takes six for the rest of a large
/// stack frame. Hiding where the bytes are makes it keep a pointer to them.
pub fn window<const N: usize>(bytes: &mut [u8], offset: usize) -> Option<&mut [u8; N]> {
    let window = bytes.get_mut(offset..)?.first_chunk_mut()?;
    Some(if cfg!(target_arch = "avr") { core::hint::black_box(window) } else { window })
}

/// Reads a setting from its offset.
#[inline(always)]
pub fn unpack<B, T: Unpack<B>>(setting: &mut T, bytes: &[u8], offset: usize) {
    setting.unpack(bytes.get(offset..).unwrap_or_default());
}

/// The value at the start of `bytes`.
#[inline(always)]
pub fn unpacked<B, T: Unpack<B>>(bytes: &[u8]) -> T {
    let mut value = T::BLANK;
    value.unpack(bytes);
    value
}

/// A table with constants put in it, each as its offset, its size and its bits.
pub const fn patched<const N: usize>(
    mut table: [u8; N],
    mut constants: &[(usize, usize, u32)],
) -> [u8; N] {
    while let [(offset, size, bits), rest @ ..] = constants {
        table
            .split_at_mut(*offset)
            .1
            .split_at_mut(*size)
            .0
            .copy_from_slice(bits.to_le_bytes().split_at(*size).0);
        constants = rest;
    }
    table
}

macro_rules! bytes {
    ($type:ty, $size:expr, |$value:ident| $to:expr $(, $blank:expr, |$bytes:pat_param| $from:expr)?) => {
        impl<B> Pack<B> for $type {
            const SIZE: usize = $size;

            #[inline(always)]
            fn pack(&self, bytes: &mut [u8]) {
                let $value = *self;
                if let Some(bytes) = bytes.first_chunk_mut::<{ $size }>() {
                    *bytes = $to;
                }
            }
        }

        $(impl<B> Unpack<B> for $type {
            const BLANK: Self = $blank;

            #[inline(always)]
            fn unpack(&mut self, bytes: &[u8]) {
                let $bytes = bytes.first_chunk::<{ $size }>().copied().unwrap_or_default();
                *self = $from;
            }
        })?
    };
}

macro_rules! numbers {
    ($($type:ty),*) => {
        $(bytes!($type, size_of::<$type>(), |n| n.to_le_bytes(), 0 as Self, |b| Self::from_le_bytes(b));)*
    };
}

numbers!(u8, u16, u32, u64, u128, i8, i16, i32, i64, i128, f32);
// Tables are made on the host, so these have one size on every target.
bytes!(usize, 8, |n| (n as u64).to_le_bytes(), 0, |b| u64::from_le_bytes(b) as Self);
bytes!(isize, 8, |n| (n as i64).to_le_bytes(), 0, |b| i64::from_le_bytes(b) as Self);
bytes!(bool, 1, |flag| [flag.into()], false, |[byte]| byte != 0);
bytes!(char, 4, |c| u32::from(c).to_le_bytes(), '\0', |b| Self::from_u32(u32::from_le_bytes(b))
    .unwrap_or(' '));
bytes!(Ipv4Addr, 4, |address| address.octets(), Self::UNSPECIFIED, |octets| Self::from(octets));
bytes!(Time, 3, |t| [t.hour, t.minute, t.second], Self::new(0, 0, 0), |[h, m, s]| Self::new(
    h, m, s
));
bytes!(Date, 4, |d| pack_date(d), Self { year: 0, month: 0, day: 0 }, |[
    century,
    year,
    month,
    day,
]| {
    Self::new(u16::from(century) * 100 + u16::from(year), month, day)
});
bytes!(Duration, 4, |d| pack_seconds(d), Self::ZERO, |b| Self::from_secs(
    u32::from_le_bytes(b).into()
));

fn pack_seconds(duration: Duration) -> [u8; 4] {
    u32::try_from(duration.as_secs()).unwrap_or(u32::MAX).to_le_bytes()
}

/// A year's century, and the rest. Counting them off spares an 8-bit chip the code of a division.
#[inline(never)]
pub(crate) fn split_year(year: u16) -> (u8, u8) {
    let (mut century, mut year) = year.checked_sub(2000).map_or((0u8, year), |rest| (20, rest));
    while year >= 100 {
        (century, year) = (century.saturating_add(1), year - 100);
    }
    (century, year as u8)
}

#[inline]
fn pack_date(Date { year, month, day }: Date) -> [u8; 4] {
    let (century, year) = split_year(year);
    [century, year, month, day]
}

/// A `Duration` that a condition tests: its key, and then its whole seconds.
#[derive(Debug)]
pub struct Compared(pub Duration);

impl<B> Pack<B> for Compared {
    const SIZE: usize = 8;

    #[inline]
    fn pack(&self, bytes: &mut [u8]) {
        pack::<B, _>(&duration::key(self.0), bytes, 0);
        pack::<B, _>(&self.0, bytes, 4);
    }
}

impl<B, T: Pack<B>, const PLACES: u8> Pack<B> for Fixed<T, PLACES> {
    const SIZE: usize = T::SIZE;

    fn pack(&self, bytes: &mut [u8]) {
        self.0.pack(bytes);
    }
}

impl<B, T: Unpack<B>, const PLACES: u8> Unpack<B> for Fixed<T, PLACES> {
    const BLANK: Self = Self(T::BLANK);

    fn unpack(&mut self, bytes: &[u8]) {
        self.0.unpack(bytes);
    }
}

impl<B, T: Pack<B>, const N: usize> Pack<B> for [T; N] {
    const SIZE: usize = T::SIZE * N;

    fn pack(&self, bytes: &mut [u8]) {
        self.iter().enumerate().for_each(|(index, item)| pack(item, bytes, index * T::SIZE));
    }

    fn is_plain(&self) -> bool {
        self.iter().all(T::is_plain)
    }
}

impl<B, T: Pack<B> + Unpack<B>, const N: usize> Unpack<B> for [T; N] {
    const BLANK: Self = [T::BLANK; N];

    fn unpack(&mut self, bytes: &[u8]) {
        self.iter_mut().enumerate().for_each(|(index, item)| unpack(item, bytes, index * T::SIZE));
    }
}

/// The value, and then whether there is one.
impl<B, T: Pack<B>> Pack<B> for Option<T> {
    const SIZE: usize = T::SIZE + 1;

    fn pack(&self, bytes: &mut [u8]) {
        match self {
            Some(value) => value.pack(bytes),
            None => bytes.iter_mut().take(T::SIZE).for_each(|byte| *byte = 0),
        }
        pack::<B, _>(&self.is_some(), bytes, T::SIZE);
    }
}

/// Its length, and then its UTF-8.
impl<B, const N: usize> Pack<B> for Str<N> {
    const SIZE: usize = N + 1;

    fn pack(&self, bytes: &mut [u8]) {
        let text = self.as_bytes();
        let packed = [text.len() as u8].into_iter().chain(text.iter().copied());
        bytes.iter_mut().zip(packed).for_each(|(byte, new)| *byte = new);
    }
}

/// A text setting is ASCII, padded with spaces.
impl<B, const N: usize> Pack<B> for heapless::String<N> {
    const SIZE: usize = N;

    fn pack(&self, bytes: &mut [u8]) {
        pack_text(self.as_bytes(), bytes.get_mut(..N).unwrap_or_default());
    }

    #[inline]
    fn is_plain(&self) -> bool {
        self.bytes().all(|code| matches!(code, b' '..=b'~'))
    }
}

impl<B, const N: usize> Unpack<B> for heapless::String<N> {
    const BLANK: Self = Self::new();

    fn unpack(&mut self, bytes: &[u8]) {
        unpack_text(bytes.get(..N).unwrap_or_default(), self.as_mut_view());
    }
}

#[inline(never)]
fn pack_text(text: &[u8], bytes: &mut [u8]) {
    // Each character has one byte that is not a continuation.
    let mut firsts = text.iter().filter(|&byte| byte & 0xC0 != 0x80);
    for byte in bytes {
        *byte = match firsts.next() {
            None => b' ',
            Some(&code @ b' '..=b'~') => code,
            Some(_) => b'?',
        };
    }
}

#[inline(never)]
fn unpack_text(mut bytes: &[u8], text: &mut heapless::string::StringView) {
    while let [rest @ .., b' '] = bytes {
        bytes = rest;
    }
    text.clear();
    for byte in bytes {
        // It cannot be full: each character takes one byte.
        let _ = text.push(char::from(byte & 0x7F));
    }
}
