//! Waits by counting cycles.

use embedded_hal::delay::DelayNs;

use crate::chip::{nop, skip, spin, spin_us};

/// A wait that is never short, and with a constant argument compiles to three instructions or so.
pub struct Delay;

impl DelayNs for Delay {
    // AVR has no divide instruction, so a long wait is divided by shifts that round up.
    #[inline(always)]
    fn delay_ns(&mut self, ns: u32) {
        match ns {
            0 => {}
            1..=62 => nop(),
            // A turn is three cycles, or 187.5 ns. The E pulse's 450 ns are eight.
            376..=500 => {
                spin(2);
                skip();
            }
            63..=1500 => spin((2 * ns as u16).div_ceil(375) as u8),
            _ => self.delay_us((ns >> 10) + (ns >> 15) + 2),
        }
    }

    #[inline(always)]
    fn delay_us(&mut self, us: u32) {
        spin_us(us as u16);
        for _ in 0..(us >> 16) as u16 {
            spin_us(u16::MAX);
            spin_us(1);
        }
    }

    fn delay_ms(&mut self, ms: u32) {
        for _ in 0..ms {
            spin_us(1000);
        }
    }
}
