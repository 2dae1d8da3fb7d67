//! Gives the linker memory.x, and has it place the second-stage boot loader.

use std::{env, fs};

fn main() {
    let out = env::var("OUT_DIR").unwrap();
    fs::write(format!("{out}/memory.x"), include_bytes!("memory.x")).unwrap();
    println!("cargo::rustc-link-search={out}");
    println!("cargo::rustc-link-arg-bins=-Tlink-rp.x");
}
