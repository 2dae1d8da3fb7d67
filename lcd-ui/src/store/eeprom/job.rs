//! A load, a save or a pruning, as short steps between which at most one byte is written.
//!
//! It can be dropped after any step, as a power cut does, and the values can change between steps.

use super::entry::{Access, Entry, FREE, LIVE, cells_of};
use super::has_room;
use super::marks::{Found, Mark, found};
use super::search::Search;
use crate::Settings;
use crate::store::coder::NONE;
use crate::store::record::{LENGTH, count};
use crate::store::{Error, Fallback, Outcome};

/// What must be done before the next step.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Step {
    /// Nothing. The step has only moved on to another byte or cell.
    Move,
    /// Nothing. The step has taken some time.
    Think,
    /// Read the byte at the entry's address, and let the entry [`visit`](Entry::visit) it.
    Visit,
    /// Call [`decode`](Job::decode). Only a load asks for this.
    Decode,
    Done,
}

/// Each but `Add` goes over the cells. A save starts with `Tidy`, and goes on down the list.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Pass {
    /// Frees the entries that the menu does not have.
    Prune,
    Load,
    /// Frees what power cuts and damage have left. Then a setting has at most one entry.
    Tidy,
    /// Frees entries that other firmware saved and that are too long to be loaded, as they take the
    /// room of other settings. It runs only if there is one.
    Trim,
    /// Replaces each entry whose value has changed.
    Replace,
    /// Goes over the settings, to save those that have no entry.
    Add,
}

#[derive(Clone, Copy, PartialEq)]
enum Task {
    /// Go on to the pass's next cell or setting.
    Advance,
    /// Decide what to do with the entry that has been read.
    Judge,
    Search,
    /// Write the new entry.
    Write,
    /// Clear the mark of the entry that the pass has come to.
    Free,
    /// That mark is worn out, so give the entry an impossible length.
    Spoil,
}

/// The small fields come first, as an AVR reaches only 64 bytes from a pointer.
#[repr(C)]
pub(super) struct Job<S: Settings> {
    pass: Pass,
    task: Task,
    needs_trim: bool,
    /// Whether the entry that is being freed would load if it stayed.
    is_sound: bool,
    /// The settings have not come to rest, so one that keeps changing is seldom written.
    pub(super) is_overdue: bool,
    pub(super) has_postponed: bool,
    /// Whether a byte has not read back.
    has_met_wear: bool,
    outcome: Outcome,
    /// How many writes the new entry still needs.
    left: u8,
    /// How many cells or settings the pass has come to.
    passed: u16,
    /// The place of the setting that it is dealing with.
    setting: u16,
    /// How many settings have been written.
    count: usize,
    search: Search<S::Room>,
    pub(super) entry: Entry<S::Room>,
    marks: S::Marks,
}

impl<S: Settings> Job<S> {
    /// It is all zeros, which is cheap to make.
    pub(super) const NEW: Self = Self {
        pass: Pass::Prune,
        task: Task::Advance,
        needs_trim: false,
        is_sound: false,
        is_overdue: false,
        has_postponed: false,
        has_met_wear: false,
        outcome: Outcome::Saved,
        left: 0,
        passed: 0,
        setting: 0,
        count: 0,
        search: Search::NEW,
        entry: Entry::NEW,
        marks: S::NO_MARKS,
    };

    /// Gives a new job its first pass, and the number of cells.
    pub(super) fn start(&mut self, pass: Pass, cells: u16) {
        (self.pass, self.entry.limit) = (pass, cells);
    }

    /// Starts another save, which remembers the settings that have kept changing.
    pub(super) fn restart(&mut self, cells: u16) {
        (self.task, self.entry.access, self.passed) = (Task::Advance, Access::Done, 0);
        (self.needs_trim, self.has_postponed) = (false, false);
        (self.has_met_wear, self.outcome, self.count) = (false, Outcome::Saved, 0);
        self.marks.as_mut().iter_mut().for_each(|mark| Mark(mark).set(Found::Absent));
        self.start(Pass::Tidy, cells);
    }

    /// Only a save looks at the values.
    pub(super) fn turn(&mut self, values: &S::Bytes) -> Step {
        if self.entry.is_busy() { Step::Visit } else { self.step(values) }
    }

    #[inline(never)]
    fn step(&mut self, values: &S::Bytes) -> Step {
        let has_failed = self.entry.access == Access::Failed;
        self.has_met_wear |= has_failed;
        match self.task {
            Task::Judge if self.entry.mark() != FREE => return self.judge(values),
            Task::Search => self.search(values),
            Task::Write if has_failed => {
                self.search.found = 0;
                self.try_candidate();
            }
            Task::Write => {
                self.write();
                return Step::Move;
            }
            Task::Free if has_failed => {
                self.task = Task::Spoil;
                self.entry.put(LENGTH, u8::MAX);
            }
            // With two entries for one setting, any further write could bring back the older.
            Task::Spoil if has_failed && self.is_sound => {
                self.outcome = Outcome::Worn;
                return Step::Done;
            }
            Task::Advance | Task::Judge | Task::Free | Task::Spoil => return self.advance(values),
        }
        Step::Think
    }

    fn mark(&mut self) -> Option<Mark<'_>> {
        self.marks.as_mut().get_mut(usize::from(self.setting)).map(Mark)
    }

    fn advance(&mut self, values: &S::Bytes) -> Step {
        let at = self.passed;
        (self.passed, self.task) = (at + 1, Task::Advance);
        if self.pass == Pass::Add {
            self.setting = at;
            let Some(found) = self.mark().map(|mark| mark.found()) else { return Step::Done };
            self.entry.coder.select::<S>(at);
            if found == Found::Damaged
                || found == Found::Absent && !self.entry.coder.is_default::<S>(values)
            {
                self.start_search();
            }
        } else if at < self.entry.limit {
            self.entry.open(at);
            self.task = Task::Judge;
            return Step::Move;
        } else {
            self.passed = 0;
            self.pass = match self.pass {
                Pass::Prune | Pass::Load => return Step::Done,
                Pass::Tidy if self.needs_trim => Pass::Trim,
                Pass::Tidy | Pass::Trim => Pass::Replace,
                Pass::Replace | Pass::Add => Pass::Add,
            };
        }
        Step::Think
    }

    /// Does the pass's work on the entry that has been read.
    fn judge(&mut self, values: &S::Bytes) -> Step {
        (self.task, self.setting) = (Task::Advance, self.entry.coder.find_setting::<S>());
        let is_live = self.entry.mark() == LIVE;
        self.is_sound = self.entry.has_good_crc();
        if is_live && self.is_sound {
            return self.judge_sound(values);
        }
        // Of an entry's mark, key and CRC, any two tell whose it was.
        if is_live || self.is_sound {
            self.find_owner();
            if let Some(mut mark) = self.mark().filter(|mark| mark.found() == Found::Absent) {
                mark.set(Found::Damaged);
            }
        }
        // A mark that is not live is left alone, as a torn write could make it so.
        self.free_if(is_live && self.pass >= Pass::Tidy);
        Step::Think
    }

    fn judge_sound(&mut self, values: &S::Bytes) -> Step {
        let (pass, index) = (self.pass, self.setting);
        let Some(mut mark) = self.marks.as_mut().get_mut(usize::from(index)).map(Mark) else {
            self.free_if(pass == Pass::Prune);
            return Step::Think;
        };
        // Of two entries for a setting, the first counts. A save also meets the entries that it has written.
        if mark.found() >= if pass <= Pass::Tidy { Found::Sound } else { Found::Settled } {
            self.free_if(pass == Pass::Tidy);
            return Step::Think;
        }
        mark.set(Found::Sound);
        self.entry.coder.select::<S>(index);
        if pass == Pass::Load {
            return Step::Decode;
        }
        if cells_of(self.entry.coder.record_length())
            > cells_of(self.entry.coder.size.wrapping_add(1))
        {
            self.needs_trim = true;
            if pass == Pass::Trim {
                mark.set(Found::Damaged);
                self.free_if(true);
            }
        } else if pass == Pass::Replace {
            let has_changed = self.entry.coder.encode::<S>(values);
            if !has_changed || !self.is_overdue {
                mark.settle();
            } else if mark.postpone() {
                self.has_postponed = true;
                return Step::Think;
            }
            if has_changed {
                self.search.candidate = self.passed;
                self.start_search();
            }
        }
        Step::Think
    }

    /// Loads the entry that has been read.
    pub(super) fn decode(&mut self, values: &mut S::Bytes) {
        if !self.entry.coder.decode::<S>(values)
            && let Some(mut mark) = self.mark()
        {
            mark.settle();
        }
    }

    /// If the entry's key is no setting's, this looks for one that suits its CRC. A save has no time
    /// for that, and frees the entry anyway.
    fn find_owner(&mut self) {
        if self.setting == NONE && self.pass == Pass::Load && !self.is_sound {
            self.setting = 0;
            while self.setting < count::<S>() {
                self.entry.coder.set_key::<S>(self.setting);
                if self.entry.has_good_crc() {
                    break;
                }
                self.setting += 1;
            }
        }
    }

    #[inline(never)]
    fn start_search(&mut self) {
        self.search.restart();
        self.try_candidate();
    }

    #[inline(never)]
    fn try_candidate(&mut self) {
        self.task = Task::Search;
        if !self.search.open(&mut self.entry) {
            self.outcome = if self.has_met_wear { Outcome::Worn } else { Outcome::Full };
            self.task = Task::Advance;
        }
    }

    fn search(&mut self, values: &S::Bytes) {
        if !self.search.settles(&mut self.entry) {
            return;
        }
        if self.search.found > 0 {
            // The search has read over the record, and the value may have grown meanwhile.
            self.entry.coder.encode::<S>(values);
            if self.search.found >= cells_of(self.entry.coder.record_length()) {
                self.entry.coder.set_key::<S>(self.setting);
                (self.left, self.task) = (self.entry.seal::<S>(self.search.cells), Task::Write);
                return;
            }
        }
        self.try_candidate();
    }

    /// The old entry goes only when each byte of the new one has read back.
    fn write(&mut self) {
        if let Some(left) = self.left.checked_sub(1) {
            self.left = left;
            return self.entry.put_sealed(left);
        }
        (self.task, self.count) = (Task::Advance, self.count + 1);
        self.free_if(self.pass == Pass::Replace);
    }

    /// Frees the entry that the pass has come to.
    #[inline(never)]
    fn free_if(&mut self, is_waste: bool) {
        if is_waste {
            (self.entry.cells[0], self.task) = (self.passed - 1, Task::Free);
            self.entry.put(0, FREE);
        }
    }

    /// Ends a load, and tells of each setting that it could not use.
    pub(super) fn loaded<E>(
        &self,
        mut on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<(), Error<E>> {
        let marks = self.marks.as_ref();
        if !has_room::<S>(self.entry.limit) && marks.iter().all(|&mark| mark == 0) {
            return Err(Error::Full);
        }
        for (index, &mark) in (0..).zip(marks) {
            let fallback = match found(mark) {
                Found::Absent | Found::Sound => continue,
                Found::Damaged => Fallback::Damaged,
                Found::Settled => Fallback::OutOfRange,
            };
            if let Some(item) = S::item(index) {
                on_fallback(item, fallback);
            }
        }
        Ok(())
    }

    /// Ends a pruning.
    pub(super) fn pruned<E>(&self) -> Result<(), Error<E>> {
        self.outcome.check()
    }

    /// Ends a save, and says how many settings it has written.
    pub(super) fn saved<E>(&self) -> Result<usize, Error<E>> {
        self.outcome.check()?;
        if has_room::<S>(self.entry.limit) { Ok(self.count) } else { Err(Error::Full) }
    }
}
