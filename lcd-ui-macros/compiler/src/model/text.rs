//! Strings, with their glyphs and placeholders, in every language.

use std::rc::Rc;

use lcd_ui_core::format::flag;

use super::choice::Choice;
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
    /// What a part was given, or a constant, in a placeholder's format.
    Argument(Box<Text>, Box<Format>),
    /// The element of an array that a field picks.
    Choice(Box<Choice<Text>>),
    /// Its error has been reported.
    Broken,
}

impl Text {
    pub(super) fn empty(span: Span) -> Self {
        Self::of(SegmentKind::Characters(String::new()), span)
    }

    pub(super) fn of(kind: SegmentKind, span: Span) -> Self {
        Self {
            source: Name { text: String::new(), span },
            context: None,
            wordings: vec![Wording::of(0, kind)],
        }
    }

    /// What the source's own wording says, with what parts and loops have put in it.
    pub(crate) fn spelling(&self) -> String {
        let (wording, mut spelling) = (&self.wordings[0], String::new());
        for segment in &wording.segments {
            match &segment.kind {
                SegmentKind::Characters(run) => spelling += run,
                SegmentKind::Argument(text, _) => spelling += &text.spelling(),
                _ => spelling.extend(wording.text.chars().skip(segment.start).take(segment.length)),
            }
        }
        spelling
    }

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
        let format = format.map(|format| self.with_widths(format, span)).transpose()?;
        if let Some((value, Some(scope))) = self.argument(name, span) {
            return self
                .within(scope, span, |caller| caller.parameter(&value, format.as_deref(), '<'));
        }
        let is_glyph = self.has_picture(name) && !self.fields.contains_key(name);
        self.parameter(&template::reference(name, span), format.as_deref(), '>').map_err(|fault| {
            match name.split_once('/') {
                Some((name, divisor)) => fault.help_if(
                    true,
                    format!("a divisor ends the format: write `{{{name}:/{divisor}}}`"),
                ),
                None => fault.help_if(is_glyph, format!("it is a glyph: write `{{@{name}}}`")),
            }
        })
    }

    /// A format with each constant in it, which is written `WIDTH$`, as its number.
    fn with_widths(&mut self, format: &str, span: Span) -> Outcome<String> {
        let mut written = String::new();
        for part in format.split_inclusive('$') {
            let before = part.strip_suffix('$').unwrap_or_default();
            let tail = &before[before.trim_end_matches(unicode_ident::is_xid_continue).len()..];
            let name = tail.trim_start_matches(|c: char| c.is_ascii_digit());
            let value = self.bind(&Value { kind: ValueKind::Word(name.into()), span });
            written += &match value.word() {
                Some(_) => part.into(),
                None => format!(
                    "{}{}",
                    &before[..before.len() - name.len()],
                    value.count("width", 0..=255)?
                ),
            };
        }
        Ok(written)
    }

    /// A field, a string, a number or a variant. A number goes to the `side` of its field.
    fn parameter(
        &mut self,
        value: &Value,
        format: Option<&str>,
        side: char,
    ) -> Outcome<SegmentKind> {
        let value = self.bind(value);
        let (span, mut written) = (value.span, value.spelling());
        if let Some((pick, elements)) = self.picked_element(&value)? {
            let mut arm = |element: &Value| {
                let format = format.filter(|_| !element.is_literal());
                Ok(vec![Text::of(self.parameter(element, format, side)?, span)])
            };
            let arms = elements.iter().map(&mut arm).collect::<Outcome<_>>()?;
            return Ok(SegmentKind::Choice(Box::new(Choice { span, pick, arms })));
        }
        if !value.is_literal() && matches!(value.kind, ValueKind::Word(_) | ValueKind::Element(..))
        {
            let field = self.field_of(&value)?;
            return Ok(SegmentKind::Value(Box::new(self.shown(field, format, span)?)));
        }
        let mut format = parse_format(format, span)?;
        if format.divisor.is_some() {
            let help = "write the value as it should show, and take the divisor away";
            return Err(Fault::new(span, "only a field can be divided", help));
        }
        let text = match &value.kind {
            ValueKind::Variant(name, _, index) => {
                let declared = self.enums.get(&**name).cloned().ok_or(Fault::REPORTED)?;
                self.label(&declared, &declared.labels[*index])?
            }
            ValueKind::Number(..) | ValueKind::Word(_) => {
                if format.flags & flag::ZERO != 0 {
                    let zeros = "0".repeat(format.width.unwrap_or(0).saturating_sub(written.len()));
                    written.insert_str(usize::from(written.starts_with('-')), &zeros);
                }
                format.align.get_or_insert(side);
                format.precision = None;
                self.verbatim(&Name { text: written, span })?
            }
            _ => self.text(&value.text()?)?,
        };
        Ok(SegmentKind::Argument(Box::new(text), Box::new(format)))
    }

    /// The same, as a string of its own.
    pub(super) fn parameter_alone(&mut self, value: &Value) -> Outcome<Text> {
        if let ValueKind::Text(_) = value.kind {
            return self.text(&value.text()?);
        }
        Ok(Text::of(self.parameter(value, None, '<')?, value.span))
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
