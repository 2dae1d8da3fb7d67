//! The repair that takes the least code: all of the display, now and then.

use lcd_ui_core::panel::Panel;
use lcd_ui_core::planner::Planner;

use super::Lcd;
use crate::bus::Wiring;
use crate::controller::script;

/// When a display was last written afresh. See [`Lcd::refresh`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Refresh {
    /// The time in units of 2,048 ms, which wraps.
    period: u8,
}

impl Refresh {
    /// A refresh that is first due when the time reaches 2,048 ms.
    pub const fn new() -> Self {
        Self { period: 0 }
    }
}

impl<P: Panel, B: Wiring, D> Lcd<P, B, D> {
    /// Every 2,048 ms, has the next flush resynchronise the controller and send all of its glyphs
    /// and cells again. No cell of a healthy display changes meanwhile. `now_ms` may wrap.
    ///
    /// It takes less flash than [`scrub`](Self::scrub), which spreads the same work over many flushes.
    #[inline]
    pub fn refresh(&mut self, refresh: &mut Refresh, now_ms: u32) {
        let period = now_ms.to_le_bytes()[1] >> 3;
        // A script that is under way would start again, and under a small budget never end.
        if period == refresh.period || self.engine.link.is_running_script() {
            return;
        }
        refresh.period = period;
        self.doubt_everything();
    }

    // In a main loop, this would add to a stack frame that every other call is on top of.
    #[inline(never)]
    fn doubt_everything(&mut self) {
        let occasion = if self.is_display_on() { script::SCRUB_LIT } else { script::SCRUB };
        self.engine.resynchronise(occasion);
        self.engine.frame.planners().iter_mut().for_each(Planner::doubt_all);
    }
}
