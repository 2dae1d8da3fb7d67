//! A save, as short steps that each start at most one write.
//!
//! It goes in rounds. A round surveys the memory, picks one group, finds free bytes, writes the
//! group's record there from the menu's values, and frees its old record. All that a round knows
//! comes from its own survey, so a save can be dropped after any step, as a power cut does.
//!
//! The last bytes of the range are the *reserve*, which is as long as the longest record. A record
//! may go there only if it would fit back where it came from, and it is moved out again before any
//! other is written. So a change always has room. When a new or longer record has none, others are
//! moved down, through the reserve if need be, until the gaps between them have joined.

use core::ops::Range;

use super::group::{Group, count, longest};
use super::has_room;
use super::walk::{Met, Walk};
use super::writer::{Eraser, NO_MARK, Progress, Writer};
use crate::Settings;
use crate::store::value::NONE;
use crate::store::{Eeprom, Error, Trouble};

/// The most free bytes that a slice reads.
pub(super) const READS: u8 = 32;

#[derive(Clone, Copy, PartialEq)]
enum Task {
    Idle,
    /// Go over the records. Clear stray marks, so that a new record counts only when it is whole.
    Survey,
    /// Free a record that the survey has no use for.
    Discard,
    /// Go over the groups that have no record.
    Review,
    /// Find free bytes for the chosen group.
    Search,
    Write,
    /// Free the chosen group's old record.
    Replace,
}

/// The group that a round writes.
struct Choice {
    /// The lowest is chosen. It is [`MOVE`], or one more than the index of a group that has changed.
    rank: u16,
    group: u16,
    /// The mark of its old record, and where that ends. The end is 0 if there is none.
    mark: usize,
    end: usize,
    may_use_reserve: bool,
}

/// The rank of a record that is in the way.
const MOVE: u16 = 0;

/// The small fields come first, as an AVR reaches only 64 bytes from a pointer.
#[repr(C)]
pub(super) struct Job {
    walk: Walk,
    task: Task,
    /// A record has found no room, so this round closes a gap.
    is_crowded: bool,
    has_wrapped: bool,
    has_met_wear: bool,
    trouble: Option<Trouble>,
    /// A survey has a bit for each of 256 groups, so a larger menu takes several.
    batch: u8,
    start: usize,
    /// Where the reserve starts.
    reserve: usize,
    /// Where the free bytes before the walk start.
    gap: usize,
    /// The groups before this one have had their round. So a save ends, and none is starved.
    first_group: u16,
    /// How many more records may be moved for one group's sake.
    moves: u16,
    /// How many groups the survey has found changed, and how many elements.
    changed_groups: u16,
    changes: usize,
    choice: Choice,
    eraser: Eraser,
    /// During a survey, its buffer has a bit for each group whose record has been met.
    writer: Writer,
}

impl Job {
    /// It is all zeros, which is cheap to make.
    pub(super) const IDLE: Self = Self {
        walk: Walk::NEW,
        task: Task::Idle,
        is_crowded: false,
        has_wrapped: false,
        has_met_wear: false,
        trouble: None,
        batch: 0,
        start: 0,
        reserve: 0,
        gap: 0,
        first_group: 0,
        moves: 0,
        changed_groups: 0,
        changes: 0,
        choice: Choice { rank: 0, group: 0, mark: 0, end: 0, may_use_reserve: false },
        eraser: Eraser::NEW,
        writer: Writer::NEW,
    };

    pub(super) fn start<S: Settings>(&mut self, range: Range<usize>) {
        self.trouble = (!has_room::<S>(&range)).then_some(Trouble::Full);
        (self.start, self.walk.end) = (range.start, range.end);
        self.reserve = range.end.saturating_sub(const { longest::<S>() as usize });
        (self.first_group, self.moves) = (0, most_moves::<S>());
        (self.is_crowded, self.has_met_wear) = (false, false);
        self.start_round();
    }

    pub(super) fn stop(&mut self) {
        self.task = Task::Idle;
    }

    pub(super) fn is_idle(&self) -> bool {
        self.task == Task::Idle
    }

    /// How many elements this round's survey has found changed.
    pub(super) fn changes(&self) -> usize {
        self.changes
    }

    pub(super) fn outcome<E>(&self) -> Result<(), Error<E>> {
        Trouble::check(self.trouble, true)
    }

    /// Lets any record use the reserve, for a memory whose room is yet to be freed.
    pub(super) fn give_up_reserve(&mut self) {
        self.reserve = self.walk.end;
    }

    /// The address from which the next step looks for marks, if it does.
    pub(super) fn walks_from(&self) -> Option<usize> {
        matches!(self.task, Task::Survey | Task::Search).then_some(self.walk.at)
    }

    /// Has the walk go on from an address, and take what is before that for used.
    pub(super) fn skip_to(&mut self, address: usize) {
        (self.walk.at, self.gap) = (address, address);
    }

    /// It reads at most `reads` free bytes and one record.
    #[inline(never)]
    pub(super) fn step<M: Eeprom, S: Settings>(
        &mut self,
        memory: &mut M,
        values: &S::Bytes,
        reads: u8,
    ) -> Result<(), M::Error> {
        let stop = self.walk.at.saturating_add(reads.into()).min(self.walk.end);
        match self.task {
            Task::Idle => {}
            Task::Survey => match self.walk.next::<M, S>(memory, stop, values)? {
                Met::Nothing if self.walk.at < self.walk.end => {}
                Met::Nothing => {
                    (self.task, self.walk.group) = (Task::Review, self.batch_start::<S>())
                }
                Met::Stray => memory.write(self.walk.mark, NO_MARK)?,
                Met::Record => self.judge::<S>(),
            },
            Task::Review => self.review::<S>(values),
            Task::Search => self.search::<M, S>(memory, stop, values)?,
            Task::Write => match self.writer.write(memory, &self.chosen::<S>(), values)? {
                Progress::Writing => {}
                Progress::Worn => {
                    (self.task, self.has_met_wear) = (Task::Search, true);
                    self.skip_to(self.writer.at + 1);
                }
                Progress::Done if self.choice.end == 0 => self.end_round::<S>(),
                Progress::Done => {
                    self.task = Task::Replace;
                    self.eraser.begin(self.choice.mark);
                }
            },
            Task::Discard | Task::Replace => match self.eraser.erase(memory)? {
                Progress::Writing => {}
                // With two records for one group, any further write could bring back the older.
                Progress::Worn => (self.task, self.trouble) = (Task::Idle, Some(Trouble::Worn)),
                Progress::Done if self.task == Task::Discard => self.task = Task::Survey,
                Progress::Done => self.end_round::<S>(),
            },
        }
        Ok(())
    }

    fn chosen<S: Settings>(&self) -> Group<S> {
        Group::at(self.choice.group)
    }

    #[inline(never)]
    fn start_round(&mut self) {
        (self.choice.rank, self.changed_groups, self.changes, self.batch) = (NONE, 0, 0, 0);
        self.start_survey();
    }

    fn start_survey(&mut self) {
        (self.task, self.writer.buffer) = (Task::Survey, [0; _]);
        self.skip_to(self.start);
    }

    fn batch_start<S: Settings>(&self) -> u16 {
        if count::<S>() > 256 { u16::from(self.batch) << 8 } else { 0 }
    }

    fn is_in_batch<S: Settings>(&self) -> bool {
        count::<S>() <= 256 || self.walk.group >> 8 == self.batch.into()
    }

    /// Notes that the walk's group has been met, and says whether it had been before.
    #[inline(never)]
    fn meet(&mut self) -> bool {
        let index = self.walk.group as u8;
        let (byte, bit) = (&mut self.writer.buffer[usize::from(index / 8)], 1 << (index % 8));
        core::mem::replace(byte, *byte | bit) & bit != 0
    }

    /// Of two records for a group, the first counts.
    fn judge<S: Settings>(&mut self) {
        let Walk { at: end, mark, group, .. } = self.walk;
        if group == NONE || self.is_in_batch::<S>() && self.meet() {
            (self.task, self.walk.at) = (Task::Discard, mark);
            return self.eraser.begin(mark);
        }
        // This much is free once the record has gone.
        let home = end - core::mem::replace(&mut self.gap, end);
        if self.is_in_batch::<S>() {
            let (size, is_in_reserve) = (Group::<S>::at(group).record_size(), end > self.reserve);
            let is_in_the_way = if self.is_crowded { home > size } else { is_in_reserve };
            self.offer(end, is_in_the_way && self.moves > 0, home >= size && !is_in_reserve);
        }
    }

    /// Offers the walk's group to be this round's choice.
    #[inline(never)]
    fn offer(&mut self, end: usize, is_in_the_way: bool, may_use_reserve: bool) {
        let (Walk { mark, group, changes, .. }, mut rank) = (&self.walk, NONE);
        if *changes > 0 && *group >= self.first_group {
            self.changed_groups += 1;
            self.changes += usize::from(*changes);
            rank = group + 1;
        }
        if is_in_the_way {
            rank = MOVE;
        }
        if rank < self.choice.rank {
            self.choice = Choice { rank, group: *group, mark: *mark, end, may_use_reserve };
        }
    }

    /// A group that has never left its defaults is not written.
    fn review<S: Settings>(&mut self, values: &S::Bytes) {
        while self.walk.group < count::<S>() {
            if !self.is_in_batch::<S>() {
                self.batch += 1;
                return self.start_survey();
            }
            if !self.meet() {
                let group = Group::<S>::at(self.walk.group);
                let changed = |&index: &u8| !group.element(index).is_default(values);
                self.walk.changes = (0..group.shape().count()).filter(changed).count() as u8;
                self.offer(0, false, false);
                self.walk.group += 1;
                return;
            }
            self.walk.group += 1;
        }
        // A change goes on from its old record, which spreads the wear. All else goes as low as it can.
        self.skip_to(if self.choice.rank == MOVE {
            self.start
        } else {
            self.choice.end.max(self.start)
        });
        self.has_wrapped = false;
        self.task = if self.changed_groups == 0 { Task::Idle } else { Task::Search };
    }

    fn search<M: Eeprom, S: Settings>(
        &mut self,
        memory: &mut M,
        stop: usize,
        values: &S::Bytes,
    ) -> Result<(), M::Error> {
        let goal = self.gap.saturating_add(self.chosen::<S>().record_size());
        if goal > if self.choice.may_use_reserve { self.walk.end } else { self.reserve } {
            if core::mem::replace(&mut self.has_wrapped, true) {
                self.lack_room();
            } else {
                self.skip_to(self.start);
            }
        } else if self.walk.next::<M, S>(memory, stop.min(goal), values)? != Met::Nothing {
            self.gap = self.walk.at;
        } else if self.walk.at == goal {
            self.writer.begin(&self.chosen::<S>(), self.gap);
            self.task = Task::Write;
        }
        Ok(())
    }

    /// It tries to close gaps, then to do without any move, and then gives the group up. A worn byte
    /// leaves a gap that never closes.
    fn lack_room(&mut self) {
        if self.moves == 0 {
            self.trouble = Some(if self.has_met_wear { Trouble::Worn } else { Trouble::Full });
            self.first_group = self.choice.rank;
        } else if self.is_crowded || self.has_met_wear {
            self.moves = 0;
        }
        self.is_crowded = true;
        self.start_round();
    }

    fn end_round<S: Settings>(&mut self) {
        if self.choice.rank == MOVE {
            self.moves -= 1;
        } else if self.changed_groups == 1 {
            return self.stop();
        } else {
            (self.first_group, self.moves) = (self.choice.rank, most_moves::<S>());
        }
        self.is_crowded = false;
        self.start_round();
    }
}

/// Enough to close every gap. The limit ends a save in a memory that forgets what it has read back.
const fn most_moves<S: Settings>() -> u16 {
    count::<S>().saturating_mul(4)
}
