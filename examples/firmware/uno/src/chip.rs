//! All the `unsafe` that a bare chip needs: its entry point, its registers and counted cycles.
//!
//! A safe pin on top of a register-access crate has to hold a pointer to its port, which is two
//! bytes of RAM for each of the display's six pins.
#![allow(unsafe_code)]

use core::arch::asm;

/// Names the `fn(Board)` that runs after reset. If it returns, with an error or not, the chip halts.
#[macro_export]
macro_rules! entry {
    ($program:path) => {
        // SAFETY: avr-libc's start-up code calls `main`, and nothing else has that name.
        #[unsafe(export_name = "main")]
        extern "C" fn __entry() -> ! {
            let _ = $program($crate::Board::AT_RESET);
            loop {}
        }
    };
}

/// A peripheral's register, by its data address.
#[derive(Clone, Copy)]
pub(crate) struct Register(u8);

impl Register {
    pub(crate) const fn at(address: u8) -> Self {
        // Below are the CPU's own registers and, from 0x5D to 0x5F, its stack pointer and status.
        assert!(matches!(address, 0x23..=0x2B | 0x3F..=0x42 | 0x78..=0xBD), "not a peripheral");
        Self(address)
    }

    #[inline(always)]
    fn pointer(self) -> *mut u8 {
        core::ptr::with_exposed_provenance_mut(self.0.into())
    }

    /// Reads a 16-bit register. The low byte is read first, which latches the high one.
    pub(crate) fn read_word(self) -> u16 {
        // SAFETY: as for `read`, and an AVR needs no alignment.
        unsafe { self.pointer().cast::<u16>().read_volatile() }
    }

    #[inline(always)]
    pub(crate) fn read(self) -> u8 {
        // SAFETY: `at` admits only registers that are no part of the program's memory or state.
        unsafe { self.pointer().read_volatile() }
    }

    #[inline(always)]
    pub(crate) fn write(self, value: u8) {
        // SAFETY: as for `read`.
        unsafe { self.pointer().write_volatile(value) }
    }
}

/// Sets or clears a bit of a port's register in one instruction, which no interrupt can split.
#[inline(always)]
pub(crate) fn set_bit<P: PortBit, const OFFSET: u8>(high: bool) {
    // SAFETY: `Register::at` admits the address, which is 0x20 more than the one for I/O.
    unsafe {
        if high {
            asm!("sbi {}, {}", const Register::at(P::ADDRESS + OFFSET).0 - 0x20, const P::BIT, options(nostack, preserves_flags));
        } else {
            asm!("cbi {}, {}", const Register::at(P::ADDRESS + OFFSET).0 - 0x20, const P::BIT, options(nostack, preserves_flags));
        }
    }
}

/// A pin, as the address of its port's PINx and its bit there. DDRx and PORTx follow PINx.
pub(crate) trait PortBit {
    const ADDRESS: u8;
    const BIT: u8;
}

/// The EEPROM's control register.
pub(crate) const EECR: Register = Register::at(0x3F);

/// Sets EEMPE and then EEPE, which must follow within four cycles.
#[inline(always)]
pub(crate) fn start_eeprom_write() {
    // SAFETY: the EEPROM is no part of the program's memory.
    unsafe {
        asm!("sbi {0}, 2", "sbi {0}, 1", const EECR.0 - 0x20, options(nostack, preserves_flags))
    }
}

/// Takes one cycle.
#[inline(always)]
pub(crate) fn nop() {
    // SAFETY: it does nothing.
    unsafe { asm!("nop", options(nostack, preserves_flags)) }
}

/// Takes two cycles.
#[inline(always)]
pub(crate) fn skip() {
    // SAFETY: it jumps to the next instruction.
    unsafe { asm!("rjmp 1f", "1:", options(nostack, preserves_flags)) }
}

/// Takes `3 * turns` cycles, with the loading of `turns`. `turns` is at least 1.
#[inline(always)]
pub(crate) fn spin(turns: u8) {
    // SAFETY: it changes only its operand and the flags.
    unsafe { asm!("1: dec {}", "brne 1b", inout(reg) turns => _, options(nostack)) }
}

/// Takes `16 * us` cycles, or 6 if `us` is 0.
#[inline(always)]
pub(crate) fn spin_us(us: u16) {
    // SAFETY: it changes only its operands and the flags.
    unsafe {
        asm!(
            // The first microsecond has two turns fewer, for the cycles of starting and ending.
            "ldi {turns}, 2",
            "rjmp 3f",
            "1: dec {turns}",
            "brne 1b",
            "ldi {turns}, 4",
            "3: sbiw {us}, 1",
            "brcc 1b",
            us = inout(reg_iw) us => _,
            turns = out(reg_upper) _,
            options(nostack),
        );
    }
}
