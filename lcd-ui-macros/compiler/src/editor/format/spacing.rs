//! Which neighbours on a line have a space between them.

use crate::syntax::tokens::{Kind, Token};

/// Each before any that it starts with.
const OPERATORS: [&str; 13] =
    ["..=", "<->", "..", "::", "=>", "->", "==", "!=", "<=", ">=", "&&", "||", "#!"];
/// The types whose `<` is a bracket.
const GENERIC: [&str; 4] = ["Fixed", "Canvas", "Option", "str"];
/// The words that a value follows.
const LEADING: [&str; 5] = ["if", "in", "match", "every", "from"];

/// A token, or the marks of one operator.
pub(super) struct Atom {
    /// In tokens.
    pub(super) length: usize,
    pub(super) has_space: bool,
    pub(super) is_attribute: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Last {
    /// A value may start after it.
    #[default]
    Operator,
    /// What follows clings to it.
    Prefix,
    Hash,
    Name,
    Generic,
    Index,
    Value,
}

#[derive(Default)]
pub(super) struct Spacing {
    last: Last,
    /// How many `<` of types are open.
    angles: usize,
}

impl Spacing {
    /// The atom that `tokens` start with.
    pub(super) fn next(&mut self, tokens: &[Token], text: &str) -> Atom {
        let last = self.last;
        let is_named = matches!(last, Last::Name | Last::Generic);
        let operator = OPERATORS.into_iter().find(|operator| starts_with(tokens, operator, text));
        let operator = operator.filter(|operator| self.angles == 0 || *operator != ">=");
        let (clings, next) = match (operator, &tokens[0].kind) {
            (Some("..=" | ".."), _) => (true, Last::Prefix),
            (Some("::"), _) => (is_named, Last::Prefix),
            (Some("#!"), _) | (None, Kind::Punctuation('#')) => (false, Last::Hash),
            (Some(_), _) => (false, Last::Operator),
            (None, Kind::Punctuation(mark)) => self.mark(*mark),
            (None, Kind::Word(word)) if LEADING.contains(&word.as_str()) => (false, Last::Operator),
            (None, Kind::Word(word)) if GENERIC.contains(&word.as_str()) => (false, Last::Generic),
            (None, Kind::Word(_)) => (false, Last::Name),
            (None, Kind::Group('[', _)) if last == Last::Hash => (true, Last::Operator),
            (None, Kind::Group('[', _)) => (is_named || last == Last::Index, Last::Index),
            (None, Kind::Group('(', _)) => (is_named, Last::Value),
            (None, Kind::Number(_)) => (false, Last::Value),
            (None, _) => (false, Last::Operator),
        };
        self.last = next;
        Atom {
            length: operator.map_or(1, str::len),
            has_space: !clings && last != Last::Prefix,
            is_attribute: last == Last::Hash,
        }
    }

    fn mark(&mut self, mark: char) -> (bool, Last) {
        match mark {
            ',' | ';' | ':' => (true, Last::Operator),
            '.' => (true, Last::Prefix),
            '!' | '&' => (false, Last::Prefix),
            '-' if matches!(self.last, Last::Operator | Last::Prefix) => (false, Last::Prefix),
            '<' if self.last == Last::Generic => {
                self.angles += 1;
                (true, Last::Prefix)
            }
            '>' if self.angles > 0 => {
                self.angles -= 1;
                (true, Last::Value)
            }
            _ => (false, Last::Operator),
        }
    }
}

/// The parser lets white space stand between an operator's marks, and so does this.
fn starts_with(tokens: &[Token], operator: &str, text: &str) -> bool {
    tokens.get(..operator.len()).is_some_and(|marks| {
        operator.chars().zip(marks).all(|(mark, token)| token.is(mark))
            && marks
                .windows(2)
                .all(|two| text[two[0].span.end..two[1].span.start].trim().is_empty())
    })
}
