//! The flash as `sequential-storage` sees it.
//!
//! That crate believes its writes, and can pass over an error when it lists items. So each write is
//! read back here, and the first failure is kept. It also reads a page in hundreds of small pieces,
//! once for each key that it moves, so such reads are served from a larger one.

use embedded_storage_async::nor_flash::{
    ErrorType, MultiwriteNorFlash, NorFlash, NorFlashErrorKind, ReadNorFlash,
};

use crate::store::Error;

/// Some flashes need an aligned buffer. The length is whole words of any flash.
#[repr(align(32))]
struct Window([u8; 256]);

/// A read that starts at most this far after the last one carries on from it. No item is longer.
const NEAR: u32 = 64;

pub(super) struct Watched<'a, F: ErrorType> {
    flash: &'a mut F,
    /// The end of the store's range.
    end: u32,
    pub(super) error: Option<Error<F::Error>>,
    /// A copy of `length` bytes from `start` on.
    window: Window,
    start: u32,
    length: usize,
    /// Where the last read began, and how many in a row have carried on from the one before.
    last: u32,
    run: u8,
}

impl<'a, F: NorFlash> Watched<'a, F> {
    pub(super) fn new(flash: &'a mut F, end: u32) -> Self {
        Self {
            flash,
            end,
            error: None,
            window: Window([0; _]),
            start: 0,
            length: 0,
            last: 0,
            run: 0,
        }
    }

    fn keep<T>(&mut self, result: Result<T, Error<F::Error>>) -> Result<T, NorFlashErrorKind> {
        result.map_err(|error| {
            self.error.get_or_insert(error);
            NorFlashErrorKind::Other
        })
    }

    /// Reads into the window, and gives what it has read.
    async fn fill(&mut self, start: u32, most: usize) -> Result<&[u8], Error<F::Error>> {
        let length = most.min(self.window.0.len() / F::READ_SIZE * F::READ_SIZE);
        let bytes = self.window.0.get_mut(..length).unwrap_or_default();
        self.length = 0;
        self.flash.read(start, bytes).await.map_err(Error::Memory)?;
        (self.start, self.length) = (start, length);
        Ok(bytes)
    }

    /// Copies bytes from the window, if it has them.
    fn copy(&self, offset: u32, bytes: &mut [u8]) -> Option<()> {
        let held = self.window.0.get(offset.checked_sub(self.start)? as usize..self.length)?;
        let held = held.get(..bytes.len())?;
        bytes.iter_mut().zip(held).for_each(|(byte, held)| *byte = *held);
        Some(())
    }

    /// Whether the flash from `start` to `end` has the bytes that `expected` gives.
    pub(super) async fn holds(
        &mut self,
        mut start: u32,
        end: u32,
        mut expected: impl Iterator<Item = u8>,
    ) -> Result<bool, Error<F::Error>> {
        while start < end {
            let bytes = self.fill(start, (end - start) as usize).await?;
            if bytes.is_empty() || !bytes.iter().all(|&byte| Some(byte) == expected.next()) {
                return Ok(false);
            }
            start += bytes.len() as u32;
        }
        Ok(true)
    }
}

impl<F: ErrorType> ErrorType for Watched<'_, F> {
    type Error = NorFlashErrorKind;
}

impl<F: NorFlash> ReadNorFlash for Watched<'_, F> {
    const READ_SIZE: usize = F::READ_SIZE;

    async fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        let step = offset.wrapping_sub(core::mem::replace(&mut self.last, offset));
        self.run = if (1..=NEAR).contains(&step) { self.run.saturating_add(1) } else { 0 };
        if step == 0 {
            // It reads again when it doubts what it was given.
            self.length = 0;
        }
        // To fetch one item takes two reads, which are not worth a window.
        if self.run > 1 && self.copy(offset, bytes).is_none() {
            let filled =
                self.fill(offset, self.end.saturating_sub(offset) as usize).await.map(drop);
            self.keep(filled)?;
        }
        if self.copy(offset, bytes).is_some() {
            return Ok(());
        }
        let result = self.flash.read(offset, bytes).await;
        self.keep(result.map_err(Error::Memory))
    }

    fn capacity(&self) -> usize {
        self.flash.capacity()
    }
}

impl<F: NorFlash> NorFlash for Watched<'_, F> {
    const WRITE_SIZE: usize = F::WRITE_SIZE;
    const ERASE_SIZE: usize = F::ERASE_SIZE;

    async fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        self.length = 0;
        let result = self.flash.erase(from, to).await;
        self.keep(result.map_err(Error::Memory))
    }

    async fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        self.length = 0;
        let result = self.flash.write(offset, bytes).await;
        self.keep(result.map_err(Error::Memory))?;
        let holds = self.holds(offset, offset + bytes.len() as u32, bytes.iter().copied()).await;
        self.keep(holds.and_then(|holds| if holds { Ok(()) } else { Err(Error::Worn) }))
    }
}

impl<F: MultiwriteNorFlash> MultiwriteNorFlash for Watched<'_, F> {}
