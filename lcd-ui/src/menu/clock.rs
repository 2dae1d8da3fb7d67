//! Follows the time: the idle time, messages, and the times of PINs.
//!
//! Time that has passed is counted before anything else changes, and `next_tick` names each moment
//! at which it brings something about. So it makes no difference how often the menu is updated.

use lcd_ui_core::format::menu::{feature, flag, kind};

use super::tree::Array;
use super::views::{Kind, leaves};
use super::{Menu, Tree, View};
use crate::keys::key;

/// A time that is up to this far behind the last was read a little earlier, or by another task. Any
/// other has run on, however long that makes the gap.
const STALE_MS: u32 = 60_000;
/// A clock that is further behind than this has been set back, which must not keep a PIN's page open.
const JITTER_MS: u32 = 1000;
/// How long a PIN's page stays open in a menu whose idle time is turned off.
const LOCK_MS: u32 = 60_000;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Clock {
    /// Whether it has been given the time.
    is_set: bool,
    now_ms: u32,
    /// When the idle time started.
    roused_ms: u32,
    /// When the last key was. Animations and PINs go by it.
    touched_ms: u32,
    /// The time that the message has left.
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
        !(self.items.has(feature::IDLE) && self.covers.is_asleep)
    }

    /// Wakes the display, and starts the idle time again. Called on each turn, it keeps the menu
    /// both lit and where it is. It does not keep a PIN's page open.
    pub fn wake(&mut self, now_ms: u32) {
        self.pass_time(now_ms);
        self.rouse();
    }

    /// While this is on, the display stays lit, and the idle time still sends the menu home.
    pub fn stay_lit(&mut self, on: bool) {
        self.covers.stays_lit = on;
        if on && !self.is_awake() {
            self.rouse();
        }
    }

    /// The milliseconds until [`update`](Self::update) has something to do without a key.
    ///
    /// Firmware can sleep for the lesser of this and [`Lcd::next_tick`](crate::Lcd::next_tick).
    #[inline(never)]
    pub fn next_tick(&self) -> Option<u32> {
        if self.has_event() {
            return Some(0);
        }
        let (clock, mut next) = (self.clock.get()?, None);
        if self.shows_message() {
            hasten(&mut next, clock.message_ms.into(), 0);
        }
        if let Some(idle_ms) = self.idle_ms().filter(|_| self.counts_idle_time()) {
            hasten(&mut next, idle_ms, self.quiet_ms());
        }
        if let Some(lock_ms) = self.lock_ms() {
            hasten(&mut next, lock_ms, self.untouched_ms());
        }
        if let Some(period_ms) = self.leaf_ms() {
            hasten(&mut next, period_ms, self.untouched_ms() % period_ms);
        }
        // The prompt counts the seconds down.
        if let (Kind::Pin { .. }, wait_ms @ 1..) = (self.scene.views.top().kind, self.wait_ms()) {
            hasten(&mut next, (wait_ms - 1) % 1000 + 1, 0);
        }
        next
    }

    pub(super) fn rouse(&mut self) {
        if !self.is_awake() {
            (self.covers.is_asleep, self.is_drawn) = (false, false);
        }
        self.clock.as_mut().iter_mut().for_each(|clock| clock.roused_ms = clock.now_ms);
    }

    /// The user is there, or the application has acted for them.
    pub(crate) fn touch(&mut self) {
        self.rouse();
        if let (true, Some(clock)) = (self.counts_untouched_time(), self.clock.get_mut()) {
            clock.touched_ms = clock.now_ms;
        }
    }

    /// Counts the time since the last call, and ends whatever has had its time.
    #[inline(never)]
    pub(crate) fn pass_time(&mut self, now_ms: u32) {
        let (counts_idle, shows_message) = (self.counts_idle_time(), self.shows_message());
        let counts_untouched = self.counts_untouched_time();
        let leaf = self.leaf_ms().map(|period_ms| (period_ms, self.untouched_ms() % period_ms));
        let Some(clock) = self.clock.get_mut() else { return };
        // All times start at the first call.
        let is_first = !core::mem::replace(&mut clock.is_set, true);
        if is_first {
            clock.now_ms = now_ms;
            clock.touched_ms = if counts_untouched { now_ms } else { clock.touched_ms };
        }
        let mut passed = now_ms.wrapping_sub(clock.now_ms);
        let is_stale = passed >= STALE_MS.wrapping_neg();
        let is_set_back = is_stale && passed < JITTER_MS.wrapping_neg();
        if is_stale {
            passed = 0
        } else {
            clock.now_ms = now_ms
        }
        if is_first || !counts_idle {
            clock.roused_ms = clock.now_ms;
        }
        if shows_message {
            clock.message_ms =
                clock.message_ms.saturating_sub(passed.try_into().unwrap_or(u16::MAX));
            if clock.message_ms == 0 {
                (self.covers.message, self.is_drawn, self.has_slipped) = (0, false, true);
            }
        }
        // A gap of more than 24 days could also be a clock that was set back. Either way is taken at
        // its worst: the page locks, and the wait goes on.
        if let (Some(lock), ..0x8000_0000) = (self.lock.get_mut(), passed) {
            lock.wait_ms = lock.wait_ms.saturating_sub(passed);
        }
        if let Some((period_ms, shown_ms)) = leaf {
            self.turn_leaves(shown_ms.saturating_add(passed) / period_ms);
        }
        let locks = |most| is_set_back || passed >= most || self.untouched_ms() >= most;
        if self.idle_ms().is_some_and(|idle_ms| self.quiet_ms() >= idle_ms) {
            self.time_out();
            self.rouse();
            self.covers.is_asleep = !self.covers.stays_lit;
        } else if self.lock_ms().is_some_and(locks) {
            self.time_out();
        }
    }

    #[inline(never)]
    fn time_out(&mut self) {
        self.has_slipped = true;
        self.take_guess_back();
        self.start_over();
        self.settle();
    }

    /// How long each leaf shows. They turn at each multiple of this after the last key.
    fn leaf_ms(&self) -> Option<u32> {
        leaves::period_ms(self.scene.views.top(), &self.items).filter(|_| self.cover_number() == 0)
    }

    fn turn_leaves(&mut self, turns: u32) {
        if turns > 0 {
            self.take_guess_back();
            let top = self.scene.views.top_mut();
            for _ in 0..if top.has_leaves(&self.items) { turns as u8 } else { 0 } {
                leaves::turn(top, true, &self.items);
            }
            self.has_slipped = true;
            self.settle();
        }
    }

    /// The idle time. A setting of 0 turns it off.
    fn idle_ms(&self) -> Option<u32> {
        let options = self.items.tree.options();
        let seconds = |(offset, size)| key(self.items.values_at(offset), size).saturating_mul(1000);
        Some(options.idle_value.map_or(options.idle_ms, seconds)).filter(|&ms| ms > 0)
    }

    /// Whatever holds the idle time back also starts it again when it ends.
    fn counts_idle_time(&self) -> bool {
        let (items, top) = (&self.items, self.scene.views.top());
        let stays = items.has(feature::of_flag(flag::STAYS))
            && items.and_parents(top.opened(items)).any(|item| items.is_flagged(item, flag::STAYS));
        self.is_awake() && self.alarm() == 0 && self.message() == 0 && !stays
    }

    /// A message waits its turn under an alarm.
    fn shows_message(&self) -> bool {
        self.message() != 0 && self.alarm() == 0
    }

    fn counts_untouched_time(&self) -> bool {
        self.items.has(feature::ANIMATED | feature::of(kind::LOCKED))
    }

    fn quiet_ms(&self) -> u32 {
        self.clock.get().map_or(0, |clock| clock.now_ms.wrapping_sub(clock.roused_ms))
    }

    pub(super) fn untouched_ms(&self) -> u32 {
        self.clock
            .get()
            .filter(|_| self.counts_untouched_time())
            .map_or(0, |clock| clock.now_ms.wrapping_sub(clock.touched_ms))
    }

    /// The time until a PIN may be tried.
    pub(super) fn wait_ms(&self) -> u32 {
        self.lock.get().map_or(0, |lock| lock.wait_ms)
    }

    /// Whether a view is a PIN's prompt, or is guarded by a PIN. Only a key's binding opens
    /// anything over such a view.
    pub(super) fn is_behind_pin(&self) -> bool {
        let (items, views) = (&self.items, &self.scene.views);
        let is_locked = |item| items.is(item, kind::LOCKED);
        let is_guarded = |view: &View| items.and_guards(view.opened(items)).any(is_locked);
        items.has(feature::of(kind::LOCKED))
            && if self.has_bindings() {
                views.iter().any(is_guarded)
            } else {
                is_guarded(views.top())
            }
    }

    /// How long after the last key the menu must go home, for the sake of a PIN.
    fn lock_ms(&self) -> Option<u32> {
        self.is_behind_pin().then(|| self.idle_ms().unwrap_or(LOCK_MS))
    }
}
