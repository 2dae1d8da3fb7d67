//! `lcd-ui new`: writes a project for a board.

mod files;
mod origin;

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use files::{Board, Kit};
use origin::Origin;

use crate::source::Failure;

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
}

impl Project {
    /// Writes all of it or nothing, and says what to do next.
    pub(crate) fn write(&self) -> Result<String, Failure> {
        let (name, kit) = (self.name.as_str(), Kit::of(self.board));
        check_name(name)?;
        check_folder(Path::new(name))?;
        let files = kit.files().map(|(path, text)| {
            let path = Path::new(name).join(path);
            self.fill(text, &path, &kit).map(|text| (path, text))
        });
        let files = files.collect::<Result<Vec<_>, _>>()?;

        let mut made = Vec::new();
        for (path, text) in &files {
            if let Err(error) = create(path, text, &mut made) {
                for path in made.iter().rev() {
                    let _ = fs::remove_file(path).or_else(|_| fs::remove_dir(path));
                }
                let message = format!("cannot write {}: {error}", path.display());
                return Err(Failure::new(message, "check the folder's permissions and its room"));
            }
        }
        Ok(format!(
            "Wrote {name}, for {}. Its README.md says how to wire and flash the board.\n\n    \
             cd {name}\n    cargo test\n    cargo run --example terminal\n",
            kit.title
        ))
    }

    /// Fills in each `{{blank}}` of the manifests and the README. Other files are taken as they are.
    fn fill(&self, text: &str, path: &Path, kit: &Kit) -> Result<String, Failure> {
        if !path.ends_with("Cargo.toml") && !path.ends_with("README.md") {
            return Ok(text.into());
        }
        // From behind a link, `..` does not lead back here.
        let depth = (!Path::new(&self.name).is_symlink()).then(|| path.components().count() - 1);
        let mut filled = String::new();
        for piece in text.split("{{") {
            let (blank, rest) = piece.split_once("}}").unwrap_or(("", piece));
            match blank.split_once(' ').unwrap_or((blank, "")) {
                ("name", _) => filled += &self.name,
                ("board", _) => filled += kit.title,
                ("tools", _) => filled += kit.tools,
                ("running", _) => filled += kit.running,
                ("source", folder) => filled += &self.origin.key(folder, depth)?,
                _ => filled += blank,
            }
            filled += rest;
        }
        Ok(filled)
    }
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
fn create(path: &Path, text: &str, made: &mut Vec<PathBuf>) -> io::Result<()> {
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
    file.write_all(text.as_bytes())
}
