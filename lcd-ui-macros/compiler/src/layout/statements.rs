//! Stacks a screen's rows, and places its regions.

use super::Layout;
use super::nodes::{Kind, Node};
use crate::base::diagnostic::{Fault, Outcome, Span, count, fail};
use crate::base::limits::PIECE;
use crate::model::arguments::Count;
use crate::model::body::{Piece, Region, Statement};

/// The rectangle that statements fill, and what is in it so far as a bit for each column.
#[derive(Clone, Copy)]
struct Area {
    top: usize,
    left: usize,
    width: usize,
    height: usize,
    next_row: usize,
    taken: [u64; 4],
    is_region: bool,
}

fn columns(left: usize, width: usize) -> u64 {
    ((1 << width) - 1) << left
}

impl Layout<'_, '_> {
    pub(crate) fn screen(&mut self, body: &[Statement]) -> Vec<Node> {
        let geometry = self.geometry();
        let (width, height) = (geometry.columns().into(), geometry.rows().into());
        self.statements(
            body,
            &mut Area {
                top: 0,
                left: 0,
                width,
                height,
                next_row: 0,
                taken: [0; 4],
                is_region: false,
            },
        )
    }

    /// Regions are placed first, so that rows can flow round them.
    fn statements(&mut self, body: &[Statement], area: &mut Area) -> Vec<Node> {
        self.size.add(body.len());
        let (regions, others): (Vec<_>, Vec<_>) =
            body.iter().partition(|statement| matches!(statement, Statement::Region(..)));
        let mut nodes = Vec::new();
        for statement in regions.into_iter().chain(others) {
            let origins = self.origins.len();
            let outcome = self.statement(statement, area);
            nodes.extend(self.check(origins, outcome).into_iter().flatten());
        }
        nodes
    }

    fn statement(&mut self, statement: &Statement, area: &mut Area) -> Outcome<Vec<Node>> {
        match statement {
            Statement::Row(span, pieces) => self.row(*span, pieces, area),
            Statement::Region(region, body) => self.region(region, body, area),
            Statement::Group(body) => Ok(self.statements(body, area)),
            Statement::Broken => Err(Fault::REPORTED),
            Statement::Choice(choice) => {
                let (selector, bodies) = self.choose(choice)?;
                let before = *area;
                let mut arms = Vec::new();
                for body in bodies {
                    let mut inner = before;
                    arms.push(self.statements(body, &mut inner));
                    area.next_row = area.next_row.max(inner.next_row);
                    area.taken = std::array::from_fn(|row| area.taken[row] | inner.taken[row]);
                }
                Ok(vec![Node::new(choice.span, Kind::Branch(selector, arms))])
            }
        }
    }

    fn row(&mut self, span: Span, pieces: &[Piece], area: &mut Area) -> Outcome<Vec<Node>> {
        self.grow(PIECE, span)?;
        let (row, place) =
            (area.top + area.next_row, if area.is_region { "region" } else { "display" });
        area.next_row += 1;
        if area.next_row > area.height {
            let message = format!(
                "this is row {}, and the {place} has {}",
                area.next_row,
                count(area.height, "row")
            );
            return fail(
                span,
                message,
                format!(
                    "remove {}, or make another screen",
                    count(area.next_row - area.height, "row")
                ),
            );
        }
        let (left, width) = widest_run(columns(area.left, area.width) & !area.taken[row]);
        let strip =
            self.whole_row(pieces, width, area.height + 1 - area.next_row).map_err(|fault| {
                match area.width - width {
                    0 => fault,
                    lost => {
                        fault.note(format!("  a region takes {} of this row", count(lost, "cell")))
                    }
                }
            })?;
        self.note_row(span);
        area.next_row += strip.height - 1;
        if area.next_row > area.height {
            let message = format!(
                "this row is {} high, {} more than the {place} has left",
                count(strip.height, "row"),
                area.next_row - area.height
            );
            return fail(span, message, "move it up, or make it lower");
        }
        let nodes = strip.placed(row, left);
        let mut overlaps = false;
        let before = area.taken;
        for node in &nodes {
            node.each_cell(&mut |row, column| {
                overlaps |= before[row] >> column & 1 != 0;
                area.taken[row] |= 1 << column;
            });
        }
        if overlaps {
            fail(span, "the lower part of this row runs into a region", "move one of them")
        } else {
            Ok(nodes)
        }
    }

    fn region(
        &mut self,
        region: &Region,
        body: &[Statement],
        area: &mut Area,
    ) -> Outcome<Vec<Node>> {
        self.grow(PIECE, region.span)?;
        let given = |count: Option<Count>, what, range| {
            count.map(|count| count.within(what, range)).transpose()
        };
        let row = given(region.row, "row", 0..=area.height - 1)?.unwrap_or(0);
        let column = given(region.column, "column", 0..=area.width - 1)?.unwrap_or(0);
        let width = given(region.width, "width", 1..=area.width - column)?;
        let height = given(region.height, "height", 1..=area.height - row)?;
        let (top, left) = (area.top + row, area.left + column);
        let to_next = ((area.taken[top] >> left).trailing_zeros() as usize).max(1);
        let mut inner = Area {
            top,
            left,
            width: width.unwrap_or(to_next.min(area.width - column)),
            height: height.unwrap_or(area.height - row),
            next_row: 0,
            taken: [0; 4],
            is_region: true,
        };
        let nodes = self.statements(body, &mut inner);

        // Unless its size is given, it takes only as much as it draws on.
        let drawn = inner.taken.iter().fold(0, |all, row| all | row) >> left;
        let mask = columns(left, width.unwrap_or(64 - drawn.leading_zeros() as usize));
        let bottom = inner.taken.iter().rposition(|&row| row != 0).map_or(top, |row| row + 1);
        for row in top..height.map_or(bottom, |height| top + height) {
            if area.taken[row] & mask != 0 {
                let message = format!(
                    "this region overlaps what is at row {row}, column {}",
                    (area.taken[row] & mask).trailing_zeros()
                );
                return fail(
                    region.span,
                    message,
                    "move it, or give one of them a smaller `width` or `height`",
                );
            }
            area.taken[row] |= mask;
        }
        Ok(nodes)
    }
}

/// The first column and the length of the longest run of set bits.
fn widest_run(mut free: u64) -> (usize, usize) {
    let mut widest = (0, 0);
    while free != 0 {
        let left = free.trailing_zeros() as usize;
        let width = (free >> left).trailing_ones() as usize;
        widest = if width > widest.1 { (left, width) } else { widest };
        free &= !columns(left, width);
    }
    widest
}
