//! Runs an application on the simulator's clock: a test presses its keys, and waits.

use std::convert::Infallible;
use std::fmt;
use std::time::Duration;

use lcd_ui::{Key, Lcd, Menu, Tree};

use crate::{Delay, Film, Sim, SimGpio};

/// How often the main loop runs while time passes.
const TURN: Duration = Duration::from_millis(10);
/// How long a script dwells on each key.
const DWELL: Duration = Duration::from_millis(600);

/// The body of a firmware's main loop. Any `FnMut(Option<Key>, u32)` is one.
pub trait App {
    /// What it tells a test of.
    type Event;

    /// Takes any key and the time in milliseconds, and updates the display.
    fn step(&mut self, key: Option<Key>, now_ms: u32) -> Option<Self::Event>;
}

impl<F: FnMut(Option<Key>, u32)> App for F {
    type Event = Infallible;

    fn step(&mut self, key: Option<Key>, now_ms: u32) -> Option<Infallible> {
        self(key, now_ms);
        None
    }
}

/// A step of a scripted run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cue {
    /// Press a key, and look at the result for 600 ms.
    Press(Key),
    /// Let time pass.
    Wait(Duration),
}

/// An application and the module that it draws on.
#[derive(Debug)]
pub struct Rig<A> {
    sim: Sim,
    app: A,
}

/// A menu alone, as an application. Where the menu asks for a screen, the display is blank.
#[non_exhaustive]
pub struct MenuApp<T: Tree> {
    /// The menu.
    pub menu: Menu<T>,
    /// Its display.
    pub lcd: Lcd<T::Panel, SimGpio, Delay>,
}

impl<T: Tree> App for MenuApp<T> {
    type Event = T::Event;

    fn step(&mut self, key: Option<Key>, now_ms: u32) -> Option<T::Event> {
        let event = self.menu.update(key, now_ms);
        match self.menu.screen() {
            Some(_) => self.lcd.clear(),
            None => self.lcd.show(&self.menu),
        }
        self.lcd.set_backlight(self.menu.is_awake());
        self.lcd.flush().expect("the simulator's pins cannot fail");
        event
    }
}

impl<T: Tree> fmt::Debug for MenuApp<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MenuApp").finish_non_exhaustive()
    }
}

impl Sim {
    /// Starts an application that draws on this module, and runs its main loop once.
    pub fn run<A: App>(&self, app: A) -> Rig<A> {
        let mut rig = Rig { sim: self.clone(), app };
        rig.step(None);
        rig
    }

    /// Starts a menu on this module's [`lcd`](Self::lcd).
    #[track_caller]
    pub fn run_menu<T: Tree<Panel: Default>>(&self, tree: T) -> Rig<MenuApp<T>> {
        self.run(MenuApp { menu: Menu::new(tree), lcd: self.lcd() })
    }
}

impl<A: App> Rig<A> {
    /// Presses keys one straight after another, and returns the events that they caused.
    pub fn press(&mut self, keys: impl IntoIterator<Item = Key>) -> Vec<A::Event> {
        keys.into_iter().filter_map(|key| self.step(Some(key))).collect()
    }

    /// Runs the main loop every 10 ms for a time, and at its end. A time of zero runs it once.
    pub fn wait(&mut self, time: Duration) -> Vec<A::Event> {
        let (end, mut events) = (self.sim.now() + time, Vec::new());
        loop {
            self.sim.advance_to(end.min(self.sim.now() + TURN));
            let is_last = self.sim.now() >= end;
            events.extend(self.step(None));
            if is_last {
                return events;
            }
        }
    }

    /// Plays a script, and films it.
    pub fn play(&mut self, script: &[Cue]) -> Film {
        let mut film = Film::new();
        for cue in script {
            let time = match *cue {
                Cue::Wait(time) => time,
                Cue::Press(key) => {
                    self.step(Some(key));
                    DWELL
                }
            };
            let end = self.sim.now() + time;
            while self.sim.now() < end {
                let (glass, since) = (self.sim.glass(), self.sim.now());
                self.wait(TURN);
                film.push(glass, self.sim.now() - since);
            }
        }
        film
    }

    /// The module.
    pub fn sim(&self) -> &Sim {
        &self.sim
    }

    /// The application.
    pub fn app(&self) -> &A {
        &self.app
    }

    /// The application, to change what its sensors read.
    pub fn app_mut(&mut self) -> &mut A {
        &mut self.app
    }

    /// Stops the application, and gives it back.
    pub fn into_app(self) -> A {
        self.app
    }

    /// The time that the application is given, which wraps as a firmware's does.
    pub fn now_ms(&self) -> u32 {
        self.sim.now().as_millis() as u32
    }

    pub(crate) fn step(&mut self, key: Option<Key>) -> Option<A::Event> {
        let now_ms = self.now_ms();
        self.app.step(key, now_ms)
    }
}
