//! Checks where an image of the flash store can panic.
//!
//! It cannot link with `panic-never`, as `sequential-storage` is async and slices its buffers. So its
//! handler keeps each panic's `core::panic::Location`, and those are read from its constants.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use object::{Object, ObjectSection};

pub(crate) const IMAGE: &str = "cortex-m0-flash";

/// A line for each place that can panic and should not.
pub(crate) fn faults(folder: &Path) -> Result<Vec<String>> {
    let bytes = fs::read(folder.join(IMAGE).with_extension("elf"))
        .with_context(|| format!("cannot read {IMAGE}: run examples/firmware/build first"))?;
    let file = object::File::parse(bytes.as_slice())?;
    let constants = file.section_by_name(".rodata").context("the image has no constants")?;
    let words: Vec<_> =
        constants.data()?.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)).collect();
    let location = |words: &[u32]| {
        let name = constants.data_range(words[0].into(), words[1].into()).ok()??;
        let name = str::from_utf8(name).ok().filter(|name| name.ends_with(".rs"))?;
        Some((name, words[2] as usize, words[3] as usize))
    };
    let locations: Vec<_> = words.windows(4).filter_map(location).collect();
    ensure!(!locations.is_empty(), "{IMAGE} has no panic's location: link it with panic-never");
    Ok(locations
        .into_iter()
        .filter(|&(name, line, column)| {
            !name.contains("/sequential-storage-") && !starts_a_future(name, line, column)
        })
        .map(|(name, line, column)| format!("{IMAGE}: it can panic at {name}:{line}:{column}"))
        .collect())
}

/// The compiler gives the body of each `async fn` and block a panic, for a poll after its end.
fn starts_a_future(name: &str, line: usize, column: usize) -> bool {
    let source = fs::read_to_string(name).unwrap_or_default();
    let line = source.lines().nth(line.wrapping_sub(1)).unwrap_or_default();
    matches!(line.get(column.wrapping_sub(1)..), Some("{" | "async {"))
}
