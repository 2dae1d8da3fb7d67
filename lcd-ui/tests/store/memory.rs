//! An EEPROM and a NOR flash whose power can be cut and that can lie, behind one interface.

use std::collections::BTreeMap;

use embedded_storage::nor_flash::{
    ErrorType, MultiwriteNorFlash, NorFlash, NorFlashErrorKind, ReadNorFlash,
};
use lcd_ui::Settings;
use lcd_ui::store::{Eeprom, EepromStore, Error, Fallback, FlashStore, PackedStore};

pub(super) const PAGE: usize = 512;

/// The bytes that a packed record starts with.
pub(super) const MARKS: [u8; 2] = [0xD9, 0xB6];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Store {
    Eeprom,
    Flash,
    Packed,
}

impl Store {
    pub(super) const ALL: [Self; 3] = [Self::Eeprom, Self::Flash, Self::Packed];
}

#[derive(Clone, Debug)]
pub(super) struct Memory<const ERASE_SIZE: usize = PAGE> {
    pub(super) bytes: Vec<u8>,
    pub(super) store: Store,
    /// How often each byte has been written.
    pub(super) wear: Vec<u32>,
    /// After so many writes, a byte stays as it is.
    pub(super) life: u32,
    /// The bits that stay as they are, at some addresses.
    pub(super) stuck: BTreeMap<usize, u8>,
    /// Each write whose number is a multiple of this vanishes.
    pub(super) vanishing: Option<usize>,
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
    pub(super) fn new(store: Store, size: usize) -> Self {
        Self::with_pages(store, size)
    }

    pub(super) fn all() -> [Self; 3] {
        let [eeprom, flash] = Self::of_version_1();
        [eeprom, flash, Self::new(Store::Packed, 256)]
    }

    pub(super) fn of_version_1() -> [Self; 2] {
        [Self::new(Store::Eeprom, 256), Self::new(Store::Flash, 3 * PAGE)]
    }
}

impl<const ERASE_SIZE: usize> Memory<ERASE_SIZE> {
    pub(super) fn with_pages(store: Store, size: usize) -> Self {
        Self {
            bytes: vec![0xFF; size],
            store,
            wear: vec![0; size],
            life: u32::MAX,
            stuck: BTreeMap::new(),
            vanishing: None,
            writes: 0,
            reads: 0,
            cut: None,
            bad_read: None,
        }
    }

    pub(super) fn most_wear(&self) -> u32 {
        self.wear.iter().copied().max().unwrap()
    }

    /// A packed store has no need of this, as each save does it.
    pub(super) fn prune<S: Settings>(&mut self) -> Result<(), Failure> {
        let range = 0..self.bytes.len() as u32;
        match self.store {
            Store::Eeprom => EepromStore::new(self).prune::<S>(),
            Store::Flash => FlashStore::new(self, range).prune::<S>(),
            Store::Packed => Ok(()),
        }
    }

    pub(super) fn save(&mut self, settings: &impl Settings) -> Result<usize, Failure> {
        let range = 0..self.bytes.len() as u32;
        match self.store {
            Store::Eeprom => EepromStore::new(self).save(settings),
            Store::Flash => FlashStore::new(self, range).save(settings),
            Store::Packed => PackedStore::new(self).save(settings),
        }
    }

    pub(super) fn load<S: Settings>(&mut self) -> Loaded<S> {
        self.try_load().unwrap()
    }

    pub(super) fn try_load<S: Settings>(&mut self) -> Result<Loaded<S>, Failure> {
        let (range, mut told) = (0..self.bytes.len() as u32, Vec::new());
        let tell = |item, why| told.push((item, why));
        let settings = match self.store {
            Store::Eeprom => EepromStore::new(self).load(tell),
            Store::Flash => FlashStore::new(self, range).load(tell),
            Store::Packed => PackedStore::new(self).load(tell),
        };
        Ok((settings?, told))
    }

    fn count_read(&mut self) -> Result<(), NorFlashErrorKind> {
        self.reads += 1;
        if self.bad_read == Some(self.reads - 1) { Err(NorFlashErrorKind::Other) } else { Ok(()) }
    }

    fn set(&mut self, address: usize, byte: u8) -> Result<(), NorFlashErrorKind> {
        self.writes += 1;
        self.wear[address] += 1;
        let old = self.bytes[address];
        let (byte, result) = match self.cut {
            Some((write, _)) if self.writes > write + 1 => (old, Err(NorFlashErrorKind::Other)),
            Some((write, Torn::Value(torn))) if self.writes > write => {
                (torn, Err(NorFlashErrorKind::Other))
            }
            Some((write, Torn::Bits(wrong))) if self.writes > write => {
                (byte & !wrong | old & wrong, Err(NorFlashErrorKind::Other))
            }
            _ => (byte, Ok(())),
        };
        let is_lost = self.wear[address] > self.life
            || self.vanishing.is_some_and(|each| self.writes.is_multiple_of(each));
        let stuck = if is_lost { 0xFF } else { self.stuck.get(&address).copied().unwrap_or(0) };
        self.bytes[address] = byte & !stuck | old & stuck;
        result
    }
}

impl<const ERASE_SIZE: usize> Eeprom for Memory<ERASE_SIZE> {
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

impl<const ERASE_SIZE: usize> ErrorType for Memory<ERASE_SIZE> {
    type Error = NorFlashErrorKind;
}

impl<const ERASE_SIZE: usize> ReadNorFlash for Memory<ERASE_SIZE> {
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

impl<const ERASE_SIZE: usize> NorFlash for Memory<ERASE_SIZE> {
    const WRITE_SIZE: usize = 4;
    const ERASE_SIZE: usize = ERASE_SIZE;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        (from..to).try_for_each(|address| self.set(address as usize, 0xFF))
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        (offset as usize..)
            .zip(bytes)
            .try_for_each(|(address, byte)| self.set(address, self.bytes[address] & byte))
    }
}

impl<const ERASE_SIZE: usize> MultiwriteNorFlash for Memory<ERASE_SIZE> {}
