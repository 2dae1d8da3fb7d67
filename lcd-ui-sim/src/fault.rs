//! Things that go wrong in the field, on demand.

use crate::hardware::Hardware;
use crate::pin::Levels;
use crate::{Line, Sim, Start};

/// Something that goes wrong. Damage to RAM or modes hits both controllers of a 40x4.
///
/// A fault is not itself a [`Violation`](crate::Violation), but it can make the driver's next
/// accesses break rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fault {
    /// A spike on E latches whatever is on the lines. Where I2C is built in, the latest byte is
    /// taken again.
    ExtraPulse,
    /// The controller misses the next pulse.
    LostPulse,
    /// A data line, RS or R/W has the wrong level during the next pulse.
    FlippedBit(Line),
    /// The controller runs a command that nobody sent.
    Command(u8),
    /// A byte of DDRAM changes.
    Ddram {
        /// Its address, in bits 6 to 0.
        address: u8,
        /// Its new value.
        byte: u8,
    },
    /// A byte of CGRAM changes.
    Cgram {
        /// Its address, in bits 5 to 0.
        address: u8,
        /// Its new value.
        byte: u8,
    },
    /// All of DDRAM and CGRAM turns to garbage.
    ScrambledRam,
    /// The module and its board lose power for an instant, and start cold.
    BrownOut,
    /// The next byte on I2C is not acknowledged, or the next on SPI fails. It is not delivered.
    Nack,
    /// The module and its board are gone until [`Sim::repair`], and then start cold.
    Unplugged,
    /// The busy flag reads 1 until [`Sim::repair`].
    StuckBusy,
    /// The oscillator runs at this many kHz until [`Sim::repair`].
    SlowOscillator(u32),
}

#[derive(Default)]
pub(crate) struct Faults {
    /// Faults to come, each with the count of pulses or bytes at which it does.
    at_pulse: Vec<(u64, Fault)>,
    at_byte: Vec<(u64, Fault)>,
    bytes: u64,
    lose_pulse: bool,
    nack: bool,
    pub(crate) flipped: Levels,
    pub(crate) unplugged: bool,
    pub(crate) stuck_busy: bool,
}

impl Faults {
    /// Whether the pulse that begins now fails to reach the controller.
    #[inline(always)]
    pub(crate) fn swallows_pulse(&mut self) -> bool {
        let lost = self.lose_pulse;
        self.lose_pulse = false;
        lost || self.unplugged
    }
}

impl Sim {
    /// Makes a fault happen now.
    pub fn inject(&self, fault: Fault) {
        self.hardware().inject(fault);
    }

    /// Makes a fault happen just ahead of an E pulse, where 0 is the next one. With I2C built in,
    /// each byte for the controller counts as a pulse.
    pub fn inject_at_pulse(&self, pulse: u64, fault: Fault) {
        let mut hardware = self.hardware();
        let due = hardware.counters.pulses.saturating_add(pulse);
        hardware.faults.at_pulse.push((due, fault));
    }

    /// Makes a fault happen just ahead of a byte on I2C or SPI, where 0 is the next one. I2C
    /// addresses count as bytes.
    pub fn inject_at_byte(&self, byte: u64, fault: Fault) {
        let faults = &mut self.hardware().faults;
        faults.at_byte.push((faults.bytes.saturating_add(byte), fault));
    }

    /// Whether a fault is still waiting for its pulse or byte.
    pub fn has_pending_fault(&self) -> bool {
        let Faults { at_pulse, at_byte, lose_pulse, nack, flipped, .. } = &self.hardware().faults;
        !at_pulse.is_empty() || !at_byte.is_empty() || *lose_pulse || *nack || *flipped != 0
    }

    /// Ends the faults that last and cancels those to come. The damage that they did remains.
    pub fn repair(&self) {
        let mut hardware = self.hardware();
        if hardware.faults.unplugged {
            hardware.inject(Fault::BrownOut);
        }
        hardware.faults = Faults::default();
        hardware.setup.faulty_khz = None;
    }
}

impl Hardware {
    fn inject(&mut self, fault: Fault) {
        let native = self.has_native_i2c();
        let states = self.controllers.iter_mut().map(|controller| &mut controller.state);
        match fault {
            Fault::ExtraPulse if self.faults.unplugged => {}
            Fault::ExtraPulse if native => self.repeat_native_byte(),
            Fault::ExtraPulse => self.spike(),
            Fault::LostPulse => self.faults.lose_pulse = true,
            Fault::FlippedBit(line) => self.faults.flipped |= line.mask(),
            Fault::Command(byte) => self.run_unseen(byte),
            Fault::Ddram { address, byte } => {
                states.for_each(|state| state.ddram[usize::from(address & 0x7F)] = byte);
            }
            Fault::Cgram { address, byte } => {
                states.for_each(|state| state.cgram[usize::from(address & 0x3F)] = byte);
            }
            Fault::ScrambledRam => states.for_each(|state| {
                self.rng.fill(&mut state.ddram);
                self.rng.fill(&mut state.cgram);
            }),
            Fault::BrownOut => self.reset(Start::Cold),
            Fault::Nack => self.faults.nack = true,
            Fault::Unplugged => {
                self.faults.unplugged = true;
                self.reset(Start::Cold);
            }
            Fault::StuckBusy => self.faults.stuck_busy = true,
            Fault::SlowOscillator(khz) => self.setup.faulty_khz = Some(khz),
        }
    }

    /// Counts a pulse that is about to begin, and tells whether power failed ahead of it.
    pub(crate) fn count_pulse(&mut self) -> bool {
        self.counters.pulses += 1;
        if self.faults.at_pulse.is_empty() {
            return false;
        }
        let due = take_due(&mut self.faults.at_pulse, self.counters.pulses);
        due.iter().for_each(|&fault| self.inject(fault));
        due.iter().any(|fault| matches!(fault, Fault::BrownOut | Fault::Unplugged))
    }

    /// Counts a byte on I2C or SPI, and tells whether it gets through.
    pub(crate) fn count_byte(&mut self) -> bool {
        self.faults.bytes += 1;
        if !self.faults.at_byte.is_empty() {
            for fault in take_due(&mut self.faults.at_byte, self.faults.bytes) {
                self.inject(fault);
            }
        }
        !std::mem::take(&mut self.faults.nack)
    }
}

fn take_due(waiting: &mut Vec<(u64, Fault)>, count: u64) -> Vec<Fault> {
    waiting.extract_if(.., |&mut (due, _)| due < count).map(|(_, fault)| fault).collect()
}
