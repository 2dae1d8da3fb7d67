//! What a planner knows of CGRAM, which depends on the kind of panel.

use core::fmt::Debug;

use super::{Planner, Rules, Step};
use crate::panel::Panel;
use crate::sheet::Dots;

/// A planner's part for glyphs. The defaults are for a panel that has none.
pub trait Cgram<P: Panel>: Copy + Debug {
    /// As it is at start-up.
    fn new() -> Self;

    /// The next instruction that must come before the rover's cell is written, if any.
    fn step(_: &mut Planner<P>, _: Rules) -> Option<Step> {
        None
    }

    /// Whether any cell may be pointed at any slot.
    fn is_ready(&self) -> bool {
        true
    }

    /// See [`Planner::load`].
    fn load<const CHANGES: bool>(
        _: &mut Planner<P>,
        _code: u8,
        _: impl Iterator<Item = u8>,
        _animated: bool,
    ) {
    }

    /// See [`Planner::lose_track`].
    fn lose_track(_: &mut Planner<P>) {}

    /// See [`Planner::end_animations`].
    fn end_animations(&mut self) {}

    /// The dots that a row is to hold, if it has been given any.
    fn dots(&self, _row: u8) -> Option<u8> {
        None
    }

    /// Has a row that has been given dots written again.
    fn doubt(&mut self, _row: u8) {}

    /// Has all such rows written again.
    fn doubt_all(&mut self) {}
}

/// The CGRAM of a panel that shows no glyphs.
#[derive(Clone, Copy, Debug)]
pub struct NoGlyphs;

impl<P: Panel> Cgram<P> for NoGlyphs {
    fn new() -> Self {
        Self
    }
}

impl<P: Panel> Planner<P> {
    /// Wants `dots` in the slot that `code` shows.
    ///
    /// Two `animated` loads in a row are frames of one glyph, which may change while it is shown.
    /// `CHANGES` says whether the caller ever gives a slot a second picture. If no caller does, the
    /// code that finds the cheapest way to change a slot is not linked.
    pub fn load<const CHANGES: bool>(
        &mut self,
        code: u8,
        dots: impl Iterator<Item = u8>,
        animated: bool,
    ) {
        P::Cgram::load::<CHANGES>(self, code, dots, animated);
    }

    /// Whether the slot that `code` shows is already given `dots`.
    pub fn holds(&self, code: u8, dots: &Dots) -> bool {
        let rows = 0..self.panel.geometry().dot_rows();
        rows.zip(dots).all(|(row, &dots)| self.cgram.dots((code & 7) * 8 + row) == Some(dots))
    }

    /// Makes the next load of each slot a new glyph, not the next frame of the old one.
    pub fn end_animations(&mut self) {
        self.cgram.end_animations();
    }
}
