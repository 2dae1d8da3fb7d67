//! The self-test, which docs/self-test.md explains, on a Raspberry Pi Pico.
//!
//! The backpack has SDA on GP4 and SCL on GP5, through a level shifter. An encoder's A, B and button
//! may go from GP10, GP11 and GP12 to ground. The LED blinks while no backpack answers.
#![no_std]
#![no_main]

use embassy_rp::gpio::{self, Level, Output, Pull};
use embassy_rp::i2c::{Config, I2c};
use embassy_time::Delay;
use lcd_ui::input::Encoder;
use lcd_ui::self_test::{Input, SelfTest};
use panic_halt as _;

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    let chip = embassy_rp::init(Default::default());
    let mut i2c = I2c::new_blocking(chip.I2C0, chip.PIN_5, chip.PIN_4, Config::default());
    let mut led = Output::new(chip.PIN_25, Level::Low);
    let a = gpio::Input::new(chip.PIN_10, Pull::Up);
    let b = gpio::Input::new(chip.PIN_11, Pull::Up);
    let button = gpio::Input::new(chip.PIN_12, Pull::Up);

    let mut encoder = Encoder::new();
    let mut test = SelfTest::new(Delay).with_input(|now_ms| {
        Input::Key(encoder.update(a.is_high(), b.is_high(), button.is_low(), now_ms))
    });
    loop {
        if !matches!(test.run_on_backpack(&mut i2c), Ok(Some(_))) {
            led.toggle();
        }
    }
}
