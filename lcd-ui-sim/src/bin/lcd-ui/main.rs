//! The `lcd-ui` command: its arguments, and which module serves each.

mod check;
mod extract;
mod flags;
mod fmt;
mod gallery;
mod glyph;
mod lsp;
mod new;
mod output;
mod preview;
mod render;
mod source;
mod texts;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, Parser, Subcommand, ValueEnum};
use lcd_ui_compiler::{Flag, printable_lines};
use lcd_ui_sim::Tint;
use output::Kind;
use source::{Failure, Source, warn};

/// Checks, draws and previews the screens of a .lcd file, with no hardware and no Rust build.
#[derive(Parser)]
#[command(
    name = "lcd-ui",
    version,
    after_help = "Examples:
  lcd-ui preview boiler.lcd
  lcd-ui render boiler.lcd Status flow=58.5 --png status.png
  lcd-ui plan boiler.lcd Overheat --from Status"
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    flags: flags::Flags,
}

#[derive(Subcommand)]
enum Command {
    /// Start a project: a screen, a menu, saved settings, their tests, and firmware for a board
    New(new::Project),
    /// Compile a file, and list each screen's slots, table bytes and worst-case bus time
    Check {
        /// The .lcd file
        file: PathBuf,
    },
    /// Lay files out in the standard way, changing only their white space
    Fmt {
        /// The .lcd files
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        /// Change nothing, and fail if a file is not formatted
        #[arg(long)]
        check: bool,
    },
    /// Serve an editor by the Language Server Protocol, on standard input and output
    Lsp {
        /// Some editors add this to the command of any server
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Print a screen or a menu as the simulated module shows it
    Render {
        #[command(flatten)]
        view: View,
        /// Also save a picture
        #[arg(long, value_name = "OUT")]
        png: Option<PathBuf>,
        #[command(flatten)]
        look: Look,
    },
    /// Print every instruction that shows a screen on the parallel bus
    Plan {
        #[command(flatten)]
        view: View,
        /// Start from this screen, not from a cleared display
        #[arg(long, value_name = "SCREEN")]
        from: Option<String>,
    },
    /// Show a file in the terminal, and redraw it whenever it is saved
    Preview {
        /// The .lcd file
        file: PathBuf,
        #[command(flatten)]
        look: Look,
    },
    /// Write one HTML page of all screens and menus, in every language
    Gallery {
        /// The .lcd file
        file: PathBuf,
        #[command(flatten)]
        output: Output,
        #[command(flatten)]
        look: Look,
    },
    /// Turn a small PNG, plain art, or the arrays of C, Python, Rust or YAML into glyph art
    Glyph {
        /// The picture or the text; `-` or nothing reads standard input
        file: Option<PathBuf>,
    },
    /// Write a gettext template of the strings to translate, with the room that each has
    Extract {
        /// The .lcd file, or a Rust file with `ui!` blocks
        file: PathBuf,
        #[command(flatten)]
        output: Output,
    },
}

/// What to show.
#[derive(Args)]
struct View {
    /// The .lcd file
    file: PathBuf,
    /// A screen, or a menu, which is open at its first item
    screen: String,
    /// Fields, inputs or settings, like 21.5, true, Eco, 06:30, 2026-12-31, 90s, 1:30:00 or 1,2,3;
    /// the others take their samples
    #[arg(value_name = "FIELD=VALUE")]
    values: Vec<String>,
    /// One of the file's languages
    #[arg(long, value_name = "NAME")]
    language: Option<String>,
    /// The time since it was entered, for what moves
    #[arg(long, value_name = "MS", default_value_t = 0)]
    time: u32,
    /// Keys to press in a menu: next, previous, increase, decrease, select, back, cycle, minus, a digit,
    /// or one of the menu's own keys. NAME+ and NAME- turn its own knob
    #[arg(long, value_name = "KEY,...", value_delimiter = ',')]
    keys: Vec<String>,
}

#[derive(Args)]
struct Output {
    /// The file to write, in place of standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

#[derive(Args)]
struct Look {
    /// The module's colours [default: yellow-green]
    #[arg(long, value_enum)]
    tint: Option<TintName>,
}

#[derive(Clone, Copy, ValueEnum)]
enum TintName {
    YellowGreen,
    #[value(alias = "gray")]
    Grey,
    Blue,
}

impl Look {
    fn tint(&self) -> Tint {
        match self.tint.unwrap_or(TintName::YellowGreen) {
            TintName::YellowGreen => Tint::YellowGreen,
            TintName::Grey => Tint::Grey,
            TintName::Blue => Tint::Blue,
        }
    }
}

impl Output {
    /// What is left for standard output.
    fn deliver(&self, kind: Kind, text: String, inputs: &[PathBuf]) -> Result<String, Failure> {
        let Some(path) = &self.output else { return Ok(text) };
        output::write(path, kind, text.as_bytes(), inputs).map(|()| String::new())
    }
}

/// Compiles a file, and prints its warnings.
fn load(path: &Path, flags: &[Flag]) -> Result<Source, Failure> {
    let source = Source::load(path, flags).outcome?;
    anstream::eprint!("{}", source.warnings);
    Ok(source)
}

fn run(command: Command, flags: &[Flag]) -> Result<String, Failure> {
    let load = |path: &Path| load(path, flags);
    match command {
        Command::New(project) => project.write(flags),
        Command::Check { file } => Ok(check::report(&load(&file)?.program)),
        Command::Fmt { files, check } => fmt::run(&files, check, flags).map(|()| String::new()),
        Command::Lsp { stdio: _ } => lsp::run(flags).map(|()| String::new()),
        Command::Render { view, png, look } => {
            if look.tint.is_some() && png.is_none() {
                warn("`--tint` colours only a picture", "add `--png OUT`, or leave it out");
            }
            render::render(&load(&view.file)?, &view, png.as_deref(), look.tint())
        }
        Command::Plan { view, from } => render::plan(&load(&view.file)?, &view, from.as_deref()),
        Command::Preview { file, look } => {
            preview::run(&file, flags, look.tint()).map(|()| String::new())
        }
        Command::Gallery { file, output, look } => {
            let source = load(&file)?;
            output.deliver(Kind::Gallery, gallery::page(&source, look.tint()), &source.inputs)
        }
        Command::Glyph { file } => {
            glyph::art(file.as_deref().filter(|file| file.as_os_str() != "-"))
        }
        Command::Extract { file, output } => {
            let (template, inputs) = extract::template(&file, flags)?;
            output.deliver(Kind::Template, template, &inputs)
        }
    }
}

fn main() -> ExitCode {
    let outcome = match Cli::try_parse() {
        Ok(cli) => run(cli.command, &cli.flags.all()),
        Err(usage) => {
            // There is nowhere left to report that the help could not be printed.
            let is_plain = |argument: &str| lcd_ui_compiler::printable(argument) == argument;
            let _ = match std::env::args_os().all(|argument| is_plain(&argument.to_string_lossy()))
            {
                true => usage.print(),
                false => write!(io::stderr(), "{}", printable_lines(&usage.to_string())),
            };
            return ExitCode::from(u8::from(usage.use_stderr()));
        }
    };
    let print = |text: String| match io::stdout().write_all(printable_lines(&text).as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::new(format!("cannot write the output: {error}"), "check where it goes"))
        }
        _ => Ok(()),
    };
    match outcome.and_then(print) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure(message)) => {
            anstream::eprint!("{message}");
            ExitCode::FAILURE
        }
    }
}
