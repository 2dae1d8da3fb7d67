//! Text that scrolls round when it is wider than its place.

use lcd_ui_core::Table;
use lcd_ui_core::format::operands::{Marquee, MarqueeString, Operand};
use lcd_ui_core::format::{MARQUEE_GAP, MARQUEE_REST};
use lcd_ui_core::panel::Panel;
use lcd_ui_core::planner::BLANK;

use super::Run;

impl<'a, P: Panel> Run<'a, P> {
    /// How many cells of the text and its gap have scrolled off.
    fn scrolled(&mut self, period: u16, length: u16) -> u16 {
        let steps = length + u16::from(MARQUEE_GAP + MARQUEE_REST);
        self.phase(period, steps).saturating_sub(MARQUEE_REST.into())
    }

    pub(super) fn marquee(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let Marquee { width, period, length } = Operand::read(&mut plan);
        let length = u16::from(length);
        let codes = plan.take(length);
        let mut index = self.scrolled(period, length);
        for _ in 0..width {
            self.emit(if index < length { codes.at(index).byte() } else { BLANK });
            index = if index + 1 < length + u16::from(MARQUEE_GAP) { index + 1 } else { 0 };
        }
        plan
    }

    pub(super) fn marquee_string<const F: u64>(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let MarqueeString { text, width, period } = Operand::read(&mut plan);
        let (index, text) = (text.index, self.text_of(text));
        let length = text.cells();
        let (mut skip, mut room) = (0, width);
        if length > width.into() {
            skip = self.by_clock_of::<F>(index, |run| run.scrolled(period, length));
            let to_restart = length + u16::from(MARQUEE_GAP) - skip;
            room = to_restart.min(width.into()) as u8;
        }
        self.cut::<F>(&text, skip, room, room, BLANK);
        self.cut::<F>(&text, 0, width - room, width - room, BLANK);
        plan
    }
}
