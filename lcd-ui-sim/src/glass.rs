//! What can be seen on a module at one moment.

mod expect;
mod font;
mod text;

use std::fmt;
use std::sync::Arc;

use lcd_ui_core::sheet::Dots;

pub(crate) use font::{Font, Image, unpack};
pub(crate) use text::art;

use crate::controller::Controller;
use crate::{ControllerState, Geometry, Module};

/// What can be seen on a module at one moment.
///
/// Two are equal if they look the same, whatever codes and slots they use. `Display` gives the
/// snapshot text.
#[derive(Clone)]
pub struct Glass {
    module: Module,
    font: Arc<Font>,
    codes: Vec<u8>,
    images: Vec<Image>,
    cursors: Vec<CursorMark>,
    light: [bool; 3],
    /// For each controller.
    conditions: Vec<Condition>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Condition {
    On,
    Off,
    Failed(InitFailure),
}

/// Why a module cannot show text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InitFailure {
    /// No function set has arrived since power-on.
    NoFunctionSet,
    /// The function set's N does not suit the module.
    WrongLines,
    /// The function set's F does not suit the module.
    WrongFont,
    /// An ST7032's follower is off, or a WS0010 is powered down or in graphics mode.
    NoDrive,
    /// A US2066 has not been told to use ROM C, the only one whose dots are known here.
    UnknownRom,
}

impl fmt::Display for InitFailure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::NoFunctionSet => "no function set has arrived",
            Self::WrongLines => "the function set has the wrong number of lines",
            Self::WrongFont => "the function set has the wrong font",
            Self::NoDrive => "the controller's supply to the glass is off",
            Self::UnknownRom => "the controller uses a ROM that is not simulated",
        })
    }
}

/// One character cell.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    code: u8,
    dots: Dots,
    dot_rows: usize,
    character: Option<char>,
}

impl Cell {
    /// The code in DDRAM, even if the display is off.
    pub fn code(&self) -> u8 {
        self.code
    }

    /// The dots without the cursor: 8 or 11 rows from the top, bit 4 leftmost.
    pub fn dots(&self) -> &[u8] {
        &self.dots[..self.dot_rows]
    }

    /// The character that the dots show, or `None` for a picture.
    pub fn character(&self) -> Option<char> {
        self.character
    }
}

/// A cursor that can be seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct CursorMark {
    /// Its row, from 0.
    pub row: u8,
    /// Its column, from 0.
    pub column: u8,
    /// Whether the cell is underlined.
    pub underline: bool,
    /// Whether the cell blinks.
    pub blink: bool,
}

/// Calls `visit` with the index and DDRAM address of each cell that a controller drives.
pub(crate) fn for_each_cell(
    geometry: Geometry,
    controller: usize,
    state: &ControllerState,
    mut visit: impl FnMut(usize, u8),
) {
    let (columns, rows) = (geometry.columns(), geometry.rows());
    // A run is cells at consecutive addresses: its first cell, its line and its place in the line.
    let (length, runs): (u8, &[(u8, u8, u8)]) = match (rows, geometry.is_two_line()) {
        (1, false) => (columns, &[(0, 0, 0)]),
        (1, true) => (columns / 2, &[(0, 0x00, 0), (1, 0x40, 0)]),
        (4, _) if state.four_lines => {
            (columns, &[(0, 0x00, 0), (1, 0x20, 0), (2, 0x40, 0), (3, 0x60, 0)])
        }
        (4, _) if geometry.controllers() == 1 => {
            (columns, &[(0, 0x00, 0), (1, 0x40, 0), (2, 0x00, columns), (3, 0x40, columns)])
        }
        _ if controller == 1 => (columns, &[(2, 0x00, 0), (3, 0x40, 0)]),
        _ => (columns, &[(0, 0x00, 0), (1, 0x40, 0)]),
    };
    let (ring, shift) = (state.line_length(geometry.is_two_line()), state.shift);
    for &(run, line, first) in runs {
        for column in 0..length {
            visit((run * length + column) as usize, line + (first + column + shift) % ring);
        }
    }
}

impl Glass {
    pub(crate) fn new(
        module: Module,
        font: &Arc<Font>,
        controllers: &[Controller],
        light: [bool; 3],
    ) -> Self {
        let geometry = module.geometry();
        let columns = usize::from(geometry.columns());
        let count = columns * usize::from(geometry.rows());
        let (mut codes, mut images) = (vec![0; count], vec![0; count]);
        let (mut cursors, mut conditions) = (Vec::new(), Vec::new());
        let block = font::pack(&[0x1F; 11][..font.dot_rows]);
        for (index, controller) in controllers.iter().enumerate() {
            let state = &controller.state;
            let condition = match controller.init_failure(geometry) {
                Some(failure) => Condition::Failed(failure),
                None if state.display_on => Condition::On,
                None => Condition::Off,
            };
            conditions.push(condition);
            let (underline, blink) = (state.cursor_on, state.blink_on);
            for_each_cell(geometry, index, state, |cell, address| {
                let code = state.ddram[address as usize];
                codes[cell] = code;
                match condition {
                    Condition::On => images[cell] = font.image(code, state),
                    // The row of blocks that a module shows before it is initialised.
                    Condition::Failed(InitFailure::NoFunctionSet) if address < 0x40 => {
                        return images[cell] = block;
                    }
                    _ => return,
                }
                // A CGRAM address shows a false cursor, so `in_cgram` makes no difference.
                if (underline || blink) && address == state.address {
                    let (row, column) = ((cell / columns) as u8, (cell % columns) as u8);
                    cursors.push(CursorMark { row, column, underline, blink });
                }
            });
        }
        Self { module, font: Arc::clone(font), codes, images, cursors, light, conditions }
    }

    /// The module that this is the glass of.
    pub fn module(&self) -> Module {
        self.module
    }

    /// A cell, counted from 0.
    ///
    /// # Panics
    ///
    /// If it is off the glass.
    #[track_caller]
    pub fn cell(&self, row: u8, column: u8) -> Cell {
        let (columns, rows) = (self.module.geometry().columns(), self.module.geometry().rows());
        assert!(
            row < rows && column < columns,
            "a {columns}x{rows} has no row {row}, column {column}"
        );
        let index = usize::from(row * columns + column);
        let (code, dots) = (self.codes[index], unpack(self.images[index]));
        Cell { code, dots, dot_rows: self.font.dot_rows, character: self.character(index) }
    }

    /// The cursors that can be seen. Only a 40x4 can have two.
    pub fn cursors(&self) -> &[CursorMark] {
        &self.cursors
    }

    /// Whether the backlight is on, in any colour.
    pub fn is_backlight_on(&self) -> bool {
        self.light != [false; 3]
    }

    /// Whether the backlight's red, green and blue are on. A plain backlight is all or none.
    pub fn backlight_rgb(&self) -> [bool; 3] {
        self.light
    }

    /// Whether the whole display is initialised and on.
    pub fn is_display_on(&self) -> bool {
        self.conditions.iter().all(|&condition| condition == Condition::On)
    }

    /// Why the module cannot show text, if it cannot.
    pub fn init_failure(&self) -> Option<InitFailure> {
        self.conditions.iter().find_map(|condition| match condition {
            Condition::Failed(failure) => Some(*failure),
            _ => None,
        })
    }

    fn columns(&self) -> usize {
        self.module.geometry().columns().into()
    }
}

impl PartialEq for Glass {
    fn eq(&self, other: &Self) -> bool {
        (self.columns(), self.font.dot_rows) == (other.columns(), other.font.dot_rows)
            && self.images == other.images
            && self.cursors == other.cursors
            && self.light == other.light
            && self.conditions == other.conditions
    }
}

impl Eq for Glass {}

/// The snapshot text, so that a failed `assert_eq!` shows both screens.
impl fmt::Debug for Glass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}\n")
    }
}
