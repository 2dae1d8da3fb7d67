//! A piece of a row, laid out from its own top left corner.

use lcd_ui_core::format::flag;

use super::Glyphs;
use crate::base::diagnostic::Span;
use crate::layout::nodes::{Cell, Draw, Kind, Node, Op, Selector};

#[derive(Clone, Debug)]
pub(crate) struct Strip {
    pub(crate) nodes: Vec<Node>,
    pub(crate) width: usize,
    pub(crate) height: usize,
    /// Each phrase in it, and the cells that it could take without making the strip wider.
    pub(crate) phrases: Vec<(usize, usize)>,
}

impl Strip {
    pub(crate) fn blank(width: usize) -> Self {
        Self { nodes: Vec::new(), width, height: 1, phrases: Vec::new() }
    }

    pub(crate) fn cells(span: Span, cells: Vec<Cell>) -> Self {
        let width = cells.len();
        Self { nodes: vec![Node::new(span, Kind::Cells(cells))], ..Self::blank(width) }
    }

    pub(crate) fn op(
        span: Span,
        draws: Draw,
        (width, height): (usize, usize),
        cells: &[Cell],
    ) -> Self {
        let node = Node::new(span, Kind::Op(Op { draws, width, height, cells: cells.into() }));
        Self { nodes: vec![node], height: height.max(1), ..Self::blank(width) }
    }

    /// Alternatives, each aligned in the width of the widest.
    pub(crate) fn branch(span: Span, selector: Selector, arms: Vec<Self>, alignment: u8) -> Self {
        let mut strip = Self::blank(arms.iter().map(|arm| arm.width).max().unwrap_or(0));
        let mut bodies = Vec::new();
        for arm in arms {
            let arm = arm.widened(strip.width, alignment);
            strip.height = strip.height.max(arm.height);
            strip.phrases.extend(arm.phrases);
            bodies.push(arm.nodes);
        }
        strip.nodes.push(Node::new(span, Kind::Branch(selector, bodies)));
        strip
    }

    /// Puts another strip at a row and a column, growing to hold it.
    pub(crate) fn put(&mut self, row: usize, column: usize, mut other: Self) {
        self.width = self.width.max(column + other.width);
        self.height = self.height.max(row + other.height);
        self.phrases.append(&mut other.phrases);
        self.nodes.extend(other.placed(row, column));
    }

    pub(crate) fn push(&mut self, other: Self) {
        self.put(0, self.width, other);
    }

    /// The same, with blank cells round it to make up `width`.
    pub(crate) fn widened(mut self, width: usize, alignment: u8) -> Self {
        let padding = width.saturating_sub(self.width);
        self.loosen(padding);
        let mut wide = Self::blank(width);
        wide.put(0, before(alignment, padding), self);
        wide
    }

    /// Tells its phrases of spare cells.
    pub(crate) fn loosen(&mut self, spare: usize) {
        self.phrases.iter_mut().for_each(|(_, room)| *room += spare);
    }

    pub(crate) fn placed(mut self, row: usize, column: usize) -> Vec<Node> {
        self.nodes.iter_mut().for_each(|node| node.shift(row, column));
        self.nodes
    }

    /// Its first row as an error draws it.
    pub(crate) fn sketch(&self, glyphs: &Glyphs) -> String {
        sketch(&self.nodes, 0, self.width, glyphs)
    }

    /// Its cells, if it is one row that never changes.
    pub(crate) fn static_cells(&self) -> Option<Vec<Cell>> {
        let mut cells = vec![Cell::BLANK; self.width];
        for node in &self.nodes {
            match &node.kind {
                Kind::Cells(own) if node.row == 0 => {
                    cells[node.column..][..own.len()].copy_from_slice(own)
                }
                _ => return None,
            }
        }
        Some(cells)
    }
}

/// The share of `padding` that goes first.
pub(crate) fn before(alignment: u8, padding: usize) -> usize {
    flag::before(alignment, padding.min(255) as u8).into()
}

/// A row of some nodes, with `#` for a value and `@` for a glyph. Of alternatives it has the longest.
pub(super) fn sketch(nodes: &[Node], row: usize, width: usize, glyphs: &Glyphs) -> String {
    let (mut cells, mut pending) = (vec![' '; width], Vec::from_iter(nodes.iter().rev()));
    while let Some(node) = pending.pop() {
        match &node.kind {
            Kind::Cells(own) if node.row == row => {
                let shown = cells[node.column..].iter_mut().zip(own);
                shown.for_each(|(shown, &cell)| *shown = glyphs.character_of(cell).unwrap_or('@'));
            }
            Kind::Branch(selector, arms) if *selector != Selector::Always => {
                let ink = |arm: &&Vec<Node>| {
                    arm.iter().flat_map(Node::cells).filter(|&cell| cell != Cell::BLANK).count()
                };
                pending.extend(arms.iter().max_by_key(ink).into_iter().flatten().rev());
            }
            _ => node.each_cell(&mut |own, column| {
                cells[column] = if own == row { '#' } else { cells[column] }
            }),
        }
    }
    cells.into_iter().collect()
}
