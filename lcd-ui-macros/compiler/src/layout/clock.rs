//! Lays out times, dates and durations by a pattern like `%H:%M`.

use lcd_ui_core::format::{flag, op, unit};

use super::field::Number;
use super::{Layout, Strip};
use crate::diagnostic::{Outcome, Span};
use crate::fields::Field;
use crate::nodes::{Cell, Selector};
use crate::syntax::Name;
use crate::template::Format;
use crate::types::Type;

const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
/// The letters of a duration's units, from the smallest.
const UNITS: &str = "SMHd";

enum Item {
    Character(char),
    /// `%`, then `_` to pad with spaces, a width, and a letter.
    Part {
        spaces: bool,
        width: Option<usize>,
        letter: char,
    },
}

fn items(pattern: &str) -> Vec<Item> {
    let mut characters = pattern.chars().peekable();
    let mut items = Vec::new();
    while let Some(character) = characters.next() {
        items.push(if character != '%' || characters.next_if_eq(&'%').is_some() {
            Item::Character(character)
        } else {
            let spaces = characters.next_if_eq(&'_').is_some();
            let width = characters
                .next_if(|c| ('1'..='9').contains(c))
                .map(|digit| digit as usize - '0' as usize);
            Item::Part { spaces, width, letter: characters.next().unwrap_or(' ') }
        });
    }
    items
}

/// A year, which is packed as its century and the rest.
fn year(offset: u8, width: usize, spaces: bool, span: Span) -> Strip {
    let padding = if spaces { 0 } else { flag::ZERO };
    let part =
        |index, width, flags| Number::byte(offset + index).strip(span, width, flags, Cell::BLANK);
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
    Strip::branch(span, Selector::Ranges([offset, 1], ranges), arms, flag::LEFT)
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
        pattern: Option<&str>,
        span: Span,
    ) -> Outcome<Strip> {
        let (usual, letters) = match field.kind {
            Type::Time => ("%H:%M", "%H, %M, %S, %I and %p"),
            Type::Date => ("%Y-%m-%d", "%Y, %y, %m, %b and %d"),
            _ => ("%H:%M:%S", "%d, %H, %M and %S"),
        };
        let wrong = |what: &str| {
            field.mismatch(
                span,
                what,
                &format!("write it like `{{{}:{usual}}}`, with {letters}", field.name),
            )
        };
        let items = items(pattern.unwrap_or(usual));
        let units = items.iter().filter_map(|item| match item {
            Item::Part { letter, .. } => Some(UNITS.find(*letter)),
            Item::Character(_) => None,
        });
        let largest = units.max().ok_or_else(|| wrong("is formatted by a pattern"))?;

        let offset = field.operand(span)?;
        let mut strip = Strip::blank(0);
        for item in items {
            let (spaces, written, letter) = match item {
                Item::Part { spaces, width, letter } => (spaces, width, letter),
                Item::Character(character) => {
                    strip.push(Strip::cells(span, self.character(character, span)?));
                    continue;
                }
            };
            let width = written.unwrap_or(if letter == 'Y' { 4 } else { 2 });
            let digits = |number: Number| {
                number.strip(span, width, if spaces { 0 } else { flag::ZERO }, Cell::BLANK)
            };
            let byte = |index: u8| digits(Number::byte(offset + index));
            let next = match (&field.kind, letter, UNITS.find(letter)) {
                (Type::Time, 'H', _) => byte(0),
                (Type::Time, 'M', _) | (Type::Date, 'y', _) => byte(1),
                (Type::Time, 'S', _) | (Type::Date, 'm', _) => byte(2),
                (Type::Date, 'd', _) => byte(3),
                (Type::Date, 'Y', _) => year(offset, width, spaces, span),
                (Type::Time, 'I', _) => {
                    let hours = (0..24).map(|hour| (hour + 11) % 12 + 1);
                    let texts = hours.map(|hour| {
                        if spaces { format!("{hour:width$}") } else { format!("{hour:0width$}") }
                    });
                    let arms = texts
                        .map(|text| if text.len() > width { "#".into() } else { text })
                        .chain(["#".repeat(width)])
                        .map(|text| self.verbatim(&text, span))
                        .collect::<Outcome<_>>()?;
                    Strip::branch(span, Selector::Byte(offset), arms, flag::LEFT)
                }
                (Type::Time, 'p', _) => {
                    let arms = vec![self.clock_word("AM", span)?, self.clock_word("PM", span)?];
                    Strip::branch(
                        span,
                        Selector::Ranges([offset, 1], vec![(0, 11, 0)]),
                        arms,
                        flag::LEFT,
                    )
                    .at_least(written)
                }
                (Type::Date, 'b', _) => {
                    let names = ["###"].iter().chain(&MONTHS).chain(&["###"]);
                    let arms =
                        names.map(|name| self.clock_word(name, span)).collect::<Outcome<_>>()?;
                    self.labels(offset + 2, arms, &Format::default(), span)?.at_least(written)
                }
                (Type::Duration | Type::ComparedDuration, _, Some(index)) => {
                    // The seconds come last.
                    let offset = offset + field.kind.size() as u8 - 4;
                    let extra =
                        index as u8 | if Some(index) == largest { unit::LARGEST } else { 0 };
                    digits(Number { op: op::DURATION, source: [offset, 4], point: 0, extra })
                }
                _ => return Err(wrong(&format!("has no `%{letter}`"))),
            };
            strip.push(next);
        }
        Ok(strip)
    }

    fn clock_word(&mut self, word: &str, span: Span) -> Outcome<Strip> {
        self.text_of("calendar", &Name { text: word.into(), span })
    }
}
