//! Lays out times, dates and durations by a pattern like `%H:%M`.

use lcd_ui_core::format::flag;
use lcd_ui_core::format::operands::Source;

use super::field::byte;
use super::nodes::{Cell, Draw, Selector};
use super::{Layout, Strip};
use crate::base::diagnostic::{Outcome, Span};
use crate::model::shown::Style;
use crate::model::{Field, PatternPart, PatternUnit};
use crate::syntax::template::Format;

/// A year, which is packed as its century and the rest.
fn year(offset: u8, width: usize, spaces: bool, span: Span) -> Strip {
    let padding = if spaces { 0 } else { flag::ZERO };
    let part = |index, width, flags| byte(offset + index, width, flags, span);
    let whole = || {
        let mut strip = part(0, width - 2, padding);
        strip.push(part(1, 2, flag::ZERO));
        strip
    };
    if width >= 4 && !spaces {
        return whole();
    }
    let (mut ranges, mut arms) = (vec![(0, 0, 0)], vec![part(1, width, padding)]);
    if width > 2 {
        ranges.push((1, 10u32.pow(width as u32 - 2) - 1, 1));
        arms.push(whole());
    }
    arms.push(Strip::cells(span, vec![Cell::Code(b'#'); width]));
    Strip::branch(span, Selector::Ranges(Source { offset, size: 1 }, ranges), arms, flag::LEFT)
}

impl Strip {
    /// A word, padded to the width that its pattern gives.
    fn at_least(self, width: Option<usize>) -> Self {
        match width {
            Some(width) if width > self.width => self.widened(width, flag::LEFT),
            _ => self,
        }
    }
}

impl Layout<'_, '_> {
    pub(super) fn clock(
        &mut self,
        field: &Field,
        offset: u8,
        parts: &[PatternPart],
        span: Span,
    ) -> Outcome<Strip> {
        let mut strip = Strip::blank(0);
        for part in parts {
            let (unit, spaces, written) = match *part {
                PatternPart::Unit { ref unit, spaces, width } => (unit, spaces, width),
                PatternPart::Character(character) => {
                    strip.push(Strip::cells(span, self.character(character, span)?));
                    continue;
                }
            };
            let (width, flags) = (written.unwrap_or(2), if spaces { 0 } else { flag::ZERO });
            strip.push(match *unit {
                PatternUnit::Byte(index) => byte(offset + index, width, flags, span),
                PatternUnit::Year => year(offset, written.unwrap_or(4), spaces, span),
                PatternUnit::Hour => {
                    let hours = (0..24).map(|hour| (hour + 11) % 12 + 1);
                    let texts = hours.map(|hour| {
                        if spaces { format!("{hour:width$}") } else { format!("{hour:0width$}") }
                    });
                    let arms = texts
                        .map(|text| if text.len() > width { "#".into() } else { text })
                        .chain(["#".repeat(width)])
                        .map(|text| self.plain(&text, span))
                        .collect::<Outcome<_>>()?;
                    Strip::branch(span, Selector::Byte(offset), arms, flag::LEFT)
                }
                PatternUnit::HalfDay(ref words) => {
                    let is_morning = Selector::Ranges(Source { offset, size: 1 }, vec![(0, 11, 0)]);
                    Strip::branch(span, is_morning, self.texts(words)?, flag::LEFT)
                        .at_least(written)
                }
                PatternUnit::Month(ref words) => {
                    let arms = self.texts(words)?;
                    self.labels(offset + 2, arms, &Format::default(), span)?.at_least(written)
                }
                PatternUnit::Weekday(ref words) => {
                    Strip::branch(span, Selector::Weekday(offset), self.texts(words)?, flag::LEFT)
                        .at_least(written)
                }
                PatternUnit::Duration(unit) => {
                    // The seconds come last.
                    let source = Source { offset: offset + field.kind.size() as u8 - 4, size: 4 };
                    let number =
                        Draw::Number { style: Style::Duration(unit), source, flags, point: 0 };
                    Strip::op(span, number, (width, 1), &[Cell::BLANK])
                }
            });
            unit.spot()
                .into_iter()
                .for_each(|spot| self.mark_spot(&mut strip, field, spot, 0, span));
        }
        Ok(strip)
    }
}
