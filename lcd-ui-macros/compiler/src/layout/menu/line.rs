//! Shares a menu's row among a marker's cell, the label, the value, and a scroll mark's cell.

use lcd_ui_core::format::flag;
use lcd_ui_core::format::menu::state;

use super::rows::{Rows, when};
use crate::base::diagnostic::{Outcome, Span, count, fail};
use crate::layout::Strip;
use crate::layout::nodes::{Cell, Selector};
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
        if self.start + self.layout.text(label)?.width + 1 + widest <= self.end_if(is_edited) {
            return self.line(label, Strip::branch(label.span(), selector, words, 0), is_edited);
        }
        let lines = words
            .into_iter()
            .map(|word| self.line(label, word, is_edited))
            .collect::<Outcome<_>>()?;
        Ok(Strip::branch(label.span(), selector, lines, flag::LEFT))
    }

    /// A label, which scrolls while it is selected if it must, and a value that always shows. If the
    /// closing bracket has no cell of its own, the value moves to make one while it is edited.
    pub(super) fn line(&mut self, label: &Text, value: Strip, is_edited: bool) -> Outcome<Strip> {
        if self.end_if(is_edited) == self.end() {
            return self.share(label, value, true, is_edited);
        }
        let cuts = self.cuts.len();
        let edited = self.share(label, value.clone(), true, true)?;
        self.cuts.truncate(cuts);
        Ok(when(state::EDITING, label.span(), edited, self.share(label, value, true, false)?))
    }

    /// Gives the value its cells, and the label the rest. An opening bracket is in the gap between them.
    pub(super) fn share(
        &mut self,
        label: &Text,
        value: Strip,
        has_gap: bool,
        has_brackets: bool,
    ) -> Outcome<Strip> {
        let (own, span, end) = (self.layout.text(label)?, label.span(), self.end_if(has_brackets));
        let is_opened = has_brackets && self.marks.brackets[0].is_some();
        let gap = usize::from(value.width > 0 && (has_gap && own.width > 0 || is_opened));
        let (taken, least) = (
            self.start + value.width + gap,
            least(&own).min(LEAST_LABEL - usize::from(self.is_asking)),
        );
        let Some(spare) = end.checked_sub(taken + least) else {
            let message =
                format!("this item's value is {} too wide", count(taken + least - end, "cell"));
            let cells = count(end.saturating_sub(self.start + gap + least), "cell");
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
        row.put(0, self.start, self.label(own, end - taken, span)?);
        row.put(0, 0, self.placed(value, has_brackets, span));
        Ok(row)
    }

    /// A word of the menu's own and a value, or on a narrow display the value alone.
    pub(super) fn prompt(&mut self, word: &Text, value: Strip, is_edited: bool) -> Outcome<Strip> {
        if self.start + least(&self.layout.text(word)?) + 1 + value.width <= self.end_if(is_edited)
        {
            return self.line(word, value, is_edited);
        }
        let has_brackets = is_edited && value.width <= self.bracketed_room();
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
        let most = self.columns() - self.start;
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
        if parts.len() == 1 && self.start + least(&own) + 1 + edited.width <= self.end_if(true) {
            return self.line(label, edited, true);
        }
        self.check_alone(&edited, span)?;
        let has_brackets = edited.width <= self.bracketed_room();
        let mut name = Strip::blank(self.start);
        name.push(self.label(own, end - self.start, span)?);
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
        let column = self.end_if(has_brackets).saturating_sub(value.width).max(self.start);
        let mut row =
            if has_brackets { self.brackets(column, value.width, span) } else { Strip::blank(0) };
        row.put(0, column, value);
        row
    }
}
