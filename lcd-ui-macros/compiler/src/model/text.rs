//! Strings, with their glyphs and placeholders, in every language.

use std::rc::Rc;

use super::pictures::Picture;
use super::shown::{Shown, parse_format};
use super::{Resolver, Scope};
use crate::base::diagnostic::{Fault, Outcome, Span};
use crate::base::limits::PIECE;
use crate::syntax::template::{self, Format, Kind};
use crate::syntax::{Name, Value, ValueKind};

pub(crate) struct Text {
    pub(crate) source: Name,
    /// The declaration that translators find it under, if it has words to translate.
    pub(crate) context: Option<Rc<str>>,
    /// The source's own, and then each translation that there is.
    wordings: Vec<Wording>,
}

/// A string in one language.
pub(crate) struct Wording {
    language: usize,
    pub(crate) text: String,
    /// The file, line and text of a translation, for an error to show.
    pub(crate) origin: Option<String>,
    pub(crate) segments: Vec<Segment>,
}

pub(crate) struct Segment {
    pub(crate) kind: SegmentKind,
    /// Its first character in the string, and how many it has there.
    pub(crate) start: usize,
    pub(crate) length: usize,
}

pub(crate) enum SegmentKind {
    Characters(String),
    /// With its name.
    Glyph(Rc<Picture>, String),
    Value(Box<Shown>),
    /// What a part was given, in a placeholder's format.
    Argument(Box<Text>, Box<Format>),
    /// Its error has been reported.
    Broken,
}

impl Text {
    pub(crate) fn span(&self) -> Span {
        self.source.span
    }

    /// Its translation, or else the source's own wording.
    pub(crate) fn wording(&self, language: usize) -> &Wording {
        let found = self.wordings.binary_search_by_key(&language, |wording| wording.language);
        &self.wordings[found.unwrap_or(0)]
    }
}

impl Resolver<'_, '_> {
    /// A string of the declaration that is being read.
    pub(super) fn text(&mut self, source: &Name) -> Outcome<Text> {
        let (segments, context) =
            (template::parse(&source.text, source.span)?, self.scope.context.clone());
        let is_letter = |segment: &template::Segment| matches!(segment.kind, Kind::Character(c) if c.is_alphabetic());
        let has_word = segments.windows(2).any(|pair| pair.iter().all(is_letter));
        let (faults, outer) = (self.report.faults, self.language);
        let mut wordings = Vec::new();
        if outer.is_none() {
            wordings.push(self.wording(0, &source.text, None, &segments, source.span)?);
        }
        // A mistake in the source is likely to be in each translation too.
        let languages = outer.map_or(1..self.languages.len(), |language| language..language + 1);
        for language in languages.filter(|_| self.report.faults == faults).collect::<Vec<_>>() {
            self.size.add_steps(context.len() + source.text.len());
            let Some(translated) = self.languages.translate(language, &context, source, &segments)
            else {
                continue;
            };
            self.language = Some(language);
            let wording = translated.and_then(|own| {
                self.wording(language, &own.text, Some(own.origin), &own.segments, source.span)
            });
            wordings.push(self.or(wording, Wording::of(language, SegmentKind::Broken)));
            self.language = outer;
        }
        if wordings.is_empty() {
            wordings.push(self.wording(0, &source.text, None, &segments, source.span)?);
        }
        Ok(Text { source: source.clone(), context: has_word.then_some(context), wordings })
    }

    /// A string that is translated as part of another declaration.
    pub(super) fn text_of(&mut self, context: &str, source: &Name) -> Outcome<Text> {
        self.within(Scope::of(context), source.span, |inner| inner.text(source))
    }

    /// A string that is the same in every language.
    pub(super) fn verbatim(&mut self, source: &Name) -> Outcome<Text> {
        let segments = template::parse(&source.text, source.span)?;
        let wordings = vec![self.wording(0, &source.text, None, &segments, source.span)?];
        Ok(Text { source: source.clone(), context: None, wordings })
    }

    fn wording(
        &mut self,
        language: usize,
        text: &str,
        origin: Option<String>,
        written: &[template::Segment],
        span: Span,
    ) -> Outcome<Wording> {
        self.grow(PIECE / 2 + text.len() / 4, span)?;
        let mut segments: Vec<Segment> = Vec::new();
        for &template::Segment { ref kind, start, length } in written {
            let outcome = match (kind, segments.last_mut()) {
                // An error counts its way along a run, so a doubled brace ends one.
                (
                    &Kind::Character(character),
                    Some(Segment { kind: SegmentKind::Characters(run), length: so_far, .. }),
                ) if !run.ends_with(['{', '}']) => {
                    run.push(character);
                    *so_far += length;
                    continue;
                }
                (Kind::Character(character), _) => {
                    Ok(SegmentKind::Characters(character.to_string()))
                }
                (Kind::Glyph(name), _) => self.glyph(name, span),
                (Kind::Field(name, format), _) => self.placeholder(name, format.as_deref(), span),
            };
            let outcome = outcome.map_err(|fault| {
                self.size.add_steps(start);
                origin.iter().fold(fault.caret(text, start, length), Fault::note)
            });
            segments.push(Segment { kind: self.or(outcome, SegmentKind::Broken), start, length });
            self.grow(4, span)?;
        }
        Ok(Wording { language, text: text.into(), origin, segments })
    }

    fn glyph(&mut self, name: &str, mut span: Span) -> Outcome<SegmentKind> {
        let mut name = name.to_owned();
        let written = span;
        if let Some((value, _)) = self.argument(&name, span) {
            Name { text: name, span } = value.name("glyph")?;
        }
        let picture =
            self.picture(&name, span).map_err(|fault| fault.edit(|error| error.span = written))?;
        Ok(SegmentKind::Glyph(picture, name))
    }

    fn placeholder(
        &mut self,
        name: &str,
        format: Option<&str>,
        span: Span,
    ) -> Outcome<SegmentKind> {
        self.spend(span)?;
        if let Some((value, scope)) = self.argument(name, span) {
            return self.within(scope, span, |caller| caller.parameter(&value, format));
        }
        let is_glyph = self.has_picture(name);
        let field = self.field(&Name { text: name.into(), span }).map_err(|fault| {
            fault.help_if(is_glyph, format!("it is a glyph: write `{{@{name}}}`"))
        })?;
        Ok(SegmentKind::Value(Box::new(self.shown(field, format, span)?)))
    }

    /// What a part was given: a field, a string or a number.
    fn parameter(&mut self, value: &Value, format: Option<&str>) -> Outcome<SegmentKind> {
        let text = match &value.kind {
            ValueKind::Word(_) => {
                let field = self.field(&value.name("field")?)?;
                return Ok(SegmentKind::Value(Box::new(self.shown(field, format, value.span)?)));
            }
            ValueKind::Number(..) => {
                self.verbatim(&Name { text: value.spelling(), span: value.span })?
            }
            _ => self.text(&value.text()?)?,
        };
        Ok(SegmentKind::Argument(Box::new(text), Box::new(parse_format(format, value.span)?)))
    }

    /// The same, as a string of its own.
    pub(super) fn parameter_alone(&mut self, value: &Value) -> Outcome<Text> {
        let wordings = vec![Wording::of(0, self.parameter(value, None)?)];
        Ok(Text { source: Name { text: String::new(), span: value.span }, context: None, wordings })
    }
}

impl Wording {
    /// One segment, which has no text to point into.
    fn of(language: usize, kind: SegmentKind) -> Self {
        let origin = (language > 0).then(String::new);
        let segments = vec![Segment { kind, start: 0, length: 0 }];
        Self { language, text: String::new(), origin, segments }
    }
}
