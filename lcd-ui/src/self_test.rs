//! Tells an unknown module's address, pin map, size and ROM on its own glass.
//!
//! ```
//! # use embedded_hal::{delay::DelayNs, i2c::I2c};
//! use lcd_ui::self_test::SelfTest;
//!
//! fn identify(mut i2c: impl I2c, delay: impl DelayNs) -> ! {
//!     let mut test = SelfTest::new(delay);
//!     loop {
//!         let _ = test.run_on_backpack(&mut i2c);
//!     }
//! }
//! ```
//!
//! docs/self-test.md has a picture of each page, and says how to read it.

mod backpack;
mod buses;
mod keys;
mod pages;
mod survey;
mod text;

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;

use crate::bus::Bus;
use crate::raw::RawLcd;
use crate::{Controller, Error, Geometry, Key, Timing};
use backpack::Backpack;
use buses::Lent;
use keys::Keys;
use pages::Pages;

/// What the keys do at one moment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Input {
    /// What a type in [`input`](crate::input) returned.
    Key(Option<Key>),
    /// The raw reading of a resistor ladder, which is highest with no button down.
    Ladder(u16),
}

/// The self-test. It shows its pages for two lines, then for one line, and then for one line in
/// the 5x10 font, since a glass may be legible in only one of these modes.
#[derive(Debug)]
pub struct SelfTest<D, K = fn(u32) -> Input> {
    delay: D,
    keys: Keys<K>,
    controller: Option<Controller>,
}

impl<D> SelfTest<D> {
    /// A test with no keys. Nothing is sent yet.
    pub fn new(delay: D) -> Self {
        Self { delay, keys: Keys::new(|_| Input::Key(None)), controller: None }
    }
}

impl<D, K> SelfTest<D, K> {
    /// The same test with keys. It shows each, and lets any of them pick the size and the ROM.
    ///
    /// `read` is called about once a millisecond, with a time in milliseconds for debouncing.
    pub fn with_input<F: FnMut(u32) -> Input>(self, read: F) -> SelfTest<D, F> {
        SelfTest { delay: self.delay, keys: Keys::new(read), controller: self.controller }
    }

    /// The same test for another controller than the bus implies, such as a WS0010.
    #[must_use]
    pub fn with_controller(self, controller: Controller) -> Self {
        Self { controller: Some(controller), ..self }
    }
}

impl<D: DelayNs, K: FnMut(u32) -> Input> SelfTest<D, K> {
    /// Runs the test once, on GPIO or any other bus whose wiring is known.
    pub fn run<B: Bus>(&mut self, bus: &mut B) -> Result<(), Error<B::Error>> {
        let has_two = bus.profile(Timing::COLD).second_enable;
        for mode in 0..MODES {
            if self.pass(Lent(bus), geometry(mode, has_two), None)? {
                break;
            }
        }
        Ok(())
    }

    /// Finds a PCF8574 or MCP23008 backpack, and runs the test once with each pin map that the
    /// backpack can have. It returns the address, or `None` if there is no backpack.
    ///
    /// It writes to whatever answers at 0x20 to 0x27 and 0x38 to 0x3F, so take other devices in
    /// those ranges off the bus.
    pub fn run_on_backpack<I: I2c>(&mut self, i2c: &mut I) -> Result<Option<u8>, Error<I::Error>> {
        let Some((address, maps)) = survey::find(i2c, &mut self.delay).map_err(Error::Bus)? else {
            return Ok(None);
        };
        'modes: for mode in 0..MODES {
            for map in maps.clone() {
                let backpack = Backpack { address, map };
                if self.pass(backpack.bus(&mut *i2c), geometry(mode, false), Some(backpack))? {
                    break 'modes;
                }
            }
        }
        Ok(Some(address))
    }

    /// Shows every page, and tells whether the user has picked both a size and a ROM.
    fn pass<B: Bus>(
        &mut self,
        bus: B,
        geometry: Geometry,
        backpack: Option<Backpack>,
    ) -> Result<bool, Error<B::Error>> {
        let mut lcd = RawLcd::new(bus, &mut self.delay, geometry).with_timing(Timing::COLD);
        if let Some(controller) = self.controller {
            lcd = lcd.with_controller(controller);
        }
        Pages::new(lcd, geometry, &mut self.keys).show_all(backpack)
    }
}

const MODES: u8 = 3;

/// The widest display that the controller drives in a mode.
fn geometry(mode: u8, has_two_controllers: bool) -> Geometry {
    match mode {
        0 if has_two_controllers => const { Geometry::new(40, 4).unwrap() },
        0 => const { Geometry::new(40, 2).unwrap() },
        1 => const { Geometry::linear(40).unwrap() },
        _ => const { Geometry::tall(40).unwrap() },
    }
}
