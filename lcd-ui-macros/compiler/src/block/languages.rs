//! Looks strings up in a block's translations, and keeps the list that translators need.

use std::collections::{BTreeSet, HashMap};

use lcd_ui_core::format::settings::key;

use super::Files;
use crate::diagnostic::{Fault, Outcome, Report, Span, count, fail, list};
use crate::files::po::{Catalogue, read_po};
use crate::limits::{self, PIECE};
use crate::program::{Language, Phrase};
use crate::syntax::{Name, Source};
use crate::template::{self, Kind, Segment};

struct Translation {
    language: Language,
    /// The file as the source names it.
    file: Name,
    /// `None` for the source's language, and for a file that could not be read.
    catalogue: Option<Catalogue>,
    missing: BTreeSet<usize>,
}

/// A string in the language that is being laid out.
pub(crate) struct Worded {
    pub(crate) text: String,
    pub(crate) segments: Vec<Segment>,
    /// Its index among the phrases, if it has words in it.
    pub(crate) phrase: Option<usize>,
    /// The file, line and text of its translation, for an error to show.
    pub(crate) origin: Option<String>,
}

pub(crate) struct Languages {
    translations: Vec<Translation>,
    pub(crate) phrases: Vec<Phrase>,
    indices: HashMap<(String, String), usize>,
}

impl Languages {
    pub(super) fn new(source: &Source, files: &mut Files, report: &mut Report) -> Self {
        let declared = &source.languages;
        for extra in declared.iter().skip(1) {
            report.add(Fault::new(
                extra.name.span,
                "a block has one list of languages",
                "merge this one into the first",
            ));
        }
        let unnamed = [(Name::default(), None)];
        let variants =
            declared.first().map(|first| first.variants.as_slice()).filter(|list| !list.is_empty());
        let mut translations: Vec<Translation> = Vec::new();
        for (name, file) in variants.unwrap_or(&unnamed).iter().take(limits::LANGUAGES) {
            let is_source = translations.is_empty();
            let [low, high, ..] = key(&name.text);
            let key = if name.text.is_empty() { 0 } else { u16::from_le_bytes([low, high]).max(1) };
            let twin = translations
                .iter()
                .skip(1)
                .map(|other| &other.language)
                .find(|other| other.key == key && other.name != name.text);
            let catalogue = match (file, twin) {
                (None, _) if is_source => Ok(None),
                (Some(file), _) if is_source => fail(
                    file.span,
                    "the first language is the one that the source is written in",
                    "remove its file",
                ),
                (None, _) => fail(
                    name.span,
                    format!("`{}` has no translation", name.text),
                    format!("name its file, like `{} = \"xx.po\"`", name.text),
                ),
                (_, Some(twin)) => fail(
                    name.span,
                    format!("this name has the same hash as `{}`", twin.name),
                    "spell one of them another way",
                ),
                _ if source.skips_translations => Ok(None),
                (Some(file), None) => files.read(file, read_po).map(Some).map_err(|fault| {
                    let is_new = files.read.last().is_some_and(|path| !path.exists());
                    fault.help_if(
                        is_new,
                        format!(
                            "check the path, or start it with `lcd-ui extract FILE -o {}`",
                            file.text
                        ),
                    )
                }),
            };
            let catalogue = report.check(catalogue).flatten();
            files.size.add(catalogue.as_ref().map_or(0, Catalogue::kept) * PIECE);
            translations.push(Translation {
                language: Language { name: name.text.clone(), key },
                file: file.clone().unwrap_or_default(),
                catalogue,
                missing: BTreeSet::new(),
            });
        }
        // No table has the source's key, so the source can give way to a name with the same hash.
        if let [source, others @ ..] = &mut translations[..]
            && others.iter().any(|other| other.language.key == source.language.key)
        {
            source.language.key = 0;
        }
        Self { translations, phrases: Vec::new(), indices: HashMap::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.translations.len()
    }

    pub(crate) fn get(&self, index: usize) -> &Language {
        &self.translations[index].language
    }

    pub(crate) fn list(&self) -> Vec<Language> {
        self.translations.iter().map(|translation| translation.language.clone()).collect()
    }

    /// " in German", or nothing for the source's language.
    pub(crate) fn suffix(&self, index: usize) -> String {
        if index == 0 { String::new() } else { format!(" in {}", self.get(index).name) }
    }

    pub(crate) fn word(
        &mut self,
        language: usize,
        context: &str,
        source: &Name,
    ) -> Outcome<Worded> {
        let segments = template::parse(&source.text, source.span)?;
        let is_letter =
            |segment: &Segment| matches!(segment.kind, Kind::Character(c) if c.is_alphabetic());
        let has_word = segments.windows(2).any(|pair| pair.iter().all(is_letter));
        let phrase = has_word.then(|| self.phrase(context, source));
        let translation = &mut self.translations[language];
        let entry = translation
            .catalogue
            .as_ref()
            .and_then(|catalogue| catalogue.get(context, &source.text));
        let Some(entry) = entry.filter(|entry| !entry.fuzzy) else {
            translation.missing.extend(phrase.filter(|_| translation.catalogue.is_some()));
            return Ok(Worded { text: source.text.clone(), segments, phrase, origin: None });
        };
        let line = entry.line.map(|line| format!(":{line}")).unwrap_or_default();
        if entry.text.chars().nth(limits::STRING).is_some() {
            let (file, most) = (&translation.file.text, limits::STRING);
            let message = format!("{file}{line}: this translation has more than {most} characters");
            return fail(source.span, message, "shorten it");
        }
        let text = entry.text.clone();
        let origin = format!("  {}{line}: {text:?}", translation.file.text);
        let translated = template::parse(&text, source.span)
            .and_then(|translated| with_placeholders(translated, &segments, source.span))
            .map_err(|fault| fault.note(&origin))?;
        Ok(Worded { text, segments: translated, phrase, origin: Some(origin) })
    }

    fn phrase(&mut self, context: &str, source: &Name) -> usize {
        *self.indices.entry((context.into(), source.text.clone())).or_insert_with(|| {
            self.phrases.push(Phrase {
                context: context.into(),
                text: source.text.clone(),
                room: None,
                shown: None,
                span: source.span,
            });
            self.phrases.len() - 1
        })
    }

    /// A phrase that is used twice has the lesser room.
    pub(crate) fn limit(&mut self, phrase: usize, room: usize) {
        let known = &mut self.phrases[phrase].room;
        *known = Some(known.map_or(room, |known| known.min(room)));
    }

    pub(crate) fn show(&mut self, context: &str, text: &str, cells: usize) {
        if let Some(&phrase) = self.indices.get(&(context.into(), text.into())) {
            let known = &mut self.phrases[phrase].shown;
            *known = Some(known.map_or(cells, |known| known.min(cells)));
        }
    }

    pub(crate) fn report_missing(&self, report: &mut Report) {
        for Translation { language, file, missing, catalogue } in
            self.translations.iter().filter(|one| !one.missing.is_empty())
        {
            let (mut texts, mut plurals) = (Vec::new(), Vec::new());
            for Phrase { context, text, .. } in missing.iter().map(|&phrase| &self.phrases[phrase])
            {
                match catalogue.as_ref().and_then(|known| known.plural_line(context, text)) {
                    Some(line) => plurals.push((line, text)),
                    None => texts.push(text),
                }
            }
            if let Some((line, _)) = plurals.first() {
                let message = format!(
                    "{}:{line}: plurals are not read, so {} is shown instead",
                    file.text,
                    self.get(0).name
                );
                let help = "give each entry one `msgstr`, and pick between two strings with `if`";
                let plurals: Vec<_> = plurals.iter().map(|(_, text)| text).collect();
                report.warn(
                    Fault::new(file.span, message, help)
                        .note(format!("  {}", list(&plurals, "and"))),
                );
            }
            if texts.is_empty() {
                continue;
            }
            let message = format!(
                "{} lacks {}, shown in {} instead",
                language.name,
                count(texts.len(), "string"),
                self.get(0).name
            );
            let help = format!(
                "translate them in {}, and clear any that are marked fuzzy; `lcd-ui extract` lists all",
                file.text
            );
            report.warn(
                Fault::new(file.span, message, help).note(format!("  {}", list(&texts, "and"))),
            );
        }
    }
}

/// Checks that a translation has the source's placeholders. One with no format takes the source's.
fn with_placeholders(
    mut translated: Vec<Segment>,
    source: &[Segment],
    span: Span,
) -> Outcome<Vec<Segment>> {
    fn placeholders(segments: &[Segment]) -> impl Iterator<Item = (&String, &Option<String>)> {
        segments.iter().filter_map(|segment| match &segment.kind {
            Kind::Field(name, format) => Some((name, format)),
            _ => None,
        })
    }
    let mut formats = HashMap::new();
    placeholders(source).for_each(|(name, format)| _ = formats.entry(name).or_insert(format));
    for segment in &mut translated {
        if let Kind::Field(name, format) = &mut segment.kind {
            let Some(&inherited) = formats.get(name) else {
                return fail(
                    span,
                    format!("the placeholder `{{{name}}}` is not in the source string"),
                    "copy the source's placeholders into the translation unchanged",
                );
            };
            *format = format.take().or_else(|| inherited.clone());
        }
    }
    placeholders(&translated).for_each(|(name, _)| _ = formats.remove(name));
    let lost = placeholders(source).find(|(name, _)| formats.contains_key(name));
    match lost {
        Some((name, _)) => fail(
            span,
            format!("the placeholder `{{{name}}}` is missing"),
            "add it to the translation",
        ),
        None => Ok(translated),
    }
}
