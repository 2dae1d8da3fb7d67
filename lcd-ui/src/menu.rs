//! A menu that [`ui!`](crate::ui) has declared: keys and time in, events and a picture out.

mod alarms;
mod browser;
mod clock;
mod cover;
mod draw;
mod edit;
mod errand;
mod forms;
mod items;
mod lock;
mod navigate;
mod number;
mod packed;
mod segments;
mod tree;
mod typing;
mod word;

pub use clock::Clock;
pub use draw::{Entries, show_menu};
pub use forms::Flow;
use lcd_ui_core::format::menu::{DEPTH, LEFT, Options, feature, flag, kind, record};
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

/// What can change a value without a key.
const TELLS_LATER: u64 = feature::LIVE | feature::of_flag(flag::KEEPS);

/// What can move the cursor, or end an edit, when a value changes.
const FOLLOWS_VALUES: u64 = feature::CONDITIONS
    | feature::of_flag(flag::LIMITED)
    | feature::of(kind::ENTRY)
    | feature::FLOW;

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
    /// An item whose value has changed without a key, which the application has yet to hear.
    untold: u16,
    /// Conditions are ignored, for a tour of every item.
    reveals: bool,
    /// A setting has changed since the store last asked.
    has_change: bool,
    covers: cover::Covers,
    clock: T::Clock,
    lock: T::Lock,
    typed: T::Typed,
    flow: T::Flow,
    /// The value that is being edited. The setting changes only when it is accepted.
    spare: T::Spare,
    /// The inputs, the settings, and what PINs and browsers remember.
    values: T::Values,
    tree: T,
}

const _: () = assert!(2 * DEPTH <= u16::BITS as usize);

impl<T: Tree> Menu<T> {
    /// The menu with its default settings, on its home screen or else at its first item.
    // An AVR fills it in more cheaply through a pointer than far into the caller's frame.
    #[inline(never)]
    pub fn new(tree: T) -> Self {
        let mut menu = Self {
            cursor: Position { item: items::field(&tree, TOP, record::TARGET), entry: 0 },
            row: 0,
            rows_above: 0,
            editing: false,
            segment: 0,
            untold: TOP,
            reveals: false,
            has_change: false,
            covers: cover::Covers { shown: tree.options().home, ..Default::default() },
            clock: Default::default(),
            lock: Default::default(),
            typed: Default::default(),
            flow: Default::default(),
            spare: T::Spare::default(),
            values: tree.values(),
            tree,
        };
        // Otherwise nothing borrows it here, which spares the stack a second copy.
        if menu.has(feature::CONDITIONS | feature::of(kind::HEADING) | feature::FLOW) {
            menu.row = menu.last_row();
            menu.settle();
        }
        menu
    }

    /// Takes the time and any key, and returns what the user has done.
    ///
    /// `now_ms` may start anywhere, and may wrap. If one key has caused several events, the others
    /// come from the next calls.
    // In firmware it is inlined, so that only the keys and the events that are used are linked.
    #[cfg_attr(target_os = "none", inline(always))]
    pub fn update(&mut self, key: impl Into<Option<Key>>, now_ms: u32) -> Option<T::Event> {
        let mut item = match key.into() {
            None => {
                self.tick(now_ms);
                TOP
            }
            Some(Key::Cycle) => self.cycle(now_ms),
            Some(Key::Digit(digit @ ..=9)) => self.press_typing(Some(digit), now_ms),
            Some(Key::Minus) => self.press_typing(None, now_ms),
            Some(key) => {
                self.tick(now_ms);
                self.press(key)
            }
        };
        if item == TOP && self.has(TELLS_LATER) {
            item = core::mem::take(&mut self.untold);
            if self.is_flagged(item, flag::LIMITED) {
                match self.tell_limited(item) {
                    None => item = TOP,
                    event => return event,
                }
            }
        }
        if item == TOP {
            item = self.tell_page_event();
        }
        let entry = self.cursor.entry.to_le_bytes();
        let value = match item {
            TOP => return None,
            _ if self.has(feature::SCREENS | feature::FLOW | feature::of(kind::BROWSER))
                && item >= LEFT =>
            {
                &[]
            }
            _ if self.is(item, kind::LIST) || self.is(item, kind::BROWSER) => entry.as_slice(),
            _ if self.is_live(item) && self.editing && item == self.edited() => self.spare.as_ref(),
            _ => self.value(item),
        };
        self.tree.event(item, value, self.values.as_ref())
    }

    /// The item that a key has done something to, or `TOP`.
    #[inline(never)]
    fn press(&mut self, key: Key) -> u16 {
        self.touch();
        let item = match self.press_cover(key) {
            Some(item) => item,
            None => self.press_in_view(key),
        };
        self.remember_place();
        self.settle();
        item
    }

    fn press_in_view(&mut self, key: Key) -> u16 {
        let next = if self.goes_round() { 1 } else { -1 };
        let (rows, steps) = match key {
            Key::Back if self.editing => return self.back_out(),
            Key::Back => return self.back(),
            _ if self.editing && self.is_barred() => return TOP,
            Key::Select if self.editing => return self.advance(),
            Key::Select => return self.select(),
            Key::Digit(_) | Key::Minus => return TOP,
            Key::Next | Key::Cycle => (1, next),
            Key::Previous => (-1, -next),
            Key::Increase => (-1, 1),
            Key::Decrease => (1, -1),
            Key::Turn { rows, steps } => (rows, steps),
        };
        let count: i8 = if self.editing { steps } else { rows };
        if self.editing {
            self.end_typing();
            self.forget_typing();
        }
        for _ in 0..count.unsigned_abs() {
            if self.editing { self.step_value(count > 0) } else { self.move_cursor(count > 0) }
        }
        if self.editing && self.is_live(self.edited()) { self.edited() } else { TOP }
    }

    // These two stand apart from `press`, so that firmware that never has their keys does not link them.

    /// Takes a digit, or with `None` a minus sign.
    #[inline(never)]
    fn press_typing(&mut self, digit: Option<u8>, now_ms: u32) -> u16 {
        self.tick(now_ms);
        let is_typed = self.editing && self.is_in_view();
        // Anywhere but in an editor, it does what any key does.
        let mut item = self.press(Key::Minus);
        if is_typed {
            item = self.type_key(digit);
            self.settle();
        }
        item
    }

    #[inline(never)]
    fn cycle(&mut self, now_ms: u32) -> u16 {
        self.tick(now_ms);
        let (cursor, edited, is_in_view) = (self.cursor, self.spare.clone(), self.is_in_view());
        let item = self.press(Key::Next);
        if is_in_view && self.cursor == cursor && self.spare.as_ref() == edited.as_ref() {
            if !self.editing {
                self.go_round(true);
            } else if self.is(self.edited(), kind::NUMBER) {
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
    #[inline(never)]
    pub fn set_settings(&mut self, settings: &T::Settings) {
        let (before, had_change) = (self.values.clone(), self.has_change);
        self.sparing_live_edit(|menu| menu.tree.pack_settings(settings, menu.values.as_mut()));
        self.restrain_settings();
        self.has_change = had_change || before.as_ref() != self.values.as_ref();
        self.settle();
    }

    /// Gives it the values that the application owns: those that it shows and tests, and those
    /// that it edits without keeping them.
    pub fn set_inputs(&mut self, inputs: &T::Inputs) {
        let pack = |menu: &mut Self| menu.tree.pack_inputs(inputs, menu.values.as_mut());
        if self.has(feature::OWNED) {
            self.sparing_live_edit(pack)
        } else {
            pack(self)
        }
        if self.has(FOLLOWS_VALUES) {
            self.settle();
        }
    }

    /// Shows an item, past any PIN, and cancels any edit. For one that is hidden, it shows the
    /// nearest that is not. One that has no row is opened.
    pub fn jump(&mut self, item: T::Item, now_ms: u32) {
        self.wake(now_ms);
        self.touch();
        match self.place_of(self.tree.index(item)) {
            Some((place, field)) if self.is_flagged(place, flag::ROWLESS) => {
                self.open_place(place, field)
            }
            Some((place, _)) => self.go_to(place),
            None => {}
        }
    }

    /// Opens an item's editor, question or page, past any PIN above it, unless it is hidden or
    /// disabled. When a `page`, a `wizard` or an item with no row ends, what showed before comes back.
    pub fn open(&mut self, item: T::Item, now_ms: u32) {
        self.wake(now_ms);
        self.touch();
        if let Some((place, field)) = self.place_of(self.tree.index(item)) {
            self.open_place(place, field);
        }
    }

    /// The item under the cursor, if it has a name. In a row or a page with several editors, it is
    /// the one that is open.
    pub fn selected(&self) -> Option<T::Item> {
        self.tree.item(if self.editing { self.edited() } else { self.cursor.item })
    }

    /// The key of the language that a setting picks.
    #[doc(hidden)]
    pub fn language_key(&self) -> Option<u16> {
        self.tree.language(self.values.as_ref())
    }

    /// Whether an editor, a question, a `page` or a PIN prompt is open.
    pub fn is_editing(&self) -> bool {
        self.editing
    }
}

/// What the simulator's tour of a menu needs.
#[doc(hidden)]
impl<T: Tree> Menu<T> {
    /// The menu with its cursor on an item, hidden or not, and whether that has an editor or a list
    /// that is yet to be opened.
    pub fn visit(&self, item: u16) -> Option<(Self, bool)>
    where
        Self: Clone,
    {
        let (covers, clock, lock, flow) = Default::default();
        let mut menu = Self { reveals: true, covers, clock, lock, flow, ..self.clone() };
        if let (TOP, Options { home, home_page: page @ 1.., .. }) = (item, self.tree.options()) {
            (menu.covers.shown, menu.cursor.item, menu.editing) = (home, page, false);
            return Some((menu, false));
        }
        let (place, field) = self.place_of(item).filter(|_| !self.is(item, kind::ENTRY))?;
        let is_rowless = self.is_flagged(place, flag::ROWLESS);
        if place != item && field > 0 || is_rowless && place == item {
            menu.open_place(place, field);
            return (menu.editing && menu.cursor.item == place).then_some((menu, false));
        }
        menu.go_to(item);
        let opens =
            self.has_editor(item) || self.is(item, kind::LIST) || self.is(item, kind::BROWSER);
        let opens = opens && !menu.editing;
        (place == item && menu.cursor.item == item).then_some((menu, opens))
    }
}

#[cfg(feature = "defmt")]
impl<T: Tree> defmt::Format for Menu<T> {
    fn format(&self, f: defmt::Formatter) {
        let (item, values) = (self.cursor.item, self.values.as_ref());
        defmt::write!(
            f,
            "Menu {{ item: {}, editing: {}, values: {=[u8]:x} }}",
            item,
            self.editing,
            values
        );
    }
}
