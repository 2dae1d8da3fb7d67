//! What each feature adds to an image, from those that `examples/firmware/build costs` has made.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use crate::elf::Elf;

const CHIPS: [&str; 2] = ["avr", "m0"];

/// Each feature's image for each chip, by the feature's name.
pub(crate) fn read(folder: &Path) -> Result<BTreeMap<String, [Elf; 2]>> {
    let mut images = BTreeMap::new();
    for entry in fs::read_dir(folder)
        .context("there are no images: run `examples/firmware/build costs` first")?
    {
        let file = entry?.file_name().to_string_lossy().into_owned();
        if let Some(name) = file.strip_prefix("avr-").and_then(|rest| rest.strip_suffix(".elf")) {
            let [avr, m0] = CHIPS.map(|chip| Elf::read(&folder.join(format!("{chip}-{name}.elf"))));
            images.insert(name.to_owned(), [avr?, m0?]);
        }
    }
    Ok(images)
}

/// Each image by the name that its budget has.
pub(crate) fn named(images: &BTreeMap<String, [Elf; 2]>) -> impl Iterator<Item = (String, &Elf)> {
    images.iter().flat_map(|(name, pair)| {
        CHIPS.iter().zip(pair).map(move |(chip, elf)| (format!("{chip}+{name}"), elf))
    })
}

pub(crate) fn table(images: &BTreeMap<String, [Elf; 2]>) -> Result<String> {
    let base = images.get("base").context("the image with no feature is missing")?;
    let mut table = format!(
        "| feature | AVR flash | Cortex-M0 flash |\n|---|--:|--:|\n| base | {} B | {} B |\n",
        base[0].flash, base[1].flash
    );
    for (name, pair) in images.iter().filter(|(name, _)| *name != "base") {
        let [avr, m0] =
            [0, 1].map(|chip| pair[chip].flash.cast_signed() - base[chip].flash.cast_signed());
        table += &format!("| {name} | {avr:+} B | {m0:+} B |\n");
    }
    Ok(table)
}
