//! Settings in an EEPROM, in records that are no longer than they need be.
//!
//! A record holds a *group*: one setting, or a run of an array's elements. It can start at any
//! address, and says whose it is and what it holds, so any firmware can read it. docs/formats.md
//! has the layout.

mod group;
mod job;
mod load;
mod take_over;
mod walk;
mod writer;

use core::fmt;
use core::ops::Range;

use group::{OVERHEAD, longest};
use job::Job;

use super::area::Area;
use super::wait::Wait;
use super::{Eeprom, Error, Fallback, Keep, check_texts};
use crate::{Menu, Settings, Tree};

/// The bytes of EEPROM that a menu's settings need in a [`PackedStore`].
pub const fn packed_room<S: Settings>() -> usize {
    let (mut groups, mut room) = (S::GROUPS, longest::<S>() as usize);
    while let [size, rest @ ..] = groups {
        (groups, room) = (rest, room.saturating_add(OVERHEAD as usize + *size as usize));
    }
    room
}

fn has_room<S: Settings>(range: &Range<usize>) -> bool {
    range.len() >= const { packed_room::<S>() }
}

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
#[repr(C)]
pub struct PackedStore<M> {
    /// Whether `poll` can rely on the menu to tell it of each difference from the memory.
    is_following: bool,
    area: Area,
    wait: Wait,
    job: Job,
    memory: M,
}

impl<M> PackedStore<M> {
    /// A store in the whole of this memory.
    pub const fn new(memory: M) -> Self {
        Self::in_area(memory, Area::WHOLE)
    }

    /// A store that keeps to a range of addresses.
    pub const fn with_range(memory: M, range: Range<usize>) -> Self {
        Self::in_area(memory, Area::new(range))
    }

    const fn in_area(memory: M, area: Area) -> Self {
        Self { is_following: false, area, wait: Wait::new(0), job: Job::IDLE, memory }
    }

    /// Has a save in slices wait until the settings have not changed for `still_ms`. If they keep
    /// changing, it starts 50 seconds after that.
    #[must_use]
    pub const fn with_still_ms(mut self, still_ms: u32) -> Self {
        self.wait.still_ms = still_ms;
        self
    }

    /// Gives the memory back. A save that is under way stops, and leaves each setting old or new.
    pub fn release(self) -> M {
        self.memory
    }
}

// These work out the range where they are called, as it is mostly a constant there.
impl<M: Eeprom> PackedStore<M> {
    /// The saved settings, with the default for each that was never saved. `on_fallback` is told
    /// of each that was saved but cannot be used. A memory that is too small for the menu is
    /// [`Error::Full`], unless it has values to give.
    pub fn load<S: Settings>(
        &mut self,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<S, Error<M::Error>> {
        let mut values = S::defaults();
        Keep::<S>::restore_packed(self, &mut values, on_fallback)?;
        Ok(S::from_bytes(&values))
    }

    /// Writes the settings that differ from what is saved, and says how many they were. Each byte
    /// is read back, so `Ok` means that a restart loads these settings. What is saved for items
    /// that this menu does not have is dropped.
    pub fn save<S: Settings>(&mut self, new: &S) -> Result<usize, Error<M::Error>> {
        self.job.stop();
        self.is_following = false;
        let range = self.range()?;
        check_texts(save::<M, S>(&mut self.memory, range, &new.to_bytes())?, new)
    }

    /// Does a little of the work of saving a menu's settings, and says whether they are all saved.
    /// Call it on each turn of a main loop that has no [`Ui`](crate::Ui), always with the same menu.
    ///
    /// It starts at most one byte's write, and leaves the memory alone while that
    /// [is busy](Eeprom::is_still_writing). The errors are those of [`save`](Self::save). If the
    /// memory fails, it tries again after the [still time](Self::with_still_ms).
    pub fn poll<T: Tree<Settings: Settings>>(
        &mut self,
        menu: &mut Menu<T>,
        now_ms: u32,
    ) -> Result<bool, Error<M::Error>> {
        let has_changed = menu.take_change() | !core::mem::replace(&mut self.is_following, true);
        Keep::<T::Settings>::keep_packed(self, menu.packed_settings(), has_changed, now_ms)
    }

    fn range(&self) -> Result<Range<usize>, Error<M::Error>> {
        self.area.within(self.memory.capacity())
    }

    fn slice<S: Settings>(&mut self, values: &S::Bytes) -> Result<(), Error<M::Error>> {
        if self.memory.is_still_writing().map_err(Error::Memory)? {
            return Ok(());
        }
        if self.job.is_idle() {
            self.job.start::<S>(self.range()?);
            self.wait.clear();
        }
        self.job.step::<M, S>(&mut self.memory, values, job::READS).map_err(Error::Memory)
    }
}

/// It is not inlined, so that its job is on the stack only while it runs.
#[inline(never)]
fn save<M: Eeprom, S: Settings>(
    memory: &mut M,
    range: Range<usize>,
    values: &S::Bytes,
) -> Result<usize, Error<M::Error>> {
    let (mut job, mut count) = (Job::IDLE, 0);
    job.start::<S>(range);
    while !job.is_idle() {
        job.step::<M, S>(memory, values, u8::MAX).map_err(Error::Memory)?;
        count = job.changes().max(count);
    }
    job.outcome().map(|()| count)
}

impl<M: Eeprom, S: Settings> Keep<S> for PackedStore<M> {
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
        if self.job.is_idle() { self.wait.left_ms(now_ms).max(1) } else { 1 }
    }

    fn restore_packed(
        &mut self,
        values: &mut S::Bytes,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<(), Error<M::Error>> {
        let range = self.range()?;
        load::load::<M, S>(&mut self.memory, range, values, on_fallback).map(drop)
    }

    fn keep_packed(
        &mut self,
        values: &S::Bytes,
        has_changed: bool,
        now_ms: u32,
    ) -> Result<bool, Error<M::Error>> {
        if has_changed {
            self.wait.note_change(now_ms);
        }
        if !self.job.is_idle() || self.wait.is_due() && self.wait.left_ms(now_ms) == 0 {
            self.slice::<S>(values).inspect_err(|_| {
                self.job.stop();
                self.wait.restart(now_ms);
            })?;
        }
        if !self.job.is_idle() || self.wait.is_due() {
            return Ok(false);
        }
        self.job.outcome().map(|()| true)
    }

    fn keep_packed_now(&mut self, values: &S::Bytes, now_ms: u32) -> Result<bool, Error<M::Error>> {
        self.job.stop();
        self.wait.restart(now_ms);
        let range = self.range()?;
        save::<M, S>(&mut self.memory, range, values)?;
        self.wait.clear();
        self.is_following = false;
        Ok(true)
    }
}

#[cfg(feature = "defmt")]
impl<M: defmt::Format> defmt::Format for PackedStore<M> {
    fn format(&self, formatter: defmt::Formatter) {
        defmt::write!(
            formatter,
            "PackedStore {{ memory: {}, area: {}, .. }}",
            self.memory,
            self.area
        );
    }
}

impl<M: fmt::Debug> fmt::Debug for PackedStore<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("PackedStore").field("memory", &self.memory).field("area", &self.area))
            .finish_non_exhaustive()
    }
}
