//! A program that uses what the second release of lcd-ui added, as users do. It is frozen: every
//! later version must build it with no warning and pass it, with these files as they are.
//!
//! The second release made its snapshots, its memory images, and the files in `playground`.
#![deny(warnings)]
// Clippy's opinions change, and this code cannot.
#![allow(clippy::all)]

mod brewery;
mod command;
mod crates;
mod drivers;
mod editors;
mod main_loop;
mod memory;
mod owner;
mod screens;
mod settings;

use std::path::{Path, PathBuf};

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(name)
}

#[track_caller]
fn assert_snapshot(name: &str, text: &str) {
    let kept = std::fs::read_to_string(path(&format!("snapshots/{name}.txt"))).unwrap();
    let line = kept.lines().zip(text.lines()).take_while(|(kept, new)| kept == new).count() + 1;
    assert!(kept == text, "snapshots/{name}.txt differs from line {line} on. It would be:\n{text}");
}
