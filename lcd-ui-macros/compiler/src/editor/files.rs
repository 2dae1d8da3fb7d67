//! The other files that a file names, and which of them an error is about.

use std::path::{Path, PathBuf};

use super::Analysis;
use super::statements::{Holds, keyword, lex, without_head};
use crate::base::diagnostic::{Diagnostic, Span};
use crate::syntax::tokens::{Kind, Token};

/// Why a file is named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// It is a part of this block.
    Included,
    /// It is included `from` a block of its own.
    Shared,
    /// It is a `.po` file.
    Translation,
}

/// A file that another names.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Link {
    /// Where it is.
    pub path: PathBuf,
    /// Why it is named.
    pub purpose: Purpose,
    /// Where it is named.
    pub span: Span,
    name: String,
    /// The word before its `=`, which is a translation's language.
    language: String,
}

/// What one file says of its place among others, read without compiling it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Links {
    /// The files that it names.
    pub links: Vec<Link>,
    /// Whether it names a display.
    pub has_display: bool,
}

impl Links {
    /// Those of `text`, which is at `path`.
    pub fn of(path: &Path, text: &str) -> Self {
        Self::among(&lex(text, 0).trees, path, text)
    }

    fn among(tokens: &[Token], path: &Path, text: &str) -> Self {
        let mut found = Self::default();
        for statement in Holds::Declarations.split(tokens, text) {
            let (names, purpose) = match (keyword(statement), without_head(statement)) {
                ("include", all @ [_, _, from, ..]) if from.word().is_some() => {
                    (all, Purpose::Shared)
                }
                ("include", all) => (all, Purpose::Included),
                ("languages", all) => {
                    let list = all.iter().find_map(|token| token.inside('{'));
                    (list.unwrap_or_default(), Purpose::Translation)
                }
                (word, _) => {
                    found.has_display |= word == "display";
                    continue;
                }
            };
            found.links.extend(names.iter().enumerate().filter_map(|(index, token)| {
                let Kind::Text(name) = &token.kind else { return None };
                let path = path.parent().unwrap_or(Path::new("")).join(name);
                let language =
                    names[..index].iter().rev().find_map(Token::word).unwrap_or_default();
                Some(Link {
                    path,
                    purpose,
                    span: token.span,
                    name: name.clone(),
                    language: language.into(),
                })
            }));
        }
        found
    }
}

impl Analysis {
    /// The files that the block's sources name.
    pub fn links(&self) -> Vec<Link> {
        let files = self.sources.iter().zip(&self.trees);
        files.flat_map(|(file, tree)| Links::among(tree, &file.path, &file.text).links).collect()
    }
}

impl Link {
    /// The line of this file, from 0, that a diagnostic is about. One about all of it is at the first.
    pub fn line_of(&self, diagnostic: &Diagnostic) -> Option<usize> {
        let line = |text: &str| {
            let (number, _) = text.strip_prefix(&self.name)?.strip_prefix(':')?.split_once(':')?;
            number.parse::<usize>().ok()?.checked_sub(1)
        };
        let after_language = diagnostic.message.split_once(", ").map(|(_, rest)| rest);
        let notes = diagnostic.notes.iter().map(|note| note.trim_start());
        let mut texts = [&*diagnostic.message].into_iter().chain(after_language).chain(notes);
        // A shortage of glyph slots has only its language to blame.
        let words = Vec::from_iter(diagnostic.message.split([' ', ',']));
        let is_blamed = words.windows(2).any(|two| two == ["in", &self.language]);
        let is_whole =
            (is_blamed || diagnostic.span == self.span) && self.purpose == Purpose::Translation;
        texts.find_map(line).or(is_whole.then_some(0))
    }
}
