//! What an async main loop needs of a store.

use super::{Error, Fallback, Keep};
use crate::Settings;

/// A store that is called as a blocking one is. See [`KeepAsync`].
#[derive(Clone, Copy, Debug)]
pub enum Blocking {}

/// A store whose memory is awaited. See [`KeepAsync`].
#[derive(Clone, Copy, Debug)]
pub enum Awaited {}

/// A store that [`Ui::turn_async`](crate::Ui::turn_async) can use: any [`Keep`], or one of this
/// crate's stores on an async memory. Only this crate implements it.
///
/// `How` is [`Blocking`] or [`Awaited`], and Rust works out which. For a memory that has both the
/// blocking and the async traits, write `ui.turn_async::<Awaited>(...)`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot keep this menu's settings",
    note = "use `()`, a `Keep`, or a store on an async `StorageEeprom` or an async flash"
)]
pub trait KeepAsync<S: Settings, How> {
    /// What its memory can fail with.
    type Error;

    /// The methods are those of [`Keep`]. If one is dropped, each setting is old or new, and the
    /// next call does what is left.
    #[doc(hidden)]
    const __CHECKS_RANGES: bool = true;

    #[doc(hidden)]
    fn __restore(
        &mut self,
        values: &mut S::Bytes,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> impl Future<Output = Result<(), Error<Self::Error>>>;

    #[doc(hidden)]
    fn __keep_now(
        &mut self,
        values: &S::Bytes,
        now_ms: u32,
    ) -> impl Future<Output = Result<bool, Error<Self::Error>>>;

    #[doc(hidden)]
    fn __keep(
        &mut self,
        values: &S::Bytes,
        has_changed: bool,
        now_ms: u32,
    ) -> impl Future<Output = Result<bool, Error<Self::Error>>> {
        let _ = has_changed;
        self.__keep_now(values, now_ms)
    }

    #[doc(hidden)]
    fn __next_tick(&self, now_ms: u32) -> u32 {
        let _ = now_ms;
        1
    }
}

impl<S: Settings, K: Keep<S>> KeepAsync<S, Blocking> for K {
    type Error = K::Error;
    const __CHECKS_RANGES: bool = K::CHECKS_RANGES;

    async fn __restore(
        &mut self,
        values: &mut S::Bytes,
        on_fallback: impl FnMut(S::Item, Fallback),
    ) -> Result<(), Error<K::Error>> {
        self.restore_packed(values, on_fallback)
    }

    async fn __keep_now(
        &mut self,
        values: &S::Bytes,
        now_ms: u32,
    ) -> Result<bool, Error<K::Error>> {
        self.keep_packed_now(values, now_ms)
    }

    async fn __keep(
        &mut self,
        values: &S::Bytes,
        has_changed: bool,
        now_ms: u32,
    ) -> Result<bool, Error<K::Error>> {
        self.keep_packed(values, has_changed, now_ms)
    }

    fn __next_tick(&self, now_ms: u32) -> u32 {
        self.next_tick(now_ms)
    }
}
