//! `extract`: the template that a translator starts from.

use std::path::{Path, PathBuf};

use lcd_ui_compiler::files::Disk;
use lcd_ui_compiler::files::po::{TemplateEntry, write_template};
use lcd_ui_compiler::files::text::read_text;
use lcd_ui_compiler::{Compiler, Flag, Phrase, blocks_in_rust, printable};

use crate::source::{Failure, is_rust, untested, warn};
use crate::texts::{Text, Texts};

/// The template, and the files that it was made from.
pub(crate) fn template(path: &Path, flags: &[Flag]) -> Result<(String, Vec<PathBuf>), Failure> {
    let refuse = |error| Failure::of_file(path, error);
    let text = read_text(path).map_err(refuse)?;
    let (file, found) = (
        Text::new(path, &text),
        is_rust(path).then(|| blocks_in_rust(&text)).transpose().map_err(refuse)?,
    );
    let blocks =
        found.as_ref().map_or(Vec::from_iter(Some(0..text.len())), |found| found.written.clone());
    if blocks.is_empty() {
        let message = format!("{}:1: there is no `ui!` block in this file", path.display());
        return Err(Failure::new(message, "name the file that has one, or a .lcd file"));
    }
    if let Some(&at) = found.as_ref().and_then(|found| found.included.first()) {
        let message = format!(
            "{}:{}: the files of `include_ui!` are not read",
            path.display(),
            file.line(at)
        );
        warn(message, "run `extract` on each of them too");
    }
    let (mut entries, mut inputs, mut tested) = (Vec::new(), vec![path.into()], Vec::new());
    for block in blocks {
        // A translation that is missing, or does not fit yet, must not keep its template from being made.
        let compiled = Compiler::new(&Disk)
            .untranslated()
            .with_flags(flags)
            .compile(path, &text[block.clone()]);
        let texts = Texts::of(&compiled, Some((file.clone(), block.start)));
        if !compiled.is_ok() {
            return Err(Failure(texts.report(&compiled)));
        }
        inputs.extend(compiled.files);
        tested.extend(compiled.flags);
        entries.extend(compiled.program.phrases.into_iter().map(
            |Phrase { context, text, room, shown, span, .. }| {
                let (own, line) = texts.place_of(span);
                let name = own
                    .strip_prefix(path.parent().unwrap_or(Path::new("")))
                    .unwrap_or(own)
                    .display()
                    .to_string();
                TemplateEntry {
                    context,
                    id: text,
                    comment: advice(room, shown),
                    references: vec![format!("{}:{line}", printable(&name))],
                }
            },
        ));
    }
    anstream::eprint!("{}", untested(flags, &tested));
    if let Some(flag) = tested.iter().find(|flag| flag.name == "feature" && !flags.contains(flag)) {
        warn(
            format!("any strings that need `{flag}` are left out"),
            "name each feature with `--features`",
        );
    }
    Ok((write_template(&entries), inputs))
}

fn advice(room: Option<usize>, shown: Option<usize>) -> String {
    match (room, shown) {
        (Some(room), _) => format!("At most {room} cells, counting each placeholder at its width."),
        (_, Some(shown)) => {
            format!("{shown} cells show. More is cut off, and scrolls while it is selected.")
        }
        _ => "Any length: it scrolls or wraps.".into(),
    }
}
