//! Lays out an editor's value, with the cursor on whichever part of it is being edited.

use std::rc::Rc;

use lcd_ui_core::format::flag;
use lcd_ui_core::format::operands::Cursor;

use super::cursor::cells_after;
use super::nodes::{Draw, Selector};
use super::widgets::{Room, bars};
use super::{Layout, Strip};
use crate::base::diagnostic::{Outcome, Span};
use crate::model::Field;
use crate::model::condition::Condition;
use crate::model::menu::editor::{Edit, Face, Spot, View};
use crate::model::shown::Style;
use crate::syntax::template::Format;

pub(super) struct Focus {
    /// Its place among the fields of its row or page.
    index: u8,
    view: Rc<View>,
    has_cursor: bool,
}

/// The cursor for `count` segments from `first`, on as many cells.
pub(super) fn cursor(field: u8, (first, count): (usize, usize), cells: usize, span: Span) -> Strip {
    let cursor = Cursor { field, first: first as u8, count: count as u8, cells: cells as u8 };
    Strip::op(span, Draw::Cursor(cursor), (0, 0), &[])
}

impl Layout<'_, '_> {
    /// An editor among other pieces. It has no brackets, so the cursor always shows which is open.
    pub(super) fn field(
        &mut self,
        edit: &Edit,
        room: Room,
        alignment: u8,
        span: Span,
    ) -> Outcome<Strip> {
        self.editor(&edit.view, Some(edit.index), room, alignment, span)
    }

    /// With no `index` it is alone in its row, and has a cursor only if it has several parts.
    pub(super) fn editor(
        &mut self,
        view: &Rc<View>,
        index: Option<u8>,
        room: Room,
        alignment: u8,
        span: Span,
    ) -> Outcome<Strip> {
        let focus = index.or((view.spots.len() > 1).then_some(0));
        self.focus = focus.map(|index| Focus { index, view: view.clone(), has_cursor: false });
        let face = self.face(view, index.unwrap_or(0), room, alignment, span);
        let (focus, mut strip) = (self.focus.take(), face?);
        let is_marked =
            matches!(view.face, Face::Text) || focus.as_ref().is_some_and(|focus| focus.has_cursor);
        let with_cursor = |mut strip: Strip, is_left: bool| {
            if let Some(index) = index.filter(|_| strip.height == 1 && strip.width > 0) {
                strip.put(
                    0,
                    if is_left { 0 } else { strip.width - 1 },
                    cursor(index, (0, view.spots.len().max(1)), 1, span),
                );
            }
            strip
        };
        if !is_marked {
            strip =
                with_cursor(strip, alignment == flag::LEFT && matches!(view.face, Face::Words(_)));
        }
        let Some(zero) = &view.zero else { return Ok(strip) };
        let (key, mut zero) = (view.field.kind.zero_key(), with_cursor(self.text(zero)?, false));
        // The cursor must have a digit to mark.
        if view.spots.len() > 1 {
            let arms = vec![strip.clone(), zero];
            zero = Strip::branch(span, Selector::Focus(index.unwrap_or(0)), arms, 0);
        }
        self.either(&Condition::Keys(view.field.clone(), (key, key)), [zero, strip], 0, span)
    }

    fn face(
        &mut self,
        view: &View,
        index: u8,
        room: Room,
        alignment: u8,
        span: Span,
    ) -> Outcome<Strip> {
        match &view.face {
            Face::Words(words) => {
                let (words, offset) = (self.texts(words)?, self.offset(&view.field, span)?);
                let format = Format {
                    align: Some(if alignment == flag::LEFT { '<' } else { '>' }),
                    ..Format::default()
                };
                self.labels(offset, words, &format, span)
            }
            Face::Value(shown, unit) => {
                let mut value = self.value(shown)?;
                unit.iter().try_for_each(|unit| self.text(unit).map(|unit| value.push(unit)))?;
                Ok(value)
            }
            Face::Slider(gauge, width) => bars::bar(self, gauge, width.unwrap_or(room.width), span),
            Face::Text => self.window(&view.field, index, room.width.max(1), span),
            Face::Piece(piece) => self.strip(std::slice::from_ref(piece), room, alignment),
        }
    }

    /// A text setting, which scrolls if it is wider than `most`.
    pub(super) fn window(
        &mut self,
        field: &Field,
        index: u8,
        most: usize,
        span: Span,
    ) -> Outcome<Strip> {
        let (length, offset) = (field.kind.size(), self.offset(field, span)?);
        let (width, window) = (length.min(most), (length > most).then_some(index));
        let mut strip = Strip::op(span, Draw::Ascii { offset, window }, (width, 1), &[]);
        strip.put(0, 0, cursor(index, (0, length), width, span));
        Ok(strip)
    }

    /// Gives the segments at a spot their cursor, so many cells before the last of a strip.
    pub(super) fn mark_spot(
        &mut self,
        strip: &mut Strip,
        field: &Field,
        spot: Spot,
        before: usize,
        span: Span,
    ) {
        let Some(focus) = self.focus.as_mut().filter(|focus| focus.view.field.name == field.name)
        else {
            return;
        };
        for (segment, _) in focus.view.spots.iter().enumerate().filter(|(_, own)| **own == spot) {
            strip.put(
                0,
                strip.width.saturating_sub(before + 1),
                cursor(focus.index, (segment, 1), 1, span),
            );
            focus.has_cursor = true;
        }
    }

    /// The same for each digit of a number that is on the right of its field.
    pub(super) fn mark_digits(
        &mut self,
        strip: &mut Strip,
        field: &Field,
        (style, point): (Style, u8),
        format: &Format,
        span: Span,
    ) {
        let dropped = if let Style::Rounded(dropped) = style { dropped } else { 0 };
        let is_marked = self.focus.is_some() && format.alignment(0) == 0 && format.radix.is_none();
        for place in (0..=u32::MAX.ilog10() as u8).filter(|_| is_marked) {
            let after =
                cells_after(place.saturating_sub(dropped), point, format.separator.is_some());
            self.mark_spot(strip, field, Spot::Digit(place), after, span);
        }
    }
}
