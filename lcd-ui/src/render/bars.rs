//! Horizontal bars, vertical bars and sparklines.

use lcd_ui_core::Table;
use lcd_ui_core::format::operands::{Amount, Bar, Columns, Operand, Source};
use lcd_ui_core::format::{SIGNED, bar_rows, feature};
use lcd_ui_core::panel::Panel;
use lcd_ui_core::planner::BLANK;
use lcd_ui_core::sheet::Dots;

use super::Run;
use crate::keys::amount;

/// The keys of a bar's ends.
struct Ends {
    low: u32,
    high: u32,
}

impl Ends {
    /// How many of `dots` a key lights, counted from the low end or else the high one.
    #[inline(never)]
    fn lit(&self, key: u32, dots: u8, is_from_low: bool) -> u8 {
        let (key, span) = (key.min(self.high).max(self.low), self.high.wrapping_sub(self.low));
        let unlit = if is_from_low { self.high.wrapping_sub(key) } else { key - self.low };
        // It is worked dot by dot, since the product of the key and the dots can need 40 bits.
        let (mut lit, mut rest) = (dots, 0u32);
        for _ in 0..dots {
            if rest < unlit {
                (lit, rest) = (lit.wrapping_sub(1), rest.wrapping_add(span));
            }
            rest = rest.wrapping_sub(unlit);
        }
        lit
    }
}

impl<'a, P: Panel> Run<'a, P> {
    /// Reads a bar's ends. If values give them and they cross, the bar is empty.
    fn ends<const F: u64>(&self, plan: &mut Table) -> Ends {
        if !(bool::read(plan) && feature::LIMITS.is_in(F)) {
            return Ends { low: plan.u32(), high: plan.u32() };
        }
        let [low, high] = [(); 2].map(|()| amount(Amount::read(plan), self.values));
        if low < high { Ends { low, high } } else { Ends { low: u32::MAX - 1, high: u32::MAX } }
    }

    pub(super) fn bar<const F: u64>(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let ends = self.ends::<F>(&mut plan);
        let key = self.key(plan.peek());
        let Bar { leftward, width, full, partial, .. } = Operand::read(&mut plan);
        let mut left = ends.lit(key, width.wrapping_mul(5), !leftward);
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

    pub(super) fn columns<const F: u64>(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let mut ends = self.ends::<F>(&mut plan);
        let Columns { source, count, height, full, shared } = Operand::read(&mut plan);
        let rows = bar_rows(self.frame.geometry());
        let codes = plan.take(if shared { rows - 1 } else { count }.into());
        let sample = |run: &Self, index: u8| {
            let offset = source.offset.wrapping_add(index.wrapping_mul(source.size & !SIGNED));
            run.key(Source { offset, ..source })
        };

        // Following the samples, the lowest keeps one dot, so that the line has no holes.
        let floor = u8::from(ends.low == ends.high);
        if ends.low == ends.high {
            ends = Ends { low: u32::MAX, high: 0 };
            for key in (0..count).map(|index| sample(self, index)) {
                ends = Ends { low: ends.low.min(key), high: ends.high.max(key) };
            }
        }
        let (start, dots) = (self.place, height.wrapping_mul(rows));
        for index in 0..count {
            let mut lit = floor;
            if ends.low != ends.high {
                lit += ends.lit(sample(self, index), dots.saturating_sub(floor), true);
            }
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
    fn load_bar(&mut self, code: u8, row: u8, height: u8) {
        let rows = bar_rows(self.frame.geometry());
        let mut dots = Dots::default();
        dots.iter_mut().take(rows.into()).rev().take(height.into()).for_each(|dots| *dots = row);
        self.load::<true>(code, &dots, true);
    }
}
