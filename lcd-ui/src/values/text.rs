//! Text that a menu keeps a copy of.

use core::fmt;

/// Up to `N` bytes of text, as a menu's `str` input is held. A longer text is cut after a whole
/// character.
///
/// ```
/// let name: lcd_ui::Str<4> = "Größe".into();
/// assert_eq!(name.as_str(), "Grö");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Str<const N: usize> {
    bytes: [u8; N],
    length: u8,
}

impl<const N: usize> Str<N> {
    /// As much of the text as fits.
    pub const fn new(text: &str) -> Self {
        const { assert!(N <= u8::MAX as usize, "a `Str` holds at most 255 bytes") };
        let mut length = if text.len() < N { text.len() } else { N };
        while !text.is_char_boundary(length) {
            length -= 1;
        }
        let (mut bytes, mut index) = ([0; N], 0);
        while index < length && index < text.len() && index < N {
            bytes[index] = text.as_bytes()[index];
            index += 1;
        }
        Self { bytes, length: length as u8 }
    }

    /// The text.
    #[allow(unsafe_code, reason = "`str::from_utf8` puts a table of 256 bytes in an AVR's RAM")]
    pub fn as_str(&self) -> &str {
        // SAFETY: only `new` makes a `Str`, from a `str` that it cuts at a character's boundary.
        unsafe { str::from_utf8_unchecked(self.as_bytes()) }
    }

    pub(crate) fn as_bytes(&self) -> &[u8] {
        self.bytes.get(..self.length.into()).unwrap_or_default()
    }
}

impl<const N: usize> Default for Str<N> {
    fn default() -> Self {
        Self::new("")
    }
}

impl<const N: usize> From<&str> for Str<N> {
    fn from(text: &str) -> Self {
        Self::new(text)
    }
}

impl<const N: usize> AsRef<str> for Str<N> {
    fn as_ref(&self) -> &str {
        self.as_str()
    }
}

impl<const N: usize> fmt::Debug for Str<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}

#[cfg(feature = "defmt")]
impl<const N: usize> defmt::Format for Str<N> {
    fn format(&self, f: defmt::Formatter) {
        self.as_str().format(f);
    }
}

#[cfg(feature = "serde")]
impl<const N: usize> serde::Serialize for Str<N> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

#[cfg(feature = "serde")]
impl<'de, const N: usize> serde::Deserialize<'de> for Str<N> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        heapless::String::<N>::deserialize(deserializer).map(|text| Self::new(&text))
    }
}
