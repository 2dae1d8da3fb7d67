//! A block's languages, and the translations of its strings.

use std::collections::HashMap;

use lcd_ui_core::format::settings::key;

use crate::base::diagnostic::{Fault, Outcome, Report, Span, count, fail, list};
use crate::base::files::po::{Catalogue, parse_po};
use crate::base::limits::{self, PIECE, Size};
use crate::base::sources::Sources;
use crate::syntax::template::{self, Kind, Segment};
use crate::syntax::{Name, Source};

/// A language that the screens can be shown in.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Language {
    /// Its variant's name.
    pub name: String,
    /// What the tables know it by: a hash of its name, so that blocks that share a display agree.
    pub key: u16,
}

struct Translation {
    language: Language,
    /// The file as the source names it.
    file: Name,
    /// `None` for the source's language, and for a file that was not read.
    catalogue: Option<Catalogue>,
}

pub(super) struct Translated {
    pub(super) text: String,
    pub(super) segments: Vec<Segment>,
    /// Its file, line and text, for an error to show.
    pub(super) origin: String,
}

pub(crate) struct Languages {
    translations: Vec<Translation>,
}

impl Languages {
    /// With no `sources`, no translation is read.
    pub(super) fn new(
        source: &Source,
        mut sources: Option<&mut Sources>,
        size: &Size,
        report: &mut Report,
    ) -> Self {
        let declared = &source.languages;
        for extra in declared.iter().skip(1) {
            report.add(Fault::new(
                extra.name.span,
                "a block has one list of languages",
                "merge this one into the first",
            ));
        }
        let unnamed = [(Name::default(), Vec::new())];
        let variants =
            declared.first().map(|first| first.variants.as_slice()).filter(|list| !list.is_empty());
        let mut translations: Vec<Translation> = Vec::new();
        for (name, values) in variants.unwrap_or(&unnamed).iter().take(limits::LANGUAGES) {
            let file = &match values.as_slice() {
                [file] => file.text().ok(),
                _ => None,
            };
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
                (Some(file), None) => {
                    sources.as_deref_mut().map(|sources| read(file, sources, size)).transpose()
                }
            };
            let catalogue = report.check(catalogue).flatten();
            size.add(catalogue.as_ref().map_or(0, Catalogue::kept) * PIECE);
            translations.push(Translation {
                language: Language { name: name.text.clone(), key },
                file: file.clone().unwrap_or_default(),
                catalogue,
            });
        }
        // No table has the source's key, so the source can give way to a name with the same hash.
        if let [source, others @ ..] = &mut translations[..]
            && others.iter().any(|other| other.language.key == source.language.key)
        {
            source.language.key = 0;
        }
        Self { translations }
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

    /// Starts an error's message with the language that it is in, unless that is the source's.
    pub(crate) fn blame(&self, index: usize, fault: Fault) -> Fault {
        let prefix = || format!("in {}, ", self.get(index).name);
        if index == 0 { fault } else { fault.edit(|error| error.message.insert_str(0, &prefix())) }
    }

    /// " in German", or nothing for the source's language.
    pub(crate) fn suffix(&self, index: usize) -> String {
        if index == 0 { String::new() } else { format!(" in {}", self.get(index).name) }
    }

    /// The translation of a string, if it has one that is not fuzzy.
    pub(super) fn translate(
        &self,
        language: usize,
        context: &str,
        source: &Name,
        segments: &[Segment],
    ) -> Option<Outcome<Translated>> {
        let Translation { file, catalogue, .. } = &self.translations[language];
        let entry = catalogue.as_ref()?.get(context, &source.text).filter(|entry| !entry.fuzzy)?;
        let line = entry.line.map(|line| format!(":{line}")).unwrap_or_default();
        if entry.text.chars().nth(limits::STRING).is_some() {
            let (file, most) = (&file.text, limits::STRING);
            let message = format!("{file}{line}: this translation has more than {most} characters");
            return Some(fail(source.span, message, "shorten it"));
        }
        let (text, origin) =
            (entry.text.clone(), format!("  {}{line}: {:?}", file.text, entry.text));
        let translated = template::parse(&text, source.span)
            .and_then(|translated| with_placeholders(translated, segments, source.span))
            .map_err(|fault| fault.note(&origin));
        Some(translated.map(|segments| Translated { text, segments, origin }))
    }

    /// Warns of the strings that a language lacks, each given by its context and its text.
    pub(crate) fn report_missing<'a>(
        &self,
        language: usize,
        missing: impl Iterator<Item = (&'a str, &'a str)>,
        report: &mut Report,
    ) {
        let Translation { language, file, catalogue: Some(catalogue) } =
            &self.translations[language]
        else {
            return;
        };
        let (mut texts, mut plurals, source) = (Vec::new(), Vec::new(), &self.get(0).name);
        for (context, text) in missing {
            match catalogue.plural_line(context, text) {
                Some(line) => plurals.push((line, text)),
                None => texts.push(text),
            }
        }
        let mut warn = |message: String, help: &str, texts: &[&str]| {
            let note = format!("  {}", list(texts, "and"));
            report.warn(Fault::new(file.span, message, help).note(note));
        };
        if let Some((line, _)) = plurals.first() {
            warn(
                format!("{}:{line}: plurals are not read, so {source} is shown instead", file.text),
                "give each entry one `msgstr`, and pick between two strings with `if`",
                &Vec::from_iter(plurals.iter().map(|&(_, text)| text)),
            );
        }
        if !texts.is_empty() {
            let strings = count(texts.len(), "string");
            let help = format!(
                "translate them in {}, and clear any that are marked fuzzy; `lcd-ui extract` lists all",
                file.text
            );
            warn(
                format!("{} lacks {strings}, shown in {source} instead", language.name),
                &help,
                &texts,
            );
        }
    }
}

fn read(file: &Name, sources: &mut Sources, size: &Size) -> Outcome<Catalogue> {
    let help = format!("check the path, or start it with `lcd-ui extract FILE -o {}`", file.text);
    sources.read(&file.text, file.span, size, |bytes| {
        parse_po(&bytes.map_err(|error| error.if_missing(help))?)
    })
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
