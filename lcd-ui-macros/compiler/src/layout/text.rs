//! Lays out a string: its characters, glyphs and placeholders.

use lcd_ui_core::format::{GAP, flag};

use super::nodes::Cell;
use super::{Layout, Strip, strip};
use crate::base::diagnostic::{Fault, Outcome, Span, count, fail};
use crate::base::font;
use crate::base::limits::PIECE;
use crate::model::text::{Segment, SegmentKind, Text, Wording};
use crate::syntax::template::Format;

/// A string's lines so far, and the cells that have yet to join the last.
struct Lines {
    done: Vec<Strip>,
    last: Strip,
    cells: Vec<Cell>,
    span: Span,
    /// Whether `\n` starts a line. Otherwise it is a character that no font has.
    breaks: bool,
}

impl Lines {
    /// Ends a run of cells, and adds what follows it.
    fn append(&mut self, next: Strip) {
        if !self.cells.is_empty() {
            self.last.push(Strip::cells(self.span, std::mem::take(&mut self.cells)));
        }
        self.last.push(next);
    }

    fn end_line(&mut self) {
        self.append(Strip::blank(0));
        self.done.push(std::mem::replace(&mut self.last, Strip::blank(0)));
    }
}

impl Layout<'_, '_> {
    /// A string, in the language that is being laid out.
    pub(super) fn text(&mut self, text: &Text) -> Outcome<Strip> {
        let phrase = self.phrases.note(text, self.language);
        let mut strip = self.lines(text, false)?.remove(0);
        strip.phrases.extend(phrase.map(|phrase| (phrase, strip.width)));
        Ok(strip)
    }

    /// A string with no placeholders, as the words and line breaks that `wrap` arranges.
    pub(super) fn paragraphs(&mut self, text: &Text) -> Outcome<Vec<Vec<Cell>>> {
        self.phrases.note(text, self.language);
        self.lines(text, true)?.iter().map(|line| static_cells(line, text.span())).collect()
    }

    /// Tells translators how much of a string shows before it scrolls.
    pub(super) fn note_shown(&mut self, text: &Text, cells: usize) {
        if self.language == 0 {
            self.phrases.show(text, cells);
        }
    }

    /// A string with no placeholders.
    pub(super) fn static_text(&mut self, text: &Text) -> Outcome<Vec<Cell>> {
        static_cells(&self.text(text)?, text.span())
    }

    /// Characters that are the same in every language.
    pub(super) fn plain(&mut self, text: &str, span: Span) -> Outcome<Strip> {
        let cells: Outcome<Vec<_>> = text.chars().map(|one| self.character(one, span)).collect();
        Ok(Strip::cells(span, cells?.concat()))
    }

    fn lines(&mut self, text: &Text, breaks: bool) -> Outcome<Vec<Strip>> {
        let (wording, span, faults) =
            (text.wording(self.language), text.span(), self.report.faults);
        self.grow(PIECE + wording.text.len(), span)?;
        self.size.add_steps(wording.origin.as_ref().map_or(0, String::len));
        self.origins.extend(wording.origin.clone());
        let mut lines =
            Lines { done: Vec::new(), last: Strip::blank(0), cells: Vec::new(), span, breaks };
        for segment in &wording.segments {
            self.segment(segment, wording, &mut lines)?;
        }
        lines.end_line();
        if self.report.faults > faults { Err(Fault::REPORTED) } else { Ok(lines.done) }
    }

    /// It reports its own faults, and fails only if the work must stop.
    fn segment(&mut self, segment: &Segment, wording: &Wording, lines: &mut Lines) -> Outcome<()> {
        let (origins, span) = (self.origins.len().saturating_sub(1), lines.span);
        let point_at = |layout: &mut Self, fault: Fault, start, length| {
            layout.size.add_steps(start);
            let fault = if length == 0 { fault } else { fault.caret(&wording.text, start, length) };
            layout.check::<()>(origins, Err(fault));
            layout.grow(0, span)
        };
        let outcome = match &segment.kind {
            SegmentKind::Characters(run) => {
                for (character, start) in run.chars().zip(segment.start..) {
                    match self.character(character, span) {
                        _ if character == '\n' && lines.breaks => lines.end_line(),
                        Ok(cells) => lines.cells.extend(cells),
                        Err(fault) => point_at(self, fault, start, 1)?,
                    }
                }
                return Ok(());
            }
            SegmentKind::Glyph(picture, name) => self.grow(picture.cells(), span).map(|()| {
                let mut strip = Strip::blank(0);
                for (row, cells) in self.glyphs.tiles(picture, name).into_iter().enumerate() {
                    strip.put(row, 0, Strip::cells(span, cells));
                }
                strip
            }),
            SegmentKind::Value(shown) => self.value(shown),
            SegmentKind::Argument(text, format) => self.text(text).and_then(|mut strip| {
                if let Some((mut cells, most)) = strip.static_cells().zip(format.precision) {
                    let is_split =
                        cells.get(most).is_some_and(|&next| self.glyphs.is_voicing_mark(next));
                    cells.truncate(most.saturating_sub(is_split.into()));
                    strip = Strip::cells(span, cells);
                }
                let width = format.width.unwrap_or(strip.width);
                self.padded(strip, format, width, text.span())
            }),
            SegmentKind::Choice(choice) => self.choose(choice).and_then(|(selector, arms)| {
                let arms = arms
                    .into_iter()
                    .flatten()
                    .map(|text| self.text(text))
                    .collect::<Outcome<_>>()?;
                Ok(Strip::branch(span, selector, arms, flag::LEFT))
            }),
            SegmentKind::Broken => Err(Fault::REPORTED),
        };
        outcome
            .map(|strip| lines.append(strip))
            .or_else(|fault| point_at(self, fault, segment.start, segment.length))
    }

    pub(crate) fn character(&mut self, character: char, span: Span) -> Outcome<Vec<Cell>> {
        self.glyphs.cells(character).ok_or_else(|| {
            let shown: String = if character.is_control() {
                character.escape_debug().collect()
            } else {
                character.into()
            };
            let message = format!(
                "`{shown}` (U+{:04X}) is in neither the {:?} ROM nor the built-in font",
                u32::from(character),
                self.model.display.module.rom()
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

    /// The cell that a format pads with.
    pub(super) fn fill(&mut self, format: &Format, span: Span) -> Outcome<Cell> {
        if self.is_tight && format.fill.is_none() {
            return Ok(Cell::Code(GAP));
        }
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

fn static_cells(strip: &Strip, span: Span) -> Outcome<Vec<Cell>> {
    strip.static_cells().ok_or_else(|| {
        Fault::new(
            span,
            "this text must be one row high, with no placeholders",
            "remove them, or format the text in Rust and pass it as a `str` field",
        )
    })
}
