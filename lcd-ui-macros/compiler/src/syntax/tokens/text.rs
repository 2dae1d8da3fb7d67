//! Splits a file into Rust's tokens.
//!
//! Inside a macro, rustc's own lexer would give no line numbers, and would stop the build at the
//! first error.

use super::{Kind, Token, bounded, too_deep, too_many};
use crate::base::diagnostic::{Fault, Outcome, Report, Span, fail};
use crate::base::files::text::composed;
use crate::base::limits;

/// The tokens of `text`. After an error that leaves the brackets in doubt, there are none.
pub(crate) fn from_text(text: &str, file: usize, report: &mut Report) -> Vec<Token> {
    let tokens = Lexer { text, file, at: 0 }.tree(report);
    report.check(tokens).unwrap_or_default()
}

struct Lexer<'a> {
    text: &'a str,
    file: usize,
    at: usize,
}

fn closing(opening: char) -> char {
    match opening {
        '(' => ')',
        '[' => ']',
        _ => '}',
    }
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

    fn tree(&mut self, report: &mut Report) -> Outcome<Vec<Token>> {
        let mut open: Vec<(char, Span, Vec<Token>)> = Vec::new();
        let (mut tokens, mut count) = (Vec::new(), 0);
        while let Some(first) = self.skip_space()? {
            let mut start = self.at;
            self.at += first.len_utf8();
            count += 1;
            if count > limits::TOKENS {
                return Err(too_many(self.since(start)));
            }
            let kind = match first {
                '(' | '[' | '{' if open.len() == limits::NESTING => {
                    return Err(too_deep(self.since(start)));
                }
                '(' | '[' | '{' => {
                    open.push((first, self.since(start), std::mem::take(&mut tokens)));
                    continue;
                }
                ')' | ']' | '}' => match open.pop() {
                    Some((opening, span, outer)) if closing(opening) == first => {
                        start = span.start;
                        Kind::Group(opening, std::mem::replace(&mut tokens, outer))
                    }
                    Some((opening, span, _)) => return Err(unclosed(opening, span)),
                    None => {
                        return fail(
                            self.since(start),
                            format!("this `{first}` closes nothing"),
                            "remove it",
                        );
                    }
                },
                _ => {
                    let kind =
                        self.token(first, start).and_then(|kind| bounded(kind, self.since(start)));
                    report.check(kind).unwrap_or(Kind::Broken)
                }
            };
            tokens.push(Token { kind, span: self.since(start) });
        }
        open.pop().map_or(Ok(tokens), |(opening, span, _)| Err(unclosed(opening, span)))
    }

    /// Moves past white space and comments, to the next token's first character.
    fn skip_space(&mut self) -> Outcome<Option<char>> {
        loop {
            self.skip_while(char::is_whitespace);
            if self.rest().starts_with("//") {
                self.skip_while(|c| c != '\n');
            } else if self.rest().starts_with("/*") {
                self.skip_block_comment()?;
            } else {
                return Ok(self.rest().chars().next());
            }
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

fn unclosed(opening: char, span: Span) -> Fault {
    Fault::new(
        span,
        format!("this `{opening}` is never closed"),
        format!("add its `{}`", closing(opening)),
    )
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
