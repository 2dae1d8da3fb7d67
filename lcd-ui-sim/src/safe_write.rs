//! Writes a file whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

/// As many links as Linux follows.
const LINKS: usize = 40;

/// Writes `bytes` to the file that `path` leads to. If that fails, the file stays as it was.
///
/// A file that has something in it is replaced only if `is_replaceable` accepts its contents.
/// Otherwise the error's kind is `AlreadyExists`.
pub fn replace(
    path: &Path,
    bytes: &[u8],
    is_replaceable: impl FnOnce(File) -> bool,
) -> io::Result<()> {
    let old = match fs::metadata(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        other => Some(other?),
    };
    if let Some(old) = &old {
        // A device or a pipe has nothing to lose, and must not become a file.
        if !old.is_file() {
            return fs::write(path, bytes);
        }
        if old.len() > 0 && !is_replaceable(File::open(path)?) {
            return Err(io::Error::new(io::ErrorKind::AlreadyExists, "it holds something else"));
        }
        if old.permissions().readonly() {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
        }
    }
    let target = followed(path);
    let (draft, mut file) = draft_beside(&target)?;
    let written = (file.write_all(bytes))
        .and_then(|()| old.map_or(Ok(()), |old| file.set_permissions(old.permissions())))
        .and_then(|()| file.sync_all());
    drop(file);
    written.and_then(|()| fs::rename(&draft, target)).inspect_err(|_| _ = fs::remove_file(&draft))
}

/// Where a link ends, whether or not there is a file there yet.
fn followed(path: &Path) -> PathBuf {
    let next = |path: &PathBuf| Some(path.parent()?.join(fs::read_link(path).ok()?));
    std::iter::successors(Some(path.into()), next).take(LINKS + 1).last().unwrap_or_default()
}

fn draft_beside(target: &Path) -> io::Result<(PathBuf, File)> {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    loop {
        let count = COUNT.fetch_add(1, Ordering::Relaxed);
        let path = target.with_file_name(format!(".lcd-ui-{}-{count}.tmp", std::process::id()));
        match OpenOptions::new().write(true).create_new(true).open(&path) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            file => return Ok((path, file?)),
        }
    }
}
