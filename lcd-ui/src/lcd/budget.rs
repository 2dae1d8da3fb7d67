//! How much of the bus one call may use.

use crate::bus::{Action, Register};
use crate::link::Link;
use crate::{Cost, Error};

/// Whether a flush with a budget got to the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Progress {
    /// The glass shows what is wanted.
    Done,
    /// The budget ran out. The next flush goes on from here.
    Pending,
}

/// A driver loop is generic over this, so that a plain flush pays nothing for budgets.
pub(super) trait Allowance {
    /// Whether the next action fits, whichever it is.
    fn admits(&mut self, link: &Link) -> bool;
    fn spend(&mut self, action: Action);
    /// Takes as much of a wait as fits.
    fn wait(&mut self, us: u16) -> u16;

    /// Whether any number of actions may go uncounted.
    fn is_unlimited(&self) -> bool {
        false
    }

    /// Why the engine gave no action, when no wait is owed.
    fn progress(&mut self, link: &Link) -> Progress {
        if self.admits(link) { Progress::Done } else { Progress::Pending }
    }
}

pub(super) struct Unlimited;

impl Allowance for Unlimited {
    fn is_unlimited(&self) -> bool {
        true
    }

    fn admits(&mut self, _: &Link) -> bool {
        true
    }

    fn spend(&mut self, _: Action) {}

    fn wait(&mut self, us: u16) -> u16 {
        us
    }
}

/// Microseconds of bus time and waiting. With no clock to read, it counts each action at its
/// worst-case cost.
pub(super) struct Budget {
    whole_us: u32,
    left_us: u32,
    cost: Cost,
    /// The register of the last word in the open batch.
    batch: Option<Register>,
}

impl Budget {
    pub(super) fn new<E>(budget_us: u32, cost: Cost) -> Result<Self, Error<E>> {
        let needed_us = cost.reset_us();
        if budget_us < needed_us.into() {
            return Err(Error::BudgetTooSmall { needed_us });
        }
        Ok(Self { whole_us: budget_us, left_us: budget_us, cost, batch: None })
    }

    pub(super) fn following<C: FnMut() -> u32>(self, mut clock_us: C) -> Clocked<C> {
        Clocked { budget: self, started_us: clock_us(), clock_us, reserve_us: 0 }
    }
}

impl Allowance for Budget {
    #[inline(always)]
    fn admits(&mut self, link: &Link) -> bool {
        let cost = self.cost;
        let us = if link.resets_next() { cost.reset_us() } else { cost.send_us(true, true) };
        // Joined lines wait for a call that has room for them all, if there can be one.
        let joined_us = link.joined_us(cost.send_us(true, true));
        let us = if joined_us > us && self.whole_us >= joined_us.into() { joined_us } else { us };
        self.left_us >= us.into()
    }

    fn spend(&mut self, action: Action) {
        let register = if let Action::Write(word) = action { Some(word.register) } else { None };
        let us = match register {
            Some(_) => self.cost.send_us(register != self.batch, self.batch.is_none()),
            None => action.worst_us(self.cost),
        };
        self.left_us = self.left_us.saturating_sub(us.into());
        self.batch = register;
    }

    fn wait(&mut self, us: u16) -> u16 {
        let us = us.min(self.left_us.try_into().unwrap_or(u16::MAX));
        self.left_us -= u32::from(us);
        self.batch = None;
        us
    }
}

/// A budget that is also charged with whatever a clock shows beyond the count.
pub(super) struct Clocked<C> {
    budget: Budget,
    clock_us: C,
    started_us: u32,
    /// The most that one step has run over, which is held back for the last.
    reserve_us: u32,
}

impl<C: FnMut() -> u32> Clocked<C> {
    fn catch_up(&mut self) {
        let counted_us = self.budget.whole_us - self.budget.left_us;
        // Each call makes some progress, however the clock jumps.
        if counted_us > 0 {
            let passed_us = (self.clock_us)().wrapping_sub(self.started_us);
            // The reserve has been counted already.
            let over_us = passed_us.saturating_sub(counted_us.saturating_sub(self.reserve_us));
            let more_reserve_us = over_us.saturating_sub(self.reserve_us);
            self.reserve_us += more_reserve_us;
            let charge_us = over_us.saturating_add(more_reserve_us);
            self.budget.left_us = self.budget.left_us.saturating_sub(charge_us);
        }
    }
}

impl<C: FnMut() -> u32> Allowance for Clocked<C> {
    fn admits(&mut self, link: &Link) -> bool {
        self.catch_up();
        self.budget.admits(link)
    }

    fn spend(&mut self, action: Action) {
        self.budget.spend(action);
    }

    fn wait(&mut self, us: u16) -> u16 {
        self.catch_up();
        self.budget.wait(us)
    }
}

/// One action, and no waiting.
pub(super) struct Single(pub(super) bool);

impl Allowance for Single {
    fn admits(&mut self, _: &Link) -> bool {
        self.0
    }

    fn spend(&mut self, _: Action) {
        self.0 = false;
    }

    fn wait(&mut self, _: u16) -> u16 {
        0
    }
}
