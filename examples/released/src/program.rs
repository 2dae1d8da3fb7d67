//! A program that uses all of lcd-ui 0.1.0, as users do. It is frozen: every later version must
//! build it with no warning and pass it, with these files as they are.
#![deny(warnings)]
// Clippy's opinions change, and this code cannot.
#![allow(clippy::all)]

mod command;
mod drivers;
mod memory;
mod menus;
mod own;
mod screens;
mod settings;
mod simulator;
mod words;

use std::path::{Path, PathBuf};

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(name)
}

fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("released").join(name);
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

#[track_caller]
fn assert_snapshot(name: &str, text: &str) {
    let kept = std::fs::read_to_string(path(&format!("snapshots/{name}.txt"))).unwrap();
    let line = kept.lines().zip(text.lines()).take_while(|(kept, new)| kept == new).count() + 1;
    assert!(kept == text, "snapshots/{name}.txt differs from line {line} on. It would be:\n{text}");
}
