//! Tries thousands of random sequences of keys, waits and sensor changes on a whole application.
//! It needs the `walk` feature.
//!
//! ```
//! use lcd_ui_sim::Sim;
//! use lcd_ui_sim::walk::Walks;
//!
//! lcd_ui::ui! {
//!     display 16x2;
//!     menu Oven { number heat "Heat": u8 = 180, range: 170..=190, step: 5; }
//! }
//!
//! Walks::new(|| Sim::new(Oven::MODULE).run_menu(Oven))
//!     .with_rule("it is never set above 190°C", |rig| rig.app().menu.settings().heat <= 190)
//!     .run(100);
//! ```

mod choose;
mod panics;
mod play;
mod script;
mod shrink;

use std::fmt;
use std::time::Duration;

use lcd_ui::Key;
use proptest::strategy::{Strategy, ValueTree};

use crate::{App, Rig};

/// One step of a walk, as a failure's script writes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Runs the main loop once, with a key.
    Press(Key),
    /// Runs the main loop for so many milliseconds. With 0, it runs once.
    WaitMs(u32),
    /// Gives the named sensor one of its values, which is written as `Debug` writes it. The main
    /// loop does not run, so a key that follows arrives together with the change.
    Set(&'static str, &'static str),
}

/// A [`Step`] whose sensor and value have been looked up.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Action {
    Press(Key),
    WaitMs(u32),
    Set { sensor: usize, value: usize },
}

/// Gives an application the value that has this index.
type Setter<'a, A> = Box<dyn Fn(&mut A, usize) + 'a>;
type Condition<'a, A> = Box<dyn Fn(&Rig<A>) -> bool + 'a>;

struct Sensor<'a, A> {
    name: String,
    /// Each value, as `Debug` writes it.
    values: Vec<String>,
    set: Setter<'a, A>,
}

/// An application, what can happen to it, and the rules that it must keep.
///
/// A walk also fails if the application panics, or breaks a timing rule of the display.
#[must_use = "nothing is tried until `run` or `replay`"]
pub struct Walks<'a, A> {
    start: Box<dyn Fn() -> Rig<A> + 'a>,
    keys: Vec<Key>,
    sensors: Vec<Sensor<'a, A>>,
    rules: Vec<(String, Condition<'a, A>)>,
    longest_wait_ms: u32,
    longest_gap: Duration,
    seed: u64,
}

impl<'a, A: App> Walks<'a, A> {
    /// Each walk begins with a call of `start`, which must make a new simulator and a new
    /// application, in the same state each time.
    pub fn new(start: impl Fn() -> Rig<A> + 'a) -> Self {
        use Key::{Back, Next, Previous, Select};
        Self {
            start: Box::new(start),
            keys: vec![Select, Select, Next, Next, Previous, Back],
            sensors: Vec::new(),
            rules: Vec::new(),
            longest_wait_ms: 120_000,
            longest_gap: Duration::MAX,
            seed: 0,
        }
    }

    /// Adds a rule, which must be true at the start and after each turn of the main loop.
    pub fn with_rule(mut self, name: &str, holds: impl Fn(&Rig<A>) -> bool + 'a) -> Self {
        self.rules.push((name.into(), Box::new(holds)));
        self
    }

    /// Adds something that can change at any moment: its name, its values, and how to give the
    /// application one of them.
    ///
    /// # Panics
    ///
    /// If a script could not name each value: the sensor's name is taken, it has no values, or
    /// `Debug` writes two of them alike.
    #[track_caller]
    pub fn with_sensor<V: Clone + fmt::Debug + 'a>(
        mut self,
        name: &str,
        values: impl IntoIterator<Item = V>,
        set: impl Fn(&mut A, V) + 'a,
    ) -> Self {
        let values: Vec<V> = values.into_iter().collect();
        let texts: Vec<String> = values.iter().map(|value| format!("{value:?}")).collect();
        let mut sorted: Vec<&String> = texts.iter().collect();
        sorted.sort();
        assert!(self.sensors.iter().all(|old| old.name != name), "two sensors are called {name:?}");
        assert!(!values.is_empty(), "the sensor {name:?} has no values");
        if let Some(pair) = sorted.windows(2).find(|pair| pair[0] == pair[1]) {
            panic!("the sensor {name:?} has the value {} twice", pair[0]);
        }
        let set = Box::new(move |app: &mut A, index: usize| set(app, values[index].clone()));
        self.sensors.push(Sensor { name: name.into(), values: texts, set });
        self
    }

    /// The keys that the appliance has, in place of `Select`, `Next`, `Previous` and `Back`. A key
    /// that is listed twice is pressed twice as often.
    pub fn with_keys(self, keys: impl IntoIterator<Item = Key>) -> Self {
        Self { keys: keys.into_iter().collect(), ..self }
    }

    /// Adds keys to those that it has so far, such as a menu's own: `[RadioKey::Band]`. For a knob,
    /// give both directions: `[1, -1].map(|speed| RadioKey::Fine.at_speed(speed))`.
    pub fn with_more_keys(mut self, keys: impl IntoIterator<Item: Into<Key>>) -> Self {
        self.keys.extend(keys.into_iter().map(Into::into));
        self
    }

    /// The longest that one step waits, in place of two minutes. It can be up to 49 days.
    pub fn with_longest_wait(self, time: Duration) -> Self {
        Self { longest_wait_ms: time.as_millis().try_into().unwrap_or(u32::MAX), ..self }
    }

    /// The longest time between two turns of the main loop, which is at least 1 ms. Without it, the
    /// turns of a wait are 10 ms apart at first, and each gap is twice as long as the last.
    pub fn with_longest_gap(self, time: Duration) -> Self {
        Self { longest_gap: time.max(Duration::from_millis(1)), ..self }
    }

    /// Picks other walks than those of seed 0.
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Tries so many walks, each of up to 80 steps.
    ///
    /// # Panics
    ///
    /// If a walk fails. The message has a short script that fails in the same way.
    #[track_caller]
    pub fn run(&self, count: u32) {
        let (strategy, mut runner) = (choose::walks(self), choose::runner(self.seed));
        for number in 1..=count {
            let walk = strategy.new_tree(&mut runner).expect("no step is ever rejected");
            let Err(failure) = self.play(&walk.current(), |_| {}) else { continue };
            let shortest = shrink::shortest(walk, failure.steps, |actions| {
                let again = self.play(actions, |_| {}).err()?;
                again.fault.is_like(&failure.fault).then_some(again.steps)
            });
            let report = script::report(self, &shortest, &failure.fault);
            panic!("{report}\nThis is a short form of walk {number} of seed {}.", self.seed);
        }
    }

    /// Takes the steps of a script, with all of the checks of [`run`](Self::run), and gives the
    /// application back.
    ///
    /// # Panics
    ///
    /// If the walk fails, or names a sensor or a value that there is not.
    #[track_caller]
    pub fn replay(&self, steps: &[Step]) -> Rig<A> {
        let mut actions = Vec::new();
        for &step in steps {
            actions.push(self.look_up(step));
        }
        match self.play(&actions, |_| {}) {
            Ok(rig) => rig,
            Err(failure) => {
                panic!("{}", script::report(self, &actions[..failure.steps], &failure.fault))
            }
        }
    }

    #[track_caller]
    fn look_up(&self, step: Step) -> Action {
        match step {
            Step::Press(key) => Action::Press(key),
            Step::WaitMs(ms) => Action::WaitMs(ms),
            Step::Set(name, text) => {
                let Some(sensor) = self.sensors.iter().position(|it| it.name == name) else {
                    panic!("no sensor is called {name:?}: add it with `with_sensor`")
                };
                let values = &self.sensors[sensor].values;
                let Some(value) = values.iter().position(|it| it == text) else {
                    panic!("the sensor {name:?} has no value {text:?}: it has {values:?}")
                };
                Action::Set { sensor, value }
            }
        }
    }
}

impl<A> fmt::Debug for Walks<'_, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Walks").field("seed", &self.seed).finish_non_exhaustive()
    }
}
