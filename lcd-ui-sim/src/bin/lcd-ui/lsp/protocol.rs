//! Paths and places, as the protocol writes them.

use std::ops::Range;
use std::path::{Path, PathBuf};

use lcd_ui_compiler::editor::{Position, Text};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::{Value, json};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b':').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// A buffer that is no file, such as `untitled:1`, has its URI as its path.
pub(super) fn path_of(uri: &str) -> PathBuf {
    let Some(rest) = uri.strip_prefix("file:") else { return uri.replace('/', "%2F").into() };
    let rest = percent_decode_str(rest).decode_utf8_lossy();
    let local = ["//localhost/", "///"].iter().find_map(|host| rest.strip_prefix(host));
    match local {
        Some(path) if cfg!(windows) => path.into(),
        Some(path) => Path::new("/").join(path),
        None => rest.as_ref().into(),
    }
}

pub(super) fn uri_of(path: &Path) -> String {
    let path = path.to_string_lossy();
    let path = if cfg!(windows) { path.replace('\\', "/") } else { path.into() };
    let start = match path.as_bytes() {
        [b'/', b'/', ..] => "",
        [b'/', ..] => "//",
        _ => "///",
    };
    format!("file:{start}{}", utf8_percent_encode(&path, ESCAPED))
}

pub(super) fn position_of(value: &Value) -> Position {
    let number =
        |name| value[name].as_u64().map_or(0, |number| number.min(u32::MAX.into()) as usize);
    (number("line"), number("character"))
}

pub(super) fn position((line, character): Position) -> Value {
    json!({ "line": line, "character": character })
}

pub(super) fn range(text: &Text, bytes: Range<usize>) -> Value {
    let [start, end] =
        [bytes.start, bytes.end.max(bytes.start)].map(|at| position(text.position(at)));
    json!({ "start": start, "end": end })
}
