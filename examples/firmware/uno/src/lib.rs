//! An Arduino Uno (ATmega328P, 16 MHz) behind the embedded-hal 1.0 traits.
//!
//! Pins, the delay and the I2C master take no RAM and use no interrupts, so what an image measures
//! is lcd-ui. Any other HAL for the board, such as arduino-hal, can take its place.
#![no_std]
#![feature(asm_experimental_arch)]

mod adc;
mod chip;
mod clock;
mod delay;
mod eeprom;
mod pin;
pub mod stack;
mod twi;

#[cfg(feature = "panic-never")]
use panic_never as _;

pub use adc::Adc;
pub use clock::{Clock, Timer1};
pub use delay::Delay;
pub use eeprom::Eeprom;
pub use pin::{Input, Output, Pin};
pub use twi::{I2c, Twi};

macro_rules! board {
    ($($pin:ident = $number:literal),*) => {
        /// What [`entry!`] hands to the program. Pins A4 and A5 belong to `twi` and `adc`.
        pub struct Board {
            $(pub $pin: Pin<$number>,)*
            pub adc: Adc,
            pub eeprom: Eeprom,
            pub timer1: Timer1,
            pub twi: Twi,
        }

        impl Board {
            #[doc(hidden)]
            pub const AT_RESET: Self = Self {
                $($pin: Pin(()),)*
                adc: Adc(()),
                eeprom: Eeprom(()),
                timer1: Timer1(()),
                twi: Twi(()),
            };
        }
    };
}

board! {
    d0 = 0, d1 = 1, d2 = 2, d3 = 3, d4 = 4, d5 = 5, d6 = 6, d7 = 7, d8 = 8, d9 = 9, d10 = 10,
    d11 = 11, d12 = 12, d13 = 13, a0 = 14, a1 = 15, a2 = 16, a3 = 17
}
