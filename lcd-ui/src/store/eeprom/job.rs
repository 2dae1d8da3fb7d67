//! A load, a save or a pruning, as short steps between which at most one byte is written.
//!
//! It can be dropped after any step, as a power cut does, and the values can change between steps.

use super::entry::{Entry, FREE, LIVE, cells_of};
use super::has_room;
use super::search::Search;
use crate::Settings;
use crate::store::record::{NONE, count};
use crate::store::{Error, Fallback};

/// What must be done before the next step.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Step {
    /// Nothing.
    Think,
    /// Read the byte at the entry's address, and let the entry [`visit`](Entry::visit) it.
    Visit,
    Done,
}

/// Each but `Add` goes over the cells. A save starts with `Tidy`, and goes on down the list.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Pass {
    /// Frees the entries that the menu does not have.
    Prune,
    Load,
    /// Frees what power cuts and damage have left. Then each live mark starts a sound entry, and a
    /// setting has at most one.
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
    Write,
}

// What has been found for a setting.
const ABSENT: u8 = 0;
const DAMAGED: u8 = 1;
const SOUND: u8 = 2;
const OUT_OF_RANGE: u8 = 3;

/// The small fields come first, as an AVR reaches only 64 bytes from a pointer.
#[repr(C)]
pub(super) struct Job<S: Settings> {
    pass: Pass,
    task: Task,
    needs_trim: bool,
    /// How many cells or settings the pass has come to.
    passed: u16,
    /// How many settings have been written.
    pub(super) count: usize,
    /// Whether a setting has found no room.
    pub(super) is_full: bool,
    search: Search,
    pub(super) entry: Entry<S>,
    found: S::Marks,
}

impl<S: Settings> Job<S> {
    /// It is all zeros, which is cheap to make.
    pub(super) const NEW: Self = Self {
        pass: Pass::Prune,
        task: Task::Advance,
        needs_trim: false,
        passed: 0,
        count: 0,
        is_full: false,
        search: Search::NEW,
        entry: Entry::NEW,
        found: S::NO_MARKS,
    };

    /// Makes it ready for another save of the same values.
    pub(super) fn reset(&mut self) {
        let values = core::mem::replace(&mut self.entry.coder.values, S::ZEROS);
        *self = Self::NEW;
        self.entry.coder.values = values;
    }

    /// Gives a new job its first pass, and the number of cells.
    pub(super) fn start(&mut self, pass: Pass, cells: u16) {
        (self.pass, self.entry.limit) = (pass, cells);
    }

    /// Whether the next turn does no more than read a byte or move to another cell.
    pub(super) fn is_next_turn_light(&self) -> bool {
        self.entry.is_reading() || self.task == Task::Judge && self.entry.mark() == FREE
    }

    pub(super) fn turn(&mut self) -> Step {
        if self.entry.is_reading() { Step::Visit } else { self.step() }
    }

    #[inline(never)]
    fn step(&mut self) -> Step {
        match self.task {
            Task::Judge if self.entry.mark() != FREE => self.judge(),
            Task::Advance | Task::Judge => self.advance(),
            Task::Search => {
                self.search();
                Step::Think
            }
            Task::Write => self.write(),
        }
    }

    fn advance(&mut self) -> Step {
        let at = self.passed;
        (self.passed, self.task) = (at + 1, Task::Advance);
        if self.pass == Pass::Add {
            let Some(&found) = self.found.as_ref().get(usize::from(at)) else { return Step::Done };
            self.entry.coder.setting = at;
            if found == DAMAGED || found == ABSENT && !self.entry.coder.is_default() {
                self.start_search();
            }
        } else if at < self.entry.limit {
            self.entry.open(at);
            self.task = Task::Judge;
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
    fn judge(&mut self) -> Step {
        self.task = Task::Advance;
        self.entry.coder.find_setting();
        if !self.entry.has_good_crc() {
            if self.entry.mark() != LIVE {
                return Step::Think;
            }
            self.find_owner();
        } else if self.entry.mark() == LIVE {
            return self.judge_sound();
        }
        // Of an entry's mark, key and CRC, any two tell whose it was.
        if let Some(found @ &mut ABSENT) =
            self.found.as_mut().get_mut(usize::from(self.entry.coder.setting))
        {
            *found = DAMAGED;
        }
        // A mark that is not live is left alone, as a torn write could make it so.
        self.free_if(self.entry.mark() == LIVE && self.pass >= Pass::Tidy)
    }

    fn judge_sound(&mut self) -> Step {
        let Some(found) = self.found.as_mut().get_mut(usize::from(self.entry.coder.setting)) else {
            return self.free_if(self.pass == Pass::Prune);
        };
        // Of two entries for a setting, the first counts.
        if self.pass <= Pass::Tidy && *found >= SOUND {
            return self.free_if(self.pass == Pass::Tidy);
        }
        *found = SOUND;
        if self.pass == Pass::Load {
            if !self.entry.coder.decode() {
                *found = OUT_OF_RANGE;
            }
        } else if cells_of(self.entry.coder.length()) > cells_of(self.entry.coder.size() + 1) {
            self.needs_trim = true;
            if self.pass == Pass::Trim {
                *found = DAMAGED;
                return self.free_if(true);
            }
        } else if self.pass == Pass::Replace && self.entry.coder.encode() {
            self.entry.candidate = self.passed;
            self.start_search();
        }
        Step::Think
    }

    /// If the entry's key is no setting's, this looks for one that suits its CRC. A save has no time
    /// for that, and frees the entry anyway.
    fn find_owner(&mut self) {
        if self.entry.coder.setting == NONE && self.pass == Pass::Load {
            self.entry.coder.setting = 0;
            while self.entry.coder.setting < count::<S>() {
                self.entry.coder.set_key();
                if self.entry.has_good_crc() {
                    break;
                }
                self.entry.coder.setting += 1;
            }
        }
    }

    #[inline(never)]
    fn start_search(&mut self) {
        self.search.restart();
        self.try_candidate();
    }

    fn try_candidate(&mut self) {
        self.task = Task::Search;
        if !self.search.open(&mut self.entry) {
            (self.task, self.is_full) = (Task::Advance, true);
        }
    }

    fn search(&mut self) {
        if !self.search.settles(&mut self.entry) {
            return;
        }
        if self.search.found > 0 {
            // The search has read over the record, and the value may have grown meanwhile.
            self.entry.coder.encode();
            if self.search.found >= cells_of(self.entry.coder.length()) {
                self.entry.coder.set_key();
                self.entry.seal(&self.search.cells);
                self.task = Task::Write;
                return;
            }
        }
        self.try_candidate();
    }

    fn write(&mut self) -> Step {
        if self.entry.pop(&self.search.cells) {
            return Step::Visit;
        }
        (self.task, self.count) = (Task::Advance, self.count + 1);
        self.free_if(self.pass == Pass::Replace)
    }

    /// Frees the entry that the pass has come to.
    fn free_if(&mut self, is_waste: bool) -> Step {
        if !is_waste {
            return Step::Think;
        }
        self.entry.free(self.passed - 1);
        Step::Visit
    }

    /// Ends a load from so many cells, and tells of each setting that it could not use.
    pub(super) fn loaded<E>(
        &self,
        cells: u16,
        mut on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<S, Error<E>> {
        if !has_room::<S>(cells) && self.found.as_ref().iter().all(|&found| found == ABSENT) {
            return Err(Error::Full);
        }
        for (setting, &found) in self.found.as_ref().iter().enumerate() {
            let fallback = match found {
                DAMAGED => Fallback::Damaged,
                OUT_OF_RANGE => Fallback::OutOfRange,
                _ => continue,
            };
            if let Some(item) = S::item(setting as u16) {
                on_fallback(item, fallback);
            }
        }
        Ok(S::from_bytes(&self.entry.coder.values))
    }

    /// Ends a save to so many cells.
    pub(super) fn saved<E>(&self, cells: u16, settings: &S) -> Result<usize, Error<E>> {
        crate::store::saved(self.count, has_room::<S>(cells) && !self.is_full, settings)
    }
}
