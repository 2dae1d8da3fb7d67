//! Runs tables that were compiled just now on the real runtime, for tools that have no Rust build.
//!
//! It serves the `lcd-ui` command, and may change in any release.

mod keys;
mod machine;
mod settings;
mod stage;
mod subject;
mod tables;

pub use keys::{key_named, key_names};
pub use machine::LiveMenu;
pub use settings::LiveSettings;
pub use stage::Stage;
pub use subject::{Subject, Values, value_of};
pub use tables::{LiveEvent, LiveItem, LiveScreen, LiveTree};
