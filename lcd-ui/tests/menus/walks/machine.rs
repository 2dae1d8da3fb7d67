//! An application that reacts to events at random, and logs all that passes between it and its menu.

use std::sync::Arc;

use fastrand::Rng;
use lcd_ui::{Appliance, Menu, Surface, Tree};
use lcd_ui_compiler::Program;
use lcd_ui_sim::live::{LiveEvent, LiveItem, LiveScreen, LiveSettings, LiveTree, Values};

use super::design::{Condition, FLAGS, OWNED, RANGE};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Inputs {
    pub(crate) flags: [bool; FLAGS.len()],
    pub(crate) owned: [u8; OWNED.len()],
    pub(crate) most: u8,
    count: u8,
    depth: u8,
}

impl Inputs {
    pub(crate) fn holds(&self, condition: Condition) -> bool {
        condition.is_some_and(|(flag, value)| self.flags[flag] == value)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Note {
    Gave(Inputs),
    /// An item's name, any word after it, and the first byte of its value.
    Heard(String, String, u8),
    /// It has set an input that the menu edits, or a setting, by itself.
    Set(String),
    /// It has called `jump` or `open`.
    Led(String),
    /// It has made another call.
    Called(String),
}

#[derive(Clone)]
pub(crate) struct Machine {
    pub(crate) inputs: Inputs,
    pub(crate) log: Vec<Note>,
    pub(crate) tree: LiveTree,
    program: Arc<Program>,
    rng: Rng,
}

impl Machine {
    pub(crate) fn new(program: &Arc<Program>, tree: LiveTree, seed: u64) -> Self {
        let inputs = Inputs { flags: [false; _], owned: [0, 20, 30], most: 30, count: 5, depth: 0 };
        Self { inputs, log: Vec::new(), tree, program: program.clone(), rng: Rng::with_seed(seed) }
    }

    /// Changes one input.
    pub(crate) fn drift(&mut self, rng: &mut Rng) {
        let inputs = &mut self.inputs;
        match rng.u8(..8) {
            0..4 => inputs.flags[rng.usize(..FLAGS.len())] ^= true,
            4 | 5 => inputs.most = [0, 8, 15, 30, RANGE.1, RANGE.1][rng.usize(..6)],
            6 => inputs.count = rng.u8(..6),
            _ => {
                let (index, value) = (rng.usize(..OWNED.len()), rng.u8(..50));
                if std::mem::replace(&mut inputs.owned[index], value) != value {
                    self.log.push(Note::Set(OWNED[index].into()));
                }
            }
        }
    }

    /// Makes one call of the menu.
    pub(crate) fn call(&mut self, rng: &mut Rng, menu: &mut Menu<LiveTree>, now_ms: u32) {
        let compiled = &self.program.menus[0];
        let mut named =
            Vec::from_iter((0..compiled.names.len()).filter_map(|own| self.tree.item(own as u16)));
        named.sort_by_key(|item| format!("{item:?}"));
        let (item, screen) =
            (*rng.choice(&named).unwrap(), rng.u8(1..=compiled.screens.len() as u8));
        let numbers = compiled.settings.iter().filter(|field| field.kind.to_string() == "u8");
        let number = rng.choice(Vec::from_iter(numbers));
        let called = |what: &str| Note::Called(format!("{what} {screen}"));
        self.log.push(match (rng.u8(..12), number) {
            (0 | 1, _) => (menu.jump(item, now_ms), Note::Led(format!("jump {item:?}"))).1,
            (2..6, _) => (menu.open(item, now_ms), Note::Led(format!("open {item:?}"))).1,
            (6 | 7, _) => (menu.cover(screen, now_ms), called("cover")).1,
            (8, _) if rng.bool() => (menu.uncover(now_ms), called("uncover")).1,
            (8, _) => (menu.withdraw(screen, now_ms), called("withdraw")).1,
            (9, _) => (menu.go_home(now_ms), called("go_home")).1,
            (10, Some(field)) => {
                let mut settings = menu.settings();
                settings.0[field.offset] = rng.u8(RANGE.0..=RANGE.1);
                menu.set_settings(&settings);
                Note::Set(field.name.clone())
            }
            _ if rng.bool() => (menu.wake(now_ms), called("wake")).1,
            _ => (menu.stay_lit(rng.u8(..4) == 0), called("stay_lit")).1,
        });
    }
}

impl Appliance<LiveTree> for Machine {
    fn inputs(&mut self, _: &LiveSettings, _: u32) -> Vec<u8> {
        let Inputs { flags, owned, most, count, depth } = self.inputs;
        self.log.push(Note::Gave(self.inputs));
        [&flags.map(u8::from)[..], &owned, &[most, count, depth]].concat()
    }

    fn handle(&mut self, event: LiveEvent, menu: &mut Menu<LiveTree>, now_ms: u32) {
        let (text, value) = (event.to_string(), event.value.first().copied().unwrap_or(0));
        let (name, word) = text.split_once(' ').unwrap_or((&text, ""));
        let is_browser = self.program.menus[0].depths.iter().any(|(item, _)| {
            self.program.menus[0].names[usize::from(*item)].as_deref() == Some(name)
        });
        match (word, OWNED.iter().position(|own| *own == name)) {
            ("", Some(index)) => self.inputs.owned[index] = value,
            ("", None) if name == "lamp" => self.inputs.flags[3] = value != 0,
            ("", None) if is_browser && value == 0 => {
                self.inputs.depth = (self.inputs.depth + 1).min(9)
            }
            ("up", _) => self.inputs.depth = self.inputs.depth.saturating_sub(1),
            _ => {}
        }
        self.log.push(Note::Heard(name.into(), word.into(), value));
        let mut rng = self.rng.fork();
        match rng.u8(..12) {
            0..3 => self.drift(&mut rng),
            3 => self.call(&mut rng, menu, now_ms),
            _ => {}
        }
    }

    fn show(&mut self, screen: u8, _: &LiveSettings, surface: Surface<LiveTree>) {
        let name = &self.program.menus[0].screens[usize::from(screen) - 1].0;
        let screen = self.program.screens.iter().find(|own| own.name == *name).unwrap();
        surface.show(&LiveScreen::new(&self.program, screen, &Values::new()));
    }

    fn entry(&self, _: LiveItem, index: u16) -> impl AsRef<str> {
        format!("Entry {index}")
    }
}
