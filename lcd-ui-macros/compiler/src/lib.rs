//! The compiler of the lcd-ui screen language.
//!
//! Firmware uses it through `lcd_ui::ui!`, and the `lcd-ui` command through [`Compiler`]. Its API
//! serves those two, and may change in any release.
//!
//! Each stage is a module, which imports only from those before it:
//!
//! ```text
//! base -> syntax -> model -> layout -> slots -> tables -> rust -> driver -> expand, editor
//! ```

mod base;
mod driver;
pub mod editor;
mod expand;
mod layout;
mod model;
mod rust;
mod slots;
mod syntax;
mod tables;

pub use base::diagnostic::{
    Diagnostic, Severity, Span, line_and_column, printable, printable_lines,
};
pub use base::sources::SourceFile;
pub use base::{files, font};
pub use driver::interface::{Event, Interface, MenuInterface, Tie};
pub use driver::{Compiled, Compiler, compile, compile_untranslated};
pub use expand::Call;
pub use layout::Phrase;
pub use model::{Enum, Field, Integer, Language, Type, Use};
pub use syntax::blocks::{Blocks, blocks_in_rust};
pub use syntax::cfg::Flag;
pub use tables::{Menu, Program, Screen};
