//! A blocking loop on a Nucleo-F030R8, with the display on six pins and the settings in flash.
//!
//! On the Arduino headers, RS is on D8, E on D9, and D4 to D7 on D4 to D7. R/W is on ground. The
//! up, down and select buttons go from A1, A2 and A3 to ground.
#![no_std]
#![no_main]

use core::ops::Range;

use app::{Machine, Setup, SetupSettings};
use embassy_stm32::flash::{FLASH_SIZE, Flash, MAX_ERASE_SIZE, WRITE_SIZE};
use embassy_stm32::gpio::{Input, Level, Output, Pull, Speed};
use embassy_time::{Delay, Instant};
use lcd_ui::bus::Gpio;
use lcd_ui::input::Buttons;
use lcd_ui::store::{self, FlashStore, flash_room};
use lcd_ui::{Lcd, Ui};
use panic_halt as _;

/// The last two pages, which memory.x keeps the program out of.
const SETTINGS: Range<u32> = (FLASH_SIZE - 2 * MAX_ERASE_SIZE) as u32..FLASH_SIZE as u32;
const _: () = assert!(
    flash_room::<SetupSettings>(MAX_ERASE_SIZE, WRITE_SIZE)
        <= (SETTINGS.end - SETTINGS.start) as usize,
    "the settings need more flash: widen SETTINGS, and shorten FLASH in memory.x"
);

#[cortex_m_rt::entry]
fn main() -> ! {
    let chip = embassy_stm32::init(Default::default());
    let rs = Output::new(chip.PA9, Level::Low, Speed::Low);
    let enable = Output::new(chip.PC7, Level::Low, Speed::Low);
    let data = (
        Output::new(chip.PB5, Level::Low, Speed::Low),
        Output::new(chip.PB4, Level::Low, Speed::Low),
        Output::new(chip.PB10, Level::Low, Speed::Low),
        Output::new(chip.PA8, Level::Low, Speed::Low),
    );
    let lcd = Lcd::new(Gpio::new(rs, enable, data), Delay);
    let pins = [
        Input::new(chip.PA1, Pull::Up),
        Input::new(chip.PA4, Pull::Up),
        Input::new(chip.PB0, Pull::Up),
    ];
    let mut led = Output::new(chip.PA5, Level::Low, Speed::Low);

    // Flashing leaves this range as it was, so it may hold another program's data.
    let mut flash = Flash::new_blocking(chip.FLASH);
    let saved = FlashStore::new(&mut flash, SETTINGS).load::<SetupSettings>(|_, _| {});
    if let Err(store::Error::Unreadable) = saved {
        let _ = flash.blocking_erase(SETTINGS.start, SETTINGS.end);
    }

    let mut ui = Ui::new(Setup, lcd, FlashStore::new(flash, SETTINGS));
    let (mut machine, mut buttons) = (Machine::default(), Buttons::new());
    loop {
        let now_ms = Instant::now().as_millis() as u32;
        let key = buttons.update(pins.each_ref().map(Input::is_low), now_ms);
        // A turn is cheap: only the cells that changed are sent.
        let _ = ui.turn(&mut machine, key, now_ms);
        led.set_level(machine.is_lit().into());
    }
}
