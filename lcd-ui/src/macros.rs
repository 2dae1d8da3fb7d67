//! The two macros. They tell the compiler this crate's path, which a program may have renamed.

#[cfg(doc)]
use crate::{Canvas, Date, Fixed, Key, Lcd, Menu, Screen, Time, Tree, enums};

/// Declares screens, glyphs and menus, and compiles them to plain types and static tables.
///
/// Anything that would not fit the display is a compile error.
///
#[doc = include_str!("reference.md")]
#[macro_export]
macro_rules! ui {
    ($($source:tt)*) => { $crate::__private::ui! { $crate [] $($source)* } };
}

/// As [`ui!`], from a `.lcd` file. A change to it, or to a file that it names, rebuilds the crate.
///
/// The path starts beside the source file, as for [`include_str!`], or else at the package's root.
#[macro_export]
macro_rules! include_ui {
    ($($path:tt)*) => { $crate::__private::include_ui! { $crate [] $($path)* } };
}
