//! Runs a step that is written for a blocking memory on an async one.
//!
//! The step is given the bytes that have been fetched for it so far. When it asks for one more, that
//! is fetched, and the step runs again from its start. So both kinds of memory share one logic.

use lcd_ui_core::format::settings::MOST_BYTES;

use super::READS;
use super::group::OVERHEAD;
use crate::store::Eeprom;
use crate::store::eeprom::AsyncEeprom;

/// A step goes past some free bytes and one record. It reads a mark twice, and a byte before it
/// changes that.
const MOST_READS: usize = (READS + OVERHEAD + MOST_BYTES) as usize + 4;

/// What a step sees in place of the memory.
pub(super) struct Replay {
    capacity: usize,
    fetched: heapless::Vec<u8, MOST_READS>,
    /// How many of those this run has read.
    reads: usize,
    /// A step writes at most one byte, and reads nothing after that.
    write: Option<(usize, u8)>,
}

/// The address of the byte that a step needs next.
pub(super) struct Needs(usize);

impl Replay {
    pub(super) fn of(memory: &impl AsyncEeprom) -> Self {
        Self { capacity: memory.size(), fetched: heapless::Vec::new(), reads: 0, write: None }
    }
}

impl Eeprom for Replay {
    type Error = Needs;

    fn capacity(&self) -> usize {
        self.capacity
    }

    fn read(&mut self, address: usize) -> Result<u8, Needs> {
        self.reads += 1;
        self.fetched.get(self.reads - 1).copied().ok_or(Needs(address))
    }

    fn write(&mut self, address: usize, byte: u8) -> Result<(), Needs> {
        self.write = Some((address, byte));
        Ok(())
    }
}

/// Runs a step on a copy of its state, which it keeps only once the step is whole.
pub(super) async fn run<M: AsyncEeprom, State: Clone, T>(
    memory: &mut M,
    state: &mut State,
    mut step: impl FnMut(&mut State, &mut Replay) -> Result<T, Needs>,
) -> Result<T, M::Error> {
    let mut replay = Replay::of(memory);
    loop {
        let mut next = state.clone();
        replay.reads = 0;
        match step(&mut next, &mut replay) {
            Ok(result) => {
                if let Some((address, byte)) = replay.write {
                    memory.put(address, byte).await?;
                }
                *state = next;
                return Ok(result);
            }
            Err(Needs(address)) => _ = replay.fetched.push(memory.fetch(address).await?),
        }
    }
}
