//! `extract`: the template that a translator starts from.

use std::path::{Path, PathBuf};

use lcd_ui_compiler::files::po::{TemplateEntry, write_template};
use lcd_ui_compiler::files::text::read_text;
use lcd_ui_compiler::{Phrase, blocks_in_rust, compile_untranslated, printable};

use crate::source::{Failure, Lines, folder, is_rust, report, warn};

/// The template, and the files that it was made from.
pub(crate) fn template(path: &Path) -> Result<(String, Vec<PathBuf>), Failure> {
    let text = read_text(path).map_err(|error| Failure::of_file(path, error))?;
    let blocks =
        if is_rust(path) { blocks_in_rust(&text) } else { Vec::from_iter(Some(0..text.len())) };
    if blocks.is_empty() {
        return Err(Failure::new(
            format!("{}:1: there is no `ui!` block in this file", path.display()),
            "name the file that has one, or a .lcd file",
        ));
    }
    let lines = Lines::of(&text);
    if let Some(at) = text.find("include_ui!(").filter(|_| is_rust(path)) {
        let message = format!(
            "{}:{}: the files of `include_ui!` are not read",
            path.display(),
            lines.number(at)
        );
        warn(message, "run `extract` on each of them too");
    }
    let name = printable(&path.file_name().unwrap_or_default().to_string_lossy());
    let (mut entries, mut inputs) = (Vec::new(), vec![path.into()]);
    for block in blocks {
        // A translation that is missing, or does not fit yet, must not keep its template from being made.
        let compiled = compile_untranslated(&text[block.clone()], folder(path));
        if !compiled.is_ok() {
            return Err(Failure(report(path, &text, &lines, &compiled, block.start)));
        }
        inputs.extend(compiled.files);
        entries.extend(compiled.program.phrases.into_iter().map(
            |Phrase { context, text, room, shown, span, .. }| TemplateEntry {
                context,
                id: text,
                comment: advice(room, shown),
                references: vec![format!("{name}:{}", lines.number(block.start + span.start))],
            },
        ));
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
