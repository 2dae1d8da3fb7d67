//! The rules of the datasheets, and the record of those that were broken.

use std::fmt;
use std::time::Duration;

use crate::Sim;

/// A rule of the datasheets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// Nothing is written until the supply has settled.
    PowerOn,
    /// After power-on, the first two function sets `3x` are followed by 4.1 ms and 100 µs.
    InitWait,
    /// Only the busy flag is read while the controller is busy. Anything else is lost.
    Busy,
    /// The time from one rise of E to the next.
    EnableCycle,
    /// The time that E stays high.
    PulseWidth,
    /// RS and R/W settle before E rises.
    AddressSetup,
    /// RS and R/W stay put until after E has fallen.
    AddressHold,
    /// The data lines settle before E falls.
    DataSetup,
    /// The data lines stay put until after E has fallen.
    DataHold,
    /// The data lines are not sampled before the controller drives them.
    ReadDelay,
    /// Nothing else drives the data lines during a read.
    Contention,
    /// A DDRAM address is one that exists.
    BadAddress,
    /// A data read follows an address, a cursor move or another read.
    StaleRead,
    /// A WS0010 takes a function set only with the display off, and its Western tables only on
    /// eight data lines.
    FunctionSet,
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::PowerOn => "write too soon after power-on",
            Self::InitWait => "start-up wait too short",
            Self::Busy => "access while busy",
            Self::EnableCycle => "E cycle too short",
            Self::PulseWidth => "E pulse too short",
            Self::AddressSetup => "RS or R/W set-up too short",
            Self::AddressHold => "RS or R/W hold too short",
            Self::DataSetup => "data set-up too short",
            Self::DataHold => "data hold too short",
            Self::ReadDelay => "data sampled too soon",
            Self::Contention => "two drivers on the data lines",
            Self::BadAddress => "no such DDRAM address",
            Self::StaleRead => "data read without an address",
            Self::FunctionSet => "function set not allowed",
        })
    }
}

/// A rule that was broken.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// When it was broken.
    pub time: Duration,
    /// Which rule it was.
    pub rule: Rule,
    /// What happened and what the datasheet asks for, in words.
    pub detail: String,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at {:?}: {}: {}", self.time, self.rule, self.detail)
    }
}

impl std::error::Error for Violation {}

impl Sim {
    /// The same simulator, which no longer records breaches of `rule`. Their effects remain.
    #[must_use]
    pub fn allowing(self, rule: Rule) -> Self {
        self.hardware().allowed.push(rule);
        self
    }

    /// The rules broken so far, oldest first. Only the first 10,000 are kept.
    pub fn violations(&self) -> Vec<Violation> {
        self.hardware().violations.clone()
    }

    /// The rules broken so far, which are then forgotten.
    pub fn take_violations(&self) -> Vec<Violation> {
        std::mem::take(&mut self.hardware().violations)
    }

    /// # Panics
    ///
    /// If a rule was broken.
    #[track_caller]
    pub fn assert_no_violations(&self) {
        assert_none(&self.violations());
    }
}

#[track_caller]
pub(crate) fn assert_none(violations: &[Violation]) {
    assert!(violations.is_empty(), "{}", report(violations));
}

/// The first few violations, one to a line, or nothing if there are none.
pub(crate) fn report(violations: &[Violation]) -> String {
    if violations.is_empty() {
        return String::new();
    }
    let first: String = violations.iter().take(8).map(|broken| format!("  {broken}\n")).collect();
    format!("the driver broke the datasheet's rules ({} in all):\n{first}", violations.len())
}
