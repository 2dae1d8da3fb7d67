//! `glyph`: art to paste, from a picture, from the arrays of a program, or from plain art.

mod arrays;
mod declaration;
mod elements;
mod number;
mod plain;
mod tokens;
mod tree;
mod yaml;

use std::collections::{HashMap, HashSet};
use std::io;
use std::path::Path;

use lcd_ui_compiler::files::{art, read_all, read_bytes, text};

use crate::source::{Failure, warn};

const EXAMPLE: &str =
    "give eight rows, like `byte bell[8] = { B00100, 0b01110, 0x0E, 14, 31, 0, 4, 0 };`";
/// How files of other kinds of picture start, and how their names end.
const SIGNATURES: [&[u8]; 6] = [b"\x89PNG", b"GIF8", b"\xFF\xD8\xFF", b"RIFF", b"II*\0", b"MM\0*"];
const EXTENSIONS: [&str; 11] =
    ["png", "bmp", "gif", "jpg", "jpeg", "webp", "tif", "tiff", "ico", "svg", "xbm"];
/// Past this many, more remarks help nobody.
const MOST_REMARKS: usize = 100;

type Bitmap = Vec<Vec<bool>>;

/// What a text has in it.
#[derive(Default)]
struct Found {
    glyphs: Vec<(String, Bitmap)>,
    /// The line and the story of each thing that was left out or changed.
    remarks: Vec<(usize, String)>,
}

pub(crate) fn art(file: Option<&Path>) -> Result<String, Failure> {
    let path = file.unwrap_or(Path::new("<stdin>"));
    let unreadable = |error| Failure::of_file(path, error);
    let bytes = file.map_or_else(|| read_all(Ok(io::stdin())), read_bytes).map_err(unreadable)?;
    let is_named = |name: &str| path.extension().is_some_and(|end| end.eq_ignore_ascii_case(name));
    let is_bmp = bytes.starts_with(b"BM") && bytes.get(6..10) == Some(&[0; 4]);
    if is_bmp
        || SIGNATURES.iter().any(|start| bytes.starts_with(start))
        || EXTENSIONS.into_iter().any(is_named)
    {
        let rows = art::parse_png(&bytes).map_err(unreadable)?;
        for doubt in art::negative(&rows).into_iter().chain(art::scaled(&rows)) {
            warn(format!("{}: {}", path.display(), doubt.message), doubt.help);
        }
        let name =
            file.and_then(Path::file_stem).map_or("custom".into(), |stem| stem.to_string_lossy());
        return Ok(declarations(vec![(name.into(), rows)]));
    }

    // Numbers are ASCII, whatever code page the comments are in.
    let code = text::decode(&bytes)
        .or_else(|error| text::decode(String::from_utf8_lossy(&bytes).as_bytes()).or(Err(error)))
        .map_err(unreadable)?;
    let mut found = arrays::read(&code, is_named("rs"));
    if found.glyphs.is_empty() && found.remarks.is_empty() {
        found = plain::read(&code);
    }
    let mut remarks: Vec<_> = (found.remarks.iter().take(MOST_REMARKS))
        .map(|(line, remark)| format!("{}:{line}: {remark}", path.display()))
        .collect();
    if let Some(more @ 1..) = found.remarks.len().checked_sub(MOST_REMARKS) {
        remarks.push(format!("{}: there are {more} more like these", path.display()));
    }
    if !found.glyphs.is_empty() {
        remarks.into_iter().for_each(|remark| warn(remark, EXAMPLE));
        return Ok(declarations(found.glyphs));
    }
    if remarks.is_empty() {
        remarks.push(format!("{}:1: there is no array of rows here", path.display()));
    }
    Err(Failure(remarks.into_iter().map(|remark| Failure::new(remark, EXAMPLE).0).collect()))
}

/// Each glyph, in whole cells and under a name of its own.
fn declarations(glyphs: Vec<(String, Bitmap)>) -> String {
    let (mut taken, mut counts) = (HashSet::new(), HashMap::new());
    let declaration = |(name, mut rows): (String, Bitmap)| {
        let prefix =
            if name.starts_with(|c: char| c.is_alphabetic() || c == '_') { "" } else { "art_" };
        let letters = name.chars().take(100).map(|c| if c.is_alphanumeric() { c } else { '_' });
        let base: String = prefix.chars().chain(letters).collect();
        let (count, mut name) = (counts.entry(base.clone()).or_insert(1), base.clone());
        while !taken.insert(name.clone()) {
            *count += 1;
            name = format!("{base}_{count}");
        }
        let height = rows.len().next_multiple_of(8);
        art::pad(&mut rows, height);
        let row = |row: &Vec<bool>| {
            format!(
                "    \"{}\"\n",
                String::from_iter(row.iter().map(|&lit| if lit { '#' } else { '.' }))
            )
        };
        format!("glyph {name} {{\n{}}}\n", String::from_iter(rows.iter().map(row)))
    };
    glyphs.into_iter().map(declaration).collect::<Vec<_>>().join("\n")
}
