//! An Arduino Uno, with the display on six pins and the settings in the EEPROM.
//!
//! The project's wiring.svg shows the wires.
#![no_std]
#![no_main]
#![feature(asm_experimental_arch)]

mod board;
mod settings;

use app::{Machine, Setup};
use board::{Clock, Delay, Pin};
use lcd_ui::bus::Gpio;
use lcd_ui::input::Buttons;
use lcd_ui::{ErrorLight, Lcd, Refresh, Ui};
use panic_halt as _;

fn run() -> ! {
    let (rs, enable) = (Pin::<12>::output(), Pin::<11>::output());
    let data = (Pin::<5>::output(), Pin::<4>::output(), Pin::<3>::output(), Pin::<2>::output());
    let bus = Gpio::new(rs, enable, data);
    let lcd = Lcd::new(bus, Delay);
    // Pin 14 is A0.
    let up = Pin::<14>::input();
    let down = Pin::<15>::input();
    let select = Pin::<16>::input();
    let mut led = Pin::<13>::output();
    let mut clock = Clock::start();

    let mut ui = Ui::new(Setup, lcd, settings::store());
    let (mut machine, mut buttons) = (Machine::default(), Buttons::new());
    let (mut refresh, mut light) = (Refresh::new(), ErrorLight::new());
    loop {
        let now_ms = clock.now_ms();
        let are_down = [up.is_low(), down.is_low(), select.is_low()];
        let key = buttons.update(are_down, now_ms);
        // This brings the display back after a loose plug or noise.
        ui.lcd_mut().refresh(&mut refresh, now_ms);
        let outcome = ui.turn(&mut machine, key, now_ms);
        led.set(light.update(&outcome, now_ms).unwrap_or(machine.is_lit()));
    }
}
