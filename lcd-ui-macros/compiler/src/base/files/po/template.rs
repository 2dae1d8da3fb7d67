//! The `.pot` template that a translator starts from.

use std::collections::HashMap;

const HEADER: &str = r#"#, fuzzy
msgid ""
msgstr ""
"Project-Id-Version: \n"
"PO-Revision-Date: \n"
"Last-Translator: \n"
"Language-Team: \n"
"Language: \n"
"MIME-Version: 1.0\n"
"Content-Type: text/plain; charset=UTF-8\n"
"Content-Transfer-Encoding: 8bit\n"
"#;

/// A string to be translated.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TemplateEntry {
    /// What tells it from the same string elsewhere. It may be empty.
    pub context: String,
    /// The string in the source's language.
    pub id: String,
    /// A note for the translator, of any number of lines.
    pub comment: String,
    /// Where it is used, each as `FILE:LINE`.
    pub references: Vec<String>,
}

/// The text of a `.pot` file.
///
/// gettext allows neither an empty id nor the same context and id twice, so the one is left out
/// and the others are merged.
pub fn write_template(entries: &[TemplateEntry]) -> String {
    let mut groups: Vec<Vec<&TemplateEntry>> = Vec::new();
    let mut positions = HashMap::new();
    for entry in entries.iter().filter(|entry| !entry.id.is_empty()) {
        let position = *positions.entry((&entry.context, &entry.id)).or_insert_with(|| {
            groups.push(Vec::new());
            groups.len() - 1
        });
        groups[position].push(entry);
    }

    let mut template = String::from(HEADER);
    for uses in groups {
        template.push('\n');
        let mut comments: Vec<_> = uses.iter().map(|entry| &entry.comment).collect();
        comments.dedup();
        for line in comments.into_iter().flat_map(|comment| comment.lines()) {
            template += &format!("#. {line}\n");
        }
        for line in uses.iter().flat_map(|entry| &entry.references).flat_map(|at| at.lines()) {
            template += &format!("#: {line}\n");
        }
        let TemplateEntry { context, id, .. } = uses[0];
        if !context.is_empty() {
            template += &format!("msgctxt \"{}\"\n", escaped(context));
        }
        template += &format!("msgid \"{}\"\nmsgstr \"\"\n", escaped(id));
    }
    template
}

/// Whether the text is one that [`write_template`] makes, with nothing of a translator's added.
pub fn is_template(text: &str) -> bool {
    let is_own = |line: &str| {
        let starts = ["#. ", "#: ", "msgctxt \"", "msgid \""];
        matches!(line, "" | "msgstr \"\"") || starts.iter().any(|start| line.starts_with(start))
    };
    text.strip_prefix(HEADER).is_some_and(|entries| entries.lines().all(is_own))
}

fn escaped(text: &str) -> String {
    let escapes = [('\\', r"\\"), ('"', "\\\""), ('\n', r"\n"), ('\r', r"\r"), ('\t', r"\t")];
    escapes.into_iter().fold(text.to_owned(), |text, (raw, escape)| text.replace(raw, escape))
}
