//! The boards between a serial bus and the module.

mod mcp230xx;
mod pin_map;

pub use pin_map::PinMap;

use crate::hardware::{Access, Hardware};
use crate::pin::{DATA, Levels, RS};
use crate::{ControllerKind, Sim, Start};
use mcp230xx::Mcp230xx;

/// What answers at an I2C address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Board {
    /// A PCF8574 backpack. Its pins are all high at power-on, E among them.
    Pcf8574(PinMap),
    /// An MCP23008 backpack.
    Mcp23008(PinMap),
    /// An MCP23017.
    Mcp23017(PinMap),
    /// Adafruit's RGB shield: an MCP23017 with five buttons and three backlight colours.
    RgbShield,
    /// A module with an AiP31068. It cannot be read.
    Aip31068,
    /// A module with an ST7032. It cannot be read.
    St7032,
    /// A module with a US2066 or SSD1311. Reading it is not simulated.
    Us2066,
}

/// A button of the RGB shield.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ShieldButton {
    /// On GPA0.
    Select,
    /// On GPA1.
    Right,
    /// On GPA2.
    Down,
    /// On GPA3.
    Up,
    /// On GPA4.
    Left,
}

/// The board that is fitted to a module.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Design {
    I2c(Board),
    ShiftRegister(PinMap),
}

pub(crate) struct Fitted {
    design: Design,
    /// `None` where the controller has I2C built in.
    map: Option<PinMap>,
    /// The outputs of a PCF8574 or 74HC595.
    port: u16,
    mcp: Option<Mcp230xx>,
    pressed: u16,
    expecting: Expecting,
    /// RS and the byte that a controller with I2C built in took last.
    last_native: (bool, u8),
}

/// What the next byte of an I2C transaction means.
#[derive(Clone, Copy)]
enum Expecting {
    /// The board is not addressed.
    Nothing,
    /// A register pointer, or a control byte.
    Header,
    Payload {
        is_data: bool,
        then_header: bool,
    },
}

impl Fitted {
    fn new(design: Design, start: Start) -> Self {
        let (map, mcp) = match design {
            Design::I2c(Board::Pcf8574(map)) | Design::ShiftRegister(map) => (Some(map), None),
            Design::I2c(Board::Mcp23008(map)) => (Some(map), Some(Mcp230xx::new(false))),
            Design::I2c(Board::Mcp23017(map)) => (Some(map), Some(Mcp230xx::new(true))),
            Design::I2c(Board::RgbShield) => (Some(PinMap::RGB_SHIELD), Some(Mcp230xx::new(true))),
            Design::I2c(Board::Aip31068 | Board::St7032 | Board::Us2066) => (None, None),
        };
        let port = match design {
            Design::I2c(Board::Pcf8574(_)) if start == Start::Cold => 0xFF,
            Design::I2c(Board::Pcf8574(map)) => 0xFF & !map.enables(),
            _ => 0,
        };
        let expecting = Expecting::Nothing;
        Self { design, map, port, mcp, pressed: 0, expecting, last_native: (false, 0) }
    }

    fn levels(&self) -> Option<Levels> {
        let map = self.map.as_ref()?;
        Some(match &self.mcp {
            Some(mcp) => map.levels(mcp.latch(), mcp.outputs()),
            None => map.levels(self.port, 0xFF),
        })
    }

    /// Red, green and blue, on a board that has them.
    pub(crate) fn light(&self) -> Option<[bool; 3]> {
        let mcp = self.mcp.as_ref().filter(|_| self.design == Design::I2c(Board::RgbShield))?;
        Some([6, 7, 8].map(|pin| (!mcp.latch() & mcp.outputs()) >> pin & 1 != 0))
    }
}

impl Sim {
    /// Holds a button of the RGB shield down, or lets it go. A button that is up reads high only
    /// if its pull-up is on.
    ///
    /// # Panics
    ///
    /// If the module is not on a [`Board::RgbShield`].
    #[track_caller]
    pub fn set_button(&self, button: ShieldButton, pressed: bool) {
        let mut hardware = self.hardware();
        let shield = hardware.board.as_mut().filter(|board| board.light().is_some());
        let shield = shield.expect("only a module on `Board::RgbShield` has buttons");
        shield.pressed = shield.pressed & !(1 << button as u8) | u16::from(pressed) << button as u8;
    }
}

impl Hardware {
    /// Fits a board. One that is already there keeps its state, as it does when the host resets.
    pub(crate) fn fit(&mut self, design: Design) {
        if self.board.as_ref().is_some_and(|board| board.design == design) {
            return;
        }
        self.board = Some(Fitted::new(design, self.setup.start));
        let kind = match design {
            Design::I2c(Board::Aip31068) => ControllerKind::Aip31068,
            Design::I2c(Board::St7032) => ControllerKind::St7032,
            Design::I2c(Board::Us2066) => ControllerKind::Us2066,
            _ => self.setup.kind,
        };
        if std::mem::replace(&mut self.setup.kind, kind) == kind {
            self.reset_board(self.setup.start);
        } else {
            self.start();
        }
    }

    pub(crate) fn reset_board(&mut self, start: Start) {
        let Some(board) = &mut self.board else { return };
        *board = Fitted { pressed: board.pressed, ..Fitted::new(board.design, start) };
        if let Some(levels) = board.levels() {
            self.settle(levels);
        }
    }

    pub(crate) fn has_native_i2c(&self) -> bool {
        self.board.as_ref().is_some_and(|board| board.map.is_none())
    }

    /// Takes the board's own address, and tells whether it acknowledges.
    pub(crate) fn i2c_select(&mut self, read: bool) -> bool {
        let answers = self.count_byte() && !self.faults.unplugged;
        let Some(board) = &mut self.board else { return false };
        board.expecting = Expecting::Header;
        answers && !(read && board.map.is_none())
    }

    /// Takes a byte at its acknowledge bit, and tells whether it acknowledges.
    pub(crate) fn i2c_write(&mut self, byte: u8) -> bool {
        let arrives = self.count_byte();
        let Some(board) = &mut self.board else { return false };
        match (board.expecting, &mut board.mcp) {
            _ if !arrives => return false,
            (Expecting::Nothing, _) => return false,
            (Expecting::Header, Some(mcp)) => {
                mcp.pointer = byte;
                board.expecting = Expecting::Payload { is_data: false, then_header: false };
            }
            (Expecting::Payload { .. }, Some(mcp)) => {
                mcp.write(byte);
                self.follow_board();
            }
            _ if board.map.is_some() => self.set_port(byte),
            (Expecting::Header, None) => {
                let (is_data, then_header) = (byte & 0x40 != 0, byte & 0x80 != 0);
                board.expecting = Expecting::Payload { is_data, then_header };
            }
            (Expecting::Payload { is_data, then_header }, None) => {
                if then_header {
                    board.expecting = Expecting::Header;
                }
                self.take_native_byte(is_data, byte);
            }
        }
        true
    }

    /// The byte that the board sends, or `None` if the transfer fails.
    pub(crate) fn i2c_read(&mut self) -> Option<u8> {
        if !self.count_byte() {
            return None;
        }
        let lines = self.sample(DATA);
        let board = self.board.as_mut()?;
        let map = board.map?;
        let low = map.pulled_low(lines) | board.pressed;
        Some(match (board.expecting, &mut board.mcp) {
            (Expecting::Nothing, _) => 0xFF,
            (_, Some(mcp)) => mcp.read((mcp.pull_ups() | map.pulled_up()) & !low),
            (_, None) => (board.port & !low) as u8,
        })
    }

    /// Sets the outputs of a PCF8574 or 74HC595.
    pub(crate) fn set_port(&mut self, byte: u8) {
        if let Some(board) = &mut self.board {
            board.port = byte as u16;
        }
        self.follow_board();
    }

    fn follow_board(&mut self) {
        if let Some(board) = &self.board
            && let Some(levels) = board.levels()
        {
            // A PCF8574's highs are weak, so only its lows can fight. An MCP's highs can too.
            let driven = board.mcp.as_ref().map_or(!board.port, Mcp230xx::outputs);
            let drives_data = board.map.is_some_and(|map| map.data_pins() & driven != 0);
            let is_push_pull = matches!(board.design, Design::ShiftRegister(_));
            self.drive(!0, levels);
            self.judge_board(drives_data || is_push_pull);
        }
    }

    fn take_native_byte(&mut self, is_data: bool, byte: u8) {
        if self.count_pulse() || self.faults.swallows_pulse() {
            return;
        }
        let flipped = std::mem::take(&mut self.faults.flipped);
        let (is_data, byte) = (is_data ^ (flipped & RS != 0), byte ^ flipped as u8);
        if let Some(board) = &mut self.board {
            board.last_native = (is_data, byte);
        }
        self.run_native_byte(is_data, byte, flipped == 0);
    }

    pub(crate) fn repeat_native_byte(&mut self) {
        if let Some((is_data, byte)) = self.board.as_ref().map(|board| board.last_native) {
            self.run_native_byte(is_data, byte, false);
        }
    }

    fn run_native_byte(&mut self, is_data: bool, byte: u8, judged: bool) {
        let access = Access { is_data, is_read: false, judged };
        self.admit(0, access);
        self.spoil_if_busy(0, access);
        self.complete(0, access, byte);
    }
}
