//! Declarative screens and menus for HD44780-class character LCDs, with no allocator.
//!
//! [`ui!`] compiles screens to plain structs, and proves that every row, field and glyph fits. An
//! [`Lcd`] draws them, and sends only what has changed.
//!
//! ```
//! use embedded_hal::{delay::DelayNs, i2c::I2c};
//! use lcd_ui::{Fixed, Lcd, bus::Pcf8574};
//!
//! lcd_ui::ui! {
//!     display 16x2;
//!
//!     screen Status(flow: Fixed<i16, 1>, power: u8) {
//!         row "Flow" right "{flow:5}°C";
//!         row "{@icon.flame} " bar(power, 0..=100);
//!     }
//! }
//!
//! fn run(i2c: impl I2c, delay: impl DelayNs, read: impl Fn() -> Status) -> ! {
//!     let mut lcd = Lcd::new(Pcf8574::new(i2c, 0x27), delay);
//!     loop {
//!         // After an error, such as a loose plug, the next draw restores the display.
//!         let _ = lcd.draw(&read());
//!     }
//! }
//!
//! let status = Status { flow: Fixed(585), power: 65 };
//! assert_eq!(status.flow.to_string(), "58.5");
//! ```
//!
//! | For | See |
//! |---|---|
//! | The whole language | [`ui!`], and [`include_ui!`] for a file of it |
//! | Pins, I2C backpacks and shift registers | [`bus`] |
//! | Menus, and the keys that drive them | [`Menu`], [`input`] |
//! | Settings in an EEPROM or in flash | [`store`] |
//! | Text at a position, with no macro | [`raw`] |
//! | Tests and previews with no hardware | The `lcd-ui-sim` crate |
//!
//! No feature is on by default.
//!
//! | Feature | Adds |
//! |---|---|
//! | `async` | Drawing through `embedded-hal-async`, and `Ui::turn_async` |
//! | `defmt` | `defmt::Format`, which `#![derive(defmt::Format)]` in a block extends to its types |
//! | `flash` | Settings in NOR flash |
//! | `graphics` | `embedded-graphics` on a [`Canvas`] |
//! | `serde` | Serde's traits for a block's enums and settings |
//! | `storage` | Settings in any `embedded-storage` memory, such as an I2C EEPROM |
#![no_std]

pub mod bus;
mod canvas;
mod controller;
mod engine;
pub mod enums;
mod error;
mod frame;
mod in_place;
pub mod input;
mod keys;
mod lcd;
mod link;
mod macros;
mod menu;
mod pack;
pub mod raw;
mod render;
pub mod self_test;
mod serde_derive;
mod settings;
pub mod store;
mod ui;
mod values;

pub use canvas::Canvas;
pub use controller::Controller;
pub use error::Error;
pub use frame::Screen;
pub use heapless;
pub use input::key::Key;
pub use lcd::{Cursor, Lcd, Locale, Progress, Refresh, Scrub};
pub use lcd_ui_core::panel;
pub use lcd_ui_core::{Cost, Geometry, Module, Plan, Rom, Timing};
pub use menu::{Menu, Tree};
pub use settings::Settings;
pub use ui::deferred::Deferred;
pub use ui::error_light::ErrorLight;
pub use ui::{Appliance, Surface, TurnError, Ui};
pub use values::{Date, Fixed, ParseFixedError, Str, Time};

/// What the macros' output and the simulator call. It may change in any release.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "serde")]
    pub use serde;

    pub use crate::__data as data;
    pub use lcd_ui_core::format::menu::Options;
    pub use lcd_ui_core::format::menu::feature::MenuFeatures;
    pub use lcd_ui_core::format::menu::notes::Notes;
    pub use lcd_ui_core::format::menu::places::{number_at, place_of};
    pub use lcd_ui_core::planner::GlyphTable;
    pub use lcd_ui_core::{Table, flash};
    pub use lcd_ui_macros::{include_ui, ui};

    pub use crate::frame::Frame;
    pub use crate::menu::{Entries, View, show_menu};
    pub use crate::pack::{Compared, Pack, Unpack, pack, patched, unpack, unpacked, window};
    pub use crate::render::show;
    pub use crate::settings::{pack_settings, unpack_settings};
    pub use crate::store::buffers::{Long, Short};
}
