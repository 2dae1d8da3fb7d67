//! Horizontal bars, vertical bars and sparklines.

use lcd_ui_core::format::bar_rows;

use crate::base::diagnostic::{Outcome, Span, fail};
use crate::layout::glyphs::{Shape, dots};
use crate::layout::nodes::{Cell, Draw};
use crate::layout::{Layout, Strip};
use crate::model::widgets::Gauge;

impl Layout<'_, '_> {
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
    let bar =
        Draw::Bar { source: layout.source(&gauge.field, span)?, keys: gauge.keys, leftward: false };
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
    let (source, zero) = (layout.source(&gauge.field, span)?, gauge.field.kind.zero_key());
    let cells = [layout.full_cell(), layout.drawn_cell("center_bar")];
    let side = |keys, leftward| {
        Strip::op(span, Draw::Bar { source, keys, leftward }, (width / 2, 1), &cells)
    };
    let mut strip = side((gauge.keys.0, zero), true);
    if width % 2 == 1 {
        strip.push(layout.plain("|", span)?);
    }
    strip.push(side((zero, gauge.keys.1), false));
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
    let columns =
        Draw::Columns { source: layout.source(&gauge.field, span)?, keys: gauge.keys, shared };
    Ok(Strip::op(span, columns, (count, height), &cells))
}
