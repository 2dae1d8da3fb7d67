//! A save, as short steps that each read or write at most one byte.
//!
//! It can be dropped after any step, as a power cut does, and the values can change between steps.

use super::entry::{CELL, Entry, FREE, LIVE, cells_of, widest};
use super::has_room;
use super::search::{Progress, Search};
use super::survey::{ABSENT, DAMAGED, Finding, SOUND, Survey};
use crate::Settings;
use crate::store::schema::Setting;

/// What must be done before the next step.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Step {
    /// Read this address, and [`push`](Save::push) the byte.
    Read(usize),
    Write(usize, u8),
    /// Nothing.
    Think,
    Done,
}

#[derive(Clone, Copy, PartialEq)]
enum Pass {
    /// Over the cells, to free what power cuts and damage have left.
    Tidy,
    /// Over the cells, to free entries that other firmware saved and that are too long to be
    /// loaded, as they take the room of other settings. It runs only if there is one.
    Trim,
    /// Over the cells, to replace each entry whose value has changed.
    Replace,
    /// Over the settings, to save those that have no entry.
    Add,
}

#[derive(Clone, Copy)]
enum Task {
    /// Go on to the pass's next cell or setting.
    Advance,
    /// Decide what to do with the entry that has been read.
    Judge,
    Search,
    Write,
}

/// The small fields come first, as an AVR reaches only 64 bytes from a pointer.
#[repr(C)]
pub(super) struct Save<S: Settings> {
    pass: Pass,
    task: Task,
    needs_trim: bool,
    /// How many cells the pass has opened.
    opened: usize,
    /// The setting that is being written, or that `Pass::Add` is at.
    setting: Setting,
    /// How many settings have been written.
    pub(super) count: usize,
    pub(super) has_room: bool,
    search: Search,
    entry: Entry,
    survey: Survey<S>,
}

impl<S: Settings> Save<S> {
    pub(super) fn new(cells: usize) -> Self {
        Self {
            pass: Pass::Tidy,
            task: Task::Advance,
            needs_trim: false,
            opened: 0,
            setting: Setting::first::<S>(),
            count: 0,
            has_room: has_room::<S>(cells),
            search: Search::NEW,
            entry: Entry::new(cells),
            survey: Survey::NEW,
        }
    }

    pub(super) fn push(&mut self, byte: u8) {
        self.entry.push(byte);
    }

    /// Whether the next step does no more than read a byte or move to another cell.
    pub(super) fn is_next_step_light(&self) -> bool {
        self.entry.wanted().is_some()
            || match self.task {
                Task::Advance => self.pass != Pass::Add,
                Task::Judge => self.entry.mark() == FREE,
                Task::Search | Task::Write => false,
            }
    }

    pub(super) fn step(&mut self, values: &[u8]) -> Step {
        match self.entry.wanted() {
            Some(address) => Step::Read(address),
            None => self.decide(values),
        }
    }

    #[inline(never)]
    fn decide(&mut self, values: &[u8]) -> Step {
        match core::mem::replace(&mut self.task, Task::Advance) {
            Task::Advance if self.pass == Pass::Add => self.add(values),
            Task::Advance => self.open_next(),
            Task::Judge if self.pass == Pass::Tidy => self.tidy(),
            Task::Judge => self.replace(values),
            Task::Search => self.search(values),
            Task::Write => self.write(),
        }
    }

    fn open_next(&mut self) -> Step {
        if self.opened < self.entry.limit {
            self.entry.open(self.opened);
            (self.opened, self.task) = (self.opened + 1, Task::Judge);
        } else if self.pass != Pass::Replace {
            let needs_trim = core::mem::take(&mut self.needs_trim);
            (self.pass, self.opened) = (if needs_trim { Pass::Trim } else { Pass::Replace }, 0);
        } else if self.opened == 0 {
            return Step::Done;
        } else {
            (self.pass, self.setting) = (Pass::Add, Setting::first::<S>());
            self.entry.open_mark(0);
        }
        Step::Think
    }

    /// After this pass, a setting has at most one entry. A mark that is not live is left alone,
    /// as a torn write could make it so.
    fn tidy(&mut self) -> Step {
        match self.survey.note(&self.entry) {
            Finding::Waste if self.entry.mark() == LIVE => return self.free_opened(),
            Finding::Value(setting) => self.needs_trim |= self.is_too_long(setting),
            _ => {}
        }
        Step::Think
    }

    fn is_too_long(&self, setting: Setting) -> bool {
        cells_of(self.entry.record.length()) > cells_of(setting.size() + 1)
    }

    fn replace(&mut self, values: &[u8]) -> Step {
        if self.entry.is_sound()
            && let Some(setting) = self.entry.setting::<S>()
        {
            if self.pass == Pass::Trim {
                if self.is_too_long(setting) {
                    self.survey.set(setting, DAMAGED);
                    return self.free_opened();
                }
            } else if self.entry.record.encode::<S>(setting, values) {
                self.setting = setting;
                self.start_search();
            }
        }
        Step::Think
    }

    fn add(&mut self, values: &[u8]) -> Step {
        let setting = self.setting;
        if !setting.exists::<S>() {
            return Step::Done;
        }
        match self.survey.get(setting) {
            SOUND => self.setting = setting.next(),
            ABSENT if setting.is_default::<S>(values) => self.setting = setting.next(),
            _ => {
                self.survey.set(setting, SOUND);
                self.entry.record.encode::<S>(setting, values);
                self.start_search();
            }
        }
        Step::Think
    }

    fn cells_needed(&self) -> u8 {
        if const { widest::<S>() > 1 } { cells_of(self.entry.record.length()) } else { 1 }
    }

    #[inline(never)]
    fn start_search(&mut self) {
        self.search.start(self.cells_needed(), &mut self.entry);
        self.task = Task::Search;
    }

    fn search(&mut self, values: &[u8]) -> Step {
        match self.search.step(&mut self.entry) {
            Progress::Looking => self.task = Task::Search,
            Progress::Unsound(cell) => {
                self.task = Task::Search;
                return Step::Write(cell * CELL, FREE);
            }
            Progress::Full => self.has_room = false,
            Progress::Found => {
                // The search has read over the record, and the value may have grown meanwhile.
                self.entry.record.encode::<S>(self.setting, values);
                if self.cells_needed() > self.search.needed {
                    self.start_search();
                } else {
                    self.entry.seal::<S>(self.setting, &self.search.cells);
                    self.task = Task::Write;
                }
            }
        }
        Step::Think
    }

    fn write(&mut self) -> Step {
        if let Some((address, byte)) = self.entry.pop() {
            self.task = Task::Write;
            return Step::Write(address, byte);
        }
        self.count += 1;
        if self.pass == Pass::Replace { self.free_opened() } else { Step::Think }
    }

    fn free_opened(&self) -> Step {
        Step::Write((self.opened - 1) * CELL, FREE)
    }
}
