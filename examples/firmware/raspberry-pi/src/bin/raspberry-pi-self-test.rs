//! The self-test, which docs/self-test.md explains, on a Raspberry Pi. Its key is Enter.
//!
//! The backpack has SDA on pin 3 and SCL on pin 5, through a level shifter.

#[path = "../../../../../lcd-ui-sim/starter/raspberry-pi/cures.rs"]
mod cures;

use std::process::ExitCode;
use std::sync::mpsc;
use std::{io, thread};

use lcd_ui::Key;
use lcd_ui::self_test::{Input, SelfTest};
use linux_embedded_hal::{Delay, I2cdev};

const BUS: &str = "/dev/i2c-1";

fn run() -> Result<u8, String> {
    let mut i2c = I2cdev::new(BUS).map_err(|error| cures::cannot_open(BUS, error.into()))?;
    let (press, presses) = mpsc::channel();
    thread::spawn(move || {
        io::stdin().lines().map_while(Result::ok).try_for_each(|_| press.send(Key::Select))
    });

    println!("Watch the display. Press Enter when it asks for keys.");
    let mut test = SelfTest::new(Delay).with_input(|_| Input::Key(presses.try_recv().ok()));
    let address = test.run_on_backpack(&mut i2c).map_err(|error| error.to_string())?;
    address.ok_or(format!("no backpack answers on {BUS}: check its power, SDA and SCL"))
}

fn main() -> ExitCode {
    match run() {
        Ok(address) => println!("The backpack is at {address:#04X}."),
        Err(message) => {
            eprintln!("error: {message}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
