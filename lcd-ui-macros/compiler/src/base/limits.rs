//! Bounds on a source, far above real use, that keep compiling quick and its stack shallow.

mod size;

pub(crate) use size::{PIECE, Size};

/// Cells in one block, as [`Size`] counts them.
const SIZE: usize = 20_000_000;
/// Words, strings and marks in one block.
pub(crate) const TOKENS: usize = 1_500_000;
/// Characters in a name or a number.
pub(crate) const NAME: usize = 1000;
/// Brackets within brackets, and also parts, regions and alternatives within one another.
pub(crate) const NESTING: usize = 32;
/// Screens and menus in one block.
pub(crate) const SCREENS: usize = 2000;
/// Declarations of all kinds in one block.
pub(crate) const DECLARATIONS: usize = 10_000;
/// Items that one menu declares. Titles, arrows and the rows of lists are not among them.
pub(crate) const ITEMS: usize = 4000;
/// Languages in one block.
pub(crate) const LANGUAGES: usize = 64;
/// Rows and pieces in one screen or menu item, once its parts are written out.
pub(crate) const PIECES: usize = 5000;
/// Characters in one string.
pub(crate) const STRING: usize = 10_000;
/// Arms of a `match`, variants of an enum, frames of a glyph and pages of a text.
pub(crate) const ARMS: usize = 255;
/// Bytes of a screen's fields, or of the values that a menu's row shows. A `str` takes none.
pub(crate) const VALUE_BYTES: usize = 255;
/// Bytes of a menu's inputs.
pub(crate) const INPUT_BYTES: usize = 4000;
/// Flags that one block's `cfg` tests. Each takes a level of rustc's 128 of macro expansion.
pub(crate) const FLAGS: usize = 64;
/// Tests in one condition, and fields in one row or page.
pub(crate) const TESTS: usize = 250;
