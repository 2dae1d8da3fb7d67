//! The sizes of a store's buffers, which are larger only for a menu that has a long text.

use core::ops::{Deref, DerefMut};

use lcd_ui_core::format::menu::EDIT_BYTES;
use lcd_ui_core::format::settings::SHORT_TEXT;

use super::coder::BODY;
use crate::Settings;

/// Room for a menu's longest value.
pub trait Room {
    /// The bytes of that value.
    const VALUE: u8;
    /// A coder's bytes.
    type Bytes: Copy + AsRef<[u8]> + AsMut<[u8]>;
    /// The cells of an EEPROM's entry.
    type Cells: Copy + AsRef<[u16]> + AsMut<[u16]>;
    const NO_BYTES: Self::Bytes;
    const NO_CELLS: Self::Cells;
}

/// For a menu with no long text.
#[derive(Clone, Copy, Debug)]
pub enum Short {}

impl Room for Short {
    const VALUE: u8 = SHORT_TEXT;
    type Bytes = [u8; (BODY + SHORT_TEXT) as usize];
    type Cells = [u16; 3];
    const NO_BYTES: Self::Bytes = [0; _];
    const NO_CELLS: Self::Cells = [0; _];
}

/// For a menu that has one.
#[derive(Clone, Copy, Debug)]
pub enum Long {}

impl Room for Long {
    const VALUE: u8 = EDIT_BYTES as u8;
    type Bytes = [u8; BODY as usize + EDIT_BYTES];
    type Cells = [u16; 5];
    const NO_BYTES: Self::Bytes = [0; _];
    const NO_CELLS: Self::Cells = [0; _];
}

pub(super) const fn has_long_text<S: Settings>() -> bool {
    S::Room::VALUE > SHORT_TEXT
}

/// Lets one of a room's arrays be indexed, as an array of a known size is.
macro_rules! indexed {
    ($($name:ident: $element:ty),*) => {$(
        pub(super) struct $name<R: Room>(pub(super) R::$name);

        impl<R: Room> Deref for $name<R> {
            type Target = [$element];

            #[inline(always)]
            fn deref(&self) -> &[$element] {
                self.0.as_ref()
            }
        }

        impl<R: Room> DerefMut for $name<R> {
            #[inline(always)]
            fn deref_mut(&mut self) -> &mut [$element] {
                self.0.as_mut()
            }
        }

        impl<R: Room> Clone for $name<R> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<R: Room> Copy for $name<R> {}
    )*};
}

indexed!(Bytes: u8, Cells: u16);
