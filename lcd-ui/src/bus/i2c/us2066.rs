//! The US2066 and SSD1311 OLED controllers.

use lcd_ui_core::Pace;

use super::native::{Stream, control_byte};
use super::{I2cBus, Protocol, Queue};
use crate::bus::port::push;
use crate::bus::{Profile, Register, Word};
use crate::{Controller, Geometry, Timing};

/// A US2066 or SSD1311 OLED. It is set to its ROM C, so declare screens with `rom ST7032;`.
///
/// ```
/// # use embedded_hal::{delay::DelayNs, i2c::I2c};
/// use lcd_ui::{Lcd, bus::Us2066};
///
/// lcd_ui::ui! { display 20x4; rom ST7032; screen Hello { row "Olá"; } }
///
/// # fn wire(i2c: impl I2c, delay: impl DelayNs) {
/// let mut lcd = Lcd::new(Us2066::new(i2c, 0x3C, Hello::MODULE.geometry()), delay);
/// let _ = lcd.draw(&Hello);
/// # }
/// ```
pub type Us2066<I> = I2cBus<I, Us>;

impl<I> Us2066<I> {
    /// A module at 0x3C or 0x3D. On four rows the bus turns an HD44780's addresses into the chip's.
    #[inline(always)]
    pub const fn new(i2c: I, address: u8, geometry: Geometry) -> Self {
        let chip = Us {
            stream: Stream::NEW,
            lower_rows_at: if geometry.rows() == 4 { Some(geometry.columns()) } else { None },
            contrast: 0x7F,
            is_sequential: false,
            set: Set::Fundamental,
            awaiting: None,
            address: None,
            is_adrift: false,
        };
        Self::with_protocol(i2c, address, chip)
    }

    /// Whether the glass has its segments in sequence, as the NHD-0216AW has, and not odd and even.
    /// With the wrong choice the columns of dots are shuffled.
    #[must_use]
    #[inline(always)]
    pub const fn with_sequential_segments(mut self, is_sequential: bool) -> Self {
        self.protocol.is_sequential = is_sequential;
        self
    }

    /// Returns whether it differs from the last.
    pub(crate) fn change_contrast(&mut self, contrast: u8) -> bool {
        core::mem::replace(&mut self.protocol.contrast, contrast) != contrast
    }
}

/// The instructions that RE and SD have selected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Set {
    Fundamental,
    Extended,
    Oled,
}

/// Its parameter alone is sent as data.
const SELECT_ROM: u8 = 0x72;
const CONTRAST: u8 = 0x81;
const SEGMENTS: u8 = 0xDA;
const SET_ADDRESS: u8 = 0x80;
/// A control byte for one instruction, after which another control byte comes.
const ONE_INSTRUCTION: u8 = 0x80;

#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Us {
    stream: Stream,
    /// On four rows, where an HD44780 has the third and fourth within its two lines.
    lower_rows_at: Option<u8>,
    contrast: u8,
    is_sequential: bool,
    set: Set,
    /// The instruction whose parameter comes next.
    awaiting: Option<u8>,
    /// Where an HD44780's address counter would be in DDRAM.
    address: Option<u8>,
    /// That counter has run on into another row, where the chip's has not followed.
    is_adrift: bool,
}

impl Us {
    /// The instruction that sets an address. The chip's four rows are 0x20 apart.
    fn seek(&self, address: u8) -> u8 {
        let Some(columns) = self.lower_rows_at else { return SET_ADDRESS | address };
        let (row, column) = ((address & 0x40) >> 1, address & 0x3F);
        SET_ADDRESS
            | row
            | column.checked_sub(columns).map_or(column, |column| 0x40 | column & 0x1F)
    }

    /// Follows a word through the chip's states, and returns what is to be sent for it.
    fn follow(&mut self, mut word: Word) -> Word {
        let awaited = self.awaiting.take();
        match (awaited, self.set, word.byte) {
            _ if word.register == Register::Data => self.count(),
            (Some(SELECT_ROM), ..) => word.register = Register::Data,
            (Some(CONTRAST), ..) => word.byte = self.contrast,
            (Some(SEGMENTS), ..) if self.is_sequential => word.byte = 0x00,
            (Some(_), ..) => {}
            (_, Set::Oled, 0x78) => self.set = Set::Extended,
            (_, Set::Oled, _) | (_, Set::Extended, SELECT_ROM) => self.awaiting = Some(word.byte),
            (_, _, 0x20..=0x3F) if word.byte & 2 != 0 => self.set = Set::Extended,
            (_, _, 0x20..=0x3F) => self.set = Set::Fundamental,
            (_, Set::Extended, 0x79) => self.set = Set::Oled,
            (_, Set::Extended, 0x08) => word.byte |= u8::from(self.lower_rows_at.is_some()),
            (_, Set::Fundamental, 0x01..=0x03) => self.address = Some(0),
            (_, Set::Fundamental, 0x40..=0x7F) => self.address = None,
            (_, Set::Fundamental, SET_ADDRESS..) => {
                self.address = Some(word.byte & 0x7F);
                word.byte = self.seek(word.byte & 0x7F);
            }
            _ => {}
        }
        word
    }

    /// Follows the address counter past a cell.
    fn count(&mut self) {
        if let (Some(address), Some(columns)) = (self.address, self.lower_rows_at) {
            let next = if address == 0x27 { 0x40 } else { address.wrapping_add(1) & 0x7F };
            (self.address, self.is_adrift) = (Some(next), next == 0x40 || next & 0x3F == columns);
        }
    }
}

impl Protocol for Us {
    const HEADER: u8 = 1;
    const IS_READABLE: bool = false;

    fn addresses() -> impl Iterator<Item = u8> {
        0x3C..0x3E
    }

    fn profile(&self, pace: Pace, timing: Timing) -> Profile {
        let mut cost = pace.native(timing);
        if self.lower_rows_at.is_some() {
            // A batch can run on into three rows, and each takes an address and two transactions.
            cost = cost.with_batch_us(pace.transactions_us(1 + 3 * 3));
        }
        Profile::new(cost).with_eight_bits(true).with_controller(Controller::US2066)
    }

    fn encode(&mut self, word: Word, pace: Pace, queue: &mut Queue) {
        let sets_address = word.register == Register::Instruction && word.byte >= 0x40;
        if let (true, false, Some(address)) =
            (core::mem::take(&mut self.is_adrift), sets_address, self.address)
        {
            for byte in [ONE_INSTRUCTION, self.seek(address), control_byte(word)] {
                push(queue, byte);
            }
        }
        let word = self.follow(word);
        self.stream.encode(word, pace, queue);
    }

    fn splits(&self, word: Word, queue: &Queue) -> bool {
        self.is_adrift || self.awaiting == Some(SELECT_ROM) || self.stream.splits(word, queue)
    }

    fn forget(&mut self) {
        (self.set, self.awaiting, self.is_adrift) = (Set::Fundamental, None, false);
    }
}
