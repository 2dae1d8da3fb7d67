//! Background repair, for damage that nothing reports.

use lcd_ui_core::panel::Panel;

use super::Lcd;
use crate::bus::Wiring;
use crate::controller::script;

/// Spots repaired in one go: few enough to be brief, and enough to share their address set.
const PIECE: u8 = 8;

/// The pace and position of background repair. See [`Lcd::scrub`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Scrub {
    percent: u8,
    /// The next spot to repair, or `None` when it is time to resynchronise.
    spot: Option<u8>,
    last_ms: u32,
    /// The rest that the last piece has earned the bus.
    rest_ms: u32,
}

impl Scrub {
    /// Repair that takes at most `percent` of the time, from 1 to 100.
    pub const fn new(percent: u8) -> Self {
        let percent = if percent == 0 { 1 } else { percent };
        Self { percent, spot: None, last_ms: 0, rest_ms: 0 }
    }

    fn rest_after(&self, us: u32) -> u32 {
        us.div_ceil(10 * u32::from(self.percent.clamp(1, 100)))
    }
}

impl<P: Panel, B: Wiring, D> Lcd<P, B, D> {
    /// Queues a little repair, when it is due, for the next flush of any kind to send. Returns the
    /// milliseconds until more is due. `now_ms` may wrap.
    ///
    /// Round and round, it resynchronises the controller and then goes over its glyphs and cells.
    /// No cell of a healthy display changes meanwhile.
    pub fn scrub(&mut self, scrub: &mut Scrub, now_ms: u32) -> u32 {
        if let Some(left @ 1..) = scrub.rest_ms.checked_sub(now_ms.wrapping_sub(scrub.last_ms)) {
            return left;
        }
        if self.engine.is_repairing() {
            return 1;
        }
        let spots = self.engine.spots();
        let us = if let Some(first) = scrub.spot {
            let end = first.saturating_add(PIECE).min(spots);
            self.engine.suspect(first..end, self.profile().reads);
            scrub.spot = (end < spots).then_some(end);
            self.piece_us()
        } else {
            let occasion = if self.is_display_on() { script::SCRUB_LIT } else { script::SCRUB };
            self.engine.resynchronise(occasion);
            scrub.spot = Some(0);
            self.script_us(script::SCRUB_LIT)
        };
        self.engine.passes_due = self.engine.frame.geometry().controllers();
        (scrub.last_ms, scrub.rest_ms) = (now_ms, scrub.rest_after(us));
        scrub.rest_ms
    }

    /// The longest that damage lasts under `scrub`, in milliseconds, if it is called and flushed
    /// when due. That is two rounds, since a fault just after a resynchronisation spoils the first,
    /// and the time that the controller takes to come back from a brown-out.
    pub fn worst_recovery_ms(&self, scrub: &Scrub) -> u32 {
        let pieces = self.engine.spots().div_ceil(PIECE);
        let round = scrub.rest_after(self.piece_us()).saturating_mul(pieces.into());
        let rounds = round
            .saturating_add(scrub.rest_after(self.script_us(script::SCRUB_LIT)))
            .saturating_mul(2);
        rounds.saturating_add(self.script_us(script::HEAL_LIT).div_ceil(1000))
    }

    /// A piece on each controller: its spots, two address sets, and hiding and showing the cursor.
    fn piece_us(&self) -> u32 {
        let controllers = self.engine.frame.geometry().controllers();
        let plan = lcd_ui_core::Plan::new(5, PIECE.into());
        plan.worst_us(self.profile().cost, self.engine.link.timing)
            .saturating_mul(controllers.into())
    }

    fn script_us(&self, occasion: u8) -> u32 {
        let geometry = self.engine.frame.geometry();
        let script = self.engine.link.script_us(occasion, self.profile(), geometry);
        // Display control and the backlight follow it, which is less than a piece.
        script.saturating_add(self.piece_us())
    }
}
