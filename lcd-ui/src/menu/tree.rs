//! What the macro tells the runtime about a menu.

use core::fmt::Debug;

use lcd_ui_core::Table;
use lcd_ui_core::format::menu::Options;
use lcd_ui_core::panel::Panel;

use super::word::Word;
use super::{Entries, Menu, View};
use crate::frame::Frame;

/// An array whose length the compiler has worked out.
pub trait Array<E>: AsRef<[E]> + AsMut<[E]> + Copy + Debug {
    /// An array with `element` in each place.
    fn filled(element: E) -> Self;

    /// The element of an [`IfNeeded`].
    fn get(&self) -> Option<&E> {
        self.as_ref().first()
    }

    /// The same, to change it.
    fn get_mut(&mut self) -> Option<&mut E> {
        self.as_mut().first_mut()
    }
}

impl<E: Copy + Debug, const N: usize> Array<E> for [E; N] {
    fn filled(element: E) -> Self {
        [element; N]
    }
}

/// Whether a menu needs some state. It is `[(); 1]` if it does, and `[(); 0]` if not.
pub trait Need: Clone + Debug {
    /// An array of as many `S`.
    type Of<S: Copy + Debug>: Array<S>;
}

impl<const N: usize> Need for [(); N] {
    type Of<S: Copy + Debug> = [S; N];
}

/// State that takes no RAM and no code in a menu that does not need it.
pub(super) type IfNeeded<N, S> = <N as Need>::Of<S>;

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
    type Values: AsRef<[u8]> + AsMut<[u8]> + Clone + Debug;
    /// Room for any one value that is edited, with zeros after it.
    #[doc(hidden)]
    type Buffer: Array<u8> + PartialEq;
    #[doc(hidden)]
    type Word: Word;
    /// The same for the values that limits are read from.
    #[doc(hidden)]
    type Reading: Word;
    /// Room for the views that can be open at once, which are two at least.
    #[doc(hidden)]
    type Views: Array<View>;
    #[doc(hidden)]
    type NeedsClock: Need;
    #[doc(hidden)]
    type NeedsLock: Need;
    #[doc(hidden)]
    type NeedsTyping: Need;
    #[doc(hidden)]
    type NeedsChange: Need;
    #[doc(hidden)]
    type NeedsJudging: Need;

    #[doc(hidden)]
    fn panel(&self) -> Self::Panel;
    #[doc(hidden)]
    fn options(&self) -> Options;
    #[doc(hidden)]
    fn items(&self) -> Table<'_>;
    #[doc(hidden)]
    fn text(&self, group: u8) -> Table<'_>;
    /// Room for the values.
    #[doc(hidden)]
    fn values(&self) -> Self::Values;
    /// Writes the values that the menu starts with.
    #[doc(hidden)]
    fn __fill_values(&self, values: &mut Self::Values);
    #[doc(hidden)]
    fn render(&self, menu: &Menu<Self>, frame: &mut Frame<Self::Panel>, entries: Option<Entries>);
    #[doc(hidden)]
    fn art(&self) -> Table<'_>;
    /// The event of a number, which carries any value.
    #[doc(hidden)]
    fn event(&self, number: u16, value: &[u8]) -> Option<Self::Event>;
    #[doc(hidden)]
    fn settings(&self, values: &[u8]) -> Self::Settings;
    #[doc(hidden)]
    fn __unpack_settings(&self, values: &[u8], settings: &mut Self::Settings);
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
