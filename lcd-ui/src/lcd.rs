//! The display as an application sees it. Nothing here does I/O; the submodules do.

mod appearance;
#[cfg(feature = "async")]
mod asynchronous;
mod blocking;
mod budget;
mod polled;
mod refresh;
mod rom;
mod scrub;

use core::fmt;

use lcd_ui_core::Timing;
use lcd_ui_core::panel::Panel;
use lcd_ui_core::planner::Planner;

pub use budget::Progress;
pub use refresh::Refresh;
pub use scrub::Scrub;

use crate::bus::{Profile, Wiring};
use crate::controller::script;
use crate::engine::Engine;
use crate::frame::Frame;
use crate::{Controller, Screen};

/// A display on a bus.
///
/// It keeps the picture that is wanted and a copy of what the glass shows. [`show`](Self::show)
/// and the setters change only the former; [`flush`](Self::flush) sends the difference, and
/// [`draw`](Self::draw) does both. The first flush starts the controller.
///
/// `P` is the display's [size](crate::panel), which is inferred from the screens that are drawn.
///
/// A display has one writer at a time, so transfers cannot interleave. To share it, put it behind
/// a mutex.
///
/// ```compile_fail,E0499
/// # use lcd_ui::{Lcd, bus::Bus, panel::Size};
/// # use embedded_hal::delay::DelayNs;
/// fn two_writers(mut lcd: Lcd<Size<16, 2>, impl Bus, impl DelayNs>) {
///     let mut main_loop = || lcd.flush().is_ok();
///     let mut interrupt = || lcd.flush().is_ok();
///     main_loop();
///     interrupt();
/// }
/// ```
#[repr(C)]
pub struct Lcd<P: Panel, B, D> {
    engine: Engine<P>,
    bus: B,
    delay: D,
}

/// How the cursor looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Cursor {
    /// A block that blinks over the character.
    Blink = 1,
    /// A line under the character.
    Underline = 2,
    /// The line and the block.
    Both = 3,
}

/// A language that a `languages` declaration has named. Only the macros implement this trait.
pub trait Locale: Copy {
    #[doc(hidden)]
    fn key(self) -> u16;
}

impl<P: Panel + Default, B: Wiring, D> Lcd<P, B, D> {
    /// A display with default timing. Nothing is sent until the first flush.
    #[inline(always)]
    pub fn new(bus: B, delay: D) -> Self {
        Self::with_panel(P::default(), bus, delay)
    }
}

impl<P: Panel, B: Wiring, D> Lcd<P, B, D> {
    /// A display whose size is a value, for tools that learn it at run time.
    #[doc(hidden)]
    #[inline(always)]
    pub fn with_panel(panel: P, bus: B, delay: D) -> Self {
        let engine = Engine::new(panel, bus.profile(Timing::DEFAULT).controller);
        bus.profile(Timing::DEFAULT).controller.enlist();
        Self { engine, bus, delay }
    }

    /// The same display with other waits.
    #[must_use]
    pub fn with_timing(mut self, timing: Timing) -> Self {
        self.engine.link.timing = timing;
        self
    }

    /// The same display with another controller than its bus implies.
    #[must_use]
    pub fn with_controller(mut self, controller: Controller) -> Self {
        controller.enlist();
        self.engine.link.controller = controller;
        self
    }

    /// Gives the bus and the delay back. The glass keeps what it shows.
    pub fn release(self) -> (B, D) {
        (self.bus, self.delay)
    }

    /// The bus, for what else is on it, such as a shield's buttons.
    pub fn bus_mut(&mut self) -> &mut B {
        &mut self.bus
    }

    /// Makes `screen` the wanted picture.
    pub fn show(&mut self, screen: &impl Screen<Panel = P>) {
        screen.render(&mut self.engine.frame);
        self.match_rom(screen);
    }

    /// Makes the wanted picture blank, with no screen's or editor's cursor. This does not send Clear.
    pub fn clear(&mut self) {
        self.engine.frame.blank();
        self.engine.frame.own_cursor(None);
        self.engine.frame.wake_ms = 0;
        self.forget_rom();
    }

    /// Wants the characters visible or not. The controller keeps them meanwhile.
    pub fn set_display(&mut self, on: bool) {
        self.engine.frame.planners().iter_mut().for_each(|planner| planner.set_display(on));
    }

    /// Wants the backlight on or off, where the wiring controls it.
    pub fn set_backlight(&mut self, on: bool) {
        self.engine.is_dark = !on;
    }

    /// Wants the cursor on a cell, counted from 0. Off the glass, it is hidden.
    pub fn set_cursor(&mut self, row: u8, column: u8, cursor: Cursor) {
        let frame = &mut self.engine.frame;
        let geometry = frame.geometry();
        if row < geometry.rows() && column < geometry.columns() {
            frame.set_cursor(geometry.row_start(row) + column, cursor as u8);
            frame.owns_cursor = false;
        } else {
            self.hide_cursor();
        }
    }

    /// Wants no cursor.
    pub fn hide_cursor(&mut self) {
        self.engine.frame.set_cursor(0, 0);
    }

    /// Picks the language of the screens that are shown from now on.
    pub fn set_language(&mut self, language: impl Locale) {
        self.engine.frame.language = language.key();
    }

    /// Whether the last flush failed or was dropped, so that the glass may show anything.
    pub(crate) fn has_failed(&self) -> bool {
        self.engine.in_flight
    }

    pub(crate) fn frame_mut(&mut self) -> &mut Frame<P> {
        &mut self.engine.frame
    }

    /// Tells animations the time, in milliseconds from any start. It may wrap.
    pub fn set_time(&mut self, now_ms: u32) {
        self.engine.frame.now_ms = now_ms;
    }

    /// How many milliseconds after it was last shown the screen next changes by itself, or `None`
    /// if it never does. Firmware can sleep until then.
    pub fn next_tick(&self) -> Option<u32> {
        Some(self.engine.frame.wake_ms.into()).filter(|&ms| ms > 0)
    }

    /// How many characters of the last screen's run-time text are shown as a look-alike or `?`,
    /// for want of a ROM code or a free slot.
    pub fn missing_characters(&self) -> u8 {
        self.engine.frame.missing
    }

    /// How many pages the last screen's wrapped text has: 1 if it all fits.
    pub fn pages(&self) -> u8 {
        self.engine.frame.pages.max(1)
    }

    /// Stops trusting the controller, so that flushing resynchronises it and restores its modes,
    /// glyphs and cells. It is [`heal`](Self::heal) for the flushes that do not stall.
    pub fn invalidate(&mut self) {
        self.engine.invalidate(self.profile().reads);
        if self.is_display_on() {
            self.engine.link.run_script(script::HEAL_LIT);
        }
    }

    /// Stops trusting the address counter, for tools that show a plan on its own.
    #[doc(hidden)]
    pub fn forget_address(&mut self) {
        self.engine.frame.planners().iter_mut().for_each(|planner| planner.forget_address());
    }

    fn is_display_on(&mut self) -> bool {
        self.engine.frame.planners().iter().all(Planner::is_display_on)
    }

    #[inline(always)]
    fn profile(&self) -> Profile {
        self.bus.profile(self.engine.link.timing)
    }
}

impl<P: Panel, B: fmt::Debug, D> fmt::Debug for Lcd<P, B, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lcd")
            .field("geometry", &self.engine.frame.geometry())
            .field("timing", &self.engine.link.timing)
            .field("bus", &self.bus)
            .finish_non_exhaustive()
    }
}
