//! Keeps a save that stops the main loop away from the user's keys.

use super::Ui;
use crate::store::{Error, Fallback, Keep};
use crate::{Settings, Tree};

/// How long the keys must have been left alone. It is longer than the gaps in a run of presses.
const REST_MS: u32 = 400;
/// The longest that a save waits, so that a stuck button does not stop it for good.
const LONGEST_MS: u32 = 30_000;

/// A store that saves only when the keys have been left alone for 400 ms, or after 30 seconds.
///
/// A main loop reads no key while it erases flash or waits for a file. Put such a store in this,
/// and call [`Ui::defer_save`] before each turn. [`Ui::save_now`] does not wait.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Deferred<K> {
    store: K,
    /// When a key was last in use, unless that is long ago.
    touched_ms: Option<u32>,
    /// Since when a save has been waiting.
    due_ms: Option<u32>,
    /// The store is yet to be told of a change.
    has_change: bool,
}

impl<K> Deferred<K> {
    /// Wraps any store.
    pub const fn new(store: K) -> Self {
        Self { store, touched_ms: None, due_ms: None, has_change: false }
    }

    /// Gives the store back.
    pub fn release(self) -> K {
        self.store
    }

    fn left_ms(&self, now_ms: u32) -> u32 {
        let left = |since: Option<u32>, ms: u32| {
            since.map_or(0, |since| ms.saturating_sub(now_ms.wrapping_sub(since)))
        };
        left(self.touched_ms, REST_MS).min(left(self.due_ms, LONGEST_MS))
    }

    /// Calls `save` if its time has come, and says whether all is saved.
    fn when_due<E>(
        &mut self,
        now_ms: u32,
        save: impl FnOnce(&mut Self) -> Result<bool, E>,
    ) -> Result<bool, E> {
        self.due_ms.get_or_insert(now_ms);
        if self.left_ms(now_ms) > 0 {
            return Ok(false);
        }
        let outcome = save(self);
        if !matches!(outcome, Ok(false)) {
            self.due_ms = None;
        }
        outcome
    }
}

impl<T: Tree, B, D, K> Ui<T, B, D, Deferred<K>> {
    /// Tells the store whether a key is in use: a button is down, or an encoder has moved.
    pub fn defer_save(&mut self, is_key_in_use: bool, now_ms: u32) {
        let is_recent = |&ms: &u32| now_ms.wrapping_sub(ms) < REST_MS;
        self.store.touched_ms =
            is_key_in_use.then_some(now_ms).or(self.store.touched_ms.filter(is_recent));
    }
}

impl<S: Settings, K: Keep<S>> Keep<S> for Deferred<K> {
    type Error = K::Error;
    const CHECKS_RANGES: bool = K::CHECKS_RANGES;

    fn restore(
        &mut self,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<Option<S>, Error<K::Error>> {
        self.store.restore(on_fallback)
    }

    fn keep(&mut self, settings: &S, now_ms: u32) -> Result<bool, Error<K::Error>> {
        self.when_due(now_ms, |own| own.store.keep(settings, now_ms))
    }

    fn next_tick(&self, now_ms: u32) -> u32 {
        match self.left_ms(now_ms) {
            0 => self.store.next_tick(now_ms),
            left_ms => left_ms,
        }
    }

    fn restore_packed(
        &mut self,
        values: &mut S::Bytes,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<(), Error<K::Error>> {
        self.store.restore_packed(values, on_fallback)
    }

    fn keep_packed(
        &mut self,
        values: &S::Bytes,
        has_changed: bool,
        now_ms: u32,
    ) -> Result<bool, Error<K::Error>> {
        self.has_change |= has_changed;
        self.when_due(now_ms, |own| {
            own.store.keep_packed(values, core::mem::take(&mut own.has_change), now_ms)
        })
    }

    fn keep_packed_now(&mut self, values: &S::Bytes, now_ms: u32) -> Result<bool, Error<K::Error>> {
        (self.due_ms, self.has_change) = (None, false);
        self.store.keep_packed_now(values, now_ms)
    }
}
