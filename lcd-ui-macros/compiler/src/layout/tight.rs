//! Text that closes up round its values, in the room of its longest.

use std::collections::BTreeSet;

use lcd_ui_core::format::GAP;

use super::nodes::{Cell, Draw, Kind, Node, Op, Selector};
use super::widgets::Room;
use super::{Layout, Strip};
use crate::base::diagnostic::{Outcome, Span, fail};
use crate::model::body::Piece;

impl Layout<'_, '_> {
    pub(super) fn tight(
        &mut self,
        pieces: &[Piece],
        room: Room,
        alignment: u8,
        span: Span,
    ) -> Outcome<Strip> {
        let was_tight = std::mem::replace(&mut self.is_tight, true);
        let strip = self.strip(pieces, room, alignment);
        self.is_tight = was_tight;
        let mut strip = strip?;
        if strip.height > 1 {
            return fail(span, "`tight` closes up one row", "take the tall picture out of it");
        }
        if was_tight {
            return Ok(strip);
        }
        open_gaps(&mut strip.nodes, &(0..strip.width).collect(), span)?;
        strip.put(0, 0, Strip::op(span, Draw::Tight(alignment), (strip.width, 1), &[]));
        Ok(Strip::branch(span, Selector::Always, vec![strip], alignment))
    }
}

fn columns<'n>(nodes: impl IntoIterator<Item = &'n Node>) -> BTreeSet<usize> {
    let mut columns = BTreeSet::new();
    nodes.into_iter().for_each(|node| node.each_cell(&mut |_, column| _ = columns.insert(column)));
    columns
}

/// Makes a gap of each cell of `area` that nothing draws, and of the padding of numbers.
fn open_gaps(nodes: &mut Vec<Node>, area: &BTreeSet<usize>, span: Span) -> Outcome<()> {
    for node in nodes.iter_mut() {
        let own = columns([&*node]);
        match &mut node.kind {
            Kind::Branch(_, arms) => {
                arms.iter_mut().try_for_each(|arm| open_gaps(arm, &own, span))?
            }
            Kind::Op(Op { draws: Draw::Number { .. }, cells, .. }) if cells[0] == Cell::BLANK => {
                cells[0] = Cell::Code(GAP)
            }
            Kind::Op(Op { draws: Draw::Cursor(_), .. }) => {
                return fail(
                    span,
                    "an editor's cursor cannot follow text that closes up",
                    "take the editor out of `tight`",
                );
            }
            _ => {}
        }
    }
    let gap =
        |&column: &usize| Node { column, ..Node::new(span, Kind::Cells(vec![Cell::Code(GAP)])) };
    nodes.extend(Vec::from_iter(area.difference(&columns(&*nodes)).map(gap)));
    Ok(())
}
