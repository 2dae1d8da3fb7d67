//! Cuts tokens into statements by their shape alone.

use crate::base::diagnostic::{Report, Span};
use crate::syntax::tokens::{self, Kind, Token, Tokens};
use crate::syntax::{DECLARATIONS, FREE, ITEMS, ONLY_STATEMENTS, OPTIONS};

/// What is between a pair of brackets, or in a file.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Holds {
    Declarations,
    /// Statements, a menu's items, or the arms of a `match` among those.
    Statements,
    /// Arguments, variants, art or the pieces of a row.
    List,
}

/// The tokens of a file, whatever its errors.
pub(super) fn lex(text: &str, file: usize) -> Tokens {
    tokens::from_text(text, file, &mut Report::default())
}

impl Token {
    pub(super) fn word(&self) -> Option<&str> {
        if let Kind::Word(word) = &self.kind { Some(word) } else { None }
    }

    pub(super) fn is(&self, mark: char) -> bool {
        matches!(self.kind, Kind::Punctuation(own) if own == mark)
    }

    pub(super) fn inside(&self, bracket: char) -> Option<&[Token]> {
        match &self.kind {
            Kind::Group(own, inner) if *own == bracket => Some(inner),
            _ => None,
        }
    }
}

pub(super) fn extent(tokens: &[Token]) -> Span {
    tokens.first().zip(tokens.last()).map_or(Span::default(), |(one, last)| one.span.to(last.span))
}

/// What follows any attributes and visibility.
pub(super) fn without_head(mut tokens: &[Token]) -> &[Token] {
    loop {
        tokens = match tokens {
            [mark, list, rest @ ..] if mark.is('#') && list.inside('[').is_some() => rest,
            [word, rest @ ..] if word.word() == Some("pub") => {
                &rest[usize::from(rest.first().is_some_and(|next| next.inside('(').is_some()))..]
            }
            _ => return tokens,
        }
    }
}

/// The word that says what a statement is.
pub(super) fn keyword(statement: &[Token]) -> &str {
    without_head(statement).first().and_then(Token::word).unwrap_or_default()
}

impl Holds {
    /// What a group holds, given the keyword of its statement and the token before it.
    pub(super) fn within(self, keyword: &str, before: Option<&Token>, bracket: char) -> Self {
        let is_list = match self {
            Self::Declarations => !matches!(keyword, "screen" | "part" | "menu"),
            Self::Statements => keyword == "row" || before.is_some_and(|token| token.is(':')),
            Self::List => true,
        };
        if is_list || bracket != '{' { Self::List } else { Self::Statements }
    }

    /// The statements. A list is all one.
    pub(super) fn split<'t>(self, mut tokens: &'t [Token], text: &str) -> Vec<&'t [Token]> {
        let mut statements = Vec::new();
        while !tokens.is_empty() {
            let statement;
            (statement, tokens) = tokens.split_at(self.first_length(tokens, text));
            statements.push(statement);
        }
        statements
    }

    fn first_length(self, tokens: &[Token], text: &str) -> usize {
        match tokens {
            _ if self == Self::List => return tokens.len(),
            [hash, bang, _, ..] if hash.is('#') && bang.is('!') => return 3,
            _ => {}
        }
        let (keyword, head) = (keyword(tokens), tokens.len() - without_head(tokens).len());
        for (index, token) in tokens.iter().enumerate().skip(head) {
            let (before, next) = (tokens[..index].last(), tokens.get(index + 1));
            let ends_block = token.inside('{').is_some()
                && keyword != "row"
                && !before.is_some_and(|before| before.is(':'))
                && next.and_then(Token::word) != Some("else");
            if ends_block {
                return index + 1 + usize::from(next.is_some_and(|at| at.is(',') || at.is(';')));
            }
            let is_cut_short = next.is_some_and(|next| {
                next.word().is_some_and(|word| self.starts_anew(keyword, token, word))
                    && text[token.span.end..next.span.start].contains('\n')
            });
            if token.is(';') || is_cut_short {
                return index + 1;
            }
        }
        tokens.len()
    }

    /// Whether a line that starts with `word` is the next statement, though no `;` came before it.
    fn starts_anew(self, keyword: &str, before: &Token, word: &str) -> bool {
        let is_entry = (ITEMS.contains(&word) || OPTIONS.contains(&word)) && !FREE.contains(&word);
        match self {
            Self::Declarations => DECLARATIONS.contains(&word),
            _ if matches!(before.kind, Kind::Punctuation(_)) => false,
            _ => ONLY_STATEMENTS.contains(&word) || is_entry && keyword != "row",
        }
    }
}
