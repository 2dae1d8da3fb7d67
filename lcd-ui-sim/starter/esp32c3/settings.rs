//! The settings, in the flash that holds the program.

use core::ops::Range;

use app::SetupSettings as Settings;
use esp_hal::peripherals::FLASH;
use esp_storage::FlashStorage;
use lcd_ui::Deferred;
use lcd_ui::store::{Error, FlashStore, flash_room};

/// The `nvs` partition of the table that espflash writes. What it held before is lost. Move it if
/// you bring a table of your own.
const RANGE: Range<u32> = 0x9000..0xF000;
const _: () = assert!(
    flash_room::<Settings>(FlashStorage::ERASE_SIZE, FlashStorage::WRITE_SIZE)
        <= (RANGE.end - RANGE.start) as usize,
    "the settings need more flash: give them a larger partition"
);

pub fn store(flash: FLASH<'static>) -> Deferred<FlashStore<FlashStorage<'static>>> {
    // Flashing leaves this range as it was, so it may hold another program's data.
    let mut flash = FlashStorage::new(flash);
    let saved = FlashStore::new(&mut flash, RANGE).load::<Settings>(|_, _| {});
    if let Err(Error::Unreadable) = saved {
        // If this fails, so does the first turn, which tells of it.
        let _ = flash.erase(RANGE.start, RANGE.end);
    }
    Deferred::new(FlashStore::new(flash, RANGE))
}
