//! The changed cells that follow a write, handed over with no planning between them.
//!
//! On a slow chip, a step for each would add a fifth to the controller's own time.

use super::{Cgram, NOWHERE, Planner, Rules};
use crate::panel::Panel;

/// The codes that the next steps would write. Each is taken as sent.
pub struct Run<'a, P: Panel> {
    planner: &'a mut Planner<P>,
    place: u8,
    stop: u8,
}

impl<P: Panel> Planner<P> {
    /// The run that goes on from the last step, which is empty unless that wrote a cell.
    #[inline(always)]
    pub fn run(&mut self, is_after_data: bool, rules: Rules) -> Run<'_, P> {
        let stop = if is_after_data { self.run_stop(rules) } else { self.counter };
        Run { place: self.counter, stop, planner: self }
    }

    fn run_stop(&self, rules: Rules) -> u8 {
        if self.counter != self.rover || !self.cgram.is_ready() {
            self.counter
        } else if self.lines_join(rules) {
            NOWHERE
        } else {
            // A step writes the line's last cell, and loses the address counter.
            self.panel.geometry().line_cells() - 1
        }
    }
}

impl<P: Panel> Iterator for Run<'_, P> {
    type Item = u8;

    #[inline(always)]
    fn next(&mut self) -> Option<u8> {
        let Self { planner, place, stop } = self;
        if place == stop || planner.wanted(*place) == planner.shown(*place) {
            return None;
        }
        let code = planner.wanted(*place);
        planner.set_shown(*place, code);
        *place += 1;
        Some(code)
    }
}

impl<P: Panel> Drop for Run<'_, P> {
    #[inline(always)]
    fn drop(&mut self) {
        let planner = &mut *self.planner;
        let written = self.place.wrapping_sub(planner.counter);
        planner.counter = self.place;
        planner.rover = planner.rover.wrapping_add(written);
        planner.left = planner.left.wrapping_sub_unsigned(written);
    }
}
