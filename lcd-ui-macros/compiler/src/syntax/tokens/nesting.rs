//! Pairs a file's brackets up. Where one is never closed, the indentation tells which and where.

use super::{Kind, Token, too_deep};
use crate::base::diagnostic::{Fault, Outcome, Report, Span};
use crate::base::limits;

/// A token, of which a bracket is still a mark.
pub(super) struct Flat {
    pub(super) token: Token,
    /// The indentation of its line.
    pub(super) indent: usize,
    pub(super) starts_line: bool,
}

struct Open {
    bracket: char,
    token: Token,
    indent: usize,
    /// A later line has been indented further than its own.
    has_body: bool,
    outer: Vec<Token>,
}

fn closing(opening: char) -> char {
    match opening {
        '(' => ')',
        '[' => ']',
        _ => '}',
    }
}

#[derive(Default)]
struct Tree {
    open: Vec<Open>,
    tokens: Vec<Token>,
    last: Span,
    faults: Vec<Fault>,
}

impl Tree {
    fn close(&mut self) {
        if let Some(Open { bracket, token, outer, .. }) = self.open.pop() {
            let kind = Kind::Group(bracket, std::mem::replace(&mut self.tokens, outer));
            self.tokens.push(Token { kind, span: token.span.to(self.last), ..token });
        }
    }

    fn close_unclosed(&mut self) {
        self.faults.extend(self.open.last().map(|Open { bracket, token, .. }| {
            let help = format!("add its `{}`", closing(*bracket));
            Fault::new(token.span, format!("this `{bracket}` is never closed"), help)
        }));
        self.close();
    }

    /// Whether a line that starts so is past the end of the innermost bracket.
    fn is_outside(&self, indent: usize, mark: Option<char>) -> bool {
        self.open.last().is_some_and(|open| {
            let is_own_end = mark == Some(closing(open.bracket));
            indent < open.indent || indent == open.indent && open.has_body && !is_own_end
        })
    }
}

/// After a fault the tree is a guess, so no later one is reported.
pub(super) fn nest(flat: Vec<Flat>, report: &mut Report) -> Outcome<Vec<Token>> {
    let mark =
        |token: &Token| if let Kind::Punctuation(mark) = token.kind { Some(mark) } else { None };
    let count = |marks: &str| {
        flat.iter().filter(|one| mark(&one.token).is_some_and(|own| marks.contains(own))).count()
    };
    let (mut missing, mut tree) = (count("([{").saturating_sub(count(")]}")), Tree::default());
    for Flat { token, indent, starts_line } in flat {
        while starts_line && missing > 0 && tree.is_outside(indent, mark(&token)) {
            tree.close_unclosed();
            missing -= 1;
        }
        if let Some(open) = tree.open.last_mut() {
            open.has_body |= indent > open.indent;
        }
        match mark(&token) {
            Some('(' | '[' | '{') if tree.open.len() == limits::NESTING => {
                return Err(too_deep(token.span));
            }
            Some(bracket @ ('(' | '[' | '{')) => {
                tree.last = token.span;
                let outer = std::mem::take(&mut tree.tokens);
                tree.open.push(Open { bracket, token, indent, has_body: false, outer });
            }
            Some(end @ (')' | ']' | '}')) => {
                match tree.open.iter().rposition(|open| closing(open.bracket) == end) {
                    Some(depth) => {
                        while tree.open.len() > depth + 1 {
                            tree.close_unclosed();
                            missing = missing.saturating_sub(1);
                        }
                        tree.last = token.span;
                        tree.close();
                    }
                    None if tree.open.is_empty() => {
                        tree.faults.push(Fault::new(
                            token.span,
                            format!("this `{end}` closes nothing"),
                            "remove it",
                        ));
                    }
                    None => tree.close_unclosed(),
                }
            }
            _ => {
                tree.last = token.span;
                tree.tokens.push(token);
            }
        }
    }
    while !tree.open.is_empty() {
        tree.close_unclosed();
    }
    if let Some(fault) = tree.faults.into_iter().next() {
        report.hush_after_next();
        report.add(fault);
    }
    Ok(tree.tokens)
}
