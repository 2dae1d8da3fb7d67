//! Finds the names that conditions test.

use std::collections::HashSet;

use super::tokens::{Kind, Token};

/// Adds the names that a condition may test: each that is compared, matched, or given to a part.
///
/// Fields get their offsets before any condition is read, and a tested `Duration` takes more bytes.
pub(super) fn find_tested(tokens: &[Token], is_use: bool, names: &mut HashSet<String>) {
    let kind = |index: usize| tokens.get(index).map(|token| &token.kind);
    let is_word = |index, word| matches!(kind(index), Some(Kind::Word(own)) if own == word);
    for (index, token) in tokens.iter().enumerate() {
        let is_compared = matches!(kind(index + 1), Some(Kind::Punctuation('<' | '>' | '=' | '!')))
            || matches!(kind(index.wrapping_sub(1)), Some(Kind::Punctuation('<' | '>' | '=')))
            || is_word(index + 1, "in")
            || is_word(index.wrapping_sub(1), "match");
        match &token.kind {
            Kind::Word(name) if is_use || is_compared => _ = names.insert(name.clone()),
            Kind::Group(_, inner) => {
                find_tested(inner, is_word(index.wrapping_sub(2), "use"), names)
            }
            _ => {}
        }
    }
}
