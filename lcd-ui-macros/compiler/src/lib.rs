//! The compiler of the lcd-ui screen language.
//!
//! Firmware uses it through `lcd_ui::ui!`, and the `lcd-ui` command calls [`compile`]. Its API
//! serves those two, and may change in any release.
//!
//! ```text
//! tokens -> syntax -> block -> layout, widgets, menu -> slots -> tables, costs -> codegen
//! ```

mod arguments;
mod block;
mod codegen;
mod condition;
mod costs;
mod diagnostic;
mod embedded;
mod expand;
mod fields;
pub mod files;
pub mod font;
mod layout;
mod limits;
mod menu;
mod nodes;
mod program;
mod screens;
mod slots;
mod syntax;
mod tables;
mod template;
mod tokens;
mod types;
mod widgets;

pub use diagnostic::{Diagnostic, Severity, Span, line_and_column, printable, printable_lines};
pub use embedded::blocks_in_rust;
pub use expand::{include_ui, ui};
pub use fields::Field;
pub use program::{
    Compiled, Language, Menu, Phrase, Program, Screen, compile, compile_untranslated,
};
pub use types::{Enum, Integer, Type};
