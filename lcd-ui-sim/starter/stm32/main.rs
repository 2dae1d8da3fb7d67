//! A blocking loop on a Nucleo-F030R8, with the display on six pins and the settings in flash.
//!
//! The project's wiring.svg shows the wires.
#![no_std]
#![no_main]

mod settings;

use app::{Machine, Setup};
use embassy_stm32::gpio::{Input, Level, Output, Pull, Speed};
use embassy_time::{Delay, Instant};
use lcd_ui::bus::Gpio;
use lcd_ui::input::Buttons;
use lcd_ui::{ErrorLight, Lcd, Scrub, Ui};
use panic_halt as _;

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
    let bus = Gpio::new(rs, enable, data);
    let lcd = Lcd::new(bus, Delay);
    let up = Input::new(chip.PA1, Pull::Up);
    let down = Input::new(chip.PA4, Pull::Up);
    let select = Input::new(chip.PB0, Pull::Up);
    let mut led = Output::new(chip.PA5, Level::Low, Speed::Low);

    let mut ui = Ui::new(Setup, lcd, settings::store(chip.FLASH));
    let (mut machine, mut buttons) = (Machine::default(), Buttons::new());
    let (mut scrub, mut light) = (Scrub::new(2), ErrorLight::new());
    loop {
        let now_ms = Instant::now().as_millis() as u32;
        let are_down = [up.is_low(), down.is_low(), select.is_low()];
        let key = buttons.update(are_down, now_ms);
        ui.defer_save(are_down.contains(&true), now_ms);
        // This brings the display back after a loose plug or noise.
        ui.lcd_mut().scrub(&mut scrub, now_ms);
        let outcome = ui.turn(&mut machine, key, now_ms);
        led.set_level(light.update(&outcome, now_ms).unwrap_or(machine.is_lit()).into());
    }
}
