//! Linux on a Raspberry Pi, with the display on I2C and the settings in a file.
//!
//! The project's wiring.svg shows the wires.

mod cures;
mod settings;

use std::fs::File;
use std::process::ExitCode;
use std::thread;
use std::time::{Duration, Instant};

use app::{Machine, Setup};
use gpiocdev::Request;
use gpiocdev::line::{Bias, Value};
use lcd_ui::bus::Pcf8574;
use lcd_ui::input::Buttons;
use lcd_ui::{ErrorLight, Lcd, Scrub, Ui};
use linux_embedded_hal::{Delay, I2cdev};

const BUS: &str = "/dev/i2c-1";
const GPIO: &str = "/dev/gpiochip0";
const BUTTONS: [u32; 3] = [17, 27, 22];
const LED: u32 = 23;

fn main() -> ExitCode {
    let Err(message) = run();
    eprintln!("error: {message}");
    ExitCode::FAILURE
}

fn run() -> Result<std::convert::Infallible, String> {
    let i2c = I2cdev::new(BUS).map_err(|error| cures::cannot_open(BUS, error.into()))?;
    let bus = Pcf8574::new(i2c, 0x27).with_clock_khz(100);
    let lcd = Lcd::new(bus.at_any_address(), Delay);
    File::open(GPIO).map_err(|error| cures::cannot_open(GPIO, error))?;
    let pins = Request::builder()
        .on_chip(GPIO)
        .with_lines(&BUTTONS)
        .as_input()
        .with_bias(Bias::PullUp)
        .with_line(LED)
        .as_output(Value::Inactive)
        .request()
        .map_err(|error| format!("cannot take the pins: {error}; `gpioinfo` shows who has them"))?;

    let mut ui = Ui::new(Setup, lcd, settings::store()?);
    let (mut machine, mut buttons) = (Machine::default(), Buttons::new());
    let (mut scrub, mut light) = (Scrub::new(10), ErrorLight::new());
    let (start, mut told) = (Instant::now(), None);
    loop {
        let now_ms = start.elapsed().as_millis() as u32;
        let are_down = BUTTONS.map(|line| matches!(pins.value(line), Ok(Value::Inactive)));
        let key = buttons.update(are_down, now_ms);
        ui.defer_save(are_down.contains(&true), now_ms);
        // This brings the display back after a loose plug or noise.
        ui.lcd_mut().scrub(&mut scrub, now_ms);
        let outcome = ui.turn(&mut machine, key, now_ms);
        let warning = light.update(&outcome, now_ms);
        // An error is printed once, however long it lasts.
        match outcome.map_err(|error| error.to_string()) {
            Err(message) if told.as_ref() != Some(&message) => {
                eprintln!("{}", told.insert(message))
            }
            Ok(()) if warning.is_none() => told = None,
            _ => {}
        }
        let level = warning.unwrap_or(machine.is_lit()).into();
        pins.set_value(LED, level).map_err(|error| format!("cannot set the LED: {error}"))?;
        thread::sleep(Duration::from_millis(5));
    }
}
