//! The types of fields and settings, and how their values are packed.

mod decimal;
mod parse;
mod resolve;
mod scalar;
mod spell;

use std::fmt;
use std::sync::Arc;

pub(crate) use decimal::Decimal;
use lcd_ui_core::format::SIGNED;
pub(crate) use parse::duration;
pub(crate) use scalar::Scalar;

use crate::base::diagnostic::{Fault, Outcome, Span};
use crate::syntax::{Name, Value, ValueKind};

/// One of Rust's integer types.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Integer {
    /// Its name in Rust.
    pub name: &'static str,
    /// Its packed size. `usize` and `isize` take 8 on every target.
    pub bytes: usize,
    /// Whether it can be negative.
    pub signed: bool,
}

const INTEGERS: [&str; 12] =
    ["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

impl Integer {
    pub(crate) const U8: Self = Self { name: "u8", bytes: 1, signed: false };
    pub(crate) const I8: Self = Self { name: "i8", bytes: 1, signed: true };
    pub(crate) const U16: Self = Self { name: "u16", bytes: 2, signed: false };

    pub(super) fn named(name: &str) -> Option<Self> {
        let name = INTEGERS.into_iter().find(|known| *known == name)?;
        Some(Self {
            name,
            bytes: name[1..].parse().unwrap_or(64) / 8,
            signed: name.starts_with('i'),
        })
    }

    /// The largest magnitude that it holds on one side of zero.
    pub(crate) fn limit(self, negative: bool) -> u128 {
        let all = u128::MAX >> (128 - 8 * self.bytes);
        match (self.signed, negative) {
            (false, false) => all,
            (false, true) => 0,
            (true, _) => all / 2 + u128::from(negative),
        }
    }
}

/// An `enum` that the block declares, or its `languages`.
#[derive(Debug)]
#[non_exhaustive]
pub struct Enum {
    /// Its name.
    pub name: String,
    /// Its variants, in order.
    pub variants: Vec<String>,
    /// Where each variant is declared.
    pub(crate) spans: Vec<Span>,
    pub(crate) labels: Vec<Name>,
    pub(crate) discriminants: Vec<Option<i128>>,
    pub(crate) span: Span,
    /// Its labels are not translated, so that a language's speakers can always find it.
    pub(crate) is_language: bool,
}

/// The type of a field or a setting.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Type {
    /// An integer.
    Integer(Integer),
    /// `Fixed<T, PLACES>`.
    Fixed(Integer, u8),
    /// `f32`.
    Float,
    /// `bool`.
    Bool,
    /// `char`.
    Char,
    /// `str`, which is passed beside the packed values.
    Str,
    /// `ascii`: a screen's `str` that shows `?` for any other character.
    Ascii,
    /// A declared enum, packed as its variant's index.
    Enum(Arc<Enum>),
    /// `Time`.
    Time,
    /// `Date`.
    Date,
    /// `Duration`, packed as whole seconds.
    Duration,
    /// A `Duration` that a condition may test, packed as its key and then its whole seconds.
    ComparedDuration,
    /// `Ipv4Addr`.
    Ipv4,
    /// `Option<T>`, packed as the value and then whether there is one.
    Optional(Box<Type>),
    /// `[T; N]`.
    Array(Box<Type>, usize),
    /// `Canvas<COLUMNS, ROWS>`.
    Canvas(usize, usize),
    /// A menu's text setting, of at most this many characters.
    Text(usize),
    /// A menu's `str` input of at most this many bytes, packed after its length.
    Line(usize),
    /// A type with an error in it.
    Broken,
}

/// It is not among the built-in names, so that an enum may have it.
const ASCII: &str = "ascii";

/// The types that take no arguments.
const PLAIN: [(&str, Type); 8] = [
    ("f32", Type::Float),
    ("bool", Type::Bool),
    ("char", Type::Char),
    ("str", Type::Str),
    ("Time", Type::Time),
    ("Date", Type::Date),
    ("Duration", Type::Duration),
    ("Ipv4Addr", Type::Ipv4),
];

impl Type {
    pub(crate) fn is_built_in(name: &str) -> bool {
        Self::built_in().any(|known| known == name)
    }

    pub(super) fn built_in() -> impl Iterator<Item = &'static str> {
        INTEGERS.into_iter().chain(PLAIN.map(|(name, _)| name)).chain(["Fixed", "Canvas"])
    }

    /// How many bytes it takes when packed.
    pub fn size(&self) -> usize {
        match self {
            Self::Integer(integer) | Self::Fixed(integer, _) => integer.bytes,
            Self::Str | Self::Ascii | Self::Broken => 0,
            Self::Bool | Self::Enum(_) => 1,
            Self::Time => 3,
            Self::ComparedDuration => 8,
            Self::Float | Self::Char | Self::Date | Self::Duration | Self::Ipv4 => 4,
            Self::Array(element, length) => element.size() * length,
            Self::Canvas(columns, rows) => columns * rows * 8,
            Self::Text(length) => *length,
            Self::Line(length) => length + 1,
            Self::Optional(inner) => inner.size() + 1,
        }
    }

    /// Whether it is a `&str`, which is passed beside the packed values.
    pub fn is_string(&self) -> bool {
        matches!(self, Self::Str | Self::Ascii)
    }

    /// The type of its elements, or of theirs.
    pub(crate) fn innermost(&self) -> &Self {
        if let Self::Array(element, _) | Self::Optional(element) = self {
            element.innermost()
        } else {
            self
        }
    }

    /// Whether it is a `Time` or a `Date`, whose largest part is packed first.
    pub(crate) fn is_calendar(&self) -> bool {
        matches!(self, Self::Time | Self::Date)
    }

    /// What to do about an `f32` in a place that takes only exact numbers.
    pub(crate) fn cure_of_float(&self) -> Option<&'static str> {
        matches!(self.innermost(), Self::Float).then_some(
            "make it a `Fixed`, like `Fixed<i16, 1>`, and convert the `f32` with `Fixed::from_f32`",
        )
    }

    /// The integer and the decimal places of an integer or fixed-point type.
    pub fn number(&self) -> Option<(Integer, u8)> {
        match *self {
            Self::Integer(integer) => Some((integer, 0)),
            Self::Fixed(integer, places) => Some((integer, places)),
            _ => None,
        }
    }

    /// Its size as the tables give it, with the mark of a signed type.
    pub(crate) fn size_byte(&self) -> u8 {
        if matches!(self, Self::ComparedDuration) {
            return 4;
        }
        self.size() as u8
            | if self.number().is_some_and(|(integer, _)| integer.signed) { SIGNED } else { 0 }
    }

    /// The packed form of a value in the source.
    pub(crate) fn packed(&self, value: &Value) -> Outcome<Vec<u8>> {
        let text = value.spelling();
        self.parse(&text).map_err(|help| match self {
            Self::Broken => Fault::REPORTED,
            _ if self.scalar().is_some() && matches!(value.kind, ValueKind::Word(_)) => Fault::new(
                value.span,
                format!("this block has no constant `{text}`, and cannot see the crate's"),
                format!(
                    "declare it, like `const {text}: {self} = 32;`, or give the crate's one its bounds, like `const {text}: {self} = crate::{text}, within: 0..=80;`"
                ),
            ),
            _ => Fault::new(value.span, format!("`{text}` is not a value of `{self}`"), help),
        })
    }

    /// The key of a value of at most four bytes: a number that sorts as the values do.
    pub(crate) fn key(&self, value: &Value) -> Outcome<u32> {
        Ok(self.key_of(&self.packed(value)?))
    }

    pub(crate) fn key_of(&self, packed: &[u8]) -> u32 {
        let push = |key: u32, &byte: &u8| key << 8 | u32::from(byte);
        match self.is_calendar() {
            true => packed.iter().fold(0, push),
            false => packed.iter().rfold(0, push) ^ self.zero_key(),
        }
    }

    pub(crate) fn zero_key(&self) -> u32 {
        if self.size_byte() & SIGNED == 0 { 0 } else { 1 << (8 * self.size().min(4) - 1) }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(integer) => f.write_str(integer.name),
            Self::Fixed(integer, places) => write!(f, "Fixed<{}, {places}>", integer.name),
            Self::ComparedDuration => Self::Duration.fmt(f),
            Self::Enum(declared) => f.write_str(&declared.name),
            Self::Array(element, length) => write!(f, "[{element}; {length}]"),
            Self::Canvas(columns, rows) => write!(f, "Canvas<{columns}, {rows}>"),
            Self::Ascii => f.write_str(ASCII),
            Self::Line(length) => write!(f, "str<{length}>"),
            Self::Optional(inner) => write!(f, "Option<{inner}>"),
            Self::Text(length) => write!(f, "String<{length}>"),
            _ => {
                let same =
                    |kind: &Self| std::mem::discriminant(kind) == std::mem::discriminant(self);
                f.write_str(PLAIN.iter().find(|(_, kind)| same(kind)).map_or("?", |(name, _)| name))
            }
        }
    }
}
