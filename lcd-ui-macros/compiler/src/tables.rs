//! Writes nodes as plans, in the format of `lcd_ui_core::format`.

mod pool;
mod scene;

use std::collections::{BTreeMap, BTreeSet};

use lcd_ui_core::Geometry;
use lcd_ui_core::format::{ANIMATED, SIGNED, feature, flag, op};
use lcd_ui_core::planner::BLANK;
use lcd_ui_core::sheet::Dots;
pub(crate) use pool::Pool;
pub(crate) use scene::{Load, Scene, loads};

use crate::block::{Block, Shape};
use crate::diagnostic::{Fault, Report, Span};
use crate::font::{self, Alphabet};
use crate::nodes::{self, Kind, Node, Op, Operand, Selector};
use crate::widgets;

/// The bytes that start a `TEXT` op.
const TEXT_HEADER: usize = 3;
/// The shortest run of one code that a `REPEAT` is worth splitting a text for.
const REPEAT_LEAST: usize = 8;

pub(crate) struct Writer<'a> {
    pub(crate) block: &'a Block<'a>,
    pub(crate) features: u64,
    /// Whether each plan starts from a blank picture, so that no arm has to erase another.
    pub(crate) is_blanked: bool,
    geometry: Geometry,
    art: Pool,
    map: Option<[u8; 2]>,
}

/// A size or an offset. Whoever finishes a table checks that it is short enough for these.
pub(crate) fn short(number: usize) -> [u8; 2] {
    (number as u16).to_le_bytes()
}

pub(crate) fn check_length(table: &[u8], what: &str, span: Span, report: &mut Report) {
    if let Some(excess @ 1..) = table.len().checked_sub(u16::MAX.into()) {
        report.add(Fault::new(
            span,
            format!("{what} {excess} bytes more than a table holds"),
            "split it in two",
        ));
    }
}

/// Chains the variants of a table: the translations by their keys, and then the source's.
pub(crate) fn chain(mut variants: Vec<(u16, Vec<u8>)>, writer: &mut Writer) -> Vec<u8> {
    let mut table = Vec::new();
    for (key, variant) in variants.drain(1..) {
        writer.features |= feature::LANGUAGES;
        table.extend(key.to_le_bytes().into_iter().chain(short(variant.len())).chain(variant));
    }
    table.extend([0, 0].into_iter().chain(variants.remove(0).1));
    table
}

impl<'a> Writer<'a> {
    pub(crate) fn new(block: &'a Block) -> Self {
        Self {
            block,
            features: 0,
            is_blanked: false,
            geometry: block.geometry(),
            art: Pool::default(),
            map: None,
        }
    }

    /// The block's art and features.
    pub(crate) fn finish(self, report: &mut Report) -> (Vec<u8>, u64) {
        let mut art = self.art.bytes;
        check_length(&art, "this block's glyphs and fonts take", Span::default(), report);
        // A block is known by the address of its art, which must therefore have one of its own.
        art.resize(art.len().max(1), 0);
        (art, self.features)
    }

    fn store(&mut self, bytes: Vec<u8>) -> [u8; 2] {
        short(self.art.store(bytes))
    }

    fn start(&mut self, code: u8, plan: &mut Vec<u8>) {
        self.features |= feature::of(code);
        plan.push(code);
    }

    /// The plan from a blank picture, or from the scene of another screen.
    pub(crate) fn entry(&mut self, scene: &Scene, from: Option<&Scene>) -> Vec<u8> {
        let mut plan = Vec::new();
        for load in
            scene.loads.iter().filter(|load| from.is_none_or(|from| !from.loads.contains(load)))
        {
            self.load(*load, &mut plan);
        }
        let differs =
            |place: &u8| from.map_or(Some(BLANK), |from| from.code(*place)) != scene.code(*place);
        let mut cells: BTreeMap<u8, u8> = scene
            .places(self.geometry)
            .filter(differs)
            .filter_map(|place| Some((place, scene.code(place)?)))
            .collect();
        if from.is_none() {
            bridge_gaps(&mut cells);
        }
        self.cells(&cells, &mut plan);
        plan.push(op::END);
        plan
    }

    /// The plan that runs in every frame.
    pub(crate) fn update(
        &mut self,
        nodes: &[Node],
        scene: &Scene,
        letters: &BTreeSet<Alphabet>,
        used: [u8; 2],
    ) -> Vec<u8> {
        let mut plan = Vec::new();
        if !letters.is_empty() {
            let (rom, charset) = (self.block.module.rom(), &self.block.charset);
            let is_lent = |letter: &char| {
                letters.contains(&Alphabet::of(*letter)) && charset.codes(*letter).is_none()
            };
            let font =
                font::letters().map(|(letter, _)| letter).filter(is_lent).flat_map(|letter| {
                    let dots = font::letter_beside(rom, letter).unwrap_or_default();
                    short(letter as usize).into_iter().chain(dots.into_iter().take(8))
                });
            let font = self.store(font.chain([0, 0]).collect());
            let codes = if self.geometry.is_tall() { 0x55 } else { 0xFF };
            self.start(op::LETTERS, &mut plan);
            plan.extend(used.map(|used| codes & !used).into_iter().chain(font));
        }
        let moving = widgets::moving_strings(nodes);
        if !moving.is_empty() {
            self.start(op::WATCH, &mut plan);
            plan.push(moving.len() as u8);
            plan.extend(moving.into_iter().flat_map(<[u8; 2]>::from));
        }
        self.body(nodes, None, &scene.loads, &mut plan);
        plan.push(op::END);
        plan
    }

    /// A plan that draws everything each time.
    pub(crate) fn whole(&mut self, nodes: &[Node]) -> Vec<u8> {
        let mut plan = Vec::new();
        self.body(nodes, Some(&BTreeSet::new()), &BTreeSet::new(), &mut plan);
        plan.push(op::END);
        plan
    }

    /// With `erase`, it writes static cells too, and blanks those places that it does not draw.
    fn body(
        &mut self,
        nodes: &[Node],
        erase: Option<&BTreeSet<u8>>,
        loaded: &BTreeSet<Load>,
        plan: &mut Vec<u8>,
    ) {
        let own = loads(nodes, self.geometry);
        own.difference(loaded).for_each(|load| self.load(*load, plan));
        if let Some(erase) = erase {
            let drawn = nodes::area(nodes, self.geometry);
            let mut cells: BTreeMap<u8, u8> =
                erase.difference(&drawn).map(|&place| (place, BLANK)).collect();
            cells.extend(
                scene::static_cells(nodes, self.geometry).map(|(place, cell)| (place, cell.code())),
            );
            if self.is_blanked {
                cells.retain(|_, code| *code != BLANK);
                bridge_gaps_within(&mut cells, nodes, self.geometry);
            }
            self.cells(&cells, plan);
        }
        for node in nodes {
            match &node.kind {
                Kind::Cells(_) => {}
                Kind::Op(op) => self.op(op, node.place(self.geometry), plan),
                Kind::Branch(selector, arms) => {
                    let (area, loaded) =
                        (nodes::area([node], self.geometry), own.union(loaded).copied().collect());
                    let arms = arms.iter().map(|arm| {
                        let mut ops = Vec::new();
                        self.body(arm, Some(&area), &loaded, &mut ops);
                        ops
                    });
                    let arms = arms.collect();
                    self.branch(selector, arms, plan);
                }
            }
        }
    }

    fn op(&mut self, op: &Op, place: u8, plan: &mut Vec<u8>) {
        let code = self.fittest(op);
        self.start(code, plan);
        plan.extend((op.code != op::PAGES).then_some(place));
        for operand in &op.operands {
            match operand {
                Operand::Bytes(bytes) => plan.extend(bytes),
                Operand::Cells(cells) => plan.extend(cells.iter().map(|cell| cell.code())),
                Operand::Font(cells) => {
                    plan.extend(self.store(cells.iter().map(|cell| cell.code()).collect()))
                }
                Operand::Map => {
                    let map = self.map.unwrap_or_else(|| self.store(self.block.charset.map()));
                    plan.extend(*self.map.insert(map));
                }
            }
        }
    }

    /// The op that does this one's work with the least code.
    fn fittest(&mut self, op: &Op) -> u8 {
        let (op::INTEGER, [Operand::Bytes(head), _, Operand::Bytes(source)]) =
            (op.code, op.operands.as_slice())
        else {
            return op.code;
        };
        let (code, feature) = match (source[1] & !SIGNED, head[1] & (flag::LEFT | flag::CENTER)) {
            (1, 0) => (op::SHORT, 0),
            (2, 0) => (op::SHORT, feature::WORDS),
            (..=4, _) => (op::INTEGER, 0),
            _ => (op::INTEGER, feature::WIDE),
        };
        self.features |= feature;
        code
    }

    fn branch(&mut self, selector: &Selector, mut arms: Vec<Vec<u8>>, plan: &mut Vec<u8>) {
        let (code, operands) = match selector {
            Selector::Always => return plan.extend(arms.concat()),
            Selector::Byte(offset) => (op::CHOICE, vec![*offset]),
            Selector::Row => (op::ROW, vec![0]),
            Selector::State(states) => (op::STATE, vec![*states]),
            Selector::Clock(period) => (op::FRAMES, period.to_le_bytes().into()),
            Selector::Ranges(source, ranges) => {
                let keys = ranges.iter().flat_map(|&(low, high, arm)| {
                    low.to_le_bytes().into_iter().chain(high.to_le_bytes()).chain([arm])
                });
                (
                    op::RANGES,
                    source.iter().copied().chain([ranges.len() as u8]).chain(keys).collect(),
                )
            }
        };
        self.start(code, plan);
        plan.extend(operands.into_iter().chain([arms.len() as u8]));
        // Execution runs on from an arm's end, so each but the last skips those after it.
        let mut after = 0;
        for arm in arms.iter_mut().rev() {
            if after > 0 {
                self.start(op::SKIP, arm);
                arm.extend(short(after));
            }
            after += 2 + arm.len();
        }
        plan.extend(arms.into_iter().flat_map(|arm| short(arm.len()).into_iter().chain(arm)));
    }

    fn load(&mut self, load: Load, plan: &mut Vec<u8>) {
        match self.block.glyphs.shape(load.glyph) {
            Shape::Still(dots) => plan.extend(self.glyph(load, dots, 0)),
            Shape::Frames(period, frames) => {
                let arms = frames.iter().map(|dots| self.glyph(load, dots, ANIMATED)).collect();
                self.branch(&Selector::Clock(*period), arms, plan);
            }
            Shape::Drawn(_) => {}
        }
    }

    fn glyph(&mut self, load: Load, dots: &Dots, flags: u8) -> Vec<u8> {
        let mut ops = Vec::new();
        self.start(op::GLYPH, &mut ops);
        let art = self.store(dots[..self.geometry.dot_rows().into()].into());
        ops.extend(
            [load.half * self.geometry.controller_cells(), load.code | flags]
                .into_iter()
                .chain(art),
        );
        ops
    }

    /// Runs of codes, in address order.
    fn cells(&mut self, cells: &BTreeMap<u8, u8>, plan: &mut Vec<u8>) {
        let cells: Vec<(u8, u8)> = cells.iter().map(|(&place, &code)| (place, code)).collect();
        let second = self.geometry.controller_cells();
        for run in cells.chunk_by(|one, next| one.0 + 1 == next.0 && next.0 != second) {
            // Where the length of the `TEXT` op that is being written is.
            let mut open: Option<usize> = None;
            for same in run.chunk_by(|one, next| one.1 == next.1) {
                let (place, code) = same[0];
                if same.len() >= REPEAT_LEAST {
                    self.start(op::REPEAT, plan);
                    plan.extend([place, same.len() as u8, code]);
                    open = None;
                    continue;
                }
                let length = *open.get_or_insert_with(|| {
                    self.start(op::TEXT, plan);
                    plan.extend([place, 0]);
                    plan.len() - 1
                });
                plan[length] += same.len() as u8;
                plan.extend(same.iter().map(|&(_, code)| code));
            }
        }
    }
}

/// Over a blank picture, a short gap takes fewer bytes to write out than to start a new op after.
fn bridge_gaps(cells: &mut BTreeMap<u8, u8>) {
    let places: Vec<u8> = cells.keys().copied().collect();
    for pair in places.windows(2).filter(|pair| usize::from(pair[1] - pair[0]) <= TEXT_HEADER + 1) {
        cells.extend((pair[0] + 1..pair[1]).map(|place| (place, BLANK)));
    }
}

/// The same, where only the nodes' own blanks may be written.
fn bridge_gaps_within(cells: &mut BTreeMap<u8, u8>, nodes: &[Node], geometry: Geometry) {
    let own: BTreeSet<u8> = scene::static_cells(nodes, geometry).map(|(place, _)| place).collect();
    bridge_gaps(cells);
    cells.retain(|place, _| own.contains(place));
}
