//! The cells that a row's marks take, and what stands in for the marks that a menu leaves out.

use lcd_ui_core::format::menu::{flag, state};
use lcd_ui_core::format::operands::Brackets;

use super::rows::{Rows, when};
use crate::base::diagnostic::{Outcome, Span, fail};
use crate::layout::Strip;
use crate::layout::editor::cursor;
use crate::layout::nodes::{Cell, Draw};
use crate::model::menu::items::{Item, Kind};
use crate::model::text::Text;

impl Rows<'_, '_, '_> {
    /// The column after a row's last, which leaves the margin and any scroll mark's cell.
    pub(super) fn end(&self) -> usize {
        self.columns() - usize::from(self.marks.has_last_cell()) - self.marks.margin
    }

    /// The same for a row that may be edited. It needs a cell after it for its closing bracket.
    pub(super) fn end_if(&self, is_edited: bool) -> usize {
        self.end().min(self.columns() - usize::from(is_edited && self.marks.brackets[1].is_some()))
    }

    /// The widest value that fits between brackets, with no label.
    pub(super) fn bracketed_room(&self) -> usize {
        self.end_if(true) - self.start - usize::from(self.marks.brackets[0].is_some())
    }

    /// Whether an item must move along by a cell when it is disabled, to make way for its mark.
    pub(super) fn makes_way(&self, item: &Item) -> bool {
        let can_close = !item.conditions[1].is_never() || item.flags & flag::LIMITED != 0;
        can_close && self.start == 0 && self.marks.marks_disabled()
    }

    /// A mark's cell, unless its string is empty.
    pub(super) fn one_cell(&mut self, text: &Text) -> Outcome<Option<Cell>> {
        match self.layout.static_text(text)?[..] {
            [] => Ok(None),
            [cell] => Ok(Some(cell)),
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

    /// The arrow at the end of an item's row. Unless the menu has its own, that is the ROM's or a
    /// plain code, since it is not worth a slot.
    pub(super) fn arrow(&mut self, item: &Item) -> Outcome<Option<Cell>> {
        let (index, arrow, plain) = match item.kind {
            Kind::Action(_) => return Ok(None),
            Kind::Back => (1, '←', b'<'),
            _ => (0, '→', b'>'),
        };
        match &self.marks.arrows {
            Some(own) => self.one_cell(&own[index]),
            None => {
                Ok(Some(Cell::Code(self.layout.model.display.charset.code(arrow).unwrap_or(plain))))
            }
        }
    }

    /// What shows that the value in these columns is being edited. With no brackets it is the
    /// display's cursor, which a value with several parts then moves.
    pub(super) fn brackets(&self, column: usize, width: usize, span: Span) -> Strip {
        let mut row = Strip::blank(0);
        let edited = |code| {
            when(state::EDITING, span, Strip::cells(span, vec![Cell::Code(code)]), Strip::blank(0))
        };
        match self.marks.brackets {
            [Some(open), Some(close)] => {
                let brackets = Brackets { open, close, distance: width as u8 + 1 };
                row.put(0, column - 1, Strip::op(span, Draw::Brackets(brackets), (0, 0), &[]));
            }
            [Some(open), None] => row.put(0, column - 1, edited(open)),
            [None, Some(close)] => row.put(0, column + width, edited(close)),
            [None, None] => row.put(
                0,
                (column + width).saturating_sub(1),
                cursor(0, (0, u8::MAX.into()), 1, span),
            ),
        }
        row
    }
}
