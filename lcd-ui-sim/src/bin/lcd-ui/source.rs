//! Reads and compiles a file.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use annotate_snippets::{Group, Level, Renderer};
use lcd_ui_compiler::files::text::read_text;
use lcd_ui_compiler::files::{Disk, FileError};
use lcd_ui_compiler::{Compiled, Compiler, Flag, Program, Span, printable};

use crate::texts::Texts;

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

pub(crate) fn draw(group: Group) -> String {
    Renderer::styled().render(&[group]) + "\n\n"
}

/// A file that has compiled.
pub(crate) struct Source {
    pub(crate) path: PathBuf,
    pub(crate) program: Arc<Program>,
    pub(crate) warnings: String,
    texts: Texts,
    /// The file and those that it names.
    pub(crate) inputs: Vec<PathBuf>,
}

pub(crate) struct Attempt {
    pub(crate) outcome: Result<Source, Failure>,
    /// The files on which the outcome depends.
    pub(crate) inputs: Vec<PathBuf>,
}

impl Source {
    pub(crate) fn load(path: &Path, flags: &[Flag]) -> Attempt {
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
            Ok(text) => Self::judge(
                path,
                Compiler::new(&Disk).with_flags(flags).compile(path, &text),
                flags,
            ),
            Err(error) => {
                Attempt { outcome: Err(Failure::of_file(path, error)), inputs: vec![path.into()] }
            }
        }
    }

    fn judge(path: &Path, compiled: Compiled, flags: &[Flag]) -> Attempt {
        let texts = Texts::of(&compiled, None);
        let report = texts.report(&compiled) + &untested(flags, &compiled.flags);
        let (is_ok, inputs) = (compiled.is_ok(), [vec![path.into()], compiled.files].concat());
        let outcome = match is_ok {
            true => Ok(Self {
                path: path.into(),
                program: Arc::new(compiled.program),
                texts,
                warnings: report,
                inputs: inputs.clone(),
            }),
            false => Err(Failure(report)),
        };
        Attempt { outcome, inputs }
    }

    /// The file and the line of a span.
    pub(crate) fn place_of(&self, span: Span) -> String {
        let (path, line) = self.texts.place_of(span);
        format!("{}:{line}", path.display())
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

/// A warning for each flag that is given and that nothing tests, as it may be misspelt.
pub(crate) fn untested(given: &[Flag], tested: &[Flag]) -> String {
    let known = Vec::from_iter(tested.iter().map(|flag| format!("`{flag}`"))).join(", ");
    let help =
        if known.is_empty() { "leave it out".into() } else { format!("the file tests {known}") };
    let unknown = given.iter().filter(|flag| !tested.contains(flag));
    unknown.map(|flag| remark(Level::WARNING, &format!("no `cfg` tests `{flag}`"), &help)).collect()
}
