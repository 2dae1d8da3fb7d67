//! Finds which of a unit's glyphs can show together.

use std::collections::{BTreeSet, HashMap};
use std::ops::RangeInclusive;

use lcd_ui_core::Geometry;

use crate::base::diagnostic::Span;
use crate::base::limits::{PIECE, Size};
use crate::layout::Unit;
use crate::layout::nodes::{Cell, Kind, Node, Selector};

/// A glyph, and when it shows.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Use {
    pub(super) glyph: usize,
    halves: u8,
    window: RangeInclusive<usize>,
    /// The arm that it is in, of each branch around it.
    arms: Vec<(usize, usize)>,
}

/// Each of the display's rows counts as a branch, whose arms are the items that can be on it.
const ROW_BRANCHES: usize = usize::MAX - 4;

impl Use {
    pub(super) fn meets(&self, other: &Self) -> bool {
        let excludes = |&(branch, arm): &(usize, usize)| {
            other.arms.iter().any(|&(same, another)| same == branch && another != arm)
        };
        self.halves & other.halves != 0
            && self.window.start() <= other.window.end()
            && other.window.start() <= self.window.end()
            && !self.arms.iter().any(excludes)
    }
}

/// Whether two uses of one glyph that can show together have the same slot.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sharing {
    Always,
    Maybe,
    Never,
}

#[derive(Default)]
pub(super) struct Graph {
    /// In the order of their windows.
    pub(super) uses: Vec<(Use, Span)>,
    /// The glyph and the rivals of each group.
    pub(super) glyphs: Vec<usize>,
    pub(super) edges: Vec<Vec<usize>>,
    /// The group of each glyph cell, in the order that `walk` meets them.
    cells: Vec<usize>,
}

impl Graph {
    pub(super) fn new(unit: &mut Unit, geometry: Geometry, sharing: Sharing, size: &Size) -> Self {
        let mut graph = Self::default();
        let mut known = HashMap::new();
        walk(unit, geometry, &mut |_, found, span| {
            if size.is_over() {
                return;
            }
            graph.cells.push(*known.entry(found).or_insert_with_key(|found| {
                size.add(PIECE / 4 + 3 * found.arms.len());
                graph.uses.push((found.clone(), span));
                graph.uses.len() - 1
            }));
        });

        // Each use points toward the first of its group.
        let mut leaders: Vec<usize> = (0..graph.uses.len()).collect();
        graph.each_meeting(size, |one, other, same| {
            if same && sharing == Sharing::Always {
                let (one, other) = (leader(&leaders, one), leader(&leaders, other));
                leaders[one.max(other)] = one.min(other);
            }
        });
        let mut groups = Vec::new();
        for (index, (found, _)) in graph.uses.iter().enumerate() {
            let first = leader(&leaders, index);
            groups.push(if first < index { groups[first] } else { graph.glyphs.len() });
            graph.glyphs.extend((first == index).then_some(found.glyph));
        }
        let mut edges = vec![BTreeSet::new(); graph.glyphs.len()];
        graph.each_meeting(size, |one, other, same| {
            if (!same || sharing == Sharing::Never) && edges[groups[one]].insert(groups[other]) {
                size.add(3);
                edges[groups[other]].insert(groups[one]);
            }
        });
        graph.edges = edges.into_iter().map(Vec::from_iter).collect();
        graph.cells.iter_mut().for_each(|index| *index = groups[*index]);
        graph
    }

    /// Visits each pair of uses that can show together, and says whether they are of one glyph.
    fn each_meeting(&self, size: &Size, mut visit: impl FnMut(usize, usize, bool)) {
        let ends = self.branch_ends();
        for (index, (one, _)) in self.uses.iter().enumerate().take_while(|_| !size.is_over()) {
            let mut next = index + 1;
            while let Some((other, _)) = self.uses.get(next)
                && other.window.start() <= one.window.end()
            {
                size.add_steps(2 + one.arms.len() * other.arms.len() / 4);
                // No later arm of a branch shows with an earlier one, so all are passed at once.
                let mut pairs = one.arms.iter().zip(&other.arms);
                if let Some(depth) = pairs.position(|(own, its)| own.0 == its.0 && own.1 < its.1) {
                    next = ends[next][depth];
                    continue;
                }
                if one.meets(other) {
                    visit(index, next, one.glyph == other.glyph);
                }
                next += 1;
            }
        }
    }

    /// For each use and each branch around it, the first use that is not in that arm or a later one.
    fn branch_ends(&self) -> Vec<Vec<usize>> {
        let mut ends = vec![Vec::new(); self.uses.len()];
        for (index, (found, _)) in self.uses.iter().enumerate().rev() {
            let end = |(depth, own): (usize, &(usize, usize))| match self
                .uses
                .get(index + 1)
                .and_then(|(next, _)| next.arms.get(depth))
            {
                Some(its) if own.0 == its.0 && own.1 <= its.1 => ends[index + 1][depth],
                _ => index + 1,
            };
            ends[index] = found.arms.iter().enumerate().map(end).collect::<Vec<usize>>();
        }
        ends
    }

    /// Writes each group's slot into its cells.
    pub(super) fn apply(&self, unit: &mut Unit, slots: &[u8], geometry: Geometry) {
        let (mut groups, mut used) = (self.cells.iter(), [0; 2]);
        walk(unit, geometry, &mut |code, found, _| {
            let slot = groups.next().map_or(0, |&group| slots[group]);
            *code = slot << u8::from(geometry.is_tall());
            (0..2)
                .filter(|half| found.halves >> half & 1 != 0)
                .for_each(|half| used[half] |= 1 << *code);
        });
        unit.used = used;
    }
}

fn leader(leaders: &[usize], mut index: usize) -> usize {
    while leaders[index] != index {
        index = leaders[index];
    }
    index
}

type Visit<'a> = dyn FnMut(&mut u8, Use, Span) + 'a;

fn walk(unit: &mut Unit, geometry: Geometry, visit: &mut Visit) {
    for (layer, (window, nodes)) in unit.layers.iter_mut().enumerate() {
        Walk { geometry, layer, window, branches: HashMap::new(), arms: Vec::new(), visit }
            .nodes(nodes);
    }
}

struct Walk<'a, 'v> {
    geometry: Geometry,
    layer: usize,
    window: &'a RangeInclusive<usize>,
    /// Branches with the same selector and as many arms pick alike, so they count as one.
    branches: HashMap<(Selector, usize), usize>,
    arms: Vec<(usize, usize)>,
    visit: &'a mut Visit<'v>,
}

impl Walk<'_, '_> {
    fn nodes(&mut self, nodes: &mut [Node]) {
        for node in nodes {
            let (halves, span) = (node.halves(self.geometry), node.span);
            for cell in node.cells_mut() {
                if let Cell::Glyph { id, code } = cell {
                    (self.visit)(
                        code,
                        Use {
                            glyph: *id,
                            halves,
                            window: self.window.clone(),
                            arms: self.arms.clone(),
                        },
                        span,
                    );
                }
            }
            if let Kind::Branch(selector, arms) = &mut node.kind {
                let next = self.layer << 16 | self.branches.len();
                let branch = *self.branches.entry((selector.clone(), arms.len())).or_insert(next);
                for (index, arm) in arms.iter_mut().enumerate() {
                    let depth = self.arms.len();
                    self.arms.push((branch, index));
                    if *selector == Selector::Row {
                        self.arms.push((ROW_BRANCHES + index, self.layer));
                    }
                    self.nodes(arm);
                    self.arms.truncate(depth);
                }
            }
        }
    }
}
