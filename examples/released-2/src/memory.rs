//! One array of bytes as each kind of memory.

use embedded_storage::nor_flash::{ErrorType, NorFlash, NorFlashErrorKind, ReadNorFlash};
use embedded_storage_async::nor_flash as asynchronous;
use lcd_ui::store::Eeprom;

#[derive(Clone, Debug)]
pub struct Memory {
    pub bytes: Vec<u8>,
    /// How many more bytes are written before the power fails.
    pub power: usize,
}

impl Eeprom for Memory {
    type Error = NorFlashErrorKind;

    fn capacity(&self) -> usize {
        self.bytes.len()
    }

    fn read(&mut self, address: usize) -> Result<u8, Self::Error> {
        Ok(self.bytes[address])
    }

    fn write(&mut self, address: usize, byte: u8) -> Result<(), Self::Error> {
        self.power = self.power.checked_sub(1).ok_or(NorFlashErrorKind::Other)?;
        self.bytes[address] = byte;
        Ok(())
    }
}

impl ErrorType for Memory {
    type Error = NorFlashErrorKind;
}

impl ReadNorFlash for Memory {
    const READ_SIZE: usize = 1;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        bytes.copy_from_slice(&self.bytes[offset as usize..][..bytes.len()]);
        Ok(())
    }

    fn capacity(&self) -> usize {
        self.bytes.len()
    }
}

impl NorFlash for Memory {
    const WRITE_SIZE: usize = 4;
    const ERASE_SIZE: usize = 1024;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        (from..to).try_for_each(|address| Eeprom::write(self, address as usize, 0xFF))
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        (offset as usize..).zip(bytes).try_for_each(|(address, byte)| {
            Eeprom::write(self, address, self.bytes[address] & byte)
        })
    }
}

impl asynchronous::ReadNorFlash for Memory {
    const READ_SIZE: usize = 1;

    async fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        ReadNorFlash::read(self, offset, bytes)
    }

    fn capacity(&self) -> usize {
        self.bytes.len()
    }
}

impl asynchronous::NorFlash for Memory {
    const WRITE_SIZE: usize = 4;
    const ERASE_SIZE: usize = 1024;

    async fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        NorFlash::erase(self, from, to)
    }

    async fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        NorFlash::write(self, offset, bytes)
    }
}

impl embedded_storage::nor_flash::MultiwriteNorFlash for Memory {}

impl asynchronous::MultiwriteNorFlash for Memory {}

/// The same bytes as an I2C EEPROM's driver has them.
pub struct Chip(pub Vec<u8>);

impl embedded_storage::ReadStorage for Chip {
    type Error = ();

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), ()> {
        Ok(bytes.copy_from_slice(&self.0[offset as usize..][..bytes.len()]))
    }

    fn capacity(&self) -> usize {
        self.0.len()
    }
}

impl embedded_storage::Storage for Chip {
    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), ()> {
        Ok(self.0[offset as usize..][..bytes.len()].copy_from_slice(bytes))
    }
}

impl embedded_storage_async::ReadStorage for Chip {
    type Error = ();

    async fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), ()> {
        embedded_storage::ReadStorage::read(self, offset, bytes)
    }

    fn capacity(&self) -> usize {
        self.0.len()
    }
}

impl embedded_storage_async::Storage for Chip {
    async fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), ()> {
        embedded_storage::Storage::write(self, offset, bytes)
    }
}
