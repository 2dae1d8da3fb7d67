//! Changes glyph slots without any cell showing a picture that was never meant for it.
//!
//! Cells that show a stale slot are overwritten first, then its rows are uploaded, and only then
//! are cells pointed at it.

use super::glyphs::{DOTS, Slots, UNSENT, bit};
use super::{BLANK, CGRAM, CGRAM_ROWS, Phase, Planner, Rules, Step};
use crate::panel::Panel;

/// How a cell stands to the upload.
#[derive(Clone, Copy)]
pub(super) struct Standing {
    /// The bit of the slot that cannot be uploaded until this cell is overwritten, or 0.
    pub(super) blocks: u8,
    pub(super) change: Change,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Change {
    None,
    /// It can be written at any time.
    Free,
    /// It is to show a stale slot.
    Late,
}

impl<P: Panel<Cgram = Slots<P>>> Planner<P> {
    pub(super) fn glyph_step(&mut self, rules: Rules) -> Option<Step> {
        if !self.cgram.unsent {
            return None;
        }
        if self.phase == Phase::Evict
            && let Some(step) = self.evict(rules)
        {
            return Some(step);
        }
        if self.phase == Phase::Upload
            && let Some(step) = self.upload(rules)
        {
            return Some(step);
        }
        // A slot that is still stale keeps its cells waiting for the next pass.
        while self.left > 0 && {
            let place = self.roving_cell();
            self.standing(place).change != Change::Free
        } {
            self.advance();
        }
        None
    }

    fn evict(&mut self, rules: Rules) -> Option<Step> {
        loop {
            let place = self.roving_cell();
            // A run that reaches the end of the round goes on into the cells that the round began with.
            if (self.left > 0 || self.counter == place) && self.goes_early(rules) {
                self.left = self.left.max(1);
                return Some(self.reach_early(rules));
            } else if self.left <= 0 {
                break;
            }
            self.advance();
        }
        (self.phase, self.left, self.cgram.blocked) = (Phase::Upload, CGRAM_ROWS.cast_signed(), 0);
        self.rover = if self.counter & 0xC0 == CGRAM { self.counter } else { CGRAM };
        None
    }

    /// One instruction toward writing the rover's cell, which is blank if its slot is not ready.
    pub(super) fn reach_early(&mut self, rules: Rules) -> Step {
        let wanted = self.wanted(self.rover);
        self.reach(if self.is_stale(wanted) { BLANK } else { wanted }, rules)
    }

    fn upload(&mut self, rules: Rules) -> Option<Step> {
        // Eviction leaves no slot blocked, unless the wanted picture has changed since.
        if self.touched {
            self.cgram.blocked =
                (0..self.cells()).fold(0, |bits, place| bits | self.standing(place).blocks);
        }
        while self.left > 0 {
            self.rover = CGRAM | (self.rover % CGRAM_ROWS);
            if self.unsent_slot(self.rover) & !self.cgram.blocked != 0 {
                return Some(self.reach_row(rules));
            }
            self.advance();
        }
        // Whatever is unsent after the round keeps its slot stale.
        let unsent = (0..CGRAM_ROWS).fold(0, |bits, row| bits | self.unsent_slot(row));
        self.cgram.unsent = unsent != 0;
        self.cgram.stale &= unsent;
        self.cgram.replaced &= unsent;
        self.begin(Phase::Cells);
        None
    }

    /// One instruction toward writing the rover's row.
    fn reach_row(&mut self, rules: Rules) -> Step {
        if let Some(step) = self.hide_cursor() {
            return step;
        }
        let (from, to) = (self.counter, self.rover);
        let row = *self.cgram.row(from);
        if from == to {
            self.advance();
        } else if to.wrapping_sub(from) > rules.bridge || row & UNSENT != 0 {
            return self.jump_to_row(to);
        }
        *self.cgram.row(from) = row & !UNSENT;
        self.counter = from.wrapping_add(1);
        Step::Data(row & DOTS)
    }

    /// The bit of a row's slot if the row is unsent, or 0.
    #[inline(never)]
    fn unsent_slot(&mut self, place: u8) -> u8 {
        // A 5x10 glyph takes the rows of two slots, and has the first one's code.
        let code = place >> 3 & if self.panel.geometry().is_tall() { 6 } else { 7 };
        if *self.cgram.row(place) & UNSENT != 0 { bit(code) } else { 0 }
    }

    /// Whether a cell must wait for an upload before it may show `code`.
    fn is_stale(&self, code: u8) -> bool {
        code < 8 && self.cgram.stale & bit(code) != 0
    }

    #[inline(never)]
    pub(super) fn standing(&self, place: u8) -> Standing {
        let (wanted, shown) = (self.wanted(place), self.shown(place));
        let changing = if wanted == shown & 7 { self.cgram.replaced } else { self.cgram.stale };
        let change = match wanted == shown {
            true => Change::None,
            false if self.is_stale(wanted) => Change::Late,
            false => Change::Free,
        };
        Standing { blocks: if shown < 16 { changing & bit(shown) } else { 0 }, change }
    }

    /// Whether the rover's cell is written before the upload: because it must be, or because that
    /// saves a jump.
    #[inline(never)]
    fn goes_early(&self, rules: Rules) -> bool {
        let start = self.rover;
        let Standing { blocks, change } = self.standing(start);
        if blocks != 0 || change != Change::Free {
            return blocks != 0;
        }
        // The cell is free to go either way. What its run leads to decides.
        let is_at_counter = self.counter == start;
        let follows_late =
            !self.starts_line(start, rules) && self.standing(start - 1).change != Change::None;
        let (mut place, mut gap, mut has_gap) = (start + 1, 0, false);
        while gap <= rules.bridge && place < self.cells() && !self.starts_line(place, rules) {
            let Standing { blocks, change } = self.standing(place);
            match change {
                // Going late shares the jump of the cell before, and needs no gap rewritten.
                _ if blocks != 0 => return !(has_gap && follows_late && !is_at_counter),
                Change::None => (gap, has_gap) = (gap + 1, true),
                Change::Free => gap = 0,
                // Going now saves the gap that it would take to share this cell's jump.
                Change::Late if has_gap && is_at_counter => break,
                Change::Late => return false,
            }
            place += 1;
        }
        !follows_late && (is_at_counter || self.can_bridge(self.counter, start, rules))
    }

    /// Whether the address counter cannot come to a cell from the one before it.
    fn starts_line(&self, place: u8, rules: Rules) -> bool {
        place == 0 || place == self.panel.geometry().line_cells() && !self.lines_join(rules)
    }
}
