//! Linux on a Raspberry Pi, with the display on I2C and the settings in a file.
//!
//! The PCF8574 backpack has SDA on pin 3 and SCL on pin 5. It pulls both up to 5 V, so put a level
//! shifter between it and the Pi. The up, down and select buttons go from GPIO17, GPIO27 and GPIO22
//! to ground. An LED and its resistor go from GPIO23 to ground.

use std::error::Error;
use std::fs::File;
use std::os::unix::fs::FileExt;
use std::time::{Duration, Instant};
use std::{io, thread};

use app::{Machine, Setup};
use gpiocdev::Request;
use gpiocdev::line::{Bias, Value};
use lcd_ui::bus::Pcf8574;
use lcd_ui::input::Buttons;
use lcd_ui::store::{Eeprom, EepromStore};
use lcd_ui::{Lcd, Ui};
use linux_embedded_hal::{Delay, I2cdev};

const BUS: &str = "/dev/i2c-1";
const GPIO: &str = "/dev/gpiochip0";
const BUTTONS: [u32; 3] = [17, 27, 22];
const LED: u32 = 23;
const SETTINGS: &str = "settings.bin";
const SETTINGS_SIZE: usize = 4096;

/// A file in the place of an EEPROM.
struct SettingsFile(File);

impl Eeprom for SettingsFile {
    type Error = io::Error;

    fn capacity(&self) -> usize {
        SETTINGS_SIZE
    }

    fn read(&mut self, address: usize) -> io::Result<u8> {
        let mut byte = [0];
        self.0.read_exact_at(&mut byte, address as u64).map(|()| byte[0])
    }

    // A save outlives a power cut only if its bytes reach the card in order.
    fn write(&mut self, address: usize, byte: u8) -> io::Result<()> {
        self.0.write_all_at(&[byte], address as u64)?;
        self.0.sync_data()
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let i2c = I2cdev::new(BUS)
        .map_err(|error| format!("cannot open {BUS}: {error}; switch I2C on in raspi-config"))?;
    let lcd = Lcd::new(Pcf8574::new(i2c, 0x27).with_clock_khz(100), Delay);
    let pins = Request::builder()
        .on_chip(GPIO)
        .with_lines(&BUTTONS)
        .as_input()
        .with_bias(Bias::PullUp)
        .with_line(LED)
        .as_output(Value::Inactive)
        .request()
        .map_err(|error| format!("cannot take the pins of {GPIO}: {error}"))?;
    let file = File::options().read(true).write(true).create(true).truncate(false).open(SETTINGS);
    let file = file.map_err(|error| format!("cannot open {SETTINGS}: {error}"))?;
    file.set_len(SETTINGS_SIZE as u64)?;

    let mut ui = Ui::new(Setup, lcd, EepromStore::new(SettingsFile(file)));
    let (mut machine, mut buttons) = (Machine::default(), Buttons::new());
    let (start, mut was_failing) = (Instant::now(), false);
    loop {
        let now_ms = start.elapsed().as_millis() as u32;
        let are_down = BUTTONS.map(|line| matches!(pins.value(line), Ok(Value::Inactive)));
        // After an error, such as a loose plug, the next turn restores the display.
        let outcome = ui.turn(&mut machine, buttons.update(are_down, now_ms), now_ms);
        if let (Err(error), false) = (&outcome, was_failing) {
            eprintln!("{error}");
        }
        was_failing = outcome.is_err();
        pins.set_value(LED, machine.is_lit().into())?;
        thread::sleep(Duration::from_millis(5));
    }
}
