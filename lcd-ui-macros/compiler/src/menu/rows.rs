//! Lays out a menu's rows: a marker's cell, the label, the value, and a scroll mark's cell.

use std::ops::RangeInclusive;

use lcd_ui_core::format::menu::{has_dialogs, state};
use lcd_ui_core::format::{flag, op};

use super::Place;
use super::items::{Item, Kind, Look};
use crate::block::Block;
use crate::diagnostic::{Fault, Outcome, Report, Span, count, fail};
use crate::fields::Field;
use crate::layout::{Layout, Strip};
use crate::nodes::{Cell, Operand, Selector};
use crate::slots::Unit;
use crate::syntax::{Call, Name, Value, ValueKind};
use crate::template::Format;
use crate::types::{Decimal, Integer, Type};
use crate::widgets::{Room, SCROLL_MS, scrolling};

/// The fewest cells that a label can scroll through and still be read.
const LEAST_LABEL: usize = 3;
/// How long a label shows, and then a value that is too wide to stand beside it.
const TURN_MS: u16 = 1500;

/// Where a value starts. Only one that needs it takes the scroll mark's cell.
pub(super) fn value_column(width: usize, columns: usize) -> usize {
    (columns - 1).saturating_sub(width).max(1)
}

/// The cells that show of a text setting. One that is wider than a row scrolls between brackets.
pub(super) fn text_cells(length: usize, columns: usize) -> usize {
    if length < columns { length } else { columns - 3 }
}

/// Each language that differs from the source's, with the place of each item.
pub(super) fn lay_out(
    menu: &Name,
    items: &[Item],
    fields: &[Field],
    block: &mut Block,
    units: &mut Vec<Unit>,
    report: &mut Report,
) -> Vec<(usize, Vec<Place>)> {
    let mut languages = Vec::new();
    for language in 0..block.languages.len() {
        let (start, faults, mut is_translated) = (units.len(), report.faults, language == 0);
        let mut places = vec![None; items.len()];
        for page in items.iter().filter(|item| item.first > 0) {
            let (mut layers, mut fallbacks) = (Vec::new(), Vec::new());
            for (index, window) in windows(page.first, items, block.geometry().rows().into()) {
                let own = own_field(&items[index], fields);
                let mut layout = Layout::new(
                    block,
                    report,
                    own.as_ref().map_or(fields, std::slice::from_ref),
                    &menu.text,
                    language,
                );
                let outcome = layout.menu_row(&items[index]);
                if let Kind::Mark(_, plain) = items[index].kind {
                    fallbacks.push((
                        layers.len(),
                        layout.mark(vec![Cell::Code(plain)], menu.span).nodes,
                    ));
                }
                places[index] = Some((units.len(), layers.len()));
                layers.push((
                    window,
                    layout.check(0, outcome).map(|strip| strip.nodes).unwrap_or_default(),
                ));
                is_translated |= !layout.origins.is_empty();
            }
            let name =
                format!("the page \"{}\"{}", page.label.text, block.languages.suffix(language));
            let is_titled = matches!(items[page.first - 1].kind, Kind::Title);
            let rows = usize::from(block.geometry().rows()) - usize::from(is_titled);
            units.push(Unit { name, span: page.label.span, layers, fallbacks, rows, used: [0; 2] });
        }
        if language == 0 && report.faults > faults {
            break;
        }
        if is_translated { languages.push((language, places)) } else { units.truncate(start) }
    }
    languages
}

/// The items of a page, each with a range that overlaps another's if the two can show together.
fn windows(first: usize, items: &[Item], rows: usize) -> Vec<(usize, RangeInclusive<usize>)> {
    let is_fixture = |&index: &usize| matches!(items[index].kind, Kind::Title | Kind::Mark(..));
    let mut windows = Vec::from_iter(
        (0..first).rev().take_while(is_fixture).map(|index| (index, 0..=usize::MAX)),
    );
    let (rows, mut rank) = (rows - usize::from(matches!(items[first - 1].kind, Kind::Title)), 0);
    for index in
        (first..items.len()).take_while(|&index| items[index].parent == items[first].parent)
    {
        // An item that can be hidden keeps no others apart.
        let can_vanish = items[index].conditions[0].is_some() && rows > 1;
        windows.push((index, rank..=rank + rows - 1 - usize::from(can_vanish)));
        rank += usize::from(!can_vanish);
    }
    windows
}

/// The one value that an item's plan reads, unless it reads any of the menu's.
fn own_field(item: &Item, fields: &[Field]) -> Option<Field> {
    let pin = || Field {
        name: "pin".into(),
        kind: Type::Text(item.size(fields)),
        offset: 0,
        sample: String::new(),
        span: item.label.span,
    };
    let own = item.setting.map(|field| Field { offset: 0, ..fields[field].clone() });
    own.or_else(|| matches!(item.kind, Kind::Submenu(Some(_))).then(pin))
}

fn when(states: u8, span: Span, then: Strip, otherwise: Strip) -> Strip {
    Strip::branch(span, Selector::State(states), vec![then, otherwise], flag::LEFT)
}

impl Layout<'_, '_> {
    fn columns(&self) -> usize {
        self.block.geometry().columns().into()
    }

    fn menu_row(&mut self, item: &Item) -> Outcome<Strip> {
        let (label, span, columns) = (&item.label, item.label.span, self.columns());
        let field = self.fields.first();
        let own = |layout: &mut Self, format: Option<&str>| {
            field.map_or(Ok(Strip::blank(0)), |field| layout.value(field, format, span))
        };
        let word = |text: &str| Name { text: text.into(), span };
        match &item.kind {
            Kind::Title => self.centered(label),
            Kind::Mark(arrow, _) => {
                self.character(*arrow, span).map(|cells| self.mark(cells, span))
            }
            Kind::Heading => scrolling(self.static_text(label)?, columns - 1, SCROLL_MS, span),
            Kind::Entry { .. } => Ok(entry(columns - 2, span)),
            Kind::Submenu(None) | Kind::Link(_) => {
                self.line(label, self.arrow('→', b'>', span), false)
            }
            Kind::Back => self.line(label, self.arrow('←', b'<', span), false),
            Kind::Submenu(Some(_)) => {
                let closed = self.line(label, self.arrow('→', b'>', span), false)?;
                let digits = own(self, None)?;
                let prompt = self.line(&word("PIN"), digits, true)?;
                let seconds =
                    field.map(|field| Field { kind: Type::Integer(Integer::U16), ..field.clone() });
                let mut left = seconds
                    .map_or(Ok(Strip::blank(0)), |seconds| self.value(&seconds, Some("3"), span))?;
                left.push(self.verbatim("s", span)?);
                let waiting = self.line(&word("Wait"), left, false)?;
                Ok(when(state::EDITING, span, prompt, when(state::WAITING, span, waiting, closed)))
            }
            Kind::List { count, .. } => {
                let mut value = self.value(&self.fields[*count], None, span)?;
                value.push(self.arrow('→', b'>', span));
                self.line(label, value, false)
            }
            Kind::Action(None) => self.line(label, Strip::blank(0), false),
            Kind::Action(Some(question)) => {
                let answers = [self.text(&word("No"))?, self.text(&word("Yes"))?];
                let asking = match has_dialogs(self.block.geometry()) {
                    true => self.dialog(question, answers)?,
                    false => self.choice_line(question, answers.into(), true)?,
                };
                Ok(when(state::EDITING, span, asking, self.line(label, Strip::blank(0), false)?))
            }
            Kind::Toggle([off, on]) => {
                let words = vec![self.text(off)?, self.text(on)?];
                self.choice_line(label, words, false)
            }
            Kind::Value(text) => self.text(text).and_then(|value| self.line(label, value, false)),
            Kind::Choice => match field.map(|field| &field.kind) {
                Some(Type::Enum(declared)) => {
                    self.variants(declared).and_then(|words| self.choice_line(label, words, true))
                }
                _ => Err(Fault::REPORTED),
            },
            Kind::Number { keys: (low, high), look: Look::Digits { unit }, .. } => {
                let width = field.map_or(0, |field| digits(field, *low).max(digits(field, *high)));
                let mut value = own(self, Some(&width.to_string()))?;
                if let Some(unit) = unit {
                    value.push(self.text(unit)?);
                }
                self.line(label, value, true)
            }
            Kind::Number { range, look: Look::Slider { width }, .. } => {
                let name = Value {
                    kind: ValueKind::Word(
                        field.map(|field| field.name.clone()).unwrap_or_default(),
                    ),
                    span,
                };
                let bar = Call {
                    name: word("bar"),
                    arguments: vec![(None, name), (None, range.clone())],
                };
                let value =
                    self.widget(&bar, Room { width: width.unwrap_or(columns * 2 / 5), height: 1 })?;
                self.line(label, value, true)
            }
            Kind::Time { seconds: true } => {
                own(self, Some("%H:%M:%S")).and_then(|value| self.long_line(label, vec![value]))
            }
            Kind::Time { .. } | Kind::Date | Kind::Ip => {
                own(self, None).and_then(|value| self.long_line(label, vec![value]))
            }
            Kind::Text(_) => {
                let length = field.map_or(1, |field| field.kind.size().max(1));
                let width = text_cells(length, columns);
                let part = |start: usize| {
                    self.ascii(start as u8, width.min(length - start), span)
                        .widened(width, flag::LEFT)
                };
                let parts = (0..length).step_by(width).map(part).collect();
                self.long_line(label, parts)
            }
        }
    }

    fn mark(&self, cells: Vec<Cell>, span: Span) -> Strip {
        Strip::cells(span, cells).widened(self.columns(), 0)
    }

    /// An arrow if the ROM has it, since it is not worth a slot.
    fn arrow(&self, arrow: char, plain: u8, span: Span) -> Strip {
        Strip::cells(span, vec![Cell::Code(self.block.charset.code(arrow).unwrap_or(plain))])
    }

    /// A whole row of text, which scrolls if it must.
    fn centered(&mut self, text: &Name) -> Outcome<Strip> {
        let (cells, columns) = (self.static_text(text)?, self.columns());
        self.note_shown(text, columns);
        let width = cells.len().min(columns);
        Ok(scrolling(cells, width, SCROLL_MS, text.span)?.widened(columns, flag::CENTER))
    }

    /// A question, and under it both answers with the picked one in brackets.
    fn dialog(&mut self, question: &Name, answers: [Strip; 2]) -> Outcome<Strip> {
        let (span, columns) = (question.span, self.columns());
        let arm = |picked: usize| {
            let mut row = Strip::blank(0);
            for (index, answer) in answers.iter().enumerate() {
                let [open, close] = if index == picked { *b"[]" } else { *b"  " }
                    .map(|code| Strip::cells(span, vec![Cell::Code(code)]));
                [open, answer.clone(), close].into_iter().for_each(|piece| row.push(piece));
            }
            row
        };
        let row = Strip::branch(span, Selector::Byte(0), vec![arm(0), arm(1)], flag::LEFT);
        if row.width > columns {
            return fail(
                span,
                format!("the answers are {} too wide", count(row.width - columns, "cell")),
                "shorten the words for `No` and `Yes`",
            );
        }
        let (row, geometry) = (row.widened(columns, flag::CENTER), self.block.geometry());
        self.note_room(&row);
        // A 40x4's slots are counted for one controller, so a dialog keeps to its upper half.
        let top = usize::from(geometry.rows() == 4 && geometry.controllers() == 1);
        let mut dialog = Strip::blank(0);
        dialog.put(top, 0, self.centered(question)?);
        dialog.put(top + 1, 0, row);
        Ok(dialog)
    }

    /// A label and one of several words, by the item's byte. A long label gets what each word leaves.
    fn choice_line(&mut self, label: &Name, words: Vec<Strip>, is_edited: bool) -> Outcome<Strip> {
        let widest = words.iter().map(|word| word.width).max().unwrap_or(0);
        if 3 + self.static_text(label)?.len() + widest <= self.columns() {
            let value =
                self.labels(0, words, &Format::parse(">").unwrap_or_default(), label.span)?;
            return self.line(label, value, is_edited);
        }
        let lines = words
            .into_iter()
            .map(|word| self.line(label, word, is_edited))
            .collect::<Outcome<_>>()?;
        Ok(Strip::branch(label.span, Selector::Byte(0), lines, flag::LEFT))
    }

    /// A label, which scrolls while it is selected if it must, and a value that always shows.
    fn line(&mut self, label: &Name, mut value: Strip, is_edited: bool) -> Outcome<Strip> {
        let (cells, span, columns) = (self.static_text(label)?, label.span, self.columns());
        let (taken, least) =
            (2 + value.width + usize::from(value.width > 0), cells.len().min(LEAST_LABEL));
        let Some(spare) = columns.checked_sub(taken + least) else {
            let message =
                format!("this item's value is {} too wide", count(taken + least - columns, "cell"));
            return fail(
                span,
                message,
                format!(
                    "shorten it to {}, which leaves {least} for the label",
                    count(columns.saturating_sub(3 + least), "cell")
                ),
            );
        };
        if value.height > 1 {
            return fail(
                span,
                "a menu's row is one row high",
                "show this picture on a screen, and add a `link` to that",
            );
        }
        value.loosen(spare);
        self.note_room(&value);
        self.note_shown(label, columns - taken);
        let mut row = Strip::blank(0);
        row.put(0, 1, self.label(cells, columns - taken, span)?);
        row.put(0, 0, placed_value(value, is_edited, columns, span));
        Ok(row)
    }

    fn label(&self, cells: Vec<Cell>, room: usize, span: Span) -> Outcome<Strip> {
        if cells.len() <= room {
            return Ok(Strip::cells(span, cells));
        }
        let cut = room - usize::from(self.block.charset.is_voicing_mark(cells[room]));
        let resting = Strip::cells(span, cells[..cut].into());
        Ok(when(state::SELECTED, span, scrolling(cells, room, SCROLL_MS, span)?, resting))
    }

    /// A value that leaves no room for its label shows in turn with it, part by part, and alone
    /// while it is edited.
    fn long_line(&mut self, label: &Name, parts: Vec<Strip>) -> Outcome<Strip> {
        let value = parts[0].clone();
        let (cells, span, columns) = (self.static_text(label)?, label.span, self.columns());
        if parts.len() == 1 && 3 + value.width + cells.len().min(LEAST_LABEL) <= columns {
            return self.line(label, value, true);
        }
        if value.width >= columns {
            let message = format!(
                "this item's value is {} too wide",
                count(value.width + 1 - columns, "cell")
            );
            return fail(
                span,
                message,
                format!("shorten it to {}, or use a wider display", count(columns - 1, "cell")),
            );
        }
        let has_brackets = value.width + 3 <= columns;
        let value = placed_value(value, has_brackets, columns, span);
        let mut name = Strip::blank(1);
        name.push(self.label(cells, columns - 2, span)?);
        let parts = parts.into_iter().map(|part| placed_value(part, has_brackets, columns, span));
        let turns = [name.clone()].into_iter().chain(parts).collect();
        let turns = Strip::branch(span, Selector::Clock(TURN_MS), turns, flag::LEFT);
        Ok(when(state::EDITING, span, value, when(state::SELECTED, span, turns, name)))
    }
}

fn placed_value(value: Strip, has_brackets: bool, columns: usize, span: Span) -> Strip {
    let (mut row, column) = (Strip::blank(0), value_column(value.width, columns));
    if has_brackets {
        row.put(0, column - 1, Strip::op(span, op::BRACKETS, (0, 0), Vec::new()));
    }
    row.put(0, column, value);
    row
}

/// The row of a list's entry, whose text is the first string.
fn entry(width: usize, span: Span) -> Strip {
    let ([low, high], cells) = (SCROLL_MS.to_le_bytes(), width as u8);
    let text =
        |code, bytes| Strip::op(span, code, (width, 1), vec![Operand::Map, Operand::Bytes(bytes)]);
    let (selected, resting) = (
        text(op::MARQUEE_STRING, vec![0, cells, low, high]),
        text(op::STRING, vec![0, cells, cells, flag::LEFT, b' ']),
    );
    let mut row = Strip::blank(1);
    row.push(when(state::SELECTED, span, selected, resting));
    row
}

/// The cells that a number with this key takes.
fn digits(field: &Field, key: u32) -> usize {
    let value = i64::from(key) - i64::from(field.kind.zero_key());
    let places = field.kind.number().map_or(0, |(_, places)| places);
    Decimal { negative: value < 0, magnitude: value.unsigned_abs().into(), places }
        .to_string()
        .len()
}
