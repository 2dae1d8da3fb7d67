//! The one way to read a static table.
//!
//! AVR keeps code and data in separate address spaces, and copies a plain static into RAM at
//! start-up. Tables therefore go in program memory, which only the `lpm` instruction can read.
#![allow(unsafe_code)]

use crate::format::operands::Operand;

/// The bytes of a table. Declare one with [`flash!`](crate::flash), which puts it in flash.
#[derive(Debug)]
#[repr(transparent)]
pub struct Flash<const N: usize>([u8; N]);

impl<const N: usize> Flash<N> {
    #[doc(hidden)]
    pub const fn new(bytes: [u8; N]) -> Self {
        Self(bytes)
    }

    /// The start of the table.
    pub const fn table(&'static self) -> Table<'static> {
        #[cfg(target_arch = "avr")]
        return Table(self.0.as_ptr(), core::marker::PhantomData);
        #[cfg(not(target_arch = "avr"))]
        Table(&self.0)
    }
}

/// The [`Table`] of a constant byte array, kept in flash on every target.
#[doc(hidden)]
#[macro_export]
macro_rules! flash {
    ($length:expr, $bytes:expr) => {{
        #[cfg_attr(target_arch = "avr", unsafe(link_section = ".progmem.data"))]
        static BYTES: $crate::Flash<{ $length }> = $crate::Flash::new($bytes);
        BYTES.table()
    }};
}

/// A position in a table. Reading cannot fail: past the end it gives zeros, or on AVR whatever
/// follows in flash.
#[derive(Clone, Copy, Debug)]
pub struct Table<'a>(
    #[cfg(target_arch = "avr")] *const u8,
    #[cfg(target_arch = "avr")] core::marker::PhantomData<&'a [u8]>,
    #[cfg(not(target_arch = "avr"))] &'a [u8],
);

// SAFETY: the pointer is only an address in program memory, which never changes.
#[cfg(target_arch = "avr")]
unsafe impl Send for Table<'_> {}
// SAFETY: as for `Send`.
#[cfg(target_arch = "avr")]
unsafe impl Sync for Table<'_> {}

#[cfg(target_arch = "avr")]
impl Table<'_> {
    /// Reads a byte and moves past it.
    #[inline(always)]
    pub fn byte(&mut self) -> u8 {
        let byte;
        // SAFETY: `lpm` has no effect but its result, and is defined for every address.
        unsafe {
            core::arch::asm!(
                "lpm {}, Z+",
                out(reg) byte,
                inout("Z") self.0,
                options(pure, nomem, nostack, preserves_flags),
            );
        }
        byte
    }

    /// Reads two bytes, low first. The compiler would take six instructions to join them.
    #[inline(always)]
    pub fn u16(&mut self) -> u16 {
        let word;
        // SAFETY: as for `byte`.
        unsafe {
            core::arch::asm!(
                "lpm {0:l}, Z+",
                "lpm {0:h}, Z+",
                out(reg_pair) word,
                inout("Z") self.0,
                options(pure, nomem, nostack, preserves_flags),
            );
        }
        word
    }

    /// The position `offset` bytes further on.
    #[must_use]
    #[inline(always)]
    pub fn at(self, offset: u16) -> Self {
        Self(self.0.wrapping_add(offset.into()), self.1)
    }

    /// A number that no other table's position has.
    pub fn address(self) -> usize {
        self.0.addr()
    }
}

#[cfg(not(target_arch = "avr"))]
impl<'a> Table<'a> {
    /// A table made at run time, as the `lcd-ui` command does.
    pub const fn new(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    /// Reads a byte and moves past it.
    pub fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    /// Reads two bytes, low first.
    #[inline(always)]
    pub fn u16(&mut self) -> u16 {
        u16::from_le_bytes([self.byte(), self.byte()])
    }

    /// The position `offset` bytes further on.
    #[must_use]
    pub fn at(self, offset: u16) -> Self {
        Self(self.0.get(offset.into()..).unwrap_or_default())
    }

    /// A number that no other table's position has.
    pub fn address(self) -> usize {
        self.0.as_ptr().addr()
    }
}

impl Table<'_> {
    /// The byte at `offset`, without moving.
    #[inline(always)]
    pub fn get(self, offset: u8) -> u8 {
        self.at(offset.into()).byte()
    }

    /// The operands that start here, without moving.
    #[inline(always)]
    pub fn peek<O: Operand>(mut self) -> O {
        O::read(&mut self)
    }

    /// Reads four bytes, low first.
    #[inline(always)]
    pub fn u32(&mut self) -> u32 {
        u32::from(self.u16()) | u32::from(self.u16()) << 16
    }

    /// Moves past `length` bytes, and returns where they start.
    #[inline(always)]
    pub fn take(&mut self, length: u16) -> Self {
        core::mem::replace(self, self.at(length))
    }
}
