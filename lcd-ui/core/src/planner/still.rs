//! Uploads the glyphs of a block in which no slot ever has two pictures.
//!
//! Such a slot changes only when it is first used, or after another block. That is rare, so this
//! keeps the order that prevents flicker and little else, in a fraction of the code.

use super::glyphs::{DOTS, Slots, UNSENT, bit};
use super::{BLANK, CGRAM, CGRAM_ROWS, Phase, Planner, Rules, Step};
use crate::panel::Panel;

impl<P: Panel<Cgram = Slots<P>>> Planner<P> {
    pub(super) fn still_step(&mut self, rules: Rules) -> Option<Step> {
        self.doubt_slots_if_lost();
        if !self.cgram.unsent {
            return None;
        }
        if let Some(code) = self.find_early_cell() {
            return Some(self.reach(code, rules));
        }
        for place in CGRAM..CGRAM + CGRAM_ROWS {
            let row = *self.cgram.row(place);
            if row & UNSENT != 0 {
                return self.seek_row(place).or_else(|| {
                    (*self.cgram.row(place), self.counter) = (row & !UNSENT, place + 1);
                    Some(Step::Data(row & DOTS))
                });
            }
        }
        (self.cgram.unsent, self.cgram.stale, self.cgram.replaced) = (false, 0, 0);
        self.begin(Phase::Cells);
        None
    }

    /// Puts the rover on a cell that is written before the upload, and gives its code. Either the
    /// cell shows a stale slot, or a run starts there and needs no jump.
    fn find_early_cell(&mut self) -> Option<u8> {
        let is_stale = |code| code < 16 && self.cgram.stale & bit(code) != 0;
        let mut start = self.counter;
        for place in 0..self.cells() {
            let (wanted, shown) = (self.wanted(place), self.shown(place));
            let waits = is_stale(wanted);
            if is_stale(shown) || place == start && wanted != shown && !waits {
                self.rover = place;
                return Some(if waits { BLANK } else { wanted });
            } else if wanted != shown && place + 1 == start {
                start = 0;
            }
        }
        None
    }
}
