//! The settings as the stores see them: packed, and in the menu's own values.

use super::{Menu, Tree};
use crate::Settings;

impl<T: Tree<Settings: Settings>> Menu<T> {
    /// The settings as they were last accepted.
    pub(crate) fn packed_settings(&self) -> &<T::Settings as Settings>::Bytes {
        let values = self.values_at(self.tree.options().inputs);
        T::Settings::__bytes_in(values)
    }

    /// Lets a store write the settings in place. That is not a change.
    ///
    /// Nothing needs clamping afterwards. The library's stores load only what the schema allows,
    /// and after any other `Keep` the caller goes through `set_settings`.
    pub(crate) fn load_settings<R>(
        &mut self,
        load: impl FnOnce(&mut <T::Settings as Settings>::Bytes) -> R,
    ) -> R {
        let start = self.tree.options().inputs.into();
        let values = self.values.as_mut().get_mut(start..).unwrap_or_default();
        let loaded = match T::Settings::__bytes_in_mut(values) {
            Some(bytes) => load(bytes),
            // The values always hold the settings, which the optimiser sees.
            None => load(&mut T::Settings::defaults()),
        };
        self.settle();
        loaded
    }

    /// Whether any setting's bytes have changed since the last call.
    pub(crate) fn take_change(&mut self) -> bool {
        core::mem::take(&mut self.has_change)
    }

    /// What [`take_change`](Self::take_change) would say, for callers that cannot take it.
    pub(crate) fn has_change(&self) -> bool {
        self.has_change
    }
}
