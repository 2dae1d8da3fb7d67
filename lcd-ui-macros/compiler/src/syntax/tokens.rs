//! The source as a tree of tokens, whether it came from a file or from a macro.

mod nesting;
mod stream;
mod text;

use proc_macro2::TokenStream;
pub(crate) use stream::Originals;
pub(crate) use text::from_text;

use crate::base::diagnostic::{Fault, Outcome, Span, fail};
use crate::base::limits;

#[derive(Default)]
pub(crate) struct Tokens {
    pub(crate) trees: Vec<Token>,
    /// Every comment of a file, docs included.
    pub(crate) comments: Vec<Span>,
    /// How many there are at all depths, with each bracket as one.
    pub(crate) count: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    pub(crate) span: Span,
    /// The `///` lines before it.
    pub(crate) docs: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Word(String),
    /// As written, with any suffix: `21.5`, `5ms`, `16x2`.
    Number(String),
    Text(String),
    Character(char),
    Punctuation(char),
    /// The opening bracket, and what is inside.
    Group(char, Vec<Token>),
    /// Something that has been reported already.
    Broken,
}

/// Names are copied wherever they are used, so their length has a limit.
fn bounded(kind: Kind, span: Span) -> Outcome<Kind> {
    match &kind {
        Kind::Word(text) | Kind::Number(text) if text.chars().nth(limits::NAME).is_some() => {
            fail(span, format!("this word has more than {} characters", limits::NAME), "shorten it")
        }
        _ => Ok(kind),
    }
}

fn too_many(span: Span) -> Fault {
    Fault::new(
        span,
        format!("this block has more than {} words, strings and marks", limits::TOKENS),
        "split it into several blocks",
    )
}

fn too_deep(span: Span) -> Fault {
    Fault::new(
        span,
        format!("brackets nest more than {} deep here", limits::NESTING),
        "close some of them, or flatten the layout",
    )
}

/// A part of a file, as Rust's tokens.
pub(crate) fn rust_in(text: &str, span: Span) -> Option<TokenStream> {
    text.get(span.start..span.end)?.parse().ok()
}
