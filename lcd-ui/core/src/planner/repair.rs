//! Corrects the shadow copy when the controller may not hold what it was sent.
//!
//! Repair counts through CGRAM's rows and then the cells, as one range of *spots*.

use super::glyphs::{DOTS, LOADED, UNSENT};
use super::{CGRAM, CGRAM_ROWS, DOUBTED, NOWHERE, Phase, Planner, Rules, Step, UNKNOWN_CONTROL};
use crate::panel::{Cells, Panel};

impl<P: Panel> Planner<P> {
    /// Stops trusting the address counter.
    pub fn forget_address(&mut self) {
        self.counter = NOWHERE;
        self.touched = true;
    }

    /// Stops trusting the address counter and display control.
    pub fn forget_modes(&mut self) {
        self.forget_address();
        self.control_sent = UNKNOWN_CONTROL;
    }

    /// Takes note that some of the last steps may not have arrived, so that any cell may still show
    /// any slot, and any slot its old art. The caller must also doubt or read every spot.
    #[inline(always)]
    pub fn lose_track(&mut self) {
        self.phase = Phase::Lost;
    }

    /// Whether the characters are wanted on.
    pub fn is_display_on(&self) -> bool {
        self.control & 0b100 != 0
    }

    /// Whether a spot holds anything that matters: CGRAM that was never loaded does not.
    pub fn is_used(&self, spot: u8) -> bool {
        spot >= CGRAM_ROWS || self.row(spot) & LOADED != 0
    }

    /// Has a spot written again.
    pub fn doubt(&mut self, spot: u8) {
        if let Some(place) = spot.checked_sub(CGRAM_ROWS) {
            // The code still says which slot the cell may show.
            let shown = self.shown(place);
            self.correct(place, DOUBTED | if shown < 16 { shown } else { 7 });
        } else if self.is_used(spot) {
            self.set_row(spot, self.row(spot) | UNSENT);
            self.slots.unsent = true;
            self.touched = true;
        }
    }

    /// The instruction to send before a spot can be read, if any. Reading needs an address set
    /// after any write, so call `forget_address` before the first spot.
    pub fn seek(&mut self, spot: u8) -> Option<Step> {
        let place = spot.checked_sub(CGRAM_ROWS).unwrap_or(CGRAM | spot);
        self.hide_cursor().or_else(|| (self.counter != place).then(|| self.jump(place)))
    }

    /// Takes note of what a spot was read to hold.
    pub fn observe(&mut self, spot: u8, byte: u8, rules: Rules) {
        if let Some(place) = spot.checked_sub(CGRAM_ROWS) {
            self.correct(place, byte);
            self.count(rules);
        } else {
            if (self.row(spot) ^ byte) & DOTS != 0 {
                self.doubt(spot);
            }
            self.count_row();
        }
    }

    #[inline(always)]
    fn correct(&mut self, place: u8, code: u8) {
        if let Some(cell) = self.shown.cells_mut().get_mut(usize::from(place)) {
            *cell = code;
            self.touched = true;
        }
    }
}
