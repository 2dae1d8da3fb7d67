//! Horizontal bars, vertical bars and sparklines.

use lcd_ui_core::format::bar_rows;
use lcd_ui_core::format::operands::{Amount, Source};

use crate::base::diagnostic::{Outcome, Span, fail};
use crate::layout::conditions::{amount, literal};
use crate::layout::glyphs::{Shape, dots};
use crate::layout::nodes::{Cell, Draw};
use crate::layout::{Layout, Strip};
use crate::model::widgets::Gauge;
use crate::model::{Field, Type};

impl Layout<'_, '_> {
    fn ends(&mut self, gauge: &Gauge, span: Span) -> Outcome<[Amount; 2]> {
        let mut end = |index: usize| {
            amount(&gauge.ends[index], &mut |field| self.offset(field, span).map(u16::from))
        };
        Ok([end(0)?, end(1)?])
    }

    /// A cell whose lowest `level` rows are lit.
    fn level_cell(&mut self, level: u8, user: &str) -> Cell {
        let rows = bar_rows(self.geometry());
        let dots = dots((0..rows).map(|row| if row + level >= rows { 0x1F } else { 0 }));
        self.glyphs.tile(Shape::Still(dots), || user.into())
    }

    pub(super) fn full_cell(&mut self) -> Cell {
        self.level_cell(bar_rows(self.geometry()), "the full cell of a bar or a big digit")
    }
}

pub(in crate::layout) fn bar(
    layout: &mut Layout,
    gauge: &Gauge,
    width: usize,
    span: Span,
) -> Outcome<Strip> {
    let cells = [layout.full_cell(), layout.drawn_cell("bar")];
    let (source, ends) = (layout.source(&gauge.field, span)?, layout.ends(gauge, span)?);
    let bar = Draw::Bar { source, ends, leftward: false };
    Ok(Strip::op(span, bar, (width, 1), &cells))
}

/// Only one side has a partial cell at a time, so the two share its slot.
pub(super) fn center_bar(
    layout: &mut Layout,
    gauge: &Gauge,
    width: usize,
    span: Span,
) -> Outcome<Strip> {
    if width < 2 {
        return fail(
            span,
            "a `center_bar` needs 2 cells, and has 1",
            "make room for it in the row",
        );
    }
    let (source, [low, high]) = (layout.source(&gauge.field, span)?, layout.ends(gauge, span)?);
    let zero = literal(gauge.field.kind.zero_key());
    let cells = [layout.full_cell(), layout.drawn_cell("center_bar")];
    let side = |ends, leftward| {
        Strip::op(span, Draw::Bar { source, ends, leftward }, (width / 2, 1), &cells)
    };
    let mut strip = side([low, zero], true);
    if width % 2 == 1 {
        strip.push(layout.plain("|", span)?);
    }
    strip.push(side([zero, high], false));
    Ok(strip)
}

/// Each column has a slot of its own, unless one slot for each level is fewer.
pub(super) fn columns(
    layout: &mut Layout,
    gauge: &Gauge,
    (count, height): (usize, usize),
    widget: &str,
    span: Span,
) -> Outcome<Strip> {
    let levels = 1..bar_rows(layout.geometry());
    let shared = count >= levels.len();
    let mut cells: Vec<_> = match shared {
        true => {
            levels.map(|level| layout.level_cell(level, "the levels of a `sparkline`")).collect()
        }
        false => (0..count).map(|_| layout.drawn_cell(widget)).collect(),
    };
    cells.insert(0, layout.full_cell());
    let samples = Field {
        kind: Type::Array(Box::new(gauge.field.kind.clone()), count),
        ..Field::clone(&gauge.field)
    };
    let source =
        Source { offset: layout.offset(&samples, span)?, size: gauge.field.kind.size_byte() };
    let columns = Draw::Columns { source, ends: layout.ends(gauge, span)?, shared };
    Ok(Strip::op(span, columns, (count, height), &cells))
}
