//! The blocking loop over the engine.

use embedded_hal::delay::DelayNs;
use lcd_ui_core::panel::Panel;

use super::budget::{Allowance, Budget, Unlimited};
use super::{Lcd, Progress};
use crate::bus::{Action, Bus, Register};
use crate::{Error, Screen};

impl<P: Panel, B: Bus, D: DelayNs> Lcd<P, B, D> {
    /// Shows `screen` and sends what has changed.
    pub fn draw(&mut self, screen: &impl Screen<Panel = P>) -> Result<(), Error<B::Error>> {
        self.show(screen);
        self.flush()
    }

    /// Sends what has changed. After an error, the next flush heals the display first.
    #[inline]
    pub fn flush(&mut self) -> Result<(), Error<B::Error>> {
        self.profile().drives(self.engine.frame.geometry())?;
        self.send().map_err(|error| error.map_or(Error::Timeout, Error::Bus))?;
        self.judge(Progress::Done).map(drop)
    }

    /// Fails with the bus's error, or with `None` for a timeout. An AVR would return a whole
    /// `Error` through memory.
    #[inline(never)]
    fn send(&mut self) -> Result<(), Option<B::Error>> {
        match self.run(Unlimited) {
            Ok(_) => Ok(()),
            Err(Error::Bus(error)) => Err(Some(error)),
            Err(_) => Err(None),
        }
    }

    /// Sends what has changed, but spends at most `budget_us` microseconds on the bus and in
    /// waits. The next call goes on from there, and the picture may change in between.
    pub fn flush_within(&mut self, budget_us: u32) -> Result<Progress, Error<B::Error>> {
        let progress = self.run(Budget::new(budget_us, self.profile().cost)?)?;
        self.judge(progress)
    }

    /// As [`flush_within`](Self::flush_within), but it also follows `clock_us`, a microsecond
    /// counter that may wrap. That allows for a coarse delay, a slow CPU and interrupts.
    pub fn flush_within_by(
        &mut self,
        budget_us: u32,
        clock_us: impl FnMut() -> u32,
    ) -> Result<Progress, Error<B::Error>> {
        let progress =
            self.run(Budget::new(budget_us, self.profile().cost)?.following(clock_us))?;
        self.judge(progress)
    }

    /// Resynchronises the controller and restores its modes, glyphs and cells, without Clear.
    pub fn heal(&mut self) -> Result<(), Error<B::Error>> {
        self.invalidate();
        self.flush()
    }

    #[inline(always)]
    pub(super) fn run(
        &mut self,
        mut allowance: impl Allowance,
    ) -> Result<Progress, Error<B::Error>> {
        let profile = self.profile();
        let Self { engine, bus, delay } = self;
        profile.drives(engine.frame.geometry())?;
        engine.begin::<B::Error>(profile);
        loop {
            // Kept through the loop, these would take registers that an AVR has to save.
            let rules = engine.rules(profile);
            if engine.link.owed_us > 0 {
                bus.flush().map_err(Error::Bus)?;
                engine.in_flight = false;
                let us = allowance.wait(engine.link.owed_us);
                engine.link.owed_us -= us;
                let is_over = engine.link.owed_us == 0;
                if us > 0 {
                    delay.delay_us(us.into());
                }
                if !is_over {
                    return Ok(Progress::Pending);
                }
            }
            if allowance.admits(&engine.link)
                && let Some(action) = engine.next(profile, rules)
            {
                allowance.spend(action);
                let us = engine.link.owed_us;
                if let Action::Write(word) = action
                    && allowance.is_unlimited()
                    && let Some(planner) = engine.planner()
                {
                    let run = planner.run(word.register == Register::Data, rules);
                    bus.write_run(word, run, us, delay).map_err(Error::Bus)?;
                    continue;
                }
                let byte = action.perform(bus, delay).map_err(Error::Bus)?;
                if let Action::Read(register, _) = action {
                    engine.saw(register, byte, rules).map_err(|_| Error::Timeout)?;
                }
            } else if engine.link.owed_us == 0 {
                bus.flush().map_err(Error::Bus)?;
                engine.in_flight = false;
                return Ok(allowance.progress(&engine.link));
            }
        }
    }
}
