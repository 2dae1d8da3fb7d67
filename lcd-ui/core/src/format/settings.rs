//! The byte format of a schema, which tells the stores what a menu's settings are.
//!
//! It is three tables, so that firmware links only those that its store reads.
//!
//! ```text
//! parameters  what each setting allows, which depends on its kind
//! entries     keys  run*
//! keys        count:u16  key:4*
//! run         count:u8  kind:u8  size:u8  offset:u16  parameters:u16
//! groups      group*
//! group       key:3  form:u8  kind_and_count:u8  offset:u16  stride:u16  parameters:u16  parameters_stride:u8
//! ```
//!
//! A *setting* here is one value, so an array is several. `size` and `offset` place it among the
//! packed values, and `parameters` is where its own start in that table.
//!
//! The `entries` are for the stores that save each setting by itself. Each has a key, and a run
//! describes settings that are alike and follow one another.
//!
//! The `groups` are for the packed store, which saves elements of an array together. A group starts
//! with the [`HEAD`] of its record. The strides lead from one of its elements to the next.
//!
//! A schema is private to one release, but keys, heads and the numbers of the kinds are saved in
//! people's devices, and can never change.

/// The bytes of a run.
pub const RUN: u16 = 7;

/// The bytes of a group.
pub const GROUP: u16 = 12;

/// The bytes that say whose a packed record is, and what it holds.
pub const HEAD: usize = 5;

/// The most elements in a group. It does not depend on their size, so that a setting whose type
/// changes is still grouped as it was.
pub const ELEMENTS: usize = 24;

/// The same for texts, which are longer.
pub const TEXTS: usize = 4;

/// In a head's last byte, the kind is above the count of elements.
pub const KIND_SHIFT: u8 = 5;

/// A head's `form` is the saved bytes of each element. A number's has more above those.
pub mod form {
    /// The saved bytes of an element that is not a text.
    pub const WIDTH: u8 = 7;
    /// Where the four bits of the decimal places start.
    pub const PLACES_SHIFT: u8 = 3;
    /// The number's type has a sign.
    pub const SIGNED: u8 = 0x80;
}

/// What a setting is, with its parameters. *Limits* are two bytes for each of the value's: the lowest
/// that it can be, and how far above that the highest is.
pub mod kind {
    /// Limits.
    pub const TOGGLE: u8 = 0;
    /// The `keys` of the variants.
    pub const CHOICE: u8 = 1;
    /// The decimal places; 0x80 if it is signed, else 0; the lowest value, widened to 32 bits;
    /// and as a `u32` how far above that the highest is.
    pub const NUMBER: u8 = 2;
    /// One pair of limits for all of its characters.
    pub const TEXT: u8 = 3;
    /// Limits.
    pub const TIME: u8 = 4;
    /// Limits.
    pub const DATE: u8 = 5;
    /// Limits.
    pub const IPV4: u8 = 6;
}

/// What stands for the name of a setting or a variant: its 32-bit FNV-1a hash, low byte first.
pub fn key(name: &str) -> [u8; 4] {
    let mix = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    name.bytes().fold(0x811C_9DC5, mix).to_le_bytes()
}

/// The CRC of no bytes.
pub const CRC_START: u16 = 0xFFFF;

/// Takes a CRC-16/IBM-3740 on through one more byte. Its polynomial, x¹⁶ + x¹² + x⁵ + 1, has so few
/// terms that a whole byte of the quotient can be found at once.
#[inline]
pub fn crc_byte(crc: u16, byte: u8) -> u16 {
    let [low, high] = crc.to_le_bytes();
    let top = high ^ byte;
    let quotient = top ^ top >> 4;
    u16::from_le_bytes([quotient ^ quotient << 5, low ^ quotient << 4 ^ quotient >> 3])
}

/// Takes it on through some more bytes.
#[inline]
pub fn crc(crc: u16, bytes: &[u8]) -> u16 {
    bytes.iter().copied().fold(crc, crc_byte)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_crc_has_its_catalogued_check_value() {
        assert_eq!(crc(CRC_START, b"123456789"), 0x29B1);
    }
}
