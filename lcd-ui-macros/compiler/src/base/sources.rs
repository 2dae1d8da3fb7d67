//! The files that one block is made from.

use std::path::{Path, PathBuf};

use super::diagnostic::{Fault, Outcome, Span};
use super::files::{FileError, Files};
use super::limits::{PIECE, Size};

/// A file of the language, which a [`Span`] names by its index.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SourceFile {
    /// Where it is. The paths that it names start beside it.
    pub path: PathBuf,
    /// What it holds. It is empty for the tokens of a macro.
    pub text: String,
    /// Where it is named, unless it is the block's own.
    pub included_at: Option<Span>,
}

/// Reads the files that a block names, and remembers them so that a change rebuilds it.
pub(crate) struct Sources<'a> {
    files: &'a dyn Files,
    pub(crate) texts: Vec<SourceFile>,
    pub(crate) read: Vec<PathBuf>,
}

impl<'a> Sources<'a> {
    pub(crate) fn new(files: &'a dyn Files, path: &Path, text: &str) -> Self {
        let texts = vec![SourceFile { path: path.into(), text: text.into(), included_at: None }];
        Self { files, texts, read: Vec::new() }
    }

    /// Adds a file of the language, and gives its index.
    pub(crate) fn add(&mut self, path: PathBuf, text: &str, span: Span) -> usize {
        self.texts.push(SourceFile { path, text: text.into(), included_at: Some(span) });
        self.texts.len() - 1
    }

    pub(crate) fn identity(&self, path: &Path) -> PathBuf {
        self.files.identity(path)
    }

    /// The path of a file that is named at `span`.
    pub(crate) fn path(&self, name: &str, span: Span) -> PathBuf {
        self.texts[span.file].path.parent().unwrap_or(Path::new("")).join(name)
    }

    pub(crate) fn read<T>(
        &mut self,
        name: &str,
        span: Span,
        size: &Size,
        parse: impl FnOnce(Result<Vec<u8>, FileError>) -> Result<T, FileError>,
    ) -> Outcome<T> {
        let path = self.path(name, span);
        size.grow(8 * PIECE, span)?;
        let bytes = self.files.read(&path);
        size.add_steps(bytes.as_ref().map_or(0, Vec::len) + name.len());
        self.read.push(path);
        parse(bytes).map_err(|error| Fault::new(span, error.message_in(name), error.help))
    }
}
