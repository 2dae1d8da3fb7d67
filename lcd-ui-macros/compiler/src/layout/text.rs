//! Lays out a string: its characters, glyphs and placeholders.

use lcd_ui_core::format::flag;

use super::{Layout, Scope, Strip, strip};
use crate::block::Worded;
use crate::diagnostic::{Fault, Outcome, Span, count, fail};
use crate::font;
use crate::limits::PIECE;
use crate::nodes::Cell;
use crate::syntax::{Name, Value, ValueKind};
use crate::template::{self, Format, Kind, Segment};

impl Layout<'_, '_> {
    /// A string of the source, in the language that is being laid out.
    pub(crate) fn text(&mut self, source: &Name) -> Outcome<Strip> {
        let worded = self.word(source)?;
        let mut strip = self.segments(&worded.text, &worded.segments, source.span)?;
        strip.phrases.extend(worded.phrase.map(|phrase| (phrase, strip.width)));
        Ok(strip)
    }

    fn word(&mut self, source: &Name) -> Outcome<Worded> {
        self.grow(source.text.len(), source.span)?;
        let mut worded = self.block.languages.word(self.language, &self.scope.context, source)?;
        let origin = worded.origin.take();
        self.block.size.add(worded.text.len().saturating_sub(source.text.len()));
        self.block
            .size
            .add_steps(self.scope.context.len() + origin.as_ref().map_or(0, String::len));
        self.origins.extend(origin);
        Ok(worded)
    }

    /// A string that is translated as part of another declaration.
    pub(super) fn text_of(&mut self, context: &str, source: &Name) -> Outcome<Strip> {
        self.within(Scope::of(context), source.span, |layout| layout.text(source))
    }

    /// A string that is the same in every language.
    pub(crate) fn verbatim(&mut self, text: &str, span: Span) -> Outcome<Strip> {
        self.grow(text.len(), span)?;
        self.segments(text, &template::parse(text, span)?, span)
    }

    /// A string with no placeholders, as the words and line breaks that `wrap` arranges.
    pub(crate) fn paragraphs(&mut self, source: &Name) -> Outcome<Vec<Vec<Cell>>> {
        let worded = self.word(source)?;
        let lines = worded.segments.split(|segment| segment.kind == Kind::Character('\n'));
        lines
            .map(|line| static_cells(&self.segments(&worded.text, line, source.span)?, source.span))
            .collect()
    }

    /// Tells translators how much of a string shows before it scrolls.
    pub(crate) fn note_shown(&mut self, source: &Name, cells: usize) {
        if self.language == 0 {
            self.block.languages.show(&self.scope.context, &source.text, cells);
        }
    }

    /// A string with no placeholders.
    pub(crate) fn static_text(&mut self, source: &Name) -> Outcome<Vec<Cell>> {
        static_cells(&self.text(source)?, source.span)
    }

    fn segments(&mut self, text: &str, segments: &[Segment], span: Span) -> Outcome<Strip> {
        self.grow(PIECE, span)?;
        let (mut strip, mut cells) = (Strip::blank(0), Vec::new());
        let faults = self.report.faults;
        for segment in segments {
            let origins = self.origins.len().saturating_sub(1);
            let outcome = match &segment.kind {
                Kind::Character(character) => {
                    self.character(*character, span).map(|own| cells.extend(own))
                }
                Kind::Glyph(name) => {
                    self.glyph(name, span).map(|own| append(&mut strip, &mut cells, own, span))
                }
                Kind::Field(name, format) => self
                    .placeholder(name, format.as_deref(), span)
                    .map(|own| append(&mut strip, &mut cells, own, span)),
            };
            if let Err(fault) = outcome {
                self.block.size.add_steps(segment.start);
                self.check::<()>(origins, Err(fault.caret(text, segment.start, segment.length)));
                self.grow(0, span)?;
            }
        }
        append(&mut strip, &mut cells, Strip::blank(0), span);
        if self.report.faults > faults { Err(Fault::REPORTED) } else { Ok(strip) }
    }

    pub(crate) fn character(&mut self, character: char, span: Span) -> Outcome<Vec<Cell>> {
        self.block.cells(character).ok_or_else(|| {
            let shown: String = if character.is_control() {
                character.escape_debug().collect()
            } else {
                character.into()
            };
            let message = format!(
                "`{shown}` (U+{:04X}) is in neither the {:?} ROM nor the built-in font",
                u32::from(character),
                self.block.module.rom()
            );
            let help = match (character, font::look_alike(character)) {
                ('\n', _) => "start another `row`, or use `wrap`".into(),
                (_, Some(plain)) => format!("write `{plain}`, or draw it as a `glyph`"),
                _ if character.is_control() => "remove it; a glyph is written `{@name}`".into(),
                _ => "draw it as a `glyph` and write `{@name}`, or list its code in the `rom` line"
                    .to_string(),
            };
            Fault::new(span, message, help)
        })
    }

    fn glyph(&mut self, name: &str, span: Span) -> Outcome<Strip> {
        let bound = self.argument(name).map(|(value, _)| value.name("glyph")).transpose()?;
        let mut strip = Strip::blank(0);
        let rows =
            self.block.picture_cells(bound.as_ref().map_or(name, |bound| &bound.text), span)?;
        rows.into_iter()
            .enumerate()
            .for_each(|(row, cells)| strip.put(row, 0, Strip::cells(span, cells)));
        Ok(strip)
    }

    fn placeholder(&mut self, name: &str, format: Option<&str>, span: Span) -> Outcome<Strip> {
        self.spend(span)?;
        match self.argument(name) {
            Some((value, scope)) => {
                self.within(scope, span, |layout| layout.parameter(&value, format))
            }
            None => {
                let is_glyph = self.block.has_picture(name);
                let field = self.field(&Name { text: name.into(), span });
                let strip = self.value(
                    field.map_err(|fault| {
                        fault.help_if(is_glyph, format!("it is a glyph: write `{{@{name}}}`"))
                    })?,
                    format,
                    span,
                );
                self.counted(strip)
            }
        }
    }

    /// What a part was given: a field, a string or a number.
    pub(super) fn parameter(&mut self, value: &Value, format: Option<&str>) -> Outcome<Strip> {
        let strip = match &value.kind {
            ValueKind::Word(_) => {
                let strip = self.value(self.field(&value.name("field")?)?, format, value.span);
                return self.counted(strip);
            }
            ValueKind::Number(..) => self.verbatim(&value.spelling(), value.span)?,
            _ => self.text(&value.text()?)?,
        };
        let format = parse_format(format, value.span)?;
        let width = format.width.unwrap_or(strip.width);
        self.padded(strip, &format, width, value.span)
    }

    /// The cell that a format pads with.
    pub(super) fn fill(&mut self, format: &Format, span: Span) -> Outcome<Cell> {
        match self.character(format.fill.unwrap_or(' '), span)?[..] {
            [cell] => Ok(cell),
            _ => fail(span, "this fill character takes two cells", "use one that takes one"),
        }
    }

    /// Text in a field of `width`.
    pub(super) fn padded(
        &mut self,
        mut text: Strip,
        format: &Format,
        width: usize,
        span: Span,
    ) -> Outcome<Strip> {
        let Some(padding) = width.checked_sub(text.width) else {
            let message = format!(
                "this text is {} too wide for its field of {width}",
                count(text.width - width, "cell")
            );
            return fail(
                span,
                message,
                format!("shorten it, or make the field {} wide", text.width),
            );
        };
        self.grow(padding, span)?;
        let (fill, before) =
            (self.fill(format, span)?, strip::before(format.alignment(flag::LEFT), padding));
        text.loosen(padding);
        let mut strip = Strip::cells(span, vec![fill; before]);
        strip.push(text);
        strip.push(Strip::cells(span, vec![fill; padding - before]));
        Ok(strip)
    }
}

pub(super) fn parse_format(text: Option<&str>, span: Span) -> Outcome<Format> {
    let text = text.unwrap_or_default();
    let format = Format::parse(text).ok_or_else(|| {
        Fault::new(
            span,
            format!("`{text}` is not a format"),
            "write it as Rust does, like `>5`, `+06.1` or `04X`",
        )
    })?;
    match format.width.max(format.precision) {
        Some(256..) => fail(
            span,
            format!("the format `{text}` is wider than any display"),
            "give it at most a row's width",
        ),
        _ => Ok(format),
    }
}

fn static_cells(strip: &Strip, span: Span) -> Outcome<Vec<Cell>> {
    strip.static_cells().ok_or_else(|| {
        Fault::new(
            span,
            "this text must be one row high, with no placeholders",
            "remove them, or format the text in Rust and pass it as a `str` field",
        )
    })
}

/// Ends a run of cells, and adds what follows it.
fn append(strip: &mut Strip, cells: &mut Vec<Cell>, next: Strip, span: Span) {
    if !cells.is_empty() {
        strip.push(Strip::cells(span, std::mem::take(cells)));
    }
    strip.push(next);
}
