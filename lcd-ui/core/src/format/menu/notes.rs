//! What only a few of a menu's items have. Each sort is a list among the parameters, so that the
//! other items pay nothing for it.

use crate::format::operands::operands;

/// Where a list is among the parameters.
#[derive(Clone, Copy, Debug, Default)]
pub struct Notes {
    /// The offset of its first note.
    pub start: u16,
    /// The offset after its last.
    pub end: u16,
}

impl Notes {
    /// Whether it has a note.
    #[inline(always)]
    pub const fn any(self) -> bool {
        self.start < self.end
    }
}

operands! {
    /// What a [`key`] does at a place, which is an item, [`HOME`], or an alarm's number with
    /// [`DISMISSED`](super::DISMISSED). `by` has a sign, and `unless` is a condition's offset.
    Binding { key: u8, place: u16, action: u8, item: u16, by: u8, unless: u16 }
    /// The most that speed multiplies a number's step by, and the size from which the step grows
    /// with the value. A 0 leaves either as usual.
    Speed { item: u16, most: u16, coarse: u32 }
    /// An editor of a page or a wizard whose edits count at its end. Its target is a copy of the
    /// value at the offset `value`, and the byte at `state` says how far it has come. The last note
    /// of each `whole` has that as its `item` too.
    Draft { whole: u16, item: u16, value: u16, state: u16 }
}

/// The place of the home screen.
pub const HOME: u16 = u16::MAX;

/// The keys that can be bound. The first four are in the order of [`shortcuts`](super::Options::shortcuts).
pub mod key {
    /// `Select`.
    pub const SELECT: u8 = 0;
    /// `Back`.
    pub const BACK: u8 = 1;
    /// Any key that would raise a number.
    pub const UP: u8 = 2;
    /// Any that would lower it.
    pub const DOWN: u8 = 3;
    /// The first of the menu's own.
    pub const NAMED: u8 = 4;
}

/// What a [`Binding`] does.
pub mod action {
    /// Nothing.
    pub const IGNORE: u8 = 0;
    /// Opens its item, or [`THE_MENU`](super::super::THE_MENU).
    pub const OPEN: u8 = 1;
    /// Moves its item `by` some steps.
    pub const STEP: u8 = 2;
    /// Acts as the usual [`key`](super::key) that `by` is. `NAMED` there is a knob's turn.
    pub const AS: u8 = 3;
    /// Reports the key.
    pub const REPORT: u8 = 4;
    /// Accepts what is open, and leaves it.
    pub const ACCEPT: u8 = 5;
    /// Goes home.
    pub const GO_HOME: u8 = 6;
    /// Does the last two in turn.
    pub const FINISH: u8 = 7;
}
