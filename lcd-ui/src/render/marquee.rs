//! Text that scrolls round when it is wider than its place.

use lcd_ui_core::Table;
use lcd_ui_core::format::operands::{Marquee, MarqueeString, Operand};
use lcd_ui_core::format::{MARQUEE_GAP, MARQUEE_REST};
use lcd_ui_core::panel::Panel;
use lcd_ui_core::planner::BLANK;

use super::Run;
use super::clock::NO_STRING;

/// The cells of a string that count. It leaves room in a `u16` for the gap and the rest.
const LONGEST: u16 = u16::MAX - 8;

impl<'a, P: Panel> Run<'a, P> {
    /// How many cells of the text and its gap have scrolled off.
    fn scrolled<const F: u64>(&mut self, string: u8, period: u16, length: u16) -> u16 {
        let steps = length + u16::from(MARQUEE_GAP + MARQUEE_REST);
        self.phase::<F>(string, period, steps).saturating_sub(MARQUEE_REST.into())
    }

    pub(super) fn marquee<const F: u64>(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let Marquee { width, period, length } = Operand::read(&mut plan);
        let length = u16::from(length);
        let codes = plan.take(length);
        let mut index = self.scrolled::<F>(NO_STRING, period, length);
        for _ in 0..width {
            self.frame.emit(if index < length { codes.at(index).byte() } else { BLANK });
            index = if index + 1 < length + u16::from(MARQUEE_GAP) { index + 1 } else { 0 };
        }
        plan
    }

    pub(super) fn marquee_string<const F: u64>(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let MarqueeString { text, width, period } = Operand::read(&mut plan);
        let (index, text, end) =
            (text.index, &self.text_of(text), self.frame.place.wrapping_add(width));
        let length = LONGEST - self.cut::<F>(text, LONGEST, self.frame.place);
        let mut skip = 0;
        if length > width.into() {
            skip = self.scrolled::<F>(index, period, length);
            let to_restart = length + u16::from(MARQUEE_GAP) - skip;
            if to_restart < width.into() {
                let restart = self.frame.place.wrapping_add(to_restart as u8);
                self.cut::<F>(text, core::mem::take(&mut skip), restart);
                self.frame.fill_to(restart, BLANK);
            }
        }
        self.cut::<F>(text, skip, end);
        self.frame.fill_to(end, BLANK);
        plan
    }
}
