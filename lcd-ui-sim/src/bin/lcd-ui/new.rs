//! `lcd-ui new`: writes a project for a board.

mod origin;

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use lcd_ui_compiler::Flag;
use lcd_ui_compiler::files::Disk;
use lcd_ui_compiler::files::text::read_text;
use lcd_ui_sim::project::{self, Board, Design, Origins, Problem};
use origin::Origin;

use crate::source::{Failure, Source, warn};

/// The longest name that a registry takes.
const LONGEST: usize = 64;
/// What Cargo refuses as a package's name: Rust's keywords, and its built-in crates.
const RESERVED: &str = "abstract as async await become box break const continue crate do dyn else \
    enum extern false final fn for gen if impl in let loop macro match mod move mut override priv \
    pub ref return self static struct super trait true try type typeof unsafe unsized use virtual \
    where while yield Self alloc core proc_macro std test";
/// The crates that come from lcd-ui's repository, with which a project's name would clash.
const OURS: &str = "lcd_ui lcd_ui_compiler lcd_ui_core lcd_ui_macros lcd_ui_sim";

#[derive(Args)]
pub(crate) struct Project {
    /// The name of the crate, and of the folder to make for it
    name: String,
    /// The board that the firmware is for
    #[arg(long, value_enum)]
    board: Board,
    #[command(flatten)]
    origin: Origin,
    /// Make the project round your own design, with the files that it names
    #[arg(long, value_name = "DESIGN.lcd")]
    from: Option<PathBuf>,
}

impl Project {
    /// Writes all of it or nothing, and says what to do next.
    pub(crate) fn write(&self, flags: &[Flag]) -> Result<String, Failure> {
        let name = self.name.as_str();
        check_name(name)?;
        check_folder(Path::new(name))?;
        let origins = self.origins()?;
        let design = self.from.as_deref().map(|path| read(path, flags)).transpose()?;
        let (source, design) = design.unzip();
        let placed = |problem| place(source.as_ref(), problem);
        let project =
            project::Project { name, board: self.board, design: design.as_ref(), origins };
        let (files, warning) = project.files().map_err(placed).map_err(refuse)?;

        let mut made = Vec::new();
        for (path, bytes) in &files {
            let path = Path::new(name).join(path);
            if let Err(error) = create(&path, bytes, &mut made) {
                for path in made.iter().rev() {
                    let _ = fs::remove_file(path).or_else(|_| fs::remove_dir(path));
                }
                let message = format!("cannot write {}: {error}", path.display());
                return Err(Failure::new(message, "check the folder's permissions and its room"));
            }
        }
        warning.map(placed).into_iter().for_each(|problem| warn(problem.message, problem.help));
        Ok(format!(
            "Wrote {name}, for {}. Its README.md says how to wire and flash the board.\n\n    \
             cd {name}\n    cargo test\n    cargo run --example terminal\n",
            self.board.title()
        ))
    }

    fn origins(&self) -> Result<Origins, Failure> {
        // From behind a link, `..` does not lead back here.
        let is_plain = !Path::new(&self.name).is_symlink();
        let key = |folder, depth| self.origin.key(folder, is_plain.then_some(depth));
        Ok(Origins {
            runtime: key("lcd-ui", 1)?,
            simulator: key("lcd-ui-sim", 1)?,
            firmware_runtime: key("lcd-ui", 2)?,
        })
    }
}

/// Compiles a design, and prints its warnings.
fn read(path: &Path, flags: &[Flag]) -> Result<(Source, Design), Failure> {
    let source = crate::load(path, flags)?;
    let text = read_text(path).map_err(|error| Failure::of_file(path, error))?;
    match Design::new(&Disk, path, &text, flags) {
        Ok(design) => Ok((source, design)),
        Err(problem) => Err(refuse(place(Some(&source), problem))),
    }
}

/// Starts a problem's message with its file, and its line if it has one.
fn place(source: Option<&Source>, problem: Problem) -> Problem {
    let Some(source) = source else { return problem };
    let place =
        problem.span.map_or(source.path.display().to_string(), |span| source.place_of(span));
    Problem { message: format!("{place}: {}", problem.message), ..problem }
}

fn refuse(problem: Problem) -> Failure {
    Failure::new(problem.message, problem.help)
}

fn check_name(name: &str) -> Result<(), Failure> {
    let is_in = |list: &str| list.split(' ').any(|word| word == name.replace('-', "_"));
    let help = if name.contains(['/', '\\']) {
        "give only a name, and run this in the folder that is to hold the project"
    } else if !name.starts_with(|c: char| c.is_ascii_alphabetic())
        || !name.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c))
    {
        "start with a letter, and use only ASCII letters, digits, `-` and `_`"
    } else if name.len() > LONGEST {
        "use 64 characters or fewer"
    } else if is_in(RESERVED) {
        "Rust keeps this word for itself, so choose another"
    } else if is_in(OURS) || name == "uno" {
        "one of lcd-ui's own crates has this name, so choose another"
    } else {
        return Ok(());
    };
    Err(Failure::new(format!("`{name}` cannot be the crate's name"), help))
}

fn check_folder(folder: &Path) -> Result<(), Failure> {
    let why = match fs::read_dir(folder).map(|mut entries| entries.next()) {
        Ok(None) => return Ok(()),
        Ok(Some(_)) => "this folder is not empty".into(),
        Err(_) if folder.symlink_metadata().is_err() => return Ok(()),
        Err(_) if !folder.is_dir() => "this exists, and is not a folder".into(),
        Err(error) => error.to_string(),
    };
    Err(Failure::new(
        format!("{}: {why}", folder.display()),
        "choose another name, or move it away",
    ))
}

/// Makes a file and the folders above it, and lists each in `made`. It replaces nothing.
fn create(path: &Path, bytes: &[u8], made: &mut Vec<PathBuf>) -> io::Result<()> {
    let missing = path
        .ancestors()
        .skip(1)
        .filter(|folder| !folder.as_os_str().is_empty() && !folder.exists());
    for folder in Vec::from_iter(missing).into_iter().rev() {
        fs::create_dir(folder)?;
        made.push(folder.into());
    }
    let mut file = File::create_new(path)?;
    made.push(path.into());
    file.write_all(bytes)
}
