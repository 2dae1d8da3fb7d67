//! A save, as short steps that each start at most one write.
//!
//! It goes in rounds. A round surveys the memory, picks one group, finds free bytes, writes the
//! group's record there from the menu's values, and spoils its old record. All that a round knows
//! comes from its own survey, so a save can be dropped after any step, as a power cut does.
//!
//! In a memory that [is tight](is_tight), the last bytes are a *reserve*, which is as long as the
//! longest record. A record may go there only if it would fit back where it came from, and it is
//! moved out again before any other is written. So a change always has room. When a new or longer
//! record has none, others are moved down, through the reserve if need be, until their gaps join.

use super::group::{Index, count};
use super::room::{end, has_room, is_tight, longest};
use super::walk::{MARKS, Met, Walk};
use crate::Settings;
use crate::store::buffers::has_long_text;
use crate::store::{Eeprom, Outcome};

/// What takes the place of a stray mark.
const NO_MARK: u8 = 0xFF;

/// A record is spoiled by a change to one of so many bytes, this far from its mark. They are in the
/// middle of its head, where no later record can put them right without covering the rest.
const SPOILED_AT: usize = 3;
const SPOILED_BYTES: u8 = 4;

/// The rank of a record that is in the way.
const MOVE: u16 = 0;

#[derive(Clone, Copy, PartialEq)]
enum Task {
    Idle,
    /// Go over the records. Clear stray marks, so that a new record counts only when it is whole.
    Survey,
    /// Go over the groups that have no record.
    Review,
    /// Find free bytes for the chosen group.
    Search,
    Write,
    /// Spoil a group's old record, or its second one.
    Spoil,
}

/// The group that a round writes.
#[derive(Clone)]
struct Choice {
    /// The lowest is chosen. It is [`MOVE`], or one more than the index of a group that has changed.
    rank: Index,
    group: Index,
    /// The bytes of its new record, and how many that must leave at the end of a tight memory.
    size: u8,
    margin: u8,
    /// The mark of its old record, or the end of the memory if it has none.
    old: usize,
}

/// The small fields come first, as an AVR reaches only 64 bytes from a pointer.
#[derive(Clone)]
#[repr(C)]
pub(super) struct Job {
    task: Task,
    pub(super) outcome: Outcome,
    /// What a lack of room is put down to.
    cause: Outcome,
    /// A record has found no room, so this round closes a gap.
    is_crowded: bool,
    /// Whether a search has gone back to the start.
    has_wrapped: bool,
    /// The byte that must read back at the walk's address, and how many more the task has.
    byte: u8,
    left: u8,
    /// The bytes of the reserve.
    pub(super) reserve: u8,
    /// Where the free bytes before the walk start.
    gap: usize,
    /// The groups before this one have had their round. So a save ends, and none is starved.
    first_group: Index,
    /// How many more rounds may move records for one group's sake. It is enough to close every gap.
    rounds: u16,
    /// How many more records may be spoiled. This ends a save in a memory that brings them back.
    spoils: u8,
    /// How many elements the survey has found changed.
    pub(super) changes: u16,
    choice: Choice,
    pub(super) walk: Walk,
}

impl Job {
    /// It is all zeros, which is cheap to make.
    pub(super) const IDLE: Self = Self {
        task: Task::Idle,
        outcome: Outcome::Saved,
        cause: Outcome::Saved,
        is_crowded: false,
        has_wrapped: false,
        byte: 0,
        left: 0,
        reserve: 0,
        gap: 0,
        first_group: Index::ZERO,
        rounds: 0,
        spoils: 0,
        changes: 0,
        choice: Choice { rank: Index::ZERO, group: Index::ZERO, size: 0, margin: 0, old: 0 },
        walk: Walk::NEW,
    };

    /// Each step will go past at most `reads` free bytes, and as many of a record's elements.
    pub(super) fn start<S: Settings>(&mut self, memory: &impl Eeprom, reads: u8) {
        if !has_room::<S>(memory) {
            return (self.task, self.outcome) = (Task::Idle, Outcome::Full);
        } else if is_tight::<S>(memory) {
            self.reserve = const { longest::<S>() };
        }
        (self.outcome, self.cause, self.spoils) = (Outcome::Saved, Outcome::Full, u8::MAX);
        (self.walk.reads, self.walk.most_wrong) = (reads, 0);
        self.go_on_from::<S>(memory, 0);
        self.start_round::<S>(memory, false);
    }

    pub(super) fn stop(&mut self) {
        self.task = Task::Idle;
    }

    pub(super) fn is_idle(&self) -> bool {
        self.task == Task::Idle
    }

    /// Whether the next step looks for marks.
    pub(super) fn is_walking(&self) -> bool {
        matches!(self.task, Task::Survey | Task::Search) && self.walk.unread == 0
    }

    /// Has the walk go on from an address, and take what is before that for used.
    pub(super) fn skip_to(&mut self, address: usize) {
        (self.walk.at, self.gap) = (address, address);
    }

    #[inline(never)]
    pub(super) fn step<M: Eeprom, S: Settings>(
        &mut self,
        memory: &mut M,
        values: &S::Bytes,
    ) -> Result<(), M::Error> {
        match self.task {
            Task::Idle => {}
            Task::Survey => self.survey::<M, S>(memory, values)?,
            Task::Review => self.review::<S>(memory, values),
            Task::Search => self.search::<M, S>(memory, values)?,
            Task::Write | Task::Spoil => self.read_back::<M, S>(memory, values)?,
        }
        // A record that is left unfinished never counts, and the change brings another save.
        if const { has_long_text::<S>() } && self.walk.group.take_mixed() {
            self.stop();
        }
        Ok(())
    }

    fn go_on_from<S: Settings>(&mut self, memory: &impl Eeprom, group: u16) {
        self.first_group.set::<S>(group);
        if is_tight::<S>(memory) {
            self.rounds = count::<S>().saturating_add(1).saturating_mul(8);
        }
    }

    fn is_move<S: Settings>(&self, memory: &impl Eeprom) -> bool {
        is_tight::<S>(memory) && self.choice.rank.get::<S>() == MOVE
    }

    #[inline(never)]
    fn start_round<S: Settings>(&mut self, memory: &impl Eeprom, is_crowded: bool) {
        (self.task, self.changes, self.has_wrapped) = (Task::Survey, 0, false);
        self.choice.rank.set::<S>(u16::MAX);
        if is_tight::<S>(memory) {
            (self.rounds, self.is_crowded, self.gap) =
                (self.rounds.saturating_sub(1), is_crowded, 0);
        }
        self.walk.start_batch::<S>(0);
    }

    fn survey<M: Eeprom, S: Settings>(
        &mut self,
        memory: &mut M,
        values: &S::Bytes,
    ) -> Result<(), M::Error> {
        match self.walk.next::<M, S>(memory, end(memory), values)? {
            Met::Unfinished => {}
            Met::Nothing if self.walk.at < end(memory) => {}
            Met::Nothing => {
                (self.task, self.walk.mark) = (Task::Review, end(memory));
                self.walk.group.index.set::<S>(self.walk.batch::<S>());
            }
            Met::Stray => write(memory, self.walk.mark, NO_MARK)?,
            Met::Record if !self.walk.is_in_batch::<S>() => self.gap = self.walk.at,
            // Of two records for a group, the first counts.
            Met::Record if self.walk.meet::<S>() != 0 => {
                self.start_spoiling(memory, self.walk.mark)?
            }
            Met::Record if is_tight::<S>(memory) => self.judge_place::<S>(memory),
            Met::Record => self.offer::<S>(memory, 0, false),
        }
        Ok(())
    }

    fn judge_place<S: Settings>(&mut self, memory: &impl Eeprom) {
        let (at, size) = (self.walk.at, self.walk.group.record_size().into());
        // This much is free once the record has gone.
        let home = at - core::mem::replace(&mut self.gap, at);
        let is_in_reserve = at + usize::from(self.reserve) > end(memory);
        let is_in_the_way = if self.is_crowded { home > size } else { is_in_reserve };
        let margin = if is_in_reserve || home < size { self.reserve } else { 0 };
        self.offer::<S>(memory, margin, is_in_the_way && self.rounds > 0);
    }

    /// Offers the walk's group to be this round's choice.
    fn offer<S: Settings>(&mut self, memory: &impl Eeprom, margin: u8, is_in_the_way: bool) {
        let (group, choice) = (&self.walk.group, &mut self.choice);
        let (index, best) = (group.index.get::<S>(), choice.rank.get::<S>());
        let mut rank = if is_in_the_way { MOVE } else { u16::MAX };
        if group.changes != 0 && index >= self.first_group.get::<S>() {
            self.changes = self.changes.wrapping_add(group.changes.into());
            if !is_in_the_way {
                rank = index + 1;
            }
        }
        if rank < best {
            choice.rank.set::<S>(rank);
            choice.group.set::<S>(index);
            (choice.size, choice.old) = (group.record_size(), self.walk.mark);
            if is_tight::<S>(memory) {
                choice.margin = margin;
            }
        }
    }

    /// A group that has never left its defaults is not written.
    fn review<S: Settings>(&mut self, memory: &impl Eeprom, values: &S::Bytes) {
        if !self.walk.group.is_known::<S>() {
            // A change goes on from its old record, which spreads the wear. A move goes as low as it can.
            self.skip_to(if self.is_move::<S>(memory) { end(memory) } else { self.choice.old });
            self.task = if self.changes == 0 { Task::Idle } else { Task::Search };
        } else if !self.walk.is_in_batch::<S>() {
            (self.task, self.gap) = (Task::Survey, 0);
            self.walk.start_batch::<S>(self.walk.group.index.get::<S>());
        } else {
            if self.walk.meet::<S>() == 0 {
                self.walk.group.count_changes_from_defaults::<S>(values);
                self.offer::<S>(
                    memory,
                    if is_tight::<S>(memory) { self.reserve } else { 0 },
                    false,
                );
            }
            self.walk.group.index.advance::<S>();
        }
    }

    fn search<M: Eeprom, S: Settings>(
        &mut self,
        memory: &mut M,
        values: &S::Bytes,
    ) -> Result<(), M::Error> {
        let goal = self.gap + usize::from(self.choice.size);
        let margin = if is_tight::<S>(memory) { self.choice.margin } else { 0 };
        if goal + usize::from(margin) > end(memory) {
            self.wrap::<S>(memory);
            return Ok(());
        }
        let met = self.walk.next::<M, S>(memory, goal, values)?;
        if matches!(met, Met::Stray | Met::Record) {
            self.gap = self.walk.at;
        } else if met == Met::Nothing && self.walk.at == goal {
            (self.task, self.left, self.walk.at) =
                (Task::Write, self.choice.size, self.gap + MARKS.len());
            self.walk.start_crc();
            self.walk.group.index.set::<S>(self.choice.group.get::<S>());
            self.walk.group.open::<S>();
            self.write::<M, S>(memory, values)?;
        }
        Ok(())
    }

    /// A search has come to the end. If it has been through everything, the job tries to close gaps,
    /// then to do without any move, and then gives the group up. A worn byte's gap never closes.
    fn wrap<S: Settings>(&mut self, memory: &impl Eeprom) {
        if !self.has_wrapped {
            self.has_wrapped = true;
            return self.skip_to(0);
        } else if !is_tight::<S>(memory) || self.rounds == 0 {
            self.outcome = self.cause;
            self.first_group.set::<S>(self.choice.rank.get::<S>());
        } else if self.is_crowded || self.cause == Outcome::Worn {
            self.rounds = 0;
        }
        self.start_round::<S>(memory, true);
    }

    /// Starts the write of a record's next byte. The marks come last.
    #[inline(never)]
    fn write<M: Eeprom, S: Settings>(
        &mut self,
        memory: &mut M,
        values: &S::Bytes,
    ) -> Result<(), M::Error> {
        self.left -= 1;
        self.byte = match self.left {
            4.. => self.walk.group.next_byte::<S>(values),
            // Once the CRC has been taken on through its high byte, its low byte is the high one.
            2.. => self.walk.crc_high,
            1 => {
                self.walk.at = self.gap;
                MARKS[0]
            }
            0 => MARKS[1],
        };
        write(memory, self.walk.at, self.byte)
    }

    /// Checks the last byte that was written, and goes on.
    fn read_back<M: Eeprom, S: Settings>(
        &mut self,
        memory: &mut M,
        values: &S::Bytes,
    ) -> Result<(), M::Error> {
        let is_kept = self.walk.read(memory)? == self.byte;
        if self.task == Task::Spoil {
            if !is_kept {
                return self.spoil(memory);
            }
        } else if self.left == 0 {
            // The first mark has made the record count, whatever has become of the second.
            if !self.is_move::<S>(memory) {
                self.go_on_from::<S>(memory, self.choice.rank.get::<S>());
            }
            self.spoils = u8::MAX;
            if self.choice.old < end(memory) {
                return self.start_spoiling(memory, self.choice.old);
            }
        } else if is_kept {
            return self.write::<M, S>(memory, values);
        } else {
            (self.task, self.cause, self.gap) = (Task::Search, Outcome::Worn, self.walk.at);
            return Ok(());
        }
        self.start_round::<S>(memory, false);
        Ok(())
    }

    /// The record's marks are then strays, which the next survey clears.
    #[inline(never)]
    fn start_spoiling<M: Eeprom>(&mut self, memory: &mut M, mark: usize) -> Result<(), M::Error> {
        (self.task, self.walk.at, self.spoils) = (Task::Spoil, mark + SPOILED_AT, self.spoils - 1);
        self.left = if self.spoils == 0 { 0 } else { SPOILED_BYTES };
        self.spoil(memory)
    }

    fn spoil<M: Eeprom>(&mut self, memory: &mut M) -> Result<(), M::Error> {
        if self.left == 0 {
            // With two records for one group, any further write could bring back the older.
            (self.task, self.outcome) = (Task::Idle, Outcome::Worn);
            return Ok(());
        }
        (self.left, self.byte) = (self.left - 1, !memory.read(self.walk.at)?);
        write(memory, self.walk.at, self.byte)
    }
}

/// A byte that is right already is spared the wear.
#[inline(never)]
fn write<M: Eeprom>(memory: &mut M, address: usize, byte: u8) -> Result<(), M::Error> {
    if memory.read(address)? == byte { Ok(()) } else { memory.write(address, byte) }
}
