//! A menu that [`ui!`](crate::ui) has declared: keys and time in, events and a picture out.
//!
//! `engine.rs` takes a key to its event, through the top one of the [`views`].

mod aim;
mod bindings;
mod change;
mod clock;
mod covers;
mod drafts;
mod draw;
mod editor;
mod engine;
mod events;
mod gesture;
mod items;
mod limits;
mod moves;
mod packed;
mod settle;
#[cfg(feature = "tour")]
mod tour;
mod tree;
mod views;
mod word;

pub use draw::{Entries, show_menu};
pub(crate) use gesture::Gesture;
use items::{Items, TOP};
use lcd_ui_core::format::menu::feature::{self, MenuFeatures};
use settle::{Judging, Scene, SceneOf};
pub use tree::Tree;
use tree::{Array, IfNeeded};
pub use views::View;

use crate::Key;
use crate::in_place::finished;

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
    /// A `Ui` has drawn it since it last changed.
    pub(crate) is_drawn: bool,
    /// Since then, the time or new settings have changed what a key would act on.
    pub(crate) has_slipped: bool,
    /// The innermost page that the application has been told is open.
    told_page: u16,
    covers: covers::Covers,
    report: events::Report<T::Buffer>,
    editor: editor::Editor<T>,
    scene: SceneOf<T>,
    clock: IfNeeded<T::NeedsClock, clock::Clock>,
    lock: IfNeeded<T::NeedsLock, views::pin::Lock>,
    change: IfNeeded<T::NeedsChange, change::Change<T::Buffer>>,
    judging: IfNeeded<T::NeedsJudging, Judging<SceneOf<T>>>,
    items: Items<T>,
}

impl<T: Tree> Menu<T> {
    /// The menu with its default settings, on its home screen or else at its first item.
    pub fn new(tree: T) -> Self {
        finished(|| Self::blank(tree), Self::start)
    }

    fn start(&mut self) {
        self.items.tree.__fill_values(&mut self.items.values);
        if self.has(settle::FOLLOWS) {
            self.start_over();
            self.settle();
        } else {
            self.show_start(0);
        }
    }

    fn blank(tree: T) -> Self {
        let views = views::Stack::new();
        let scene = Scene {
            alarm: 0,
            queue: Array::filled(Default::default()),
            request: Array::filled(None),
            views,
        };
        Self {
            is_drawn: false,
            has_slipped: false,
            told_page: TOP,
            covers: Default::default(),
            report: events::Report { number: TOP, value: Array::filled(0) },
            editor: editor::Editor::new(),
            scene,
            clock: Array::filled(Default::default()),
            lock: Array::filled(Default::default()),
            change: Array::filled(change::Change::new()),
            judging: Array::filled(Judging { is_answered: false, is_guess: false, sure: scene }),
            items: Items {
                has_change: false,
                #[cfg(feature = "tour")]
                is_toured: false,
                values: tree.values(),
                tree,
            },
        }
    }

    /// Takes the time and any key, and returns what the user has done.
    ///
    /// `now_ms` may start anywhere, and may wrap. If one key has caused several events, the others
    /// come from the next calls. Give the menu its inputs again after each event.
    // In firmware it is inlined, so that only the keys and the events that are used are linked.
    #[cfg_attr(target_os = "none", inline(always))]
    pub fn update(&mut self, key: impl Into<Option<Key>>, now_ms: u32) -> Option<T::Event> {
        let (key, mut earlier) = (key.into(), None);
        self.pass_time(now_ms);
        if let Some(key) = key.map(Gesture::from) {
            self.stop_waiting();
            // What an edit has left to tell goes before the event of this key.
            let tells_later = self.has(feature::CHANGES) || self.items.tree.options().drafts.any();
            if tells_later && self.has_report() {
                earlier = self.next_event();
                self.stop_waiting();
            }
            if !tells_later || !self.has_report() {
                self.press(key);
            }
        } else {
            self.resume(true);
        }
        earlier.or_else(|| self.next_event())
    }

    /// The settings as they were last accepted.
    #[inline]
    pub fn settings(&self) -> T::Settings {
        self.items.tree.settings(self.items.values.as_ref())
    }

    /// Replaces the settings, as after loading them. A value is brought within its range. One that
    /// a `live` edit has just reported is not taken, so that the edit can still be cancelled.
    pub fn set_settings(&mut self, settings: &T::Settings) {
        let aim = |menu: &Self| menu.follows_values().then(|| menu.aim(Key::Select.into()));
        let before = aim(self);
        self.replace_settings(settings);
        self.has_slipped |= aim(self) != before;
    }

    #[inline(never)]
    pub(crate) fn replace_settings(&mut self, settings: &T::Settings) {
        let (before, had_change) = (self.items.values.clone(), self.items.has_change);
        self.items.tree.pack_settings(settings, self.items.values.as_mut());
        self.items.swap_drafts();
        editor::Editor::restrain_settings(&mut self.items);
        self.items.swap_drafts();
        self.follow_change();
        if before.as_ref() == self.items.values.as_ref() {
            return self.items.has_change = had_change;
        }
        (self.items.has_change, self.is_drawn) = (true, false);
        if self.has(feature::JUDGED) {
            self.take_guess_back();
            self.settle();
        }
    }

    /// Gives it the values that the application owns: those that it shows and tests, and those
    /// that it edits without keeping them.
    pub fn set_inputs(&mut self, inputs: &T::Inputs) {
        self.items.tree.pack_inputs(inputs, self.items.values.as_mut());
        self.follow_change();
        self.resume(true);
    }

    fn follow_change(&mut self) {
        if let Some(change) = self.change.get_mut() {
            change.follow(&mut self.items);
        }
    }

    /// The item under the cursor, if it has a name. In a row or a page with several editors, it is
    /// the one that is open.
    pub fn selected(&self) -> Option<T::Item> {
        self.items.tree.item(self.scene.views.top().item)
    }

    /// Whether an editor, a question, a `page` or a PIN prompt is open.
    pub fn is_editing(&self) -> bool {
        self.scene.views.top().is_editing()
    }

    /// The key of the language that a setting picks.
    #[doc(hidden)]
    pub fn language_key(&self) -> Option<u16> {
        self.items.tree.language(self.items.values.as_ref())
    }

    #[inline(always)]
    pub(crate) fn has(&self, features: MenuFeatures) -> bool {
        self.items.has(features)
    }

    /// Whether a setting or an input holds the idle time.
    pub(crate) fn has_idle_value(&self) -> bool {
        self.items.tree.options().idle_value.is_some()
    }
}

#[cfg(feature = "defmt")]
impl<T: Tree> defmt::Format for Menu<T> {
    fn format(&self, f: defmt::Formatter) {
        let (item, values) = (self.scene.views.top().item, self.items.values.as_ref());
        let editing = self.is_editing();
        defmt::write!(
            f,
            "Menu {{ item: {}, editing: {}, values: {=[u8]:x} }}",
            item,
            editing,
            values
        );
    }
}
