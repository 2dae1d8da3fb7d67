//! Shares a menu's row among a marker's cell, the label, the value, and a scroll mark's cell.

use lcd_ui_core::format::flag;
use lcd_ui_core::format::menu::state;
use lcd_ui_core::format::operands::Brackets;

use super::rows::{Rows, when};
use crate::base::diagnostic::{Outcome, Span, count, fail};
use crate::layout::Strip;
use crate::layout::nodes::{Cell, Draw, Selector};
use crate::layout::widgets::scrolling;
use crate::model::text::Text;
use crate::model::widgets::SCROLL_MS;

/// The fewest cells that a label can scroll through and still be read.
const LEAST_LABEL: usize = 3;
/// How long a label shows, and then a value that is too wide to stand beside it.
const TURN_MS: u16 = 1500;

/// A label, and what shows of it while it is not selected.
pub(super) struct Cut {
    pub(super) whole: Vec<Cell>,
    pub(super) shown: String,
}

/// A label that has a value in it cannot scroll, so all of it must show.
fn least(label: &Strip) -> usize {
    if label.static_cells().is_some() { label.width.min(LEAST_LABEL) } else { label.width }
}

impl Rows<'_, '_, '_> {
    /// Checks something that cannot scroll.
    pub(super) fn fitted(&self, strip: Strip, room: usize, span: Span) -> Outcome<Strip> {
        if strip.height > 1 {
            return fail(
                span,
                "a menu's row is one row high",
                "show this picture on a `page` or a screen",
            );
        }
        if strip.width > room {
            let excess = count(strip.width - room, "cell");
            let message =
                format!("this text is {excess} too wide, and with a value in it, it cannot scroll");
            return fail(span, message, format!("shorten it or narrow its values by {excess}"));
        }
        Ok(strip)
    }

    /// A whole row of text, which scrolls if it must.
    pub(super) fn centered(&mut self, text: &Text) -> Outcome<Strip> {
        let (strip, columns) = (self.layout.text(text)?, self.columns());
        self.layout.note_shown(text, columns);
        let strip = match strip.static_cells() {
            Some(cells) => scrolling(cells, strip.width.min(columns), SCROLL_MS, text.span())?,
            None => self.fitted(strip, columns, text.span())?,
        };
        Ok(strip.widened(columns, flag::CENTER))
    }

    /// A label and one of several words. A long label gets what each word leaves.
    pub(super) fn choice_line(
        &mut self,
        label: &Text,
        words: Vec<Strip>,
        selector: Selector,
        is_edited: bool,
    ) -> Outcome<Strip> {
        let widest = words.iter().map(|word| word.width).max().unwrap_or(0);
        if 2 + self.layout.text(label)?.width + widest <= self.end() {
            return self.line(label, Strip::branch(label.span(), selector, words, 0), is_edited);
        }
        let lines = words
            .into_iter()
            .map(|word| self.line(label, word, is_edited))
            .collect::<Outcome<_>>()?;
        Ok(Strip::branch(label.span(), selector, lines, flag::LEFT))
    }

    /// A label, which scrolls while it is selected if it must, and a value that always shows.
    pub(super) fn line(&mut self, label: &Text, value: Strip, is_edited: bool) -> Outcome<Strip> {
        let (own, span, end) = (self.layout.text(label)?, label.span(), self.end());
        let (taken, least) = (
            1 + value.width + usize::from(value.width > 0),
            least(&own).min(LEAST_LABEL - usize::from(self.is_asking)),
        );
        let Some(spare) = end.checked_sub(taken + least) else {
            let message =
                format!("this item's value is {} too wide", count(taken + least - end, "cell"));
            let cells = count(end.saturating_sub(2 + least), "cell");
            return fail(
                span,
                message,
                format!("shorten it to {cells}, which leaves {least} for the label"),
            );
        };
        let mut value = self.fitted(value, end, span)?;
        value.loosen(spare);
        self.layout.note_room(&value);
        self.layout.note_shown(label, end - taken);
        self.layout.note_spare(
            span,
            &label.source.text,
            (end - taken) as isize - own.width as isize,
        );
        let mut row = Strip::blank(0);
        row.put(0, 1, self.label(own, end - taken, span)?);
        row.put(0, 0, self.placed(value, is_edited, span));
        Ok(row)
    }

    /// A word of the menu's own and a value, or on a narrow display the value alone.
    pub(super) fn prompt(&mut self, word: &Text, value: Strip, is_edited: bool) -> Outcome<Strip> {
        if 2 + value.width + least(&self.layout.text(word)?) <= self.end() {
            return self.line(word, value, is_edited);
        }
        let has_brackets = is_edited && value.width + 2 <= self.end();
        self.check_alone(&value, word.span())
            .map(|()| self.placed(value, has_brackets, word.span()))
    }

    fn label(&mut self, mut label: Strip, room: usize, span: Span) -> Outcome<Strip> {
        let Some(cells) = label.static_cells() else {
            label.loosen(room.saturating_sub(label.width));
            self.layout.note_room(&label);
            return self.fitted(label, room, span);
        };
        let cut = cells.get(room).map_or(cells.len(), |&next| {
            room - usize::from(self.layout.glyphs.is_voicing_mark(next))
        });
        let resting = Strip::cells(span, cells[..cut].into());
        if cut > 0 {
            self.cuts.push(Cut {
                whole: cells.clone(),
                shown: resting.sketch(self.layout.glyphs).trim_end().into(),
            });
        }
        if cells.len() <= room {
            return Ok(resting);
        }
        Ok(when(state::SELECTED, span, scrolling(cells, room, SCROLL_MS, span)?, resting))
    }

    fn check_alone(&self, value: &Strip, span: Span) -> Outcome<()> {
        let most = self.columns() - 1;
        if value.width > most {
            let message =
                format!("this item's value is {} too wide", count(value.width - most, "cell"));
            return fail(
                span,
                message,
                format!("shorten it to {}, or use a wider display", count(most, "cell")),
            );
        }
        self.fitted(Strip { height: value.height, ..Strip::blank(0) }, 0, span).map(drop)
    }

    /// A value that leaves no room for its label shows in turn with it, part by part, and alone
    /// while it is edited.
    pub(super) fn long_line(
        &mut self,
        label: &Text,
        edited: Strip,
        parts: Vec<Strip>,
    ) -> Outcome<Strip> {
        let (own, span, end) = (self.layout.text(label)?, label.span(), self.end());
        if parts.len() == 1 && 2 + edited.width + least(&own) <= end {
            return self.line(label, edited, true);
        }
        self.check_alone(&edited, span)?;
        let has_brackets = edited.width + 2 <= end;
        let mut name = Strip::blank(1);
        name.push(self.label(own, end - 1, span)?);
        let parts = parts.into_iter().map(|part| self.placed(part, has_brackets, span));
        let turns = Strip::branch(
            span,
            Selector::Clock(TURN_MS),
            [name.clone()].into_iter().chain(parts).collect(),
            flag::LEFT,
        );
        Ok(when(
            state::EDITING,
            span,
            self.placed(edited, has_brackets, span),
            when(state::SELECTED, span, turns, name),
        ))
    }

    /// A value at the end of its row. Only one that needs it takes the scroll mark's cell.
    fn placed(&self, value: Strip, has_brackets: bool, span: Span) -> Strip {
        let (mut row, column) = (Strip::blank(0), self.end().saturating_sub(value.width).max(1));
        if has_brackets {
            let ([open, close], distance) = (self.setup.brackets, value.width as u8 + 1);
            row.put(
                0,
                column - 1,
                Strip::op(span, Draw::Brackets(Brackets { open, close, distance }), (0, 0), &[]),
            );
        }
        row.put(0, column, value);
        row
    }
}
