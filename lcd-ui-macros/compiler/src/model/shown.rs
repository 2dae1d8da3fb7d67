//! A field in a format, checked against its type.

use std::rc::Rc;

use lcd_ui_core::format::flag;

use super::condition::{Condition, Keys};
use super::pattern::Part;
use super::text::Text;
use super::{Field, Resolver, Type};
use crate::base::diagnostic::{Fault, Outcome, Span, fail};
use crate::syntax::Name;
use crate::syntax::template::Format;

pub(crate) struct Shown {
    pub(crate) field: Rc<Field>,
    pub(crate) span: Span,
    pub(crate) format: Format,
    pub(crate) look: Look,
}

pub(crate) enum Look {
    Number {
        style: Style,
        point: u8,
        width: usize,
    },
    /// With the most cells to show.
    Str {
        width: usize,
        limit: usize,
    },
    Char,
    /// A text setting of this length.
    Ascii(usize),
    Address,
    /// A text for each value of a byte.
    Labels(Rc<[Text]>),
    /// A time, a date or a duration.
    Pattern(Vec<Part>),
    /// An `Option`: its value while the condition holds, and else dashes.
    Optional(Box<Shown>, Condition),
}

/// How a number's digits are found.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Style {
    Decimal,
    /// With the digits that are rounded away.
    Rounded(u8),
    /// With the bits in a digit.
    Radix(u8),
    Float,
    /// One [unit](lcd_ui_core::format::unit) of a count of seconds.
    Duration(u8),
}

impl Resolver<'_, '_> {
    pub(super) fn shown(
        &mut self,
        field: Rc<Field>,
        format: Option<&str>,
        span: Span,
    ) -> Outcome<Shown> {
        let edited = self.menu.edited(&field);
        let keys = edited.and_then(|edited| edited.keys);
        let keys_in_arm = edited.and_then(|edited| edited.keys_in_arm(&field));
        let format = format.map(String::from).or_else(|| edited?.format.clone());
        let format = format.as_deref();
        if let Some((value, is_present)) = field.unwrapped() {
            let look = Look::Optional(Box::new(self.shown(value, format, span)?), is_present);
            return Ok(Shown { field, span, format: Format::default(), look });
        }
        // A `|` with an alignment after it is a fill.
        if let (Type::Bool, Some((off, on))) =
            (&field.kind, format.and_then(|words| words.split_once('|')))
            && format.and_then(Format::parse).is_none()
        {
            let words = [off, on].map(|word| self.verbatim(&Name { text: word.into(), span }));
            let look = Look::Labels(words.into_iter().collect::<Outcome<_>>()?);
            return Ok(Shown { field, span, format: Format::default(), look });
        }
        if matches!(field.kind, Type::Time | Type::Date | Type::Duration | Type::ComparedDuration) {
            let most = [keys, keys_in_arm].map(|keys| Some(keys?.1));
            let look = Look::Pattern(self.pattern(&field, format, most, span)?);
            return Ok(Shown { field, span, format: Format::default(), look });
        }
        let format = suitable_format(&field, format, span)?;
        let look = match &field.kind {
            Type::Integer(_) | Type::Fixed(..) | Type::Float => {
                // A width that is given need only fit what shows in its arm.
                let keys = if format.width.is_some() { keys_in_arm } else { keys };
                number(&field, &format, keys, span)?
            }
            Type::Str | Type::Ascii | Type::Line(_) => {
                let help = format!("write it like `{{{}:<12}}`", field.name);
                let width = format.width.or(format.precision);
                let width = width.ok_or_else(|| field.mismatch(span, "needs a width", &help))?;
                Look::Str { width, limit: format.precision.unwrap_or(width).min(width) }
            }
            Type::Bool => {
                let words =
                    ["false", "true"].map(|word| self.verbatim(&Name { text: word.into(), span }));
                Look::Labels(words.into_iter().collect::<Outcome<_>>()?)
            }
            Type::Enum(declared) => Look::Labels(self.variants(declared)?),
            Type::Char => Look::Char,
            Type::Text(length) => Look::Ascii(*length),
            Type::Ipv4 => Look::Address,
            Type::Canvas(..) => {
                return Err(field.mismatch(
                    span,
                    "is not text",
                    &format!("show it with `canvas({})`", field.name),
                ));
            }
            _ => {
                let help = format!(
                    "show an element, like `{{{0}[0]}}`, or all with `sparkline({0})`",
                    field.name
                );
                return Err(field.mismatch(span, "is not text", &help));
            }
        };
        Ok(Shown { field, span, format, look })
    }
}

pub(super) fn parse_format(text: Option<&str>, span: Span) -> Outcome<Format> {
    let text = text.unwrap_or_default();
    let format = Format::parse(text).ok_or_else(|| {
        let help = "write it as Rust does, like `>5`, `+06.1` or `04X`";
        Fault::new(span, format!("`{text}` is not a format"), help)
    })?;
    if format.divisor.is_some() && !(1..=9).any(|places| format.divisor == Some(10u64.pow(places)))
    {
        let help = "give 10, 100, 1000 or another power of ten up to 1000000000";
        return fail(span, format!("the format `{text}` does not divide by a power of ten"), help);
    }
    match format.width.max(format.precision) {
        Some(256..) => fail(
            span,
            format!("the format `{text}` is wider than any display"),
            "give it at most a row's width",
        ),
        _ => Ok(format),
    }
}

fn suitable_format(field: &Field, text: Option<&str>, span: Span) -> Outcome<Format> {
    let refuse = |what, help| Err(field.mismatch(span, what, help));
    if text.is_some_and(|text| Format::parse(text).is_none() && text.contains('%')) {
        return refuse("takes no `%` pattern", "make it a `Duration`, a `Time` or a `Date`");
    }
    let format = parse_format(text, span)?;
    let is_number = field.kind.number().is_some() || matches!(field.kind, Type::Float);
    let is_for_integers = format.radix.is_some() || format.flags & flag::PREFIX != 0;
    if !is_number && format.flags != 0 || is_for_integers && !matches!(field.kind, Type::Integer(_))
    {
        let help = "keep only what suits it, such as a width and an alignment";
        return refuse("does not take this format", help);
    }
    let is_plain =
        format.flags & flag::ZERO == 0 && format.alignment(0) == 0 && format.radix.is_none();
    if format.separator.is_some()
        && !(is_number && is_plain && format.fill.is_none_or(|fill| !fill.is_ascii_digit()))
    {
        return refuse(
            "takes no separator in this format",
            "keep it to a decimal number on the right, with no zeros before it",
        );
    }
    if format.divisor.is_some() && (field.kind.number().is_none() || is_for_integers) {
        let help = "keep the divisor for an integer or a `Fixed` that shows in decimal";
        return refuse("cannot be divided in this format", help);
    }
    if format.precision.is_some()
        && format.divisor.is_none()
        && !matches!(
            field.kind,
            Type::Fixed(..) | Type::Float | Type::Str | Type::Ascii | Type::Line(_)
        )
    {
        let help = "remove the precision, or make it a `Fixed<i16, 1>`";
        return refuse("has no decimal places", help);
    }
    Ok(format)
}

/// An editor's number has `keys` for its ends, each of which must fit.
fn number(field: &Field, format: &Format, keys: Option<Keys>, span: Span) -> Outcome<Look> {
    let (style, point, widest) = match (field.kind.number(), format.precision, format.width) {
        (Some((integer, places)), precision, _) => {
            let places = places + format.divisor.map_or(0, |divisor| divisor.ilog10() as u8);
            let point = precision.map_or(places, |precision| precision as u8);
            let Some(dropped) = places.checked_sub(point) else {
                let what = format!("has no {point} decimal places");
                return Err(field.mismatch(span, &what, &format!("ask for at most {places}")));
            };
            let decimal = if dropped > 0 { Style::Rounded(dropped) } else { Style::Decimal };
            let zero = field.kind.zero_key();
            let ends = match keys.filter(|keys| format.radix.is_none() || keys.0 >= zero) {
                Some((low, high)) => [low, high].map(|key| (key < zero, key.abs_diff(zero).into())),
                None if format.radix.is_some() => {
                    [(false, u128::MAX >> (128 - 8 * integer.bytes)); 2]
                }
                None => [(integer.signed, integer.limit(integer.signed)); 2],
            };
            let widest =
                ends.map(|end| cells(end, point, dropped, format)).into_iter().fold(0, usize::max);
            (format.radix.map_or(decimal, Style::Radix), point, widest)
        }
        (None, Some(point @ ..=9), Some(width)) => (Style::Float, point as u8, width),
        (None, ..) => {
            let help = format!("write it like `{{{}:5.1}}`", field.name);
            return Err(field.mismatch(span, "needs a width and a precision of up to 9", &help));
        }
    };
    let width = format.width.unwrap_or(widest);
    let least = 1
        + usize::from(point)
        + usize::from(point > 0)
        + usize::from(format.flags & flag::PLUS != 0)
        + 2 * usize::from(format.flags & flag::PREFIX != 0 && format.radix.is_some());
    if width < least {
        let message = format!("no value of `{}` fits in a width of {width}", field.name);
        return fail(span, message, format!("give it at least {least}"));
    }
    if keys.is_some() && width < widest {
        let message = format!("the range of `{}` does not fit in a width of {width}", field.name);
        return fail(span, message, format!("give it {widest}, or leave the width out"));
    }
    Ok(Look::Number { style, point, width })
}

/// The cells that a number takes, by whether it is negative and its magnitude.
fn cells((is_negative, magnitude): (bool, u128), point: u8, dropped: u8, format: &Format) -> usize {
    let sign = usize::from(is_negative || format.flags & flag::PLUS != 0);
    if let Some(bits) = format.radix {
        let digits = magnitude.max(1).ilog2() as usize / usize::from(bits) + 1;
        return digits + sign + if format.flags & flag::PREFIX == 0 { 0 } else { 2 };
    }
    let step = 10u128.pow(dropped.into());
    let rounded = magnitude / step + u128::from(magnitude % step * 2 >= step);
    let digits = rounded.to_string().len().max(usize::from(point) + 1);
    digits
        + format.separator.map_or(0, |_| (digits - usize::from(point) - 1) / 3)
        + usize::from(point > 0)
        + sign
}
