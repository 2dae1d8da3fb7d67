//! Turns the levels of buttons, encoders and keypads into [`Key`](crate::Key)s.
//!
//! Nothing here owns a pin or a clock. Pass in what you read and the time, every few milliseconds.

mod buttons;
mod debounce;
mod encoder;
pub(crate) mod key;
mod ladder;
mod roles;

pub use buttons::{Button, Buttons, Keypad};
pub use debounce::{Pace, Press};
pub use encoder::Encoder;
pub use ladder::Ladder;
pub use roles::{KeyMap, Knob, Role};
