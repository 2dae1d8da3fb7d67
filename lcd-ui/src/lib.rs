//! Declarative screens for HD44780-class character LCDs.
#![no_std]

pub mod bus;
mod canvas;
mod controller;
mod engine;
pub mod enums;
mod error;
mod frame;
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
pub use lcd::{Cursor, Lcd, Locale, Progress, Scrub};
pub use lcd_ui_core::panel;
pub use lcd_ui_core::{Cost, Geometry, Module, Plan, Rom, Timing};
pub use menu::{Menu, Tree};
pub use settings::Settings;
pub use ui::{Appliance, Surface, TurnError, Ui};
pub use values::{Date, Fixed, ParseFixedError, Str, Time};

/// What the macros' output and the simulator call. It may change in any release.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "serde")]
    pub use serde;

    pub use crate::__data as data;
    pub use lcd_ui_core::format::menu::Options;
    pub use lcd_ui_core::planner::GlyphTable;
    pub use lcd_ui_core::{Table, flash};
    pub use lcd_ui_macros::{include_ui, ui};

    pub use crate::frame::Frame;
    pub use crate::menu::{Clock, Entries, Flow, Lock, Typed, show_menu};
    pub use crate::pack::{Compared, Pack, Unpack, pack, patched, unpack};
    pub use crate::render::show;
    pub use crate::settings::{pack_settings, unpack_settings};
}
