//! Lays out a question: on the whole display if that has the room, and else in its item's row.

use lcd_ui_core::format::menu::{has_dialogs, state};
use lcd_ui_core::format::{cursor, flag};

use super::rows::{Rows, when};
use crate::base::diagnostic::{Outcome, count, fail};
use crate::layout::Strip;
use crate::layout::cursor::point;
use crate::layout::nodes::{Cell, Selector};
use crate::layout::widgets::Room;
use crate::model::body::PieceKind;
use crate::model::menu::items::Question;

impl Rows<'_, '_, '_> {
    pub(super) fn question(
        &mut self,
        Question { words, answers: [no, yes], .. }: &Question,
    ) -> Outcome<Strip> {
        let (answers, geometry) =
            ([self.layout.text(no)?, self.layout.text(yes)?], self.layout.geometry());
        let (span, columns) = (words.span, self.columns());
        if !has_dialogs(geometry) {
            let PieceKind::Text(text) = &words.kind else {
                return fail(
                    span,
                    "this display asks a question in one row",
                    "give a string, which scrolls if it must",
                );
            };
            let (cuts, answers) = (self.cuts.len(), answers.into_iter().rev().collect());
            self.is_asking = true;
            let line = self.choice_line(text, answers, Selector::State(state::YES), true);
            self.cuts.truncate(cuts);
            return line;
        }
        let arm = |picked: usize| {
            let mut row = Strip::blank(0);
            for (index, answer) in answers.iter().enumerate() {
                let marks = if index == picked { self.marks.brackets } else { [None; 2] };
                let [open, close] = marks
                    .map(|code| Strip::cells(span, vec![code.map_or(Cell::BLANK, Cell::Code)]));
                row.push(open);
                if index == picked && marks == [None; 2] {
                    row.push(point(0, cursor::BLINK, span));
                }
                [answer.clone(), close].into_iter().for_each(|piece| row.push(piece));
            }
            row
        };
        let row = when(state::YES, span, arm(1), arm(0));
        if row.width > columns {
            let message =
                format!("the answers are {} too wide", count(row.width - columns, "cell"));
            return fail(span, message, "shorten the words for `No` and `Yes`");
        }
        let row = row.widened(columns, flag::CENTER);
        self.layout.note_room(&row);
        // A 40x4's slots are counted for one controller, so a dialog keeps to its upper half.
        let rows = usize::from(geometry.rows() / geometry.controllers());
        let asked = match &words.kind {
            PieceKind::Text(text) => self.centered(text)?,
            _ => self.layout.strip(
                std::slice::from_ref(words),
                Room { width: columns, height: rows - 1 },
                flag::CENTER,
            )?,
        };
        if asked.height >= rows {
            return fail(
                span,
                "this question leaves no row for its answers",
                format!("keep it to {}", count(rows - 1, "row")),
            );
        }
        let (mut dialog, top) = (Strip::blank(0), (rows - 1 - asked.height) / 2);
        dialog.put(top + asked.height, 0, row);
        dialog.put(top, 0, asked.widened(columns, flag::CENTER));
        Ok(dialog)
    }
}
