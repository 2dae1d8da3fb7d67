//! `fmt`: lays files out in the standard way.

use std::path::{Path, PathBuf};

use lcd_ui_compiler::files::text::{as_saved, decode, encode_like};
use lcd_ui_compiler::files::{Disk, read_all, read_bytes};
use lcd_ui_compiler::{Compiler, Flag};
use lcd_ui_sim::safe_write;

use crate::source::{Failure, is_rust};
use crate::texts::Texts;

/// A file that fails does not keep the others from being formatted.
pub(crate) fn run(paths: &[PathBuf], only_checks: bool, flags: &[Flag]) -> Result<(), Failure> {
    let failures = paths.iter().filter_map(|path| format(path, only_checks, flags).err());
    let report: String = failures.map(|Failure(message)| message).collect();
    if report.is_empty() { Ok(()) } else { Err(Failure(report)) }
}

fn format(path: &Path, only_checks: bool, flags: &[Flag]) -> Result<(), Failure> {
    let name = path.display();
    if is_rust(path) {
        return Err(Failure::new(format!("{name}:1: this is a Rust file"), "name a .lcd file"));
    }
    let bytes = read_bytes(path).and_then(|bytes| decode(&bytes).map(|_| bytes));
    let bytes = bytes.map_err(|error| Failure::of_file(path, error))?;
    let old = as_saved(&bytes);
    let new = Compiler::new(&Disk).with_flags(flags).format(path, &old).map_err(|compiled| {
        let left = Failure::new(format!("{name} is left as it is"), "mend its errors first");
        Failure(Texts::of(&compiled, None).report(&compiled) + &left.0)
    })?;
    if new == old {
        return Ok(());
    }
    if only_checks {
        let same = old.split_inclusive('\n').zip(new.split_inclusive('\n'));
        let line = 1 + same.take_while(|(old, new)| old == new).count();
        let message = format!("{name}:{line}: this is not formatted");
        return Err(Failure::new(message, format!("run `lcd-ui fmt {name}`")));
    }
    // An editor may have saved the file since it was read.
    let is_unchanged = |file| read_all(Ok(file)).is_ok_and(|now| now == bytes);
    safe_write::replace(path, &encode_like(&new, &bytes), is_unchanged).map_err(|error| {
        let help = "check that it and its folder can be written to, and try again";
        Failure::new(format!("cannot write {name}: {error}"), help)
    })
}
