//! An EEPROM and a NOR flash, each with its store, behind one interface.

use embedded_storage::nor_flash::{ErrorType, NorFlash, NorFlashErrorKind, ReadNorFlash};
use lcd_ui::Settings;
use lcd_ui::store::{EepromStore, Fallback, FlashStore};

const PAGE: usize = 512;

pub(super) enum Memory {
    Eeprom(Box<EepromStore<[u8; 256]>>),
    Flash(FlashStore<Flash>),
}

impl Memory {
    pub(super) fn both() -> [Self; 2] {
        let flash = FlashStore::new(Flash(vec![0xFF; 3 * PAGE]), 0..3 * PAGE as u32);
        [Self::Eeprom(Box::new(EepromStore::new([0xFF; _]))), Self::Flash(flash)]
    }

    pub(super) fn save(&mut self, settings: &impl Settings) -> Result<usize, String> {
        match self {
            Self::Eeprom(store) => store.save(settings).map_err(|error| error.to_string()),
            Self::Flash(store) => store.save(settings).map_err(|error| error.to_string()),
        }
    }

    pub(super) fn load<S: Settings>(&mut self) -> (S, Vec<(S::Item, Fallback)>) {
        let mut told = Vec::new();
        let tell = |item, why| told.push((item, why));
        let settings = match self {
            Self::Eeprom(store) => store.load(tell).unwrap(),
            Self::Flash(store) => store.load(tell).unwrap(),
        };
        (settings, told)
    }
}

pub(super) struct Flash(Vec<u8>);

impl ErrorType for Flash {
    type Error = NorFlashErrorKind;
}

impl ReadNorFlash for Flash {
    const READ_SIZE: usize = 1;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        bytes.copy_from_slice(&self.0[offset as usize..][..bytes.len()]);
        Ok(())
    }

    fn capacity(&self) -> usize {
        self.0.len()
    }
}

impl NorFlash for Flash {
    const WRITE_SIZE: usize = 4;
    const ERASE_SIZE: usize = PAGE;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        self.0[from as usize..to as usize].fill(0xFF);
        Ok(())
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        self.0[offset as usize..].iter_mut().zip(bytes).for_each(|(old, new)| *old &= new);
        Ok(())
    }
}
