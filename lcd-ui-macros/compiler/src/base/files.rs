//! The files that a project refers to, read as people's editors save them.

pub mod art;
pub mod po;
pub mod text;

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::{error, fmt};

/// The size of the largest file that is read.
pub const MAX_BYTES: u64 = 4 << 20;

/// Where the compiler gets every file from. It does no I/O of its own.
pub trait Files {
    /// The whole of a file, which is at most [`MAX_BYTES`].
    fn read(&self, path: &Path) -> Result<Vec<u8>, FileError>;

    /// A path that is the same for all that lead to one file.
    fn identity(&self, path: &Path) -> PathBuf {
        let mut plain = PathBuf::new();
        for part in path.components() {
            match part {
                Component::CurDir => {}
                Component::ParentDir if plain.file_name().is_some() => _ = plain.pop(),
                _ => plain.push(part),
            }
        }
        plain
    }
}

/// The computer's own files.
#[derive(Clone, Copy, Debug)]
pub struct Disk;

impl Files for Disk {
    fn read(&self, path: &Path) -> Result<Vec<u8>, FileError> {
        read_bytes(path)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.canonicalize().unwrap_or_else(|_| path.into())
    }
}

/// Files in memory, by paths with no `.` or `..` in them.
impl Files for BTreeMap<PathBuf, Vec<u8>> {
    fn read(&self, path: &Path) -> Result<Vec<u8>, FileError> {
        let bytes = self.get(&self.identity(path)).ok_or(io::ErrorKind::NotFound.into());
        read_all(bytes.map(Vec::as_slice))
    }
}

/// Why a file cannot be used. It does not name the file: the caller knows how the user wrote it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FileError {
    /// The line at fault, counted from 1.
    pub line: Option<usize>,
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    pub help: String,
}

const MISSING: &str = "there is no such file";

impl FileError {
    pub(crate) fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { line: None, message: message.into(), help: help.into() }
    }

    /// The message after its place, like `de.po:12: ...`.
    pub(crate) fn message_in(&self, file: &str) -> String {
        let line = self.line.map(|line| format!(":{line}")).unwrap_or_default();
        format!("{file}{line}: {}", self.message)
    }

    /// Gives another cure, if the fault is that the file does not exist.
    pub(crate) fn if_missing(self, help: String) -> Self {
        if self.message == MISSING { Self { help, ..self } } else { self }
    }

    pub(crate) fn at(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        write!(f, "{}; {}", self.message, self.help)
    }
}

impl error::Error for FileError {}

/// Reads a whole file of at most [`MAX_BYTES`].
pub fn read_bytes(path: &Path) -> Result<Vec<u8>, FileError> {
    if path.is_dir() {
        return Err(FileError::new("this is a folder, not a file", "name a file inside it"));
    }
    read_all(File::open(path))
}

/// As [`read_bytes`], from a file that is open or from standard input.
pub fn read_all(file: io::Result<impl Read>) -> Result<Vec<u8>, FileError> {
    // A pipe has no size to ask for, so the limit is put on the reading itself.
    let mut bytes = Vec::new();
    let read = file.and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes));
    match read {
        Ok(length) if length as u64 > MAX_BYTES => Err(FileError::new(
            format!("the file is larger than the limit of {} MiB", MAX_BYTES >> 20),
            "check that the path names the right file",
        )),
        Ok(_) => Ok(bytes),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            Err(FileError::new(MISSING, "check the spelling of the path"))
        }
        Err(error) => Err(FileError::new(
            format!("the file cannot be read: {error}"),
            "check the path and the file's permissions",
        )),
    }
}
