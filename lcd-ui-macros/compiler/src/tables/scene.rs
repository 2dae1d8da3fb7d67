//! The part of a screen that never changes.

use std::collections::{BTreeMap, BTreeSet};

use lcd_ui_core::Geometry;
use lcd_ui_core::planner::BLANK;

use crate::layout::Glyphs;
use crate::layout::glyphs::Shape;
use crate::layout::nodes::{self, Cell, Kind, Node};

/// A glyph in a slot of one controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Load {
    pub(crate) half: u8,
    pub(crate) code: u8,
    pub(crate) glyph: usize,
}

/// What entering a screen sets once and for all.
pub(crate) struct Scene {
    pub(crate) cells: BTreeMap<u8, Cell>,
    pub(crate) loads: BTreeSet<Load>,
    /// The places that the update plan writes.
    pub(crate) changing: BTreeSet<u8>,
}

impl Scene {
    pub(crate) fn new(nodes: &[Node], glyphs: &Glyphs) -> Self {
        let geometry = glyphs.display.geometry();
        let mut loads = loads(nodes, geometry);
        loads.retain(|load| matches!(glyphs.shape(load.glyph), Shape::Still(_)));
        let changing =
            nodes::area(nodes.iter().filter(|node| !matches!(node.kind, Kind::Cells(_))), geometry);
        Self { cells: static_cells(nodes, geometry).collect(), loads, changing }
    }

    pub(crate) fn places(&self, geometry: Geometry) -> impl Iterator<Item = u8> + use<> {
        0..geometry.columns() * geometry.rows()
    }

    /// The code at a place, unless it changes.
    pub(crate) fn code(&self, place: u8) -> Option<u8> {
        (!self.changing.contains(&place))
            .then(|| self.cells.get(&place).map_or(BLANK, |cell| cell.code()))
    }
}

/// The glyphs that these nodes show, without those in their arms.
pub(crate) fn loads(nodes: &[Node], geometry: Geometry) -> BTreeSet<Load> {
    let mut loads = BTreeSet::new();
    for node in nodes {
        for cell in node.cells() {
            if let Cell::Glyph { id, code } = cell {
                let halves = (0..2).filter(|half| node.halves(geometry) >> half & 1 != 0);
                loads.extend(halves.map(|half| Load { half, code, glyph: id }));
            }
        }
    }
    loads
}

pub(super) fn static_cells(nodes: &[Node], geometry: Geometry) -> impl Iterator<Item = (u8, Cell)> {
    let texts = nodes.iter().filter(|node| matches!(node.kind, Kind::Cells(_)));
    texts.flat_map(move |node| (node.place(geometry)..).zip(node.cells()))
}
