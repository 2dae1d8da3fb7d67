//! Finds each word that may be a name, those in strings included, and what it stands for.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::statements::{Holds, keyword, without_head};
use super::symbols::{Role, Symbol};
use crate::base::diagnostic::Span;
use crate::model::{Use, vocabulary};
use crate::syntax::tokens::{Kind, Token};

#[derive(Clone, PartialEq)]
pub(super) enum Setting {
    /// Where only the language's own words or Rust's can be, unless the compiler knows better.
    Reserved,
    /// After this word and `::`.
    Path(String),
    /// After this word and `=`, as a value is after its type.
    Typed(String),
    Plain,
    /// After this keyword, which says what it is.
    Named(Role),
    Placeholder,
    Icon,
}

pub(super) struct Mention {
    pub(super) span: Span,
    pub(super) name: String,
    pub(super) setting: Setting,
    /// The declarations that it stands for. In a part it can be a field of several screens.
    pub(super) targets: Vec<Span>,
}

/// The names in the placeholders of a string as it is written.
pub(super) fn in_string(text: &str) -> Vec<(Range<usize>, Setting)> {
    let (mut names, mut at) = (Vec::new(), 0);
    while let Some(open) = text[at..].find('{').map(|open| at + open + 1) {
        if text[open..].starts_with('{') {
            at = open + 1;
            continue;
        }
        at = text[open..].find('}').map_or(text.len(), |close| open + close);
        if text[..open].ends_with("\\u{") && !text[..open].ends_with("\\\\u{") {
            continue;
        }
        let (mut start, mut is_format, mut mark) = (open, false, ' ');
        for part in text[open..at].split_inclusive(|c| !unicode_ident::is_xid_continue(c)) {
            let word = part.trim_end_matches(|c| !unicode_ident::is_xid_continue(c));
            let name = word.trim_start_matches(|c: char| c.is_ascii_digit());
            let setting = match mark {
                _ if is_format => part.ends_with('$').then_some(Setting::Placeholder),
                '@' if part == "icon." => None,
                '@' => Some(Setting::Named(Role::Glyph)),
                '.' => Some(Setting::Icon),
                _ => Some(Setting::Placeholder),
            };
            let end = start + word.len();
            names.extend(
                setting.filter(|_| !name.is_empty()).map(|own| (end - name.len()..end, own)),
            );
            (start, mark) = (start + part.len(), part.chars().next_back().unwrap_or(' '));
            is_format |= mark == ':';
        }
    }
    names
}

/// Adds the mentions among some tokens, in their order. `outer` is the keyword of their statement.
pub(super) fn find(
    tokens: &[Token],
    holds: Holds,
    outer: &str,
    text: &str,
    all: &mut Vec<Mention>,
) {
    for statement in holds.split(tokens, text) {
        let word = if holds == Holds::List { outer } else { keyword(statement) };
        let statement = without_head(statement);
        for (index, token) in statement.iter().enumerate() {
            let (before, after, span) = (&statement[..index], &statement[index + 1..], token.span);
            let mut add = |span: Span, setting| {
                let name = text[span.start..span.end].into();
                all.push(Mention { span, name, setting, targets: Vec::new() });
            };
            match &token.kind {
                Kind::Word(name) => {
                    let span = Span { start: span.end - name.len(), ..span };
                    add(span, setting(before, after, holds, word));
                }
                Kind::Text(_) => {
                    for (name, setting) in in_string(&text[span.start..span.end]) {
                        let (start, end) = (span.start + name.start, span.start + name.end);
                        add(Span { start, end, ..span }, setting);
                    }
                }
                Kind::Group(..)
                    if before.last().is_some_and(|at| at.is('#') || at.is('!'))
                        && token.inside('[').is_some() => {}
                Kind::Group(bracket, inner) => {
                    find(inner, holds.within(word, before.last(), *bracket), word, text, all);
                }
                _ => {}
            }
        }
    }
}

fn setting(before: &[Token], after: &[Token], holds: Holds, keyword: &str) -> Setting {
    let is_marked = |at: usize, mark| after.get(at).is_some_and(|token| token.is(mark));
    let is_arm = is_marked(0, '|') || is_marked(0, '=') && is_marked(1, '>') || is_marked(1, ':');
    let word = |token: &Token| token.word().unwrap_or_default().into();
    match before {
        [.., owner, one, two] if one.is(':') && two.is(':') => Setting::Path(word(owner)),
        [.., owner, dot] if dot.is('.') && owner.word() == Some("icon") => Setting::Icon,
        [] if holds != Holds::List && !is_arm => Setting::Reserved,
        [.., last] if matches!(last.kind, Kind::Number(_)) => Setting::Reserved,
        // An option's name, unlike an item's, comes first or after a comma.
        _ if is_marked(0, ':')
            && !is_marked(1, ':')
            && before.last().is_none_or(|at| at.is(',')) =>
        {
            Setting::Reserved
        }
        [_, ..] if keyword == "enum" && holds != Holds::List => Setting::Reserved,
        _ => match (keyword, before) {
            ("display" | "rom" | "letters" | "include" | "budget", _) => Setting::Reserved,
            ("glyph", _) if after.first().and_then(|at| at.inside('(')).is_some() => {
                Setting::Reserved
            }
            ("use", [_]) => Setting::Named(Role::Part),
            (_, [.., kind, mark]) if mark.is('=') => Setting::Typed(word(kind)),
            _ => Setting::Plain,
        },
    }
}

/// The compiler says what each name that it has read stands for. It does not read a part that
/// nothing uses, or what `cfg` or an error leaves out: there a name is looked up by its spelling.
pub(super) fn bind(mentions: &mut [Mention], uses: &[Use], symbols: &[Symbol]) {
    let mut by_name = HashMap::<&str, Vec<(&Symbol, &Symbol)>>::new();
    let mut roles = HashMap::new();
    for top in symbols {
        for symbol in top.descendants().into_iter().chain([top]) {
            by_name.entry(&symbol.name).or_default().push((top, symbol));
            roles.insert(ending(symbol.span), symbol.role);
        }
    }
    let mut declarations = Vec::new();
    for &Use { span, declared } in uses {
        let Some(own) = ending_at(mentions, declared) else { continue };
        let (name, declared) = (mentions[own].name.clone(), mentions[own].span);
        let role = roles.get(&ending(declared));
        let first = mentions.partition_point(|mention| mention.span < Span { end: 0, ..span });
        for mention in mentions[first..].iter_mut().take_while(|at| span.holds(at.span)) {
            let suits = match mention.setting {
                Setting::Named(Role::Glyph) => matches!(role, Some(Role::Glyph | Role::Parameter)),
                Setting::Placeholder => role != Some(&Role::Glyph),
                Setting::Icon => false,
                _ => true,
            };
            mention.targets.extend((suits && mention.name == name).then_some(declared));
        }
        declarations.push(own);
    }
    for own in declarations {
        let mention = &mut mentions[own];
        if mention.targets.is_empty() {
            mention.targets.push(mention.span);
        }
    }
    let words: HashSet<_> = (vocabulary::entries().flat_map(|form| form.options))
        .chain(vocabulary::pieces().flat_map(|form| [form.word].into_iter().chain(form.options)))
        .chain(["key", "counts"].into_iter().flat_map(|word| vocabulary::after(word, 0)))
        .collect();
    for mention in mentions.iter_mut().filter(|mention| mention.targets.is_empty()) {
        let known = by_name.get(&*mention.name).map_or(&[][..], Vec::as_slice);
        mention.targets.extend(match roles.get(&ending(mention.span)) {
            Some(_) => Some(twin(mention.span, known).unwrap_or(mention.span)),
            None if mention.setting == Setting::Plain && words.contains(&*mention.name) => None,
            None => by_spelling(mention, known),
        });
    }
}

/// A name is known by its end, since an `r#` before it is no part of it.
pub(super) fn ending(span: Span) -> (usize, usize) {
    (span.file, span.end)
}

pub(super) fn ending_at(mentions: &[Mention], span: Span) -> Option<usize> {
    mentions.binary_search_by_key(&ending(span), |mention| ending(mention.span)).ok()
}

fn name_of(symbol: &Symbol) -> Span {
    Span { start: symbol.span.end - symbol.name.len(), ..symbol.span }
}

/// The first declaration of the same thing, where `cfg` picks one of several.
fn twin(span: Span, known: &[(&Symbol, &Symbol)]) -> Option<Span> {
    let &(top, own) = known.iter().find(|(_, symbol)| ending(symbol.span) == ending(span))?;
    let is_same = |(other_top, other): &&(&Symbol, &Symbol)| {
        other.role == own.role && (&other_top.name, other_top.role) == (&top.name, top.role)
    };
    known.iter().find(is_same).filter(|_| own.role != Role::Parameter).map(|at| name_of(at.1))
}

fn by_spelling(mention: &Mention, known: &[(&Symbol, &Symbol)]) -> Option<Span> {
    let rank = |&(top, symbol): &(&Symbol, &Symbol)| {
        let reach = if symbol.detail == "for" { symbol.extent } else { top.extent };
        let is_local = top.role != Role::Enum && top.span != symbol.span;
        let is_in_reach = is_local && reach.holds(mention.span);
        match (&mention.setting, symbol.role) {
            (Setting::Reserved | Setting::Icon, _) | (_, Role::Label) => None,
            (Setting::Path(owner) | Setting::Typed(owner), Role::Variant) if *owner == top.name => {
                Some(0)
            }
            (Setting::Path(_), _) => None,
            (_, Role::Parameter) => is_in_reach.then_some(1),
            (&Setting::Named(role), own) => (role == own).then_some(3),
            _ if is_local => is_in_reach.then_some(2),
            (Setting::Placeholder, role) => (role == Role::Constant).then_some(3),
            (_, Role::Variant) => Some(4),
            _ => Some(3),
        }
    };
    let best = known.iter().filter_map(rank).min()?;
    let mut found = known.iter().filter(|one| rank(one) == Some(best));
    let (top, symbol) = found.next()?;
    // Two enums may have a variant of one name.
    found.all(|(other, _)| other.name == top.name).then(|| name_of(symbol))
}
