//! The module's own pins, as `embedded-hal` GPIO.

use std::convert::Infallible;
use std::time::Duration;

use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

use crate::Sim;

/// A line of the module's connector.
///
/// Until they are driven, RS and the data lines are pulled high, R/W and E are low, and the
/// backlight is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Line {
    /// DB0.
    D0,
    /// DB1.
    D1,
    /// DB2.
    D2,
    /// DB3.
    D3,
    /// DB4.
    D4,
    /// DB5.
    D5,
    /// DB6.
    D6,
    /// DB7.
    D7,
    /// Register select: high for data.
    Rs,
    /// High to read.
    Rw,
    /// Enable.
    E,
    /// The enable of a 40x4's lower half.
    E2,
    /// High for on.
    Backlight,
}

/// The level of every line, a bit each in the order of [`Line`].
pub(crate) type Levels = u16;

pub(crate) const DATA: Levels = 0xFF;
pub(crate) const RS: Levels = Line::Rs.mask();
pub(crate) const RW: Levels = Line::Rw.mask();
pub(crate) const E: Levels = Line::E.mask();
pub(crate) const E2: Levels = Line::E2.mask();
pub(crate) const BACKLIGHT: Levels = Line::Backlight.mask();

impl Line {
    pub(crate) const fn mask(self) -> Levels {
        1 << self as u8
    }
}

/// A GPIO pin wired to one line. It takes no time, unless the [`Host`](crate::Host) says so.
///
/// It behaves as an open-drain pin: set it high to read what the controller drives.
#[derive(Clone, Debug)]
pub struct Pin {
    sim: Sim,
    mask: Levels,
}

impl Sim {
    /// A pin wired to `line`.
    pub fn pin(&self, line: Line) -> Pin {
        Pin { sim: self.clone(), mask: line.mask() }
    }

    /// The pins D4 to D7.
    pub fn four_data_pins(&self) -> (Pin, Pin, Pin, Pin) {
        [Line::D4, Line::D5, Line::D6, Line::D7].map(|line| self.pin(line)).into()
    }

    /// The pins D0 to D7.
    pub fn eight_data_pins(&self) -> (Pin, Pin, Pin, Pin, Pin, Pin, Pin, Pin) {
        std::array::from_fn(|bit| Pin { sim: self.clone(), mask: 1 << bit }).into()
    }

    /// Plays a recorded trace, in order: at each time, a line goes high (`true`) or low.
    pub fn replay(&self, trace: impl IntoIterator<Item = (Duration, Line, bool)>) {
        for (time, line, high) in trace {
            self.advance_to(time);
            self.hardware().drive(line.mask(), if high { line.mask() } else { 0 });
        }
    }
}

impl Pin {
    fn drive(&self, levels: Levels) {
        let mut hardware = self.sim.hardware();
        hardware.advance(hardware.host.pin_time);
        hardware.drive(self.mask, levels);
    }
}

impl ErrorType for Pin {
    type Error = Infallible;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.drive(0);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.drive(self.mask);
        Ok(())
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.sim.hardware().sample(self.mask) != 0)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}
