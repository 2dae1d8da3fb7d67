//! The groups of pins that a [`Gpio`](super::Gpio) is made of.

use embedded_hal::digital::{InputPin, OutputPin, PinState};

/// A line that is not wired.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NoPin;

/// An output pin, or [`NoPin`].
pub trait OptionalPin<E> {
    const WIRED: bool;
    fn set(&mut self, level: PinState) -> Result<(), E>;
}

impl<E> OptionalPin<E> for NoPin {
    const WIRED: bool = false;

    fn set(&mut self, _: PinState) -> Result<(), E> {
        Ok(())
    }
}

impl<P: OutputPin> OptionalPin<P::Error> for P {
    const WIRED: bool = true;

    fn set(&mut self, level: PinState) -> Result<(), P::Error> {
        self.set_state(level)
    }
}

/// A tuple or an array of four or eight output pins.
pub trait DataPins {
    type Error;
    const EIGHT_BIT: bool;
    /// Sets DB7 and the lines below it, from the top of `value`.
    fn put(&mut self, value: u8) -> Result<(), Self::Error>;
}

/// Data pins that are also inputs.
pub trait ReadablePins: DataPins {
    fn get(&mut self) -> Result<u8, Self::Error>;
}

/// An R/W line. Only a wired one asks that the data pins can be read.
pub trait ReadWritePin<Data: DataPins>: OptionalPin<Data::Error> {
    fn sample(data: &mut Data) -> Result<u8, Data::Error>;
}

impl<Data: DataPins> ReadWritePin<Data> for NoPin {
    fn sample(_: &mut Data) -> Result<u8, Data::Error> {
        Ok(0)
    }
}

impl<P: OutputPin<Error = Data::Error>, Data: ReadablePins> ReadWritePin<Data> for P {
    fn sample(data: &mut Data) -> Result<u8, Data::Error> {
        data.get()
    }
}

macro_rules! data_pins {
    ($count:literal: $($bit:tt $pin:ident),*; $($falling:tt)*) => {
        impl<E, $($pin: OutputPin<Error = E>),*> DataPins for ($($pin,)*) {
            type Error = E;
            const EIGHT_BIT: bool = $count == 8;

            #[inline(always)]
            fn put(&mut self, mut value: u8) -> Result<(), E> {
                // On an AVR, comparing and subtracting is quicker than testing each bit.
                $(if let Some(rest) = value.checked_sub(1 << (8 - $count + $falling)) {
                    self.$falling.set_high()?;
                    value = rest;
                } else {
                    self.$falling.set_low()?;
                })*
                let _ = value;
                Ok(())
            }
        }

        impl<E, $($pin: OutputPin<Error = E> + InputPin),*> ReadablePins for ($($pin,)*) {
            fn get(&mut self) -> Result<u8, E> {
                Ok($(u8::from(self.$bit.is_high()?) << $bit)|*)
            }
        }

        impl<P: OutputPin> DataPins for [P; $count] {
            type Error = P::Error;
            const EIGHT_BIT: bool = $count == 8;

            fn put(&mut self, mut value: u8) -> Result<(), P::Error> {
                for pin in self.iter_mut().rev() {
                    pin.set_state((value >= 0x80).into())?;
                    value <<= 1;
                }
                Ok(())
            }
        }

        impl<P: OutputPin + InputPin> ReadablePins for [P; $count] {
            fn get(&mut self) -> Result<u8, P::Error> {
                let mut pins = self.iter_mut().rev();
                pins.try_fold(0, |value, pin| Ok(value << 1 | u8::from(pin.is_high()?)))
            }
        }
    };
}

data_pins!(4: 0 D4, 1 D5, 2 D6, 3 D7; 3 2 1 0);
data_pins!(8: 0 D0, 1 D1, 2 D2, 3 D3, 4 D4, 5 D5, 6 D6, 7 D7; 7 6 5 4 3 2 1 0);
