//! What the macro tells the runtime about a menu.

use lcd_ui_core::Table;
use lcd_ui_core::format::menu::Options;
use lcd_ui_core::panel::Panel;

use super::word::Word;
use super::{Clock, Entries, Flow, Lock, Menu, Typed};
use crate::frame::Frame;

/// State that only some menus need: an array of one, or of none, which takes no RAM and no code.
pub trait IfNeeded<S>: AsRef<[S]> + AsMut<[S]> + Clone + core::fmt::Debug + Default {}

impl<S: Clone + core::fmt::Debug, const N: usize> IfNeeded<S> for [S; N] where Self: Default {}

/// The tables and the types of a declared menu. Only the macros implement it.
pub trait Tree: Sized {
    /// The size of the display that it was declared for.
    type Panel: Panel;
    #[doc(hidden)]
    const __DECLARED_FOR: Option<crate::Module> = None;
    /// The struct of the values that it edits.
    type Settings;
    /// The struct of the values that the application feeds it.
    type Inputs;
    /// The enum of what the user can do.
    type Event;
    /// The enum of its named items.
    type Item: Copy;
    /// The enum of the screens that it can ask for.
    type Screen: Copy;

    #[doc(hidden)]
    type Values: AsRef<[u8]> + AsMut<[u8]> + Clone + core::fmt::Debug;
    #[doc(hidden)]
    type Spare: AsRef<[u8]> + AsMut<[u8]> + Clone + core::fmt::Debug + Default;
    #[doc(hidden)]
    type Word: Word;
    #[doc(hidden)]
    type Clock: IfNeeded<Clock>;
    #[doc(hidden)]
    type Lock: IfNeeded<Lock>;
    #[doc(hidden)]
    type Typed: IfNeeded<Typed>;
    #[doc(hidden)]
    type Flow: IfNeeded<Flow>;

    #[doc(hidden)]
    fn panel(&self) -> Self::Panel;
    #[doc(hidden)]
    fn options(&self) -> Options;
    #[doc(hidden)]
    fn items(&self) -> Table<'_>;
    #[doc(hidden)]
    fn text(&self, group: u8) -> Table<'_>;
    #[doc(hidden)]
    fn values(&self) -> Self::Values;
    #[doc(hidden)]
    fn render(&self, menu: &Menu<Self>, frame: &mut Frame<Self::Panel>, entries: Option<Entries>);
    #[doc(hidden)]
    fn art(&self) -> Table<'_>;
    /// What an item reports, given its own value and all of them.
    #[doc(hidden)]
    fn event(&self, item: u16, value: &[u8], values: &[u8]) -> Option<Self::Event>;
    #[doc(hidden)]
    fn settings(&self, values: &[u8]) -> Self::Settings;
    #[doc(hidden)]
    fn pack_settings(&self, settings: &Self::Settings, values: &mut [u8]);
    #[doc(hidden)]
    fn pack_inputs(&self, inputs: &Self::Inputs, values: &mut [u8]);
    #[doc(hidden)]
    fn index(&self, item: Self::Item) -> u16;
    #[doc(hidden)]
    fn item(&self, index: u16) -> Option<Self::Item>;
    #[doc(hidden)]
    fn screen(&self, number: u8) -> Option<Self::Screen>;
    /// The key of the language that the values pick, if one does.
    #[doc(hidden)]
    fn language(&self, values: &[u8]) -> Option<u16>;
    /// A screen's number, and how long it stays if it is a message.
    #[doc(hidden)]
    fn cover(&self, screen: Self::Screen) -> (u8, u16);
}
