//! What happens to a board, and when.

use std::fmt;

/// A step of a scene.
#[derive(Clone, Copy)]
pub(crate) enum Cue {
    /// A press of a button, with bounce. On an encoder, one detent.
    Up,
    Down,
    /// The same, for a step that raises the value being edited.
    Raise,
    Select,
    /// A long press of Select.
    Back,
    Wait(u64),
    /// The display must show these rows now. A run of spaces counts as one.
    Shows(&'static str),
    Unplug,
    Plug,
}

/// A line of a rig's script.
pub(crate) enum Action {
    Contact { name: &'static str, is_open: bool },
    Shot,
    Unplug,
    Plug,
    End,
}

/// Each action, with its time in microseconds.
#[derive(Default)]
pub(crate) struct Script {
    pub(crate) actions: Vec<(u64, Action)>,
    pub(crate) now_us: u64,
}

/// The time from one key's end to the next one's start, which is that of a user in a hurry.
const GAP_MS: u64 = 60;

impl Script {
    pub(crate) fn new(cues: &[Cue], has_encoder: bool) -> Self {
        let mut script = Self::default();
        for cue in cues {
            match cue {
                Cue::Up if has_encoder => script.detent("b", "a"),
                Cue::Down | Cue::Raise if has_encoder => script.detent("a", "b"),
                Cue::Up | Cue::Raise => script.press("up", 70),
                Cue::Down => script.press("down", 70),
                Cue::Select => script.press("select", 70),
                Cue::Back => script.press("select", 650),
                Cue::Wait(ms) => script.now_us += ms * 1000,
                Cue::Shows(_) => script.add(Action::Shot, 0),
                Cue::Unplug => script.add(Action::Unplug, 0),
                Cue::Plug => script.add(Action::Plug, 0),
            }
        }
        script.add(Action::End, 0);
        script
    }

    fn add(&mut self, action: Action, then_us: u64) {
        self.actions.push((self.now_us, action));
        self.now_us += then_us;
    }

    fn press(&mut self, name: &'static str, ms: u64) {
        for (us, is_open) in
            [300, 400, ms * 1000, 300, 400, GAP_MS * 1000].into_iter().zip([false, true].repeat(3))
        {
            self.add(Action::Contact { name, is_open }, us);
        }
    }

    fn detent(&mut self, first: &'static str, second: &'static str) {
        for (name, is_open) in [(first, false), (second, false), (first, true), (second, true)] {
            self.add(Action::Contact { name, is_open }, 10_000);
        }
        self.now_us += GAP_MS * 1000;
    }
}

/// The text that the rigs read.
impl fmt::Display for Script {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.actions.iter().try_for_each(|(us, action)| match action {
            Action::Contact { name, is_open } => {
                writeln!(f, "{us} pin {name} {}", u8::from(*is_open))
            }
            Action::Shot => writeln!(f, "{us} shot display"),
            Action::Unplug => writeln!(f, "{us} unplug"),
            Action::Plug => writeln!(f, "{us} plug"),
            Action::End => writeln!(f, "{us} end"),
        })
    }
}
