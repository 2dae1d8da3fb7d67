//! The screens that show over every view and take its keys: alarms, messages, and any other that
//! the application asks for. What they cover stays as it is.

use lcd_ui_core::format::menu::{ALARM, Alarm, DISMISSED, PLAIN, feature, kind};
use lcd_ui_core::format::operands::Operand;

use super::gesture::{Button, Gesture};
use super::items::{Items, TOP};
use super::tree::Array;
use super::views::{Ending, Kind};
use super::{Menu, Tree};

/// A screen is known by its number, and 0 is none.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Covers {
    pub(super) message: u8,
    /// One that is neither an alarm nor a message.
    pub(super) screen: u8,
    /// How many detours were open when `screen` came. A later one opens over it.
    detours: u8,
    pub(super) is_asleep: bool,
    pub(super) stays_lit: bool,
}

/// The alarms of a menu in which they wait their turn.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Queue {
    /// A bit for each that is up.
    raised: u16,
    /// A bit for each whose condition held when it was last judged.
    held: u16,
}

impl Covers {
    pub(super) fn note_detours(&mut self, open: u8) {
        self.detours = self.detours.min(open);
    }
}

/// Each alarm's bit and screen, and whether its condition holds, from the gravest.
fn queue<T: Tree>(items: &Items<T>) -> impl Iterator<Item = (u16, u8, bool)> {
    let mut table = items.parameters(TOP);
    (0..table.byte()).map(move |index| {
        let Alarm { screen } = Operand::read(&mut table);
        (1u16.wrapping_shl(index.into()), screen, items.holds(TOP, &mut table))
    })
}

impl<T: Tree> Menu<T> {
    /// The screen to show in the menu's place: an alarm, else a message, else its home screen or a
    /// linked one. With `None`, show the menu itself.
    pub fn screen(&self) -> Option<T::Screen> {
        let (items, top) = (&self.items, self.scene.views.top());
        items.tree.screen(match (self.cover_number(), top.kind) {
            (0, Kind::Home) => items.tree.options().home,
            (0, Kind::Link) if items.has(feature::of(kind::LINK)) => items.target(top.item) as u8,
            (0, _) if top.has_leaves(items) && items.is(top.item, kind::LINK) => {
                items.target(top.item) as u8
            }
            (cover, _) => cover,
        })
    }

    /// Covers whatever shows with an alarm or a message, and wakes the display.
    ///
    /// A message goes after its time, or at any key. An alarm stays until [`uncover`](Self::uncover),
    /// `Select` or `Back`. What was under it is then as it was, an edit in progress included. Any
    /// other screen shows as it would by [`go_home`](Self::go_home) or by its link.
    pub fn cover(&mut self, screen: T::Screen, now_ms: u32) {
        self.wake(now_ms);
        self.take_guess_back();
        match self.items.tree.cover(screen) {
            (number, ALARM) => self.raise(number, true),
            (number, PLAIN) if number == self.items.tree.options().home => self.start_over(),
            (number, PLAIN) => {
                self.open_requested(false);
                if matches!(self.scene.views.top().kind, Kind::Home | Kind::Link) {
                    self.end(Ending::Interrupted);
                }
                (self.covers.screen, self.covers.detours) = (number, self.scene.views.detours());
            }
            (number, ms) => {
                self.covers.message = number;
                self.clock.as_mut().iter_mut().for_each(|clock| clock.message_ms = ms);
            }
        }
        self.settle();
    }

    /// Takes away the alarm that shows, if there is one.
    pub fn uncover(&mut self, now_ms: u32) {
        self.take_down(self.alarm(), now_ms);
    }

    /// Takes away this alarm, whether it shows or is waiting its turn.
    pub fn withdraw(&mut self, alarm: T::Screen, now_ms: u32) {
        self.take_down(self.items.tree.cover(alarm).0, now_ms);
    }

    fn take_down(&mut self, alarm: u8, now_ms: u32) {
        let shows = alarm != 0 && alarm == self.alarm();
        if shows {
            self.wake(now_ms);
        }
        // An alarm that only a guess has raised must stay down too.
        if let (Some(judging), true) = (self.judging.get_mut(), shows) {
            (judging.sure.alarm, judging.sure.queue) = (self.scene.alarm, self.scene.queue);
        }
        let (was_drawn, before) = (self.is_drawn, self.alarm());
        self.take_guess_back();
        self.raise(alarm, false);
        self.settle();
        self.is_drawn = was_drawn && self.alarm() == before;
    }

    /// The number of the alarm that shows.
    pub(crate) fn alarm(&self) -> u8 {
        if self.items.has(feature::ALARMS | feature::QUEUE) { self.scene.alarm } else { 0 }
    }

    pub(super) fn message(&self) -> u8 {
        if self.items.has(feature::MESSAGES) { self.covers.message } else { 0 }
    }

    /// The number of the cover that shows.
    pub(super) fn cover_number(&self) -> u8 {
        let has_screen = self.items.has(feature::of(kind::LINK))
            && (!self.items.has(feature::DETOURS)
                || self.scene.views.detours() <= self.covers.detours);
        match (self.alarm(), self.message()) {
            (0, 0) if has_screen => self.covers.screen,
            (0, message) => message,
            (alarm, _) => alarm,
        }
    }

    /// Takes a key if the menu is asleep or covered, and says whether it is.
    #[inline(never)]
    pub(super) fn press_cover(&mut self, key: Gesture) -> bool {
        let (was_awake, alarm) = (self.is_awake(), self.alarm());
        self.touch();
        match matches!(key.button, Button::Select | Button::Back) {
            _ if !was_awake => {}
            _ if self.cover_number() == 0 => return false,
            true if alarm != 0 => self.dismiss(),
            _ if alarm == 0 && self.message() != 0 => self.covers.message = 0,
            true => self.covers.screen = 0,
            false => {}
        }
        true
    }

    /// The user takes down the alarm that shows, if there is one.
    pub(super) fn dismiss(&mut self) {
        if let alarm @ 1.. = self.alarm() {
            self.report.number = DISMISSED | u16::from(alarm);
            self.raise(alarm, false);
        }
    }

    /// Puts an alarm up, or takes it down.
    fn raise(&mut self, screen: u8, is_up: bool) {
        if let (true, Some(alarms)) = (self.items.has(feature::QUEUE), self.scene.queue.get_mut()) {
            let bit = queue(&self.items).find(|alarm| alarm.1 == screen).map_or(0, |alarm| alarm.0);
            alarms.raised = alarms.raised & !bit | if is_up { bit } else { 0 };
            self.show_gravest();
        } else if is_up || self.scene.alarm == screen {
            self.scene.alarm = if is_up { screen } else { 0 };
        }
    }

    /// An alarm goes up as its condition comes true, and down as that ends. One that is dismissed in
    /// between stays down.
    pub(super) fn follow_alarms(&mut self) {
        if let (true, Some(alarms)) = (self.items.has(feature::QUEUE), self.scene.queue.get_mut()) {
            let held = queue(&self.items)
                .fold(0, |all, (bit, _, holds)| all | if holds { bit } else { 0 });
            let changed = core::mem::replace(&mut alarms.held, held) ^ held;
            alarms.raised = alarms.raised & !changed | held & changed;
            self.show_gravest();
        }
    }

    fn show_gravest(&mut self) {
        let raised = self.scene.queue.get().map_or(0, |alarms| alarms.raised);
        let gravest =
            queue(&self.items).find(|alarm| raised & alarm.0 != 0).map_or(0, |alarm| alarm.1);
        if core::mem::replace(&mut self.scene.alarm, gravest) != gravest {
            self.rouse();
        }
    }
}
