//! Uses an appliance as its owner would, and notes each event and what the display shows.

use std::fmt::{Debug, Write};
use std::time::Duration;

use lcd_ui::{Appliance, Key, Menu, Module, Settings, Surface, Tree, Ui};
use lcd_ui_sim::{Delay, Sim, SimGpio};

/// An appliance, and the events that it has been given.
pub struct Heard<A>(pub A, Vec<String>);

impl<T: Tree<Event: Debug>, A: Appliance<T>> Appliance<T> for Heard<A> {
    fn inputs(&mut self, settings: &T::Settings, now_ms: u32) -> T::Inputs {
        self.0.inputs(settings, now_ms)
    }

    fn handle(&mut self, event: T::Event, menu: &mut Menu<T>, now_ms: u32) {
        self.1.push(format!("{event:?}"));
        self.0.handle(event, menu, now_ms);
    }

    fn show(&mut self, screen: T::Screen, settings: &T::Settings, surface: Surface<'_, T>) {
        self.0.show(screen, settings, surface);
    }

    fn entry(&self, list: T::Item, index: u16) -> impl AsRef<str> {
        self.0.entry(list, index)
    }
}

pub struct Owner<T: Tree, A> {
    pub sim: Sim,
    pub ui: Ui<T, SimGpio, Delay, ()>,
    pub machine: Heard<A>,
    pub notes: String,
}

impl<T, A: Appliance<T>> Owner<T, A>
where
    T: Tree<Panel: Default, Event: Debug, Settings: Settings<Item = <T as Tree>::Item>>,
{
    pub fn new(module: Module, tree: T, machine: A) -> Self {
        let sim = Sim::new(module);
        let ui = Ui::new(tree, sim.lcd(), ());
        let mut owner = Self { sim, ui, machine: Heard(machine, Vec::new()), notes: String::new() };
        owner.turn(None);
        owner.note("start");
        owner
    }

    fn now_ms(&self) -> u32 {
        self.sim.now().as_millis() as u32
    }

    fn turn(&mut self, key: Option<Key>) {
        let now_ms = self.now_ms();
        self.ui.turn(&mut self.machine, key, now_ms).unwrap();
    }

    fn note(&mut self, what: &str) {
        self.turn(None);
        self.sim.assert_no_violations();
        let glass = self.sim.glass().to_string();
        let events = std::mem::take(&mut self.machine.1).join(", ");
        // The dots of glyphs are in the snapshots of screens.
        let shown = glass.split("glyphs:").next().unwrap().trim_end();
        writeln!(self.notes, "# {what} -> [{events}]\n{shown}").unwrap();
    }

    /// A letter is a key, and the display is noted after each word.
    pub fn press(&mut self, words: &str) -> &mut Self {
        for word in words.split(' ') {
            for letter in word.chars() {
                self.turn(Some(match letter {
                    's' => Key::Select,
                    'b' => Key::Back,
                    'n' => Key::Next,
                    'p' => Key::Previous,
                    '+' => Key::Increase,
                    '-' => Key::Decrease,
                    't' => Key::Turn { rows: 2, steps: 2 },
                    'c' => Key::Cycle,
                    'm' => Key::Minus,
                    digit => Key::Digit(digit.to_digit(10).unwrap() as u8),
                }));
                self.turn(None);
            }
            self.note(word);
        }
        self
    }

    pub fn wait(&mut self, seconds: u32) -> &mut Self {
        for _ in 0..seconds * 10 {
            self.sim.advance(Duration::from_millis(100));
            self.turn(None);
        }
        self.note(&format!("{seconds} s"));
        self
    }

    pub fn sense(&mut self, what: &str, change: impl FnOnce(&mut A)) -> &mut Self {
        change(&mut self.machine.0);
        self.note(what);
        self
    }

    pub fn call(&mut self, what: &str, call: impl FnOnce(&mut Menu<T>, u32)) -> &mut Self {
        let now_ms = self.now_ms();
        call(self.ui.menu_mut(), now_ms);
        self.note(what);
        self
    }
}
