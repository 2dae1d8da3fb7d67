//! The screens that show in the menu's place: home, links, messages and alarms.

use lcd_ui_core::format::menu::{ALARM, DISMISSED, PLAIN, feature};

use super::{Menu, TOP, Tree};
use crate::Key;

/// A screen is known by its number, and 0 is none.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Covers {
    /// The home screen or a linked one.
    pub(super) shown: u8,
    pub(super) message: u8,
    pub(super) alarm: u8,
    pub(super) is_asleep: bool,
    pub(super) stays_lit: bool,
}

impl<T: Tree> Menu<T> {
    /// The covers, of which those that the menu lacks are known to be none when it is compiled.
    pub(super) fn covers(&self) -> Covers {
        Covers {
            message: if self.has(feature::MESSAGES) { self.covers.message } else { 0 },
            alarm: if self.has(feature::ALARMS | feature::QUEUE) { self.covers.alarm } else { 0 },
            ..self.covers
        }
    }

    /// The screen to show in the menu's place: an alarm, else a message, else its home screen or a
    /// linked one. With `None`, show the menu itself.
    pub fn screen(&self) -> Option<T::Screen> {
        self.tree.screen(match self.covers() {
            Covers { alarm: 0, message: 0, shown, .. } => shown,
            Covers { alarm: 0, message, .. } => message,
            Covers { alarm, .. } => alarm,
        })
    }

    /// Covers whatever shows with an alarm or a message, and wakes the display.
    ///
    /// A message goes after its time, or at any key. An alarm stays until [`uncover`](Self::uncover),
    /// `Select` or `Back`. What was under it is then as it was, an edit in progress included. Any
    /// other screen shows as it would by [`go_home`](Self::go_home) or by its link.
    pub fn cover(&mut self, screen: T::Screen, now_ms: u32) {
        self.wake(now_ms);
        match self.tree.cover(screen) {
            (number, ALARM) => self.raise(number, true),
            (number, PLAIN) if number == self.tree.options().home => self.start_over(),
            (number, PLAIN) => self.covers.shown = number,
            (number, ms) => {
                self.covers.message = number;
                self.clock.as_mut().iter_mut().for_each(|clock| clock.message_ms = ms);
            }
        }
    }

    /// Cancels any edit, and shows the home screen, or else the first item. An alarm stays.
    pub fn go_home(&mut self, now_ms: u32) {
        self.wake(now_ms);
        self.start_over();
    }

    pub(super) fn start_over(&mut self) {
        self.go_to(self.target(TOP));
        self.covers.shown = self.tree.options().home;
    }

    /// Takes away the alarm that shows, if there is one.
    pub fn uncover(&mut self, now_ms: u32) {
        if self.covers.alarm != 0 {
            self.wake(now_ms);
            self.raise(self.covers.alarm, false);
        }
    }

    /// Takes away this alarm, whether it shows or is waiting its turn.
    pub fn withdraw(&mut self, alarm: T::Screen, now_ms: u32) {
        match self.tree.cover(alarm) {
            (number, _) if number == self.covers.alarm => self.uncover(now_ms),
            (number, _) => self.raise(number, false),
        }
    }

    pub(super) fn is_home(&self) -> bool {
        self.covers.shown != 0 && self.covers.shown == self.tree.options().home
    }

    /// Whether a key would reach a page or an editor.
    pub(super) fn is_in_view(&self) -> bool {
        let Covers { alarm, message, shown, is_asleep, .. } = self.covers();
        alarm | message | shown == 0 && !is_asleep
    }

    /// What a key does while the menu is asleep or covered, or `None` if it is neither.
    pub(super) fn press_cover(&mut self, key: Key) -> Option<u16> {
        if self.has(feature::IDLE) && core::mem::take(&mut self.covers.is_asleep) {
            return Some(TOP);
        }
        if !self.has(feature::SCREENS) {
            return None;
        }
        let closes = matches!(key, Key::Select | Key::Back);
        match self.covers() {
            Covers { alarm: alarm @ 1.., .. } if closes => {
                self.raise(alarm, false);
                return Some(DISMISSED | u16::from(alarm));
            }
            Covers { alarm: 1.., .. } => {}
            Covers { message: 1.., .. } => self.covers.message = 0,
            Covers { shown: 0, .. } => return None,
            _ if self.has(feature::SHORTCUTS) && self.is_home() => {
                return Some(self.press_home(key));
            }
            _ if key == Key::Select || closes && !self.is_home() => self.covers.shown = 0,
            _ => {}
        }
        Some(TOP)
    }
}
