//! Lays out each kind of item.

use std::rc::Rc;

use lcd_ui_core::format::flag;
use lcd_ui_core::format::menu::state;
use lcd_ui_core::format::operands::Source;

use super::line::Cut;
use crate::base::diagnostic::{Outcome, Span, fail};
use crate::layout::editor::cursor;
use crate::layout::nodes::{Cell, Draw, Node, Selector};
use crate::layout::widgets::{Room, scrolling};
use crate::layout::{Layout, Strip};
use crate::model::body::Piece;
use crate::model::menu::editor::{Control, Editor, Face, View};
use crate::model::menu::items::{Item, Kind, Lock};
use crate::model::menu::options::Setup;
use crate::model::shown::Style;
use crate::model::text::Text;
use crate::model::widgets::SCROLL_MS;

/// The state of laying one item out.
pub(super) struct Rows<'l, 'a, 'm> {
    pub(super) layout: &'l mut Layout<'a, 'm>,
    pub(super) setup: &'l Setup,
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

    /// The column after a row's last, which leaves the margin and the scroll mark's cell.
    pub(super) fn end(&self) -> usize {
        self.columns() - 1 - self.setup.margin
    }

    pub(super) fn item(&mut self, item: &Item) -> Outcome<Vec<Node>> {
        let (label, span, end) = (&*item.label, item.label.span(), self.end());
        let row = match &item.kind {
            Kind::Face(body) => return Ok(self.layout.screen(body)),
            Kind::Lender | Kind::Gap => Strip::blank(0),
            Kind::Title => self.centered(label)?,
            Kind::Mark(text, _) => self.one_cell(text).map(|cell| self.mark(cell, span))?,
            Kind::Pointer(text) => Strip::cells(span, vec![self.one_cell(text)?]),
            Kind::Heading => {
                match self.layout.text(label).map(|strip| (strip.static_cells(), strip))? {
                    (Some(cells), _) => scrolling(cells, end, SCROLL_MS, span)?,
                    (None, strip) => self.fitted(strip, end, span)?,
                }
            }
            Kind::Entry(_) => entry(end - 1, span),
            Kind::Row(pieces) => {
                let (mut row, own) = (Strip::blank(1), self.layout.whole_row(pieces, end - 1, 1)?);
                self.layout.note_row(span);
                row.push(self.fitted(own, end - 1, span)?);
                row
            }
            Kind::Submenu(None) | Kind::Link(_) | Kind::List(_) | Kind::Wizard | Kind::Page(_) => {
                self.leading(item, Some(('→', b'>')))?
            }
            Kind::Submenu(Some(lock)) => self.locked(item, lock)?,
            Kind::Back => self.leading(item, Some(('←', b'<')))?,
            Kind::Action(_) => self.leading(item, None)?,
            Kind::Value(text) => {
                self.layout.text(text).and_then(|value| self.line(label, value, false))?
            }
            Kind::Editor(editor) => self.editor(label, editor)?,
        };
        match item.question() {
            Some(question) => Ok(when(state::EDITING, span, self.question(question)?, row).nodes),
            None => Ok(row.nodes),
        }
    }

    fn one_cell(&mut self, text: &Text) -> Outcome<Cell> {
        match self.layout.static_text(text)?[..] {
            [cell] => Ok(cell),
            _ => fail(
                text.span(),
                "a mark takes one cell",
                "give one character, or one glyph like \"{@arrow}\"",
            ),
        }
    }

    pub(super) fn mark(&self, cell: Cell, span: Span) -> Strip {
        Strip::cells(span, vec![cell]).widened(self.columns(), 0)
    }

    /// The room of a value. What would take all that there is takes two fifths of the row.
    fn room(&self, is_flexible: bool) -> Room {
        Room { width: if is_flexible { self.columns() * 2 / 5 } else { self.columns() }, height: 1 }
    }

    pub(super) fn piece(&mut self, piece: &Piece) -> Outcome<Strip> {
        self.layout.strip(std::slice::from_ref(piece), self.room(self.layout.is_flexible(piece)), 0)
    }

    /// A label, what the item shows, and any arrow. That is the ROM's or a plain code, since it is
    /// not worth a slot.
    fn leading(&mut self, item: &Item, arrow: Option<(char, u8)>) -> Outcome<Strip> {
        let mut value =
            item.shows.as_ref().map_or(Ok(Strip::blank(0)), |piece| self.piece(piece))?;
        if let Some((arrow, plain)) = arrow {
            let code = self.layout.model.display.charset.code(arrow).unwrap_or(plain);
            value.push(Strip::cells(item.label.span(), vec![Cell::Code(code)]));
        }
        self.line(&item.label, value, false)
    }

    /// While it asks, its plan is given the digits or the seconds left.
    fn locked(&mut self, item: &Item, lock: &Lock) -> Outcome<Strip> {
        let (span, closed) = (item.label.span(), self.leading(item, Some(('→', b'>')))?);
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
        let width = if length < self.columns() { length } else { self.end() - 2 };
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
fn entry(width: usize, span: Span) -> Strip {
    let scrolling = Draw::MarqueeString { index: 0, period: SCROLL_MS };
    let cut = Draw::String { index: 0, limit: width as u8, flags: flag::LEFT };
    let selected = Strip::op(span, scrolling, (width, 1), &[]);
    let resting = Strip::op(span, cut, (width, 1), &[Cell::BLANK]);
    let mut row = Strip::blank(1);
    row.push(when(state::SELECTED, span, selected, resting));
    row
}
