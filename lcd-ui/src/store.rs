//! Saves a menu's settings in an EEPROM or in flash.
//!
//! Each setting is saved under its name, so firmware can add, remove and reorder items and choices.
//! Only what has changed is written, and a power cut leaves each setting old or new.
//!
//! Use a [`PackedStore`] for an EEPROM, and with the `flash` feature a `FlashStore` for NOR flash.

#[cfg(feature = "async")]
mod asynchronous;
pub(crate) mod buffers;
mod coder;
mod eeprom;
#[cfg(feature = "flash")]
mod flash;
mod keep;
mod number;
mod packed;
mod part;
mod record;
#[doc(hidden)]
pub mod room;
mod wait;

use core::fmt;

#[cfg(feature = "async")]
pub use asynchronous::{Awaited, Blocking, KeepAsync};
#[cfg(feature = "storage")]
pub use eeprom::StorageEeprom;
pub use eeprom::{Eeprom, EepromStore, Saver, eeprom_room};
#[cfg(feature = "flash")]
pub use flash::{FlashStore, flash_room};
pub use keep::Keep;
pub use packed::{PackedStore, packed_room};
pub use part::Part;

use crate::Settings;

/// Why a setting that was saved has been loaded as its default. The next save makes that final.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Fallback {
    /// Its bytes have changed since they were written.
    Damaged,
    /// This firmware's menu does not allow the value: its range, choices or type have changed.
    OutOfRange,
}

/// A failure to load or save. Each setting is still as it was, or as it was to be saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The memory failed.
    Memory(E),
    /// The memory is smaller than the menu needs, or is full of values that it does not have.
    /// Some settings may have been saved all the same.
    Full,
    /// The range is not within the memory, or is not two or more whole pages of a flash.
    BadRange,
    /// The range of flash holds something that is not settings.
    Unreadable,
    /// A text has a character that is not printable ASCII. Everything has been saved, with `?` in
    /// that character's place.
    NotAscii,
    /// The memory did not keep what was written to it, and no other place in it would do. Some
    /// settings may have been saved all the same.
    Worn,
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Memory(error) => write!(f, "the memory for settings failed ({error:?})"),
            Self::Full => f.write_str("there is no room for the settings: give them more memory, or prune it"),
            Self::BadRange => {
                f.write_str("the range for settings must be within the memory, and two or more whole pages of a flash")
            }
            Self::Unreadable => {
                f.write_str("the range for settings holds something else: check it, or erase it")
            }
            Self::NotAscii => f.write_str("a text was saved with `?` for a character: use only printable ASCII"),
            Self::Worn => f.write_str("the memory for settings does not keep what is written: it is worn out, or write-protected"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

/// How a save has gone, if the memory has not failed.
#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    Saved,
    Full,
    Worn,
}

impl Outcome {
    fn check<E>(self) -> Result<(), Error<E>> {
        match self {
            Self::Saved => Ok(()),
            Self::Full => Err(Error::Full),
            Self::Worn => Err(Error::Worn),
        }
    }
}

/// The result of a save that has written everything. A menu's own texts need no such check.
fn check_texts<T, E>(result: T, settings: &impl Settings) -> Result<T, Error<E>> {
    if settings.has_only_ascii() { Ok(result) } else { Err(Error::NotAscii) }
}
