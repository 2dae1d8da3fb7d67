//! esp-hal on an ESP32-C3, with the display on I2C and the settings in flash.
//!
//! The PCF8574 backpack has SDA on GPIO4 and SCL on GPIO5. It pulls both up to 5 V, so put a level
//! shifter between it and the chip. The up, down and select buttons go from GPIO0, GPIO1 and GPIO3
//! to ground. An LED and its resistor go from GPIO10 to ground.
#![no_std]
#![no_main]

use core::ops::Range;

use app::{Machine, Setup, SetupSettings};
use esp_hal::delay::Delay;
use esp_hal::gpio::{Input, InputConfig, Level, Output, OutputConfig, Pull};
use esp_hal::i2c::master::{Config, I2c};
use esp_hal::time::Instant;
use esp_storage::FlashStorage;
use lcd_ui::bus::Pcf8574;
use lcd_ui::input::Buttons;
use lcd_ui::store::{self, FlashStore, flash_room};
use lcd_ui::{Lcd, Ui};
use panic_halt as _;

/// The `nvs` partition of the table that espflash writes. Move it if you bring a table of your own.
const SETTINGS: Range<u32> = 0x9000..0xF000;
const _: () = assert!(
    flash_room::<SetupSettings>(FlashStorage::ERASE_SIZE, FlashStorage::WRITE_SIZE)
        <= (SETTINGS.end - SETTINGS.start) as usize,
    "the settings need more flash: give them a larger partition"
);

// The boot loader starts only an image that has this descriptor.
esp_bootloader_esp_idf::esp_app_desc!();

#[esp_hal::main]
fn main() -> ! {
    let chip = esp_hal::init(esp_hal::Config::default());
    let i2c = I2c::new(chip.I2C0, Config::default()).expect("the default of 100 kHz is valid");
    let i2c = i2c.with_sda(chip.GPIO4).with_scl(chip.GPIO5);
    let lcd = Lcd::new(Pcf8574::new(i2c, 0x27).with_clock_khz(100), Delay::new());
    let pull_up = InputConfig::default().with_pull(Pull::Up);
    let pins = [
        Input::new(chip.GPIO0, pull_up),
        Input::new(chip.GPIO1, pull_up),
        Input::new(chip.GPIO3, pull_up),
    ];
    let mut led = Output::new(chip.GPIO10, Level::Low, OutputConfig::default());

    // Flashing leaves this range as it was, so it may hold another program's data.
    let mut flash = FlashStorage::new(chip.FLASH);
    let saved = FlashStore::new(&mut flash, SETTINGS).load::<SetupSettings>(|_, _| {});
    if let Err(store::Error::Unreadable) = saved {
        let _ = flash.erase(SETTINGS.start, SETTINGS.end);
    }

    let mut ui = Ui::new(Setup, lcd, FlashStore::new(flash, SETTINGS));
    let (mut machine, mut buttons) = (Machine::default(), Buttons::new());
    loop {
        let now_ms = Instant::now().duration_since_epoch().as_millis() as u32;
        let key = buttons.update(pins.each_ref().map(Input::is_low), now_ms);
        // After an error, such as a loose plug, the next turn restores the display.
        let _ = ui.turn(&mut machine, key, now_ms);
        led.set_level(machine.is_lit().into());
    }
}
