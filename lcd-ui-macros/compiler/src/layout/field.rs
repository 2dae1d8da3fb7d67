//! Lays out a field's value as its format asks.

use lcd_ui_core::format::flag;
use lcd_ui_core::format::operands::Source;

use super::nodes::{Cell, Draw, Selector};
use super::{Layout, Strip};
use crate::base::diagnostic::{Fault, Outcome, Span, count, fail};
use crate::model::Type;
use crate::model::menu::editor::Spot;
use crate::model::shown::{Look, Shown, Style};
use crate::model::text::Text;
use crate::syntax::template::Format;

/// The byte at an offset, in decimal.
pub(super) fn byte(offset: u8, width: usize, flags: u8, span: Span) -> Strip {
    let source = Source { offset, size: 1 };
    let number = Draw::Number { style: Style::Decimal, source, flags, point: 0 };
    Strip::op(span, number, (width, 1), &[Cell::BLANK])
}

impl Layout<'_, '_> {
    pub(super) fn value(&mut self, shown: &Shown) -> Outcome<Strip> {
        let strip = self.look(shown);
        self.counted(strip)
    }

    fn look(&mut self, Shown { field, span, format, look }: &Shown) -> Outcome<Strip> {
        let span = *span;
        if let Look::Optional(inner, is_present) = look {
            let (value, alignment) = (
                self.look(inner)?,
                if matches!(inner.look, Look::Number { .. }) { 0 } else { flag::LEFT },
            );
            let dashes = self.plain(&"--"[..value.width.min(2)], span)?;
            return self.either(
                is_present,
                [value, dashes],
                inner.format.alignment(alignment),
                span,
            );
        }
        let offset = self.offset(field, span)?;
        let single = match *look {
            Look::Pattern(ref parts) => return self.clock(field, offset, parts, span),
            Look::Labels(ref labels) => {
                let arms = self.texts(labels)?;
                return self.labels(offset, arms, format, span);
            }
            Look::Number { style, point, width } => {
                let unused = if matches!(style, Style::Radix(_)) { 0 } else { flag::PREFIX };
                let (flags, fill) =
                    ((format.flags | format.alignment(0)) & !unused, self.fill(format, span)?);
                let source = Source { offset, size: field.kind.size_byte() };
                let mut cells = vec![fill];
                if let Some(separator) = format.separator {
                    cells.push(self.character(separator, span)?[0]);
                }
                let number = Draw::Number { style, source, flags, point };
                let mut strip = Strip::op(span, number, (width, 1), &cells);
                self.mark_digits(&mut strip, field, (style, point), format, span);
                return Ok(strip);
            }
            Look::Str { width, limit } => {
                let (index, limit, flags) = (offset, limit as u8, format.alignment(flag::LEFT));
                let string = match field.kind {
                    Type::Ascii => Draw::AsciiString { index, limit, flags },
                    _ => Draw::String { index, limit, flags },
                };
                return Ok(Strip::op(span, string, (width, 1), &[self.fill(format, span)?]));
            }
            Look::Char => Strip::op(span, Draw::Char { offset }, (1, 1), &[]),
            Look::Ascii(length) => {
                Strip::op(span, Draw::Ascii { offset, window: None }, (length, 1), &[])
            }
            Look::Address => {
                let mut strip = Strip::blank(0);
                for octet in 0..4 {
                    strip.push(Strip::cells(span, vec![Cell::Code(b'.'); usize::from(octet > 0)]));
                    strip.push(byte(offset + octet, 3, 0, span));
                    self.mark_spot(&mut strip, field, Spot::Byte(octet), 0, span);
                }
                strip
            }
            Look::Optional(..) => return Err(Fault::REPORTED),
        };
        let width = format.width.unwrap_or(single.width);
        self.padded(single, format, width, span)
    }

    pub(super) fn texts(&mut self, texts: &[Text]) -> Outcome<Vec<Strip>> {
        texts.iter().map(|text| self.text(text)).collect()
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
                widest.sketch(self.glyphs),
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
}
