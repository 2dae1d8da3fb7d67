//! The settings as a `Ui` and its store see them: packed, and in the menu's own values.

use super::views::Kind;
use super::{Menu, Tree};
use crate::Settings;

impl<T: Tree<Settings: Settings>> Menu<T> {
    /// The settings as they were last accepted.
    pub(crate) fn packed_settings(&self) -> &<T::Settings as Settings>::Bytes {
        T::Settings::__bytes_in(self.items.values_at(self.items.tree.options().inputs))
    }

    /// Brings a copy of the settings up to date.
    pub(crate) fn unpack_settings(&self, settings: &mut T::Settings) {
        self.items.tree.__unpack_settings(self.items.values.as_ref(), settings);
    }

    /// Lets a store write the settings in place. That is not a change.
    ///
    /// Nothing needs clamping afterwards. The library's stores load only what the schema allows,
    /// and after any other `Keep` the caller goes through `set_settings`.
    pub(crate) fn load_settings<E>(
        &mut self,
        load: impl FnOnce(&mut <T::Settings as Settings>::Bytes) -> Result<(), E>,
    ) -> Result<(), E> {
        let start = self.items.tree.options().inputs.into();
        let values = self.items.values.as_mut().get_mut(start..).unwrap_or_default();
        T::Settings::__bytes_in_mut(values).map_or(Ok(()), load)?;
        // An editor that was opened before would write a default over what was saved.
        if self.scene.views.top().kind == Kind::Editor {
            self.change.as_mut().iter_mut().for_each(|change| change.cancel());
            self.items.refresh_drafts();
            self.editor.begin(self.editor.item, &self.items);
        }
        Ok(())
    }

    /// Whether any setting's bytes have changed since the last call.
    pub(crate) fn take_change(&mut self) -> bool {
        core::mem::take(&mut self.items.has_change)
    }

    /// What [`take_change`](Self::take_change) would say, for callers that cannot take it.
    pub(crate) fn has_change(&self) -> bool {
        self.items.has_change
    }
}
