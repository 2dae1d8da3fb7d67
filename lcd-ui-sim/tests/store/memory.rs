//! An EEPROM and a NOR flash whose power can be cut, behind one interface.

use embedded_storage::nor_flash::{
    ErrorType, MultiwriteNorFlash, NorFlash, NorFlashErrorKind, ReadNorFlash,
};
use lcd_ui::Settings;
use lcd_ui::store::{Eeprom, EepromStore, Error, Fallback, FlashStore};

pub(super) const PAGE: usize = 512;

#[derive(Clone, Debug)]
pub(super) struct Memory {
    pub(super) bytes: Vec<u8>,
    pub(super) is_flash: bool,
    pub(super) writes: usize,
    pub(super) reads: usize,
    /// The write at which power fails, and what becomes of its byte.
    pub(super) cut: Option<(usize, Torn)>,
    /// The one read that fails.
    pub(super) bad_read: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Torn {
    /// These bits stay as they were, as in flash.
    Bits(u8),
    /// It ends as this, as it may in an EEPROM, which erases a byte before it writes it.
    Value(u8),
}

pub(super) type Loaded<S> = (S, Vec<(<S as Settings>::Item, Fallback)>);
pub(super) type Failure = Error<NorFlashErrorKind>;

impl Memory {
    pub(super) fn new(is_flash: bool, size: usize) -> Self {
        Self { bytes: vec![0xFF; size], is_flash, writes: 0, reads: 0, cut: None, bad_read: None }
    }

    pub(super) fn both() -> [Self; 2] {
        [Self::new(false, 256), Self::new(true, 3 * PAGE)]
    }

    pub(super) fn prune<S: Settings>(&mut self) -> Result<(), Failure> {
        let range = 0..self.bytes.len() as u32;
        if self.is_flash {
            FlashStore::new(self, range).prune::<S>()
        } else {
            EepromStore::new(self).prune::<S>()
        }
    }

    pub(super) fn save(&mut self, settings: &impl Settings) -> Result<usize, Failure> {
        let range = 0..self.bytes.len() as u32;
        if self.is_flash {
            FlashStore::new(self, range).save(settings)
        } else {
            EepromStore::new(self).save(settings)
        }
    }

    pub(super) fn load<S: Settings>(&mut self) -> Loaded<S> {
        self.try_load().unwrap()
    }

    pub(super) fn try_load<S: Settings>(&mut self) -> Result<Loaded<S>, Failure> {
        let (range, mut told) = (0..self.bytes.len() as u32, Vec::new());
        let tell = |item, why| told.push((item, why));
        let settings = if self.is_flash {
            FlashStore::new(self, range).load(tell)
        } else {
            EepromStore::new(self).load(tell)
        };
        Ok((settings?, told))
    }

    fn count_read(&mut self) -> Result<(), NorFlashErrorKind> {
        self.reads += 1;
        if self.bad_read == Some(self.reads - 1) { Err(NorFlashErrorKind::Other) } else { Ok(()) }
    }

    fn set(&mut self, address: usize, byte: u8) -> Result<(), NorFlashErrorKind> {
        self.writes += 1;
        match self.cut {
            Some((write, _)) if self.writes > write + 1 => {}
            Some((write, Torn::Value(torn))) if self.writes > write => self.bytes[address] = torn,
            Some((write, Torn::Bits(wrong))) if self.writes > write => {
                self.bytes[address] = byte & !wrong | self.bytes[address] & wrong
            }
            _ => {
                self.bytes[address] = byte;
                return Ok(());
            }
        }
        Err(NorFlashErrorKind::Other)
    }
}

impl Eeprom for Memory {
    type Error = NorFlashErrorKind;

    fn capacity(&self) -> usize {
        self.bytes.len()
    }

    fn read(&mut self, address: usize) -> Result<u8, Self::Error> {
        self.count_read()?;
        Ok(self.bytes[address])
    }

    fn write(&mut self, address: usize, byte: u8) -> Result<(), Self::Error> {
        self.set(address, byte)
    }
}

impl ErrorType for Memory {
    type Error = NorFlashErrorKind;
}

impl ReadNorFlash for Memory {
    const READ_SIZE: usize = 1;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        self.count_read()?;
        bytes.copy_from_slice(&self.bytes[offset as usize..][..bytes.len()]);
        Ok(())
    }

    fn capacity(&self) -> usize {
        self.bytes.len()
    }
}

impl NorFlash for Memory {
    const WRITE_SIZE: usize = 4;
    const ERASE_SIZE: usize = PAGE;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        (from..to).try_for_each(|address| self.set(address as usize, 0xFF))
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        (offset as usize..)
            .zip(bytes)
            .try_for_each(|(address, byte)| self.set(address, self.bytes[address] & byte))
    }
}

impl MultiwriteNorFlash for Memory {}
