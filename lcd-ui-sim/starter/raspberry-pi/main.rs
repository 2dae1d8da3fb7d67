//! Linux on a Raspberry Pi, with the display on I2C and the settings in a file.
//!
//! The PCF8574 backpack has SDA on pin 3 and SCL on pin 5. It pulls both up to 5 V, so put a level
//! shifter between it and the Pi. The up, down and select buttons go from GPIO17, GPIO27 and GPIO22
//! to ground. An LED and its resistor go from GPIO23 to ground.

use std::error::Error;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::thread;
use std::time::{Duration, Instant};

use app::{Machine, Setup, SetupItem, SetupSettings};
use gpiocdev::Request;
use gpiocdev::line::{Bias, Value};
use lcd_ui::bus::Pcf8574;
use lcd_ui::input::Buttons;
use lcd_ui::store::{self, Eeprom, Fallback, Keep, PackedStore};
use lcd_ui::{Lcd, Ui};
use linux_embedded_hal::{Delay, I2cdev};

const BUS: &str = "/dev/i2c-1";
const GPIO: &str = "/dev/gpiochip0";
const BUTTONS: [u32; 3] = [17, 27, 22];
const LED: u32 = 23;
const SETTINGS: &str = "settings.bin";
const NEW_SETTINGS: &str = "settings.new";
const SETTINGS_SIZE: usize = 4096;

/// The bytes of the settings file, which take the place of an EEPROM.
struct SettingsFile(Vec<u8>);

impl SettingsFile {
    fn open() -> io::Result<Self> {
        let mut bytes = match fs::read(SETTINGS) {
            Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
            read => read?,
        };
        bytes.resize(SETTINGS_SIZE, 0xFF);
        Ok(Self(bytes))
    }

    /// A power cut leaves the old file or the new one. The loop waits for the card only twice.
    fn replace(&self) -> io::Result<()> {
        let mut file = File::create(NEW_SETTINGS)?;
        file.write_all(&self.0)?;
        file.sync_data()?;
        fs::rename(NEW_SETTINGS, SETTINGS)?;
        File::open(".")?.sync_all()
    }
}

impl Eeprom for SettingsFile {
    type Error = io::Error;

    fn capacity(&self) -> usize {
        self.0.len()
    }

    fn read(&mut self, address: usize) -> io::Result<u8> {
        Ok(self.0[address])
    }

    fn write(&mut self, address: usize, byte: u8) -> io::Result<()> {
        self.0[address] = byte;
        Ok(())
    }
}

impl Keep<SetupSettings> for SettingsFile {
    type Error = io::Error;

    fn restore(
        &mut self,
        on_fallback: impl FnMut(SetupItem, Fallback),
    ) -> Result<Option<SetupSettings>, store::Error<io::Error>> {
        PackedStore::new(self).load(on_fallback).map(Some)
    }

    fn keep(&mut self, settings: &SetupSettings, _: u32) -> Result<bool, store::Error<io::Error>> {
        PackedStore::new(&mut *self).save(settings)?;
        self.replace().map(|()| true).map_err(store::Error::Memory)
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
    let file = SettingsFile::open().map_err(|error| format!("cannot read {SETTINGS}: {error}"))?;

    let mut ui = Ui::new(Setup, lcd, file);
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
