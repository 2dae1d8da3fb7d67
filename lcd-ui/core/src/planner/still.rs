//! Uploads the glyphs of a block in which no slot ever has two pictures.
//!
//! Such a slot changes only when it is first used, or after another block. That is rare, so this
//! keeps the order that prevents flicker and little else, in a fraction of the code.

use super::glyphs::{DOTS, Slots, UNSENT};
use super::upload::{Change, Standing};
use super::{CGRAM, CGRAM_ROWS, Phase, Planner, Rules, Step};
use crate::panel::Panel;

impl<P: Panel<Cgram = Slots<P>>> Planner<P> {
    pub(super) fn still_step(&mut self, rules: Rules) -> Option<Step> {
        if !self.cgram.unsent {
            return None;
        }
        // A cell goes first if it shows a stale slot, or if a run starts there and needs no jump.
        let mut follows_change = false;
        for place in 0..self.cells() {
            let Standing { blocks, change } = self.standing(place);
            if blocks != 0 || change == Change::Free && place == self.counter && !follows_change {
                self.rover = place;
                return Some(self.reach_early(Rules { bridge: 0, ..rules }));
            }
            follows_change = change != Change::None;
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
}
