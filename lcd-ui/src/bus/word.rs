//! What a bus is asked to transfer.

use crate::Geometry;

/// The controllers whose E line is pulsed. Only a 40x4 has a second one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Chip {
    /// The only controller, or that of the upper rows.
    First = 1,
    /// The controller of the lower rows.
    Second = 2,
    /// Both at once. A read never names both.
    Both = 3,
}

impl Chip {
    pub(crate) const fn all(geometry: Geometry) -> Self {
        if geometry.controllers() == 2 { Self::Both } else { Self::First }
    }

    /// Whether the first E line is pulsed.
    pub const fn has_first(self) -> bool {
        self as u8 & 1 != 0
    }

    /// Whether the second E line is pulsed.
    pub const fn has_second(self) -> bool {
        self as u8 & 2 != 0
    }
}

/// What RS selects.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Register {
    /// RS low: instructions when writing, the busy flag and address when reading.
    Instruction,
    /// RS high: DDRAM or CGRAM.
    Data,
}

/// One write to the controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Word {
    pub(crate) byte: u8,
    pub(crate) register: Register,
    pub(crate) half: bool,
    pub(crate) chip: Chip,
    pub(crate) busy_us: u16,
}

impl Word {
    /// The value for DB7 to DB0, on an 8-bit bus.
    pub const fn byte(self) -> u8 {
        self.byte
    }

    /// The values for DB7 to DB4, in bits 3 to 0, on a 4-bit bus. Each takes one E pulse. There
    /// are two, except during start-up.
    pub fn nibbles(self) -> impl Iterator<Item = u8> {
        let (first, second) = self.halves();
        core::iter::once(first).chain(second)
    }

    pub(super) fn halves(self) -> (u8, Option<u8>) {
        (self.byte >> 4, (!self.half).then_some(self.byte & 0x0F))
    }

    /// The level of RS.
    pub const fn register(self) -> Register {
        self.register
    }

    /// The E lines to pulse.
    pub const fn chip(self) -> Chip {
        self.chip
    }

    /// The microseconds that the bus must keep between this word and the next. It is 0 unless the
    /// bus's [`Cost`](crate::Cost) says that it covers the wait.
    pub const fn covered_us(self) -> u16 {
        self.busy_us
    }
}
