//! Changes glyph slots without any cell showing a picture that was never meant for it.
//!
//! A slot is *stale* from the time it is given new art until the last changed row is sent. Cells
//! that show a stale slot are overwritten first, then its rows are uploaded, and only then are
//! cells pointed at it.

use super::{BLANK, CGRAM, CGRAM_ROWS, NOWHERE, Phase, Planner, Rules, Step};
use crate::panel::{Cells, Panel};
use crate::sheet::Dots;

// A CGRAM row has five dots, which leaves room for two flags and a bit of the note.
pub(super) const DOTS: u8 = 0x1F;
const NOTE: u8 = 0x20;
pub(super) const LOADED: u8 = 0x40;
pub(super) const UNSENT: u8 = 0x80;

/// The state of the slots, a bit for each.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Slots {
    /// Whether any row is unsent.
    pub(super) unsent: bool,
    stale: u8,
    /// Stale, and not the next frame of what it held.
    replaced: u8,
    /// Last loaded by a widget that animates it in place.
    animated: u8,
    /// Stale, and still shown by a cell that must not see the change.
    blocked: u8,
}

impl Slots {
    /// Whether a cell must wait for an upload before it may show `code`.
    #[inline(always)]
    pub(super) fn is_stale(self, code: u8) -> bool {
        code < 8 && self.stale & bit(code) != 0
    }
}

/// Codes 8 to 15 show the same slots as 0 to 7.
#[inline(never)]
fn bit(code: u8) -> u8 {
    1 << (code & 7)
}

impl<P: Panel> Planner<P> {
    /// Wants `dots` in the slot that `code` shows.
    ///
    /// Two `animated` loads in a row are frames of one glyph, which may change while it is shown.
    pub fn load(&mut self, code: u8, dots: &Dots, animated: bool) {
        let bit = bit(code);
        let mut changed = false;
        for (row, &dots) in self.slot_rows(code).iter_mut().zip(dots) {
            let changes = (*row ^ (dots | LOADED)) & (DOTS | LOADED);
            if changes != 0 {
                *row = *row ^ changes | UNSENT;
                changed = true;
            }
        }
        let before = self.slots.animated;
        self.slots.animated = if animated { before | bit } else { before & !bit };
        if changed {
            self.glyph_phases = Some(Self::glyph_step);
            self.touched = true;
            self.slots.unsent = true;
            self.slots.stale |= bit;
            self.slots.replaced |= bit & !(before & self.slots.animated);
        }
    }

    /// Whether the slot that `code` shows is already given `dots`.
    pub fn holds(&mut self, code: u8, dots: &Dots) -> bool {
        self.slot_rows(code)
            .iter()
            .zip(dots)
            .all(|(row, dots)| row & (DOTS | LOADED) == dots | LOADED)
    }

    /// Eight bytes that the caller may keep in the spare bits of the copy of CGRAM, where they take
    /// no RAM. A panel without glyphs has no such copy.
    pub fn note(&self) -> Option<[u8; 8]> {
        let mut note = [0; 8];
        for (byte, rows) in note.iter_mut().zip(self.rows.cells().as_chunks::<8>().0) {
            *byte = rows.iter().fold(0, |byte, row| byte << 1 | u8::from(row & NOTE != 0));
        }
        Self::HAS_GLYPHS.then_some(note)
    }

    /// Replaces the [`note`](Self::note).
    pub fn set_note(&mut self, note: [u8; 8]) {
        for (mut byte, rows) in note.into_iter().zip(self.rows.cells_mut().as_chunks_mut::<8>().0) {
            for row in rows {
                *row = *row & !NOTE | if byte >= 0x80 { NOTE } else { 0 };
                byte <<= 1;
            }
        }
    }

    /// Makes the next load of each slot a new glyph, not the next frame of the old one.
    pub fn end_animations(&mut self) {
        self.slots.animated = 0;
    }

    #[inline(always)]
    fn slot_rows(&mut self, code: u8) -> &mut [u8] {
        let first = usize::from((code & 7) * 8);
        let rows = usize::from(self.panel.geometry().dot_rows());
        self.rows.cells_mut().get_mut(first..first + rows).unwrap_or_default()
    }

    #[inline(always)]
    pub(super) fn row(&self, place: u8) -> u8 {
        self.rows.cells().get(usize::from(place % CGRAM_ROWS)).copied().unwrap_or(0)
    }

    #[inline(always)]
    pub(super) fn set_row(&mut self, place: u8, value: u8) {
        if let Some(row) = self.rows.cells_mut().get_mut(usize::from(place % CGRAM_ROWS)) {
            *row = value;
        }
    }

    /// A 5x10 glyph takes the rows of two slots, and has the first one's code.
    #[inline(always)]
    fn bit_of_row(&self, place: u8) -> u8 {
        bit(place >> 3 & if self.panel.geometry().is_tall() { 6 } else { 7 })
    }

    fn glyph_step(&mut self, rules: Rules) -> Option<Step> {
        if self.phase == Phase::Lost {
            (self.slots.stale, self.slots.replaced) = (u8::MAX, u8::MAX);
            self.begin(Phase::Evict);
        }
        if self.phase == Phase::Evict {
            // A run that reaches the end of the round goes on into the cells that the round began with.
            while self.left > 0 || self.counter == self.rover && self.goes_early(rules) {
                self.left = self.left.max(1);
                if self.goes_early(rules) {
                    let wanted = self.wanted(self.rover);
                    let code = if self.slots.is_stale(wanted) { BLANK } else { wanted };
                    return Some(self.reach(code, rules));
                }
                self.advance();
            }
            self.phase = Phase::Upload;
            self.left = CGRAM_ROWS;
            self.rover = if self.counter & 0xC0 == CGRAM { self.counter } else { CGRAM };
            self.slots.blocked = 0;
        }
        // Eviction leaves no slot blocked, unless the wanted picture has changed since.
        if self.touched {
            self.slots.blocked = (0..self.cells()).fold(0, |bits, place| bits | self.blocks(place));
        }
        // The first round sends rows. Whatever is unsent after it keeps its slot stale.
        while self.left > 0 {
            let (from, to) = (self.counter, self.rover);
            if self.row(to) & UNSENT != 0 && self.slots.blocked & self.bit_of_row(to) == 0 {
                if let Some(step) = self.hide_cursor() {
                    return Some(step);
                }
                if from == to {
                    self.advance_row();
                } else if to.wrapping_sub(from) > rules.bridge || self.row(from) & UNSENT != 0 {
                    return Some(self.jump(to));
                }
                self.set_row(from, self.row(from) & !UNSENT);
                self.count_row();
                return Some(Step::Data(self.row(from) & DOTS));
            }
            self.advance_row();
        }
        let mut unsent = 0;
        for row in 0..CGRAM_ROWS {
            if self.row(row) & UNSENT != 0 {
                unsent |= self.bit_of_row(row);
            }
        }
        self.slots.unsent = unsent != 0;
        self.slots.stale &= unsent;
        self.slots.replaced &= unsent;
        self.begin(Phase::Cells);
        None
    }

    #[inline(always)]
    fn advance_row(&mut self) {
        self.left = self.left.wrapping_sub(1);
        self.rover = CGRAM | (self.rover.wrapping_add(1) % CGRAM_ROWS);
    }

    #[inline(always)]
    pub(super) fn count_row(&mut self) {
        let next = self.counter.wrapping_add(1);
        self.counter = if next < CGRAM + CGRAM_ROWS { next } else { NOWHERE };
    }

    /// The bit of the slot that cannot be uploaded until this cell is overwritten, or 0.
    fn blocks(&self, place: u8) -> u8 {
        let shown = self.shown(place);
        if shown >= 16 {
            return 0;
        }
        let stays = self.wanted(place) == shown & 7;
        bit(shown) & if stays { self.slots.replaced } else { self.slots.stale }
    }

    /// Whether the rover's cell is written before the upload: because it must be, or because that
    /// saves a jump.
    #[inline(never)]
    fn goes_early(&self, rules: Rules) -> bool {
        let start = self.rover;
        let is_pending = |place| self.wanted(place) != self.shown(place);
        if self.blocks(start) != 0 {
            return true;
        } else if !is_pending(start) || self.slots.is_stale(self.wanted(start)) {
            return false;
        }
        let before = start.wrapping_sub(1);
        let follows_late =
            self.can_bridge(before, start, Rules { bridge: 1, ..rules }) && is_pending(before);
        // The cell is free to go either way. What its run leads to decides.
        let (mut last, mut has_gap) = (start, false);
        for place in start + 1..self.cells() {
            if !self.can_bridge(last, place, Rules { bridge: rules.bridge + 1, ..rules }) {
                break;
            } else if self.blocks(place) != 0 {
                // Going late shares the jump of the cell before, and needs no gap rewritten.
                return !(has_gap && follows_late && self.counter != start);
            } else if !is_pending(place) {
                has_gap = true;
            } else if !self.slots.is_stale(self.wanted(place)) {
                last = place;
            } else if has_gap && self.counter == start {
                // Going now saves the gap that it would take to share this cell's jump.
                break;
            } else {
                return false;
            }
        }
        !follows_late && (self.counter == start || self.can_bridge(self.counter, start, rules))
    }
}
