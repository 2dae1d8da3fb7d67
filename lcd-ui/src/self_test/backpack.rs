//! The backpacks that the test knows, each by a number.

use core::ops::Range;

use super::buses::Expander;
use super::text::{Text, words};
use crate::bus::{Mcp23008, Pcf8574, PinMap};

/// Pin maps, by their numbers.
pub(super) type Maps = Range<u8>;

pub(super) const PCF8574: Maps = 0..5;
/// R/W on P1, E on P2 and data on P4 to P7.
pub(super) const PCF8574_HIGH_DATA: Maps = 0..2;
/// R/W on P5 and data on P0 to P3.
pub(super) const PCF8574_LOW_DATA: Maps = 2..5;
pub(super) const MJKDZ: Maps = 2..3;
pub(super) const LCDXIO: Maps = 3..4;
pub(super) const JOY_IT: Maps = 4..5;
pub(super) const MCP23008: Maps = 5..10;
pub(super) const WIDE_HK: Maps = 9..10;

/// Few enough bytes for any HAL.
const LONGEST_WRITE: u8 = 16;

/// A guess at what is on the bus.
#[derive(Clone, Copy)]
pub(super) struct Backpack {
    pub(super) address: u8,
    pub(super) map: u8,
}

impl Backpack {
    pub(super) fn bus<I>(self, i2c: I) -> Expander<I> {
        let map = match self.map {
            0 => PinMap::COMMON,
            1 => PinMap::LCM1602,
            2 => PinMap::MJKDZ,
            3 => PinMap::LCDXIO,
            4 => PinMap::JOY_IT,
            5 => PinMap::ADAFRUIT_I2C,
            6 => PinMap::JEELABS,
            7 => PinMap::ELECFREAKS,
            8 => PinMap::MLT_BLUE,
            _ => PinMap::WIDE_HK,
        };
        if PCF8574.contains(&self.map) {
            let bus = Pcf8574::new(i2c, self.address);
            Expander::Pcf(bus.with_pin_map(map).with_longest_write(LONGEST_WRITE))
        } else {
            let bus = Mcp23008::new(i2c, self.address);
            Expander::Mcp(bus.with_pin_map(map).with_longest_write(LONGEST_WRITE))
        }
    }

    pub(super) fn write_map(self, text: &mut Text) -> &mut Text {
        let names = words!(
            "COMMON",
            "LCM1602",
            "MJKDZ",
            "LCDXIO",
            "JOY_IT",
            "ADAFRUIT_I2C",
            "JEELABS",
            "ELECFREAKS",
            "MLT_BLUE",
            "WIDE_HK"
        );
        text.entry(names, self.map)
    }

    pub(super) fn write_chip(self, text: &mut Text) -> &mut Text {
        text.entry(words!("Pcf8574", "Mcp23008"), MCP23008.contains(&self.map).into())
    }
}
