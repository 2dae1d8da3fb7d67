//! The controller's whole instruction set, with no screens and no shadow copy.
//!
//! ```
//! # use embedded_hal::delay::DelayNs;
//! use lcd_ui::raw::{Direction, Instruction, RawLcd};
//! use lcd_ui::{Error, Module, bus::Bus};
//!
//! # fn greet<B: Bus>(bus: B, delay: impl DelayNs) -> Result<(), Error<B::Error>> {
//! let mut lcd = RawLcd::new(bus, delay, Module::AC_204A.geometry());
//! lcd.init()?;
//! lcd.send(Instruction::SetDdramAddress(0x40))?;
//! lcd.write(b"Hello")?;
//! lcd.send(Instruction::ShiftDisplay(Direction::Right))?;
//! # Ok(())
//! # }
//! ```

#[cfg(feature = "async")]
mod asynchronous;
mod blocking;

pub use lcd_ui_core::{Direction, Instruction};

use crate::bus::{Action, Chip, Profile, Register, Wiring, Word};
use crate::controller::script;
use crate::link::Link;
use crate::{Controller, Error, Geometry, Timing};

/// A driver that sends what it is told to, and keeps the waits.
///
/// Each call returns when the controller can take the next. After an error or a dropped future,
/// start again with [`init`](Self::init).
#[derive(Debug)]
pub struct RawLcd<B, D> {
    session: Session,
    bus: B,
    delay: D,
}

/// What the controller says about itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Status {
    /// The busy flag.
    pub busy: bool,
    /// The address counter.
    pub address: u8,
}

impl Status {
    const fn from_byte(byte: u8) -> Self {
        Self { busy: byte & 0x80 != 0, address: byte & 0x7F }
    }
}

impl<B: Wiring, D> RawLcd<B, D> {
    /// A driver with default timing. Nothing is sent yet.
    pub fn new(bus: B, delay: D, geometry: Geometry) -> Self {
        let mut link = Link::new(bus.profile(Timing::DEFAULT).controller);
        link.end_script();
        let session = Session { link, geometry, chip: Chip::First, is_polling: false, answer: 0 };
        Self { session, bus, delay }
    }

    /// The same driver with other waits.
    #[must_use]
    pub fn with_timing(mut self, timing: Timing) -> Self {
        self.session.link.timing = timing;
        self
    }

    /// The same driver with another controller than its bus implies.
    #[must_use]
    pub fn with_controller(mut self, controller: Controller) -> Self {
        self.session.link.controller = controller;
        self
    }

    /// Gives the bus and the delay back.
    pub fn release(self) -> (B, D) {
        (self.bus, self.delay)
    }

    /// Picks which of a 40x4's controllers is spoken to; at first it is [`Chip::First`]. While
    /// both are picked, the first answers reads. Other sizes have only one, and ignore this.
    pub fn select(&mut self, chip: Chip) {
        if self.session.geometry.controllers() == 2 {
            self.session.chip = chip;
        }
    }

    pub(crate) fn delay_mut(&mut self) -> &mut D {
        &mut self.delay
    }

    fn profile(&self) -> Profile {
        self.bus.profile(self.session.link.timing)
    }
}

/// All that does no I/O.
#[derive(Debug)]
struct Session {
    link: Link,
    geometry: Geometry,
    chip: Chip,
    /// The action under way is the link's own, and not the caller's.
    is_polling: bool,
    answer: u8,
}

/// What a caller asks for.
#[derive(Clone, Copy)]
enum Request {
    /// Switch every controller on, as the end of start-up.
    SwitchOn,
    Send(Instruction),
    Read(Register),
    Backlight(bool),
}

impl Session {
    fn start(&mut self) -> [Request; 2] {
        self.link.run_script(script::START);
        [Request::SwitchOn, Request::Backlight(true)]
    }

    /// The next action, which is taken as done. `None` if a wait comes first, or nothing is left.
    fn next<E>(
        &mut self,
        requests: &mut impl Iterator<Item = Request>,
        profile: Profile,
    ) -> Result<Option<Action>, Error<E>> {
        profile.drives(self.geometry)?;
        if self.link.owed_us > 0 {
            return Ok(None);
        }
        let mut action = self.link.poll_action(profile);
        self.is_polling = action.is_some();
        action = action.or_else(|| self.link.script_action(profile, self.geometry));
        if action.is_none() && self.link.owed_us == 0 {
            action = requests.next().map(|request| self.action(request, profile)).transpose()?;
        }
        if let Some(action) = &mut action {
            self.link.begin(action, profile);
        }
        Ok(action)
    }

    fn action<E>(&self, request: Request, profile: Profile) -> Result<Action, Error<E>> {
        const ON: Instruction =
            Instruction::DisplayControl { display: true, cursor: false, blink: false };
        Ok(match request {
            Request::SwitchOn => self.write(ON, Chip::all(self.geometry)),
            Request::Send(instruction) => self.write(instruction, self.chip),
            Request::Read(_) if !profile.reads => return Err(Error::WriteOnly),
            Request::Read(register) if self.chip.has_first() => Action::Read(register, Chip::First),
            Request::Read(register) => Action::Read(register, Chip::Second),
            Request::Backlight(on) => Action::Backlight(on),
        })
    }

    fn write(&self, instruction: Instruction, chip: Chip) -> Action {
        let Link { timing, controller, .. } = self.link;
        let busy_us = match instruction {
            Instruction::Clear => timing.long_us().max(controller.clear_us()),
            Instruction::Home => timing.long_us(),
            _ => timing.short_us(),
        };
        let register = if instruction.is_data() { Register::Data } else { Register::Instruction };
        Action::Write(Word { byte: instruction.byte(), register, half: false, chip, busy_us })
    }

    /// Takes what the bus answered to an action.
    fn saw<E>(&mut self, action: Action, byte: u8) -> Result<(), Error<E>> {
        if self.is_polling {
            self.link.saw_status(byte).map_err(|_| Error::Timeout)?;
        } else if let Action::Read(..) = action {
            self.answer = byte;
        }
        Ok(())
    }
}

fn data(bytes: &[u8]) -> impl Iterator<Item = Request> {
    bytes.iter().map(|&byte| Request::Send(Instruction::WriteData(byte)))
}
