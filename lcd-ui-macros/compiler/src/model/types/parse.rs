//! Reads values from text: samples and defaults in the source, and fields on the command line.

use std::net::Ipv4Addr;
use std::time::Duration;

use lcd_ui_core::format::duration::key;

use super::{Decimal, Integer, Type};
use crate::base::diagnostic::list;

impl Type {
    /// The packed form of a value, or what should have been written. A `str` packs to nothing.
    pub fn parse(&self, text: &str) -> Result<Vec<u8>, String> {
        let give = |what: &str| format!("give {what}");
        match self {
            &Self::Integer(integer) => number(text, integer, 0),
            &Self::Fixed(integer, places) => number(text, integer, places),
            Self::Float => match text.trim().replace('_', "").parse::<f32>() {
                Ok(number) => Ok(number.to_le_bytes().into()),
                Err(_) => Err(give("a number such as 21.5")),
            },
            Self::Bool => text
                .trim()
                .parse()
                .map(|flag: bool| vec![flag.into()])
                .map_err(|_| give("`true` or `false`")),
            Self::Char => text
                .parse()
                .map(|c: char| u32::from(c).to_le_bytes().into())
                .map_err(|_| give("one character")),
            Self::Str | Self::Ascii => Ok(Vec::new()),
            Self::Enum(declared) => {
                match declared.variants.iter().position(|name| name == text.trim()) {
                    Some(index) => Ok(vec![index as u8]),
                    None => Err(give(&list(&declared.variants, "or"))),
                }
            }
            Self::Time => match parts(text, ':')[..] {
                [hour @ 0..24, minute @ 0..60] => Ok(vec![hour as u8, minute as u8, 0]),
                [hour @ 0..24, minute @ 0..60, second @ 0..60] => {
                    Ok(vec![hour as u8, minute as u8, second as u8])
                }
                _ => Err(give("a time such as \"06:30\" or \"18:05:30\"")),
            },
            Self::Date => match parts(text, '-')[..] {
                [year @ 0..10_000, month @ 1..13, day @ 1..32] => {
                    let date = [year / 100, year % 100, month, day].map(|part| part as u8);
                    let last = lcd_ui_core::format::menu::days_in_month(date);
                    if date[3] <= last {
                        Ok(date.into())
                    } else {
                        Err(format!("that month has {last} days"))
                    }
                }
                _ => Err(give("a date such as \"2026-12-31\"")),
            },
            Self::Duration | Self::ComparedDuration => match duration(text) {
                Some(duration) => {
                    let key = matches!(self, Self::ComparedDuration).then(|| key(duration));
                    let words = key.into_iter().chain([duration.as_secs() as u32]);
                    Ok(words.flat_map(u32::to_le_bytes).collect())
                }
                None => Err(give("a duration such as 90s, 5min or \"1:30:00\"")),
            },
            Self::Ipv4 => match text.trim().parse::<Ipv4Addr>() {
                Ok(address) => Ok(address.octets().into()),
                Err(_) => Err(give("an address such as \"192.168.1.20\"")),
            },
            Self::Array(element, length) => {
                let (samples, each) = (Vec::from_iter(text.split(',')), element.leaves());
                if samples.len() != length * each {
                    let what =
                        if self.innermost().number().is_some() { "numbers" } else { "values" };
                    return Err(format!(
                        "give {} {what} with commas between, not {}",
                        length * each,
                        samples.len()
                    ));
                }
                let own = |sample: &&str| sample.trim().trim_matches(['[', ']']).to_owned();
                let elements = samples
                    .chunks(each)
                    .map(|one| element.parse(&Vec::from_iter(one.iter().map(own)).join(",")));
                Ok(elements.collect::<Result<Vec<_>, _>>()?.concat())
            }
            Self::Optional(_) if text.trim().eq_ignore_ascii_case("none") => {
                Ok(vec![0; self.size()])
            }
            Self::Optional(inner) => {
                let text = text
                    .trim()
                    .strip_prefix("Some(")
                    .and_then(|text| text.strip_suffix(')'))
                    .unwrap_or(text);
                Ok([inner.parse(text).map_err(|help| help + ", or `None`")?, vec![1]].concat())
            }
            &Self::Line(length) => {
                let end = (0..=length.min(text.len()))
                    .rfind(|&end| text.is_char_boundary(end))
                    .unwrap_or(0);
                Ok([&[end as u8], &text.as_bytes()[..end], &vec![0; length - end]].concat())
            }
            &Self::Canvas(columns, rows) => canvas(text, columns, rows).ok_or_else(|| {
                format!(
                    "give up to {} rows of up to {} dots, `#` or `.`, with commas between",
                    rows * 8,
                    columns * 5
                )
            }),
            &Self::Text(length)
                if text.len() <= length && text.bytes().all(|byte| matches!(byte, b' '..=b'~')) =>
            {
                Ok(format!("{text:length$}").into())
            }
            Self::Text(length) => Err(format!("give at most {length} ASCII characters")),
            Self::Broken => Err("correct its type first".into()),
        }
    }

    /// How many values it has that are no arrays.
    fn leaves(&self) -> usize {
        if let Self::Array(element, length) = self { length * element.leaves() } else { 1 }
    }

    /// The value of a field for which the source gives none.
    pub(crate) fn default_value(&self, name: &str) -> String {
        match self {
            Self::Bool => "false".into(),
            Self::Char => "A".into(),
            Self::Str | Self::Ascii => name.into(),
            Self::Enum(declared) => declared.variants.first().cloned().unwrap_or_default(),
            Self::Time => "00:00".into(),
            Self::Date => "2000-01-01".into(),
            Self::Ipv4 => "0.0.0.0".into(),
            Self::Array(element, length) => vec![element.default_value(""); *length].join(","),
            Self::Optional(_) => "None".into(),
            Self::Canvas(..) | Self::Text(_) | Self::Line(_) => String::new(),
            _ => "0".into(),
        }
    }
}

fn number(text: &str, integer: Integer, places: u8) -> Result<Vec<u8>, String> {
    let raw = Decimal::parse(text).and_then(|number| {
        let magnitude = number
            .scaled(places)
            .filter(|&magnitude| magnitude <= integer.limit(number.negative))?;
        Some(if number.negative { magnitude.wrapping_neg() } else { magnitude })
    });
    raw.map(|raw| raw.to_le_bytes()[..integer.bytes].into()).ok_or_else(|| {
        let end = |negative| Decimal {
            negative: negative && integer.signed,
            magnitude: integer.limit(negative),
            places,
        };
        let step = Decimal { negative: false, magnitude: 1, places };
        format!("give a number from {} to {}, in steps of {step}", end(true), end(false))
    })
}

/// The numbers between separators, or none if any is not one.
fn parts(text: &str, separator: char) -> Vec<u32> {
    let numbers: Result<_, _> = text.trim().split(separator).map(str::parse).collect();
    numbers.unwrap_or_default()
}

pub(crate) fn duration(text: &str) -> Option<Duration> {
    let text = text.trim();
    let (number, places) = match text.strip_suffix("ms") {
        Some(number) => (number, 0),
        None if text.contains('.') => (text.strip_suffix('s')?, 3),
        None => return seconds(text).map(|seconds| Duration::from_secs(seconds.into())),
    };
    let ms = Decimal::parse(number.trim()).filter(|number| !number.negative)?.scaled(places)?;
    Some(Duration::from_millis(ms.try_into().ok()?))
        .filter(|time| time.as_secs() <= u32::MAX.into())
}

fn seconds(text: &str) -> Option<u32> {
    let text = text.trim();
    let mut units = [("min", 60), ("h", 3600), ("s", 1)].into_iter();
    let (text, unit) =
        units.find_map(|(name, unit)| Some((text.strip_suffix(name)?, unit))).unwrap_or((text, 1));
    let parts = parts(text, ':');
    // Two parts could be hours and minutes, or minutes and seconds.
    let (first, rest) = parts
        .split_first()
        .filter(|(_, rest)| matches!(rest.len(), 0 | 2) && rest.iter().all(|&part| part < 60))?;
    rest.iter()
        .try_fold(*first, |total, &part| total.checked_mul(60)?.checked_add(part))?
        .checked_mul(unit)
}

fn canvas(text: &str, columns: usize, rows: usize) -> Option<Vec<u8>> {
    let mut bytes = vec![0; columns * rows * 8];
    for (y, line) in text.split(',').enumerate() {
        for (x, dot) in line.trim().chars().enumerate() {
            if x >= columns * 5 || y >= rows * 8 || !"#.".contains(dot) {
                return None;
            }
            bytes[(y / 8 * columns + x / 5) * 8 + y % 8] |= u8::from(dot == '#') << (4 - x % 5);
        }
    }
    Some(bytes)
}
