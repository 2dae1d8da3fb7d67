//! The files that a block is written in, and its errors drawn in them as rustc draws its own.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use annotate_snippets::{AnnotationKind, Level, Origin, Snippet};
use lcd_ui_compiler::{Compiled, Diagnostic, Severity, Span, printable};

use crate::source::draw;

/// The most bytes of source that an error draws. For more, it gives only the place.
const LONGEST_SNIPPET: usize = 8000;

pub(crate) struct Text {
    path: PathBuf,
    text: String,
    /// Where each line starts.
    lines: Vec<usize>,
}

impl Text {
    pub(crate) fn new(path: &Path, text: &str) -> Rc<Self> {
        let lines = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Rc::new(Self { path: path.into(), text: text.into(), lines })
    }

    /// The line of a byte, counted from 1.
    pub(crate) fn line(&self, offset: usize) -> usize {
        self.lines.partition_point(|&start| start <= offset)
    }

    /// `start` is where the diagnostic's span counts from.
    fn diagnose(&self, diagnostic: &Diagnostic, start: usize) -> String {
        let (text, path) = (&self.text, printable(&self.path.display().to_string()));
        let level =
            if diagnostic.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
        let boundary = |offset: usize| {
            (0..=(start + offset).min(text.len()))
                .rfind(|&at| text.is_char_boundary(at))
                .unwrap_or(0)
        };
        let (first, last) = (
            boundary(diagnostic.span.start),
            boundary(diagnostic.span.end.max(diagnostic.span.start)),
        );
        // Only the lines that show are handed over, so that an error takes no longer in a long file.
        let line = self.line(first);
        let (from, to) =
            (self.lines[line - 1], self.lines.get(self.line(last)).map_or(text.len(), |&end| end));
        let notes = diagnostic.notes.iter().map(|note| {
            let lines: Vec<_> =
                note.lines().map(|line| line.strip_prefix("  ").unwrap_or(line)).collect();
            Level::NOTE.message(lines.join("\n"))
        });
        let title = level.primary_title(&diagnostic.message);
        let group = if to - from > LONGEST_SNIPPET {
            title.element(
                Origin::path(&path).line(line).char_column(text[from..first].chars().count() + 1),
            )
        } else {
            // The renderer makes ASCII's controls visible. The others are as long as `·`, so places stay.
            let source = text[from..to].replace(|c| matches!(c, '\u{80}'..='\u{9F}'), "·");
            let snippet = Snippet::source(if source.is_empty() { " ".into() } else { source });
            let span = AnnotationKind::Primary.span(first - from..last - from);
            title.element(snippet.line_start(line).path(&path).annotation(span))
        };
        draw(group.elements(notes).element(Level::HELP.message(&diagnostic.help)))
    }
}

/// Each source of a block, with where in its file it starts.
pub(crate) struct Texts(Vec<(Rc<Text>, usize)>);

impl Texts {
    /// A block that is only a part of a file comes with that file and its start.
    pub(crate) fn of(compiled: &Compiled, own: Option<(Rc<Text>, usize)>) -> Self {
        let others = compiled.sources.iter().skip(own.iter().len());
        Self(
            own.into_iter()
                .chain(others.map(|source| (Text::new(&source.path, &source.text), 0)))
                .collect(),
        )
    }

    pub(crate) fn place_of(&self, span: Span) -> (&Path, usize) {
        let (text, start) = &self.0[span.file];
        (&text.path, text.line(start + span.start))
    }

    /// The block's errors, warnings and hints.
    pub(crate) fn report(&self, compiled: &Compiled) -> String {
        let draw = |diagnostic: &Diagnostic| {
            let (text, start) = &self.0[diagnostic.span.file];
            text.diagnose(diagnostic, *start)
        };
        compiled.diagnostics.iter().map(draw).collect()
    }
}
