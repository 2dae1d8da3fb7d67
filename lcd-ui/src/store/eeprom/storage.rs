//! An EEPROM on a bus, such as a 24Cxx, behind the `Storage` traits of `embedded-storage`.

use embedded_storage::Storage;
use embedded_storage_async::Storage as AsyncStorage;

use super::job::{Job, Pass, Step};
use super::{Eeprom, EepromStore};
use crate::Settings;
use crate::store::{Error, Fallback};

/// A 24Cxx takes up to 10 ms to write. To be refused takes at least 9 clocks, or 9 µs at 1 MHz.
const PROBES: u16 = 1200;

/// An [`Eeprom`] made of an `embedded_storage::Storage`, such as that of the `eeprom24x` crate. With
/// an `embedded_storage_async::Storage`, its store has [`load_async`](EepromStore::load_async) and
/// [`save_async`](EepromStore::save_async).
///
/// A 24Cxx does not answer while it writes. After a write, this reads until the chip answers again,
/// so the driver need not wait. If 1,200 reads in a row fail, it gives the last error.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct StorageEeprom<T> {
    storage: T,
    /// How many more failures can be put down to a write that is under way.
    probes: u16,
}

impl<T> StorageEeprom<T> {
    /// The storage must write single bytes in place, as an EEPROM or an FRAM does. One that erases
    /// a page of flash to do so can lose its settings to a power cut.
    pub const fn new(storage: T) -> Self {
        // A write can outlast a reset.
        Self { storage, probes: PROBES }
    }

    /// Gives the storage back.
    pub fn release(self) -> T {
        self.storage
    }

    /// Takes the result of a probe, and says whether the chip is still writing.
    fn probed<E>(&mut self, result: Result<(), E>) -> Result<bool, E> {
        self.probes = if result.is_ok() { 0 } else { self.probes - 1 };
        if self.probes > 0 { Ok(true) } else { result.map(|()| false) }
    }
}

impl<T: Storage> Eeprom for StorageEeprom<T> {
    type Error = T::Error;

    fn capacity(&self) -> usize {
        self.storage.capacity()
    }

    fn read(&mut self, address: usize) -> Result<u8, T::Error> {
        while self.is_still_writing()? {}
        let mut byte = [0];
        self.storage.read(address as u32, &mut byte).map(|()| byte[0])
    }

    fn write(&mut self, address: usize, byte: u8) -> Result<(), T::Error> {
        while self.is_still_writing()? {}
        self.probes = PROBES;
        self.storage.write(address as u32, &[byte])
    }

    fn is_still_writing(&mut self) -> Result<bool, T::Error> {
        if self.probes == 0 {
            return Ok(false);
        }
        let result = self.storage.read(0, &mut [0]);
        self.probed(result)
    }
}

impl<T: AsyncStorage> EepromStore<StorageEeprom<T>> {
    /// See [`load`](Self::load).
    pub async fn load_async<S: Settings>(
        &mut self,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<S, Error<T::Error>> {
        let mut job = Job::<S>::NEW;
        job.entry.coder.values = S::defaults();
        let cells = self.run(Pass::Load, &mut job).await?;
        job.loaded(cells, on_fallback)
    }

    /// See [`save`](Self::save). If it is dropped part way, each setting is old or new, and the
    /// store can be used again at once.
    pub async fn save_async<S: Settings>(&mut self, new: &S) -> Result<usize, Error<T::Error>> {
        let mut job = Job::<S>::NEW;
        new.__pack(&mut job.entry.coder.values);
        let cells = self.run(Pass::Tidy, &mut job).await?;
        job.saved(cells, new)
    }

    /// See [`prune`](Self::prune).
    pub async fn prune_async<S: Settings>(&mut self) -> Result<(), Error<T::Error>> {
        let mut job = Job::<S>::NEW;
        self.run(Pass::Prune, &mut job).await.map(drop)
    }

    /// Does a whole job, and says how many cells there are.
    async fn run<S: Settings>(
        &mut self,
        pass: Pass,
        job: &mut Job<S>,
    ) -> Result<u16, Error<T::Error>> {
        let cells = self.cells(self.memory.storage.capacity())?;
        job.start(pass, cells);
        self.finish(job).await.map_err(Error::Memory)?;
        Ok(cells)
    }

    async fn finish<S: Settings>(&mut self, job: &mut Job<S>) -> Result<(), T::Error> {
        let Self { memory, start, .. } = self;
        loop {
            while memory.probes > 0 {
                let result = memory.storage.read(0, &mut [0]).await;
                memory.probed(result)?;
            }
            match job.turn() {
                Step::Think => continue,
                Step::Done => return Ok(()),
                Step::Visit => {}
            }
            let (address, mut old) = ((*start + job.entry.address()) as u32, [0]);
            memory.storage.read(address, &mut old).await?;
            if let Some(new) = job.entry.visit(old[0]) {
                // This comes first, as the write may start and then be dropped.
                memory.probes = PROBES;
                memory.storage.write(address, &[new]).await?;
            }
        }
    }
}
