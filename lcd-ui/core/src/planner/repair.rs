//! Corrects the shadow copy when the controller may not hold what it was sent.
//!
//! Repair counts through CGRAM's rows and then the cells, as one range of *spots*.

use super::glyphs::DOTS;
use super::{CGRAM, CGRAM_ROWS, Cgram, DOUBTED, NOWHERE, Planner, Rules, Step, UNKNOWN_CONTROL};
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
    pub fn lose_track(&mut self) {
        P::Cgram::lose_track(self);
    }

    /// Whether the characters are wanted on.
    pub fn is_display_on(&self) -> bool {
        self.control & 0b100 != 0
    }

    /// Whether a spot holds anything that matters: CGRAM that was never loaded does not.
    pub fn is_used(&self, spot: u8) -> bool {
        spot >= CGRAM_ROWS || self.cgram.dots(spot).is_some()
    }

    /// Has a spot written again.
    pub fn doubt(&mut self, spot: u8) {
        if let Some(place) = spot.checked_sub(CGRAM_ROWS) {
            self.correct(place, doubted(self.shown(place)));
        } else if self.is_used(spot) {
            self.cgram.doubt(spot);
            self.touched = true;
        }
    }

    /// Has every spot written again.
    pub fn doubt_all(&mut self) {
        self.shown.cells_mut().iter_mut().for_each(|shown| *shown = doubted(*shown));
        self.cgram.doubt_all();
        self.touched = true;
    }

    /// The instruction to send before a spot can be read, if any. Reading needs an address set
    /// after any write, so call `forget_address` before the first spot.
    pub fn seek(&mut self, spot: u8) -> Option<Step> {
        let Some(place) = spot.checked_sub(CGRAM_ROWS) else { return self.seek_row(CGRAM | spot) };
        self.hide_cursor().or_else(|| (self.counter != place).then(|| self.jump(place)))
    }

    /// Takes note of what a spot was read to hold.
    pub fn observe(&mut self, spot: u8, byte: u8, rules: Rules) {
        if let Some(place) = spot.checked_sub(CGRAM_ROWS) {
            self.correct(place, byte);
        } else if self.cgram.dots(spot) != Some(byte & DOTS) {
            self.doubt(spot);
        }
        self.count(rules);
    }

    fn correct(&mut self, place: u8, code: u8) {
        self.set_shown(place, code);
        self.touched = true;
    }
}

/// What stands for a cell that is not trusted. It still says which slot the cell may show.
fn doubted(shown: u8) -> u8 {
    DOUBTED | shown.min(15)
}
