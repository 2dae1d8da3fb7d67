//! The most that a plan can send.
//!
//! The planner finds the cheapest way to any picture, so no change of some cells costs more than
//! writing all that can change. It is asked for that, and the glyph work is added to it.

use std::collections::BTreeSet;

use lcd_ui_core::planner::{Planner, Rules, Step};
use lcd_ui_core::{Geometry, Plan};

use super::scene::{Load, Scene, loads};
use crate::layout::Glyphs;
use crate::layout::glyphs::Shape;
use crate::layout::nodes::{Cell, Draw, Kind, Node};

/// A screen in one language.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    pub(crate) nodes: &'a [Node],
    pub(crate) scene: &'a Scene,
    /// The slots that it lends to run-time letters, in all controllers.
    pub(crate) lent: usize,
}

/// What the picture holds before a plan runs.
#[derive(Clone, Copy)]
pub(crate) enum Before<'a> {
    Anything,
    Itself,
    Scene(&'a Scene),
}

pub(crate) fn worst(
    Subject { nodes, scene, lent }: Subject,
    before: Before,
    glyphs: &Glyphs,
) -> Plan {
    let geometry = glyphs.display.geometry();
    let old = match before {
        Before::Anything => None,
        Before::Itself => Some(scene),
        Before::Scene(old) => Some(old),
    };
    let tally = Tally { glyphs, kept: old.map(|old| &old.loads), lends: lent > 0 };
    let mut slots = BTreeSet::new();
    // In its own update, a glyph that is animated in place moves no cell.
    let is_update = matches!(before, Before::Itself);
    let cells = tally.waiting_cells(nodes, is_update, &mut slots);
    let uploads = slots.len() + lent;

    let changes = |place: &u8| {
        let is_reloaded = |cell: &Cell| {
            !is_update
                && matches!(cell, Cell::Glyph { code, .. } if slots.contains(&(place / geometry.controller_cells(), *code)))
        };
        let code = scene.code(*place);
        code.is_none()
            || old.is_none_or(|old| old.code(*place) != code)
            || scene.cells.get(place).is_some_and(is_reloaded)
    };
    let (commands, data) = rewrite(scene.places(geometry).filter(changes), geometry);
    // A cell that waits for an upload can be blanked first, and can split a run in each round.
    let commands = commands + uploads + 2 * cells;
    let data = data + uploads * usize::from(geometry.dot_rows()) + cells;
    Plan::new(commands as u16, data as u16)
}

pub(crate) fn larger(one: Plan, other: Plan) -> Plan {
    Plan::new(one.commands().max(other.commands()), one.data().max(other.data()))
}

/// The address sets and the writes that change these places, from an unknown address.
fn rewrite(places: impl Iterator<Item = u8>, geometry: Geometry) -> (usize, usize) {
    // Not every controller runs on from one line into the next.
    const RULES: Rules = Rules { bridge: 0, joins_lines: false };
    let mut planners = [Planner::new(geometry); 2];
    for planner in &mut planners {
        while planner.step(RULES).is_some() {}
        planner.forget_address();
    }
    let cells = geometry.controller_cells();
    places.for_each(|place| planners[usize::from(place / cells)].put(place % cells, b'#'));
    let steps = planners.iter_mut().flat_map(|planner| std::iter::from_fn(|| planner.step(RULES)));
    steps.fold((0, 0), |(commands, data), step| match step {
        Step::Command(_) => (commands + 1, data),
        Step::Data(_) => (commands, data + 1),
    })
}

struct Tally<'a> {
    glyphs: &'a Glyphs<'a>,
    /// Glyphs that are in their slots already.
    kept: Option<&'a BTreeSet<Load>>,
    lends: bool,
}

impl Tally<'_> {
    /// The most cells that can wait for an upload at once. It adds the uploaded slots to `slots`.
    fn waiting_cells(&self, nodes: &[Node], stays: bool, slots: &mut BTreeSet<(u8, u8)>) -> usize {
        let mut cells = 0;
        for node in nodes {
            let mut fresh = loads(std::slice::from_ref(node), self.glyphs.display.geometry());
            fresh.retain(|load| self.kept.is_none_or(|kept| !kept.contains(load)));
            slots.extend(fresh.iter().map(|load| (load.half, load.code)));
            let is_fresh = |cell: &Cell| matches!(cell, Cell::Glyph { id, .. } if fresh.iter().any(|load| load.glyph == *id));
            let is_drawn = |load: &Load| matches!(self.glyphs.shape(load.glyph), Shape::Drawn(_));
            cells += match &node.kind {
                Kind::Cells(_) if stays => 0,
                Kind::Cells(own) => own.iter().filter(|cell| is_fresh(cell)).count(),
                Kind::Branch(_, arms) => {
                    arms.iter().map(|arm| self.waiting_cells(arm, false, slots)).max().unwrap_or(0)
                }
                Kind::Op(text)
                    if self.lends
                        && matches!(
                            text.draws,
                            Draw::Char { .. }
                                | Draw::String { .. }
                                | Draw::MarqueeString { .. }
                                | Draw::Wrap { .. }
                        ) =>
                {
                    text.width * text.height
                }
                // A drawn slot shows in one cell at most.
                Kind::Op(widget) if fresh.iter().all(is_drawn) => {
                    fresh.len().min(widget.width * widget.height)
                }
                Kind::Op(widget) => widget.width * widget.height,
            };
        }
        cells
    }
}
