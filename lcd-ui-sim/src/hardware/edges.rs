//! The parallel bus: edges on the connector, and the times between them.

use super::{Access, Hardware};
use crate::clock::{LONG_AGO, Nanos};
use crate::datasheet::BusTiming;
use crate::pin::{BACKLIGHT, DATA, E, E2, Levels, RS, RW};
use crate::{Module, Rule};

const ENABLES: [Levels; 2] = [E, E2];

pub(crate) struct Connector {
    /// What the host drives.
    pub(crate) levels: Levels,
    timing: BusTiming,
    /// The E lines that lead to a controller, and those of the latest pulse.
    enables: Levels,
    last_enables: Levels,
    pulses: [Option<Pulse>; 2],
    rose_at: [Nanos; 2],
    fell_at: Nanos,
    /// The lines that the latest fall of E latched, until one is reported for changing early.
    held: Levels,
    address_changed_at: Nanos,
    /// For DB3 to DB0, and for DB7 to DB4.
    data_changed_at: [Nanos; 2],
    /// When each data line reaches a high level, where it is open-drain.
    high_from: [Nanos; 8],
}

#[derive(Clone, Copy)]
struct Pulse {
    access: Access,
    /// What the controller drives, with 1s where it does not.
    output: u8,
}

impl Connector {
    pub(super) fn new(module: Module) -> Self {
        Self {
            levels: DATA | RS | BACKLIGHT,
            timing: BusTiming::of(module),
            enables: if module.geometry().controllers() == 2 { E | E2 } else { E },
            last_enables: E,
            pulses: [None; 2],
            rose_at: [LONG_AGO; 2],
            fell_at: LONG_AGO,
            held: 0,
            address_changed_at: LONG_AGO,
            data_changed_at: [LONG_AGO; 2],
            high_from: [LONG_AGO; 8],
        }
    }

    pub(crate) fn forget_pulses(&mut self) {
        (self.pulses, self.held) = ([None; 2], 0);
    }

    /// After a broken transfer the driver cannot know the levels, so it cannot end a pulse well.
    pub(crate) fn excuse_pulses(&mut self) {
        self.pulses.iter_mut().flatten().for_each(|pulse| pulse.access.judged = false);
    }

    /// The levels with the controllers' outputs on them.
    pub(crate) fn wire_levels(&self) -> Levels {
        let outputs = self.pulses.iter().flatten();
        outputs.fold(self.levels, |levels, pulse| levels & (!DATA | pulse.output as Levels))
    }
}

impl Hardware {
    /// Sets the lines in `mask`, all at one instant.
    pub(crate) fn drive(&mut self, mask: Levels, levels: Levels) {
        let changed = (self.connector.levels ^ levels) & mask;
        if changed == 0 {
            return;
        }
        let rising = changed & levels & self.connector.enables;
        if rising != 0 {
            self.connector.last_enables = rising;
            // A board that has just lost power has also lost these levels.
            if self.count_pulse() && self.board.is_some() {
                return;
            }
        }
        let falling = changed & !levels;
        if falling & E != 0 {
            self.fall(0);
        }
        if falling & E2 != 0 {
            self.fall(1);
        }
        self.connector.levels ^= changed;
        if changed & (DATA | RS | RW) != 0 {
            self.change(changed);
        }
        if rising != 0 && !self.faults.swallows_pulse() {
            self.rise(rising, true);
        }
        self.trace_pins();
    }

    /// Takes the levels that a board has at power-on. A high E is a pulse under way.
    pub(crate) fn settle(&mut self, levels: Levels) {
        self.connector.levels = levels;
        self.rise(levels & self.connector.enables, false);
    }

    /// The module drives for as long as R/W and E are high, however they came to be so.
    pub(crate) fn judge_board(&mut self, drives_data: bool) {
        let Connector { levels, enables, .. } = self.connector;
        if drives_data && levels & RW != 0 && levels & enables != 0 {
            self.report(Rule::Contention, "the board drives them with R/W and E high".into());
        }
    }

    /// A spike on the E lines that were last used: a pulse, or a dip if one is under way.
    pub(crate) fn spike(&mut self) {
        self.connector.excuse_pulses();
        for (index, line) in ENABLES.into_iter().enumerate().take(self.controllers.len()) {
            let enable = self.connector.last_enables & line;
            if self.connector.levels & enable != 0 {
                self.fall(index);
                self.rise(enable, false);
            } else if enable != 0 {
                self.rise(enable, false);
                self.fall(index);
            }
        }
    }

    /// The levels that the host reads on the lines in `mask`.
    pub(crate) fn sample(&mut self, mask: Levels) -> Levels {
        for index in 0..2 {
            if let Some(Pulse { access, .. }) = self.connector.pulses[index]
                && access.is_read
                && access.judged
                && mask & DATA != 0
            {
                let Connector { rose_at, timing, .. } = self.connector;
                self.require(Rule::ReadDelay, rose_at[index], timing.read_delay);
            }
        }
        self.connector.wire_levels() & mask
    }

    fn rise(&mut self, enables: Levels, judged: bool) {
        let levels = self.connector.levels;
        let access = Access { is_data: levels & RS != 0, is_read: levels & RW != 0, judged };
        if judged {
            let (since, least) =
                (self.connector.address_changed_at, self.connector.timing.address_setup);
            self.require(Rule::AddressSetup, since, least);
            if access.is_read && levels & (E | E2) & self.connector.enables == E | E2 {
                self.report(Rule::Contention, "both controllers are read at once".into());
            }
        }
        if enables & E != 0 {
            self.begin_pulse(0, access);
        }
        if enables & E2 != 0 {
            self.begin_pulse(1, access);
        }
    }

    fn begin_pulse(&mut self, index: usize, mut access: Access) {
        let now = self.now();
        if access.judged {
            let (since, least) =
                (self.connector.rose_at[index], self.connector.timing.enable_cycle);
            self.require(Rule::EnableCycle, since, least);
            self.connector.rose_at[index] = now;
            if self.faults.flipped & (RS | RW) != 0 {
                access.is_data ^= self.faults.flipped & RS != 0;
                access.is_read ^= self.faults.flipped & RW != 0;
                access.judged = false;
            }
        }
        self.admit(index, access);
        let mut output = 0xFF;
        if access.is_read {
            let controller = &mut self.controllers[index];
            let busy = self.faults.stuck_busy || now < controller.busy_until;
            output = controller.output(access.is_data, busy) ^ self.faults.flipped as u8;
        }
        self.connector.pulses[index] = Some(Pulse { access, output });
    }

    fn fall(&mut self, index: usize) {
        let Some(Pulse { access, output }) = self.connector.pulses[index] else { return };
        self.connector.pulses[index] = None;
        if access.judged {
            self.judge_fall(index, access.is_read);
        }
        let lines = if access.is_read {
            output
        } else {
            (self.connector.levels ^ self.faults.flipped) as u8 & !self.rising_lines()
        };
        self.faults.flipped = 0;
        self.spoil_if_busy(index, access);
        let is_command = !access.is_data && !access.is_read;
        if let Some(byte) = self.controllers[index].latch(self.setup.kind, lines, is_command) {
            self.complete(index, access, byte);
        }
    }

    /// The data lines that have been let go, and are not yet high.
    fn rising_lines(&self) -> u8 {
        let lines = self.connector.high_from.iter().rev();
        lines.fold(0, |rising, &from| rising << 1 | u8::from(from > self.now()))
    }

    fn judge_fall(&mut self, index: usize, is_read: bool) {
        let Connector { levels, timing, rose_at, data_changed_at: [low, high], .. } =
            self.connector;
        let eight_bit = self.controllers[index].state.eight_bit;
        let data = if eight_bit { DATA } else { 0xF0 };
        self.require(Rule::PulseWidth, rose_at[index], timing.pulse_width);
        if !is_read {
            let since = if eight_bit && low > high { low } else { high };
            self.require(Rule::DataSetup, since, timing.data_setup);
        } else if levels & data != data && self.board.is_none() {
            self.report(Rule::Contention, "set the data pins high before a read".into());
        }
        self.connector.fell_at = self.now();
        self.connector.held = if is_read { RS | RW } else { RS | RW | data };
    }

    fn change(&mut self, changed: Levels) {
        let now = self.now();
        let early = changed & self.connector.held;
        if changed & (RS | RW) != 0 {
            self.connector.address_changed_at = now;
            if self.connector.pulses.iter().flatten().any(|pulse| pulse.access.judged) {
                self.report(Rule::AddressHold, "it changed while E was high".into());
            } else if early & (RS | RW) != 0 {
                self.connector.held &= DATA;
                let (since, least) = (self.connector.fell_at, self.connector.timing.address_hold);
                self.require(Rule::AddressHold, since, least);
            }
        }
        if changed & 0x0F != 0 {
            self.connector.data_changed_at[0] = now;
        }
        if changed & 0xF0 != 0 {
            self.connector.data_changed_at[1] = now;
        }
        if self.host.rise > 0 && self.board.is_none() {
            let Connector { levels, high_from, data_changed_at, .. } = &mut self.connector;
            for (line, from) in high_from.iter_mut().enumerate() {
                if changed >> line & 1 != 0 {
                    *from = if *levels >> line & 1 != 0 { now + self.host.rise } else { LONG_AGO };
                }
                data_changed_at[line / 4] = data_changed_at[line / 4].max(*from);
            }
        }
        if early & DATA != 0 {
            self.connector.held &= !DATA;
            self.require(Rule::DataHold, self.connector.fell_at, self.connector.timing.data_hold);
        }
    }

    #[inline(always)]
    fn require(&mut self, rule: Rule, since: Nanos, least: Nanos) {
        let time = self.now() - since;
        if time < least {
            self.report(rule, format!("{time} ns; it needs {least} ns"));
        }
    }
}
