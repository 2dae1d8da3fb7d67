//! What comes before the cursor.

use crate::editor::statements::{Holds, extent, keyword};
use crate::syntax::tokens::{Kind, Token};

pub(super) enum Spot<'t> {
    /// In a string, which may not be closed yet, with what it has so far.
    Quoted(&'t str),
    Word(Place<'t>),
}

pub(super) struct Place<'t> {
    /// What the innermost brackets hold, and which they are.
    pub(super) holds: Holds,
    pub(super) bracket: char,
    /// That of the innermost statement.
    pub(super) keyword: &'t str,
    /// The statement or the list up to the word.
    pub(super) before: &'t [Token],
    /// The same up to those brackets.
    pub(super) outer: &'t [Token],
    pub(super) starts_line: bool,
}

impl Place<'_> {
    /// Whether a pattern of a `match` goes here.
    pub(super) fn is_among_arms(&self) -> bool {
        let mut head = self.outer.iter().rev().take_while(|token| token.inside('{').is_none());
        let mut arm =
            self.before.iter().rev().take_while(|at| !at.is(',') && at.inside('{').is_none());
        self.bracket == '{'
            && head.any(|token| token.word() == Some("match"))
            && !arm.any(|token| token.is('>'))
    }
}

/// What the byte at `offset` is in, unless that is a comment.
pub(super) fn find<'t>(mut tokens: &'t [Token], text: &'t str, offset: usize) -> Option<Spot<'t>> {
    let starts_line = text[..offset].trim_end_matches([' ', '\t']).ends_with('\n');
    let (holds, bracket) = (Holds::Declarations, ' ');
    let mut place = Place { holds, bracket, keyword: "", before: &[], outer: &[], starts_line };
    loop {
        let statement =
            place.holds.split(tokens, text).into_iter().find(|at| extent(at).end > offset)?;
        let index = statement.iter().position(|token| token.span.end > offset)?;
        let token = &statement[index];
        let typed = text.get(token.span.start..offset)?;
        place.before = &statement[..index];
        if place.holds != Holds::List {
            place.keyword = keyword(statement);
        }
        match &token.kind {
            Kind::Group(bracket, inner) => {
                place.holds = place.holds.within(place.keyword, place.before.last(), *bracket);
                (place.bracket, place.outer, tokens) = (*bracket, place.before, inner);
            }
            Kind::Text(_) | Kind::Broken => return Some(Spot::Quoted(typed)),
            _ => {
                // A declaration on the line before may only lack its `;`.
                if starts_line && place.holds == Holds::Declarations {
                    place.before = &[];
                }
                return Some(Spot::Word(place));
            }
        }
    }
}
