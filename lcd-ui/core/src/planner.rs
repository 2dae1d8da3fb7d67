//! Finds the cheapest instructions that take one controller from what it shows to what is wanted.
//!
//! The work is done in passes, and can stop after any instruction. A pass visits every cell and
//! glyph row once, so none starves however often the wanted picture changes meanwhile.

mod cgram;
mod fixed;
mod glyphs;
mod repair;
mod run;
mod still;
mod upload;

pub use cgram::{Cgram, NoGlyphs};
pub use fixed::{Fixed, GlyphTable};
pub use glyphs::Slots;
pub use run::Run;

use crate::panel::{Cells, Panel};
use crate::{Instruction, Table};

/// The code of an empty cell.
pub const BLANK: u8 = b' ';
/// Rows of CGRAM.
pub const CGRAM_ROWS: u8 = 64;

/// A place is a cell in address order or, from here on, a row of CGRAM.
const CGRAM: u8 = 0x80;
/// The address counter is unknown, or on a hidden cell. So it is just past the last cell or row,
/// since no datasheet promises that it wraps to 0.
const NOWHERE: u8 = 0xFF;
/// Codes 8 to 15 are never wanted. In the shadow copy they stand for a cell that is not trusted.
const DOUBTED: u8 = 8;
/// The cursor and blink bits of display control.
const CURSOR: u8 = 0b11;
/// Stands for a display control that may be anything, a visible cursor included.
const UNKNOWN_CONTROL: u8 = 0xFF;

/// The next thing to do on the bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Write with RS low.
    Command(u8),
    /// Write with RS high.
    Data(u8),
}

/// What the bus and the controller allow.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    /// The longest gap that is cheaper to rewrite than to jump over.
    pub bridge: u8,
    /// Whether the address counter goes from 0x27 to 0x40.
    pub joins_lines: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    Idle,
    /// Cells that must change before their slot does, and those that are cheapest now.
    Evict,
    Upload,
    Cells,
}

/// One controller's wanted picture, the shadow copy of what it shows, and the pass between them.
// The arrays come last because AVR reaches only the first 64 bytes of a struct in one instruction.
// What starts as 0 is kept together, to be cleared in one go.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Planner<P: Panel> {
    panel: P,
    /// Something wanted has changed since this pass began.
    touched: bool,
    control: u8,
    control_sent: u8,
    cursor: u8,
    phase: Phase,
    /// The place that the address counter points to.
    counter: u8,
    /// The place that this phase looks at next, and how many it has yet to look at.
    rover: u8,
    left: i8,
    cgram: P::Cgram,
    wanted: P::Cells,
    shown: P::Cells,
}

impl<P: Panel> Planner<P> {
    /// A blank picture on a display that has just been cleared and is still off.
    #[inline(always)]
    pub fn new(panel: P) -> Self {
        let control =
            |display| Instruction::DisplayControl { display, cursor: false, blink: false };
        Self {
            panel,
            touched: true,
            control: control(true).byte(),
            control_sent: control(false).byte(),
            cursor: 0,
            phase: Phase::Idle,
            counter: 0,
            rover: 0,
            left: 0,
            cgram: P::Cgram::new(),
            wanted: P::Cells::BLANK,
            shown: P::Cells::BLANK,
        }
    }

    /// Wants `code` in a cell.
    pub fn put(&mut self, place: u8, code: u8) {
        if let Some(cell) = self.wanted.cells_mut().get_mut(usize::from(place))
            && *cell != code
        {
            *cell = code;
            self.touched = true;
        }
    }

    /// Wants `length` codes of a table in the cells from `place` on.
    pub fn put_all(&mut self, place: u8, length: u8, mut codes: Table) {
        let places = usize::from(place)..usize::from(place) + usize::from(length);
        if let Some(cells) = self.wanted.cells_mut().get_mut(places) {
            let mut changes = 0;
            for cell in cells {
                let code = codes.byte();
                changes |= core::mem::replace(cell, code) ^ code;
            }
            if changes != 0 {
                self.touched = true;
            }
        }
    }

    /// Wants every cell blank, for a new screen.
    pub fn blank(&mut self) {
        self.wanted.cells_mut().fill(BLANK);
        self.touched = true;
    }

    /// Wants the characters on or off.
    pub fn set_display(&mut self, on: bool) {
        self.control = self.control & !0b100 | u8::from(on) << 2;
        self.touched = true;
    }

    /// Wants the cursor and blink bits of display control, on a cell.
    pub fn set_cursor(&mut self, place: u8, bits: u8) {
        self.control = self.control & !CURSOR | bits & CURSOR;
        self.cursor = place;
        self.touched = true;
    }

    /// Whether the controller is known to show what is wanted.
    pub fn is_done(&self) -> bool {
        self.phase == Phase::Idle && !self.touched
    }

    /// The next instruction of this pass, which is taken as sent; `None` at the end of the pass.
    #[inline(never)]
    pub fn step(&mut self, rules: Rules) -> Option<Step> {
        if self.phase == Phase::Idle {
            if !core::mem::take(&mut self.touched) {
                return None;
            }
            self.begin(Phase::Evict);
        }
        if let Some(step) = P::Cgram::step(self, rules) {
            return Some(step);
        }
        self.phase = Phase::Cells;
        while self.left > 0 {
            let place = self.roving_cell();
            if self.wanted(place) != self.shown(place) {
                return Some(self.reach(self.wanted(place), rules));
            }
            self.advance();
        }
        if self.control & CURSOR != 0 && self.counter != self.cursor {
            return Some(self.jump(self.cursor));
        }
        if self.control_sent != self.control {
            self.control_sent = self.control;
            return Some(Step::Command(self.control));
        }
        self.phase = Phase::Idle;
        None
    }

    fn cells(&self) -> u8 {
        self.panel.geometry().controller_cells()
    }

    /// The code that a cell is to show.
    pub fn wanted(&self, place: u8) -> u8 {
        self.wanted.cells().get(usize::from(place)).copied().unwrap_or(BLANK)
    }

    fn shown(&self, place: u8) -> u8 {
        self.shown.cells().get(usize::from(place)).copied().unwrap_or(BLANK)
    }

    fn set_shown(&mut self, place: u8, code: u8) {
        if let Some(cell) = self.shown.cells_mut().get_mut(usize::from(place)) {
            *cell = code;
        }
    }

    /// Starts a round of the cells at the address counter, where writing needs no jump.
    fn begin(&mut self, phase: Phase) {
        (self.phase, self.left, self.rover) = (phase, self.cells().cast_signed(), self.counter);
    }

    /// The rover's cell. From anywhere but a cell, the rover goes to the first.
    fn roving_cell(&mut self) -> u8 {
        if self.rover >= self.cells() {
            self.rover = 0;
        }
        self.rover
    }

    fn advance(&mut self) {
        self.left = self.left.wrapping_sub(1);
        self.rover = self.rover.wrapping_add(1);
    }

    /// One instruction toward writing `code` in the rover's cell.
    fn reach(&mut self, code: u8, rules: Rules) -> Step {
        if let Some(step) = self.hide_cursor() {
            return step;
        }
        let (from, to) = (self.counter, self.rover);
        let code = if from == to {
            self.advance();
            code
        } else if self.can_bridge(from, to, rules) && self.shown(from) & !7 != DOUBTED {
            self.shown(from)
        } else {
            return self.jump(to);
        };
        self.set_shown(from, code);
        self.count(rules);
        Step::Data(code)
    }

    /// A visible cursor would run along with the writes, and show falsely during an upload.
    fn hide_cursor(&mut self) -> Option<Step> {
        (self.control_sent & CURSOR != 0).then(|| {
            self.control_sent = self.control & !CURSOR;
            Step::Command(self.control_sent)
        })
    }

    fn can_bridge(&self, from: u8, to: u8, rules: Rules) -> bool {
        let line = self.panel.geometry().line_cells();
        from < to
            && to - from <= rules.bridge
            && (to < line || from >= line || self.lines_join(rules))
    }

    fn lines_join(&self, rules: Rules) -> bool {
        self.panel.geometry().line_cells() == 40 && rules.joins_lines
    }

    /// Follows the address counter past a cell or a row.
    #[inline(always)]
    fn count(&mut self, rules: Rules) {
        self.counter = self.counter.wrapping_add(1);
        if self.counter == self.panel.geometry().line_cells() && !self.lines_join(rules) {
            self.counter = NOWHERE;
        }
    }

    /// Sets the address counter to a cell.
    fn jump(&mut self, place: u8) -> Step {
        self.counter = place;
        Step::Command(Instruction::SetDdramAddress(self.panel.geometry().address_of(place)).byte())
    }

    /// The instruction to send before a row of CGRAM can be written or read, if any.
    fn seek_row(&mut self, place: u8) -> Option<Step> {
        self.hide_cursor().or_else(|| (self.counter != place).then(|| self.jump_to_row(place)))
    }

    /// Sets the address counter to a row of CGRAM.
    fn jump_to_row(&mut self, place: u8) -> Step {
        self.counter = place;
        Step::Command(Instruction::SetCgramAddress(place % CGRAM_ROWS).byte())
    }
}
