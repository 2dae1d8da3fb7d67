//! Lays out each kind of item.

use std::rc::Rc;

use lcd_ui_core::format::flag;
use lcd_ui_core::format::menu::state;
use lcd_ui_core::format::operands::Source;

use super::line::Cut;
use crate::base::diagnostic::{Outcome, Span};
use crate::layout::editor::cursor;
use crate::layout::nodes::{Cell, Draw, Node, Selector};
use crate::layout::widgets::{Room, scrolling};
use crate::layout::{Layout, Strip};
use crate::model::body::Piece;
use crate::model::menu::editor::{Control, Editor, Face, View};
use crate::model::menu::items::{Item, Kind, Lock};
use crate::model::menu::marks::Marks;
use crate::model::shown::Style;
use crate::model::text::Text;
use crate::model::widgets::SCROLL_MS;

/// The state of laying one item out.
pub(super) struct Rows<'l, 'a, 'm> {
    pub(super) layout: &'l mut Layout<'a, 'm>,
    pub(super) marks: &'l Marks,
    /// The row's first column, which comes after any mark's cell.
    pub(super) start: usize,
    /// What shows of its label.
    pub(super) cuts: Vec<Cut>,
    /// A question makes do with a cell less than a label, so that `Yes` fits eight columns.
    pub(super) is_asking: bool,
}

pub(super) fn when(states: u8, span: Span, then: Strip, otherwise: Strip) -> Strip {
    Strip::branch(span, Selector::State(states), vec![then, otherwise], flag::LEFT)
}

impl Rows<'_, '_, '_> {
    pub(super) fn columns(&self) -> usize {
        self.layout.geometry().columns().into()
    }

    pub(super) fn item(&mut self, item: &Item) -> Outcome<Vec<Node>> {
        if let Kind::Face(body) = &item.kind {
            return Ok(self.layout.screen(body));
        }
        let (span, mut row) = (item.label.span(), self.row(item)?);
        if self.makes_way(item) {
            let cuts = self.cuts.len();
            self.start = 1;
            let marked = self.row(item).map_err(|fault| {
                fault.note("while this item is disabled, its mark takes the row's first cell")
            });
            self.start = 0;
            self.cuts.truncate(cuts);
            row = when(state::MARKED, span, marked?, row);
        }
        match item.question() {
            Some(question) => Ok(when(state::EDITING, span, self.question(question)?, row).nodes),
            None => Ok(row.nodes),
        }
    }

    fn row(&mut self, item: &Item) -> Outcome<Strip> {
        let (label, span, start, end) = (&*item.label, item.label.span(), self.start, self.end());
        Ok(match &item.kind {
            Kind::Face(_) | Kind::Lender | Kind::Gap => Strip::blank(0),
            Kind::Title => self.centered(label)?,
            Kind::Mark(text, _) => {
                self.one_cell(text).map(|cell| self.mark(cell.unwrap_or(Cell::BLANK), span))?
            }
            Kind::Pointer(text) => Strip::cells(span, Vec::from_iter(self.one_cell(text)?)),
            Kind::Heading => {
                match self.layout.text(label).map(|strip| (strip.static_cells(), strip))? {
                    (Some(cells), _) => scrolling(cells, end, SCROLL_MS, span)?,
                    (None, strip) => self.fitted(strip, end, span)?,
                }
            }
            Kind::Entry(_) => entry(start, end - start, span),
            Kind::Row(pieces) => {
                let (mut row, own) =
                    (Strip::blank(start), self.layout.whole_row(pieces, end - start, 1)?);
                self.layout.note_row(span);
                row.push(self.fitted(own, end - start, span)?);
                row
            }
            Kind::Submenu(None)
            | Kind::Link(_)
            | Kind::List(_)
            | Kind::Wizard
            | Kind::Pages(_)
            | Kind::Page(_)
            | Kind::Back
            | Kind::Action(_) => self.leading(item)?,
            Kind::Submenu(Some(lock)) => self.locked(item, lock)?,
            Kind::Value(text) => {
                self.layout.text(text).and_then(|value| self.line(label, value, false))?
            }
            Kind::Editor(editor) => self.editor(label, editor)?,
        })
    }

    /// The room of a value. What would take all that there is takes two fifths of the row.
    fn room(&self, is_flexible: bool) -> Room {
        Room { width: if is_flexible { self.columns() * 2 / 5 } else { self.columns() }, height: 1 }
    }

    pub(super) fn piece(&mut self, piece: &Piece) -> Outcome<Strip> {
        self.layout.strip(std::slice::from_ref(piece), self.room(self.layout.is_flexible(piece)), 0)
    }

    /// A label, what the item shows, and any arrow.
    fn leading(&mut self, item: &Item) -> Outcome<Strip> {
        let mut value =
            item.shows.as_ref().map_or(Ok(Strip::blank(0)), |piece| self.piece(piece))?;
        // A menu that gives up its scroll marks for room can have a label right up to an arrow.
        let has_gap = value.width > 0 || self.marks.has_last_cell();
        if let Some(arrow) = self.arrow(item)? {
            value.push(Strip::cells(item.label.span(), vec![arrow]));
        }
        self.share(&item.label, value, has_gap, false)
    }

    /// While it asks, its plan is given the digits or the seconds left.
    fn locked(&mut self, item: &Item, lock: &Lock) -> Outcome<Strip> {
        let (span, closed) = (item.label.span(), self.leading(item)?);
        let mut digits =
            Strip::op(span, Draw::Ascii { offset: 0, window: None }, (lock.length, 1), &[]);
        digits.put(0, 0, cursor(0, (0, lock.length), lock.length, span));
        let seconds = Draw::Number {
            style: Style::Decimal,
            source: Source { offset: 0, size: 2 },
            flags: 0,
            point: 0,
        };
        let mut left = Strip::op(span, seconds, (3, 1), &[Cell::BLANK]);
        left.push(self.layout.plain("s", span)?);
        let cuts = self.cuts.len();
        let (prompt, waiting) =
            (self.prompt(&lock.ask, digits, true)?, self.prompt(&lock.wait, left, false)?);
        self.cuts.truncate(cuts);
        Ok(when(state::EDITING, span, prompt, when(state::WAITING, span, waiting, closed)))
    }

    fn editor(&mut self, label: &Text, Editor { control, view, .. }: &Editor) -> Outcome<Strip> {
        let (span, is_edited) = (label.span(), !matches!(control, Control::Toggle(_)));
        let is_flexible = match &view.face {
            Face::Words(words) => {
                let (words, offset) =
                    (self.layout.texts(words)?, self.layout.offset(&view.field, span)?);
                return self.choice_line(label, words, Selector::Byte(offset), is_edited);
            }
            Face::Text => return self.text(label, view),
            Face::Piece(piece) => self.layout.is_flexible(piece),
            face => matches!(face, Face::Slider(..)),
        };
        let value = self.layout.editor(view, None, self.room(is_flexible), 0, span)?;
        match control {
            Control::Segments(_) => self.long_line(label, value.clone(), vec![value]),
            _ => self.line(label, value, is_edited),
        }
    }

    /// A text that is wider than a row scrolls between brackets, and else shows part by part.
    fn text(&mut self, label: &Text, view: &Rc<View>) -> Outcome<Strip> {
        let (length, span) = (view.field.kind.size(), label.span());
        let width =
            if self.start + length <= self.columns() { length } else { self.bracketed_room() };
        let (edited, first) = (
            self.layout.window(&view.field, 0, width, span)?,
            self.layout.offset(&view.field, span)?,
        );
        let part = |start: usize| {
            let text = Draw::Ascii { offset: first + start as u8, window: None };
            Strip::op(span, text, (width.min(length - start), 1), &[]).widened(width, flag::LEFT)
        };
        self.long_line(label, edited, (0..length).step_by(width).map(part).collect())
    }
}

/// The row of a list's entry, whose text is the first string.
fn entry(start: usize, width: usize, span: Span) -> Strip {
    let scrolling = Draw::MarqueeString { index: 0, period: SCROLL_MS };
    let cut = Draw::String { index: 0, limit: width as u8, flags: flag::LEFT };
    let selected = Strip::op(span, scrolling, (width, 1), &[]);
    let resting = Strip::op(span, cut, (width, 1), &[Cell::BLANK]);
    let mut row = Strip::blank(start);
    row.push(when(state::SELECTED, span, selected, resting));
    row
}
