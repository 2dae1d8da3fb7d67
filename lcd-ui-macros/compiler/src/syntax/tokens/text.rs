//! Splits a file into Rust's tokens.
//!
//! Inside a macro, rustc's own lexer would give no line numbers, and would stop the build at the
//! first error.

use super::nesting::{Flat, nest};
use super::{Kind, Token, Tokens, bounded, too_many};
use crate::base::diagnostic::{Outcome, Report, Span, fail};
use crate::base::files::text::composed;
use crate::base::limits;

/// The tokens of `text`. There are none after a comment that never ends, or past a limit.
pub(crate) fn from_text(text: &str, file: usize, report: &mut Report) -> Tokens {
    let mut lexer = Lexer { text, file, at: 0, comments: Vec::new(), docs: Vec::new() };
    let tokens = lexer.flat(report).and_then(|flat| {
        Ok(Tokens { count: flat.len(), trees: nest(flat, report)?, comments: lexer.comments })
    });
    report.check(tokens).unwrap_or_default()
}

struct Lexer<'a> {
    text: &'a str,
    file: usize,
    at: usize,
    comments: Vec<Span>,
    /// The doc comments since the last token.
    docs: Vec<String>,
}

fn is_word(c: char) -> bool {
    unicode_ident::is_xid_continue(c)
}

impl Lexer<'_> {
    fn rest(&self) -> &str {
        &self.text[self.at..]
    }

    fn skip_while(&mut self, test: impl Fn(char) -> bool) {
        self.at = self.text.len() - self.rest().trim_start_matches(test).len();
    }

    fn since(&self, start: usize) -> Span {
        Span { file: self.file, start, end: self.at }
    }

    fn flat(&mut self, report: &mut Report) -> Outcome<Vec<Flat>> {
        let (mut flat, mut indent, mut end) = (Vec::new(), 0, 0);
        while let Some(first) = self.skip_space()? {
            let start = self.at;
            self.at += first.len_utf8();
            if flat.len() == limits::TOKENS {
                return Err(too_many(self.since(start)));
            }
            let line = self.text[end..start]
                .rfind('\n')
                .map(|at| end + at + 1)
                .or(flat.is_empty().then_some(0));
            indent = line.map_or(indent, |line| start - line);
            let kind = self.token(first, start).and_then(|kind| bounded(kind, self.since(start)));
            let (kind, docs) =
                (report.check(kind).unwrap_or(Kind::Broken), std::mem::take(&mut self.docs));
            let token = Token { kind, span: self.since(start), docs };
            flat.push(Flat { token, indent, starts_line: line.is_some() });
            end = self.at;
        }
        Ok(flat)
    }

    /// Moves past white space and comments, to the next token's first character.
    fn skip_space(&mut self) -> Outcome<Option<char>> {
        loop {
            self.skip_while(char::is_whitespace);
            let start = self.at;
            if self.rest().starts_with("//") {
                self.skip_while(|c| c != '\n');
            } else if self.rest().starts_with("/*") {
                self.skip_block_comment()?;
            } else {
                return Ok(self.rest().chars().next());
            }
            let comment = &self.text[start..self.at];
            let line = comment.strip_prefix("///").filter(|doc| !doc.starts_with('/'));
            let block = comment.strip_prefix("/**").filter(|doc| !doc.starts_with('*'));
            self.docs
                .extend(line.or(block.and_then(|doc| doc.strip_suffix("*/"))).map(String::from));
            self.comments.push(self.since(start));
        }
    }

    fn skip_block_comment(&mut self) -> Outcome<()> {
        let span = Span { file: self.file, start: self.at, end: self.at + 2 };
        let mut depth = 0usize;
        loop {
            match self.text.as_bytes()[self.at..] {
                [b'/', b'*', ..] => (depth, self.at) = (depth + 1, self.at + 2),
                [b'*', b'/', ..] => (depth, self.at) = (depth - 1, self.at + 2),
                [] => return fail(span, "this comment never ends", "end it with `*/`"),
                _ => self.at += 1,
            }
            if depth == 0 {
                return Ok(());
            }
        }
    }

    fn token(&mut self, first: char, start: usize) -> Outcome<Kind> {
        match first {
            '"' | '\'' => self.quoted(first, start),
            'r' if self.rest().trim_start_matches('#').starts_with('"') => self.raw_string(start),
            '0'..='9' => {
                self.skip_while(is_word);
                if let [b'.', b'0'..=b'9', ..] = self.rest().as_bytes() {
                    self.at += 1;
                    self.skip_while(is_word);
                }
                Ok(Kind::Number(self.text[start..self.at].into()))
            }
            _ if first == '_' || unicode_ident::is_xid_start(first) => {
                let is_raw = first == 'r'
                    && self
                        .rest()
                        .strip_prefix('#')
                        .is_some_and(|rest| rest.starts_with(unicode_ident::is_xid_start));
                self.at += usize::from(is_raw);
                self.skip_while(is_word);
                Ok(Kind::Word(self.text[start + 2 * usize::from(is_raw)..self.at].into()))
            }
            _ if first.is_ascii_punctuation() => Ok(Kind::Punctuation(first)),
            '“' | '”' | '„' | '‘' | '’' => {
                self.skip_while(|c| !"“”‘’\"\n".contains(c));
                self.at += self.rest().chars().next().map_or(0, char::len_utf8);
                fail(self.since(start), "these are typographic quotes", "write plain quotes: `\"`")
            }
            _ => {
                let message =
                    format!("unexpected character {first:?} (U+{:04X})", u32::from(first));
                fail(self.since(start), message, "remove it, or put it inside a string")
            }
        }
    }

    /// A string ends on its line, unless a `\` continues it.
    fn quoted(&mut self, quote: char, start: usize) -> Outcome<Kind> {
        let mut escaped = false;
        let end = self.rest().char_indices().find(|&(_, c)| {
            let ends = !escaped && (c == quote || c == '\n');
            escaped = !escaped && c == '\\';
            ends
        });
        match end {
            Some((length, c)) if c == quote => {
                self.at += length + 1;
                literal(&self.text[start..self.at], self.since(start))
            }
            _ => {
                self.at = end.map_or(self.text.len(), |(length, _)| self.at + length);
                fail(
                    self.since(start),
                    "this quote is never closed",
                    format!("end it with `{quote}` on the same line"),
                )
            }
        }
    }

    fn raw_string(&mut self, start: usize) -> Outcome<Kind> {
        self.skip_while(|c| c == '#');
        let end = format!("\"{}", &self.text[start + 1..self.at]);
        self.at += 1;
        let Some(length) = self.rest().find(&end) else {
            let span = self.since(start);
            self.at = self.text.len();
            return fail(span, "this string never ends", format!("end it with `{end}`"));
        };
        self.at += length + end.len();
        literal(&self.text[start..self.at], self.since(start))
    }
}

/// The value of a string or character literal, with its accents composed.
pub(super) fn literal(source: &str, span: Span) -> Outcome<Kind> {
    match litrs::Literal::parse(source) {
        Ok(litrs::Literal::String(text)) if text.value().chars().count() > limits::STRING => fail(
            span,
            format!("this string has more than {} characters", limits::STRING),
            "shorten it",
        ),
        Ok(litrs::Literal::String(text)) => Ok(Kind::Text(composed(text.value()))),
        Ok(litrs::Literal::Char(character)) => Ok(Kind::Character(character.value())),
        Ok(_) => fail(
            span,
            "this kind of literal is not part of the language",
            "write a plain string: `\"text\"`",
        ),
        Err(_) if source.starts_with('\'') => {
            fail(span, "single quotes hold one character", "put text in double quotes")
        }
        Err(_) => fail(span, "this string has an unknown escape", "write a backslash as `\\\\`"),
    }
}
