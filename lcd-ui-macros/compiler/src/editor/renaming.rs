//! What else a new name changes: saved settings, and translations.

use std::collections::HashSet;
use std::ops::Range;

use super::Analysis;
use super::mentions::{ending, in_string};
use super::statements::lex;
use super::symbols::Role;
use crate::base::diagnostic::Span;
use crate::model::Type;
use crate::syntax::tokens::Kind;

/// Whether a text is one word of the language.
pub fn is_name(text: &str) -> bool {
    matches!(&lex(text, 0).trees[..], [only] if only.word() == Some(text))
}

/// The `msgctxt`, `msgid` and `msgstr` of one entry, each as the bytes between its pairs of quotes.
type Entry = [Vec<Range<usize>>; 3];

fn entries(po: &str) -> Vec<Entry> {
    let (mut entries, mut part, mut start) = (Vec::<Entry>::new(), 2, 0);
    for line in po.split_inclusive('\n') {
        let word =
            ["msgctxt", "msgid", "msgstr"].iter().position(|at| line.trim_start().starts_with(at));
        if word.is_some_and(|word| word < part) {
            entries.push(Entry::default());
        }
        part = word.unwrap_or(part);
        if let (Some(open), Some(close), Some(entry)) =
            (line.find('"'), line.rfind('"'), entries.last_mut())
            && open < close
            && !line.trim_start().starts_with('#')
        {
            entry[part].push(start + open + 1..start + close);
        }
        start += line.len();
    }
    entries
}

fn unquoted(literal: &str) -> Option<String> {
    match lex(literal, 0).trees.pop()?.kind {
        Kind::Text(text) => Some(text),
        _ => None,
    }
}

impl Analysis {
    /// What a device would lose if the name that is declared at `span` were another.
    pub fn loss(&self, span: Span) -> Option<String> {
        let name = &self.sources[span.file].text[span.start..span.end];
        let mut settings = self.program.menus.iter().flat_map(|menu| &menu.settings);
        settings.find_map(|setting| match &setting.kind {
            _ if ending(setting.span) == ending(span) => Some(format!(
                "`{name}` is saved under its name. A device that has saved it will lose its value, and go back to the default."
            )),
            Type::Enum(own) if own.spans.iter().any(|&at| ending(at) == ending(span)) => Some(format!(
                "The choice `{name}` is saved under its name. A device that has saved it in `{}` will lose that value, and go back to the default.",
                setting.name
            )),
            _ => self.is_element_key(span, &setting.name).then(|| format!(
                "`{}` is saved under the name `{name}`. A device that has saved it will lose its value, and go back to the default.",
                setting.name
            )),
        })
    }

    /// Whether this is a variant of an enum that a loop round the setting goes over.
    fn is_element_key(&self, span: Span, setting: &str) -> bool {
        let Some(variant) = self.symbol(span).filter(|own| own.role == Role::Variant) else {
            return false;
        };
        let (key, name) = (format!("[{}]", variant.name), setting.split('[').next());
        self.element_keys.iter().any(|own| own.split('[').next() == name && own.contains(&key))
    }

    /// The bytes of a `.po` file that spell the name which is at all of `renamed` in the sources.
    pub fn in_translation(&self, po: &str, renamed: &[Span]) -> Vec<Range<usize>> {
        // Each string that has the name in it, and the declaration that translators find it under.
        let (mut strings, mut is_context, mut name) = (HashSet::new(), false, "");
        let phrases = &self.program.phrases;
        for &span in renamed {
            name = &self.sources[span.file].text[span.start..span.end];
            let Some(top) = self.enclosing(span) else { continue };
            is_context |= top.span.holds(span) && !matches!(top.role, Role::Glyph | Role::Constant);
            strings.extend(self.string_at(span).map(|text| (&*top.name, text)));
            // A variant with no label shows its name.
            let own =
                phrases.iter().filter(|own| ending(own.span) == ending(span) && own.text == name);
            strings.extend(own.map(|own| (&*own.context, &*own.text)));
        }
        let whole = |parts: &[Range<usize>]| {
            let written: String = parts.iter().map(|part| &po[part.clone()]).collect();
            unquoted(&format!("\"{written}\"")).unwrap_or(written)
        };
        let mut found = Vec::new();
        for [context, id, translation] in entries(po) {
            let (own, text) = (whole(&context), whole(&id));
            if is_context && own == name {
                found.extend(context.iter().filter(|part| po[(*part).clone()] == *name).cloned());
            }
            if !strings.iter().any(|&(at, string)| string == text && (own.is_empty() || own == at))
            {
                continue;
            }
            found.extend(id.iter().filter(|part| po[(*part).clone()] == *name).cloned());
            for part in id.iter().chain(&translation) {
                let names = in_string(&po[part.clone()]).into_iter();
                let names = names.map(|(at, _)| part.start + at.start..part.start + at.end);
                found.extend(names.filter(|at| po[at.clone()] == *name));
            }
        }
        found
    }

    fn string_at(&self, span: Span) -> Option<&str> {
        let mut tokens = &self.trees[span.file];
        loop {
            match &tokens.get(tokens.partition_point(|token| token.span.end < span.end))?.kind {
                Kind::Group(_, inner) => tokens = inner,
                Kind::Text(text) => return Some(text),
                _ => return None,
            }
        }
    }
}
