//! Follows the time: the idle time, messages, and what a PIN needs of it.

use lcd_ui_core::format::menu::{feature, flag, kind};

use super::{Menu, TOP, Tree};
use crate::keys::key;

/// A time that is up to this far behind the last was read a little earlier, or by another task. Any
/// other has run on, however long that makes the gap.
const STALE_MS: u32 = 60_000;

/// What goes by the time since the last key.
const UNTOUCHED: u64 = feature::ANIMATED | feature::of(kind::LOCKED);

/// The time as a menu knows it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Clock {
    /// Whether it has been given the time.
    is_set: bool,
    now_ms: u32,
    /// The time since the last key or `wake`.
    quiet_ms: u32,
    /// The time since the last key, which may wrap. Animations and PINs go by it.
    untouched_ms: u32,
    pub(super) message_ms: u16,
}

/// Brings the next tick forward to the end of a time, of which some has passed.
#[inline(never)]
fn hasten(next: &mut Option<u32>, time_ms: u32, passed_ms: u32) {
    *next = Some(time_ms.saturating_sub(passed_ms).min(next.unwrap_or(u32::MAX)));
}

impl<T: Tree> Menu<T> {
    /// Whether the backlight should be on: `false` from the end of the idle time to the next key.
    pub fn is_awake(&self) -> bool {
        !self.covers.is_asleep
    }

    /// Wakes the display, and starts the idle time again. Called on each turn, it keeps the menu
    /// both lit and where it is. It does not keep a PIN's page open.
    pub fn wake(&mut self, now_ms: u32) {
        self.tick(now_ms);
        self.rouse();
    }

    pub(super) fn rouse(&mut self) {
        self.covers.is_asleep = false;
        self.clock.as_mut().iter_mut().for_each(|clock| clock.quiet_ms = 0);
    }

    /// While this is on, the display stays lit, and the idle time still sends the menu home.
    pub fn stay_lit(&mut self, on: bool) {
        self.covers.stays_lit = on;
        self.covers.is_asleep &= !on;
    }

    /// The milliseconds until [`update`](Self::update) has something to do without a key.
    ///
    /// Firmware can sleep for the lesser of this and [`Lcd::next_tick`](crate::Lcd::next_tick).
    #[inline(never)]
    pub fn next_tick(&self) -> Option<u32> {
        if self.has_news() {
            return Some(0);
        }
        let (clock, wait_ms) = (self.clock.as_ref().first()?, self.wait_ms());
        let (covers, mut next) = (self.covers(), None);
        if covers.message != 0 && covers.alarm == 0 {
            hasten(&mut next, clock.message_ms.into(), 0);
        }
        if let Some(idle) = self.running_idle_ms() {
            hasten(&mut next, idle, clock.quiet_ms);
        }
        if let Some(lock) = self.lock_ms() {
            hasten(&mut next, lock, clock.untouched_ms);
        }
        // The prompt counts the seconds down.
        if self.editing && wait_ms > 0 {
            hasten(&mut next, (wait_ms - 1) % 1000 + 1, 0);
        }
        next
    }

    /// Whether an event is waiting.
    pub(crate) fn has_news(&self) -> bool {
        self.untold != TOP || self.page_event().is_some()
    }

    /// The idle time. A setting of 0 turns it off.
    pub(super) fn idle_ms(&self) -> Option<u32> {
        let options = self.tree.options();
        let seconds = |(offset, size)| key(self.values_at(offset), size).saturating_mul(1000);
        Some(options.idle_value.map_or(options.idle_ms, seconds)).filter(|&ms| ms > 0)
    }

    fn running_idle_ms(&self) -> Option<u32> {
        let covers = self.covers();
        let is_held = covers.is_asleep || covers.alarm != 0 || covers.message != 0;
        let stays = || {
            self.has(feature::of_flag(flag::STAYS))
                && self.open_items().any(|item| self.is_flagged(item, flag::STAYS))
        };
        self.idle_ms().filter(|_| !is_held && !stays())
    }

    pub(super) fn untouched_ms(&self) -> u32 {
        self.clock
            .as_ref()
            .first()
            .filter(|_| self.has(UNTOUCHED))
            .map_or(0, |clock| clock.untouched_ms)
    }

    /// The user is there, or the application has acted for them.
    pub(super) fn touch(&mut self) {
        let counts_untouched = self.has(UNTOUCHED);
        for clock in self.clock.as_mut() {
            clock.quiet_ms = 0;
            if counts_untouched {
                clock.untouched_ms = 0;
            }
        }
    }

    #[inline(never)]
    pub(super) fn tick(&mut self, now_ms: u32) {
        let (covers, counts_untouched) = (self.covers(), self.has(UNTOUCHED));
        let Some(clock) = self.clock.as_mut().first_mut() else { return };
        if !core::mem::replace(&mut clock.is_set, true) {
            clock.now_ms = now_ms;
        }
        let (mut passed, behind_ms) =
            (now_ms.wrapping_sub(clock.now_ms), clock.now_ms.wrapping_sub(now_ms));
        if passed >= STALE_MS.wrapping_neg() {
            passed = 0;
        } else {
            clock.now_ms = now_ms;
            clock.quiet_ms = clock.quiet_ms.saturating_add(passed);
            if counts_untouched {
                clock.untouched_ms = clock.untouched_ms.wrapping_add(passed);
            }
        }
        // A message waits its turn under an alarm.
        if covers.message != 0 && covers.alarm == 0 {
            clock.message_ms =
                clock.message_ms.saturating_sub(passed.try_into().unwrap_or(u16::MAX));
            if clock.message_ms == 0 {
                (self.covers.message, clock.quiet_ms) = (0, 0);
            }
        }
        self.tick_lock(passed, behind_ms);
        let quiet_ms = self.clock.as_ref().first().map_or(0, |clock| clock.quiet_ms);
        if self.has(feature::IDLE) && self.running_idle_ms().is_some_and(|idle| quiet_ms >= idle) {
            self.start_over();
            self.rouse();
            self.covers.is_asleep = !self.covers.stays_lit;
        }
    }
}
