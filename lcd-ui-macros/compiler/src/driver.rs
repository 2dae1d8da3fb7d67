//! Runs the stages in their order.

use std::path::{Path, PathBuf};

use crate::base::diagnostic::{Diagnostic, Report, Severity};
use crate::base::files::{Disk, Files};
use crate::base::limits::Size;
use crate::base::sources::{SourceFile, Sources};
use crate::model::{self, Model, Use};
use crate::syntax::tokens::{self, Token};
use crate::tables::{self, Program};
use crate::{layout, slots, syntax};

/// The outcome of compiling a source.
#[derive(Debug)]
#[non_exhaustive]
pub struct Compiled {
    /// What it declares. After an error the names and fields are there, but no tables.
    pub program: Program,
    /// Its errors and warnings, in the order of the source.
    pub diagnostics: Vec<Diagnostic>,
    /// The files of the language that it is made from, which its spans count in.
    pub sources: Vec<SourceFile>,
    /// The files that it names, whether or not they could be read.
    pub files: Vec<PathBuf>,
    /// Each place where a declared name is used.
    pub uses: Vec<Use>,
}

impl Compiled {
    /// Whether there is no error.
    pub fn is_ok(&self) -> bool {
        self.diagnostics.iter().all(|diagnostic| diagnostic.severity != Severity::Error)
    }
}

/// How to compile.
#[derive(Clone, Copy)]
pub struct Compiler<'a> {
    files: &'a dyn Files,
    translates: bool,
}

impl<'a> Compiler<'a> {
    /// A compiler that reads from these files.
    pub fn new(files: &'a dyn Files) -> Self {
        Self { files, translates: true }
    }

    /// The same, in the source's language alone. No translation is read.
    #[must_use]
    pub fn untranslated(self) -> Self {
        Self { translates: false, ..self }
    }

    /// Compiles `text` as the file at `path`.
    pub fn compile(self, path: &Path, text: &str) -> Compiled {
        self.build(path, text, |report| tokens::from_text(text, 0, report)).0
    }

    pub(crate) fn build(
        self,
        path: &Path,
        text: &str,
        tokens: impl FnOnce(&mut Report) -> Vec<Token>,
    ) -> (Compiled, Model) {
        let (size, mut report) = (Size::default(), Report::default());
        let mut sources = Sources::new(self.files, &size, path, text);
        let source = syntax::parse(&tokens(&mut report), &mut report);
        let model = model::resolve(&source, &mut sources, self.translates, &size, &mut report);
        let mut laid = layout::lay_out(&model, &size, &mut report);
        let neighbours = laid.neighbours(&model);
        slots::assign(&mut laid.units, &neighbours, &laid.glyphs, &size, &mut report);
        let program = tables::write(&model, laid, &size, &mut report);
        let (diagnostics, uses) = (report.finish(), model.uses.iter().copied().collect());
        (
            Compiled { program, diagnostics, sources: sources.texts, files: sources.read, uses },
            model,
        )
    }
}

/// Compiles the text of a `.lcd` file. The files that it names are looked for in `directory`.
pub fn compile(text: &str, directory: &Path) -> Compiled {
    Compiler::new(&Disk).compile(&directory.join("<source>"), text)
}

/// As [`compile`], in the source's language alone. No translation is read.
pub fn compile_untranslated(text: &str, directory: &Path) -> Compiled {
    Compiler::new(&Disk).untranslated().compile(&directory.join("<source>"), text)
}
