//! A display wired straight to pins.

mod pins;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{OutputPin, PinState};

pub use pins::NoPin;
use pins::{DataPins, OptionalPin, ReadWritePin};

use super::{Bus, Chip, Profile, Register, Wiring, Word};
use crate::{Cost, Timing};

// The slowest figures of any module's datasheet, at any supply voltage.
const SET_UP_NS: u32 = 60;
const HIGH_NS: u32 = 450;
/// E is held with two delays. One that counts ticks, as embassy-time's does, may end at once if a
/// tick is just due, but then the second lasts a whole tick. On an AVR, merely reading a timer
/// takes longer than the pulse.
const FIRST_HIGH_NS: u32 = if cfg!(target_arch = "avr") { HIGH_NS } else { HIGH_NS / 2 };
/// The rest of an E cycle of 1200 ns.
const LOW_NS: u32 = 750;
/// With R/W the data pins are open-drain. 10 kΩ on 50 pF takes about 600 ns to rise.
const RISE_NS: u32 = 1000;

// An AVR is so slow that its own time is worth counting toward a wait. None is rated above 32 MHz.
const IS_AVR: bool = cfg!(target_arch = "avr");
/// The least time that setting four pins takes. On an AVR, each is a test, a branch and a write.
const PUT_NS: u32 = if IS_AVR { 375 } else { 0 };
/// The least time from one byte of a run to the next. On an AVR, fetching it and setting the pins
/// is over 32 cycles.
const TURN_US: u16 = if IS_AVR { 1 } else { 0 };

/// A display wired straight to output pins, which must share one error type.
///
/// ```
/// # use embedded_hal::{delay::DelayNs, digital::{OutputPin, PinState}};
/// use lcd_ui::{Lcd, bus::Gpio, panel::Size};
///
/// # fn wire<P: OutputPin>([rs, e, d4, d5, d6, d7, light]: [P; 7], delay: impl DelayNs) {
/// let bus = Gpio::new(rs, e, (d4, d5, d6, d7)).with_backlight(light, PinState::High);
/// let mut lcd: Lcd<Size<20, 4>, _, _> = Lcd::new(bus, delay);
/// # let _ = lcd.flush();
/// # }
/// ```
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Gpio<Rs, En, Data, Light = NoPin, En2 = NoPin, Rw = NoPin> {
    pins: GpioPins<Rs, En, Data, Light, En2, Rw>,
    lit_when_high: bool,
}

/// The pins that [`Gpio::release`] gives back.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct GpioPins<Rs, En, Data, Light, En2, Rw> {
    /// RS.
    pub rs: Rs,
    /// E.
    pub enable: En,
    /// The data pins, as they were given.
    pub data: Data,
    /// The backlight's switch.
    pub backlight: Light,
    /// A 40x4's E2.
    pub second_enable: En2,
    /// R/W.
    pub read_write: Rw,
}

impl<Rs, En, Data> Gpio<Rs, En, Data> {
    /// RS, E, and a tuple or an array of D4 to D7, or of D0 to D7. R/W is tied to ground.
    pub const fn new(rs: Rs, enable: En, data: Data) -> Self {
        let (backlight, second_enable, read_write) = (NoPin, NoPin, NoPin);
        let pins = GpioPins { rs, enable, data, backlight, second_enable, read_write };
        Self { pins, lit_when_high: true }
    }
}

impl<Rs, En, Data, En2, Rw> Gpio<Rs, En, Data, NoPin, En2, Rw> {
    /// Adds a pin that switches the backlight, which is lit at the level `on`.
    pub fn with_backlight<P>(self, backlight: P, on: PinState) -> Gpio<Rs, En, Data, P, En2, Rw> {
        let GpioPins { rs, enable, data, second_enable, read_write, .. } = self.pins;
        let pins = GpioPins { rs, enable, data, backlight, second_enable, read_write };
        Gpio { pins, lit_when_high: on.into() }
    }
}

impl<Rs, En, Data, Light, Rw> Gpio<Rs, En, Data, Light, NoPin, Rw> {
    /// Adds the E line of a 40x4's lower rows.
    pub fn with_second_enable<P>(self, second_enable: P) -> Gpio<Rs, En, Data, Light, P, Rw> {
        let GpioPins { rs, enable, data, backlight, read_write, .. } = self.pins;
        let pins = GpioPins { rs, enable, data, backlight, second_enable, read_write };
        Gpio { pins, lit_when_high: self.lit_when_high }
    }
}

impl<Rs, En, Data, Light, En2> Gpio<Rs, En, Data, Light, En2, NoPin> {
    /// Adds R/W. The driver then polls the busy flag, and reads RAM before it repairs it.
    ///
    /// The data pins must be open-drain, each with a pull-up of 4.7 to 10 kΩ, and must bear the
    /// display's supply voltage.
    pub fn with_read_write<P>(self, read_write: P) -> Gpio<Rs, En, Data, Light, En2, P> {
        let GpioPins { rs, enable, data, backlight, second_enable, .. } = self.pins;
        let pins = GpioPins { rs, enable, data, backlight, second_enable, read_write };
        Gpio { pins, lit_when_high: self.lit_when_high }
    }
}

impl<Rs, En, Data, Light, En2, Rw> Gpio<Rs, En, Data, Light, En2, Rw> {
    /// Gives the pins back.
    pub fn release(self) -> GpioPins<Rs, En, Data, Light, En2, Rw> {
        self.pins
    }
}

/// The changes of level that a transfer is made of, for both kinds of loop to put delays between.
pub trait Lines: Wiring {
    const EIGHT_BIT: bool;
    /// Whether a poll can follow a word at once. Otherwise the driver's wait ends the last E cycle.
    const POLLS: bool;
    fn select(&mut self, register: Register, reading: bool) -> Result<(), Self::Error>;
    fn put(&mut self, value: u8) -> Result<(), Self::Error>;
    fn sample(&mut self) -> Result<u8, Self::Error>;
    fn enable(&mut self, chip: Chip, level: PinState) -> Result<(), Self::Error>;
    fn light(&mut self, on: bool) -> Result<(), Self::Error>;

    #[inline(always)]
    fn pulse(
        &mut self,
        value: u8,
        chip: Chip,
        delay: &mut impl DelayNs,
    ) -> Result<(), Self::Error> {
        self.put(value)?;
        if Self::POLLS {
            delay.delay_ns(RISE_NS);
        }
        self.enable(chip, PinState::High)?;
        delay.delay_ns(FIRST_HIGH_NS);
        delay.delay_ns(HIGH_NS - FIRST_HIGH_NS);
        self.enable(chip, PinState::Low)
    }

    /// What the data lines carry at a word's first E pulse, and at its second if it has one.
    fn pulses(word: Word) -> (u8, Option<u8>) {
        (word.byte, (!Self::EIGHT_BIT && !word.half).then_some(word.byte << 4))
    }
}

impl<Rs, En, Data, Light, En2, Rw> Wiring for Gpio<Rs, En, Data, Light, En2, Rw>
where
    Data: DataPins,
    En2: OptionalPin<Data::Error>,
    Rw: OptionalPin<Data::Error>,
{
    type Error = Data::Error;

    #[inline(always)]
    fn profile(&self, _: Timing) -> Profile {
        Profile::new(if Rw::WIRED { Cost::new(5) } else { Cost::GPIO })
            .with_eight_bits(Data::EIGHT_BIT)
            .with_second_enable(En2::WIRED)
            .with_reads(Rw::WIRED)
    }
}

impl<Rs, En, Data, Light, En2, Rw> Lines for Gpio<Rs, En, Data, Light, En2, Rw>
where
    Rs: OutputPin<Error = Data::Error>,
    En: OutputPin<Error = Data::Error>,
    Data: DataPins,
    Light: OptionalPin<Data::Error>,
    En2: OptionalPin<Data::Error>,
    Rw: ReadWritePin<Data>,
{
    const EIGHT_BIT: bool = Data::EIGHT_BIT;
    const POLLS: bool = Rw::WIRED;

    fn select(&mut self, register: Register, reading: bool) -> Result<(), Self::Error> {
        if reading {
            self.put(0xFF)?;
        }
        self.pins.read_write.set(reading.into())?;
        self.pins.rs.set_state((register == Register::Data).into())
    }

    #[inline(always)]
    fn put(&mut self, value: u8) -> Result<(), Self::Error> {
        self.pins.data.put(value)
    }

    fn sample(&mut self) -> Result<u8, Self::Error> {
        Rw::sample(&mut self.pins.data)
    }

    fn enable(&mut self, chip: Chip, level: PinState) -> Result<(), Self::Error> {
        if !En2::WIRED || chip.has_first() {
            self.pins.enable.set_state(level)?;
        }
        if chip.has_second() { self.pins.second_enable.set(level) } else { Ok(()) }
    }

    fn light(&mut self, on: bool) -> Result<(), Self::Error> {
        self.pins.backlight.set((on == self.lit_when_high).into())
    }
}

impl<Rs, En, Data, Light, En2, Rw> Bus for Gpio<Rs, En, Data, Light, En2, Rw>
where
    Self: Lines,
{
    fn write(&mut self, word: Word, delay: &mut impl DelayNs) -> Result<(), Self::Error> {
        self.write_run(word, core::iter::empty(), 0, delay)
    }

    #[inline(always)]
    fn write_run(
        &mut self,
        mut word: Word,
        mut more: impl Iterator<Item = u8>,
        us: u16,
        delay: &mut impl DelayNs,
    ) -> Result<(), Self::Error> {
        self.select(word.register(), false)?;
        delay.delay_ns(SET_UP_NS);
        loop {
            let (first, second) = Self::pulses(word);
            self.pulse(first, word.chip(), delay)?;
            if let Some(second) = second {
                delay.delay_ns(LOW_NS - PUT_NS);
                self.pulse(second, word.chip(), delay)?;
            }
            if Self::POLLS {
                delay.delay_ns(LOW_NS);
                return Ok(());
            }
            let Some(byte) = more.next() else { return Ok(()) };
            delay.delay_us(us.saturating_sub(TURN_US).into());
            word.byte = byte;
        }
    }

    fn reset(&mut self, delay: &mut impl DelayNs) -> Result<(), Self::Error> {
        // A transfer that was cut short may only just have raised E.
        delay.delay_ns(HIGH_NS);
        self.enable(Chip::Both, PinState::Low)
    }

    fn set_backlight(&mut self, on: bool) -> Result<(), Self::Error> {
        self.light(on)
    }

    fn read(
        &mut self,
        register: Register,
        chip: Chip,
        delay: &mut impl DelayNs,
    ) -> Result<u8, Self::Error> {
        self.select(register, true)?;
        delay.delay_ns(SET_UP_NS);
        let mut byte = 0;
        for _ in u8::from(Self::EIGHT_BIT)..2 {
            self.enable(chip, PinState::High)?;
            delay.delay_ns(FIRST_HIGH_NS);
            delay.delay_ns(HIGH_NS - FIRST_HIGH_NS);
            byte = byte << 4 | self.sample()?;
            self.enable(chip, PinState::Low)?;
            delay.delay_ns(LOW_NS);
        }
        Ok(byte)
    }
}

#[cfg(feature = "async")]
mod asynchronous {
    use embedded_hal_async::delay::DelayNs;

    use super::{
        Chip, FIRST_HIGH_NS, Gpio, HIGH_NS, LOW_NS, Lines, PinState, RISE_NS, Register, SET_UP_NS,
        Word,
    };
    use crate::bus::AsyncBus;

    impl<Rs, En, Data, Light, En2, Rw> AsyncBus for Gpio<Rs, En, Data, Light, En2, Rw>
    where
        Self: Lines,
    {
        async fn write(&mut self, word: Word, delay: &mut impl DelayNs) -> Result<(), Self::Error> {
            self.select(word.register(), false)?;
            delay.delay_ns(SET_UP_NS).await;
            let (mut value, mut second) = Self::pulses(word);
            loop {
                self.put(value)?;
                if Self::POLLS {
                    delay.delay_ns(RISE_NS).await;
                }
                self.enable(word.chip(), PinState::High)?;
                delay.delay_ns(FIRST_HIGH_NS).await;
                delay.delay_ns(HIGH_NS - FIRST_HIGH_NS).await;
                self.enable(word.chip(), PinState::Low)?;
                if Self::POLLS || second.is_some() {
                    delay.delay_ns(LOW_NS).await;
                }
                let Some(next) = second.take() else { return Ok(()) };
                value = next;
            }
        }

        async fn reset(&mut self, delay: &mut impl DelayNs) -> Result<(), Self::Error> {
            delay.delay_ns(HIGH_NS).await;
            self.enable(Chip::Both, PinState::Low)
        }

        async fn set_backlight(&mut self, on: bool) -> Result<(), Self::Error> {
            self.light(on)
        }

        async fn read(
            &mut self,
            register: Register,
            chip: Chip,
            delay: &mut impl DelayNs,
        ) -> Result<u8, Self::Error> {
            self.select(register, true)?;
            delay.delay_ns(SET_UP_NS).await;
            let mut byte = 0;
            for _ in u8::from(Self::EIGHT_BIT)..2 {
                self.enable(chip, PinState::High)?;
                delay.delay_ns(FIRST_HIGH_NS).await;
                delay.delay_ns(HIGH_NS - FIRST_HIGH_NS).await;
                byte = byte << 4 | self.sample()?;
                self.enable(chip, PinState::Low)?;
                delay.delay_ns(LOW_NS).await;
            }
            Ok(byte)
        }
    }
}
