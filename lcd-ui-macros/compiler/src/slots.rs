//! Gives each glyph a slot.
//!
//! Uses of one glyph that can show together form a group, and groups that can show together need
//! different slots: a graph to colour. The block's glyphs are coloured first, each as a whole, so
//! that a glyph keeps its slot from screen to screen. A unit departs from that only where it must.

mod colour;
mod fixed;
mod graph;
mod shortage;

use std::collections::{BTreeMap, BTreeSet};

use graph::{Graph, Sharing};

use crate::base::diagnostic::Report;
use crate::base::limits::{PIECE, Size};
use crate::layout::nodes::{self, Cell, Kind, Node, Selector};
use crate::layout::{Glyphs, Unit};

/// Gives each item that has glyphs a copy for each row. Items that can be hidden may come to
/// stand next to any other, but never on one row, so their slots can go by the row.
fn split_by_rows(unit: &mut Unit) {
    fn has_glyphs(nodes: &[Node]) -> bool {
        nodes.iter().any(|node| match &node.kind {
            Kind::Branch(_, arms) => arms.iter().any(|arm| has_glyphs(arm)),
            _ => node.cells().any(|cell| matches!(cell, Cell::Glyph { .. })),
        })
    }
    for (window, nodes) in &mut unit.layers {
        if *window.end() != usize::MAX && has_glyphs(nodes) {
            let copies = Kind::Branch(Selector::Row, vec![nodes.clone(); unit.rows]);
            *nodes = vec![Node::new(nodes[0].span, copies)];
        }
    }
}

/// `neighbours` are pairs of units with a transition between them.
pub(crate) fn assign(
    units: &mut [Unit],
    neighbours: &[(usize, usize)],
    glyphs: &Glyphs,
    size: &Size,
    report: &mut Report,
) {
    let geometry = glyphs.display.geometry();
    let slots = glyphs.display.slots;
    // A transition is planned from the whole of the screen that it leads to.
    for unit in neighbours.iter().map(|&(_, to)| &units[to]) {
        if size.grow(PIECE, unit.span).is_err() {
            return;
        }
        unit.layers.iter().for_each(|(_, nodes)| nodes::weigh(nodes, size));
    }
    // One slot for a glyph can tie two alternatives together, where a second copy would not.
    let fitting = |unit: &mut Unit| {
        let mut graphs = [Sharing::Always, Sharing::Maybe, Sharing::Never]
            .into_iter()
            .map(|sharing| Graph::new(unit, geometry, sharing, size));
        graphs.find(|graph| lowest_first(graph, slots).is_some())
    };
    let plan = |unit: &mut Unit| {
        let plainer = |unit: &mut Unit| {
            std::mem::take(&mut unit.fallbacks)
                .into_iter()
                .for_each(|(layer, nodes)| unit.layers[layer].1 = nodes);
            fitting(unit)
        };
        let by_rows = |unit: &mut Unit| {
            let layers = (unit.rows > 1).then(|| unit.layers.clone())?;
            split_by_rows(unit);
            fitting(unit).or_else(|| {
                unit.layers = layers;
                None
            })
        };
        fitting(unit)
            .or_else(|| plainer(unit))
            .or_else(|| by_rows(unit))
            .unwrap_or_else(|| Graph::new(unit, geometry, Sharing::Always, size))
    };
    let mut graphs = Vec::new();
    for unit in units.iter_mut() {
        graphs.push(plan(unit));
        if size.grow(0, unit.span).is_err() {
            return;
        }
    }
    if glyphs.display.has_fixed_glyphs {
        return fixed::assign(units, &graphs, glyphs, report);
    }
    let homes = homes(&graphs, neighbours, slots, size);
    for (unit, graph) in units.iter_mut().zip(&graphs) {
        if report.is_full() || size.grow(0, unit.span).is_err() {
            return;
        }
        let home = |group: usize| homes.get(&graph.glyphs[group]).copied();
        let order = |group: usize| {
            // A slot that is a neighbour's home comes last, so that only this group moves.
            let is_wanted =
                |slot| graph.edges[group].iter().any(|&other| home(other) == Some(slot));
            let mut order: Vec<u8> = (0..slots).collect();
            order.sort_by_cached_key(|&slot| (home(group) != Some(slot), is_wanted(slot)));
            order
        };
        match colour::search(&graph.edges, order).or_else(|| lowest_first(graph, slots)) {
            Some(slots) => graph.apply(unit, &slots, geometry),
            None => report.add(shortage::fault(unit, graph, glyphs)),
        }
    }
}

/// Slots with no regard for other units. Nested alternatives and scroll positions need no search.
fn lowest_first(graph: &Graph, slots: u8) -> Option<Vec<u8>> {
    colour::search(&graph.edges, |_| (0..slots).collect())
}

/// The slot that each glyph keeps everywhere, for as many as can have one.
fn homes(
    graphs: &[Graph],
    neighbours: &[(usize, usize)],
    slots: u8,
    size: &Size,
) -> BTreeMap<usize, u8> {
    let mut units: BTreeMap<usize, BTreeSet<usize>> = BTreeMap::new();
    let mut rivals: BTreeMap<usize, BTreeSet<usize>> = BTreeMap::new();
    for (unit, graph) in graphs.iter().enumerate() {
        for (&glyph, edges) in graph.glyphs.iter().zip(&graph.edges) {
            units.entry(glyph).or_default().insert(unit);
            rivals.entry(glyph).or_default().extend(edges.iter().map(|&other| graph.glyphs[other]));
        }
    }
    let mut glyphs: Vec<usize> = units.keys().copied().collect();
    glyphs.sort_by_key(|glyph| std::cmp::Reverse(units[glyph].len()));

    // Those that units share are searched for together, since one's slot can block another's.
    let shared = &glyphs[..glyphs.partition_point(|glyph| units[glyph].len() > 1)];
    let indices: BTreeMap<usize, usize> = shared.iter().copied().zip(0..).collect();
    let edges: Vec<Vec<usize>> = shared
        .iter()
        .map(|glyph| rivals[glyph].iter().filter_map(|rival| indices.get(rival).copied()).collect())
        .collect();
    let spread = |index: usize| {
        (0..slots).map(|slot| ((index + usize::from(slot)) % usize::from(slots)) as u8).collect()
    };
    let mut homes: BTreeMap<usize, u8> =
        shared.iter().copied().zip(colour::search(&edges, spread).unwrap_or_default()).collect();

    // The rest take the slot that fewest others want, those across a transition above all.
    let mut across = vec![Vec::new(); graphs.len()];
    for &(one, other) in neighbours {
        across[one].push(other);
        across[other].push(one);
    }
    let mut load = [0usize; 8];
    homes.values().for_each(|&slot| load[usize::from(slot)] += 1);
    for glyph in glyphs[homes.len()..].iter().take_while(|_| !size.is_over()) {
        let near = units[glyph]
            .iter()
            .flat_map(|&unit| &across[unit])
            .inspect(|&&unit| size.add_steps(1 + graphs[unit].glyphs.len()))
            .flat_map(|&unit| &graphs[unit].glyphs);
        let near: Vec<u8> = near.filter_map(|other| homes.get(other).copied()).collect();
        let free = (0..slots).filter(|slot| {
            rivals[glyph].iter().all(|rival| rival == glyph || homes.get(rival) != Some(slot))
        });
        if let Some(slot) = free.min_by_key(|slot| (near.contains(slot), load[usize::from(*slot)]))
        {
            load[usize::from(slot)] += 1;
            homes.insert(*glyph, slot);
        }
    }
    homes
}
