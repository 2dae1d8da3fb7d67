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
    /// How many of `dots` a key lights wholly, counted from the low end or else the high one. If the
    /// ends meet or cross, that is none.
    fn lit(&self, key: u32, dots: u8, is_from_low: bool) -> u8 {
        let Some(span @ 1..) = self.high.checked_sub(self.low) else { return 0 };
        // The dots that the key reaches into are counted one by one, since the product of the key and
        // the dots can need 40 bits. `rest` is how far the last of them goes past the key.
        let (mut reached, mut rest) = (0u8, 0u32);
        if key >= self.high {
            reached = dots;
        } else if let Some(value) = key.checked_sub(self.low) {
            for _ in 0..dots {
                if rest < value {
                    (reached, rest) = (reached.wrapping_add(1), rest.wrapping_add(span));
                }
                rest = rest.wrapping_sub(value);
            }
        }
        if is_from_low {
            reached.wrapping_sub((rest > 0).into())
        } else {
            dots.wrapping_sub(reached)
        }
    }
}

impl<'a, P: Panel> Run<'a, P> {
    fn ends<const F: u64>(&self, plan: &mut Table) -> Ends {
        let is_limited = bool::read(plan) && feature::LIMITS.is_in(F);
        let mut keys = [0; 2];
        for key in &mut keys {
            *key = if is_limited { amount(Amount::read(plan), self.values) } else { plan.u32() };
        }
        Ends { low: keys[0], high: keys[1] }
    }

    pub(super) fn bar<const F: u64>(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let ends = self.ends::<F>(&mut plan);
        let key = self.key(plan.peek());
        let Bar { leftward, width, full, partial, .. } = Operand::read(&mut plan);
        let mut left = ends.lit(key, width.wrapping_mul(5), !leftward);
        let start = self.frame.place;
        for index in 0..width {
            self.frame.place = start.wrapping_add(if leftward { width - 1 - index } else { index });
            let code = match left {
                0 => BLANK,
                1..5 => {
                    let row = if leftward { (1 << left) - 1 } else { 0x1F ^ 0x1F >> left };
                    self.load_bar(partial, row, bar_rows(self.frame.geometry()));
                    partial
                }
                _ => full,
            };
            self.frame.emit(code);
            left = left.saturating_sub(5);
        }
        plan
    }

    pub(super) fn columns<const F: u64>(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let is_limited: bool = plan.peek();
        let mut ends = self.ends::<F>(&mut plan);
        let Columns { source, count, height, full, shared } = Operand::read(&mut plan);
        let rows = bar_rows(self.frame.geometry());
        let codes = plan.take(if shared { rows - 1 } else { count }.into());
        let sample = |run: &Self, index: u8| {
            let offset = source.offset.wrapping_add(index.wrapping_mul(source.size & !SIGNED));
            run.key(Source { offset, ..source })
        };

        // Following the samples, the lowest keeps one dot, so that the line has no holes.
        let floor = u8::from(!is_limited && ends.low == ends.high);
        if floor > 0 {
            ends = Ends { low: u32::MAX, high: 0 };
            for key in (0..count).map(|index| sample(self, index)) {
                ends = Ends { low: ends.low.min(key), high: ends.high.max(key) };
            }
        }
        let (start, dots) = (self.frame.place, height.wrapping_mul(rows));
        for index in 0..count {
            let lit = floor + ends.lit(sample(self, index), dots.saturating_sub(floor), true);
            let mut dark = dots.saturating_sub(lit);
            let mut place = start.wrapping_add(index);
            for _ in 0..height {
                self.frame.place = place;
                let code = match rows.saturating_sub(dark) {
                    0 => BLANK,
                    level if level == rows => full,
                    level if shared => codes.get(level - 1),
                    level => {
                        self.load_bar(codes.get(index), 0x1F, level);
                        codes.get(index)
                    }
                };
                self.frame.emit(code);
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
        self.load(code, &dots, true);
    }
}
