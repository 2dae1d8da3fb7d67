//! A `Ui`, its application and its display, and the seeded steps that they are taken through.

use std::path::Path;
use std::sync::Arc;

use fastrand::Rng;
use lcd_ui::{Key, Lcd, Ui};
use lcd_ui_compiler::Program;
use lcd_ui_sim::live::{LiveTree, Subject};
use lcd_ui_sim::{Delay, Sim, SimGpio};

use super::design::{Design, IDLE_MS, KEYS, PIN};
use super::machine::{Machine, Note};

/// What happens at one moment: the application may act by itself, and then the main loop turns.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    pub(crate) now_ms: u32,
    pub(crate) key: Option<Key>,
    /// The seed of a change of an input, and that of a call.
    drift: Option<u64>,
    call: Option<u64>,
}

pub(crate) fn steps(rng: &mut Rng, count: usize) -> Vec<Step> {
    use Key::{Back, Cycle, Decrease, Digit, Increase, Minus, Next, Previous, Select, Turn};
    let mut now_ms = if rng.bool() { 0 } else { u32::MAX - rng.u32(..2000) };
    let step = |_| {
        let gap_ms = if rng.u8(..30) == 0 { IDLE_MS + rng.u32(..20) - 10 } else { rng.u32(1..12) };
        now_ms = now_ms.wrapping_add(gap_ms);
        let key = match rng.u8(..28) {
            0..9 => Some(Select),
            9..13 => Some(Next),
            13..18 => rng.choice([Previous, Increase, Decrease, Back, Back]),
            18 => Some(Turn { rows: rng.i8(-2..=2), steps: rng.i8(-9..=9) }),
            19 => Some(Digit(PIN)),
            20 => {
                rng.choice([Cycle, Minus, Digit(1), Digit(2), Key::Held { is_up: true, speed: 3 }])
            }
            21..25 => Some(Key::Named { index: rng.u8(..KEYS), speed: rng.i8(-1..=2) }),
            _ => None,
        };
        let [drift, call] =
            [5, 14].map(|one_in| Some(rng.u64(..)).filter(|seed| seed % one_in == 0));
        Step { now_ms, key, drift, call }
    };
    (0..count).map(step).collect()
}

/// What the user sees, and what the menu says of it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sight {
    pub(crate) screen: Option<String>,
    pub(crate) selected: Option<String>,
    pub(crate) is_editing: bool,
    pub(crate) is_awake: bool,
    pub(crate) glass: String,
    /// How many views are open.
    pub(crate) depth: usize,
}

pub(crate) struct World {
    pub(crate) ui: Ui<LiveTree, SimGpio, Delay, ()>,
    pub(crate) machine: Machine,
    pub(crate) sim: Sim,
    pub(crate) program: Arc<Program>,
}

pub(crate) fn compile(design: &Design) -> Arc<Program> {
    let compiled = lcd_ui_compiler::compile(&design.source, Path::new(""));
    assert!(compiled.is_ok(), "{:?}\n{}", compiled.diagnostics, design.source);
    Arc::new(compiled.program)
}

impl World {
    pub(crate) fn new(program: &Arc<Program>, seed: u64) -> Self {
        let (sim, tree) =
            (Sim::new(program.module), LiveTree(Subject::all(program).last().unwrap()));
        let lcd = Lcd::with_panel(program.module.geometry(), sim.gpio(), sim.delay());
        let (machine, program) = (Machine::new(program, tree.clone(), seed), program.clone());
        Self { ui: Ui::new(tree, lcd, ()), machine, sim, program }
    }

    /// Takes on the state of another.
    pub(crate) fn become_like(&mut self, other: &Self) {
        (*self.ui.menu_mut(), self.machine) = (other.ui.menu().clone(), other.machine.clone());
    }

    /// What the application does by itself before a step's turn.
    pub(crate) fn drift(&mut self, step: Step) {
        step.drift.into_iter().for_each(|seed| self.machine.drift(&mut Rng::with_seed(seed)));
    }

    pub(crate) fn call(&mut self, step: Step) {
        if let Some(seed) = step.call {
            self.machine.call(&mut Rng::with_seed(seed), self.ui.menu_mut(), step.now_ms);
        }
    }

    /// Gives all that the application has logged since the last turn.
    pub(crate) fn turn(&mut self, key: Option<Key>, now_ms: u32) -> Vec<Note> {
        self.ui.turn(&mut self.machine, key, now_ms).unwrap();
        std::mem::take(&mut self.machine.log)
    }

    pub(crate) fn sight(&self) -> Sight {
        let (menu, screens) = (self.ui.menu(), &self.program.menus[0].screens);
        Sight {
            screen: menu.screen().map(|number| screens[usize::from(number) - 1].0.clone()),
            selected: menu.selected().map(|item| format!("{item:?}")),
            is_editing: menu.is_editing(),
            is_awake: menu.is_awake(),
            depth: menu.depth(),
            glass: self.sim.glass().to_string(),
        }
    }
}
