//! The async loop over the engine.

use embedded_hal_async::delay::DelayNs;
use lcd_ui_core::panel::Panel;

use super::budget::{Allowance, Budget, Unlimited};
use super::{Lcd, Progress};
use crate::bus::{Action, AsyncBus};
use crate::{Error, Screen};

/// A dropped wait starts over, so long ones are taken in pieces: start-up then ends even if every
/// flush is cut short by a timeout.
const LONGEST_WAIT_US: u16 = 1000;

/// The async forms. Any of these futures may be dropped unfinished: if that cut a transfer short,
/// the next flush heals the display first. The HAL must leave its bus usable after such a drop.
impl<P: Panel, B: AsyncBus, D: DelayNs> Lcd<P, B, D> {
    /// See [`draw`](Self::draw).
    pub async fn draw_async(
        &mut self,
        screen: &impl Screen<Panel = P>,
    ) -> Result<(), Error<B::Error>> {
        self.show(screen);
        self.flush_async().await
    }

    /// See [`flush`](Self::flush).
    pub async fn flush_async(&mut self) -> Result<(), Error<B::Error>> {
        self.run_async(Unlimited).await?;
        self.judge(Progress::Done).map(drop)
    }

    /// See [`flush_within`](Self::flush_within).
    pub async fn flush_within_async(
        &mut self,
        budget_us: u32,
    ) -> Result<Progress, Error<B::Error>> {
        let progress = self.run_async(Budget::new(budget_us, self.profile().cost)?).await?;
        self.judge(progress)
    }

    /// See [`flush_within_by`](Self::flush_within_by).
    pub async fn flush_within_by_async(
        &mut self,
        budget_us: u32,
        clock_us: impl FnMut() -> u32,
    ) -> Result<Progress, Error<B::Error>> {
        let budget = Budget::new(budget_us, self.profile().cost)?.following(clock_us);
        let progress = self.run_async(budget).await?;
        self.judge(progress)
    }

    /// See [`heal`](Self::heal).
    pub async fn heal_async(&mut self) -> Result<(), Error<B::Error>> {
        self.invalidate();
        self.flush_async().await
    }

    async fn run_async(
        &mut self,
        mut allowance: impl Allowance,
    ) -> Result<Progress, Error<B::Error>> {
        let profile = self.profile();
        let Self { engine, bus, delay, .. } = self;
        profile.drives(engine.frame.geometry())?;
        engine.begin::<B::Error>(profile);
        let rules = engine.rules(profile);
        loop {
            if engine.link.owed_us == 0
                && allowance.admits(&engine.link)
                && let Some(action) = engine.next(profile, rules)
            {
                allowance.spend(action);
                let byte = action.perform_async(bus, delay).await.map_err(Error::Bus)?;
                if let Action::Read(register, _) = action {
                    engine.saw(register, byte, rules).map_err(|_| Error::Timeout)?;
                }
                continue;
            }
            bus.flush().await.map_err(Error::Bus)?;
            engine.in_flight = false;
            if engine.link.owed_us == 0 {
                return Ok(allowance.progress(&engine.link));
            }
            let us = allowance.wait(engine.link.owed_us.min(LONGEST_WAIT_US));
            if us == 0 {
                return Ok(Progress::Pending);
            }
            delay.delay_us(us.into()).await;
            engine.link.owed_us -= us;
        }
    }
}
