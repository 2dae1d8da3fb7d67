//! The settings, in a file in the current folder.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};

use lcd_ui::store::{self, Eeprom, Fallback, Keep, PackedStore};
use lcd_ui::{Deferred, Settings};

const PATH: &str = "settings.bin";
const NEW_PATH: &str = "settings.new";
const SIZE: usize = 4096;

pub fn store() -> Result<Deferred<SettingsFile>, String> {
    let mut bytes = match fs::read(PATH) {
        Ok(bytes) => bytes,
        Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
        Err(error) => {
            return Err(format!("cannot read {PATH}: {error}; start in a folder of your own"));
        }
    };
    bytes.resize(SIZE, 0xFF);
    Ok(Deferred::new(SettingsFile(bytes)))
}

/// The bytes of the file, which take the place of an EEPROM.
pub struct SettingsFile(Vec<u8>);

impl SettingsFile {
    /// A power cut leaves the old file or the new one. The loop waits for the card only twice.
    fn replace(&self) -> io::Result<()> {
        let mut file = File::create(NEW_PATH)?;
        file.write_all(&self.0)?;
        file.sync_data()?;
        fs::rename(NEW_PATH, PATH)?;
        File::open(".")?.sync_all()
    }
}

impl Eeprom for SettingsFile {
    type Error = io::Error;

    fn capacity(&self) -> usize {
        self.0.len()
    }

    fn read(&mut self, address: usize) -> io::Result<u8> {
        Ok(self.0[address])
    }

    fn write(&mut self, address: usize, byte: u8) -> io::Result<()> {
        self.0[address] = byte;
        Ok(())
    }
}

impl<S: Settings> Keep<S> for SettingsFile {
    type Error = io::Error;

    fn restore(
        &mut self,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<Option<S>, store::Error<io::Error>> {
        PackedStore::new(self).load(on_fallback).map(Some)
    }

    fn keep(&mut self, settings: &S, _: u32) -> Result<bool, store::Error<io::Error>> {
        PackedStore::new(&mut *self).save(settings)?;
        self.replace().map(|()| true).map_err(store::Error::Memory)
    }
}
