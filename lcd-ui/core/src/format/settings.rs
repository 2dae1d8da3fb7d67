//! The byte format of a schema, which tells the stores what a menu's settings are.
//!
//! ```text
//! schema      setting*  count:u16
//! setting     index:u16  key:4  seed:u16  kind:u8  size:u8  offset:u16  length:u16  parameters
//! ```
//!
//! `seed` is the [`crc`] of the key. `size` and `offset` place the value among the packed values,
//! and `length` counts the bytes of the parameters. A schema is private to one release, but keys and
//! the numbers of the kinds are saved in people's devices, and can never change.

/// Where each part of a setting is.
#[allow(missing_docs)]
pub mod at {
    pub const INDEX: u8 = 0;
    pub const KEY: u8 = 2;
    pub const SEED: u8 = 6;
    pub const KIND: u8 = 8;
    pub const SIZE: u8 = 9;
    pub const OFFSET: u8 = 10;
    pub const LENGTH: u8 = 12;
    pub const PARAMETERS: u8 = 14;
}

/// What a setting is, with its parameters.
pub mod kind {
    /// None.
    pub const TOGGLE: u8 = 0;
    /// The key of each variant.
    pub const CHOICE: u8 = 1;
    /// The decimal places; 0x80 if it is signed, else 0; the lowest and highest values as `u32`s,
    /// with the top bit flipped if it is signed.
    pub const NUMBER: u8 = 2;
    /// None.
    pub const TEXT: u8 = 3;
    /// None.
    pub const TIME: u8 = 4;
    /// None.
    pub const DATE: u8 = 5;
    /// None.
    pub const IPV4: u8 = 6;
}

/// What stands for the name of a setting or a variant: its 32-bit FNV-1a hash, low byte first.
pub fn key(name: &str) -> [u8; 4] {
    let mix = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    name.bytes().fold(0x811C_9DC5, mix).to_le_bytes()
}

/// The CRC of no bytes.
pub const CRC_START: u16 = 0xFFFF;

/// Takes a CRC-16/IBM-3740 on through some more bytes. Its polynomial, x¹⁶ + x¹² + x⁵ + 1, has so few
/// terms that a whole byte of the quotient can be found at once.
#[inline]
pub fn crc(crc: u16, bytes: &[u8]) -> u16 {
    let [mut low, mut high] = crc.to_le_bytes();
    for &byte in bytes {
        let top = high ^ byte;
        let quotient = top ^ top >> 4;
        (low, high) = (quotient ^ quotient << 5, low ^ quotient << 4 ^ quotient >> 3);
    }
    u16::from_le_bytes([low, high])
}

/// What a [`crc`] was before its last bytes.
#[inline]
pub fn crc_before(crc: u16, bytes: &[u8]) -> u16 {
    let [mut low, mut high] = crc.to_le_bytes();
    for &byte in bytes.iter().rev() {
        let quotient = low ^ low << 5;
        (low, high) = (high ^ quotient << 4 ^ quotient >> 3, quotient ^ quotient >> 4 ^ byte);
    }
    u16::from_le_bytes([low, high])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_crc_has_its_catalogued_check_value_and_can_be_undone() {
        assert_eq!(crc(CRC_START, b"123456789"), 0x29B1);
        assert_eq!(crc_before(0x29B1, b"56789"), crc(CRC_START, b"1234"));
    }
}
