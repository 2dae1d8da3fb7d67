//! The patterns of times, dates and durations, like `%H:%M`.

use lcd_ui_core::format::unit;

use super::menu::editor::Spot;
use super::text::Text;
use super::{Field, Resolver, Type};
use crate::base::diagnostic::{Outcome, Span};
use crate::syntax::Name;

const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const DAYS: [&str; 8] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun", "###"];
/// The letters of a duration's units, from the smallest.
const UNITS: &str = "SMHd";
/// The seconds in each.
pub(super) const SECONDS: [u32; 4] = [1, 60, 3600, 86_400];

pub(crate) enum Part {
    Character(char),
    /// `%`, then `_` to pad with spaces, a width, and the unit's letter.
    Unit {
        unit: Unit,
        spaces: bool,
        width: Option<usize>,
    },
}

pub(crate) enum Unit {
    /// One byte of the packed value.
    Byte(u8),
    Year,
    /// The hour on a clock of twelve.
    Hour,
    /// The words for before noon and after.
    HalfDay(Vec<Text>),
    /// A word for each month, with one for no month before and after them.
    Month(Vec<Text>),
    /// A word for each day from Monday, and one for no day.
    Weekday(Vec<Text>),
    /// A [unit] of a duration.
    Duration(u8),
}

impl Unit {
    /// What an editor changes of it.
    pub(crate) fn spot(&self) -> Option<Spot> {
        match *self {
            Self::Byte(index) => Some(Spot::Byte(index)),
            Self::Hour => Some(Spot::Byte(0)),
            Self::Year => Some(Spot::Byte(1)),
            Self::Month(_) => Some(Spot::Byte(2)),
            Self::Duration(own) => Some(Spot::Unit(own & !unit::LARGEST)),
            Self::HalfDay(_) | Self::Weekday(_) => None,
        }
    }
}

/// A character, or a unit's letter with whether it pads with spaces, and its width.
type Written = (char, Option<(bool, Option<usize>)>);

fn split(pattern: &str) -> Vec<Written> {
    let mut characters = pattern.chars().peekable();
    let mut items = Vec::new();
    while let Some(character) = characters.next() {
        items.push(if character != '%' || characters.next_if_eq(&'%').is_some() {
            (character, None)
        } else {
            let spaces = characters.next_if_eq(&'_').is_some();
            let width = characters.next_if(|c| ('1'..='9').contains(c));
            let width = width.map(|digit| digit as usize - '0' as usize);
            (characters.next().unwrap_or(' '), Some((spaces, width)))
        });
    }
    items
}

impl Resolver<'_, '_> {
    pub(super) fn pattern(
        &mut self,
        field: &Field,
        pattern: Option<&str>,
        [most_seconds, most_in_arm]: [Option<u32>; 2],
        span: Span,
    ) -> Outcome<Vec<Part>> {
        let (usual, letters) = match field.kind {
            Type::Time => ("%H:%M", "%H, %M, %S, %I and %p"),
            Type::Date => ("%Y-%m-%d", "%Y, %y, %m, %b, %d and %a"),
            _ => ("%H:%M:%S", "%d, %H, %M and %S"),
        };
        let help = format!("write it like `{{{}:{usual}}}`, with {letters}", field.name);
        let items = split(pattern.unwrap_or(usual));
        self.grow(4 * items.len(), span)?;
        let units = items.iter().filter(|(_, unit)| unit.is_some());
        let largest = (units.map(|&(letter, _)| UNITS.find(letter)).max())
            .ok_or_else(|| field.mismatch(span, "is formatted by a pattern", &help))?;

        let part = |(letter, unit): Written| {
            let Some((spaces, mut width)) = unit else { return Ok(Part::Character(letter)) };
            // An editor's largest unit has room for the end of its range. A width that is given need
            // only fit what shows in its arm.
            let most = if width.is_some() { most_in_arm } else { most_seconds };
            if let Some((most, index)) =
                most.zip(UNITS.find(letter).filter(|&index| Some(index) == largest))
            {
                let digits = (most / SECONDS[index]).to_string().len();
                if *width.get_or_insert(digits.max(2)) < digits {
                    return Err(field.mismatch(
                        span,
                        &format!("needs {digits} digits for its `%{letter}`"),
                        "leave the width out",
                    ));
                }
            }
            let unit = match (&field.kind, letter, UNITS.find(letter)) {
                (Type::Time, 'H', _) => Unit::Byte(0),
                (Type::Time, 'M', _) | (Type::Date, 'y', _) => Unit::Byte(1),
                (Type::Time, 'S', _) | (Type::Date, 'm', _) => Unit::Byte(2),
                (Type::Date, 'd', _) => Unit::Byte(3),
                (Type::Date, 'Y', _) => Unit::Year,
                (Type::Time, 'I', _) => Unit::Hour,
                (Type::Time, 'p', _) => Unit::HalfDay(self.calendar(&["AM", "PM"], span)?),
                (Type::Date, 'a', _) => Unit::Weekday(self.calendar(&DAYS, span)?),
                (Type::Date, 'b', _) => {
                    Unit::Month(self.calendar(&[&["###"], &MONTHS[..], &["###"]].concat(), span)?)
                }
                (Type::Duration | Type::ComparedDuration, _, Some(index)) => Unit::Duration(
                    index as u8 | if Some(index) == largest { unit::LARGEST } else { 0 },
                ),
                _ => return Err(field.mismatch(span, &format!("has no `%{letter}`"), &help)),
            };
            Ok(Part::Unit { unit, spaces, width })
        };
        items.into_iter().map(part).collect()
    }

    fn calendar(&mut self, words: &[&str], span: Span) -> Outcome<Vec<Text>> {
        words
            .iter()
            .map(|&word| self.text_of("calendar", &Name { text: word.into(), span }))
            .collect()
    }
}
