//! The conversation with the controller, without any I/O: its start-up script, and the waiting
//! that each instruction calls for.

use lcd_ui_core::{Geometry, Instruction, Table, Timing};

use crate::bus::{Action, Chip, Profile, Register, Word};
use crate::controller::{Controller, TABLE, script};

/// The busy flag has not dropped in several times the longest instruction's time.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Timeout;

/// What a line of a script does, and with which byte.
#[derive(Clone, Copy)]
pub(crate) struct Line {
    pub(crate) action: u8,
    byte: u8,
}

/// It is the least grave, since the graver occasions have the lower bits.
const NO_OCCASION: u8 = 0xFF;
const BUSY_FLAG: u8 = 0x80;
/// Four times the 6.2 ms of the slowest known Clear.
const TIMEOUT_US: u16 = 25_000;

#[derive(Debug)]
#[repr(C)]
pub(crate) struct Link {
    pub(crate) timing: Timing,
    pub(crate) controller: Controller,
    /// The occasion that the script runs for, or `NO_OCCASION`.
    occasion: u8,
    /// The offset of the script's next line.
    line: u8,
    /// The wait that must pass before the next action.
    pub(crate) owed_us: u16,
    /// When that wait began, if the last flush was a poll, which has a clock.
    pub(crate) waiting_since_us: Option<u32>,
    polled_us: u16,
    /// The controllers whose busy flag must drop before the next action.
    polling: u8,
}

impl Link {
    #[inline(always)]
    pub(crate) const fn new(controller: Controller) -> Self {
        Self {
            occasion: script::START,
            line: 0,
            owed_us: 0,
            waiting_since_us: None,
            polling: 0,
            polled_us: 0,
            timing: Timing::DEFAULT,
            controller,
        }
    }

    pub(crate) const fn is_running_script(&self) -> bool {
        self.occasion != NO_OCCASION
    }

    pub(crate) const fn is_starting(&self) -> bool {
        self.occasion == script::START
    }

    /// Starts the script over. An unfinished run for a graver occasion is not cut short.
    pub(crate) fn run_script(&mut self, occasion: u8) {
        self.occasion = self.occasion.min(occasion);
        self.line = 0;
        self.polling = 0;
    }

    /// The longest that the run of joined lines which comes next takes, or 0 if none does.
    #[inline(never)]
    pub(crate) fn joined_us(&self, send_us: u16) -> u16 {
        let each_us = self.timing.short_us().max(script::WAIT_UNIT_US).saturating_add(send_us);
        let (mut lines, mut us) = (self.controller.script.at(self.line.into()), 0u16);
        while lines.byte() & script::JOINED != 0 {
            us = us.saturating_add(each_us);
            lines = lines.at(3);
        }
        us
    }

    pub(crate) const fn end_script(&mut self) {
        self.occasion = NO_OCCASION;
    }

    /// Whether the bus is reset next, which is how every script begins.
    pub(crate) const fn resets_next(&self) -> bool {
        self.line == 0
    }

    /// The next action of the script, once no wait is owed. `None` if another wait comes first, or
    /// the script has ended.
    pub(crate) fn script_action(&mut self, profile: Profile, geometry: Geometry) -> Option<Action> {
        if !self.is_running_script() {
            return None;
        }
        let line = self.next_line(profile.eight_bit);
        if line.action == script::END { None } else { self.action_of(line, profile, geometry) }
    }

    /// What a line asks of the bus, unless it only waits.
    #[inline(always)]
    pub(crate) fn action_of(
        &mut self,
        line: Line,
        profile: Profile,
        geometry: Geometry,
    ) -> Option<Action> {
        let Line { action, mut byte } = line;
        if action == script::WAIT {
            return None;
        }
        let busy_us = core::mem::take(&mut self.owed_us);
        let function = Instruction::FunctionSet {
            eight_bit: profile.eight_bit,
            two_lines: geometry.is_two_line(),
            tall: geometry.is_tall(),
        };
        match action {
            script::RESET => return Some(Action::Reset),
            script::FUNCTION => byte |= function.byte() | self.controller.options & TABLE,
            // Eight lines can resynchronise without leaving two-line mode, which would show.
            script::SYNC if profile.eight_bit => byte |= function.byte(),
            _ => {}
        }
        let chip = Chip::all(geometry);
        let half = action == script::SYNC;
        Some(Action::Write(Word { byte, register: Register::Instruction, half, chip, busy_us }))
    }

    /// The next line of the script that applies, whose wait is then owed.
    #[inline(never)]
    pub(crate) fn next_line(&mut self, eight_bit: bool) -> Line {
        let width = if eight_bit { script::EIGHT_BIT } else { script::FOUR_BIT };
        loop {
            let mut line: Table = self.controller.script.at(self.line.into());
            let [action, when, byte, wait] = [line.byte(), line.byte(), line.byte(), line.byte()];
            if action == script::END {
                self.end_script();
                return Line { action, byte };
            }
            self.line = self.line.wrapping_add(4);
            if !when & (self.occasion | width) == 0 {
                let is_long = action & script::LONG != 0;
                let busy_us = if is_long { self.timing.long_us() } else { self.timing.short_us() };
                self.owed_us = busy_us.max(u16::from(wait) * script::WAIT_UNIT_US);
                return Line { action: action & !(script::LONG | script::JOINED), byte };
            }
        }
    }

    /// The longest that the script takes on an occasion.
    pub(crate) fn script_us(&self, occasion: u8, profile: Profile, geometry: Geometry) -> u32 {
        let mut dry_run = Self { occasion, timing: self.timing, ..Self::new(self.controller) };
        let mut us = 0u32;
        while dry_run.is_running_script() {
            if let Some(mut action) = dry_run.script_action(profile, geometry) {
                dry_run.begin(&mut action, profile.with_reads(false));
                us = us.saturating_add(action.worst_us(profile.cost).into());
            }
            us = us.saturating_add(core::mem::take(&mut dry_run.owed_us).into());
        }
        us
    }

    /// Takes note that an action is about to make the controller busy. A word keeps its wait only
    /// if the bus is to cover it.
    #[inline(always)]
    pub(crate) fn begin(&mut self, action: &mut Action, profile: Profile) {
        let (chip, busy_us, can_poll) = match action {
            Action::Write(word) => (word.chip, word.busy_us, !word.half),
            Action::Read(Register::Data, chip) => (*chip, self.timing.short_us(), true),
            _ => return,
        };
        if profile.reads && can_poll {
            self.polling = chip as u8;
            self.polled_us = 0;
        } else {
            self.owed_us = profile.cost.wait_us(busy_us);
            if self.owed_us == 0 {
                return;
            }
        }
        if let Action::Write(word) = action {
            word.busy_us = 0;
        }
    }

    /// A read of the busy flag, if one must come before anything else.
    pub(crate) fn poll_action(&self, profile: Profile) -> Option<Action> {
        let chip = if self.polling & 1 != 0 { Chip::First } else { Chip::Second };
        (profile.reads && self.polling != 0).then_some(Action::Read(Register::Instruction, chip))
    }

    /// Takes the answer to a `poll_action`.
    pub(crate) fn saw_status(&mut self, status: u8) -> Result<(), Timeout> {
        if status & BUSY_FLAG == 0 {
            self.polling &= self.polling.wrapping_sub(1);
            // The address counter takes up to two more clocks, of the ten that an instruction has.
            self.owed_us = self.timing.short_us() / 8 + 4;
        } else if self.polled_us > TIMEOUT_US.max(self.timing.long_us()) {
            return Err(Timeout);
        } else {
            self.owed_us = 4 + self.polled_us / 8;
            self.polled_us = self.polled_us.checked_add(self.owed_us).ok_or(Timeout)?;
        }
        Ok(())
    }
}
