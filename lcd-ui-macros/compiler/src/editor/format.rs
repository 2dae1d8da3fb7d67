//! Lays a file out. Only white space changes, and the author's line breaks within a statement stay.

mod spacing;

use std::path::Path;

use spacing::Spacing;
use unicode_width::UnicodeWidthStr;

use super::statements::{Holds, keyword, lex, without_head};
use crate::base::diagnostic::{Report, Span};
use crate::base::files::text::composed;
use crate::driver::{Compiled, Compiler};
use crate::syntax::tokens::{self, Kind, Token};

const INDENT: &str = "    ";
/// A block of statements that would end past this column does not stay on one line.
const WIDTH: usize = 100;

impl Compiler<'_> {
    /// The file in the standard layout, with the line ends and any byte order mark that it had.
    ///
    /// A file with errors is refused. One that names no display is a part of another block, whose
    /// names it may use, so only its syntax is checked. No translation is read.
    pub fn format(self, path: &Path, text: &str) -> Result<String, Box<Compiled>> {
        let body = text.trim_start_matches('\u{FEFF}');
        let written = body.replace("\r\n", "\n").replace('\r', "\n");
        let plain = composed(&written);
        let compiled = self.untranslated().check_part(path, &plain);
        if !compiled.is_ok() {
            return Err(Box::new(compiled));
        }
        // A decomposed accent stays so, unless it is in a character literal, which it would break.
        let laid = lay_out(&written).or_else(|| lay_out(&plain)).ok_or(Box::new(compiled))?;
        let line_end = match body.find(['\r', '\n']).map(|at| &body.as_bytes()[at..]) {
            Some([b'\r', b'\n', ..]) => "\r\n",
            Some([b'\r', ..]) => "\r",
            _ => "\n",
        };
        Ok(text[..text.len() - body.len()].to_owned() + &laid.replace('\n', line_end))
    }
}

fn lay_out(text: &str) -> Option<String> {
    let mut report = Report::default();
    let tokens = tokens::from_text(text, 0, &mut report);
    if report.faults > 0 {
        return None;
    }
    let mut writer = Writer { text, comments: &tokens.comments, ..Writer::default() };
    writer.sequence(&tokens.trees, Holds::Declarations, Gap::fresh(0));
    writer.gap(text.len(), Gap { is_closing: true, ..Gap::fresh(0) }, 0);
    debug_assert_eq!(lex(&writer.out, 0).count, tokens.count);
    Some(writer.out)
}

#[derive(Clone, Copy, PartialEq)]
enum Line {
    Same,
    AsWritten,
    Fresh,
}

/// What goes before a token.
#[derive(Clone, Copy)]
struct Gap {
    line: Line,
    /// If it stays on the line.
    has_space: bool,
    /// If it starts one.
    indent: usize,
    is_closing: bool,
}

impl Gap {
    fn fresh(indent: usize) -> Self {
        Self { line: Line::Fresh, has_space: true, indent, is_closing: false }
    }
}

#[derive(Default)]
struct Writer<'a> {
    text: &'a str,
    /// Those that are still to be written.
    comments: &'a [Span],
    /// How much of the text has been written.
    at: usize,
    out: String,
    /// That of the line which is being written.
    indent: usize,
    /// Nothing has followed the last opening bracket yet.
    has_opened: bool,
    /// A block is being tried on one line.
    is_trial: bool,
}

impl Writer<'_> {
    /// Writes what is in a file or between brackets. `first` goes before its first token.
    fn sequence(&mut self, tokens: &[Token], holds: Holds, first: Gap) {
        for (index, statement) in holds.split(tokens, self.text).into_iter().enumerate() {
            let has_space = first.has_space || index > 0;
            self.statement(statement, holds, Gap { has_space, ..first });
        }
    }

    fn statement(&mut self, tokens: &[Token], holds: Holds, first: Gap) {
        let (keyword, head) = (keyword(tokens), tokens.len() - without_head(tokens).len());
        let (mut spacing, mut index) = (Spacing::default(), 0);
        while let Some(token) = tokens.get(index) {
            let atom = spacing.next(&tokens[index..], self.text);
            let before = tokens[..index].last();
            let opens_block = token.inside('{').is_some() && holds != Holds::List;
            let follows = opens_block || token.is(';') || token.is(',');
            let gap = Gap {
                line: match follows || token.word() == Some("else") && keyword == "if" {
                    true => Line::Same,
                    false => Line::AsWritten,
                },
                has_space: atom.has_space,
                indent: first.indent + usize::from(holds != Holds::List && index > head),
                is_closing: false,
            };
            let gap = if index == 0 { first } else { gap };
            self.gap(token.span.start, gap, gap.indent);
            match &token.kind {
                // An attribute is Rust's.
                Kind::Group(bracket, inner) if !atom.is_attribute => {
                    let holds = holds.within(keyword, before, *bracket);
                    let indent = if holds == Holds::List { self.indent } else { first.indent };
                    self.group(token.span, *bracket, inner, holds, indent);
                }
                _ => tokens[index..][..atom.length].iter().for_each(|own| self.copy(own.span)),
            }
            index += atom.length;
        }
    }

    fn group(&mut self, span: Span, bracket: char, inner: &[Token], holds: Holds, indent: usize) {
        let has_comment = self.comments.first().is_some_and(|next| next.start < span.end);
        let is_tall = self.text[span.start..span.end].contains('\n');
        let line = match bracket {
            _ if inner.is_empty() && !has_comment => Line::Same,
            '{' if is_tall => Line::Fresh,
            '{' if holds == Holds::Statements && !self.is_trial => {
                let (length, at, comments) = (self.out.len(), self.at, self.comments);
                self.is_trial = true;
                self.group(span, bracket, inner, holds, indent);
                self.is_trial = false;
                if self.out.rsplit('\n').next().unwrap_or_default().width() <= WIDTH {
                    return;
                }
                self.out.truncate(length);
                (self.at, self.comments) = (at, comments);
                Line::Fresh
            }
            _ => Line::AsWritten,
        };
        let has_space = bracket == '{' && line != Line::Same;
        let gap = Gap { line, has_space, indent: indent + 1, is_closing: false };
        self.copy(Span { end: span.start + 1, ..span });
        self.has_opened = true;
        self.sequence(inner, holds, gap);
        self.gap(span.end - 1, Gap { indent, is_closing: true, ..gap }, indent + 1);
        self.copy(Span { start: span.end - 1, ..span });
    }

    /// Writes the comments and the white space before the token at `start`.
    fn gap(&mut self, start: usize, gap: Gap, comment_indent: usize) {
        let (mut has_comment, mut has_own_line) = (false, false);
        while let Some(&comment) = self.comments.first().filter(|next| next.start < start) {
            let breaks = self.breaks_before(comment.start);
            if breaks > 0 || self.out.is_empty() {
                self.new_line(breaks > 1, comment_indent);
                has_own_line = true;
            } else {
                self.out.push(' ');
            }
            self.copy(comment);
            // In docs, spaces at the end of a line are Markdown.
            if !self.text[comment.start..].starts_with("///") {
                self.out.truncate(self.out.trim_end().len());
            }
            has_comment = true;
        }
        let breaks = self.breaks_before(start);
        let starts_line = match gap.line {
            Line::Fresh => breaks > 0 || !has_own_line || gap.is_closing,
            Line::AsWritten => breaks > 0,
            Line::Same => breaks > 0 && has_comment,
        };
        if starts_line {
            self.new_line(breaks > 1 && !gap.is_closing, gap.indent);
        } else if gap.has_space || has_comment {
            self.out.push(' ');
        }
    }

    fn breaks_before(&self, start: usize) -> usize {
        self.text[self.at..start].matches('\n').count()
    }

    fn new_line(&mut self, after_blank: bool, indent: usize) {
        if !self.out.is_empty() {
            self.out += if after_blank && !self.has_opened { "\n\n" } else { "\n" };
        }
        self.out += &INDENT.repeat(indent);
        self.indent = indent;
    }

    fn copy(&mut self, span: Span) {
        self.out += &self.text[span.start..span.end];
        (self.at, self.has_opened) = (span.end, false);
        self.comments = &self.comments[self.comments.partition_point(|at| at.start < span.end)..];
    }
}
