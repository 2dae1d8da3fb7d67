//! esp-hal on an ESP32-C3, with the display on I2C and the settings in flash.
//!
//! The project's wiring.svg shows the wires.
#![no_std]
#![no_main]

mod settings;

use app::{Machine, Setup};
use esp_hal::delay::Delay;
use esp_hal::gpio::{Input, InputConfig, Level, Output, OutputConfig, Pull};
use esp_hal::i2c::master::{Config, I2c};
use esp_hal::time::Instant;
use lcd_ui::bus::Pcf8574;
use lcd_ui::input::Buttons;
use lcd_ui::{ErrorLight, Lcd, Scrub, Ui};
use panic_halt as _;

// The boot loader starts only an image that has this descriptor.
esp_bootloader_esp_idf::esp_app_desc!();

#[esp_hal::main]
fn main() -> ! {
    let chip = esp_hal::init(esp_hal::Config::default());
    let i2c = I2c::new(chip.I2C0, Config::default()).expect("the default of 100 kHz is valid");
    let i2c = i2c.with_sda(chip.GPIO4).with_scl(chip.GPIO5);
    let bus = Pcf8574::new(i2c, 0x27).with_clock_khz(100);
    let lcd = Lcd::new(bus.at_any_address(), Delay::new());
    let pull_up = InputConfig::default().with_pull(Pull::Up);
    let up = Input::new(chip.GPIO0, pull_up);
    let down = Input::new(chip.GPIO1, pull_up);
    let select = Input::new(chip.GPIO3, pull_up);
    let mut led = Output::new(chip.GPIO10, Level::Low, OutputConfig::default());

    let mut ui = Ui::new(Setup, lcd, settings::store(chip.FLASH));
    let (mut machine, mut buttons) = (Machine::default(), Buttons::new());
    let (mut scrub, mut light) = (Scrub::new(10), ErrorLight::new());
    loop {
        let now_ms = Instant::now().duration_since_epoch().as_millis() as u32;
        let are_down = [up.is_low(), down.is_low(), select.is_low()];
        let key = buttons.update(are_down, now_ms);
        ui.defer_save(are_down.contains(&true), now_ms);
        // This brings the display back after a loose plug or noise.
        ui.lcd_mut().scrub(&mut scrub, now_ms);
        let outcome = ui.turn(&mut machine, key, now_ms);
        led.set_level(light.update(&outcome, now_ms).unwrap_or(machine.is_lit()).into());
    }
}
