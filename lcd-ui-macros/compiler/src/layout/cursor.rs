//! Puts the display's cursor under one of a text's digits.

use std::collections::BTreeSet;

use lcd_ui_core::format::flag;

use super::nodes::{Cell, Draw, Kind, Node, Op};
use super::widgets::Room;
use super::{Layout, Strip};
use crate::base::diagnostic::{Outcome, Span, fail};
use crate::model::choice::Pick;
use crate::model::cursor::{Cursor, Digit};

/// The display's cursor at a column. It takes no cell.
pub(super) fn point(column: usize, bits: u8, span: Span) -> Strip {
    let mut strip = Strip::blank(0);
    strip.put(0, column, Strip::op(span, Draw::Point(bits), (0, 0), &[]));
    strip
}

/// How many cells are to the right of a number's digit, which is counted from 0 for the last.
pub(super) fn cells_after(digit: u8, point: u8, has_separator: bool) -> usize {
    let marks = |whole: u8| u8::from(point > 0) + if has_separator { whole / 3 } else { 0 };
    usize::from(digit) + usize::from(digit.checked_sub(point).map_or(0, marks))
}

impl Layout<'_, '_> {
    pub(super) fn with_cursor(
        &mut self,
        Cursor { text, digit, bits }: &Cursor,
        room: Room,
        alignment: u8,
    ) -> Outcome<Strip> {
        let (span, mut columns) = (text.span, BTreeSet::new());
        let mut strip = self.strip(std::slice::from_ref(text), room, alignment)?;
        if self.is_tight || strip.height > 1 || !find_digits(&strip.nodes, false, &mut columns) {
            let help = "keep each number on the right of its field, and out of `tight` and `big`";
            return fail(span, "the cursor cannot follow these digits", help);
        } else if columns.is_empty() {
            let help = "give it a number, a time or a date, like `\"{hertz:8}\"`";
            return fail(span, "this shows no digit for the cursor", help);
        }
        let mut arms =
            Vec::from_iter(columns.iter().rev().map(|&column| point(column, *bits, span)));
        let cursor = match digit {
            Digit::Known(digit) => arms.swap_remove(digit.within("digit", 0..=columns.len() - 1)?),
            Digit::Field(field, is_present) => {
                let keys = (field.kind.zero_key()..).zip(0..arms.len() as u8);
                let ranges = keys.map(|(key, arm)| (key, key, arm)).collect();
                arms.push(Strip::blank(0));
                let (selector, arms) =
                    self.select(&Pick::Ranges(field.clone(), ranges), arms, span)?;
                let cursor = Strip::branch(span, selector, arms, flag::LEFT);
                self.either(is_present, [cursor, Strip::blank(0)], flag::LEFT, span)?
            }
        };
        strip.put(0, 0, cursor);
        Ok(strip)
    }
}

/// Adds the columns where a value can have a digit, and says whether its digits keep their places.
/// Digits that are picked among, as the hours of `%I` are, count as a value's.
fn find_digits(nodes: &[Node], is_picked: bool, columns: &mut BTreeSet<usize>) -> bool {
    nodes.iter().all(|node| match &node.kind {
        Kind::Branch(_, arms) => arms.iter().all(|arm| find_digits(arm, true, columns)),
        Kind::Cells(cells) => {
            let is_digit = |cell: &Cell| is_picked && matches!(cell, Cell::Code(b'0'..=b'9'));
            let digits = (node.column..).zip(cells).filter(|(_, cell)| is_digit(cell));
            columns.extend(digits.map(|(column, _)| column));
            true
        }
        &Kind::Op(Op { draws: Draw::Number { flags, point, .. }, width, ref cells, .. }) => {
            let after = (0..=u8::MAX).map(|digit| cells_after(digit, point, cells.len() > 1));
            columns.extend(
                after
                    .take_while(|&after| after < width)
                    .map(|after| node.column + width - 1 - after),
            );
            flags & (flag::LEFT | flag::CENTER) == 0 || flags & flag::ZERO != 0
        }
        Kind::Op(op) => !matches!(op.draws, Draw::Tight(_)),
    })
}
