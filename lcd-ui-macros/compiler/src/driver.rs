//! Runs the stages in their order.

pub(crate) mod interface;

use std::path::{Path, PathBuf};

use proc_macro2::TokenStream;

use crate::base::diagnostic::{Diagnostic, Report, Severity, Span};
use crate::base::files::{Disk, Files};
use crate::base::limits::Size;
use crate::base::sources::{SourceFile, Sources};
use crate::model::{self, Model, Use};
use crate::syntax::Source;
use crate::syntax::cfg::{Flag, Flags};
use crate::syntax::tokens::{self, Originals};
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
    /// The flags that its `cfg` tests.
    pub flags: Vec<Flag>,
    /// Each comment, docs included.
    pub comments: Vec<Span>,
    pub(crate) spares: layout::Spares,
}

impl Compiled {
    /// Whether there is no error.
    pub fn is_ok(&self) -> bool {
        self.diagnostics.iter().all(|diagnostic| diagnostic.severity != Severity::Error)
    }

    /// A span of the block's own: this one, or else that of the `include` that leads to it.
    pub fn outermost(&self, mut span: Span) -> Span {
        while let Some(include) = self.sources.get(span.file).and_then(|source| source.included_at)
        {
            span = include;
        }
        span
    }
}

/// How to compile.
#[derive(Clone, Copy)]
pub struct Compiler<'a> {
    files: &'a dyn Files,
    translates: bool,
    flags: &'a [Flag],
}

impl<'a> Compiler<'a> {
    /// A compiler that reads from these files.
    pub fn new(files: &'a dyn Files) -> Self {
        Self { files, translates: true, flags: &[] }
    }

    /// The same, in the source's language alone. No translation is read.
    #[must_use]
    pub fn untranslated(self) -> Self {
        Self { translates: false, ..self }
    }

    /// The same, with these flags set for `cfg`. No other is.
    #[must_use]
    pub fn with_flags(self, flags: &'a [Flag]) -> Self {
        Self { flags, ..self }
    }

    /// Compiles `text` as the file at `path`.
    pub fn compile(self, path: &Path, text: &str) -> Compiled {
        self.compile_with_model(path, text).0
    }

    pub(crate) fn compile_with_model(self, path: &Path, text: &str) -> (Compiled, Model) {
        let is_set = |flag: &Flag, _| self.flags.contains(flag);
        let parsed = self.parse(path, Input::Text(text), &Flags::new(&is_set));
        self.build(parsed)
    }

    /// As [`compile`](Self::compile), but a file that names no display has only its syntax checked.
    pub(crate) fn check_part(self, path: &Path, text: &str) -> Compiled {
        let is_set = |flag: &Flag, _| self.flags.contains(flag);
        let mut parsed = self.parse(path, Input::Text(text), &Flags::new(&is_set));
        let syntax = parsed.source.displays.is_empty().then(|| std::mem::take(&mut parsed.report));
        let compiled = self.build(parsed).0;
        Compiled { diagnostics: syntax.map_or(compiled.diagnostics, Report::finish), ..compiled }
    }

    pub(crate) fn parse(self, path: &Path, input: Input, flags: &Flags) -> Parsed<'a> {
        let (size, mut report) = (Size::default(), Report::default());
        let mut sources =
            Sources::new(self.files, path, if let Input::Text(text) = input { text } else { "" });
        let source = match input {
            Input::Text(text) => {
                let tokens = tokens::from_text(text, 0, &mut report);
                syntax::parse(
                    tokens,
                    &|span| tokens::rust_in(text, span),
                    &mut sources,
                    flags,
                    &size,
                    &mut report,
                )
            }
            Input::Macro(stream, originals) => {
                let tokens = originals.read(stream, &mut report);
                syntax::parse(
                    tokens,
                    &|span| originals.rust(span),
                    &mut sources,
                    flags,
                    &size,
                    &mut report,
                )
            }
        };
        let flags = flags.tested.borrow().iter().map(|(flag, _)| flag.clone()).collect();
        Parsed { source, sources, size, report, flags }
    }

    pub(crate) fn build(
        self,
        Parsed { source, mut sources, size, mut report, flags }: Parsed,
    ) -> (Compiled, Model) {
        let model = model::resolve(&source, &mut sources, self.translates, &size, &mut report);
        let mut laid = layout::lay_out(&model, &size, &mut report);
        let neighbours = laid.neighbours(&model);
        slots::assign(&mut laid.units, &neighbours, &laid.glyphs, &size, &mut report);
        let spares = std::mem::take(&mut laid.spares);
        let program = tables::write(&model, laid, &size, &mut report);
        let (mut diagnostics, uses) = (report.finish(), model.uses.iter().copied().collect());
        diagnostics.iter_mut().for_each(|one| model::constants::blame_path(one, &source));
        let Sources { texts: sources, read: files, .. } = sources;
        (
            Compiled {
                program,
                diagnostics,
                sources,
                files,
                uses,
                flags,
                comments: source.comments,
                spares,
            },
            model,
        )
    }
}

pub(crate) enum Input<'i> {
    Text(&'i str),
    /// With where to keep rustc's own tokens.
    Macro(TokenStream, &'i mut Originals),
}

/// A block whose files have been read.
pub(crate) struct Parsed<'a> {
    source: Source,
    sources: Sources<'a>,
    size: Size,
    report: Report,
    flags: Vec<Flag>,
}

/// Compiles the text of a `.lcd` file. The files that it names are looked for in `directory`.
pub fn compile(text: &str, directory: &Path) -> Compiled {
    Compiler::new(&Disk).compile(&directory.join("<source>"), text)
}

/// As [`compile`], in the source's language alone. No translation is read.
pub fn compile_untranslated(text: &str, directory: &Path) -> Compiled {
    Compiler::new(&Disk).untranslated().compile(&directory.join("<source>"), text)
}
