//! Settings in an EEPROM, in records that are no longer than they need be.
//!
//! A record holds a *group*: one setting, or a run of an array's elements. It can start at any
//! address, and says whose it is and what it holds, so any firmware can read it. docs/formats.md
//! has the layout.

#[cfg(feature = "storage")]
mod asynchronous;
mod group;
mod job;
mod load;
#[cfg(feature = "storage")]
mod replay;
mod room;
mod take_over;
mod walk;

use core::fmt;
use core::ops::Range;

pub(super) use group::OVERHEAD;
use job::Job;
pub use room::packed_room;
use walk::Walk;

use super::wait::Wait;
use super::{Eeprom, Error, Fallback, Keep, Part, check_texts};
use crate::{Menu, Settings, Tree};

/// The most free bytes that a slice reads, and the most bytes of a record's elements.
const READS: u8 = 32;

/// Saves a menu's settings in an [`Eeprom`], which need not be blank at first.
///
/// Under a [`Ui`](crate::Ui) it saves in slices, so that no turn waits for the memory.
///
/// ```
/// use lcd_ui::store::PackedStore;
///
/// lcd_ui::ui! {
///     display 16x2;
///     menu Oven { number heat "Heat": u8 = 180, range: 50..=250; }
/// }
///
/// let mut store = PackedStore::new([0xFF; 64]);
/// assert_eq!(store.save(&OvenSettings { heat: 220 }), Ok(1));
/// assert_eq!(store.load(|_, _| {}), Ok(OvenSettings { heat: 220 }));
/// ```
///
/// `WAITS` is true for a store that has a [still time](PackedStore::with_still_ms). Others link no code for that.
#[repr(C)]
pub struct PackedStore<M, const WAITS: bool = false> {
    /// Whether the settings have changed since the last save in slices began.
    is_due: bool,
    /// Whether `poll` can rely on the menu to tell it of each difference from the memory.
    is_following: bool,
    job: Job,
    wait: Wait,
    memory: M,
}

impl<M> PackedStore<M> {
    /// A store in the whole of this memory.
    pub const fn new(memory: M) -> Self {
        Self { is_due: false, is_following: false, job: Job::IDLE, wait: Wait::new(0), memory }
    }

    /// A store that keeps to a range of addresses.
    pub const fn with_range(memory: M, range: Range<usize>) -> PackedStore<Part<M>> {
        PackedStore::new(Part::new(memory, range))
    }

    /// Has a save in slices wait until the settings have not changed for `still_ms`. If they keep
    /// changing, it starts 50 seconds after that.
    pub fn with_still_ms(self, still_ms: u32) -> PackedStore<M, true> {
        PackedStore {
            is_due: false,
            is_following: false,
            job: Job::IDLE,
            wait: Wait::new(still_ms),
            memory: self.memory,
        }
    }
}

impl<M, const WAITS: bool> PackedStore<M, WAITS> {
    /// Gives the memory back. A save that is under way stops, and leaves each setting old or new.
    pub fn release(self) -> M {
        self.memory
    }

    /// Whether a save in slices is under way, or should start.
    #[inline(always)]
    fn has_work(&self, now_ms: u32) -> bool {
        !self.job.is_idle() || self.is_due && (!WAITS || self.wait.left_ms(now_ms) == 0)
    }

    #[inline(always)]
    fn is_done<E>(&self) -> Result<bool, Error<E>> {
        if !self.job.is_idle() || self.is_due {
            return Ok(false);
        }
        self.job.outcome.check().map(|()| true)
    }

    #[inline(always)]
    fn next_slice_ms(&self, now_ms: u32) -> u32 {
        if WAITS && self.job.is_idle() { self.wait.left_ms(now_ms).max(1) } else { 1 }
    }

    fn note_change(&mut self, now_ms: u32) {
        if WAITS {
            self.wait.note_change(!self.is_due, now_ms);
        }
        self.is_due = true;
    }

    /// After a failure, the wait starts again.
    fn note_failure(&mut self, now_ms: u32) {
        self.job.stop();
        self.is_due = false;
        self.note_change(now_ms);
    }
}

fn load<M: Eeprom, S: Settings>(
    walk: &mut Walk,
    memory: &mut M,
    values: &mut S::Bytes,
    on_fallback: impl FnMut(S::Item, Fallback),
) -> Result<(), Error<M::Error>> {
    let has_any = walk.load::<M, S>(memory, values, on_fallback).map_err(Error::Memory)?;
    if has_any || room::has_room::<S>(memory) { Ok(()) } else { Err(Error::Full) }
}

// These two have their state only while they run, so a store that never saves in slices takes no RAM.

#[inline(never)]
fn load_on_stack<M: Eeprom, S: Settings>(
    memory: &mut M,
    values: &mut S::Bytes,
    on_fallback: impl FnMut(S::Item, Fallback),
) -> Result<(), Error<M::Error>> {
    let mut walk = Walk::NEW;
    load::<M, S>(&mut walk, memory, values, on_fallback)
}

#[inline(never)]
fn save_on_stack<M: Eeprom, S: Settings>(
    memory: &mut M,
    values: &S::Bytes,
) -> Result<u16, Error<M::Error>> {
    let (mut job, mut changes) = (Job::IDLE, 0);
    job.start::<S>(memory, u8::MAX);
    while !job.is_idle() {
        job.step::<M, S>(memory, values).map_err(Error::Memory)?;
        changes = job.changes.max(changes);
    }
    job.outcome.check().map(|()| changes)
}

impl<M: Eeprom, const WAITS: bool> PackedStore<M, WAITS> {
    /// The saved settings, with the default for each that was never saved. `on_fallback` is told
    /// of each that was saved but cannot be used. A memory that is too small for the menu is
    /// [`Error::Full`], unless it has values to give.
    pub fn load<S: Settings>(
        &mut self,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<S, Error<M::Error>> {
        let mut values = S::ZEROS;
        self.check_range()?;
        load_on_stack::<M, S>(&mut self.memory, &mut values, on_fallback)?;
        Ok(S::from_bytes(&values))
    }

    /// Writes the settings that differ from what is saved, and says how many they were. Each byte
    /// is read back, so `Ok` means that a restart loads these settings. What is saved for items
    /// that this menu does not have is dropped.
    pub fn save<S: Settings>(&mut self, new: &S) -> Result<usize, Error<M::Error>> {
        // `to_bytes` would put a second copy on the stack.
        let mut values = S::ZEROS;
        new.__pack(&mut values);
        check_texts(self.save_values::<S>(&values)?.into(), new)
    }

    /// Does a little of the work of saving a menu's settings, and says whether they are all saved.
    /// Call it on each turn of a main loop that has no [`Ui`](crate::Ui), always with the same menu.
    ///
    /// It starts at most one byte's write, and leaves the memory alone while that
    /// [is busy](Eeprom::is_still_writing). The errors are those of [`save`](Self::save). If the
    /// memory fails, it tries again after the [still time](PackedStore::with_still_ms).
    pub fn poll<T: Tree<Settings: Settings>>(
        &mut self,
        menu: &mut Menu<T>,
        now_ms: u32,
    ) -> Result<bool, Error<M::Error>> {
        let has_changed = menu.take_change() | !core::mem::replace(&mut self.is_following, true);
        Keep::<T::Settings>::keep_packed(self, menu.packed_settings(), has_changed, now_ms)
    }

    /// Stops any save. A memory has no bytes if its range is not within it.
    fn check_range(&mut self) -> Result<(), Error<M::Error>> {
        self.job.stop();
        self.is_following = false;
        if self.memory.capacity() == 0 { Err(Error::BadRange) } else { Ok(()) }
    }

    /// Saves at once, and says how many elements had changed.
    fn save_values<S: Settings>(&mut self, values: &S::Bytes) -> Result<u16, Error<M::Error>> {
        self.check_range()?;
        self.is_due = false;
        save_on_stack::<M, S>(&mut self.memory, values)
    }

    fn slice<S: Settings>(&mut self, values: &S::Bytes) -> Result<(), Error<M::Error>> {
        if self.memory.capacity() == 0 {
            return Err(Error::BadRange);
        } else if self.memory.is_still_writing().map_err(Error::Memory)? {
            return Ok(());
        } else if self.job.is_idle() {
            self.job.start::<S>(&self.memory, READS);
            self.is_due = false;
        }
        self.job.step::<M, S>(&mut self.memory, values).map_err(Error::Memory)
    }
}

impl<M: Eeprom, S: Settings, const WAITS: bool> Keep<S> for PackedStore<M, WAITS> {
    type Error = M::Error;
    const CHECKS_RANGES: bool = true;

    fn restore(
        &mut self,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<Option<S>, Error<M::Error>> {
        self.load(on_fallback).map(Some)
    }

    /// This saves at once. A `Ui` saves in slices, as [`poll`](Self::poll) does.
    fn keep(&mut self, settings: &S, _: u32) -> Result<bool, Error<M::Error>> {
        self.save(settings).map(|_| true)
    }

    fn next_tick(&self, now_ms: u32) -> u32 {
        self.next_slice_ms(now_ms)
    }

    fn restore_packed(
        &mut self,
        values: &mut S::Bytes,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<(), Error<M::Error>> {
        self.check_range()?;
        load::<M, S>(&mut self.job.walk, &mut self.memory, values, on_fallback)
    }

    fn keep_packed(
        &mut self,
        values: &S::Bytes,
        has_changed: bool,
        now_ms: u32,
    ) -> Result<bool, Error<M::Error>> {
        if has_changed {
            self.note_change(now_ms);
        }
        if self.has_work(now_ms) {
            self.slice::<S>(values).inspect_err(|_| self.note_failure(now_ms))?;
        }
        self.is_done()
    }

    fn keep_packed_now(&mut self, values: &S::Bytes, now_ms: u32) -> Result<bool, Error<M::Error>> {
        self.save_values::<S>(values).inspect_err(|_| self.note_failure(now_ms)).map(|_| true)
    }
}

#[cfg(feature = "defmt")]
impl<M: defmt::Format, const WAITS: bool> defmt::Format for PackedStore<M, WAITS> {
    fn format(&self, formatter: defmt::Formatter) {
        defmt::write!(formatter, "PackedStore {{ memory: {}, .. }}", self.memory);
    }
}

impl<M: fmt::Debug, const WAITS: bool> fmt::Debug for PackedStore<M, WAITS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PackedStore").field("memory", &self.memory).finish_non_exhaustive()
    }
}
