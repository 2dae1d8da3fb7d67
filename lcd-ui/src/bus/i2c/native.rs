//! Controllers that have I2C built in.

use lcd_ui_core::Pace;

use super::expander::aimed;
use super::{I2cBus, Protocol, Queue};
use crate::bus::port::push;
use crate::bus::{Profile, Register, Word};
use crate::{Controller, Timing};

/// An AiP31068, as on the Grove and DFRobot I2C modules. Their RGB backlight is another chip on
/// the bus, which this does not drive.
pub type Aip31068<I> = I2cBus<I, Aip>;

/// An ST7032i. [`Lcd::set_contrast`](crate::Lcd::set_contrast) sets its contrast.
pub type St7032<I> = I2cBus<I, St>;

/// Neither chip can have another.
const ADDRESS: u8 = 0x3E;

impl<I> Aip31068<I> {
    /// A module at the chip's one address, 0x3E.
    #[inline(always)]
    pub const fn new(i2c: I) -> Self {
        Self::with_protocol(i2c, ADDRESS, Aip(Stream::NEW))
    }
}

impl<I> St7032<I> {
    /// A module on 3.3 V, at the chip's one address, 0x3E.
    #[inline(always)]
    pub const fn new(i2c: I) -> Self {
        let chip = St {
            stream: Stream::NEW,
            booster: true,
            contrast: None,
            follower: None,
            is_extended: false,
        };
        Self::with_protocol(i2c, ADDRESS, chip)
    }

    /// Whether the voltage booster runs. Switch it off on a 5 V supply.
    #[must_use]
    #[inline(always)]
    pub const fn with_booster(mut self, booster: bool) -> Self {
        self.protocol.booster = booster;
        self
    }

    /// Sets Rab, the step of the voltage follower's ratio, from 0 to 7; more counts as 7. A higher
    /// step darkens the glass. Without this it is 4 with the booster and 2 without.
    #[must_use]
    #[inline(always)]
    pub const fn with_follower(mut self, step: u8) -> Self {
        self.protocol.follower = Some(if step < 7 { step } else { 7 });
        self
    }

    /// Returns whether it differs from the last.
    pub(crate) fn change_contrast(&mut self, contrast: u8) -> bool {
        let before = self.protocol.contrast();
        self.protocol.contrast = Some(contrast.min(63));
        self.protocol.contrast() != before
    }
}

/// Whole words behind a control byte, as every such controller takes them.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Stream {
    /// The last word takes longer than a byte. An ACK does not mean that the chip is ready.
    is_busy: bool,
}

/// With its top bit clear, a control byte holds for the rest of the transaction.
pub(super) fn control_byte(word: Word) -> u8 {
    if word.register() == Register::Data { 0x40 } else { 0x00 }
}

impl Stream {
    pub(super) const NEW: Self = Self { is_busy: false };

    pub(super) fn encode(&mut self, word: Word, pace: Pace, queue: &mut Queue) {
        push(aimed(queue, control_byte(word)), word.byte());
        self.is_busy = pace.idle_bytes(word.covered_us()) > 0;
    }

    pub(super) fn splits(&self, word: Word, queue: &Queue) -> bool {
        self.is_busy || queue.first() != Some(&control_byte(word))
    }
}

#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Aip(Stream);

impl Protocol for Aip {
    const HEADER: u8 = 1;
    const IS_READABLE: bool = false;

    fn addresses() -> impl Iterator<Item = u8> {
        core::iter::once(ADDRESS)
    }

    fn profile(&self, pace: Pace, timing: Timing) -> Profile {
        Profile::new(pace.native(timing))
            .with_eight_bits(true)
            .with_controller(Controller::AIP31068)
    }

    fn encode(&mut self, word: Word, pace: Pace, queue: &mut Queue) {
        self.0.encode(word, pace, queue);
    }

    fn splits(&self, word: Word, queue: &Queue) -> bool {
        self.0.splits(word, queue)
    }
}

/// The drive on the glass is the supply × the follower's ratio × (contrast + 36) / 100. The
/// defaults give 4.5 V: step 4 is a ratio of 2, for 3.3 V, and step 2 one of 1.5, for 5 V.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct St {
    stream: Stream,
    booster: bool,
    contrast: Option<u8>,
    follower: Option<u8>,
    /// IS of the last function set.
    is_extended: bool,
}

impl St {
    fn contrast(&self) -> u8 {
        self.contrast.unwrap_or(if self.booster { 32 } else { 24 })
    }
}

impl Protocol for St {
    const HEADER: u8 = 1;
    const IS_READABLE: bool = false;

    fn addresses() -> impl Iterator<Item = u8> {
        core::iter::once(ADDRESS)
    }

    fn profile(&self, pace: Pace, timing: Timing) -> Profile {
        Profile::new(pace.native(timing)).with_eight_bits(true).with_controller(Controller::ST7032)
    }

    fn encode(&mut self, mut word: Word, pace: Pace, queue: &mut Queue) {
        if word.register == Register::Instruction {
            match (word.byte, self.is_extended) {
                (0x20..=0x3F, _) => self.is_extended = word.byte & 1 != 0,
                (0x50, true) => word.byte |= u8::from(self.booster) << 2 | self.contrast() >> 4,
                (0x68, true) => {
                    word.byte |= self.follower.unwrap_or(if self.booster { 4 } else { 2 })
                }
                (0x70, true) => word.byte |= self.contrast() & 0x0F,
                _ => {}
            }
        }
        self.stream.encode(word, pace, queue);
    }

    fn splits(&self, word: Word, queue: &Queue) -> bool {
        self.stream.splits(word, queue)
    }
}
