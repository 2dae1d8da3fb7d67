//! The settings, in the flash that holds the program.

use core::ops::Range;

use app::SetupSettings as Settings;
use embassy_rp::Peri;
use embassy_rp::flash::{Blocking, ERASE_SIZE, Flash, WRITE_SIZE};
use embassy_rp::peripherals::FLASH;
use lcd_ui::Deferred;
use lcd_ui::store::{Error, FlashStore, flash_room};

const FLASH_SIZE: usize = 2048 * 1024;
/// The sectors at the end of the flash, which memory.x keeps the program out of.
const PAGES: usize = 2;
const RANGE: Range<u32> = (FLASH_SIZE - PAGES * ERASE_SIZE) as u32..FLASH_SIZE as u32;
const _: () = assert!(
    flash_room::<Settings>(ERASE_SIZE, WRITE_SIZE) <= PAGES * ERASE_SIZE,
    "the settings need more flash: raise PAGES, and shorten FLASH in memory.x"
);

type Memory = Flash<'static, FLASH, Blocking, FLASH_SIZE>;

pub fn store(flash: Peri<'static, FLASH>) -> Deferred<FlashStore<Memory>> {
    // Flashing leaves this range as it was, so it may hold another program's data.
    let mut flash = Memory::new_blocking(flash);
    let saved = FlashStore::new(&mut flash, RANGE).load::<Settings>(|_, _| {});
    if let Err(Error::Unreadable) = saved {
        // If this fails, so does the first turn, which tells of it.
        let _ = flash.blocking_erase(RANGE.start, RANGE.end);
    }
    Deferred::new(FlashStore::new(flash, RANGE))
}
