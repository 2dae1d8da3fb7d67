//! Gathers tokens by their brackets.

use super::tokens::{Token, is_word};

/// Deeper brackets stay plain marks, which keeps the stack shallow.
const DEPTH: usize = 64;

/// A token, which has others inside it if it is an opening bracket.
pub(super) struct Node<'a> {
    pub(super) text: &'a str,
    pub(super) line: usize,
    pub(super) inside: Vec<Node<'a>>,
}

impl Node<'_> {
    pub(super) fn is_group(&self) -> bool {
        matches!(self.text, "(" | "[" | "{")
    }

    pub(super) fn is_name(&self) -> bool {
        self.text.starts_with(|c: char| is_word(c) && !c.is_ascii_digit())
    }

    /// What is between the quotes of a string.
    pub(super) fn string(&self) -> Option<&str> {
        ['"', '\''].into_iter().find_map(|quote| self.text.strip_prefix(quote)?.strip_suffix(quote))
    }
}

/// What stands between the commas.
pub(super) fn items<'n, 'a>(nodes: &'n [Node<'a>]) -> impl Iterator<Item = &'n [Node<'a>]> {
    nodes.split(|node| node.text == ",").filter(|item| !item.is_empty())
}

pub(super) fn grow(tokens: Vec<Token<'_>>) -> Vec<Node<'_>> {
    fn within<'a>(tokens: &mut impl Iterator<Item = Token<'a>>, depth: usize) -> Vec<Node<'a>> {
        let mut nodes = Vec::new();
        while let Some(Token { text, line }) = tokens.next() {
            let inside = match text {
                ")" | "]" | "}" if depth > 0 => break,
                "(" | "[" | "{" if depth < DEPTH => within(tokens, depth + 1),
                _ => Vec::new(),
            };
            nodes.push(Node { text, line, inside });
        }
        nodes.shrink_to_fit();
        nodes
    }
    within(&mut tokens.into_iter(), 0)
}
