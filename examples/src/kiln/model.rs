//! The kiln itself, with no word of a display.

/// The most that the elements can stand, in °C.
pub const HOTTEST: u16 = 1280;
/// The usual peak of a first firing, in °C.
pub const BISQUE: u16 = 1000;
const ROOM: u16 = 20;

/// How far a firing has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// It is cold.
    Idle,
    /// The elements are on.
    Heating,
    /// It has been at its peak, or was stopped.
    Cooling,
}

/// A rough model, in which an hour passes in a second.
#[derive(Clone, Copy, Debug)]
pub struct Chamber {
    /// How far its firing has come.
    pub phase: Phase,
    /// What the thermocouple reads, in °C.
    pub degrees: u16,
    hours: u32,
}

impl Default for Chamber {
    fn default() -> Self {
        Self { phase: Phase::Idle, degrees: ROOM, hours: 0 }
    }
}

impl Chamber {
    /// Switches the elements on.
    pub fn start(&mut self) {
        self.phase = Phase::Heating;
    }

    /// Switches them off.
    pub fn stop(&mut self) {
        self.phase = Phase::Cooling;
    }

    /// Heats towards `peak` by `ramp` degrees an hour, and then cools.
    pub fn run(&mut self, peak: u16, ramp: u16, now_ms: u32) {
        if std::mem::replace(&mut self.hours, now_ms / 1000) == self.hours {
            return;
        }
        (self.phase, self.degrees) = match self.phase {
            Phase::Heating if self.degrees < peak => {
                (Phase::Heating, peak.min(self.degrees + ramp))
            }
            _ if self.degrees > ROOM => (Phase::Cooling, ROOM.max(self.degrees * 3 / 4)),
            _ => (Phase::Idle, ROOM),
        };
    }
}
