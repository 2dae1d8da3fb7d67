//! A field in a format, checked against its type.

use std::rc::Rc;

use lcd_ui_core::format::flag;

use super::pattern::Part;
use super::text::Text;
use super::{Field, Integer, Resolver, Type};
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
        if matches!(field.kind, Type::Time | Type::Date | Type::Duration | Type::ComparedDuration) {
            let look = Look::Pattern(self.pattern(&field, format, span)?);
            return Ok(Shown { field, span, format: Format::default(), look });
        }
        let format = suitable_format(&field, format, span)?;
        let not_text = |widget: &str| {
            field.mismatch(span, "is not text", &format!("show it with `{widget}({})`", field.name))
        };
        let look = match &field.kind {
            Type::Integer(_) | Type::Fixed(..) | Type::Float => number(&field, &format, span)?,
            Type::Str => {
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
            Type::Canvas(..) => return Err(not_text("canvas")),
            _ => return Err(not_text("sparkline")),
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
    if format.precision.is_some()
        && !matches!(field.kind, Type::Fixed(..) | Type::Float | Type::Str)
    {
        let help = "remove the precision, or make it a `Fixed<i16, 1>`";
        return refuse("has no decimal places", help);
    }
    Ok(format)
}

fn number(field: &Field, format: &Format, span: Span) -> Outcome<Look> {
    let (style, point, widest) = match (field.kind.number(), format.precision, format.width) {
        (Some((integer, places)), precision, _) => {
            let point = precision.map_or(places, |precision| precision as u8);
            let Some(dropped) = places.checked_sub(point) else {
                let what = format!("has no {point} decimal places");
                return Err(field.mismatch(span, &what, &format!("ask for at most {places}")));
            };
            let decimal = if dropped > 0 { Style::Rounded(dropped) } else { Style::Decimal };
            (
                format.radix.map_or(decimal, Style::Radix),
                point,
                widest(integer, point, dropped, format),
            )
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
    Ok(Look::Number { style, point, width })
}

/// The cells that the longest value of a type takes.
fn widest(integer: Integer, point: u8, dropped: u8, format: &Format) -> usize {
    let plus = format.flags & flag::PLUS != 0;
    if let Some(bits) = format.radix {
        return (8 * integer.bytes).div_ceil(bits.into())
            + usize::from(plus)
            + if format.flags & flag::PREFIX == 0 { 0 } else { 2 };
    }
    let step = 10u128.pow(dropped.into());
    let largest = integer.limit(integer.signed);
    let rounded = largest / step + u128::from(largest % step * 2 >= step);
    rounded.to_string().len().max(usize::from(point) + 1)
        + usize::from(point > 0)
        + usize::from(integer.signed || plus)
}
