//! Splits C, Python, Rust or YAML into tokens, with comments left out and `#define`s applied.

use std::collections::{HashMap, HashSet};

use super::number::Numbers;
use super::tree;

/// The most tokens that macros may add. Macros within macros could otherwise multiply without end.
const EXPANSION: usize = 1 << 20;
const MACRO_DEPTH: usize = 32;
const PAIRS: [&str; 9] = ["<<", ">>", "==", "!=", "<=", ">=", "&&", "||", "::"];

/// A word, a number, a string with its quotes, or one mark.
#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) text: &'a str,
    pub(super) line: usize,
}

pub(super) fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

pub(super) fn read(code: &str) -> Vec<Token<'_>> {
    let mut reader =
        Reader { is_c: code.contains("};"), allowance: EXPANSION, ..Reader::default() };
    let (mut rest, mut line, mut starts_line) = (code, 1, true);
    let mut directive: Option<Vec<Token>> = None;
    while let Some(first) = rest.chars().next() {
        let is_directive = first == '#' && starts_line && reader.is_directive(&rest[1..]);
        let is_comment = rest.starts_with("//")
            || rest.starts_with("/*")
            || first == '#' && !is_directive && !rest.starts_with("#[");
        let text;
        (text, rest) = rest.split_at(length(rest, first, is_comment));
        if first == '\n' {
            directive.take().into_iter().for_each(|tokens| reader.obey(&tokens));
            starts_line = true;
        } else if !(is_comment || first.is_whitespace() || text == "\\\n") {
            starts_line = false;
            match &mut directive {
                Some(tokens) => tokens.push(Token { text, line }),
                None if is_directive => directive = Some(Vec::new()),
                None => reader.emit(Token { text, line }),
            }
        }
        line += text.matches('\n').count();
    }
    reader.tokens
}

/// The bytes of the token, the comment or the space that `rest` starts with.
fn length(rest: &str, first: char, is_comment: bool) -> usize {
    let through = |skip: usize, end: &str| {
        rest[skip..].find(end).map_or(rest.len(), |at| skip + at + end.len())
    };
    match first {
        '/' if rest.starts_with("/*") => through(2, "*/"),
        _ if is_comment => rest.find('\n').unwrap_or(rest.len()),
        '\\' if rest.starts_with("\\\n") => 2,
        '"' | '\'' if rest.starts_with("\"\"\"") || rest.starts_with("'''") => {
            through(3, &rest[..3])
        }
        '"' | '\'' if !rest.starts_with("'static") => {
            let mut is_escaped = false;
            let end = rest[1..].find(|c| {
                let ends = c == '\n' || c == first && !is_escaped;
                is_escaped = !is_escaped && c == '\\';
                ends
            });
            end.map_or(rest.len(), |end| 1 + end + usize::from(rest[1 + end..].starts_with(first)))
        }
        // C++ may set a number's digits apart with `'`.
        '0'..='9' => rest.find(|c| !is_word(c) && c != '\'').unwrap_or(rest.len()),
        _ if is_word(first) => rest.find(|c| !is_word(c)).unwrap_or(rest.len()),
        _ if PAIRS.iter().any(|pair| rest.starts_with(pair)) => 2,
        _ => first.len_utf8(),
    }
}

/// An `#if` that is open.
struct Condition {
    /// Whether all that are around it let text through.
    is_reached: bool,
    is_open: bool,
    /// Whether one of its branches is known to have been taken.
    is_decided: bool,
    /// Whether one of its tests cannot be worked out.
    is_guess: bool,
    is_within_guess: bool,
    /// How many macros had been changed before it.
    changes: usize,
}

#[derive(Default)]
struct Reader<'a> {
    is_c: bool,
    allowance: usize,
    macros: HashMap<&'a str, Vec<Token<'a>>>,
    /// The macros that have been changed, and are not yet in doubt.
    changed: Vec<&'a str>,
    /// Those that were changed in a branch that has ended, and may not have been taken.
    in_doubt: HashSet<&'a str>,
    conditions: Vec<Condition>,
    tokens: Vec<Token<'a>>,
}

impl<'a> Reader<'a> {
    /// In Python and YAML, `# if` starts a comment.
    fn is_directive(&self, rest: &str) -> bool {
        let rest = if self.is_c { rest.trim_start_matches([' ', '\t']) } else { rest };
        let word = rest.split(|c| !is_word(c)).next().unwrap_or_default();
        ["define", "undef", "if", "ifdef", "ifndef", "elif", "else", "endif"].contains(&word)
    }

    fn is_open(&self) -> bool {
        self.conditions.last().is_none_or(|last| last.is_reached && last.is_open)
    }

    fn is_guessing(&self) -> bool {
        self.conditions.last().is_some_and(|last| last.is_guess || last.is_within_guess)
    }

    fn emit(&mut self, token: Token<'a>) {
        if self.is_open() {
            expand(token, &self.macros, 0, &mut self.allowance, &mut self.tokens);
        }
    }

    fn obey(&mut self, tokens: &[Token<'a>]) {
        let [word, rest @ ..] = tokens else { return };
        match (word.text, rest) {
            ("define", [name, body @ ..]) if self.is_open() => {
                // A bracket that touches the name starts parameters, which are not read.
                let end = name.text.as_bytes().as_ptr_range().end;
                if !body.first().is_some_and(|next| next.text == "(" && next.text.as_ptr() == end) {
                    self.define(*name, body);
                }
            }
            ("undef", [name]) if self.is_open() && self.is_guessing() => {
                self.changed.push(name.text);
                self.in_doubt.insert(name.text);
            }
            ("undef", [name]) if self.is_open() => _ = self.macros.remove(name.text),
            ("if" | "ifdef" | "ifndef", _) => {
                self.conditions.push(Condition {
                    is_reached: self.is_open(),
                    is_open: false,
                    is_decided: false,
                    is_guess: false,
                    is_within_guess: self.is_guessing(),
                    changes: self.changed.len(),
                });
                self.branch(*word, rest);
            }
            ("elif" | "else", _) => {
                self.end_branch();
                self.branch(*word, rest);
            }
            ("endif", _) => {
                self.end_branch();
                self.conditions.pop();
            }
            _ => {}
        }
    }

    /// A macro that may have either of two bodies becomes a `#`, which is no number.
    fn define(&mut self, name: Token<'a>, body: &[Token<'a>]) {
        let differs =
            |old: &Vec<Token>| !old.iter().map(|t| t.text).eq(body.iter().map(|t| t.text));
        if self.is_guessing() && self.macros.get(name.text).is_some_and(differs) {
            self.macros.insert(name.text, vec![Token { text: "#", ..name }]);
        } else {
            self.macros.insert(name.text, body.into());
        }
        self.in_doubt.remove(name.text);
        self.changed.push(name.text);
    }

    fn end_branch(&mut self) {
        if let Some(last) = self.conditions.last().filter(|last| last.is_guess) {
            self.in_doubt.extend(self.changed.drain(last.changes..));
        }
    }

    /// The value of an `#if`'s expression.
    fn test(&mut self, mut rest: &[Token<'a>]) -> Option<bool> {
        let mut tokens = Vec::new();
        while let [first, after @ ..] = rest {
            rest = after;
            if first.text == "defined" {
                let ([Token { text: "(", .. }, name, _, after @ ..] | [name, after @ ..]) = rest
                else {
                    return None;
                };
                self.macros.get(name.text)?;
                tokens.push(Token { text: "1", ..*name });
                rest = after;
            } else {
                expand(*first, &self.macros, 0, &mut self.allowance, &mut tokens);
            }
        }
        Numbers::default().value(&tree::grow(tokens)).map(|value| value != 0)
    }

    /// What another file could define is not known, so each branch that depends on it is read. It
    /// starts with a `#`, which keeps an array that has such a branch in it from being misread.
    fn branch(&mut self, word: Token<'a>, rest: &[Token<'a>]) {
        let holds = match (word.text, rest) {
            ("else", _) => Some(true),
            _ if rest.iter().any(|token| self.in_doubt.contains(token.text)) => None,
            ("ifdef" | "ifndef", [name]) => {
                self.macros.get(name.text).map(|_| word.text == "ifdef")
            }
            _ => self.test(rest),
        };
        let Some(last) = self.conditions.last_mut() else { return };
        last.is_open = !last.is_decided && holds != Some(false);
        last.is_guess |= holds.is_none() && !last.is_decided;
        last.is_decided |= holds == Some(true);
        if holds.is_none() {
            self.emit(Token { text: "#", line: word.line });
        }
    }
}

fn expand<'a>(
    token: Token<'a>,
    macros: &HashMap<&'a str, Vec<Token<'a>>>,
    depth: usize,
    allowance: &mut usize,
    tokens: &mut Vec<Token<'a>>,
) {
    match macros.get(token.text).filter(|body| depth < MACRO_DEPTH && body.len() <= *allowance) {
        Some(body) => {
            *allowance -= body.len();
            for &Token { text, .. } in body {
                expand(Token { text, ..token }, macros, depth + 1, allowance, tokens);
            }
        }
        None => tokens.push(token),
    }
}
