//! What a main loop needs of a store.

use core::convert::Infallible;

use super::{Error, Fallback};
use crate::Settings;

/// Where a [`Ui`](crate::Ui) keeps its settings: a store, a [`Saver`](super::Saver), or `()` for nowhere.
pub trait Keep<S: Settings> {
    /// What its memory can fail with.
    type Error;

    /// The saved settings, or `None` if it keeps none.
    fn restore(
        &mut self,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<Option<S>, Error<Self::Error>>;

    /// Saves the settings or a part of them, and says whether they are all saved.
    fn keep(&mut self, settings: &S, now_ms: u32) -> Result<bool, Error<Self::Error>>;

    /// The milliseconds until a save that is not done is worth another call.
    fn next_tick(&self, now_ms: u32) -> u32 {
        let _ = now_ms;
        1
    }

    /// Whether it loads only values that the menu allows.
    #[doc(hidden)]
    const CHECKS_RANGES: bool = false;

    /// [`restore`](Self::restore), into a menu's own values.
    #[doc(hidden)]
    fn restore_packed(
        &mut self,
        values: &mut S::Bytes,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<(), Error<Self::Error>> {
        self.restore(on_fallback)?.iter().for_each(|settings| settings.__pack(values));
        Ok(())
    }

    /// [`keep`](Self::keep), from a menu's own values. They are those of the last call unless
    /// `has_changed` is true.
    #[doc(hidden)]
    fn keep_packed(
        &mut self,
        values: &S::Bytes,
        has_changed: bool,
        now_ms: u32,
    ) -> Result<bool, Error<Self::Error>> {
        let _ = has_changed;
        self.keep(&S::from_bytes(values), now_ms)
    }

    /// [`keep_packed`](Self::keep_packed), for a caller that cannot wait for another turn.
    #[doc(hidden)]
    fn keep_packed_now(
        &mut self,
        values: &S::Bytes,
        now_ms: u32,
    ) -> Result<bool, Error<Self::Error>> {
        self.keep_packed(values, true, now_ms)
    }
}

impl<S: Settings> Keep<S> for () {
    type Error = Infallible;
    const CHECKS_RANGES: bool = true;

    fn restore(
        &mut self,
        _: impl FnMut(S::Item, Fallback),
    ) -> Result<Option<S>, Error<Infallible>> {
        Ok(None)
    }

    fn keep(&mut self, _: &S, _: u32) -> Result<bool, Error<Infallible>> {
        Ok(true)
    }

    fn keep_packed(&mut self, _: &S::Bytes, _: bool, _: u32) -> Result<bool, Error<Infallible>> {
        Ok(true)
    }
}
