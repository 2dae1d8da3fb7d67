//! Steps through the tokens between one pair of brackets.

use std::cell::RefCell;
use std::collections::HashMap;

use proc_macro2::TokenStream;

use super::cfg::Flags;
use super::{Head, Name};
use crate::base::diagnostic::{Fault, Outcome, Report, Span};
use crate::syntax::tokens::{Kind, Token};

/// What parsing one file needs beyond its tokens.
pub(super) struct Context<'a> {
    /// The tokens at a span, as Rust's.
    pub(super) rust: &'a dyn Fn(Span) -> Option<TokenStream>,
    pub(super) flags: &'a Flags<'a>,
    pub(super) heads: &'a RefCell<HashMap<Span, Head>>,
    pub(super) paths: &'a RefCell<Vec<Name>>,
}

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub(super) context: &'a Context<'a>,
    tokens: &'a [Token],
    /// The last token taken, which is where something missing is reported.
    pub(super) last: Span,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(tokens: &'a [Token], opening: Span, context: &'a Context<'a>) -> Self {
        Self { context, tokens, last: opening }
    }

    /// Skips all that is left.
    pub(super) fn give_up(&mut self) {
        self.tokens = &[];
    }

    /// The doc comments before the next token.
    pub(super) fn docs(&self) -> &'a [String] {
        self.tokens.first().map_or(&[], |token| &token.docs)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    pub(super) fn peek(&self) -> Option<&'a Kind> {
        self.tokens.first().map(|token| &token.kind)
    }

    pub(super) fn peek_word(&self) -> Option<&'a str> {
        if let Some(Kind::Word(word)) = self.peek() { Some(word) } else { None }
    }

    pub(super) fn span(&self) -> Span {
        self.tokens.first().map_or(self.last, |token| token.span)
    }

    pub(super) fn advance(&mut self) -> Span {
        self.last = self.span();
        self.tokens.split_off_first();
        self.last
    }

    pub(super) fn expected(&self, what: &str, help: impl Into<String>) -> Fault {
        let found = match self.peek() {
            Some(Kind::Broken) => return Fault::REPORTED,
            None => return Fault::new(self.last, format!("expected {what} after this"), help),
            Some(Kind::Word(text) | Kind::Number(text)) => format!("`{text}`"),
            Some(Kind::Punctuation(mark) | Kind::Group(mark, _)) => format!("`{mark}`"),
            Some(Kind::Text(_)) => "a string".into(),
            Some(Kind::Character(_)) => "a character".into(),
        };
        Fault::new(self.span(), format!("expected {what}, found {found}"), help)
    }

    /// Takes the marks of `punctuation`, if they are next.
    pub(super) fn take(&mut self, punctuation: &str) -> bool {
        let mut ahead = *self;
        for mark in punctuation.chars() {
            if !matches!(ahead.peek(), Some(&Kind::Punctuation(next)) if next == mark) {
                return false;
            }
            ahead.advance();
        }
        *self = ahead;
        true
    }

    pub(super) fn is_at(&self, punctuation: &str) -> bool {
        self.clone().take(punctuation)
    }

    pub(super) fn need(&mut self, punctuation: &str, example: &str) -> Outcome<()> {
        if self.take(punctuation) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{punctuation}`"), like(example)))
        }
    }

    pub(super) fn take_word(&mut self, word: &str) -> bool {
        let found = self.peek_word() == Some(word);
        if found {
            self.advance();
        }
        found
    }

    pub(super) fn name(&mut self, example: &str) -> Outcome<Name> {
        let text = self.peek_word().ok_or_else(|| self.expected("a name", like(example)))?;
        Ok(Name { text: text.into(), span: self.advance() })
    }

    /// A word, or a number such as `16x2`.
    pub(super) fn name_or_number(&mut self, example: &str) -> Outcome<Name> {
        match self.peek() {
            Some(Kind::Number(text)) => Ok(Name { text: text.clone(), span: self.advance() }),
            _ => self.name(example),
        }
    }

    pub(super) fn take_text(&mut self) -> Option<Name> {
        let Kind::Text(text) = self.peek()? else { return None };
        Some(Name { text: text.clone(), span: self.advance() })
    }

    pub(super) fn take_group(&mut self, opening: char) -> Option<Self> {
        match self.peek()? {
            Kind::Group(bracket, tokens) if *bracket == opening => {
                Some(Self::new(tokens, self.advance(), self.context))
            }
            _ => None,
        }
    }

    pub(super) fn group(&mut self, opening: char, example: &str) -> Outcome<Self> {
        self.take_group(opening)
            .ok_or_else(|| self.expected(&format!("`{opening}`"), like(example)))
    }

    /// Ends a statement. The last one between its brackets needs no `;`.
    pub(super) fn end(&mut self, report: &mut Report) {
        if !self.take(";") && !self.is_empty() {
            report.add(match self.peek() {
                Some(Kind::Word(_)) => {
                    Fault::new(self.last, "expected `;` after this", "end the line with `;`")
                }
                _ => self.expected("`;`", "end the line with `;`"),
            });
            if self.peek_word().is_none() {
                self.recover(&[]);
            }
        }
    }

    /// Parses with `parse` until no token is left, going on after an error at the next `;`, the
    /// end of the next `{ }`, or the next of `keywords`.
    pub(super) fn each(
        mut self,
        keywords: &[&str],
        report: &mut Report,
        mut parse: impl FnMut(&mut Self, &mut Report) -> Outcome<()>,
    ) {
        while !self.is_empty() && !report.is_full() {
            let left = self.tokens.len();
            if !self.take(";")
                && let Err(fault) = parse(&mut self, report)
            {
                report.add(fault);
                self.recover(if self.tokens.len() == left { &[] } else { keywords });
            }
        }
    }

    fn recover(&mut self, keywords: &[&str]) {
        while !self.is_empty() && !self.peek_word().is_some_and(|word| keywords.contains(&word)) {
            if self.take(";") || self.take_group('{').is_some() && self.peek_word() != Some("else")
            {
                return;
            }
            self.advance();
        }
    }

    /// Parses a list with commas between its elements.
    pub(super) fn list<T>(
        mut self,
        example: &str,
        mut parse: impl FnMut(&mut Self) -> Outcome<T>,
    ) -> Outcome<Vec<T>> {
        let mut elements = Vec::new();
        while !self.is_empty() {
            elements.push(parse(&mut self)?);
            if !self.is_empty() {
                self.need(",", example)?;
            }
        }
        Ok(elements)
    }
}

pub(super) fn like(example: &str) -> String {
    format!("write it like `{example}`")
}
