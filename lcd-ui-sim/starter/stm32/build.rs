//! Gives the linker memory.x.

use std::{env, fs};

fn main() {
    let out = env::var("OUT_DIR").unwrap();
    fs::write(format!("{out}/memory.x"), include_bytes!("memory.x")).unwrap();
    println!("cargo::rustc-link-search={out}");
}
