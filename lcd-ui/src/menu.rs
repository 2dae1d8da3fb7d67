//! A menu that [`ui!`](crate::ui) has declared: keys and time in, events and a picture out.

mod clock;
mod cover;
mod draw;
mod edit;
mod items;
mod lock;
mod navigate;
mod number;
mod segments;
mod tree;
mod typing;

pub use clock::Clock;
pub use draw::{Entries, show_menu};
use lcd_ui_core::format::menu::{DEPTH, DISMISSED, feature, kind, record};
pub use lock::Lock;
pub use tree::Tree;
pub use typing::Typed;

use crate::Key;

/// An item, and which of a list's entries if it stands for those.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Position {
    item: u16,
    entry: u16,
}

/// The item that stands for the whole menu. Nothing happens to it, so it also means "none".
const TOP: u16 = 0;

/// The state of a menu: where the cursor is, any edit in progress, and the settings.
///
/// Call [`update`](Self::update) from the main loop, and show the menu like any other screen.
///
/// ```
/// use lcd_ui::{Key, Menu, ui};
///
/// ui! {
///     display 16x2;
///     menu Oven {
///         number heat "Heat": u8 = 180, range: 50..=250, step: 5, unit: "°C";
///         action start "Start";
///     }
/// }
///
/// let mut menu = Menu::new(Oven);
/// menu.update(Key::Select, 0);
/// menu.update(Key::Increase, 100);
/// assert_eq!(menu.update(Key::Select, 200), Some(OvenEvent::Heat(185)));
/// assert_eq!(menu.settings().heat, 185);
/// ```
// What is used most comes first, because AVR reaches only the first 64 bytes in one instruction.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Menu<T: Tree> {
    cursor: Position,
    /// The cursor's row among those that show items.
    row: u8,
    /// The same on each page above this one, in two bits.
    rows_above: u16,
    editing: bool,
    /// The segment, character or digit that is being edited.
    segment: u8,
    /// A live item whose edit was cancelled, which the application has yet to hear.
    restored: u16,
    /// Conditions are ignored, for a tour of every item.
    reveals: bool,
    covers: cover::Covers,
    clock: T::Clock,
    lock: T::Lock,
    typed: T::Typed,
    /// The value that is being edited. The setting changes only when it is accepted.
    spare: T::Spare,
    /// The inputs, the settings, and the wrong tries of each PIN.
    values: T::Values,
    tree: T,
}

const _: () = assert!(2 * DEPTH <= u16::BITS as usize);

impl<T: Tree> Menu<T> {
    /// The menu with its default settings, on its home screen or else at its first item.
    #[inline(always)]
    pub fn new(tree: T) -> Self {
        let mut menu = Self {
            cursor: Position { item: items::field(tree.items(), TOP, record::TARGET), entry: 0 },
            row: 0,
            rows_above: 0,
            editing: false,
            segment: 0,
            restored: TOP,
            reveals: false,
            covers: cover::Covers { shown: tree.options().home, ..Default::default() },
            clock: Default::default(),
            lock: Default::default(),
            typed: Default::default(),
            spare: T::Spare::default(),
            values: tree.values(),
            tree,
        };
        // Otherwise nothing borrows it here, which spares the stack a second copy.
        if menu.has(feature::CONDITIONS | feature::of(kind::HEADING)) {
            menu.row = menu.last_row();
            menu.settle();
        }
        menu
    }

    /// Takes the time and any key, and returns what the user has done.
    ///
    /// `now_ms` may start anywhere, and may wrap.
    #[inline]
    pub fn update(&mut self, key: impl Into<Option<Key>>, now_ms: u32) -> Option<T::Event> {
        self.tick(now_ms);
        let mut item = match key.into() {
            None => TOP,
            Some(Key::Cycle) => self.cycle(),
            Some(key) => self.press(key),
        };
        if item == TOP && self.has(feature::LIVE) {
            item = core::mem::take(&mut self.restored);
        }
        let entry = self.cursor.entry.to_le_bytes();
        let value = match item {
            TOP => return None,
            _ if self.has(feature::SCREENS) && item >= DISMISSED => &[],
            _ if self.is(item, kind::LIST) => entry.as_slice(),
            _ if self.has(feature::LIVE) && self.editing && item == self.cursor.item => {
                self.spare.as_ref()
            }
            _ => self.value(item),
        };
        self.tree.event(item, value)
    }

    /// The item that a key has done something to, or `TOP`.
    #[inline(never)]
    fn press(&mut self, key: Key) -> u16 {
        self.touch();
        let item = match self.press_cover(key) {
            Some(item) => item,
            None if self.editing => self.press_editor(key),
            None => self.press_page(key),
        };
        self.settle();
        item
    }

    /// It stands apart from `press`, so that firmware that never has this key does not link it.
    fn cycle(&mut self) -> u16 {
        let (cursor, edited, is_in_view) = (self.cursor, self.spare.clone(), self.is_in_view());
        let item = self.press(Key::Next);
        if is_in_view && self.cursor == cursor && self.spare.as_ref() == edited.as_ref() {
            if !self.editing {
                self.go_round(true);
            } else if self.is(cursor.item, kind::NUMBER) {
                self.step_number(false, true);
            }
            self.settle();
        }
        item
    }

    /// The settings as they were last accepted.
    #[inline]
    pub fn settings(&self) -> T::Settings {
        self.tree.settings(self.values.as_ref())
    }

    /// Replaces the settings, as after loading them. A value is brought within its range. One that
    /// is in a `live` edit stays as it is until that ends.
    pub fn set_settings(&mut self, settings: &T::Settings) {
        self.sparing_live_edit(|menu| menu.tree.pack_settings(settings, menu.values.as_mut()));
        (TOP..self.item_count()).for_each(|item| self.restrain(item));
        self.settle();
    }

    /// Gives it the values that it shows and tests but does not edit.
    pub fn set_inputs(&mut self, inputs: &T::Inputs) {
        self.tree.pack_inputs(inputs, self.values.as_mut());
        self.settle();
    }

    /// Shows an item, past any PIN, and cancels any edit. For one that is hidden, it shows the
    /// nearest that is not.
    pub fn jump(&mut self, item: T::Item, now_ms: u32) {
        self.wake(now_ms);
        self.touch();
        self.go_to(self.tree.index(item));
    }

    /// The item under the cursor, if it has a name.
    pub fn selected(&self) -> Option<T::Item> {
        self.tree.item(self.cursor.item)
    }

    /// Whether an editor, a question or a PIN prompt is open.
    pub fn is_editing(&self) -> bool {
        self.editing
    }
}

/// What the simulator's tour of a menu needs.
#[doc(hidden)]
impl<T: Tree> Menu<T> {
    /// The menu with its cursor on an item, hidden or not, and whether that has an editor or a list.
    pub fn visit(&self, item: u16) -> Option<(Self, bool)>
    where
        Self: Clone,
    {
        let mut menu = Self {
            reveals: true,
            covers: Default::default(),
            clock: Default::default(),
            lock: Default::default(),
            ..self.clone()
        };
        if !self.is_on_page(item) || self.is(item, kind::ENTRY) {
            return None;
        }
        menu.go_to(item);
        (menu.cursor.item == item)
            .then(|| (menu, self.has_editor(item) || self.is(item, kind::LIST)))
    }
}
