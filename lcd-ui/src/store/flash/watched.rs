//! Keeps a flash's first error, which `sequential-storage` can pass over when it lists items.

use embedded_storage_async::nor_flash::{
    ErrorType, MultiwriteNorFlash, NorFlash, NorFlashErrorKind, ReadNorFlash,
};

pub(super) struct Watched<'a, F: ErrorType> {
    pub(super) flash: &'a mut F,
    pub(super) error: Option<F::Error>,
}

impl<F: ErrorType> Watched<'_, F> {
    fn keep(&mut self, result: Result<(), F::Error>) -> Result<(), NorFlashErrorKind> {
        result.map_err(|error| {
            self.error.get_or_insert(error);
            NorFlashErrorKind::Other
        })
    }
}

impl<F: ErrorType> ErrorType for Watched<'_, F> {
    type Error = NorFlashErrorKind;
}

impl<F: ReadNorFlash> ReadNorFlash for Watched<'_, F> {
    const READ_SIZE: usize = F::READ_SIZE;

    async fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        let result = self.flash.read(offset, bytes).await;
        self.keep(result)
    }

    fn capacity(&self) -> usize {
        self.flash.capacity()
    }
}

impl<F: NorFlash> NorFlash for Watched<'_, F> {
    const WRITE_SIZE: usize = F::WRITE_SIZE;
    const ERASE_SIZE: usize = F::ERASE_SIZE;

    async fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        let result = self.flash.erase(from, to).await;
        self.keep(result)
    }

    async fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        let result = self.flash.write(offset, bytes).await;
        self.keep(result)
    }
}

impl<F: MultiwriteNorFlash> MultiwriteNorFlash for Watched<'_, F> {}
