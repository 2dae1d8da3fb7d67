//! Writes what is drawn at run time as the runtime's ops.

use std::collections::BTreeMap;

use lcd_ui_core::format::operands::{self, Amount, Operand, Str, Tight};
use lcd_ui_core::format::{GAP, feature, flag, op};
use lcd_ui_core::planner::BLANK;

use super::map;
use super::numbers::Number;
use super::plans::Writer;
use crate::layout::nodes::{Draw, Kind, Node, Op};

impl Writer<'_> {
    pub(super) fn op(
        &mut self,
        Op { draws, width, height, cells }: &Op,
        at: u8,
        plan: &mut Vec<u8>,
    ) {
        let (width, height) = (*width as u8, *height as u8);
        let codes: Vec<u8> = cells.iter().map(|cell| cell.code()).collect();
        match *draws {
            Draw::Number { style, source, flags, point } => {
                let is_moved = flags & (flag::LEFT | flag::CENTER) != 0 && flags & flag::ZERO == 0;
                let fill = if is_moved { GAP } else { codes[0] };
                let separator = codes.get(1).copied();
                self.number(
                    Number { style, source, flags, point, width, fill, separator },
                    at,
                    plan,
                );
                if is_moved {
                    self.start(op::TIGHT, (at, Tight { width, flags, fill: codes[0] }), plan);
                }
            }
            Draw::Char { offset } => {
                let map = self.rom_map();
                self.start(op::CHAR, (at, operands::Char { map, offset }), plan);
            }
            Draw::AsciiString { index, limit, flags } | Draw::String { index, limit, flags } => {
                let is_moved = flags & flag::LEFT == 0;
                let fill = if is_moved { GAP } else { codes[0] };
                if let Draw::String { .. } = draws {
                    let string = operands::String { text: self.text(index), width, limit, fill };
                    self.start(op::STRING, (at, string), plan);
                } else {
                    let ascii = operands::Ascii { index, width, limit, fill };
                    self.start(op::ASCII, (at, ascii), plan);
                    self.stand_ins(plan);
                }
                if is_moved {
                    self.start(op::TIGHT, (at, Tight { width, flags, fill: codes[0] }), plan);
                }
            }
            Draw::Ascii { offset, window } => {
                let bytes = operands::Bytes { length: width, offset };
                match window {
                    Some(field) => self.start(op::WINDOW, ((at, field), bytes), plan),
                    None => self.start(op::BYTES, (at, bytes), plan),
                }
                self.stand_ins(plan);
            }
            Draw::Marquee { period } => {
                let marquee = operands::Marquee { width, period, length: codes.len() as u8 };
                self.start(op::MARQUEE, (at, marquee), plan);
                plan.extend(codes);
            }
            Draw::MarqueeString { index, period } => {
                let marquee = operands::MarqueeString { text: self.text(index), width, period };
                self.start(op::MARQUEE_STRING, (at, marquee), plan);
            }
            Draw::Wrap { index, flags, period, page } => {
                self.features |= feature::of(op::TIGHT).when(flags & flag::LEFT == 0);
                let (text, period, page) =
                    (self.text(index), period.unwrap_or(0), page.unwrap_or(u8::MAX));
                self.start(
                    op::WRAP,
                    (at, operands::Wrap { text, width, height, flags, period, page }),
                    plan,
                );
            }
            Draw::Pages(count) => self.start(op::PAGES, count, plan),
            Draw::Bar { source, ends, leftward } => {
                self.start_bar(op::BAR, at, ends, plan);
                let (full, partial) = (codes[0], codes[1]);
                operands::Bar { source, leftward, width, full, partial }.write(plan);
            }
            Draw::Columns { source, ends, shared } => {
                self.start_bar(op::COLUMNS, at, ends, plan);
                let full = codes[0];
                operands::Columns { source, count: width, height, full, shared }.write(plan);
                plan.extend(&codes[1..]);
            }
            Draw::Canvas { offset } => {
                self.start(op::CANVAS, (at, operands::Canvas { code: codes[0], offset }), plan);
            }
            Draw::Big { length, colon_period } => {
                let (period, font) = (colon_period.unwrap_or(0), self.store(codes));
                self.start(
                    op::BIG,
                    (at, operands::Big { length, width, height, period, font }),
                    plan,
                );
            }
            Draw::Brackets(brackets) => self.start(op::BRACKETS, (at, brackets), plan),
            Draw::Cursor(cursor) => self.start(op::CURSOR, (at, cursor), plan),
            Draw::Point(bits) => self.start(op::POINT, (at, bits), plan),
            Draw::Tight(flags) => {
                self.start(op::TIGHT, (at, Tight { width, flags, fill: BLANK }), plan)
            }
        }
    }

    /// Starts a bar's op, and writes its ends.
    fn start_bar(&mut self, code: u8, at: u8, [low, high]: [Amount; 2], plan: &mut Vec<u8>) {
        let is_limited = low.size | high.size != 0;
        self.features |= feature::LIMITS.when(is_limited);
        self.start(code, (at, is_limited), plan);
        if is_limited { (low, high).write(plan) } else { (low.least, high.most).write(plan) }
    }

    /// Lists the ASCII that the ROM does not have at its own codes.
    fn stand_ins(&self, plan: &mut Vec<u8>) {
        let charset = &self.glyphs.display.charset;
        let others: Vec<_> = (b' '..=b'~')
            .map(|ascii| operands::StandIn {
                ascii,
                code: charset.code(ascii.into()).unwrap_or(b'?'),
            })
            .filter(|other| other.ascii != other.code)
            .collect();
        plan.push(others.len() as u8);
        others.into_iter().for_each(|other| other.write(plan));
    }

    fn rom_map(&mut self) -> u16 {
        let map = self.map.unwrap_or_else(|| self.store(map::write(&self.glyphs.display.charset)));
        *self.map.insert(map)
    }

    fn text(&mut self, index: u8) -> Str {
        Str { map: self.rom_map(), index }
    }
}

/// The index of each `str` field that scrolls or turns its pages by the clock, in any arm, and the
/// narrowest place in which it does.
pub(super) fn moving_strings(nodes: &[Node]) -> BTreeMap<u8, u8> {
    let (mut strings, mut pending) = (BTreeMap::new(), Vec::from_iter(nodes));
    while let Some(node) = pending.pop() {
        match &node.kind {
            Kind::Branch(_, arms) => pending.extend(arms.iter().flatten()),
            Kind::Op(Op {
                draws: Draw::MarqueeString { index, .. } | Draw::Wrap { index, period: Some(_), .. },
                width,
                ..
            }) => {
                let narrowest = strings.entry(*index).or_insert(u8::MAX);
                *narrowest = (*width as u8).min(*narrowest);
            }
            _ => {}
        }
    }
    strings
}
