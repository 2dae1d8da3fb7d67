//! Searches every sequence of address sets and writes for the cheapest way to the same RAM.
//!
//! It knows the controller from the datasheets, and nothing of the planner.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use lcd_ui_sim::{ControllerState, Glass, LogEntry, Measurement, Sim};

/// Past this many changed bytes the search takes too long.
const MOST_CHANGES: usize = 11;
/// Added to an address of CGRAM.
const CGRAM: u8 = 0x80;

#[derive(Clone, Copy)]
pub(crate) struct Prices {
    word: u32,
    /// For a change of RS.
    switch: u32,
}

impl Prices {
    pub(crate) const GPIO: Self = Self { word: 1, switch: 0 };
    /// In bytes on the bus.
    pub(crate) const PCF8574: Self = Self { word: 4, switch: 1 };
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct State {
    /// A bit for each change that is still to be made.
    left: u16,
    counter: Option<u8>,
    was_data: bool,
}

/// Follows what a driver can know of the controller, from the instructions alone.
pub(crate) struct Witness {
    sim: Sim,
    prices: Prices,
    ram: ControllerState,
    known_rows: HashSet<u8>,
    counter: Option<u8>,
    was_data: bool,
}

/// The address after a write. No datasheet says what follows the last of DDRAM or CGRAM.
fn next(address: u8) -> Option<u8> {
    match address {
        0x27 => Some(0x40),
        0x67 | 0xBF => None,
        _ => Some(address + 1),
    }
}

impl Witness {
    pub(crate) fn new(sim: &Sim, prices: Prices) -> Self {
        Self {
            sim: sim.clone(),
            prices,
            ram: sim.controller(0),
            known_rows: HashSet::new(),
            counter: Some(0),
            was_data: false,
        }
    }

    /// Asserts that an update cost the least. Returns whether it uploaded glyph rows, or `None` if
    /// it is beyond the search: not promised, too large, on two controllers, or in need of
    /// blanking a cell.
    pub(crate) fn confirm(
        &mut self,
        before: &Glass,
        update: &Measurement,
        case: &str,
        is_promised: bool,
    ) -> Option<bool> {
        let (start, known) = (
            State { left: 0, counter: self.counter, was_data: self.was_data },
            self.known_rows.clone(),
        );
        let spent: u32 = update.log().iter().map(|entry| self.follow(entry)).sum();
        let (old, new) = (std::mem::replace(&mut self.ram, self.sim.controller(0)), &self.ram);
        if !is_promised || before.module().geometry().controllers() > 1 {
            return None;
        }
        if self.prices.switch > 0 {
            assert_eq!(u64::from(spent), update.counters().i2c_bytes, "{case}");
        }
        let cells = (0..0x68)
            .filter(|&address| old.ddram[usize::from(address)] != new.ddram[usize::from(address)]);
        let is_changed = |row: &u8| {
            self.known_rows.contains(row)
                && (!known.contains(row)
                    || old.cgram[usize::from(*row)] != new.cgram[usize::from(*row)])
        };
        let changes =
            Vec::from_iter(cells.chain((0..64).filter(is_changed).map(|row| CGRAM + row)));
        let blanks =
            update.log().iter().filter(|entry| entry.is_data && entry.byte == b' ').count();
        let is_reloaded = |code: u8| {
            changes.iter().any(|&change| change >= CGRAM && (change - CGRAM) / 8 == code)
        };
        let keeps_slot = |address: usize| {
            old.ddram[address] == new.ddram[address] && is_reloaded(new.ddram[address])
        };
        let swaps_slot =
            |address: usize| is_reloaded(old.ddram[address]) && is_reloaded(new.ddram[address]);
        if changes.len() > MOST_CHANGES
            || blanks > 0 && (0..0x68).any(|address| keeps_slot(address) || swaps_slot(address))
        {
            return None;
        }

        // A row waits for the cells that are leaving its slot, and a cell for the rows of its new slot.
        let waits_for =
            |change: u8, other: u8| match (change.checked_sub(CGRAM), other.checked_sub(CGRAM)) {
                (Some(row), None) => old.ddram[usize::from(other)] == row / 8,
                (None, Some(row)) => new.ddram[usize::from(change)] == row / 8,
                _ => false,
            };
        let needs = Vec::from_iter(changes.iter().map(|&change| {
            changes.iter().enumerate().fold(0, |bits, (index, &other)| {
                bits | u16::from(waits_for(change, other)) << index
            })
        }));
        let least =
            self.search(State { left: (1 << changes.len()) - 1, ..start }, &changes, &needs)?;
        assert_eq!(
            spent,
            least,
            "{:?} from {:?}\n{before}\n{}\n{case}",
            Vec::from_iter(update.log().iter().map(LogEntry::to_string)),
            start.counter,
            self.sim.glass()
        );
        Some(changes.last().is_some_and(|&change| change >= CGRAM))
    }

    fn price(&self, was_data: bool, is_data: bool) -> u32 {
        self.prices.word + if was_data == is_data { 0 } else { self.prices.switch }
    }

    fn follow(&mut self, entry: &LogEntry) -> u32 {
        self.counter = match (entry.is_data, entry.byte) {
            (false, byte @ 0x80..) => Some(byte & 0x7F),
            (false, byte) => Some(CGRAM | byte & 0x3F),
            (true, _) => {
                self.known_rows.extend(self.counter.and_then(|counter| counter.checked_sub(CGRAM)));
                self.counter.and_then(next)
            }
        };
        let was_data = std::mem::replace(&mut self.was_data, entry.is_data);
        self.price(was_data, entry.is_data)
    }

    /// A* with one write for each change as its estimate. A jump to a byte that needs no change is
    /// never better than a jump to the next that does.
    fn search(&self, start: State, changes: &[u8], needs: &[u16]) -> Option<u32> {
        let estimate = |state: State| state.left.count_ones() * self.prices.word;
        let (mut open, mut seen) =
            (BinaryHeap::from([Reverse((estimate(start), start))]), HashSet::new());
        while let Some(Reverse((total, state))) = open.pop() {
            if state.left == 0 {
                return Some(total);
            }
            if !seen.insert(state) {
                continue;
            }
            let jumps = changes.iter().map(|&address| State {
                counter: Some(address),
                was_data: false,
                ..state
            });
            let write = state.counter.map(|address| {
                let made = changes
                    .iter()
                    .position(|&change| change == address)
                    .filter(|&index| state.left & needs[index] == 0);
                State {
                    left: state.left & !made.map_or(0, |index| 1 << index),
                    counter: next(address),
                    was_data: true,
                }
            });
            for step in jumps.chain(write) {
                open.push(Reverse((
                    total - estimate(state)
                        + self.price(state.was_data, step.was_data)
                        + estimate(step),
                    step,
                )));
            }
        }
        None
    }
}
