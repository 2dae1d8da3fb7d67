//! The source as a tree of tokens, whether it came from a file or from a macro.

mod stream;
mod text;

pub(crate) use stream::from_stream;
pub(crate) use text::from_text;

use crate::base::diagnostic::{Fault, Outcome, Span, fail};
use crate::base::limits;

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    pub(crate) span: Span,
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
