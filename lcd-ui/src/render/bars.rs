//! Horizontal bars, vertical bars and sparklines.

use lcd_ui_core::Table;
use lcd_ui_core::format::operands::{Amount, Bar, Columns, Operand, Source};
use lcd_ui_core::format::{SIGNED, bar_rows};
use lcd_ui_core::panel::Panel;
use lcd_ui_core::planner::BLANK;
use lcd_ui_core::sheet::Dots;

use super::Run;
use crate::keys::amount;

/// `value * dots / span`, rounded down, for a value within the span. It is worked dot by dot,
/// since the product can need 40 bits.
fn scale(value: u32, span: u32, dots: u8) -> u8 {
    let (mut lit, mut rest, short_of_span) = (0u8, 0u32, span.wrapping_sub(value));
    for _ in 0..dots {
        if rest >= short_of_span {
            (lit, rest) = (lit.wrapping_add(1), rest - short_of_span);
        } else {
            rest += value;
        }
    }
    lit
}

/// How far `key` is up a range, within it.
fn above(key: u32, low: u32, high: u32) -> u32 {
    key.min(high).saturating_sub(low)
}

impl<'a, P: Panel> Run<'a, P> {
    /// The keys of a bar's ends, where a value gives one. If they cross, the bar is empty.
    pub(super) fn ends(&self, plan: &mut Table) -> [u32; 2] {
        let [low, high] = [(); 2].map(|()| amount(Amount::read(plan), self.values));
        if low < high { [low, high] } else { [u32::MAX - 1, u32::MAX] }
    }

    pub(super) fn bar(&mut self, mut plan: Table<'a>, ends: Option<[u32; 2]>) -> Table<'a> {
        let Bar { source, low, high, width, full, partial, leftward } = Operand::read(&mut plan);
        let [low, high] = ends.unwrap_or([low, high]);
        let key = self.key(source);
        let (span, value) = (high.wrapping_sub(low), above(key, low, high));
        let mut left = scale(
            if leftward { span.wrapping_sub(value) } else { value },
            span,
            width.wrapping_mul(5),
        );
        let start = self.place;
        for index in 0..width {
            self.place = start.wrapping_add(if leftward { width - 1 - index } else { index });
            let code = match left {
                0 => BLANK,
                1..5 => {
                    let row = if leftward { (1 << left) - 1 } else { 0x1F ^ 0x1F >> left };
                    self.load_bar(partial, row, bar_rows(self.frame.geometry()));
                    partial
                }
                _ => full,
            };
            self.emit(code);
            left = left.saturating_sub(5);
        }
        plan
    }

    pub(super) fn columns(&mut self, mut plan: Table<'a>, ends: Option<[u32; 2]>) -> Table<'a> {
        let Columns { source, low, high, count, height, full, shared } = Operand::read(&mut plan);
        let [mut low, mut high] = ends.unwrap_or([low, high]);
        let rows = bar_rows(self.frame.geometry());
        let codes = plan.take(if shared { rows - 1 } else { count }.into());
        let sample = |run: &Self, index: u8| {
            let offset = source.offset.wrapping_add(index.wrapping_mul(source.size & !SIGNED));
            run.key(Source { offset, ..source })
        };

        // Following the samples, the lowest keeps one dot, so that the line has no holes.
        let floor = u8::from(low == high);
        if low == high {
            (low, high) = (u32::MAX, 0);
            for index in 0..count {
                (low, high) = (low.min(sample(self, index)), high.max(sample(self, index)));
            }
        }
        let (start, dots) = (self.place, height.wrapping_mul(rows));
        for index in 0..count {
            let value = above(sample(self, index), low, high);
            let lit =
                floor + scale(value, high.saturating_sub(low).max(1), dots.saturating_sub(floor));
            let mut dark = dots.saturating_sub(lit);
            let mut place = start.wrapping_add(index);
            for _ in 0..height {
                self.place = place;
                let code = match rows.saturating_sub(dark) {
                    0 => BLANK,
                    level if level == rows => full,
                    level if shared => codes.get(level - 1),
                    level => {
                        self.load_bar(codes.get(index), 0x1F, level);
                        codes.get(index)
                    }
                };
                self.emit(code);
                dark = dark.saturating_sub(rows);
                place = self.frame.below(place);
            }
        }
        plan
    }

    /// Gives a slot `row` in its lowest `height` rows.
    #[inline(never)]
    fn load_bar(&mut self, code: u8, row: u8, height: u8) {
        let rows = bar_rows(self.frame.geometry());
        let mut dots = Dots::default();
        dots.iter_mut()
            .take(rows.into())
            .skip(rows.saturating_sub(height).into())
            .for_each(|dots| *dots = row);
        self.frame.load(self.place, code, &dots, true);
    }
}
