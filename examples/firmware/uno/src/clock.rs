//! Milliseconds from Timer 1, without an interrupt.

use crate::chip::Register;

const TCCR1B: Register = Register::at(0x81);
const TCNT1: Register = Register::at(0x84);

const PRESCALE_64: u8 = 0b011;
const TICKS_PER_MS: u16 = 250;

/// The 16-bit timer, stopped.
pub struct Timer1(pub(crate) ());

impl Timer1 {
    /// Starts counting from 0.
    pub fn into_clock(self) -> Clock {
        TCCR1B.write(PRESCALE_64);
        Clock { ms: 0, counted: 0 }
    }
}

/// A count of milliseconds. It loses time unless it is read every 260 ms, when the timer wraps.
pub struct Clock {
    ms: u32,
    /// The timer's value at the last whole millisecond.
    counted: u16,
}

impl Clock {
    /// The time since the clock started. It wraps.
    pub fn now_ms(&mut self) -> u32 {
        while TCNT1.read_word().wrapping_sub(self.counted) >= TICKS_PER_MS {
            self.counted = self.counted.wrapping_add(TICKS_PER_MS);
            self.ms = self.ms.wrapping_add(1);
        }
        self.ms
    }
}
