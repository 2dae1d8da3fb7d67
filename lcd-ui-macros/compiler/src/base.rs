//! What every stage needs: diagnostics, limits, fonts, and the files of a block.

pub(crate) mod diagnostic;
pub mod files;
pub mod font;
pub(crate) mod limits;
pub(crate) mod sources;
