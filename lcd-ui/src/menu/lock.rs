//! Asks for a submenu's PIN, slows guessing down, and locks the submenu again.

use lcd_ui_core::format::menu::{PIN_DIGITS, Pin, kind};
use lcd_ui_core::format::operands::Operand;

use super::segments::turned;
use super::{Menu, TOP, Tree};

/// The wait stops growing at 512 seconds.
const MOST_DOUBLINGS: u8 = 9;
/// How long a PIN's page stays open in a menu whose idle time is turned off.
const LOCK_MS: u32 = 60_000;

/// A clock that is further behind than this has been set back, which must not keep a page open.
const JITTER_MS: u32 = 1000;

/// The state of a menu's PIN prompts. The count of each PIN's wrong tries is among its values.
#[derive(Clone, Copy, Debug, Default)]
pub struct Lock {
    wait_ms: u32,
    /// A digit of this try was wrong. Only its end tells.
    is_wrong: bool,
}

impl<T: Tree> Menu<T> {
    /// The time until a PIN may be tried.
    pub(super) fn wait_ms(&self) -> u32 {
        self.lock.as_ref().first().map_or(0, |lock| lock.wait_ms)
    }

    /// The same in seconds, rounded up.
    pub(super) fn wait_seconds(&self) -> u16 {
        (self.wait_ms().wrapping_add(999) / 1000) as u16
    }

    /// Whether a PIN's prompt is open, and cannot be tried yet.
    pub(super) fn is_barred(&self) -> bool {
        self.is(self.cursor.item, kind::LOCKED) && self.wait_ms() > 0
    }

    /// How long after the last key the menu must go home, if a PIN's page or prompt is open.
    pub(super) fn lock_ms(&self) -> Option<u32> {
        self.lock.as_ref().first()?;
        self.is_in_lock().then(|| self.idle_ms().unwrap_or(LOCK_MS))
    }

    #[inline(never)]
    fn is_in_lock(&self) -> bool {
        self.open_items().any(|item| self.is(item, kind::LOCKED))
    }

    /// A gap of more than 24 days could also be a clock that was set back. Either way is taken at
    /// its worst: the page locks, and the wait goes on.
    pub(super) fn tick_lock(&mut self, passed: u32, behind_ms: u32) {
        if let (Some(lock), ..0x8000_0000) = (self.lock.as_mut().first_mut(), passed) {
            lock.wait_ms = lock.wait_ms.saturating_sub(passed);
        }
        let is_set_back = passed == 0 && behind_ms > JITTER_MS;
        if self
            .lock_ms()
            .is_some_and(|most| is_set_back || passed >= most || self.untouched_ms() >= most)
        {
            self.start_over();
        }
    }

    /// A digit of the PIN of the submenu under the cursor, which has blanks after it.
    #[inline(never)]
    fn pin(&self, index: u8) -> u8 {
        let item = self.cursor.item;
        let mut parameters = self.parameters(item);
        match Pin::read(&mut parameters).value {
            _ if index >= self.size(item) => b' ',
            u16::MAX => parameters.get(index),
            offset => self.byte_at(offset.wrapping_add(index.into())),
        }
    }

    #[inline(never)]
    fn is_past_pin(&self, index: u8) -> bool {
        (index..PIN_DIGITS as u8).all(|index| self.pin(index) == b' ')
    }

    /// A PIN that the application has set can be short. Select then finds a blank, and ends it.
    #[inline(never)]
    fn ask(&mut self, index: u8) {
        self.segment = index;
        self.set_spare(index, if self.is_past_pin(index) { b' ' } else { b'0' });
    }

    pub(super) fn clear_pin(&mut self) {
        self.spare.as_mut().fill(b' ');
        self.lock.as_mut().iter_mut().for_each(|lock| lock.is_wrong = false);
        self.ask(0);
    }

    /// A PIN that the application has set can have any character, and must still be enterable.
    pub(super) fn step_pin(&mut self, up: bool) {
        let is_digits = (0..PIN_DIGITS as u8)
            .all(|index| self.pin(index).is_ascii_digit() || self.is_past_pin(index));
        let [low, high] =
            if is_digits && !self.is_past_pin(self.segment) { *b"09" } else { *b" ~" };
        self.set_spare(self.segment, turned(self.spare(self.segment), low, high, up));
    }

    pub(super) fn advance_pin(&mut self) -> u16 {
        let (item, index) = (self.cursor.item, self.segment);
        let is_right = self.pin(index) == self.spare(index);
        let is_last = index.wrapping_add(1) >= self.size(item) || self.is_past_pin(index);
        let Pin { tries, .. } = self.parameters(item).peek();
        let (Some(lock), Some(tries)) =
            (self.lock.as_mut().first_mut(), self.values.as_mut().get_mut(usize::from(tries)))
        else {
            return TOP;
        };
        lock.is_wrong |= !is_right;
        if !is_last {
            self.set_spare(index, b'*');
            self.ask(index.wrapping_add(1));
        } else if lock.is_wrong {
            lock.wait_ms = 1000 << (*tries).min(MOST_DOUBLINGS);
            *tries = tries.saturating_add(1);
            self.clear_pin();
        } else {
            (self.editing, *tries) = (false, 0);
            self.enter(item);
        }
        TOP
    }
}
