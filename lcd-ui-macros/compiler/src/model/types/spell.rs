//! Writes packed values as they would be typed.

use super::{Decimal, Type};

impl Type {
    /// The text that [`parse`](Self::parse) packs as these bytes.
    pub fn spell(&self, bytes: &[u8]) -> String {
        let word = |bytes: &[u8]| bytes.iter().rfold(0, |word, &byte| word << 8 | u32::from(byte));
        if let Some((integer, places)) = self.number() {
            let negative = integer.signed && bytes.last().is_some_and(|&top| top >= 0x80);
            let bits = bytes.iter().rfold(if negative { u128::MAX } else { 0 }, |bits, &byte| {
                bits << 8 | u128::from(byte)
            });
            return Decimal {
                negative,
                magnitude: if negative { bits.wrapping_neg() } else { bits },
                places,
            }
            .to_string();
        }
        match (self, bytes) {
            (Self::Float, _) => f32::from_bits(word(bytes)).to_string(),
            (Self::Bool, [flag]) => (*flag != 0).to_string(),
            (Self::Char, _) => char::from_u32(word(bytes)).map(String::from).unwrap_or_default(),
            (Self::Enum(declared), &[index]) => {
                declared.variants.get(usize::from(index)).cloned().unwrap_or_default()
            }
            (Self::Time, [hour, minute, second]) => format!("{hour:02}:{minute:02}:{second:02}"),
            (Self::Date, [century, year, month, day]) => {
                format!("{century:02}{year:02}-{month:02}-{day:02}")
            }
            (Self::Duration, seconds) | (Self::ComparedDuration, [_, _, _, _, seconds @ ..]) => {
                format!("{}s", word(seconds))
            }
            (Self::Ipv4, [a, b, c, d]) => format!("{a}.{b}.{c}.{d}"),
            (Self::Optional(inner), [value @ .., 1]) => inner.spell(value),
            (Self::Optional(_), _) => "None".into(),
            (Self::Array(element, _), _) => {
                Vec::from_iter(bytes.chunks(element.size().max(1)).map(|one| element.spell(one)))
                    .join(",")
            }
            (Self::Line(_), [length, text @ ..]) => {
                String::from_utf8_lossy(text.get(..usize::from(*length)).unwrap_or(text)).into()
            }
            _ => String::from_utf8_lossy(bytes).trim_end().into(),
        }
    }

    /// The same, from a key.
    pub(crate) fn spell_key(&self, key: u32) -> String {
        self.spell(&(key ^ self.zero_key()).to_le_bytes()[..self.size().min(4)])
    }
}
