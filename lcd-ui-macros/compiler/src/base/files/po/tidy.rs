//! Checks each line of a `.po` file, and lays the file out in the one form that polib reads safely.
//!
//! Left to itself, polib panics on a cut-off string, skips lines that it does not know, joins
//! entries that have no blank line between them, insists on a header and keeps no line numbers.

use std::fmt::Write;

use crate::base::files::FileError;

/// polib splits a line that outgrows its buffer of 64 KiB.
const MAX_LINE_BYTES: usize = 60_000;

pub(super) struct Tidied {
    pub text: String,
    /// One for each entry of `text` after its header.
    pub origins: Vec<Origin>,
}

pub(super) struct Origin {
    pub line: usize,
    pub fuzzy: bool,
}

/// The keyword that a string belongs to.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Start,
    Context,
    Id,
    Plural,
    Text,
    PluralText,
}

impl Part {
    fn ends_entry(self) -> bool {
        matches!(self, Self::Start | Self::Text | Self::PluralText)
    }

    fn expected(self) -> &'static str {
        match self {
            Self::Id => "`msgstr`",
            Self::Plural => "`msgstr[0]`",
            _ => "`msgid`",
        }
    }
}

pub(super) fn tidy(source: &str) -> Result<Tidied, FileError> {
    let mut text = String::from("msgid \"\"\nmsgstr \"Language: \"\n");
    let mut origins = Vec::new();
    let (mut part, mut fuzzy, mut last_line) = (Part::Start, false, 0);
    for (line, number) in source.lines().map(str::trim).zip(1..) {
        if let Some(flags) = line.strip_prefix("#,") {
            fuzzy |= flags.split(',').any(|flag| flag.trim() == "fuzzy");
        } else if line.starts_with("#~") {
            // The flags above belonged to this obsolete entry.
            fuzzy = false;
        }
        if line.is_empty() || line.starts_with('#') {
            continue;
        }

        let (keyword, string) = line.split_at(line.find('"').unwrap_or(line.len()));
        let keyword = keyword.trim_end();
        let next = match (keyword, part) {
            ("", _) if part != Part::Start => part,
            ("msgctxt", _) if part.ends_entry() => Part::Context,
            ("msgid", _) if part.ends_entry() || part == Part::Context => Part::Id,
            ("msgid_plural", Part::Id) => Part::Plural,
            ("msgstr", Part::Id) => Part::Text,
            (_, Part::Plural | Part::PluralText) if keyword.starts_with("msgstr[") => {
                Part::PluralText
            }
            _ => {
                let found: String = line.chars().take(30).collect();
                let message = format!("expected {}, found `{found}`", part.expected());
                let help = "an entry is `msgid \"text\"`, then `msgstr \"translation\"`";
                return Err(FileError::new(message, help).at(number));
            }
        };
        check_string(string).map_err(|error| error.at(number))?;

        if part.ends_entry() && !next.ends_entry() {
            // A context of its own for each entry keeps polib from merging duplicates.
            let _ = writeln!(text, "\nmsgctxt \"{number}:\"");
        }
        if next.ends_entry() && !part.ends_entry() {
            origins.push(Origin { line: number, fuzzy: std::mem::take(&mut fuzzy) });
        }
        text.push_str(match next {
            _ if next == part => "",
            Part::Start | Part::Context => "",
            Part::Id => "msgid ",
            Part::Plural => "msgid_plural ",
            Part::Text => "msgstr ",
            Part::PluralText => "msgstr[0] ",
        });
        text.push_str(string);
        text.push('\n');
        (part, last_line) = (next, number);
    }
    if !part.ends_entry() {
        let message = format!("the file ends before this entry's {}", part.expected());
        return Err(FileError::new(message, "finish the entry or remove it").at(last_line));
    }
    Ok(Tidied { text, origins })
}

/// A tidied entry's context as the user wrote it.
pub(super) fn own_context(context: &str) -> &str {
    context.split_once(':').map_or("", |(_, own)| own)
}

fn check_string(string: &str) -> Result<(), FileError> {
    if string.len() > MAX_LINE_BYTES {
        let message = format!("the line is longer than the limit of {MAX_LINE_BYTES} bytes");
        return Err(FileError::new(message, "split the string over several lines"));
    }
    let mut rest = string.strip_prefix('"').unwrap_or_default().chars();
    while let Some(character) = rest.next() {
        match character {
            '"' if rest.as_str().is_empty() => return Ok(()),
            '"' => {
                let help = "write a quote inside a string as `\\\"`";
                return Err(FileError::new("there is text after the closing quote", help));
            }
            '\\' => {
                if let Some(other) = rest.next().filter(|escaped| !"\\\"nrt".contains(*escaped)) {
                    let help = "write the character itself, or `\\\\` for a backslash";
                    return Err(FileError::new(format!("`\\{other}` is not supported"), help));
                }
            }
            _ => {}
        }
    }
    Err(FileError::new("a quote is missing", "put each line of a string between two `\"`"))
}
