//! The copy of CGRAM, for panels whose glyphs come and go.
//!
//! A slot is *stale* from the time it is given new art until the last changed row is sent.

use super::{CGRAM_ROWS, Cgram, Phase, Planner, Rules, Step};
use crate::panel::Panel;

// A CGRAM row has five dots, which leaves room for two flags.
pub(super) const DOTS: u8 = 0x1F;
const LOADED: u8 = 0x40;
pub(super) const UNSENT: u8 = 0x80;

/// It is reached through a pointer that only loading a glyph sets, so that firmware links only
/// what its glyphs need.
type GlyphPhases<P> = fn(&mut Planner<P>, Rules) -> Option<Step>;

/// What the slots hold, and their state, with a bit for each.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Slots<P: Panel> {
    /// Whether any row may be unsent.
    pub(super) unsent: bool,
    pub(super) stale: u8,
    /// Stale, and not the next frame of what it held.
    pub(super) replaced: u8,
    /// Last loaded by a widget that animates it in place.
    animated: u8,
    /// Stale, and still shown by a cell that must not see the change.
    pub(super) blocked: u8,
    phases: Option<GlyphPhases<P>>,
    pub(super) rows: [u8; CGRAM_ROWS as usize],
}

/// Codes 8 to 15 show the same slots as 0 to 7.
#[inline(never)]
pub(super) fn bit(code: u8) -> u8 {
    1 << (code & 7)
}

impl<P: Panel> Slots<P> {
    pub(super) fn row(&mut self, place: u8) -> &mut u8 {
        &mut self.rows[usize::from(place % CGRAM_ROWS)]
    }
}

impl<P: Panel<Cgram = Self>> Cgram<P> for Slots<P> {
    #[inline(always)]
    fn new() -> Self {
        let rows = [0; CGRAM_ROWS as usize];
        Self { unsent: false, stale: 0, replaced: 0, animated: 0, blocked: 0, phases: None, rows }
    }

    fn step(planner: &mut Planner<P>, rules: Rules) -> Option<Step> {
        planner.cgram.phases?(planner, rules)
    }

    fn is_ready(&self) -> bool {
        self.stale == 0
    }

    fn load<const CHANGES: bool>(
        planner: &mut Planner<P>,
        code: u8,
        dots: impl Iterator<Item = u8>,
        animated: bool,
    ) {
        let (slots, bit) = (&mut planner.cgram, bit(code));
        let mut replaced = bit;
        if CHANGES {
            slots.phases = Some(Planner::glyph_step);
            let before = slots.animated;
            slots.animated = if animated { before | bit } else { before & !bit };
            replaced &= !(before & slots.animated);
        } else {
            slots.phases.get_or_insert(Planner::still_step);
        }
        let rows = slots.rows[usize::from(code & 7) * 8..].iter_mut();
        let mut changes = 0;
        for (row, dots) in rows.take(planner.panel.geometry().dot_rows().into()).zip(dots) {
            let change = *row & !UNSENT ^ (dots | LOADED);
            if change != 0 {
                *row = dots | LOADED | UNSENT;
            }
            changes |= change;
        }
        if changes != 0 {
            (planner.touched, slots.unsent) = (true, true);
            slots.stale |= bit;
            slots.replaced |= replaced;
        }
    }

    fn lose_track(planner: &mut Planner<P>) {
        let slots = &mut planner.cgram;
        if slots.phases.is_some() {
            (slots.stale, slots.replaced, slots.unsent) = (u8::MAX, u8::MAX, true);
            planner.begin(Phase::Evict);
        }
    }

    fn end_animations(&mut self) {
        self.animated = 0;
    }

    fn dots(&self, row: u8) -> Option<u8> {
        self.rows.get(usize::from(row)).filter(|&row| row & LOADED != 0).map(|row| row & DOTS)
    }

    fn doubt(&mut self, row: u8) {
        *self.row(row) |= UNSENT;
        self.unsent = true;
    }

    fn doubt_all(&mut self) {
        const { assert!(LOADED << 1 == UNSENT) };
        self.rows.iter_mut().for_each(|row| *row |= (*row & LOADED) << 1);
        self.unsent = true;
    }
}
