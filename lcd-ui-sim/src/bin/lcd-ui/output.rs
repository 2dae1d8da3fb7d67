//! Writes an output file, and never over what a user wrote.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use lcd_ui_compiler::files::{po, read_bytes, text};
use lcd_ui_sim::Picture;
use lcd_ui_sim::safe_write;

use crate::gallery;
use crate::source::Failure;

/// No template or gallery is larger, so no more of a file is read to tell whether it is one.
const MOST_BYTES: u64 = 256 << 20;

/// What a command writes, which is all that it may replace.
#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Template,
    Gallery,
    Picture,
}

impl Kind {
    fn is_in(self, file: File) -> bool {
        let text = |file: File| {
            let mut bytes = Vec::new();
            let length = file.take(MOST_BYTES).read_to_end(&mut bytes).ok()?;
            text::decode(&bytes).ok().filter(|_| (length as u64) < MOST_BYTES)
        };
        match self {
            Self::Template => text(file).is_some_and(|text| po::is_template(&text)),
            Self::Gallery => text(file).is_some_and(|text| gallery::is_page(&text)),
            Self::Picture => Picture::is_in(file),
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Template => "a template as `extract` writes it",
            Self::Gallery => "a page that `gallery` wrote",
            Self::Picture => "a picture of a display",
        }
    }
}

pub(crate) fn write(
    path: &Path,
    kind: Kind,
    bytes: &[u8],
    inputs: &[PathBuf],
) -> Result<(), Failure> {
    let name = path.display();
    let real = fs::canonicalize(path).ok();
    if real.is_some() && inputs.iter().any(|input| fs::canonicalize(input).ok() == real) {
        return Err(Failure::new(
            format!("{name} is one of the inputs"),
            "give the output another name",
        ));
    }
    let is_po = || {
        read_bytes(path).is_ok_and(|bytes| bytes.windows(6).any(|word| word == b"msgstr"))
            && !File::open(path).is_ok_and(|file| Kind::Template.is_in(file))
    };
    safe_write::replace(path, bytes, |file| kind.is_in(file)).map_err(|error| match error.kind() {
        io::ErrorKind::AlreadyExists if is_po() => Failure::new(
            format!("{name} may hold translations"),
            "write a new .pot, and merge it in with Poedit or `msgmerge`",
        ),
        io::ErrorKind::AlreadyExists => Failure::new(
            format!("{name} exists, and is not {}", kind.name()),
            "give the output another name, or delete that file first",
        ),
        _ => Failure::new(
            format!("cannot write {name}: {error}"),
            "check that its folder exists, has room and can be written to",
        ),
    })
}
