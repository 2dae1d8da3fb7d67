//! An EEPROM on a bus, such as a 24Cxx, behind the `Storage` traits of `embedded-storage`.

use embedded_storage::Storage;
use embedded_storage_async::Storage as AsyncStorage;

use super::job::{Job, Pass, Step};
use super::{Eeprom, EepromStore};
use crate::Settings;
use crate::store::{Error, Fallback, check_texts};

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

/// What an [`Eeprom`] does, for a memory that is awaited. An access waits for any earlier write.
pub trait AsyncEeprom {
    type Error;

    fn size(&self) -> usize;
    fn fetch(&mut self, address: usize) -> impl Future<Output = Result<u8, Self::Error>>;
    fn put(&mut self, address: usize, byte: u8) -> impl Future<Output = Result<(), Self::Error>>;
    fn is_busy(&mut self) -> impl Future<Output = Result<bool, Self::Error>>;
}

impl<T: AsyncStorage> AsyncEeprom for StorageEeprom<T> {
    type Error = T::Error;

    fn size(&self) -> usize {
        self.storage.capacity()
    }

    async fn fetch(&mut self, address: usize) -> Result<u8, T::Error> {
        while self.is_busy().await? {}
        let mut byte = [0];
        self.storage.read(address as u32, &mut byte).await.map(|()| byte[0])
    }

    async fn put(&mut self, address: usize, byte: u8) -> Result<(), T::Error> {
        while self.is_busy().await? {}
        // This comes first, as the write may start and then be dropped.
        self.probes = PROBES;
        self.storage.write(address as u32, &[byte]).await
    }

    async fn is_busy(&mut self) -> Result<bool, T::Error> {
        if self.probes == 0 {
            return Ok(false);
        }
        let result = self.storage.read(0, &mut [0]).await;
        self.probed(result)
    }
}

#[cfg(feature = "async")]
impl<T: AsyncStorage, S: Settings> crate::store::KeepAsync<S, crate::store::Awaited>
    for EepromStore<StorageEeprom<T>>
{
    type Error = T::Error;

    async fn __restore(
        &mut self,
        values: &mut S::Bytes,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<(), Error<T::Error>> {
        self.load_values::<S>(values, on_fallback).await
    }

    async fn __keep_now(&mut self, values: &S::Bytes, _: u32) -> Result<bool, Error<T::Error>> {
        self.save_values::<S>(values).await.map(|_| true)
    }
}

impl<T: AsyncStorage> EepromStore<StorageEeprom<T>> {
    /// See [`load`](Self::load).
    pub async fn load_async<S: Settings>(
        &mut self,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<S, Error<T::Error>> {
        let mut values = S::ZEROS;
        self.load_values::<S>(&mut values, on_fallback).await?;
        Ok(S::from_bytes(&values))
    }

    /// See [`save`](Self::save). If it is dropped part way, each setting is old or new, and the
    /// store can be used again at once.
    pub async fn save_async<S: Settings>(&mut self, new: &S) -> Result<usize, Error<T::Error>> {
        check_texts(self.save_values::<S>(&new.to_bytes()).await?, new)
    }

    /// See [`prune`](Self::prune).
    pub async fn prune_async<S: Settings>(&mut self) -> Result<(), Error<T::Error>> {
        let mut job = self.start::<S>(Pass::Prune)?;
        self.finish(&mut job, &S::ZEROS).await.map_err(Error::Memory)?;
        job.pruned()
    }

    async fn load_values<S: Settings>(
        &mut self,
        values: &mut S::Bytes,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<(), Error<T::Error>> {
        let mut job = self.start::<S>(Pass::Load)?;
        S::__pack_defaults(values);
        while self.finish(&mut job, values).await.map_err(Error::Memory)? == Step::Decode {
            job.decode(values);
        }
        job.loaded(on_fallback)
    }

    async fn save_values<S: Settings>(
        &mut self,
        values: &S::Bytes,
    ) -> Result<usize, Error<T::Error>> {
        let mut job = self.start::<S>(Pass::Tidy)?;
        self.finish(&mut job, values).await.map_err(Error::Memory)?;
        job.saved()
    }

    fn start<S: Settings>(&self, pass: Pass) -> Result<Job<S>, Error<T::Error>> {
        let mut job = Job::NEW;
        job.start(pass, self.cells(self.memory.storage.capacity())?);
        Ok(job)
    }

    /// Runs a job until it is done, or has a value to load.
    async fn finish<S: Settings>(
        &mut self,
        job: &mut Job<S>,
        values: &S::Bytes,
    ) -> Result<Step, T::Error> {
        let Self { memory, area } = self;
        loop {
            while memory.is_busy().await? {}
            match job.turn(values) {
                Step::Move | Step::Think => continue,
                Step::Visit => {}
                step => return Ok(step),
            }
            let address = area.start + job.entry.address();
            if let Some(new) = job.entry.visit(memory.fetch(address).await?) {
                memory.put(address, new).await?;
            }
        }
    }
}
