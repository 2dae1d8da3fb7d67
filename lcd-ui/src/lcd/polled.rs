//! Flushing from a loop that cannot wait at all.

use embedded_hal::delay::DelayNs;
use lcd_ui_core::panel::Panel;

use super::budget::{Budget, Single};
use super::{Lcd, Progress};
use crate::Error;
use crate::bus::Bus;
use crate::controller::HAS_TABLES;

impl<P: Panel, B: Bus, D: DelayNs> Lcd<P, B, D> {
    /// Sends at most one instruction, and never waits for the controller. Returns the
    /// microseconds until it is worth calling again, or `None` when the glass is up to date.
    ///
    /// `clock_us` reads a microsecond counter that may wrap. Calling early or late is harmless.
    /// If it moves in larger steps, add one step to each wait of the [`Timing`](crate::Timing).
    ///
    /// Resynchronising blanks a WS0010, or a display of one line on four data lines. There one
    /// call sends the dozen instructions or fewer that this takes, and waits between them.
    pub fn poll(
        &mut self,
        mut clock_us: impl FnMut() -> u32,
    ) -> Result<Option<u32>, Error<B::Error>> {
        let link = &mut self.engine.link;
        if let Some(since) = link.waiting_since_us {
            // Two readings of a counter can be one tick further apart than the time between them.
            let passed = clock_us().wrapping_sub(since).saturating_sub(1);
            if let Some(left @ 1..) = u32::from(link.owed_us).checked_sub(passed) {
                return Ok(Some(left));
            }
            link.owed_us = 0;
        }
        let progress = match self.blanking_us() {
            0 => self.run(Single(true))?,
            us => {
                let cost = self.profile().cost;
                self.run(Budget::new(us.max(cost.reset_us()).into(), cost)?)?
            }
        };
        let link = &mut self.engine.link;
        if link.owed_us > 0 {
            link.waiting_since_us = Some(clock_us());
            return Ok(Some(u32::from(link.owed_us) + 1));
        }
        Ok((self.judge(progress)? == Progress::Pending).then_some(0))
    }

    /// How long the instructions that come next leave the glass blank.
    fn blanking_us(&self) -> u16 {
        let (link, profile) = (&self.engine.link, self.profile());
        let blanks = link.controller.options & HAS_TABLES != 0
            || !profile.eight_bit && !self.engine.frame.geometry().is_two_line();
        let is_next = link.owed_us == 0 && !link.is_starting();
        if blanks && is_next { link.joined_us(profile.cost.send_us(true, true)) } else { 0 }
    }
}
