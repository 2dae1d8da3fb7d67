//! Imports run one way, down the stages.

use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// Each may import from those before it.
const STAGES: [&str; 10] =
    ["base", "syntax", "model", "layout", "slots", "tables", "rust", "driver", "expand", "editor"];

/// Adds the first name of each path from the crate's root, for code that is `depth` modules below it.
fn imports(code: TokenStream, depth: usize, names: &mut Vec<String>) {
    let tokens = Vec::from_iter(code);
    let is = |at: usize, text: &str| match tokens.get(at) {
        Some(TokenTree::Group(_)) | None => false,
        Some(token) => token.to_string() == text,
    };
    let starts_path = |at, word| is(at, word) && is(at + 1, ":") && is(at + 2, ":");
    for (at, token) in tokens.iter().enumerate() {
        if let TokenTree::Group(group) = token {
            imports(group.stream(), depth + usize::from(at >= 2 && is(at - 2, "mod")), names);
        }
        let supers = (0..).take_while(|step| starts_path(at + 3 * step, "super")).count();
        let steps =
            if starts_path(at, "crate") { 1 } else { supers * usize::from(supers == depth) };
        match tokens.get(at + 3 * steps).filter(|_| steps > 0) {
            Some(TokenTree::Group(list)) if list.delimiter() == Delimiter::Brace => {
                let list = Vec::from_iter(list.stream().into_iter().map(|one| one.to_string()));
                names.extend(list.split(|one| one == ",").filter_map(|path| path.first().cloned()));
            }
            name => names.extend(name.map(ToString::to_string)),
        }
    }
}

/// What a file imports that it may not. A name that is no stage is one of the root's exports, which
/// would hide where it comes from.
fn upward(path: &Path, code: &str) -> Vec<String> {
    let rank = |name: &str| STAGES.iter().position(|stage| *stage == name);
    let own = path.with_extension("");
    let own = own.iter().next().and_then(|stage| rank(stage.to_str()?));
    let (own, mut names) = (own.unwrap_or_else(|| panic!("{path:?} is in no stage")), Vec::new());
    imports(code.parse().unwrap(), path.iter().count(), &mut names);
    names.retain(|name| rank(name).is_none_or(|other| other > own));
    names
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

#[test]
fn no_stage_imports_from_a_later_one() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (files, mut faults) = (files(&root), Vec::new());
    assert!(files.len() > STAGES.len());
    for file in files.iter().filter(|file| **file != root.join("lib.rs")) {
        let path = file.strip_prefix(&root).unwrap();
        let names = upward(path, &fs::read_to_string(file).unwrap());
        faults.extend(names.iter().map(|name| format!("{} imports `{name}`", path.display())));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn each_way_to_import_is_seen() {
    for (code, expected) in [
        ("use crate::base::Span; use super::Type; pub(crate) fn f() {} // crate::rust", &[][..]),
        ("use crate::layout::Node;", &["layout"]),
        ("use crate::{syntax::{rust, Name}, tables, slots::assign};", &["tables", "slots"]),
        ("fn f() { vec![crate::rust::g()]; }", &["rust"]),
        ("use super::super::driver;", &["driver"]),
        ("mod tests { use super::super::Type; use super::super::super::expand; }", &["expand"]),
        ("use crate::Program; use crate::*;", &["Program", "*"]),
    ] {
        assert_eq!(upward(Path::new("model/menu.rs"), code), expected, "{code}");
    }
}
