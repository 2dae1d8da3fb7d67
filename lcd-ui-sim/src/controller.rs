//! One controller: its registers, its RAM and its nibble phase.

mod instruction;
mod us2066;

use fastrand::Rng;

pub(crate) use instruction::Effect;

use crate::clock::{LONG_AGO, MS, Nanos, US};
use crate::{Geometry, InitFailure};

/// The chip on a module.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ControllerKind {
    /// The HD44780 and its clones, with the times of the slowest, the KS0066.
    #[default]
    Hd44780,
    /// The Winstar OLED. Where its datasheet is in doubt the model takes the worse case: Clear
    /// leaves the address alone, and address 0x27 is not followed by 0x40.
    Ws0010,
    /// The ST7032, with its extended instructions. It shows nothing until its voltage follower is
    /// on. Its times scale with the oscillator as if 270 kHz were its typical rate.
    St7032,
    /// The AiP31068.
    Aip31068,
    /// The US2066 or SSD1311 OLED, with its extended and OLED instructions. Its datasheet gives no
    /// times, so it takes 37 µs and 1.52 ms. On four lines, one line's addresses do not run on into
    /// the next one's.
    Us2066,
}

impl ControllerKind {
    /// How long the datasheet says to wait after power-on.
    pub(crate) fn power_on_wait(self) -> Nanos {
        match self {
            Self::Hd44780 | Self::St7032 => 40 * MS,
            Self::Aip31068 | Self::Us2066 => 50 * MS,
            Self::Ws0010 => 500 * MS,
        }
    }
}

/// The state in which the firmware finds the module. It has no reset pin, so after a warm start
/// it is on, and shows whatever was left in its RAM.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Start {
    /// Just powered.
    #[default]
    Cold,
    /// Warm, in 8-bit mode.
    EightBit,
    /// Warm, in 4-bit mode, between bytes.
    FourBit,
    /// Warm, in 4-bit mode, holding this high nibble (bits 3 to 0).
    HeldNibble(u8),
}

/// What a test has chosen about the controllers.
#[derive(Clone, Copy)]
pub(crate) struct Setup {
    pub(crate) kind: ControllerKind,
    pub(crate) start: Start,
    pub(crate) seed: u64,
    pub(crate) oscillator_khz: u32,
    /// The rate that a fault has put in place of `oscillator_khz`.
    pub(crate) faulty_khz: Option<u32>,
    pub(crate) clear_time: Option<Nanos>,
}

impl Setup {
    pub(crate) fn khz(&self) -> Nanos {
        self.faulty_khz.unwrap_or(self.oscillator_khz).max(1) as Nanos
    }

    fn busy_time(&self, is_data: bool, byte: u8) -> Nanos {
        let long = !is_data && matches!(byte, 1..=3);
        if long && let Some(time) = self.clear_time {
            return time;
        }
        let typical = match self.kind {
            ControllerKind::Ws0010 => return if long && byte == 1 { 6200 * US } else { 0 },
            ControllerKind::Us2066 => return if long { 1520 * US } else { 37 * US },
            ControllerKind::St7032 if long => 1080 * US,
            ControllerKind::St7032 => 26_300,
            _ if long => 1530 * US,
            _ if is_data => 43 * US,
            _ => 39 * US,
        };
        typical * 270 / self.khz()
    }
}

/// A controller's registers and RAM.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ControllerState {
    /// DDRAM by address. Addresses that do not exist are never written.
    pub ddram: [u8; 128],
    /// CGRAM by address.
    pub cgram: [u8; 64],
    /// The address counter.
    pub address: u8,
    /// Whether the address counter points into CGRAM.
    pub in_cgram: bool,
    /// I/D: whether the address counter goes up.
    pub increment: bool,
    /// S: whether a write shifts the display.
    pub auto_shift: bool,
    /// How many cells the display is shifted to the left, below 80.
    pub shift: u8,
    /// D.
    pub display_on: bool,
    /// C.
    pub cursor_on: bool,
    /// B.
    pub blink_on: bool,
    /// DL.
    pub eight_bit: bool,
    /// N.
    pub two_lines: bool,
    /// F.
    pub tall: bool,
    /// The high nibble of an unfinished byte.
    pub held_nibble: Option<u8>,
    /// IS: whether an ST7032 uses its extended instructions. RE on a US2066.
    pub extended: bool,
    /// An ST7032's contrast, 0 to 63, or a US2066's, 0 to 255.
    pub contrast: u8,
    /// Whether an ST7032's booster is on.
    pub booster: bool,
    /// Rab: the step of an ST7032's voltage follower, 0 to 7.
    pub follower: u8,
    /// FT: a WS0010's character table, 0 to 3. On a US2066, 0 to 2 for its ROMs A to C.
    pub table: u8,
    /// NW: whether a US2066 drives four lines.
    pub four_lines: bool,
    /// Whether a US2066's segments are wired in sequence, and not odd and even.
    pub sequential_segments: bool,
}

impl ControllerState {
    /// The cells that the display shift rotates.
    pub(crate) fn line_length(&self, two_lines: bool) -> u8 {
        match (self.four_lines, two_lines) {
            (true, _) => 20,
            (false, true) => 40,
            (false, false) => 80,
        }
    }
}

pub(crate) struct Controller {
    pub(crate) state: ControllerState,
    pub(crate) powered_at: Nanos,
    pub(crate) busy_until: Nanos,
    /// The held nibble came while busy, which spoils its byte.
    pub(crate) spoiled: bool,
    kind: ControllerKind,
    has_function_set: bool,
    /// The ST7032's follower, or the WS0010's power and character mode.
    drives_glass: bool,
    in_icon_ram: bool,
    /// How many of the instructions since power-on were `3x`, until one is not.
    wake_ups: Option<u8>,
    last_command_at: Nanos,
    zero_nibbles: u8,
    /// A WS0010 was out of step when its resynchronisation began, so that no driver could have
    /// switched its display off first.
    was_out_of_step: bool,
    /// SD: whether a US2066 uses its OLED instructions.
    in_oled_set: bool,
    /// The instruction of a US2066 whose parameter comes next.
    awaiting: Option<u8>,
    /// The data register, and whether it was loaded from the current address.
    data: u8,
    data_is_fresh: bool,
    bad_address_reported: bool,
    /// The byte of a 4-bit read, whose low nibble the second pulse gives.
    read_latch: u8,
}

impl Controller {
    pub(crate) fn new(
        kind: ControllerKind,
        start: Start,
        geometry: Geometry,
        now: Nanos,
        rng: &mut Rng,
    ) -> Self {
        let warm = start != Start::Cold;
        let mut state = ControllerState {
            ddram: [b' '; 128],
            cgram: [0; 64],
            address: 0,
            in_cgram: false,
            increment: warm || kind != ControllerKind::Ws0010,
            auto_shift: false,
            shift: 0,
            display_on: warm,
            cursor_on: false,
            blink_on: false,
            eight_bit: matches!(start, Start::Cold | Start::EightBit),
            two_lines: warm && geometry.is_two_line(),
            tall: warm && geometry.is_tall(),
            held_nibble: if let Start::HeldNibble(high) = start { Some(high & 0x0F) } else { None },
            extended: false,
            contrast: 0x20,
            booster: false,
            follower: 2,
            table: 0,
            four_lines: false,
            sequential_segments: false,
        };
        rng.fill(&mut state.cgram);
        if warm {
            state.ddram.fill_with(|| rng.u8(b'a'..=b'z'));
        }
        let powered_at = if warm { LONG_AGO } else { now };
        let reset_time =
            if kind == ControllerKind::Hd44780 { 10 * MS } else { kind.power_on_wait() };
        Self {
            state,
            powered_at,
            busy_until: powered_at + reset_time,
            spoiled: false,
            kind,
            has_function_set: warm,
            drives_glass: warm || kind != ControllerKind::St7032,
            in_icon_ram: false,
            wake_ups: (!warm && kind == ControllerKind::Hd44780).then_some(0),
            last_command_at: LONG_AGO,
            zero_nibbles: 0,
            was_out_of_step: false,
            in_oled_set: false,
            awaiting: None,
            data: 0,
            data_is_fresh: false,
            bad_address_reported: false,
            read_latch: 0,
        }
    }

    /// Why the controller cannot show text on this glass, if it cannot.
    pub(crate) fn init_failure(&self, geometry: Geometry) -> Option<InitFailure> {
        let state = &self.state;
        let is_us2066 = self.kind == ControllerKind::Us2066;
        if !self.has_function_set {
            Some(InitFailure::NoFunctionSet)
        } else if state.two_lines != geometry.is_two_line()
            || is_us2066 && state.four_lines != (geometry.rows() == 4)
        {
            Some(InitFailure::WrongLines)
        } else if !state.two_lines && state.tall != geometry.is_tall() {
            Some(InitFailure::WrongFont)
        } else if !self.drives_glass {
            Some(InitFailure::NoDrive)
        } else if is_us2066 && state.table != us2066::ROM_C {
            Some(InitFailure::UnknownRom)
        } else {
            None
        }
    }

    /// What the controller puts on DB7 to DB0 for a read pulse. Lines it leaves alone are 1s.
    pub(crate) fn output(&mut self, is_data: bool, busy: bool) -> u8 {
        if self.state.held_nibble.is_some() {
            return self.read_latch << 4 | 0x0F;
        }
        self.read_latch = match is_data {
            true if self.data_is_fresh => *self.ram(),
            true => self.data,
            false => u8::from(busy) << 7 | self.state.address,
        };
        if self.state.eight_bit { self.read_latch } else { self.read_latch | 0x0F }
    }

    /// Takes the data lines at a fall of E, and gives the byte that this completes.
    ///
    /// No datasheet says what RS or R/W changing between two nibbles does. Here the second pulse
    /// decides what the byte is.
    pub(crate) fn latch(&mut self, kind: ControllerKind, lines: u8, command: bool) -> Option<u8> {
        if matches!(kind, ControllerKind::Ws0010) {
            let counts = command && lines >> 4 == 0 && !self.state.eight_bit;
            // DB3 to DB0 read high where they are not wired.
            let takes_nibble_whole = command && self.state.eight_bit && lines == 0x0F;
            let ends_other_byte =
                counts && self.zero_nibbles == 0 && self.state.held_nibble.is_some();
            self.was_out_of_step =
                command && (self.was_out_of_step || takes_nibble_whole || ends_other_byte);
            self.zero_nibbles = if counts { self.zero_nibbles + 1 } else { 0 };
            if self.zero_nibbles == 5 {
                (self.state.eight_bit, self.state.held_nibble) = (true, None);
                return None;
            }
        }
        if self.state.eight_bit {
            return Some(lines);
        }
        let Some(high) = self.state.held_nibble else {
            self.state.held_nibble = Some(lines >> 4);
            return None;
        };
        self.state.held_nibble = None;
        Some(high << 4 | lines >> 4)
    }

    /// The byte that the address counter points at.
    fn ram(&mut self) -> &mut u8 {
        let address = self.state.address as usize;
        match self.state.in_cgram {
            true => &mut self.state.cgram[address & 0x3F],
            false => &mut self.state.ddram[address],
        }
    }
}
