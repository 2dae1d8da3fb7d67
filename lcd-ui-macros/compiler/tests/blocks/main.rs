//! Blocks of several files, `cfg`, and the errors of a block in a crate, all in memory.

mod cfg;
mod docs;
mod errors;
mod includes;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use lcd_ui_compiler::{Compiled, Compiler, Flag, line_and_column};

/// Compiles `ui.lcd`, beside some other files.
fn compile(source: &str, others: &[(&str, &str)], flags: &[Flag]) -> Compiled {
    let files: BTreeMap<PathBuf, Vec<u8>> =
        others.iter().map(|&(name, text)| (name.into(), text.into())).collect();
    Compiler::new(&files).with_flags(flags).compile(Path::new("ui.lcd"), source)
}

/// Asserts that there is one diagnostic, whose place, message and help have each of these in them.
#[track_caller]
fn assert_one(source: &str, others: &[(&str, &str)], expected: &[&str]) {
    let compiled = compile(source, others, &[]);
    let told = Vec::from_iter(compiled.diagnostics.iter().map(|diagnostic| {
        let file = &compiled.sources[diagnostic.span.file];
        let (line, _) = line_and_column(&file.text, diagnostic.span.start);
        format!("{}:{line}: {diagnostic}", file.path.display()).replace('\\', "/")
    }));
    let is_right = matches!(&told[..], [one] if expected.iter().all(|part| one.contains(part)));
    assert!(is_right && !compiled.is_ok(), "{source}\nexpected {expected:?}\ngot {told:#?}");
}
