//! Lays out a field's value as its format asks.

use lcd_ui_core::format::{flag, op};

use super::text::parse_format;
use super::{Layout, Strip};
use crate::diagnostic::{Outcome, Span, count, fail};
use crate::fields::Field;
use crate::nodes::{Cell, Operand, Selector};
use crate::syntax::Name;
use crate::template::Format;
use crate::types::{Enum, Integer, Type};

/// The operands of a number, after its width, flags and fill.
#[derive(Clone, Copy)]
pub(super) struct Number {
    pub(super) op: u8,
    pub(super) source: [u8; 2],
    pub(super) point: u8,
    pub(super) extra: u8,
}

impl Number {
    pub(super) fn byte(offset: u8) -> Self {
        Self { op: op::INTEGER, source: [offset, 1], point: 0, extra: 0 }
    }

    pub(super) fn strip(self, span: Span, width: usize, flags: u8, fill: Cell) -> Strip {
        let rest = vec![self.source[0], self.source[1], self.point, self.extra];
        let operands = vec![
            Operand::Bytes(vec![width as u8, flags]),
            Operand::Cells(vec![fill]),
            Operand::Bytes(rest),
        ];
        Strip::op(span, self.op, (width, 1), operands)
    }
}

impl Layout<'_, '_> {
    pub(crate) fn value(
        &mut self,
        field: &Field,
        format: Option<&str>,
        span: Span,
    ) -> Outcome<Strip> {
        if matches!(field.kind, Type::Time | Type::Date | Type::Duration | Type::ComparedDuration) {
            return self.clock(field, format, span);
        }
        if format.is_some_and(|format| Format::parse(format).is_none() && format.contains('%')) {
            return Err(field.mismatch(
                span,
                "takes no `%` pattern",
                "make it a `Duration`, a `Time` or a `Date`",
            ));
        }
        let format = parse_format(format, span)?;
        let is_number = field.kind.number().is_some() || matches!(field.kind, Type::Float);
        let takes_precision = matches!(field.kind, Type::Fixed(..) | Type::Float | Type::Str);
        if !is_number && format.flags != 0
            || !matches!(field.kind, Type::Integer(_))
                && (format.radix.is_some() || format.flags & flag::PREFIX != 0)
        {
            return Err(field.mismatch(
                span,
                "does not take this format",
                "keep only what suits it, such as a width and an alignment",
            ));
        }
        if format.precision.is_some() && !takes_precision {
            return Err(field.mismatch(
                span,
                "has no decimal places",
                "remove the precision, or make it a `Fixed<i16, 1>`",
            ));
        }
        let offset = field.operand(span)?;
        let single = match &field.kind {
            Type::Integer(_) | Type::Fixed(..) | Type::Float => {
                return self.number(field, &format, span);
            }
            Type::Str => return self.string(field, &format, span),
            Type::Bool => {
                let arms = vec![self.verbatim("false", span)?, self.verbatim("true", span)?];
                return self.labels(offset, arms, &format, span);
            }
            Type::Enum(declared) => {
                let arms = self.variants(declared)?;
                return self.labels(offset, arms, &format, span);
            }
            Type::Char => {
                Strip::op(span, op::CHAR, (1, 1), vec![Operand::Map, Operand::Bytes(vec![offset])])
            }
            Type::Text(length) => self.ascii(offset, *length, span),
            Type::Ipv4 => {
                let mut strip = Strip::blank(0);
                for octet in 0..4 {
                    strip.push(Strip::cells(span, vec![Cell::Code(b'.'); usize::from(octet > 0)]));
                    strip.push(Number::byte(offset + octet).strip(span, 3, 0, Cell::BLANK));
                }
                strip
            }
            Type::Canvas(..) => {
                return Err(field.mismatch(
                    span,
                    "is not text",
                    &format!("show it with `canvas({})`", field.name),
                ));
            }
            _ => {
                return Err(field.mismatch(
                    span,
                    "is not text",
                    &format!("show it with `sparkline({})`", field.name),
                ));
            }
        };
        let width = format.width.unwrap_or(single.width);
        self.padded(single, &format, width, span)
    }

    /// Bytes of ASCII. One that the ROM does not have shows as `?`.
    pub(crate) fn ascii(&self, offset: u8, length: usize, span: Span) -> Strip {
        let shown = |ascii: u8| [ascii, self.block.charset.code(ascii.into()).unwrap_or(b'?')];
        let others: Vec<_> = (b' '..=b'~').map(shown).filter(|[own, code]| own != code).collect();
        let bytes = [vec![length as u8, offset, others.len() as u8], others.concat()].concat();
        Strip::op(span, op::BYTES, (length, 1), vec![Operand::Bytes(bytes)])
    }

    /// The label of each variant. A language's name is the same in every language.
    pub(crate) fn variants(&mut self, declared: &Enum) -> Outcome<Vec<Strip>> {
        let label = |label: &Name| match declared.is_language {
            true => self.verbatim(&label.text, label.span),
            false => self.text_of(&declared.name, label),
        };
        declared.labels.iter().map(label).collect()
    }

    /// One of several texts, picked by a byte, in the width of the widest.
    pub(crate) fn labels(
        &mut self,
        offset: u8,
        arms: Vec<Strip>,
        format: &Format,
        span: Span,
    ) -> Outcome<Strip> {
        let width = format.width.or(arms.iter().map(|arm| arm.width).max()).unwrap_or(0);
        if let Some(widest) =
            arms.iter().max_by_key(|arm| arm.width).filter(|arm| arm.width > width)
        {
            let message = format!(
                "`{}` is {} too wide for this field",
                widest.sketch(self.block),
                count(widest.width - width, "cell")
            );
            return fail(
                span,
                message,
                format!("shorten it, or make the field {} wide", widest.width),
            );
        }
        let arms = arms
            .into_iter()
            .map(|arm| self.padded(arm, format, width, span))
            .collect::<Outcome<_>>()?;
        let mut strip = Strip::branch(span, Selector::Byte(offset), arms, flag::LEFT);
        // A field of a given width does not grow into the rest of its row.
        if format.width.is_some() {
            self.note_room(&strip);
            strip.phrases.clear();
        }
        Ok(strip)
    }

    fn string(&mut self, field: &Field, format: &Format, span: Span) -> Outcome<Strip> {
        let Some(width) = format.width.or(format.precision) else {
            return Err(field.mismatch(
                span,
                "needs a width",
                &format!("write it like `{{{}:<12}}`", field.name),
            ));
        };
        let limit = format.precision.map_or(width, |precision| precision.min(width));
        let bytes =
            vec![field.offset as u8, width as u8, limit as u8, format.alignment(flag::LEFT)];
        let operands = vec![
            Operand::Map,
            Operand::Bytes(bytes),
            Operand::Cells(vec![self.fill(format, span)?]),
        ];
        Ok(Strip::op(span, op::STRING, (width, 1), operands))
    }

    fn number(&mut self, field: &Field, format: &Format, span: Span) -> Outcome<Strip> {
        let source = field.source(span)?;
        let (number, widest) = match (field.kind.number(), format.precision, format.width) {
            (Some((integer, places)), precision, _) => {
                let point = precision.map_or(places, |precision| precision as u8);
                let Some(dropped) = places.checked_sub(point) else {
                    return Err(field.mismatch(
                        span,
                        &format!("has no {point} decimal places"),
                        &format!("ask for at most {places}"),
                    ));
                };
                let (op, extra) = match format.radix {
                    Some(bits) => (op::RADIX, bits),
                    None => (if dropped > 0 { op::ROUNDED } else { op::INTEGER }, dropped),
                };
                (Number { op, source, point, extra }, widest(integer, point, dropped, format))
            }
            (None, Some(point @ ..=9), Some(width)) => {
                (Number { op: op::FLOAT, source, point: point as u8, extra: 0 }, width)
            }
            (None, ..) => {
                return Err(field.mismatch(
                    span,
                    "needs a width and a precision of up to 9",
                    &format!("write it like `{{{}:5.1}}`", field.name),
                ));
            }
        };
        let width = format.width.unwrap_or(widest);
        let has_prefix = format.flags & flag::PREFIX != 0 && format.radix.is_some();
        let least = 1
            + usize::from(number.point)
            + usize::from(number.point > 0)
            + usize::from(format.flags & flag::PLUS != 0)
            + 2 * usize::from(has_prefix);
        if width < least {
            return fail(
                span,
                format!("no value of `{}` fits in a width of {width}", field.name),
                format!("give it at least {least}"),
            );
        }
        let flags =
            (format.flags | format.alignment(0)) & !if has_prefix { 0 } else { flag::PREFIX };
        Ok(number.strip(span, width, flags, self.fill(format, span)?))
    }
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
