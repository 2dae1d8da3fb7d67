//! The settings, in the EEPROM of the ATmega328P.
#![allow(unsafe_code)]

use core::arch::asm;
use core::convert::Infallible;
use core::ptr::with_exposed_provenance_mut as register;

use app::SetupSettings as Settings;
use lcd_ui::store::{Eeprom, PackedStore, packed_room};

const SIZE: usize = 1024;
const _: () = assert!(packed_room::<Settings>() <= SIZE, "the settings do not fit the EEPROM");

const EECR: *mut u8 = register(0x3F);
const EEDR: *mut u8 = register(0x40);
const EEARL: *mut u8 = register(0x41);
const EEARH: *mut u8 = register(0x42);
const EERE: u8 = 0x01;
const EEPE: u8 = 0x02;

/// The store writes a byte at a time, so the main loop never waits for the EEPROM.
pub fn store() -> PackedStore<Memory> {
    PackedStore::new(Memory(()))
}

/// A write returns at once, and the next access waits out its 3.4 ms.
pub struct Memory(());

fn is_writing() -> bool {
    // SAFETY: this is one of the EEPROM's registers, which nothing else uses.
    unsafe { EECR.read_volatile() & EEPE != 0 }
}

fn select(address: usize) {
    while is_writing() {}
    let [low, high] = address.to_le_bytes();
    // SAFETY: as for `is_writing`.
    unsafe {
        EEARH.write_volatile(high);
        EEARL.write_volatile(low);
    }
}

impl Eeprom for Memory {
    type Error = Infallible;

    fn capacity(&self) -> usize {
        SIZE
    }

    fn read(&mut self, address: usize) -> Result<u8, Infallible> {
        select(address);
        // SAFETY: as for `is_writing`.
        unsafe {
            EECR.write_volatile(EERE);
            Ok(EEDR.read_volatile())
        }
    }

    fn write(&mut self, address: usize, byte: u8) -> Result<(), Infallible> {
        select(address);
        // SAFETY: as for `is_writing`. EEPE must follow EEMPE within four cycles.
        unsafe {
            EEDR.write_volatile(byte);
            asm!("sbi 0x1F, 2", "sbi 0x1F, 1", options(preserves_flags));
        }
        Ok(())
    }

    fn is_still_writing(&mut self) -> Result<bool, Infallible> {
        Ok(is_writing())
    }
}
