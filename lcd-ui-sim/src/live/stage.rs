//! A compiled program on a simulated module.

use std::sync::Arc;

use lcd_ui::{Geometry, Lcd, Locale};
use lcd_ui_compiler::{Program, Screen};

use super::{LiveMenu, LiveScreen, Values};
use crate::{Delay, Glass, Sim, SimGpio};

#[derive(Clone, Copy)]
struct Language(u16);

impl Locale for Language {
    fn key(self) -> u16 {
        self.0
    }
}

/// A program, and a display that shows it.
pub struct Stage {
    /// What is shown.
    pub program: Arc<Program>,
    /// The module.
    pub sim: Sim,
    /// Its driver.
    pub lcd: Lcd<Geometry, SimGpio, Delay>,
}

impl Stage {
    /// A display that has been started, and is clear.
    pub fn new(program: &Arc<Program>) -> Self {
        let sim = Sim::new(program.module);
        let lcd = Lcd::with_panel(program.module.geometry(), sim.gpio(), sim.delay());
        let mut stage = Self { program: program.clone(), sim, lcd };
        stage.flush();
        stage
    }

    /// Picks one of the program's languages.
    pub fn set_language(&mut self, index: usize) {
        self.lcd.set_language(Language(
            self.program.languages.get(index).map_or(0, |language| language.key),
        ));
    }

    /// Sends what has been shown.
    pub fn flush(&mut self) {
        self.lcd.flush().expect("the simulator's pins cannot fail");
    }

    /// Shows one of the program's screens.
    pub fn show_screen(&mut self, screen: &Screen, values: &Values) {
        self.lcd.show(&LiveScreen::new(&self.program, screen, values));
    }

    /// Shows a menu with made-up entries in its lists, or the screen that it asks for.
    pub fn show_menu(&mut self, live: &LiveMenu, values: &Values) {
        match self.program.screens.iter().find(|screen| Some(screen.name.as_str()) == live.screen())
        {
            Some(screen) => self.lcd.show(&LiveScreen::new(&self.program, screen, values)),
            None => self.lcd.show(&live.menu.with_entries(|list, index| live.entry(list, index))),
        }
        self.lcd.set_backlight(live.menu.is_awake());
    }

    /// Each stop of a menu's [tour](Sim::tour), with its heading.
    pub fn tour(&mut self, live: &LiveMenu, values: &Values) -> Vec<(String, Glass)> {
        let mut visitor = live.clone();
        let tour = self.sim.clone().tour_with(&live.menu, |menu| {
            visitor.menu = menu.clone();
            self.show_menu(&visitor, values);
            self.flush();
        });
        tour.stops().into()
    }
}

impl std::fmt::Debug for Stage {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Stage").field("sim", &self.sim).finish_non_exhaustive()
    }
}
