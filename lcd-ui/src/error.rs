//! What driving a display can fail with.

use core::fmt;

/// A failure to update the display. Nothing is lost: after a failed transfer, a later flush
/// resynchronises the controller and sends the whole picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// A pin or the bus failed.
    Bus(E),
    /// The busy flag stayed high.
    Timeout,
    /// The budget does not allow one instruction, so no number of calls would finish.
    BudgetTooSmall {
        /// The least budget that makes progress on this bus.
        needed_us: u16,
    },
    /// A read was asked of a wiring that cannot read.
    WriteOnly,
    /// The display is a 40x4, and the wiring has only one E line.
    NoSecondEnable,
    /// The picture has been sent, but some of it shows as other characters: its screen was
    /// declared for another ROM than the controller is known to have.
    // A second variant with a field would take every flush's result out of an AVR's registers.
    WrongRom,
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => {
                write!(f, "the display's bus failed ({error:?}): check its wiring and address")
            }
            Self::Timeout => f.write_str("the display stays busy: check its power and R/W line"),
            Self::BudgetTooSmall { needed_us } => {
                write!(f, "the budget allows no instruction: give at least {needed_us} µs")
            }
            Self::WriteOnly => f.write_str("this wiring cannot read: connect R/W to a pin"),
            Self::NoSecondEnable => f.write_str("a 40x4 has two E lines: add E2 to the wiring"),
            Self::WrongRom => f.write_str(
                "the screen is for another ROM: declare the controller's, such as `rom ST7032;`",
            ),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}
