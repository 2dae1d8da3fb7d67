//! Lays out a menu's rows: a marker's cell, the label, the value, and a scroll mark's cell.

use std::ops::RangeInclusive;

use lcd_ui_core::format::flag;
use lcd_ui_core::format::menu::{has_dialogs, state};
use lcd_ui_core::format::operands::Source;

use super::nodes::{Cell, Draw, Selector};
use super::widgets::{bars, scrolling};
use super::{Laid, Layout, Strip, Unit};
use crate::base::diagnostic::{Outcome, Report, Span, count, fail};
use crate::base::limits::Size;
use crate::model::Model;
use crate::model::menu::Menu;
use crate::model::menu::items::{Item, Kind, Look, Question};
use crate::model::shown::Style;
use crate::model::text::Text;
use crate::model::widgets::SCROLL_MS;
use crate::syntax::template::Format;

/// Each language that differs from the source's, with the place of each item.
pub(crate) type Places = Vec<(usize, Vec<Place>)>;
/// The unit and the layer that an item's nodes are in. The menu itself has none.
pub(crate) type Place = Option<(usize, usize)>;

/// The fewest cells that a label can scroll through and still be read.
const LEAST_LABEL: usize = 3;
/// How long a label shows, and then a value that is too wide to stand beside it.
const TURN_MS: u16 = 1500;

/// Where a value starts. Only one that needs it takes the scroll mark's cell.
pub(crate) fn value_column(width: usize, columns: usize) -> usize {
    (columns - 1).saturating_sub(width).max(1)
}

/// The cells that show of a text setting. One that is wider than a row scrolls between brackets.
pub(crate) fn text_cells(length: usize, columns: usize) -> usize {
    if length < columns { length } else { columns - 3 }
}

pub(super) fn lay_out<'m>(
    menu: &Menu,
    model: &'m Model,
    laid: &mut Laid<'m>,
    size: &Size,
    report: &mut Report,
) -> Places {
    let (items, mut languages) = (&menu.items, Vec::new());
    let rows = usize::from(model.display.geometry().rows());
    for language in 0..if menu.is_sound { model.languages.len() } else { 0 } {
        let (start, faults, mut is_translated) = (laid.units.len(), report.faults, language == 0);
        let mut places = vec![None; items.len()];
        for page in items.iter().filter(|item| item.first > 0) {
            let (mut layers, mut fallbacks) = (Vec::new(), Vec::new());
            for (index, window) in windows(page.first, items, rows) {
                places[index] = Some((laid.units.len(), layers.len()));
                let mut layout = Layout::new(model, laid, size, report, language);
                layout.own = items[index].setting.as_ref().map(|field| field.offset);
                let outcome = layout.menu_row(&items[index]);
                if let Kind::Mark(_, plain) = items[index].kind {
                    let mark = layout.mark(vec![Cell::Code(plain)], menu.name.span);
                    fallbacks.push((layers.len(), mark.nodes));
                }
                layers.push((window, layout.check(0, outcome).map_or(Vec::new(), |row| row.nodes)));
                is_translated |= !layout.origins.is_empty();
            }
            let (label, suffix) = (&page.label.source, model.languages.suffix(language));
            let name = format!("the page \"{}\"{suffix}", label.text);
            let rows = rows - usize::from(matches!(items[page.first - 1].kind, Kind::Title));
            laid.units.push(Unit { name, span: label.span, layers, fallbacks, rows, used: [0; 2] });
        }
        if language == 0 && report.faults > faults {
            break;
        }
        if is_translated { languages.push((language, places)) } else { laid.units.truncate(start) }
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

fn when(states: u8, span: Span, then: Strip, otherwise: Strip) -> Strip {
    Strip::branch(span, Selector::State(states), vec![then, otherwise], flag::LEFT)
}

impl Layout<'_, '_> {
    fn columns(&self) -> usize {
        self.geometry().columns().into()
    }

    fn menu_row(&mut self, item: &Item) -> Outcome<Strip> {
        let (label, span, columns) = (&*item.label, item.label.span(), self.columns());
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
            Kind::Submenu(Some(lock)) => {
                let closed = self.line(label, self.arrow('→', b'>', span), false)?;
                let digits = Strip::op(span, Draw::Ascii { offset: 0 }, (lock.length, 1), &[]);
                let prompt = self.line(&lock.ask, digits, true)?;
                let source = Source { offset: 0, size: 2 };
                let seconds = Draw::Number { style: Style::Decimal, source, flags: 0, point: 0 };
                let mut left = Strip::op(span, seconds, (3, 1), &[Cell::BLANK]);
                left.push(self.plain("s", span)?);
                let waiting = self.line(&lock.wait, left, false)?;
                Ok(when(state::EDITING, span, prompt, when(state::WAITING, span, waiting, closed)))
            }
            Kind::List { count, .. } => {
                let mut value = self.value(count)?;
                value.push(self.arrow('→', b'>', span));
                self.line(label, value, false)
            }
            Kind::Action(None) => self.line(label, Strip::blank(0), false),
            Kind::Action(Some(Question { text, answers: [no, yes] })) => {
                let answers = [self.text(no)?, self.text(yes)?];
                let asking = match has_dialogs(self.geometry()) {
                    true => self.dialog(text, answers)?,
                    false => self.choice_line(text, answers.into(), true)?,
                };
                Ok(when(state::EDITING, span, asking, self.line(label, Strip::blank(0), false)?))
            }
            Kind::Toggle(words) | Kind::Choice(words) => {
                let words = self.texts(words)?;
                self.choice_line(label, words, matches!(item.kind, Kind::Choice(_)))
            }
            Kind::Value(text) => self.text(text).and_then(|value| self.line(label, value, false)),
            Kind::Number { look: Look::Digits { shown, unit }, .. } => {
                let mut value = self.value(shown)?;
                if let Some(unit) = unit {
                    value.push(self.text(unit)?);
                }
                self.line(label, value, true)
            }
            Kind::Number { look: Look::Slider { gauge, width }, .. } => {
                let value = bars::bar(self, gauge, width.unwrap_or(columns * 2 / 5), span)?;
                self.line(label, value, true)
            }
            Kind::Time { shown, .. } | Kind::Date(shown) | Kind::Ip(shown) => {
                self.value(shown).and_then(|value| self.long_line(label, vec![value]))
            }
            Kind::Text(_) => {
                let (length, width) = (item.size(), text_cells(item.size(), columns));
                let part = |start: usize| {
                    let (text, cells) =
                        (Draw::Ascii { offset: start as u8 }, width.min(length - start));
                    Strip::op(span, text, (cells, 1), &[]).widened(width, flag::LEFT)
                };
                self.long_line(label, (0..length).step_by(width).map(part).collect())
            }
        }
    }

    fn mark(&self, cells: Vec<Cell>, span: Span) -> Strip {
        Strip::cells(span, cells).widened(self.columns(), 0)
    }

    /// An arrow if the ROM has it, since it is not worth a slot.
    fn arrow(&self, arrow: char, plain: u8, span: Span) -> Strip {
        Strip::cells(
            span,
            vec![Cell::Code(self.model.display.charset.code(arrow).unwrap_or(plain))],
        )
    }

    /// A whole row of text, which scrolls if it must.
    fn centered(&mut self, text: &Text) -> Outcome<Strip> {
        let (cells, columns) = (self.static_text(text)?, self.columns());
        self.note_shown(text, columns);
        let width = cells.len().min(columns);
        Ok(scrolling(cells, width, SCROLL_MS, text.span())?.widened(columns, flag::CENTER))
    }

    /// A question, and under it both answers with the picked one in brackets.
    fn dialog(&mut self, question: &Text, answers: [Strip; 2]) -> Outcome<Strip> {
        let (span, columns) = (question.span(), self.columns());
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
        let (row, geometry) = (row.widened(columns, flag::CENTER), self.geometry());
        self.note_room(&row);
        // A 40x4's slots are counted for one controller, so a dialog keeps to its upper half.
        let top = usize::from(geometry.rows() == 4 && geometry.controllers() == 1);
        let mut dialog = Strip::blank(0);
        dialog.put(top, 0, self.centered(question)?);
        dialog.put(top + 1, 0, row);
        Ok(dialog)
    }

    /// A label and one of several words, by the item's byte. A long label gets what each word leaves.
    fn choice_line(&mut self, label: &Text, words: Vec<Strip>, is_edited: bool) -> Outcome<Strip> {
        let widest = words.iter().map(|word| word.width).max().unwrap_or(0);
        if 3 + self.static_text(label)?.len() + widest <= self.columns() {
            let value =
                self.labels(0, words, &Format::parse(">").unwrap_or_default(), label.span())?;
            return self.line(label, value, is_edited);
        }
        let lines = words
            .into_iter()
            .map(|word| self.line(label, word, is_edited))
            .collect::<Outcome<_>>()?;
        Ok(Strip::branch(label.span(), Selector::Byte(0), lines, flag::LEFT))
    }

    /// A label, which scrolls while it is selected if it must, and a value that always shows.
    fn line(&mut self, label: &Text, mut value: Strip, is_edited: bool) -> Outcome<Strip> {
        let (cells, span, columns) = (self.static_text(label)?, label.span(), self.columns());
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
        let cut = room - usize::from(self.glyphs.is_voicing_mark(cells[room]));
        let resting = Strip::cells(span, cells[..cut].into());
        Ok(when(state::SELECTED, span, scrolling(cells, room, SCROLL_MS, span)?, resting))
    }

    /// A value that leaves no room for its label shows in turn with it, part by part, and alone
    /// while it is edited.
    fn long_line(&mut self, label: &Text, parts: Vec<Strip>) -> Outcome<Strip> {
        let value = parts[0].clone();
        let (cells, span, columns) = (self.static_text(label)?, label.span(), self.columns());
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
        row.put(0, column - 1, Strip::op(span, Draw::Brackets, (0, 0), &[]));
    }
    row.put(0, column, value);
    row
}

/// The row of a list's entry, whose text is the first string.
fn entry(width: usize, span: Span) -> Strip {
    let scrolling = Draw::MarqueeString { index: 0, period: SCROLL_MS };
    let cut = Draw::String { index: 0, limit: width as u8, flags: flag::LEFT };
    let selected = Strip::op(span, scrolling, (width, 1), &[]);
    let resting = Strip::op(span, cut, (width, 1), &[Cell::BLANK]);
    let mut row = Strip::blank(1);
    row.push(when(state::SELECTED, span, selected, resting));
    row
}
