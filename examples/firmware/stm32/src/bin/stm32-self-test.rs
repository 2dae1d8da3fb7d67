//! The self-test, which docs/self-test.md explains, on a Nucleo-F030R8. Its key is the blue button.
//!
//! It looks for a backpack with SDA on D14 and SCL on D15. If there is none, it tests the keypad
//! shield's wiring: RS on D8, E on D9, and D4 to D7 on D4 to D7. The shield's ladder gives 5 V,
//! which A0 does not bear, so it is not read.
#![no_std]
#![no_main]

use embassy_stm32::gpio::{self, Level, Output, Pull, Speed};
use embassy_stm32::i2c::{Config, I2c};
use embassy_time::{Delay, Duration};
use lcd_ui::bus::Gpio;
use lcd_ui::input::Buttons;
use lcd_ui::self_test::{Input, SelfTest};
use panic_halt as _;

#[cortex_m_rt::entry]
fn main() -> ! {
    let chip = embassy_stm32::init(Default::default());
    // With no backpack the lines float, and each address may time out.
    let mut config = Config::default();
    config.timeout = Duration::from_millis(20);
    let mut i2c = I2c::new_blocking(chip.I2C1, chip.PB8, chip.PB9, config);
    let rs = Output::new(chip.PA9, Level::Low, Speed::Low);
    let enable = Output::new(chip.PC7, Level::Low, Speed::Low);
    let data = (
        Output::new(chip.PB5, Level::Low, Speed::Low),
        Output::new(chip.PB4, Level::Low, Speed::Low),
        Output::new(chip.PB10, Level::Low, Speed::Low),
        Output::new(chip.PA8, Level::Low, Speed::Low),
    );
    let mut bus = Gpio::new(rs, enable, data);
    let button = gpio::Input::new(chip.PC13, Pull::Up);

    let mut buttons = Buttons::new();
    let mut test = SelfTest::new(Delay)
        .with_input(|now_ms| Input::Key(buttons.update([button.is_low()], now_ms)));
    loop {
        if !matches!(test.run_on_backpack(&mut i2c), Ok(Some(_))) {
            let _ = test.run(&mut bus);
        }
    }
}
