//! Makes the Rust samples of the README and the manual into doctests.

#[doc = include_str!("../../README.md")]
mod readme {}

#[doc = include_str!("../../docs/getting-started.md")]
mod getting_started {}

#[doc = include_str!("../../docs/boards.md")]
mod boards {}

#[doc = include_str!("../../docs/language.md")]
mod language {}

#[doc = include_str!("../../docs/menus.md")]
mod menus {}

#[doc = include_str!("../../docs/keys.md")]
mod keys {}

#[doc = include_str!("../../docs/crates.md")]
mod crates {}

#[doc = include_str!("../../docs/settings.md")]
mod settings {}

#[doc = include_str!("../../docs/wiring.md")]
mod wiring {}

#[doc = include_str!("../../docs/self-test.md")]
mod self_test {}

#[doc = include_str!("../../docs/testing.md")]
mod testing {}

#[doc = include_str!("../../docs/walks.md")]
mod walks {}

#[doc = include_str!("../../docs/liquidcrystal.md")]
mod liquidcrystal {}

#[doc = include_str!("../../docs/size.md")]
mod size {}
