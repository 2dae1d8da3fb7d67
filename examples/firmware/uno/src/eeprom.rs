//! The chip's own EEPROM.

use core::convert::Infallible;

use crate::chip::{EECR, Register, start_eeprom_write};

const EEDR: Register = Register::at(0x40);
const EEARL: Register = Register::at(0x41);
const EEARH: Register = Register::at(0x42);

const EERE: u8 = 0x01;
const EEPE: u8 = 0x02;

/// 1,024 bytes. A write returns at once, and the next access waits out its 3.4 ms.
pub struct Eeprom(pub(crate) ());

fn is_writing() -> bool {
    EECR.read() & EEPE != 0
}

fn select(address: usize) {
    while is_writing() {}
    let [low, high] = address.to_le_bytes();
    EEARH.write(high);
    EEARL.write(low);
}

impl lcd_ui::store::Eeprom for Eeprom {
    type Error = Infallible;

    fn capacity(&self) -> usize {
        1024
    }

    fn read(&mut self, address: usize) -> Result<u8, Infallible> {
        select(address);
        EECR.write(EERE);
        Ok(EEDR.read())
    }

    fn write(&mut self, address: usize, byte: u8) -> Result<(), Infallible> {
        select(address);
        EEDR.write(byte);
        start_eeprom_write();
        Ok(())
    }

    fn is_still_writing(&mut self) -> Result<bool, Infallible> {
        Ok(is_writing())
    }
}
