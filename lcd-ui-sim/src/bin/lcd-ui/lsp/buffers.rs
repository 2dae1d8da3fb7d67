//! The files as the editor has them: its open buffers, and the disk for the rest.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use lcd_ui_compiler::editor::Text;
use lcd_ui_compiler::files::text::{as_saved, decode};
use lcd_ui_compiler::files::{Disk, FileError, Files, po, read_all};

use super::protocol::{path_of, uri_of};

#[derive(Clone)]
pub(super) struct Buffer {
    pub(super) uri: String,
    pub(super) version: Option<i64>,
    pub(super) text: String,
    revision: usize,
}

/// What differs once a file has changed.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stamp {
    Open(usize),
    Saved(Option<(SystemTime, u64)>),
}

#[derive(Clone, Default)]
pub(super) struct Buffers {
    /// By their [identities](identity).
    pub(super) open: BTreeMap<PathBuf, Buffer>,
    revisions: usize,
    /// The files that have been read since this was last taken.
    pub(super) log: RefCell<Vec<(PathBuf, Stamp)>>,
}

/// The path without `.` and `..`.
pub(super) fn tidy(path: &Path) -> PathBuf {
    BTreeMap::new().identity(path)
}

/// The same for all paths that lead to one file, whether or not it has been saved yet.
pub(super) fn identity(path: &Path) -> PathBuf {
    let unsaved = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(unsaved).unwrap_or_else(|| tidy(path))
}

impl Buffers {
    pub(super) fn set(&mut self, uri: &str, version: Option<i64>, text: &str) {
        self.revisions += 1;
        let buffer =
            Buffer { uri: uri.into(), version, text: text.into(), revision: self.revisions };
        self.open.insert(identity(&path_of(uri)), buffer);
    }

    pub(super) fn close(&mut self, uri: &str) {
        self.open.retain(|_, buffer| buffer.uri != uri);
    }

    pub(super) fn get(&self, path: &Path) -> Option<&Buffer> {
        self.open.get(&identity(path))
    }

    /// As the editor spelt it, if it has.
    pub(super) fn uri(&self, path: &Path) -> String {
        self.get(path).map_or_else(|| uri_of(&tidy(path)), |buffer| buffer.uri.clone())
    }

    pub(super) fn stamp(&self, path: &Path) -> Stamp {
        let saved = || path.metadata().and_then(|file| Ok((file.modified()?, file.len()))).ok();
        self.get(path).map_or_else(|| Stamp::Saved(saved()), |buffer| Stamp::Open(buffer.revision))
    }

    /// It is empty if the file cannot be read.
    pub(super) fn text(&self, path: &Path) -> Text {
        if let Some(buffer) = self.get(path) {
            return Text::new(&buffer.text);
        }
        let bytes = saved(path).unwrap_or_default();
        // A translation may be in a legacy charset, which its header names.
        let legacy = decode(&bytes).err().and_then(|_| po::decode(&bytes).ok());
        // An editor does not count the byte order mark of a file that it opens.
        Text::new(legacy.unwrap_or_else(|| as_saved(&bytes)).trim_start_matches('\u{FEFF}'))
    }
}

/// Reading a pipe or a device might never end.
fn saved(path: &Path) -> Result<Vec<u8>, FileError> {
    if path.metadata().is_ok_and(|file| !file.is_file() && !file.is_dir()) {
        let (message, help) = ("this is not a plain file".into(), "name a file".into());
        return Err(FileError { line: None, message, help });
    }
    Disk.read(path)
}

impl Files for Buffers {
    fn read(&self, path: &Path) -> Result<Vec<u8>, FileError> {
        self.log.borrow_mut().push((path.into(), self.stamp(path)));
        match self.get(path) {
            // The mark says that it is UTF-8, whichever charset a translation's header names.
            Some(buffer) => read_all(Ok(format!("\u{FEFF}{}", buffer.text).as_bytes())),
            None => saved(path),
        }
    }

    fn identity(&self, path: &Path) -> PathBuf {
        identity(path)
    }
}
