//! The self-test, which docs/self-test.md explains, on an ESP32-C3.
//!
//! The backpack has SDA on GPIO4 and SCL on GPIO5, through a level shifter. Buttons may go from
//! GPIO0, GPIO1 and GPIO3 to ground. An LED on GPIO10 blinks while no backpack answers.
#![no_std]
#![no_main]

use esp_hal::delay::Delay;
use esp_hal::gpio::{self, InputConfig, Level, Output, OutputConfig, Pull};
use esp_hal::i2c::master::{Config, I2c};
use lcd_ui::input::Buttons;
use lcd_ui::self_test::{Input, SelfTest};
use panic_halt as _;

esp_bootloader_esp_idf::esp_app_desc!();

#[esp_hal::main]
fn main() -> ! {
    let chip = esp_hal::init(esp_hal::Config::default());
    let i2c = I2c::new(chip.I2C0, Config::default()).expect("the default of 100 kHz is valid");
    let mut i2c = i2c.with_sda(chip.GPIO4).with_scl(chip.GPIO5);
    let mut led = Output::new(chip.GPIO10, Level::Low, OutputConfig::default());
    let pull_up = InputConfig::default().with_pull(Pull::Up);
    let pins = [
        gpio::Input::new(chip.GPIO0, pull_up),
        gpio::Input::new(chip.GPIO1, pull_up),
        gpio::Input::new(chip.GPIO3, pull_up),
    ];

    let mut buttons = Buttons::new();
    let mut test = SelfTest::new(Delay::new()).with_input(|now_ms| {
        Input::Key(buttons.update(pins.each_ref().map(gpio::Input::is_low), now_ms))
    });
    loop {
        if !matches!(test.run_on_backpack(&mut i2c), Ok(Some(_))) {
            led.toggle();
        }
    }
}
