//! The byte format of a schema, which tells the stores what a menu's settings are.
//!
//! ```text
//! schema      keys  row*  (parameters | default)*
//! keys        count:u16  key:4*
//! row         kind:u8  size:u8  offset:u16  parameters:u16  default:u16
//! ```
//!
//! Each setting has a key and a row. `size` and `offset` place its value among the packed values.
//! The last two say where its parameters and its packed default are, from the schema's start.
//!
//! A schema is private to one release, but keys and the numbers of the kinds are saved in people's
//! devices, and can never change.

/// The bytes of a row.
pub const ROW: u16 = 8;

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
    /// Limits.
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_crc_has_its_catalogued_check_value() {
        assert_eq!(crc(CRC_START, b"123456789"), 0x29B1);
    }
}
