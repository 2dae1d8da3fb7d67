//! Writes what is drawn at run time as the runtime's ops.

use std::collections::BTreeMap;

use lcd_ui_core::format::operands::{self, Amount, Operand, Source, Str};
use lcd_ui_core::format::{SIGNED, feature, flag, op};

use super::map;
use super::plans::Writer;
use crate::layout::nodes::{Draw, Kind, Node, Op};
use crate::model::shown::Style;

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
                let (code, extra) = self.fittest(style, source, flags);
                let number =
                    operands::Number { width, flags, fill: codes[0], source, point, extra };
                match code {
                    op::SHORT => self.short(number, at, plan),
                    _ => self.start(code, (at, number), plan),
                }
            }
            Draw::Char { offset } => {
                let map = self.rom_map();
                self.start(op::CHAR, (at, operands::Char { map, offset }), plan);
            }
            Draw::AsciiString { index, limit, flags } => {
                self.note_alignment(flags);
                let ascii = operands::Ascii { index, width, limit, flags, fill: codes[0] };
                self.start(op::ASCII, (at, ascii), plan);
                self.stand_ins(plan);
            }
            Draw::String { index, limit, flags } => {
                self.note_alignment(flags);
                let string = operands::String {
                    text: self.text(index),
                    width,
                    limit,
                    flags,
                    fill: codes[0],
                };
                self.start(op::STRING, (at, string), plan);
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
                self.note_alignment(flags);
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
                let ([low, high], full, partial) = (
                    self.start_bar([op::BAR, op::LIMITED_BAR], at, ends, plan),
                    codes[0],
                    codes[1],
                );
                let bar = operands::Bar { source, low, high, width, full, partial, leftward };
                bar.write(plan);
            }
            Draw::Columns { source, ends, shared } => {
                let [low, high] =
                    self.start_bar([op::COLUMNS, op::LIMITED_COLUMNS], at, ends, plan);
                let columns = operands::Columns {
                    source,
                    low,
                    high,
                    count: width,
                    height,
                    full: codes[0],
                    shared,
                };
                columns.write(plan);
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
            Draw::Tight(flags) => {
                self.start(op::TIGHT, (at, operands::Tight { width, flags }), plan)
            }
            Draw::Groups(whole) => {
                self.start(
                    op::GROUPS,
                    (at, operands::Groups { width, whole, fill: codes[0], separator: codes[1] }),
                    plan,
                );
            }
        }
    }

    /// Starts the plain op if the ends are literals, and gives their keys.
    fn start_bar(
        &mut self,
        [plain, limited]: [u8; 2],
        at: u8,
        [low, high]: [Amount; 2],
        plan: &mut Vec<u8>,
    ) -> [u32; 2] {
        match low.size | high.size {
            0 => self.start(plain, at, plan),
            _ => self.start(limited, (at, (low, high)), plan),
        }
        [low.least, high.most]
    }

    fn short(&mut self, number: operands::Number, at: u8, plan: &mut Vec<u8>) {
        let operands::Number { width, flags, mut fill, source, point, .. } = number;
        let plus = if flags & flag::PLUS == 0 { 0 } else { b'+' };
        if plus != 0 || source.size & SIGNED != 0 {
            self.features |= feature::SIGNS;
        }
        let (mut least, point) = if point == 0 { (1, u8::MAX) } else { (point + 2, point) };
        if flags & flag::ZERO != 0 {
            // The first cell is left for a sign.
            (least, fill) = (least.max(width.saturating_sub(1)), b'0');
        }
        let short = operands::Short { source, plus, width, least, point, fill };
        self.start(op::SHORT, (at, short), plan);
    }

    fn note_alignment(&mut self, flags: u8) {
        if flags & flag::LEFT == 0 {
            self.features |= feature::INDENTS;
        }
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

    /// The op that writes a number with the least code, and its `extra` operand.
    fn fittest(&mut self, style: Style, source: Source, flags: u8) -> (u8, u8) {
        let (size, is_right) = (source.size & !SIGNED, flags & (flag::LEFT | flag::CENTER) == 0);
        let code = match style {
            Style::Rounded(dropped) => return (op::ROUNDED, dropped),
            Style::Radix(bits) => return (op::RADIX, bits),
            Style::Duration(unit) => return (op::DURATION, unit),
            Style::Float => op::FLOAT,
            Style::Decimal if is_right && matches!(size, 1 | 2) => op::SHORT,
            Style::Decimal => op::INTEGER,
        };
        self.features |= feature::WORDS.when(code == op::SHORT && size == 2)
            | feature::HUGE.when(code == op::INTEGER && size > 4);
        (code, 0)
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
