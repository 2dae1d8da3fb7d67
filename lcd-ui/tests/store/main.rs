//! Saved settings, in an EEPROM and in flash.

mod arrays;
mod asynchronous;
mod field_cases;
mod firmware;
mod i2c;
mod lies;
mod long_texts;
mod main_loop;
mod memory;
mod model;
mod packed;
mod promises;
mod slices;
mod take_over;
