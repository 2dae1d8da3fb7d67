//! Translations in gettext's `.po` format.

mod charset;
mod template;
mod tidy;

use std::collections::HashMap;
use std::path::Path;

pub use charset::decode;
pub use template::{TemplateEntry, is_template, write_template};

use super::text::composed;
use super::{FileError, read_bytes};

/// The translations of one language.
#[derive(Clone, Debug, Default)]
pub struct Catalogue {
    /// Context, id and translation, in the file's order.
    entries: Vec<(String, String, Entry)>,
    positions: HashMap<(String, String), usize>,
    /// The line of each plural entry, by its context and either of its ids.
    plurals: HashMap<(String, String), usize>,
}

/// One translation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// The `msgstr`, which is never empty.
    pub text: String,
    /// Whether it is marked `fuzzy`, which Poedit calls "Needs work".
    pub fuzzy: bool,
    /// The line of the `msgstr`, counted from 1.
    pub line: Option<usize>,
}

impl Catalogue {
    /// The translation of `id` in this context, or else the one that has no context.
    pub fn get(&self, context: &str, id: &str) -> Option<&Entry> {
        let find = |context| self.positions.get(&(composed(context), composed(id)));
        find(context).or_else(|| find("")).map(|&position| &self.entries[position].2)
    }

    /// The line of a plural entry for `id`, which is not read.
    pub(crate) fn plural_line(&self, context: &str, id: &str) -> Option<usize> {
        let find = |context| self.plurals.get(&(composed(context), composed(id)));
        find(context).or_else(|| find("")).copied()
    }

    /// How many entries it keeps.
    pub(crate) fn kept(&self) -> usize {
        self.entries.len() + self.plurals.len()
    }

    /// Each context (empty if there is none), id and translation, in the file's order.
    pub fn entries(&self) -> impl Iterator<Item = (&str, &str, &Entry)> {
        self.entries.iter().map(|(context, id, entry)| (context.as_str(), id.as_str(), entry))
    }
}

/// Reads a `.po` file. Entries that are untranslated, obsolete or plural are left out.
pub fn read_po(path: impl AsRef<Path>) -> Result<Catalogue, FileError> {
    parse_po(&read_bytes(path.as_ref())?)
}

/// As [`read_po`], from the bytes of a file.
pub fn parse_po(bytes: &[u8]) -> Result<Catalogue, FileError> {
    let tidied = tidy::tidy(&charset::decode(bytes)?)?;
    let messages = polib::po_file::parse_from_reader(tidied.text.as_bytes())
        .map_err(|error| FileError::new(error.to_string(), "save the file again from Poedit"))?;

    let mut catalogue = Catalogue::default();
    for (message, origin) in messages.messages().zip(tidied.origins) {
        // Only a plural has no single `msgstr`, and only the header has no `msgid`.
        let (id, text) = (message.msgid(), message.msgstr().unwrap_or_default());
        let context = tidy::own_context(message.msgctxt().unwrap_or_default());
        if let Ok(plural) = message.msgid_plural() {
            let keys = [id, plural].map(|id| ((composed(context), composed(id)), origin.line));
            catalogue.plurals.extend(keys);
        }
        if id.is_empty() || text.is_empty() {
            continue;
        }
        let entry = Entry { text: composed(text), fuzzy: origin.fuzzy, line: Some(origin.line) };
        let key = (composed(context), composed(id));
        if let Some(first) = catalogue.positions.insert(key.clone(), catalogue.entries.len()) {
            let first = catalogue.entries[first].2.line.unwrap_or_default();
            let message = format!("{id:?} is already translated on line {first}");
            return Err(FileError::new(message, "remove one of the two entries").at(origin.line));
        }
        catalogue.entries.push((key.0, key.1, entry));
    }
    Ok(catalogue)
}
