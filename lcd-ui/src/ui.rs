//! The usual main loop, in one call.

#[cfg(feature = "async")]
mod asynchronous;
pub(crate) mod deferred;
pub(crate) mod error_light;
mod saving;

use core::fmt;

use embedded_hal::delay::DelayNs;
use lcd_ui_core::format::menu::{feature, kind};
use saving::Saving;

use crate::bus::{Bus, Wiring};
use crate::frame::Frame;
use crate::menu::Gesture;
use crate::store::{self, Fallback, Keep};
use crate::{Error, Key, Lcd, Menu, Screen, Settings, Tree};

/// The most events in a turn. Handling one can cause another, and the rest wait for the next turn.
const EVENTS: u8 = 32;

/// The machine behind a menu, which a [`Ui`] asks and tells.
pub trait Appliance<T: Tree> {
    /// The machine's values as they are now. It is asked on each turn, and again after each event.
    fn inputs(&mut self, settings: &T::Settings, now_ms: u32) -> T::Inputs;

    /// Acts on what the user has done. It can cover the menu, open an item or change the settings.
    fn handle(&mut self, event: T::Event, menu: &mut Menu<T>, now_ms: u32);

    /// Shows the screen that the menu asks for.
    fn show(&mut self, screen: T::Screen, settings: &T::Settings, surface: Surface<T>);

    /// The text of an entry in a list or a browser.
    fn entry(&self, list: T::Item, index: u16) -> impl AsRef<str> {
        let _ = (list, index);
        "?"
    }

    /// Hears of a saved setting that could not be used, and is back at its default.
    fn on_fallback(&mut self, item: T::Item, why: Fallback) {
        let _ = (item, why);
    }
}

/// What [`Appliance::show`] shows its screen on.
pub struct Surface<'a, T: Tree>(&'a mut Frame<T::Panel>);

impl<T: Tree> Surface<'_, T> {
    /// Makes `screen` the wanted picture.
    pub fn show(self, screen: &impl Screen<Panel = T::Panel>) {
        screen.render(self.0);
    }
}

/// Why a turn failed. All that could be done has been, and the next turn tries the rest again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum TurnError<B, M> {
    /// The display failed.
    Display(Error<B>),
    /// The settings could not be loaded or saved.
    Store(store::Error<M>),
}

impl<B: fmt::Debug, M: fmt::Debug> fmt::Display for TurnError<B, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Display(error) => error.fmt(f),
            Self::Store(error) => error.fmt(f),
        }
    }
}

impl<B: fmt::Debug, M: fmt::Debug> core::error::Error for TurnError<B, M> {}

/// A menu, its display and its store. Each [`turn`](Self::turn) sees to the time, the events, the
/// language, the screens, the backlight and saving.
///
/// ```
/// use lcd_ui::{Appliance, Key, Menu, Surface, Ui, store::PackedStore};
///
/// lcd_ui::ui! {
///     display 16x2;
///     screen Home(heat: u8) { row "Set to {heat}°C"; }
///     menu Oven(lit: bool) {
///         home Home;
///         number heat "Heat": u8 = 180, range: 50..=250;
///         toggle lit "Lamp";
///     }
/// }
///
/// struct Machine { lit: bool }
///
/// impl Appliance<Oven> for Machine {
///     fn inputs(&mut self, _: &OvenSettings, _: u32) -> OvenInputs {
///         OvenInputs { lit: self.lit }
///     }
///
///     fn handle(&mut self, event: OvenEvent, _: &mut Menu<Oven>, _: u32) {
///         if let OvenEvent::Lit(lit) = event { self.lit = lit }
///     }
///
///     fn show(&mut self, _: OvenScreen, settings: &OvenSettings, surface: Surface<Oven>) {
///         surface.show(&Home { heat: settings.heat });
///     }
/// }
///
/// # let lcd = lcd_ui::Lcd::new(lcd_ui::bus::Pcf8574::new(Mute, 0x27), Mute);
/// let mut ui = Ui::new(Oven, lcd, PackedStore::new([0xFF; 64]));
/// let mut machine = Machine { lit: false };
/// for key in [Key::Select, Key::Next, Key::Select] {
///     ui.turn(&mut machine, key, 0).unwrap();
/// }
/// assert!(machine.lit);
/// # use embedded_hal::{delay::DelayNs, i2c};
/// # struct Mute;
/// # impl DelayNs for Mute { fn delay_ns(&mut self, _: u32) {} }
/// # impl i2c::ErrorType for Mute { type Error = core::convert::Infallible; }
/// # impl i2c::I2c for Mute {
/// #     fn transaction(&mut self, _: u8, _: &mut [i2c::Operation]) -> Result<(), Self::Error> { Ok(()) }
/// # }
/// ```
#[repr(C)]
pub struct Ui<T: Tree, B, D, K> {
    /// The alarm that the last turn drew, which is 0 for none. Before the first turn it is `None`.
    drawn_alarm: Option<u8>,
    /// The last turn changed what a key would act on. If its flush failed, a key only wakes.
    is_behind: bool,
    /// A setting has changed since the store was last told.
    has_change: bool,
    /// `settings` are the menu's as they are now.
    is_unpacked: bool,
    saving: Saving,
    menu: Menu<T>,
    lcd: Lcd<T::Panel, B, D>,
    store: K,
    /// The menu's settings as the application reads them, unpacked when one changes.
    settings: T::Settings,
}

impl<T, B: Wiring, D, K> Ui<T, B, D, K>
where
    T: Tree<Settings: Settings<Item = <T as Tree>::Item>>,
{
    /// The first turn loads the settings from `store`, which is `()` if they are not saved.
    #[inline(always)]
    pub fn new(tree: T, lcd: Lcd<T::Panel, B, D>, store: K) -> Self {
        Self {
            drawn_alarm: None,
            is_behind: false,
            has_change: false,
            is_unpacked: false,
            saving: Saving::Unloaded,
            menu: Menu::new(tree),
            lcd,
            store,
            settings: Settings::__blank(),
        }
    }

    /// The menu.
    pub fn menu(&self) -> &Menu<T> {
        &self.menu
    }

    /// The menu, to cover it, open an item or change the settings between turns.
    pub fn menu_mut(&mut self) -> &mut Menu<T> {
        &mut self.menu
    }

    /// The display, to heal it or to flush it in a way of your own.
    pub fn lcd_mut(&mut self) -> &mut Lcd<T::Panel, B, D> {
        &mut self.lcd
    }

    /// Gives the menu, the display and the store back.
    pub fn release(self) -> (Menu<T>, Lcd<T::Panel, B, D>, K) {
        (self.menu, self.lcd, self.store)
    }

    /// How many milliseconds firmware can sleep for, unless a key or an input changes.
    pub fn next_tick(&self) -> Option<u32> {
        let drawing = match () {
            () if self.drawn_alarm.is_some() && !self.menu.is_drawn => Some(0),
            () if self.lcd.has_failed() => Some(1),
            () => self.lcd.next_tick(),
        };
        [self.menu.next_tick(), drawing, self.next_save()].into_iter().flatten().min()
    }

    /// One turn of the main loop, with any key and the time, which may wrap.
    pub fn turn(
        &mut self,
        appliance: &mut impl Appliance<T>,
        key: impl Into<Option<Key>>,
        now_ms: u32,
    ) -> Result<(), TurnError<B::Error, K::Error>>
    where
        B: Bus,
        D: DelayNs,
        K: Keep<T::Settings>,
    {
        let stored = self.update(appliance, key, now_ms);
        self.lcd.flush().map_err(TurnError::Display)?;
        stored.map_err(TurnError::Store)
    }

    /// All of a turn but the flush, for a display that is async or flushed within a budget.
    pub fn update(
        &mut self,
        appliance: &mut impl Appliance<T>,
        key: impl Into<Option<Key>>,
        now_ms: u32,
    ) -> Result<(), store::Error<K::Error>>
    where
        K: Keep<T::Settings>,
    {
        let key = gesture(key.into());
        let loaded = self.load(appliance);
        self.act(appliance, key, now_ms);
        self.save(now_ms).and(loaded)
    }

    /// The part of a turn that does no I/O.
    #[inline(always)]
    fn act(
        &mut self,
        appliance: &mut impl Appliance<T>,
        (has_key, key): (bool, Gesture),
        now_ms: u32,
    ) {
        let is_as_shown = self.catch_up(appliance, key, now_ms);
        if has_key && is_as_shown {
            self.is_behind = true;
            self.menu.press(key);
            self.tell_events(appliance, now_ms);
        } else if has_key {
            self.menu.touch();
        }
        self.show(appliance, now_ms);
    }

    /// Does all that has come about since the last turn, and says whether the key still does what
    /// the display has shown.
    #[inline(never)]
    fn catch_up(&mut self, appliance: &mut impl Appliance<T>, key: Gesture, now_ms: u32) -> bool {
        let (aim, has_slipped) = (self.menu.aim(key), self.menu.has_slipped);
        self.menu.pass_time(now_ms);
        // The aims tell what the time has done, but not that an edit has ended and started again.
        if self.menu.has(feature::JUDGED) {
            self.menu.has_slipped = false;
        }
        self.ask_inputs(appliance, now_ms);
        self.tell_events(appliance, now_ms);
        let has_slipped = has_slipped || self.menu.has(feature::JUDGED) && self.menu.has_slipped;
        self.is_behind = self.is_behind && self.lcd.has_failed()
            || self.menu.alarm() != self.drawn_alarm.unwrap_or(0)
            || self.drawn_alarm.is_some() && (has_slipped || self.menu.aim(key) != aim);
        !self.is_behind && !self.menu.has_event()
    }

    #[inline(never)]
    fn tell_events(&mut self, appliance: &mut impl Appliance<T>, now_ms: u32) {
        for _ in 0..EVENTS {
            let Some(event) = self.menu.next_event() else { break };
            appliance.handle(event, &mut self.menu, now_ms);
            self.ask_inputs(appliance, now_ms);
        }
    }

    #[inline(never)]
    fn ask_inputs(&mut self, appliance: &mut impl Appliance<T>, now_ms: u32) {
        self.unpack_settings();
        self.menu.set_inputs(&appliance.inputs(&self.settings, now_ms));
        // A new, shorter idle time may be over already.
        if self.menu.has_idle_value() {
            self.menu.pass_time(now_ms);
        }
    }

    #[inline(never)]
    fn unpack_settings(&mut self) {
        self.note_change();
        if !core::mem::replace(&mut self.is_unpacked, true) {
            self.menu.unpack_settings(&mut self.settings);
        }
    }

    fn note_change(&mut self) {
        if self.menu.take_change() {
            (self.is_unpacked, self.has_change) = (false, true);
        }
    }

    #[inline(never)]
    fn show(&mut self, appliance: &mut impl Appliance<T>, now_ms: u32) {
        self.unpack_settings();
        let alarm = self.menu.alarm();
        self.is_behind |= self.drawn_alarm.replace(alarm).unwrap_or(0) != alarm;
        (self.menu.is_drawn, self.menu.has_slipped) = (true, false);
        self.lcd.set_time(now_ms);
        self.lcd.set_backlight(self.menu.is_awake());
        let frame = self.lcd.frame_mut();
        frame.language = self.menu.language_key().unwrap_or(frame.language);
        match self.menu.screen() {
            Some(screen) => appliance.show(screen, &self.settings, Surface(frame)),
            None if self.menu.has(feature::of(kind::ENTRY)) => {
                let appliance = &*appliance;
                self.menu.with_entries(|list, index| appliance.entry(list, index)).render(frame);
            }
            None => self.menu.render(frame),
        }
    }
}

/// Whether there is a key, and which. A turn with none still follows the aim of Select, in case its
/// flush fails.
// It comes first in a turn, where the optimiser still sees which keys the firmware can give.
#[inline]
fn gesture(key: Option<Key>) -> (bool, Gesture) {
    key.map_or((false, Key::Select.into()), |key| (true, key.into()))
}

impl<T: Tree + fmt::Debug, B, D, K> fmt::Debug for Ui<T, B, D, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ui").field("saving", &self.saving).finish_non_exhaustive()
    }
}
