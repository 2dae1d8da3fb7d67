//! A packed store on a memory that is awaited.

use super::group::count;
use super::job::Job;
use super::replay::{Replay, run};
use super::room::{end, has_room};
use super::walk::{BATCH, Met, Walk};
use super::{PackedStore, READS};
use crate::Settings;
use crate::store::buffers::Short;
use crate::store::coder::Coder;
use crate::store::eeprom::AsyncEeprom;
use crate::store::{Error, Fallback, check_texts, record};

/// The async forms, for a [`StorageEeprom`](crate::store::StorageEeprom) of an
/// `embedded_storage_async::Storage`.
impl<M: AsyncEeprom, const WAITS: bool> PackedStore<M, WAITS> {
    /// See [`load`](Self::load).
    pub async fn load_async<S: Settings>(
        &mut self,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<S, Error<M::Error>> {
        let mut values = S::ZEROS;
        self.load_values_async::<S>(&mut values, on_fallback).await?;
        Ok(S::from_bytes(&values))
    }

    /// See [`save`](Self::save). If it is dropped part way, each setting is old or new, and the
    /// store can be used again at once.
    pub async fn save_async<S: Settings>(&mut self, new: &S) -> Result<usize, Error<M::Error>> {
        check_texts(self.save_values_async::<S>(&new.to_bytes()).await?.into(), new)
    }

    /// Stops any save, and gives a new job.
    fn new_job<S: Settings>(&mut self) -> Result<Job, Error<M::Error>> {
        self.job.stop();
        let mut job = Job::IDLE;
        job.start::<S>(&Replay::of(&self.memory), READS);
        if self.memory.size() == 0 { Err(Error::BadRange) } else { Ok(job) }
    }

    async fn step_async<S: Settings>(
        &mut self,
        job: &mut Job,
        values: &S::Bytes,
    ) -> Result<(), Error<M::Error>> {
        let step = |job: &mut Job, memory: &mut Replay| job.step::<_, S>(memory, values);
        run(&mut self.memory, job, step).await.map_err(Error::Memory)
    }

    async fn save_values_async<S: Settings>(
        &mut self,
        values: &S::Bytes,
    ) -> Result<u16, Error<M::Error>> {
        let (mut job, mut changes) = (self.new_job::<S>()?, 0);
        while !job.is_idle() {
            self.step_async::<S>(&mut job, values).await?;
            changes = job.changes.max(changes);
        }
        (self.job, self.is_due, self.is_following) = (job, false, false);
        self.job.outcome.check().map(|()| changes)
    }

    /// Fallbacks are told of only at the end, so that a load that is dropped tells of none twice.
    async fn load_values_async<S: Settings>(
        &mut self,
        values: &mut S::Bytes,
        mut on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<(), Error<M::Error>> {
        self.new_job::<S>()?;
        self.is_following = false;
        S::__pack_defaults(values);
        let mut load = Load::<S> { walk: Walk::NEW, fallbacks: S::NO_MARKS, has_any: false };
        for batch in (0..count::<S>()).step_by(BATCH.into()) {
            load.batch(&mut self.memory, batch, values).await.map_err(Error::Memory)?;
        }
        for (index, &mark) in (0..).zip(load.fallbacks.as_ref()) {
            let why = if mark == DAMAGED { Fallback::Damaged } else { Fallback::OutOfRange };
            if let Some(item) = S::item(index).filter(|_| mark != 0) {
                on_fallback(item, why);
            }
        }
        let has_room = has_room::<S>(&Replay::of(&self.memory));
        if load.has_any || has_room { Ok(()) } else { Err(Error::Full) }
    }
}

/// The marks of a setting that falls back.
const DAMAGED: u8 = 1;
const OUT_OF_RANGE: u8 = 2;

/// What [`Walk::load`] does, in steps.
struct Load<S: Settings> {
    walk: Walk,
    fallbacks: S::Marks,
    has_any: bool,
}

impl<S: Settings> Load<S> {
    async fn batch<M: AsyncEeprom>(
        &mut self,
        memory: &mut M,
        batch: u16,
        values: &mut S::Bytes,
    ) -> Result<(), M::Error> {
        let end = end(&Replay::of(memory));
        self.walk.start_batch::<S>(batch);
        // The second sweep is for groups that have only a damaged record.
        for most_wrong in [0, 1] {
            (self.walk.at, self.walk.reads, self.walk.most_wrong) = (0, READS, most_wrong);
            loop {
                let next =
                    |walk: &mut Walk, memory: &mut Replay| walk.next::<_, S>(memory, end, values);
                let is_wanted = match run(memory, &mut self.walk, next).await? {
                    Met::Nothing if self.walk.at >= end => break,
                    Met::Nothing | Met::Unfinished => false,
                    Met::Stray => most_wrong > 0 && self.walk.group.is_known::<S>(),
                    Met::Record => true,
                };
                if is_wanted && self.walk.is_in_batch::<S>() && self.walk.meet::<S>() == 0 {
                    self.has_any = true;
                    self.group(memory, values).await?;
                }
            }
        }
        Ok(())
    }

    async fn group<M: AsyncEeprom>(
        &mut self,
        memory: &mut M,
        values: &mut S::Bytes,
    ) -> Result<(), M::Error> {
        let walk = &mut self.walk;
        walk.group.open::<S>();
        let (next, mut left) = (walk.at, walk.group.size());
        walk.at = next.wrapping_sub(usize::from(walk.size) + 2);
        loop {
            let load =
                |walk: &mut Walk, memory: &mut Replay| walk.load_element::<_, S>(memory, values);
            let mark = if walk.most_wrong > 0 { DAMAGED } else { OUT_OF_RANGE };
            if (mark == DAMAGED || !run(memory, walk, load).await?)
                && let Some(index) = setting_at::<S>(walk.group.coder.offset)
                && let Some(own) = self.fallbacks.as_mut().get_mut(usize::from(index))
            {
                *own = mark;
            }
            if !walk.group.has_more::<S>(&mut left) {
                walk.at = next;
                return Ok(());
            }
        }
    }
}

/// The place of the setting at an offset of the packed values.
fn setting_at<S: Settings>(offset: u16) -> Option<u16> {
    let mut coder = Coder::<Short>::NEW;
    (0..record::count::<S>()).find(|&index| {
        coder.select::<S>(index);
        coder.offset == offset
    })
}

#[cfg(feature = "async")]
impl<M: AsyncEeprom, S: Settings, const WAITS: bool>
    crate::store::KeepAsync<S, crate::store::Awaited> for PackedStore<M, WAITS>
{
    type Error = M::Error;

    async fn __restore(
        &mut self,
        values: &mut S::Bytes,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<(), Error<M::Error>> {
        self.load_values_async::<S>(values, on_fallback).await
    }

    async fn __keep_now(
        &mut self,
        values: &S::Bytes,
        now_ms: u32,
    ) -> Result<bool, Error<M::Error>> {
        // If it fails or is dropped, the wait starts again.
        self.note_failure(now_ms);
        self.save_values_async::<S>(values).await.map(|_| true)
    }

    async fn __keep(
        &mut self,
        values: &S::Bytes,
        has_changed: bool,
        now_ms: u32,
    ) -> Result<bool, Error<M::Error>> {
        if has_changed {
            self.note_change(now_ms);
        }
        if self.has_work(now_ms) {
            let sliced = self.slice_async::<S>(values).await;
            sliced.inspect_err(|_| self.note_failure(now_ms))?;
        }
        self.is_done()
    }

    fn __next_tick(&self, now_ms: u32) -> u32 {
        self.next_slice_ms(now_ms)
    }
}

#[cfg(feature = "async")]
impl<M: AsyncEeprom, const WAITS: bool> PackedStore<M, WAITS> {
    async fn slice_async<S: Settings>(&mut self, values: &S::Bytes) -> Result<(), Error<M::Error>> {
        if self.job.is_idle() {
            (self.job, self.is_due) = (self.new_job::<S>()?, false);
            return Ok(());
        }
        // A step that is dropped may have written, so the save must then start again.
        let mut job = core::mem::replace(&mut self.job, Job::IDLE);
        let was_due = core::mem::replace(&mut self.is_due, true);
        if !self.memory.is_busy().await.map_err(Error::Memory)? {
            self.step_async::<S>(&mut job, values).await?;
        }
        (self.job, self.is_due) = (job, was_due);
        Ok(())
    }
}
