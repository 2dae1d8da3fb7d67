//! Where a new project takes lcd-ui's crates from.

use std::path::{Path, PathBuf};

use clap::Args;

use crate::source::Failure;

#[derive(Args)]
#[group(required = true, multiple = false)]
pub(super) struct Origin {
    /// Take lcd-ui's crates from its git repository
    #[arg(long, value_name = "URL")]
    git: Option<String>,
    /// Take them from a clone of that repository
    #[arg(long, value_name = "FOLDER")]
    path: Option<PathBuf>,
}

impl Origin {
    /// The TOML that finds the crate in the repository's `folder`, for a manifest that is `depth`
    /// folders below the current one. With no depth, a path is made absolute.
    pub(super) fn key(&self, folder: &str, depth: Option<usize>) -> Result<String, Failure> {
        match &self.path {
            Some(clone) => path_key(clone, folder, depth),
            None => git_key(self.git.as_deref().unwrap_or_default()),
        }
    }
}

fn git_key(url: &str) -> Result<String, Failure> {
    let is_scheme = |scheme: &str| {
        scheme.starts_with(|c: char| c.is_ascii_alphabetic())
            && scheme.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c))
    };
    match url.split_once("://") {
        Some((scheme, rest)) if is_scheme(scheme) && !rest.is_empty() => {
            Ok(format!("git = {}", quoted(url)))
        }
        _ => Err(Failure::new(
            format!("`{url}` is not a URL that Cargo takes"),
            "start it with `https://`, `ssh://` or `file://`, or give a folder with `--path`",
        )),
    }
}

fn path_key(clone: &Path, folder: &str, depth: Option<usize>) -> Result<String, Failure> {
    let refuse = |why: &str, help| Failure::new(format!("{}: {why}", clone.display()), help);
    if !clone.join(folder).join("Cargo.toml").is_file() {
        return Err(refuse(
            &format!("there is no {folder}/Cargo.toml in this folder"),
            "give `--path` the top folder of a clone of lcd-ui",
        ));
    }
    // Cargo takes `..` by its letters, which leads elsewhere if it follows a link.
    let mut rest = clone.components().skip_while(|part| part.as_os_str() == "..");
    let path = match depth {
        Some(depth) if clone.is_relative() && rest.all(|part| part.as_os_str() != "..") => {
            PathBuf::from("../".repeat(depth)).join(clone).components().collect()
        }
        _ => clone
            .canonicalize()
            .map_err(|error| refuse(&error.to_string(), "check the folder's permissions"))?,
    };
    let path = path.join(folder);
    let path = path.to_str().ok_or_else(|| {
        refuse("Cargo takes only a path that is UTF-8", "rename the folder, or use `--git`")
    })?;
    Ok(format!("path = {}", quoted(path)))
}

/// A TOML string.
fn quoted(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() => format!("\\u{:04X}", u32::from(c)),
        _ => c.into(),
    };
    format!("\"{}\"", String::from_iter(text.chars().map(escape)))
}
