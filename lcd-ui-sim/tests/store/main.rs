//! Saved settings, in an EEPROM and in flash.

mod arrays;
mod field_cases;
mod firmware;
mod i2c;
mod memory;
mod model;
mod promises;
mod slices;
