//! Decides what goes on the bus next, without any I/O: start-up, recovery, then the picture.

use core::ops::Range;

use lcd_ui_core::panel::Panel;
use lcd_ui_core::planner::{CGRAM_ROWS, Planner, Rules, Step};

use crate::bus::{Action, Chip, Profile, Register, Word};
use crate::controller::{Controller, SPLIT_LINES, script};
use crate::frame::Frame;
use crate::link::{Link, Timeout};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Backlight {
    Unknown,
    On,
    Off,
}

// Its own fields all start as 0, to be cleared in one go with those around them.
#[repr(C)]
pub(crate) struct Engine<P: Panel> {
    pub(crate) link: Link,
    /// The bus has been given something that it is not known to have delivered. If this is still
    /// set when a flush begins, the last one failed or was dropped, and the shadow copy is wrong.
    pub(crate) in_flight: bool,
    pub(crate) is_dark: bool,
    pub(crate) backlight_sent: Backlight,
    /// The controller whose pass is under way, or whose spot is checked next.
    half: u8,
    /// The passes that must end before more repair is queued, so that it never starves the picture.
    pub(crate) passes_due: u8,
    /// The spots that are yet to be checked.
    suspects: Range<u8>,
    pub(crate) frame: Frame<P>,
}

impl<P: Panel> Engine<P> {
    #[inline(always)]
    pub(crate) fn new(panel: P, controller: Controller) -> Self {
        Self {
            link: Link::new(controller),
            in_flight: false,
            is_dark: false,
            backlight_sent: Backlight::Unknown,
            half: 0,
            passes_due: 0,
            suspects: 0..0,
            frame: Frame::new(panel),
        }
    }

    /// Stops trusting everything. Until start-up has ended, that only means starting it again.
    #[inline(never)]
    pub(crate) fn invalidate(&mut self, reads: bool) {
        if self.in_flight {
            self.frame.planners().iter_mut().for_each(Planner::lose_track);
        }
        // The script starts by dropping what the bus has queued, and then waits longer than this.
        (self.in_flight, self.link.owed_us) = (false, 0);
        self.resynchronise(script::HEAL);
        match self.link.is_starting() {
            true => {}
            false if reads => self.suspect(0..self.spots(), reads),
            false => self.frame.planners().iter_mut().for_each(Planner::doubt_all),
        }
    }

    pub(crate) fn resynchronise(&mut self, occasion: u8) {
        self.link.run_script(occasion);
        self.backlight_sent = Backlight::Unknown;
        if !self.link.is_starting() {
            self.frame.planners().iter_mut().for_each(Planner::forget_modes);
        }
    }

    pub(crate) fn spots(&self) -> u8 {
        CGRAM_ROWS + self.frame.geometry().controller_cells()
    }

    /// Has spots read back where the bus can read, and otherwise written again.
    pub(crate) fn suspect(&mut self, spots: Range<u8>, reads: bool) {
        for planner in self.frame.planners() {
            if reads {
                planner.forget_address();
            } else {
                spots.clone().for_each(|spot| planner.doubt(spot));
            }
        }
        if reads {
            (self.suspects, self.half) = (spots, 0);
        }
    }

    pub(crate) fn is_repairing(&self) -> bool {
        self.link.is_running_script() || !self.suspects.is_empty() || self.passes_due > 0
    }

    /// Starts one call of a driver loop, on a bus whose error is `E`.
    pub(crate) fn begin<E>(&mut self, profile: Profile) {
        // If no flush can fail, time out, be dropped or unwind, recovery is not linked. Only a type
        // with no values, such as `Infallible`, has an `Option` that takes no room.
        let can_stop_short = size_of::<Option<E>>() > 0
            || profile.reads
            || cfg!(any(feature = "async", panic = "unwind"));
        self.link.waiting_since_us = None;
        if can_stop_short && self.in_flight {
            self.invalidate(profile.reads);
        }
    }

    #[inline(always)]
    pub(crate) fn rules(&self, profile: Profile) -> Rules {
        Rules {
            bridge: profile.cost.bridge(self.link.timing),
            joins_lines: self.link.controller.options & SPLIT_LINES == 0,
        }
    }

    /// The next action, which is taken as done. `None` if a wait comes first, or nothing is left.
    #[inline(always)]
    pub(crate) fn next(&mut self, profile: Profile, rules: Rules) -> Option<Action> {
        let mut action = self.choose(profile, rules)?;
        self.link.begin(&mut action, profile);
        self.in_flight = true;
        Some(action)
    }

    #[inline(always)]
    fn choose(&mut self, profile: Profile, rules: Rules) -> Option<Action> {
        if let Some(poll) = self.link.poll_action(profile) {
            return Some(poll);
        }
        let backlight = if self.is_dark { Backlight::Off } else { Backlight::On };
        if self.backlight_sent != backlight && !self.link.resets_next() {
            self.backlight_sent = backlight;
            return Some(Action::Backlight(!self.is_dark));
        }
        if self.link.is_running_script() {
            let line = self.link.next_line(profile.eight_bit);
            if line.action != script::END {
                return self.link.action_of(line, profile, self.frame.geometry());
            }
        }
        if profile.reads
            && let Some(action) = self.check()
        {
            return Some(action);
        }
        // Controllers take turns pass by pass, so that neither starves.
        loop {
            let half = self.half();
            let planners = self.frame.planners();
            if let Some(step) = planners.get_mut(usize::from(half))?.step(rules) {
                return Some(self.write(step, half));
            }
            let is_done = planners.first()?.is_done() && planners.last()?.is_done();
            if is_done || planners.len() == 1 {
                self.passes_due = 0;
            } else {
                self.passes_due = self.passes_due.saturating_sub(1);
                self.half ^= 1;
            }
            if is_done {
                return None;
            }
        }
    }

    fn half(&self) -> u8 {
        if self.frame.geometry().controllers() == 1 { 0 } else { self.half }
    }

    /// The planner whose pass is under way.
    pub(crate) fn planner(&mut self) -> Option<&mut Planner<P>> {
        let half = self.half();
        self.frame.planners().get_mut(usize::from(half))
    }

    /// The next action toward reading the suspect spots.
    fn check(&mut self) -> Option<Action> {
        while !self.suspects.is_empty() {
            let (spot, half) = (self.suspects.start, self.half);
            let planner = self.frame.planners().get_mut(usize::from(half))?;
            if planner.is_used(spot) {
                return Some(match planner.seek(spot) {
                    Some(step) => self.write(step, half),
                    None => Action::Read(Register::Data, chip(half)),
                });
            }
            self.next_suspect();
        }
        None
    }

    /// Each spot is checked on every controller before the next spot is.
    fn next_suspect(&mut self) {
        self.half = u8::from(self.half == 0 && self.frame.planners().len() == 2);
        if self.half == 0 {
            self.suspects.next();
        }
    }

    /// Takes the answer to an `Action::Read`.
    pub(crate) fn saw(
        &mut self,
        register: Register,
        byte: u8,
        rules: Rules,
    ) -> Result<(), Timeout> {
        if register == Register::Instruction {
            return self.link.saw_status(byte);
        }
        if let Some(planner) = self.frame.planners().get_mut(usize::from(self.half)) {
            planner.observe(self.suspects.start, byte, rules);
        }
        self.next_suspect();
        Ok(())
    }

    fn write(&self, step: Step, half: u8) -> Action {
        let (register, byte) = match step {
            Step::Command(byte) => (Register::Instruction, byte),
            Step::Data(byte) => (Register::Data, byte),
        };
        let busy_us = self.link.timing.short_us();
        Action::Write(Word { byte, register, half: false, chip: chip(half), busy_us })
    }
}

const fn chip(half: u8) -> Chip {
    if half == 0 { Chip::First } else { Chip::Second }
}
