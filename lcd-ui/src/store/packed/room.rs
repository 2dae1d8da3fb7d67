//! How much of a memory a menu needs.
//!
//! The store asks the memory for its size wherever it needs that. The answer is mostly a constant,
//! so the optimiser drops what is only for other sizes.

use super::group::OVERHEAD;
use crate::Settings;
use crate::store::{Eeprom, room};

/// The bytes of EEPROM that a menu's settings need in a [`PackedStore`](super::PackedStore).
pub const fn packed_room<S: Settings>() -> usize {
    room::packed(S::GROUPS)
}

/// The bytes of a menu's longest record.
pub(super) const fn longest<S: Settings>() -> u8 {
    if S::GROUPS.is_empty() { 0 } else { OVERHEAD + room::largest(S::GROUPS) }
}

/// Where the memory ends. No sum of an address and the sizes of two records overflows.
pub(super) fn end(memory: &impl Eeprom) -> usize {
    memory.capacity().min(usize::MAX - 512)
}

pub(super) fn has_room<S: Settings>(memory: &impl Eeprom) -> bool {
    end(memory) >= const { packed_room::<S>() }
}

/// Whether the records could lie so that each gap between them is too short for the longest.
pub(super) fn is_tight<S: Settings>(memory: &impl Eeprom) -> bool {
    end(memory)
        < const {
            packed_room::<S>()
                .saturating_add(S::GROUPS.len().saturating_mul(longest::<S>() as usize))
        }
}
