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
//! group       head  kind:u8  size:u8  offset:u16  parameters:u16  strides?
//! head        key:3  form:u8  bytes:u8
//! strides     offset:u16  parameters:u8
//! ```
//!
//! A *setting* here is one value, so an array is several. `size` and `offset` place it among the
//! packed values, and `parameters` is where its own start in that table.
//!
//! The `entries` are for the stores that save each setting by itself. Each has a key, and a run
//! describes settings that are alike and follow one another.
//!
//! The `groups` are for the packed store, which saves elements of an array together. A group starts
//! with the [`HEAD`] of its record. The strides lead from one element to the next, and are
//! there only if some group has more than one.
//!
//! A schema is private to one release, but keys, heads and the numbers of the kinds are saved in
//! people's devices, and can never change.

/// The bytes of a run.
pub const RUN: u16 = 7;

/// The bytes of a group, and of its strides.
pub const GROUP: u16 = 11;
/// See [`GROUP`].
pub const STRIDES: u16 = 3;

/// The bytes that say whose a packed record is, and what it holds.
pub const HEAD: u8 = 5;

/// The most elements in a group. It does not depend on their size, so that a setting whose type
/// changes is still grouped as it was.
pub const ELEMENTS: usize = 24;

/// The same for texts, which are longer.
pub const TEXTS: usize = 4;

/// A text of more characters than this is *long*. Only a menu that has one links the code for that.
pub const SHORT_TEXT: u8 = 32;

/// The most long texts in a group.
pub const LONG_TEXTS: usize = 2;

/// The most bytes that a group's elements take.
pub const MOST_BYTES: u8 = TEXTS as u8 * SHORT_TEXT;

/// A head's `form` says what its elements are. Its low bits are their saved bytes, less one.
pub mod form {
    /// A number's type has a sign.
    pub const SIGNED: u8 = 0x04;
    /// A number has this for each of its decimal places, of which there are at most nine.
    pub const PLACE: u8 = 0x08;
    /// A toggle.
    pub const TOGGLE: u8 = 0x50;
    /// The key of a choice's variant, or the first half of that.
    pub const CHOICE: u8 = 0x58;
    /// A time.
    pub const TIME: u8 = 0x60;
    /// A date.
    pub const DATE: u8 = 0x68;
    /// An IPv4 address.
    pub const IPV4: u8 = 0x70;
    /// A text.
    pub const TEXT: u8 = 0x80;
    /// In a text's form: it has [`SHORT_TEXT`](super::SHORT_TEXT) more bytes than its [`width`].
    pub const LONG: u8 = 0x20;

    /// The bits of a form that are its width.
    const fn width_bits(form: u8) -> u8 {
        if form >= TEXT { 0x1F } else { 0x03 }
    }

    /// The saved bytes of each element.
    #[inline]
    pub const fn width(form: u8) -> u8 {
        (form & width_bits(form)) + 1
    }

    /// Whether two forms differ in no more than their width and their sign.
    #[inline]
    pub const fn are_alike(one: u8, other: u8) -> bool {
        one ^ other <= width_bits(one) | SIGNED
    }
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

/// Takes a CRC-16/IBM-3740, high byte first, on through one more byte. Its polynomial,
/// x¹⁶ + x¹² + x⁵ + 1, has so few terms that a whole byte of the quotient can be found at once.
#[inline]
pub fn crc_byte([high, low]: [u8; 2], byte: u8) -> [u8; 2] {
    let top = high ^ byte;
    let quotient = top ^ top >> 4;
    [low ^ quotient << 4 ^ quotient >> 3, quotient ^ quotient << 5]
}

/// Takes it on through some more bytes.
#[inline]
pub fn crc(crc: u16, bytes: &[u8]) -> u16 {
    u16::from_be_bytes(bytes.iter().copied().fold(crc.to_be_bytes(), crc_byte))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_crc_has_its_catalogued_check_value() {
        assert_eq!(crc(CRC_START, b"123456789"), 0x29B1);
    }
}
