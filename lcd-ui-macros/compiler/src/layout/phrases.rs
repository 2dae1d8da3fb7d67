//! The strings that translators need, with the room that each has.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use crate::base::diagnostic::{Report, Span};
use crate::model::Languages;
use crate::model::text::Text;

/// A string that can be translated.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Phrase {
    /// The declaration that it is in.
    pub context: String,
    /// The string.
    pub text: String,
    /// The most cells that it can take, unless it scrolls or wraps.
    pub room: Option<usize>,
    /// The fewest cells of it that show at once, if it is a menu's label, which scrolls.
    pub shown: Option<usize>,
    /// Where it is first written.
    pub span: Span,
}

pub(super) struct Phrases {
    pub(super) list: Vec<Phrase>,
    indices: HashMap<(Rc<str>, String), usize>,
    /// Those that each language has no translation of.
    missing: Vec<BTreeSet<usize>>,
}

fn lower(known: &mut Option<usize>, cells: usize) {
    *known = Some(known.map_or(cells, |known| known.min(cells)));
}

impl Phrases {
    pub(super) fn new(languages: usize) -> Self {
        Self {
            list: Vec::new(),
            indices: HashMap::new(),
            missing: vec![BTreeSet::new(); languages],
        }
    }

    /// Notes that a string shows in a language, and gives its index if it has words in it.
    pub(super) fn note(&mut self, text: &Text, language: usize) -> Option<usize> {
        let key = (text.context.clone()?, text.source.text.clone());
        let index = *self.indices.entry(key).or_insert_with_key(|(context, words)| {
            let (context, span) = (context.to_string(), text.span());
            self.list.push(Phrase { context, text: words.clone(), room: None, shown: None, span });
            self.list.len() - 1
        });
        self.missing[language].extend(text.wording(language).origin.is_none().then_some(index));
        Some(index)
    }

    /// A phrase that is used twice has the lesser room.
    pub(super) fn limit(&mut self, phrase: usize, room: usize) {
        lower(&mut self.list[phrase].room, room);
    }

    pub(super) fn show(&mut self, text: &Text, cells: usize) {
        if let Some(phrase) = self.note(text, 0) {
            lower(&mut self.list[phrase].shown, cells);
        }
    }

    pub(super) fn report_missing(&self, languages: &Languages, report: &mut Report) {
        for (language, missing) in self.missing.iter().enumerate() {
            let phrases = missing.iter().map(|&index| &self.list[index]);
            languages.report_missing(
                language,
                phrases.map(|one| (&*one.context, &*one.text)),
                report,
            );
        }
    }
}
