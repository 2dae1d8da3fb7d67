//! What an editor asks about a source. It works from the tokens, so that half-typed text and what
//! `cfg` leaves out have answers too.

mod analysis;
mod completion;
mod files;
mod format;
mod mentions;
mod renaming;
mod statements;
mod symbols;
mod text;

pub use analysis::{Analysis, Sight, Spare};
pub use completion::{Offer, Sort};
pub use files::{Link, Links, Purpose};
pub use renaming::is_name;
pub use symbols::{Role, Symbol};
pub use text::{Position, Text};
