//! A table between the numbers that the runtime knows items and events by, and their *places*.
//!
//! A place is the index of a variant, and then the turn of each loop that the variant is in. The
//! table is a list of [`Run`]s, and then a 0. Each run is followed by its first place, whose parts
//! take a byte each, or two in a *wide* table.

use crate::Table;
use crate::format::operands::{Operand, operands};

operands! {
    /// `count` numbers, from `first` on and `stride` apart. From each one's place to the next, the
    /// part at the index `moving` goes up by one.
    Run { count: u8, first: u16, stride: u8, moving: u8 }
}

/// Each part of the place of a number that the table does not have. It is no variant's index, with
/// or without its high byte.
pub const NOWHERE: u16 = u16::MAX;

fn part(table: &mut Table, is_wide: bool) -> u16 {
    if is_wide { table.u16() } else { table.byte().into() }
}

/// The place of a number. The number 0 has none.
pub fn place_of<const N: usize, const WIDE: bool>(mut table: Table, number: u16) -> [u16; N] {
    let mut place = [NOWHERE; N];
    while number != 0
        && let Run { count: count @ 1.., first: mut own, stride, moving } = Run::read(&mut table)
    {
        let mut parts = table.take(N as u16 * (1 + u16::from(WIDE)));
        for step in 0..count {
            if own == number {
                for (index, own) in place.iter_mut().enumerate() {
                    let step = if index as u8 == moving || N == 1 { step } else { 0 };
                    *own = part(&mut parts, WIDE).wrapping_add(step.into());
                }
                return place;
            }
            own = own.wrapping_add(stride.into());
        }
    }
    place
}

/// The first number that a place has, or else 0.
pub fn number_at<const N: usize, const WIDE: bool>(mut table: Table, place: [usize; N]) -> u16 {
    while let Run { count: count @ 1.., first, stride, moving } = Run::read(&mut table) {
        let (mut step, mut is_in_line) = (0, true);
        for (index, own) in place.iter().enumerate() {
            match own.wrapping_sub(part(&mut table, WIDE).into()) {
                distance if index as u8 == moving || N == 1 => step = distance,
                distance => is_in_line &= distance == 0,
            }
        }
        if is_in_line && step < count.into() {
            return first.wrapping_add(u16::from(step as u8) * u16::from(stride));
        }
    }
    0
}
