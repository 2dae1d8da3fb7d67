//! A simulator for HD44780-class character LCDs.
//!
//! A [`Sim`] is a module behind `embedded-hal` pins, I2C, SPI and delays, on a virtual clock. It
//! sees only what a real module would, so it runs any driver, and it records each rule of the
//! datasheets that the driver breaks.
//!
//! ```
//! lcd_ui::ui! {
//!     display 16x2;
//!     screen Home(count: u16) { row "Count {count:>5}"; }
//! }
//!
//! let sim = lcd_ui_sim::Sim::new(Home::MODULE);
//! sim.lcd().draw(&Home { count: 42 }).unwrap();
//! sim.assert_shows("|Count    42|");
//! ```

mod board;
mod clock;
mod controller;
mod datasheet;
mod driver;
mod executor;
mod fault;
mod film;
mod glass;
mod hardware;
mod host;
mod i2c;
#[doc(hidden)]
pub mod live;
mod log;
mod measure;
mod picture;
mod pin;
#[doc(hidden)]
pub mod project;
mod rig;
#[doc(hidden)]
pub mod safe_write;
mod sim;
mod spi;
#[cfg(feature = "terminal")]
pub mod terminal;
mod tour;
mod trace;
mod violation;
#[cfg(feature = "walk")]
pub mod walk;

pub use board::{Board, PinMap, ShieldButton};
pub use clock::Delay;
pub use controller::{ControllerKind, ControllerState, Start};
pub use driver::SimGpio;
pub use executor::{block_on, cancel_after};
pub use fault::Fault;
pub use film::Film;
pub use glass::{Cell, CursorMark, Glass, InitFailure};
pub use host::Host;
pub use i2c::{I2c, I2cEvent};
pub use lcd_ui_core::{Geometry, Module, Rom};
pub use log::{Counters, LogEntry};
pub use measure::{Measurement, ThirdImage};
pub use picture::{Picture, Tint};
pub use pin::{Line, Pin};
pub use rig::{App, Cue, MenuApp, Rig};
pub use sim::Sim;
pub use spi::Spi;
pub use tour::Tour;
pub use violation::{Rule, Violation};
