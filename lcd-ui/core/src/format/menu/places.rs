//! A table between the numbers that the runtime knows items and events by, and their *places*.
//!
//! A place is the index of a variant, and then the turn of each loop that the variant is in. The
//! table is a list of [`Run`]s, each followed by its first place, whose parts take a byte each, or two
//! in a *wide* table. The last run has a count of 0, and a place that no variant has.

use crate::Table;
use crate::format::operands::{Operand, operands};

operands! {
    /// `count` numbers, from `first` on and `stride` apart. From each one's place to the next, the
    /// part at the index `moving` goes up by one.
    Run { count: u8, first: u16, stride: u8, moving: u8 }
}

/// The place of a number, or else that of the last run.
pub fn place_of<const N: usize, const WIDE: bool>(mut table: Table, number: u16) -> [u16; N] {
    loop {
        let Run { count, first, stride, moving } = Run::read(&mut table);
        let (mut distance, mut step) = (number.wrapping_sub(first), 0);
        while distance != 0 && step < count {
            (distance, step) = (distance.wrapping_sub(stride.into()), step + 1);
        }
        if step < count || count == 0 {
            return core::array::from_fn(|index| {
                let step = if index as u8 == moving || N == 1 { step } else { 0 };
                match WIDE {
                    true => table.u16().wrapping_add(step.into()),
                    false => table.byte().wrapping_add(step).into(),
                }
            });
        }
        table = table.at(N as u16 * (1 + u16::from(WIDE)));
    }
}

/// The first number that a place has, or else 0.
pub fn number_at<const N: usize, const WIDE: bool>(mut table: Table, place: [usize; N]) -> u16 {
    while let Run { count: count @ 1.., first, stride, moving } = Run::read(&mut table) {
        let (mut step, mut is_in_line) = (0, true);
        for (index, own) in place.iter().enumerate() {
            let part = if WIDE { table.u16() } else { table.byte().into() };
            match own.wrapping_sub(part.into()) {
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
