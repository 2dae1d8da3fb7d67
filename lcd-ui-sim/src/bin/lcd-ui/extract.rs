//! `extract`: the template that a translator starts from.

use std::path::Path;

use lcd_ui_compiler::files::po::{TemplateEntry, write_template};
use lcd_ui_compiler::files::text::read_text;
use lcd_ui_compiler::{Phrase, blocks_in_rust, compile_untranslated};

use crate::source::{Failure, Source, folder, is_rust};

/// The template, and the source of the file's last block.
pub(crate) fn template(path: &Path) -> Result<(Source, String), Failure> {
    let text = read_text(path).map_err(|error| Failure::of_file(path, error))?;
    let blocks =
        if is_rust(path) { blocks_in_rust(&text) } else { Vec::from_iter(Some(0..text.len())) };
    let name = path.file_name().unwrap_or_default().display();
    let (mut entries, mut last) = (Vec::new(), None);
    for code in blocks {
        // A translation that is missing, or does not fit yet, must not keep its template from being made.
        let source =
            Source::judge(path, &text, compile_untranslated(&text[code], folder(path))).outcome?;
        entries.extend(source.program.phrases.iter().map(
            |Phrase { context, text, room, shown, span, .. }| TemplateEntry {
                context: context.clone(),
                id: text.clone(),
                comment: advice(*room, *shown),
                references: vec![format!("{name}:{}", source.line_of(*span))],
            },
        ));
        last = Some(source);
    }
    let source = last.ok_or_else(|| {
        Failure::new(
            format!("{}:1: there is no `ui!` block in this file", path.display()),
            "name the file that has one, or a .lcd file",
        )
    })?;
    Ok((source, write_template(&entries)))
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
