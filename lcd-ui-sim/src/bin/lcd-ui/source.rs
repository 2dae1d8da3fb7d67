//! Reads and compiles a file, and draws its errors as rustc does.

use std::path::{Path, PathBuf};

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use lcd_ui_compiler::files::FileError;
use lcd_ui_compiler::files::text::read_text;
use lcd_ui_compiler::{Compiled, Diagnostic, Program, Severity, Span, compile, printable};

/// The most bytes of source that an error draws. For more, it gives only the place.
const LONGEST_SNIPPET: usize = 8000;

/// What goes to standard error, with colours that are taken out unless that is a terminal.
#[derive(Debug)]
pub(crate) struct Failure(pub(crate) String);

impl Failure {
    pub(crate) fn new(message: impl AsRef<str>, help: impl AsRef<str>) -> Self {
        Self(remark(Level::ERROR, message.as_ref(), help.as_ref()))
    }

    pub(crate) fn of_file(path: &Path, error: FileError) -> Self {
        Self::new(
            format!("{}:{}: {}", path.display(), error.line.unwrap_or(1), error.message),
            error.help,
        )
    }
}

/// Tells of an input that is left out or changed, where the command can still go on.
pub(crate) fn warn(message: impl AsRef<str>, help: impl AsRef<str>) {
    anstream::eprint!("{}", remark(Level::WARNING, message.as_ref(), help.as_ref()));
}

fn remark(level: Level, message: &str, help: &str) -> String {
    draw(level.primary_title(printable(message)).element(Level::HELP.message(printable(help))))
}

fn draw(group: Group) -> String {
    Renderer::styled().render(&[group]) + "\n\n"
}

/// A file that has compiled.
pub(crate) struct Source {
    pub(crate) path: PathBuf,
    /// The runtime takes its tables as firmware has them, which is for good.
    pub(crate) program: &'static Program,
    pub(crate) warnings: String,
    lines: Lines,
    /// The file and those that it names.
    pub(crate) inputs: Vec<PathBuf>,
}

pub(crate) struct Attempt {
    pub(crate) outcome: Result<Source, Failure>,
    /// The files on which the outcome depends.
    pub(crate) inputs: Vec<PathBuf>,
}

impl Source {
    pub(crate) fn load(path: &Path) -> Attempt {
        match read_text(path) {
            Ok(_) if is_rust(path) => {
                let help = "move the block to a .lcd file, and use `include_ui!`; only `extract` reads Rust";
                Attempt {
                    outcome: Err(Failure::new(
                        format!("{}:1: this is a Rust file", path.display()),
                        help,
                    )),
                    inputs: vec![path.into()],
                }
            }
            Ok(text) => Self::judge(path, &text, compile(&text, folder(path))),
            Err(error) => {
                Attempt { outcome: Err(Failure::of_file(path, error)), inputs: vec![path.into()] }
            }
        }
    }

    fn judge(path: &Path, text: &str, compiled: Compiled) -> Attempt {
        let lines = Lines::of(text);
        let report = report(path, text, &lines, &compiled, 0);
        let (is_ok, inputs) = (compiled.is_ok(), [vec![path.into()], compiled.files].concat());
        let outcome = match is_ok {
            true => Ok(Self {
                path: path.into(),
                program: Box::leak(Box::new(compiled.program)),
                lines,
                warnings: report,
                inputs: inputs.clone(),
            }),
            false => Err(Failure(report)),
        };
        Attempt { outcome, inputs }
    }

    pub(crate) fn line_of(&self, span: Span) -> usize {
        self.lines.number(span.start)
    }

    /// The error for a name on the command line that the file does not have.
    pub(crate) fn unknown<'a>(
        &self,
        what: &str,
        name: &str,
        known: impl Iterator<Item = &'a str>,
    ) -> Failure {
        let known: Vec<_> = known.filter(|name| !name.is_empty()).collect();
        let help = if known.is_empty() {
            "there is none to choose from".into()
        } else {
            format!("use one of: {}", known.join(", "))
        };
        Failure::new(format!("{}:1: unknown {what} `{name}`", self.path.display()), help)
    }
}

pub(crate) fn is_rust(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "rs")
}

pub(crate) fn folder(path: &Path) -> &Path {
    path.parent().unwrap_or(Path::new(""))
}

/// Where each line of a text starts.
pub(crate) struct Lines(Vec<usize>);

impl Lines {
    pub(crate) fn of(text: &str) -> Self {
        Self([0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect())
    }

    /// The line of a byte, counted from 1.
    pub(crate) fn number(&self, offset: usize) -> usize {
        self.0.partition_point(|&start| start <= offset)
    }
}

/// The errors, warnings and hints of the block that is at `start` in a file's text.
pub(crate) fn report(
    path: &Path,
    text: &str,
    lines: &Lines,
    compiled: &Compiled,
    start: usize,
) -> String {
    let name = printable(&path.display().to_string());
    let all = compiled.diagnostics.iter();
    all.map(|diagnostic| diagnose(diagnostic, &name, text, lines, start)).collect()
}

fn diagnose(
    diagnostic: &Diagnostic,
    path: &str,
    text: &str,
    lines: &Lines,
    start: usize,
) -> String {
    let level = if diagnostic.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
    let boundary = |offset: usize| {
        (0..=(start + offset).min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
    };
    let (first, last) =
        (boundary(diagnostic.span.start), boundary(diagnostic.span.end.max(diagnostic.span.start)));
    // Only the lines that show are handed over, so that an error takes no longer in a long file.
    let line = lines.number(first);
    let (from, to) =
        (lines.0[line - 1], lines.0.get(lines.number(last)).map_or(text.len(), |&end| end));
    let notes = diagnostic.notes.iter().map(|note| {
        let lines: Vec<_> =
            note.lines().map(|line| line.strip_prefix("  ").unwrap_or(line)).collect();
        Level::NOTE.message(lines.join("\n"))
    });
    let title = level.primary_title(&diagnostic.message);
    let group = if to - from > LONGEST_SNIPPET {
        title.element(
            Origin::path(path).line(line).char_column(text[from..first].chars().count() + 1),
        )
    } else {
        // The renderer makes ASCII's controls visible. The others are as long as `·`, so places stay.
        let source = text[from..to].replace(|c| matches!(c, '\u{80}'..='\u{9F}'), "·");
        let snippet = Snippet::source(if source.is_empty() { " ".into() } else { source });
        let span = AnnotationKind::Primary.span(first - from..last - from);
        title.element(snippet.line_start(line).path(path).annotation(span))
    };
    draw(group.elements(notes).element(Level::HELP.message(&diagnostic.help)))
}
