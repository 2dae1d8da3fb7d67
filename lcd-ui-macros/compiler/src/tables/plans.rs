//! Writes nodes as plans, in the format of `lcd_ui_core::format`.

use std::collections::{BTreeMap, BTreeSet};

use lcd_ui_core::Geometry;
use lcd_ui_core::format::feature::PlanFeatures;
use lcd_ui_core::format::operands::{self, Operand};
use lcd_ui_core::format::{ANIMATED, SIGNED, feature, op};
use lcd_ui_core::planner::BLANK;
use lcd_ui_core::sheet::Dots;

use super::pool::Pool;
use super::scene::{self, Load, Scene, loads};
use super::{check_length, map, ops, short, write_bounds, write_tests};
use crate::base::diagnostic::{Report, Span};
use crate::base::font::{self, Alphabet};
use crate::layout::Glyphs;
use crate::layout::glyphs::Shape;
use crate::layout::nodes::{self, Cell, Kind, Node, Selector};

/// The bytes that start a `TEXT` op.
const TEXT_HEADER: usize = 3;
/// The same, with the length and the `SKIP` of its arm.
const TEXT_ARM_HEADERS: usize = TEXT_HEADER + 5;
/// The shortest run of one code that a `REPEAT` is worth splitting a text for.
const REPEAT_LEAST: usize = 8;

pub(super) struct Writer<'a> {
    pub(super) glyphs: &'a Glyphs<'a>,
    pub(super) features: PlanFeatures,
    /// Whether each plan starts from a blank picture, so that no arm has to erase another.
    pub(super) is_blanked: bool,
    geometry: Geometry,
    art: Pool,
    /// The rows of CGRAM, if the glyphs are fixed.
    pub(super) cgram: Option<Vec<u8>>,
    pub(super) map: Option<u16>,
    /// The art that each code has been given, in either controller.
    given: BTreeMap<u8, u16>,
}

/// Chains the variants of a table: the translations by their keys, and then the source's.
pub(super) fn chain(mut variants: Vec<(u16, Vec<u8>)>, writer: &mut Writer) -> Vec<u8> {
    let mut table = Vec::new();
    for (key, variant) in variants.drain(1..) {
        writer.features |= feature::LANGUAGES;
        table.extend(key.to_le_bytes().into_iter().chain(short(variant.len())).chain(variant));
    }
    table.extend([0, 0].into_iter().chain(variants.remove(0).1));
    table
}

impl<'a> Writer<'a> {
    pub(super) fn new(glyphs: &'a Glyphs) -> Self {
        Self {
            glyphs,
            features: PlanFeatures::default(),
            is_blanked: false,
            geometry: glyphs.display.geometry(),
            art: Pool::default(),
            cgram: glyphs.display.has_fixed_glyphs.then(Vec::new),
            map: None,
            given: BTreeMap::new(),
        }
    }

    /// The block's art and features.
    pub(super) fn finish(self, report: &mut Report) -> (Vec<u8>, PlanFeatures) {
        let mut art = self.art.bytes;
        check_length(&art, "this block's glyphs and fonts take", Span::default(), report);
        // A block is known by the address of its art, which must therefore have one of its own.
        art.resize(art.len().max(1), 0);
        (art, self.features)
    }

    /// The offset of these bytes in the block's art.
    pub(super) fn store(&mut self, bytes: Vec<u8>) -> u16 {
        self.art.store(bytes) as u16
    }

    /// Writes an op's code and its operands.
    pub(super) fn start(&mut self, code: u8, operands: impl Operand, plan: &mut Vec<u8>) {
        self.features |= feature::of(code);
        (code, operands).write(plan);
    }

    /// The ops from a blank picture, which run on into the update plan, or the plan from the scene of
    /// another screen.
    pub(super) fn entry(&mut self, scene: &Scene, from: Option<&Scene>) -> Vec<u8> {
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
        plan.extend(from.map(|_| op::END));
        plan
    }

    /// The plan that runs in every frame.
    pub(super) fn update(
        &mut self,
        nodes: &[Node],
        scene: &Scene,
        letters: &BTreeSet<Alphabet>,
        used: [u8; 2],
    ) -> Vec<u8> {
        let mut plan = Vec::new();
        self.lend(letters, used, &mut plan);
        let moving = ops::moving_strings(nodes);
        if !moving.is_empty() {
            self.start(op::WATCH, moving.len() as u8, &mut plan);
            for (index, width) in moving {
                operands::Watched { index, width }.write(&mut plan);
            }
        }
        self.body(nodes, None, &scene.loads, &mut plan);
        plan.push(op::END);
        plan
    }

    /// Lends the slots that are not `used` to any letters.
    pub(super) fn lend(&mut self, letters: &BTreeSet<Alphabet>, used: [u8; 2], plan: &mut Vec<u8>) {
        if letters.is_empty() {
            return;
        }
        let (rom, charset) = (self.glyphs.display.module.rom(), &self.glyphs.display.charset);
        let is_lent = |letter: &char| {
            letters.contains(&Alphabet::of(*letter)) && charset.codes(*letter).is_none()
        };
        let lent = BTreeSet::from_iter(font::letters().map(|(letter, _)| letter).filter(is_lent));
        let font = self.store(map::font(&Vec::from_iter(lent), rom));
        self.features |= feature::CHANGING_SLOTS;
        let stride = 1 + u8::from(self.geometry.is_tall());
        let codes: u8 = (0..self.glyphs.display.slots).map(|slot| 1 << (slot * stride)).sum();
        self.start(
            op::LETTERS,
            operands::Letters { free: used.map(|used| codes & !used), font },
            plan,
        );
    }

    /// A plan that draws everything each time.
    pub(super) fn whole(&mut self, nodes: &[Node]) -> Vec<u8> {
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
                    if self.labels(node, plan).is_some() {
                        continue;
                    }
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

    /// Writes a choice among plain texts as a table of them, unless its arms would be shorter.
    fn labels(&mut self, node: &Node, plan: &mut Vec<u8>) -> Option<()> {
        let Kind::Branch(Selector::Byte(offset), arms) = &node.kind else { return None };
        let is_plain = |node: &Node| {
            matches!(node.kind, Kind::Cells(_))
                && node.cells().all(|cell| matches!(cell, Cell::Code(_)))
        };
        if !arms.iter().flatten().all(is_plain) {
            return None;
        }
        let mut area = BTreeSet::new();
        node.each_cell(&mut |row, column| _ = area.insert((row, column)));
        let (&(row, first), &(last_row, last)) = (area.first()?, area.last()?);
        // A menu's marks are in the outer columns, where they show through a text's blanks.
        let covers_mark =
            self.is_blanked && (first == 0 || last + 1 == self.geometry.columns().into());
        if row != last_row || area.len() != last + 1 - first || covers_mark {
            return None;
        }
        let at = nodes::place(self.geometry, row, first);
        let mut codes = vec![BLANK; arms.len() * area.len()];
        for (arm, text) in arms.iter().zip(codes.chunks_mut(area.len())) {
            for (place, cell) in scene::static_cells(arm, self.geometry) {
                text[usize::from(place - at)] = cell.code();
            }
        }
        let blanks = codes.iter().filter(|&&code| code == BLANK).count();
        let is_longer = self.is_blanked && blanks > arms.len() * TEXT_ARM_HEADERS;
        if is_longer || codes.len() > u8::MAX.into() {
            return None;
        }
        let (width, last) = (area.len() as u8, (arms.len() - 1) as u8);
        self.start(op::LABELS, (at, operands::Labels { offset: *offset, width, last }), plan);
        plan.extend(codes);
        Some(())
    }

    fn branch(&mut self, selector: &Selector, mut arms: Vec<Vec<u8>>, plan: &mut Vec<u8>) {
        match *selector {
            Selector::Always => return plan.extend(arms.concat()),
            Selector::Byte(offset) => self.start(op::CHOICE, offset, plan),
            Selector::Weekday(offset) => self.start(op::WEEKDAY, offset, plan),
            Selector::Test(ref tests) => {
                plan.push(op::TEST);
                self.features |=
                    feature::of(op::TEST) | feature::COMPARES.when(write_tests(tests, plan));
            }
            Selector::Tests(ref each) => {
                let mut rest = arms.pop().unwrap_or_default();
                for (tests, arm) in each.iter().zip(arms).rev() {
                    let arms = vec![arm, std::mem::take(&mut rest)];
                    self.branch(&Selector::Test(tests.clone()), arms, &mut rest);
                }
                return plan.extend(rest);
            }
            Selector::Focus(field) => self.start(op::FOCUS, field, plan),
            Selector::Row => self.start(op::ROW, 0u8, plan),
            Selector::State(states) => {
                let (other, mut own) = (arms.split_off(1).concat(), arms.concat());
                if !other.is_empty() {
                    self.start(op::SKIP, other.len() as u16, &mut own);
                }
                self.start(op::STATE, (states, own.len() as u16), plan);
                return plan.extend(own.into_iter().chain(other));
            }
            Selector::Clock(period) => self.start(op::FRAMES, period, plan),
            Selector::Ranges(source, ref ranges) => {
                self.start(
                    op::RANGES,
                    operands::Ranges { source, count: ranges.len() as u8 },
                    plan,
                );
                for &(low, high, arm) in ranges {
                    write_bounds([low, high].map(u64::from), source.size & !SIGNED, plan);
                    plan.push(arm);
                }
            }
        }
        plan.push(arms.len() as u8);
        // Execution runs on from an arm's end, so each but the last skips those after it.
        let mut after = 0;
        for arm in arms.iter_mut().rev() {
            if after > 0 {
                self.start(op::SKIP, after as u16, arm);
            }
            after += 2 + arm.len();
        }
        plan.extend(arms.into_iter().flat_map(|arm| short(arm.len()).into_iter().chain(arm)));
    }

    fn load(&mut self, load: Load, plan: &mut Vec<u8>) {
        match self.glyphs.shape(load.glyph) {
            Shape::Still(dots) => plan.extend(self.glyph(load, dots, 0)),
            Shape::Frames(period, frames) => {
                let arms = frames.iter().map(|dots| self.glyph(load, dots, ANIMATED)).collect();
                self.branch(&Selector::Clock(*period), arms, plan);
            }
            Shape::Drawn(_) => self.features |= feature::CHANGING_SLOTS,
        }
    }

    fn glyph(&mut self, load: Load, dots: &Dots, flags: u8) -> Vec<u8> {
        let mut ops = Vec::new();
        let art = self.store(dots[..self.geometry.dot_rows().into()].into());
        let first_art = *self.given.entry(load.code).or_insert(art);
        self.features |= feature::CHANGING_SLOTS.when(art != first_art);
        if let Some(cgram) = &mut self.cgram {
            let first = 8 * usize::from(load.code);
            cgram.resize(cgram.len().max(first + 8), 0);
            cgram[first..first + 8].copy_from_slice(&dots[..8]);
        }
        let place = load.half * self.geometry.controller_cells();
        self.start(op::GLYPH, (place, operands::Glyph { code: load.code | flags, art }), &mut ops);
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
                    let repeat = operands::Repeat { length: same.len() as u8, code };
                    self.start(op::REPEAT, (place, repeat), plan);
                    open = None;
                    continue;
                }
                let length = *open.get_or_insert_with(|| {
                    self.start(op::TEXT, (place, 0u8), plan);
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
