//! Compiles the files that the page holds.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use lcd_ui_compiler::files::{FileError, Files, text::decode};
use lcd_ui_compiler::{Compiled, Compiler, Diagnostic, Flag, Program, Severity};
use serde_json::{Value, json};

use crate::{list, text};

/// A browser gives an opened file no folder, so `lang/de.po` also finds a plain `de.po`.
struct Opened(BTreeMap<PathBuf, Vec<u8>>);

impl Files for Opened {
    fn read(&self, path: &Path) -> Result<Vec<u8>, FileError> {
        self.0.read(&self.identity(path))
    }

    fn identity(&self, path: &Path) -> PathBuf {
        let whole = self.0.identity(path);
        match path.file_name().map(Path::new) {
            Some(name) if !self.0.contains_key(&whole) && self.0.contains_key(name) => name.into(),
            _ => whole,
        }
    }
}

/// The program if there is no error, and the report for the page.
pub(crate) fn compile(request: &Value, mut bytes: &[u8]) -> (Option<Program>, Value) {
    let mut files = Opened(BTreeMap::new());
    for file in list(&request["files"]) {
        let length = file["length"].as_u64().unwrap_or(0) as usize;
        let content = bytes.split_off(..length).unwrap_or_default();
        files.0.insert(text(&file["path"]).into(), content.into());
    }
    let main = Path::new(text(&request["main"]));
    let source = match files.read(main).and_then(|bytes| decode(&bytes)) {
        Ok(source) => source,
        Err(FileError { line, message, help }) => {
            let start = json!({ "line": line.unwrap_or(1), "column": 0 });
            let problem = json!({
                "severity": "error", "path": request["main"], "from": start, "to": start,
                "message": message, "notes": [], "help": help,
            });
            return (None, json!({ "problems": [problem], "flags": [] }));
        }
    };
    let flags = Vec::from_iter(list(&request["flags"]).iter().map(|it| flag(text(it))));
    let compiled = Compiler::new(&files).with_flags(&flags).compile(main, &source);
    let problems = compiled.diagnostics.iter().map(|one| problem(one, &compiled, &files));
    let report = json!({
        "problems": Value::from_iter(problems),
        "flags": Value::from_iter(compiled.flags.iter().map(Flag::to_string)),
    });
    (compiled.is_ok().then_some(compiled.program), report)
}

/// The reverse of its `Display`.
fn flag(text: &str) -> Flag {
    match text.split_once(" = ") {
        Some((name, quoted)) => {
            Flag { name: name.into(), value: serde_json::from_str(quoted).ok() }
        }
        None => Flag { name: text.into(), value: None },
    }
}

fn problem(diagnostic: &Diagnostic, compiled: &Compiled, files: &Opened) -> Value {
    let source = &compiled.sources[diagnostic.span.file];
    json!({
        "severity": if diagnostic.severity == Severity::Error { "error" } else { "warning" },
        "path": files.identity(&source.path).to_string_lossy(),
        "from": place(&source.text, diagnostic.span.start),
        "to": place(&source.text, diagnostic.span.end),
        "message": diagnostic.message,
        "notes": diagnostic.notes,
        "help": diagnostic.help,
    })
}

/// A line from 1, and a column from 0 in UTF-16, as JavaScript counts.
fn place(text: &str, offset: usize) -> Value {
    let before = text.get(..offset).unwrap_or(text);
    let line = before.rsplit('\n').next().unwrap_or_default();
    json!({ "line": before.matches('\n').count() + 1, "column": line.encode_utf16().count() })
}
