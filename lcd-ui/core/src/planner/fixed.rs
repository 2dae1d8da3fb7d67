//! Glyphs that never leave their slots, and so need no copy and no eviction.

use core::fmt::Debug;
use core::marker::PhantomData;

use super::{CGRAM, Cgram, Planner, Rules, Step};
use crate::Table;
use crate::panel::Panel;

/// The glyphs of one block. Only the macros implement this trait.
pub trait GlyphTable: Copy + Debug {
    /// How many rows of CGRAM they take, from the first on.
    const ROWS: u8;

    /// The dots of those rows.
    fn rows() -> Table<'static>;
}

/// The rows of a table that are yet to be sent.
#[derive(Clone, Copy, Debug)]
pub struct Fixed<G> {
    next: u8,
    end: u8,
    table: PhantomData<G>,
}

impl<P: Panel<Cgram = Self>, G: GlyphTable> Cgram<P> for Fixed<G> {
    fn new() -> Self {
        Self { next: 0, end: G::ROWS, table: PhantomData }
    }

    fn step(planner: &mut Planner<P>, _: Rules) -> Option<Step> {
        let Self { next, end, .. } = planner.cgram;
        if next >= end {
            return None;
        }
        let place = CGRAM | next;
        planner.seek_row(place).or_else(|| {
            (planner.counter, planner.cgram.next) = (place.wrapping_add(1), next + 1);
            Some(Step::Data(G::rows().get(next)))
        })
    }

    fn dots(&self, row: u8) -> Option<u8> {
        (row < G::ROWS).then(|| G::rows().get(row))
    }

    fn doubt(&mut self, row: u8) {
        if self.next >= self.end {
            (self.next, self.end) = (row, row);
        }
        (self.next, self.end) = (self.next.min(row), self.end.max(row.wrapping_add(1)));
    }

    fn doubt_all(&mut self) {
        (self.next, self.end) = (0, G::ROWS);
    }
}
