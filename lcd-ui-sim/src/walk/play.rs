//! Takes the steps of one walk, and judges each turn of the main loop.

use std::fmt;
use std::time::Duration;

use lcd_ui::Key;

use super::panics::{self, Panic};
use super::{Action, Walks};
use crate::{App, Rig, Sim, Violation};

const FIRST_GAP: Duration = Duration::from_millis(10);

pub(super) enum Fault {
    /// With the name of the user's rule.
    Rule(String),
    Timing(Violation),
    Panic(Panic),
}

pub(super) struct Failure {
    pub(super) fault: Fault,
    /// How many steps were begun.
    pub(super) steps: usize,
}

impl Fault {
    /// Whether it is the same fault, though it may come at another time or with other values.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Rule(this), Self::Rule(other)) => this == other,
            (Self::Timing(this), Self::Timing(other)) => this.rule == other.rule,
            (Self::Panic(this), Self::Panic(other)) => this.place == other.place,
            _ => false,
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rule(name) => write!(f, "a rule is broken: {name}"),
            Self::Timing(violation) => write!(f, "the display's timing is broken: {violation}"),
            Self::Panic(Panic { place, message }) => write!(f, "a panic at {place}: {message}"),
        }
    }
}

impl<A: App> Walks<'_, A> {
    /// `look` is called after the start and after each step, even one that fails.
    pub(super) fn play(
        &self,
        actions: &[Action],
        mut look: impl FnMut(&Sim),
    ) -> Result<Rig<A>, Failure> {
        let mut rig = panics::catch(&self.start)
            .map_err(|panic| Failure { fault: Fault::Panic(panic), steps: 0 })?;
        for steps in 0..=actions.len() {
            let result = panics::catch(|| match actions[..steps].last() {
                None => self.judge(&rig),
                Some(&action) => self.act(&mut rig, action),
            });
            look(rig.sim());
            let result = result.unwrap_or_else(|panic| Err(Fault::Panic(panic)));
            result.map_err(|fault| Failure { fault, steps })?;
        }
        Ok(rig)
    }

    fn act(&self, rig: &mut Rig<A>, action: Action) -> Result<(), Fault> {
        match action {
            Action::Press(key) => self.turn(rig, Some(key)),
            Action::WaitMs(ms) => self.wait(rig, Duration::from_millis(ms.into())),
            Action::Set { sensor, value } => {
                (self.sensors[sensor].set)(rig.app_mut(), value);
                Ok(())
            }
        }
    }

    /// The gaps grow, so that a wait of an hour takes 19 turns.
    fn wait(&self, rig: &mut Rig<A>, time: Duration) -> Result<(), Fault> {
        let (mut left, mut gap) = (time, FIRST_GAP);
        loop {
            gap = gap.min(self.longest_gap).min(left);
            rig.sim().advance(gap);
            self.turn(rig, None)?;
            left -= gap;
            if left.is_zero() {
                return Ok(());
            }
            gap *= 2;
        }
    }

    fn turn(&self, rig: &mut Rig<A>, key: Option<Key>) -> Result<(), Fault> {
        rig.step(key);
        self.judge(rig)
    }

    fn judge(&self, rig: &Rig<A>) -> Result<(), Fault> {
        if let Some(violation) = rig.sim().violations().into_iter().next() {
            return Err(Fault::Timing(violation));
        }
        match self.rules.iter().find(|(_, holds)| !holds(rig)) {
            Some((name, _)) => Err(Fault::Rule(name.clone())),
            None => Ok(()),
        }
    }
}
