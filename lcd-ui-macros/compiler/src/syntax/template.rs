//! Splits a string into its text, placeholders and glyphs.

use lcd_ui_core::format::flag;

use super::{Value, ValueKind};
use crate::base::diagnostic::{Fault, Span};

#[derive(Clone, Debug)]
pub(crate) struct Segment {
    pub(crate) kind: Kind,
    /// Its first character in the string, and how many it has there.
    pub(crate) start: usize,
    pub(crate) length: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Kind {
    Character(char),
    Glyph(String),
    /// A name, and what follows the `:`.
    Field(String, Option<String>),
}

/// What a placeholder names: `level`, or an element like `cells[n - 1]`.
pub(crate) fn reference(text: &str, span: Span) -> Value {
    let term = |text: &str| {
        let (is_taken, text) = (text.starts_with('-'), text.trim_start_matches('-').trim());
        let kind = match text.starts_with(|c: char| c.is_ascii_digit()) {
            true => ValueKind::Number(text.into(), String::new()),
            false => ValueKind::Word(text.into()),
        };
        (is_taken, Value { kind, span })
    };
    let index = |text: &str| {
        let terms = text.replace('-', "+-").split('+').map(term).collect();
        Value { kind: ValueKind::Sum(terms), span }
    };
    let kind = match text.strip_suffix(']').and_then(|text| text.split_once('[')) {
        Some((name, indices)) => {
            ValueKind::Element(name.trim().into(), indices.split("][").map(index).collect())
        }
        None => ValueKind::Word(text.into()),
    };
    Value { kind, span }
}

pub(crate) fn parse(text: &str, span: Span) -> Result<Vec<Segment>, Fault> {
    let characters: Vec<char> = text.chars().collect();
    let mut segments = Vec::with_capacity(characters.len());
    let mut start = 0;
    while start < characters.len() {
        let fault = |length, message: &str, help: &str| {
            Fault::new(span, message, help).caret(text, start, length)
        };
        let (kind, length) = match characters[start..] {
            [brace @ ('{' | '}'), next, ..] if next == brace => (Kind::Character(brace), 2),
            ['}', ..] => {
                return Err(fault(
                    1,
                    "this `}` closes no placeholder",
                    "write `}}` to show a brace",
                ));
            }
            ['{', ref rest @ ..] => {
                let Some(end) = rest.iter().position(|&c| c == '}') else {
                    return Err(fault(
                        1,
                        "this placeholder is never closed",
                        "add its `}`, or write `{{` to show a brace",
                    ));
                };
                let inner: String = rest[..end].iter().collect();
                let (name, format) = inner
                    .split_once(':')
                    .map_or((&*inner, None), |(name, format)| (name, Some(format.into())));
                match (name.trim().strip_prefix('@'), format) {
                    (Some(_), Some(_)) => {
                        return Err(fault(
                            end + 2,
                            "a glyph takes no format",
                            "write just `{@name}`",
                        ));
                    }
                    (Some(glyph), None) => (Kind::Glyph(glyph.into()), end + 2),
                    _ if name.trim().is_empty() => {
                        return Err(fault(
                            end + 2,
                            "this placeholder names no field",
                            "write it like `{count:>5}`",
                        ));
                    }
                    (None, format) => (Kind::Field(name.trim().into(), format), end + 2),
                }
            }
            _ => (Kind::Character(characters[start]), 1),
        };
        segments.push(Segment { kind, start, length });
        start += length;
    }
    Ok(segments)
}

/// Rust's format syntax: `[[fill]align][+][#][0][width][.precision][type]`, and then any `/divisor`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Format {
    pub(crate) fill: Option<char>,
    pub(crate) align: Option<char>,
    /// `PLUS`, `PREFIX`, `ZERO` and `UPPER`.
    pub(crate) flags: u8,
    pub(crate) width: Option<usize>,
    /// What goes between each three digits.
    pub(crate) separator: Option<char>,
    pub(crate) precision: Option<usize>,
    /// The bits in a digit, for `x`, `X`, `o` and `b`.
    pub(crate) radix: Option<u8>,
    /// What the number is divided by before it is shown.
    pub(crate) divisor: Option<u64>,
}

impl Format {
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let mut format = Self::default();
        let mut characters = text.chars();
        let mut rest = match (characters.next(), characters.next()) {
            (Some(fill), Some(align @ ('<' | '^' | '>'))) => {
                (format.fill, format.align) = (Some(fill), Some(align));
                characters.as_str()
            }
            (Some(align @ ('<' | '^' | '>')), _) => {
                format.align = Some(align);
                &text[1..]
            }
            _ => text,
        };
        for (mark, flag) in [('+', flag::PLUS), ('#', flag::PREFIX), ('0', flag::ZERO)] {
            if let Some(after) = rest.strip_prefix(mark) {
                (rest, format.flags) = (after, format.flags | flag);
            }
        }
        format.width = take_number(&mut rest);
        // A point is a separator too, unless a precision follows it.
        let is_precision = rest
            .strip_prefix('.')
            .is_some_and(|after| after.starts_with(|c: char| c.is_ascii_digit()));
        if let Some(after) = rest.strip_prefix([',', '_', '\'', ' ', '.']).filter(|_| !is_precision)
        {
            (format.separator, rest) = (rest.chars().next(), after);
        }
        if let Some(after) = rest.strip_prefix('.') {
            rest = after;
            format.precision = Some(take_number(&mut rest)?);
        }
        if let Some((before, divisor)) = rest.split_once('/') {
            (rest, format.divisor) = (before, Some(divisor.parse().ok()?));
        }
        format.radix = match rest {
            "" => None,
            "x" | "X" => Some(4),
            "o" => Some(3),
            "b" => Some(1),
            _ => return None,
        };
        format.flags |= if rest == "X" { flag::UPPER } else { 0 };
        Some(format)
    }

    /// The flag of its alignment, or `default`.
    pub(crate) fn alignment(&self, default: u8) -> u8 {
        match self.align {
            None => default,
            Some('<') => flag::LEFT,
            Some('^') => flag::CENTER,
            Some(_) => 0,
        }
    }
}

/// A number too long to read is simply too wide for any row.
fn take_number(text: &mut &str) -> Option<usize> {
    let (digits, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    *text = rest;
    (!digits.is_empty()).then(|| digits.parse::<u16>().unwrap_or(u16::MAX).into())
}
