//! The few registers of an ATmega328P at 16 MHz that the firmware needs. It uses no interrupt.
#![allow(unsafe_code)]

use core::arch::asm;
use core::convert::Infallible;
use core::ptr::with_exposed_provenance_mut as register;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, OutputPin};

// SAFETY: avr-libc's start-up code calls `main`, and nothing else has that name.
#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    crate::run()
}

/// A pin by the number that is printed on the board. A0 to A5 are 14 to 19.
pub struct Pin<const N: u8>(());

impl<const N: u8> Pin<N> {
    /// The I/O address of its port's PINx, which DDRx and PORTx follow, and its bit there.
    const PLACE: (u8, u8) = match N {
        0..=7 => (0x09, N),
        8..=13 => (0x03, N - 8),
        14..=19 => (0x06, N - 14),
        _ => panic!("an Uno has pins 0 to 19"),
    };

    /// Drives the pin low.
    pub fn output() -> Self {
        // SAFETY: this sets the pin's own bit of DDRx.
        unsafe { asm!("sbi {}, {}", const Self::PLACE.0 + 1, const Self::PLACE.1) };
        Self(())
    }

    /// Pulls the pin up, for a button to ground.
    pub fn input() -> Self {
        let mut pin = Self(());
        pin.set(true);
        pin
    }

    #[inline(always)]
    pub fn set(&mut self, is_high: bool) {
        // SAFETY: this changes the pin's own bit of PORTx.
        unsafe {
            if is_high {
                asm!("sbi {}, {}", const Self::PLACE.0 + 2, const Self::PLACE.1, options(preserves_flags));
            } else {
                asm!("cbi {}, {}", const Self::PLACE.0 + 2, const Self::PLACE.1, options(preserves_flags));
            }
        }
    }

    pub fn is_low(&self) -> bool {
        // SAFETY: this reads PINx, whose data address is 0x20 more than its I/O address.
        let levels = unsafe { register::<u8>(usize::from(Self::PLACE.0) + 0x20).read_volatile() };
        levels & 1 << Self::PLACE.1 == 0
    }
}

impl<const N: u8> ErrorType for Pin<N> {
    type Error = Infallible;
}

impl<const N: u8> OutputPin for Pin<N> {
    #[inline(always)]
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.set(false);
        Ok(())
    }

    #[inline(always)]
    fn set_high(&mut self) -> Result<(), Infallible> {
        self.set(true);
        Ok(())
    }
}

/// Waits by counting cycles. A wait is never short.
pub struct Delay;

impl DelayNs for Delay {
    // The driver's short waits are constants, so the compiler does this division.
    #[inline(always)]
    fn delay_ns(&mut self, ns: u32) {
        self.delay_us(ns.div_ceil(1000));
    }

    #[inline(always)]
    fn delay_us(&mut self, us: u32) {
        spin_us(us as u16);
        for _ in 0..us >> 16 {
            spin_us(u16::MAX);
            spin_us(1);
        }
    }
}

/// Each turn of the outer loop takes 16 cycles.
#[inline(never)]
fn spin_us(us: u16) {
    // SAFETY: this changes only its operands and the flags.
    unsafe {
        asm!(
            "1: ldi {turns}, 4",
            "2: dec {turns}",
            "brne 2b",
            "sbiw {us}, 1",
            "brcc 1b",
            us = inout(reg_iw) us => _,
            turns = out(reg_upper) _,
        );
    }
}

/// Milliseconds from Timer 1. It loses time unless it is read every 260 ms, when the timer wraps.
pub struct Clock {
    ms: u32,
    /// The timer's value at the last whole millisecond.
    counted: u16,
}

impl Clock {
    const TCCR1B: usize = 0x81;
    const TCNT1: usize = 0x84;
    const PRESCALE_64: u8 = 0b011;
    const TICKS_PER_MS: u16 = 250;

    pub fn start() -> Self {
        // SAFETY: nothing else uses Timer 1.
        unsafe { register::<u8>(Self::TCCR1B).write_volatile(Self::PRESCALE_64) };
        Self { ms: 0, counted: 0 }
    }

    /// The time since the start. It wraps.
    pub fn now_ms(&mut self) -> u32 {
        // SAFETY: as above. The low byte is read first, which latches the high one.
        let ticks = unsafe { register::<u16>(Self::TCNT1).read_volatile() };
        while ticks.wrapping_sub(self.counted) >= Self::TICKS_PER_MS {
            self.counted = self.counted.wrapping_add(Self::TICKS_PER_MS);
            self.ms = self.ms.wrapping_add(1);
        }
        self.ms
    }
}
