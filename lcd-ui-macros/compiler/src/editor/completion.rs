//! What can be written at a place.

mod place;

use std::ops::Range;

use place::{Place, Spot};

use super::Analysis;
use super::statements::{Holds, keyword, lex, without_head};
use super::symbols::{Role, Symbol, elements};
use crate::base::diagnostic::Span;
use crate::base::font;
use crate::model::vocabulary::{self, Form};
use crate::syntax::tokens::{Kind, Token};
use crate::syntax::{DECLARATIONS, STATEMENTS};

/// What an [`Offer`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Sort {
    Keyword,
    Widget,
    Option,
    Type,
    /// One of a fixed set, such as an icon or a ROM.
    Value,
    Declared(Role),
}

/// A word that can be written.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Offer {
    /// The word.
    pub word: String,
    /// What it is.
    pub sort: Sort,
    /// An example of it, or its type.
    pub detail: String,
}

struct Offers<'a> {
    symbols: &'a [Symbol],
    /// The declaration that the cursor is in.
    top: Option<&'a Symbol>,
    /// The keys that are declared for it.
    keys: Vec<&'a str>,
    at: Span,
    list: Vec<Offer>,
}

impl Analysis {
    /// The bytes of the word that is being typed at a place, and what could stand there.
    pub fn offers(&self, file: usize, offset: usize) -> (Range<usize>, Vec<Offer>) {
        let text = &self.sources[file].text;
        let start = text[..offset].trim_end_matches(unicode_ident::is_xid_continue).len();
        // A letter stands in for the word, so that there is a token to find.
        let probe = format!("{}x{}", &text[..start], &text[offset..]);
        let (tokens, at) = (lex(&probe, file).trees, Span { file, start, end: start });
        let top =
            self.symbols.iter().rfind(|top| top.extent.file == file && top.extent.start < start);
        // A part has the keys of whichever menu uses it.
        let is_in_part = top.is_some_and(|top| top.role == Role::Part);
        let blocks = tokens.iter().filter(|token| is_in_part || token.span.holds(at));
        let keys = blocks.flat_map(|block| declared_keys(block, &probe)).collect();
        let mut offers = Offers { symbols: &self.symbols, top, keys, at, list: Vec::new() };
        match place::find(&tokens, &probe, start) {
            Some(Spot::Quoted(typed)) => offers.placeholder(typed),
            Some(Spot::Word(place)) => offers.word(&place),
            None => {}
        }
        offers.list.sort_by(|one, other| one.word.cmp(&other.word));
        offers.list.dedup_by(|one, other| one.word == other.word);
        (start..offset, offers.list)
    }
}

impl Offers<'_> {
    fn add<'w>(&mut self, sort: Sort, words: impl IntoIterator<Item = &'w str>) {
        let offer = |word: &str| Offer { word: word.into(), sort, detail: String::new() };
        self.list.extend(words.into_iter().map(offer));
    }

    fn forms(&mut self, sort: Sort, forms: impl Iterator<Item = Form>) {
        let offer =
            |form: Form| Offer { word: form.word.into(), sort, detail: form.example.into() };
        self.list.extend(forms.map(offer));
    }

    /// The names of these kinds that can be used at the cursor.
    fn declared(&mut self, roles: &[Role]) {
        // A part has the fields of whichever screen uses it.
        let is_in_part = self.top.is_some_and(|top| top.role == Role::Part);
        for top in self.symbols {
            let is_own = self.top.is_some_and(|own| own.span == top.span);
            let is_open = |symbol: &&Symbol| match symbol.role {
                Role::Parameter if symbol.detail == "for" => symbol.extent.holds(self.at),
                Role::Variant => true,
                Role::Field => is_own || is_in_part,
                _ => is_own,
            };
            let all = top.descendants().into_iter().filter(is_open).chain([top]);
            self.list.extend(all.filter(|symbol| roles.contains(&symbol.role)).map(offer));
        }
    }

    /// Says whether there is an enum of that name.
    fn variants(&mut self, name: Option<&str>) -> bool {
        let found = self.symbols.iter().find(|at| at.role == Role::Enum && Some(&*at.name) == name);
        found.map(|own| self.list.extend(own.children.iter().map(offer))).is_some()
    }

    fn values(&mut self) {
        self.declared(&[Role::Field, Role::Item, Role::Parameter, Role::Constant, Role::Variant]);
    }

    fn keys(&mut self) {
        self.add(Sort::Value, vocabulary::after("key", 0).into_iter().chain(self.keys.clone()));
    }

    fn types(&mut self) {
        self.add(Sort::Type, vocabulary::types());
        self.declared(&[Role::Enum]);
    }

    fn glyphs(&mut self) {
        self.declared(&[Role::Glyph, Role::Parameter]);
        let icons = Vec::from_iter(font::icons().map(|(name, _)| format!("icon.{name}")));
        self.add(Sort::Value, icons.iter().map(String::as_str));
    }

    fn icons(&mut self) {
        self.add(Sort::Value, font::icons().map(|(name, _)| name));
    }

    /// `typed` is the string up to the word.
    fn placeholder(&mut self, typed: &str) {
        let typed = typed.replace("{{", "");
        match typed.rsplit_once('{').map(|(_, open)| open.trim()) {
            Some("@icon.") => self.icons(),
            Some("@") => self.glyphs(),
            Some(open) if !open.contains(['}', ':', '@']) => {
                self.declared(&[Role::Field, Role::Item, Role::Parameter, Role::Constant]);
            }
            _ => {}
        }
    }

    fn word(&mut self, place: &Place) {
        match without_head(place.before) {
            [.., owner, dot] if dot.is('.') && owner.word() == Some("icon") => self.icons(),
            [.., owner, one, two] if one.is(':') && two.is(':') => _ = self.variants(owner.word()),
            [.., kind, mark] if mark.is('=') && self.variants(kind.word()) => {}
            _ if place.is_among_arms() => self.declared(&[Role::Variant, Role::Constant]),
            [] if place.holds == Holds::Statements && has_only_bindings(place.outer) => {
                self.add(Sort::Keyword, ["if", "else", "match", "for", "use"]);
                self.forms(Sort::Keyword, vocabulary::entries().filter(|form| form.word == "on"));
            }
            before => match place.holds {
                Holds::Declarations => self.declaration(before),
                Holds::Statements => self.statement(before),
                Holds::List => self.in_list(place),
            },
        }
        // The line before may only lack its `;`.
        if place.starts_line && place.holds == Holds::Statements && !place.is_among_arms() {
            let is_complete = |last: &Token| !matches!(last.kind, Kind::Punctuation(_));
            place
                .before
                .last()
                .into_iter()
                .filter(|last| is_complete(last))
                .for_each(|_| self.statement(&[]));
        }
    }

    fn declaration(&mut self, before: &[Token]) {
        match (keyword(before), before.len()) {
            (_, 0) => self.add(Sort::Keyword, DECLARATIONS),
            (word @ ("display" | "rom"), length) => {
                self.add(Sort::Value, vocabulary::after(word, length - 1));
            }
            ("transition", _) => self.declared(&[Role::Screen]),
            ("include", 2) => self.add(Sort::Keyword, ["from"]),
            ("glyph", 2) => self.add(Sort::Keyword, ["every"]),
            ("glyph", 3..) => self.art(),
            ("const", 3..) if before.iter().any(|token| token.is('=')) => self.values(),
            ("const", 3..) => self.types(),
            _ => {}
        }
    }

    fn art(&mut self) {
        self.glyphs();
        self.add(Sort::Widget, vocabulary::after("glyph", 0));
    }

    fn statement(&mut self, before: &[Token]) {
        let last = before.last().and_then(Token::word).unwrap_or_default();
        match keyword(before) {
            _ if before.is_empty() => {
                self.add(Sort::Keyword, STATEMENTS.into_iter().chain(["else"]));
                if self.top.is_none_or(|top| top.role != Role::Screen) {
                    self.forms(Sort::Keyword, vocabulary::entries());
                }
            }
            "row" => self.piece(before),
            "use" => self.declared(&[Role::Part]),
            "letters" => self.add(Sort::Value, vocabulary::after("letters", 0)),
            "budget" if last == "on" => self.add(Sort::Value, vocabulary::after("on", 0)),
            "budget" => self.add(Sort::Keyword, ["on", "at"]),
            "for" => self.declared(&[Role::Enum, Role::Constant]),
            word => match vocabulary::entries().find(|form| form.word == word) {
                Some(form) => self.entry(&form, before),
                None => self.values(),
            },
        }
    }

    fn entry(&mut self, form: &Form, before: &[Token]) {
        let parts = Vec::from_iter(elements(before));
        match (form.word, &parts[..]) {
            (_, [_, given @ .., []]) => self.options(form, given),
            (_, [_, .., [name, ..]]) => match name.word() {
                Some("screen") => self.declared(&[Role::Screen]),
                Some("key") => self.keys(),
                Some(word @ ("as" | "counts")) => self.add(Sort::Value, vocabulary::after(word, 0)),
                Some("open") => {
                    self.declared(&[Role::Item]);
                    self.add(Sort::Value, ["menu"]);
                }
                Some("show") => self.piece(&[]),
                _ => self.values(),
            },
            (_, [all]) if all.iter().any(|token| token.is('=')) => {
                self.declared(&[Role::Constant]);
                self.add(
                    Sort::Value,
                    ["true", "false"].into_iter().filter(|_| form.word == "toggle"),
                );
            }
            (_, [all]) if all.iter().any(|token| token.is(':')) => self.types(),
            ("key", _) => {}
            ("on", _) => self.keys(),
            ("counts", _) => self.add(Sort::Value, ["select", "leave"]),
            ("home", _) => self.declared(&[Role::Screen, Role::Item]),
            ("alarm" | "message", _) => self.declared(&[Role::Screen]),
            ("item" | "shortcut" | "idle", _) => self.declared(&[Role::Item, Role::Field]),
            _ => self.declared(&[Role::Field, Role::Parameter]),
        }
    }

    /// Those that are not given yet.
    fn options(&mut self, form: &Form, given: &[&[Token]]) {
        let is_new = |option: &&str| given.iter().all(|other| keyword(other) != *option);
        self.add(Sort::Option, form.options.iter().copied().filter(is_new));
    }

    fn piece(&mut self, before: &[Token]) {
        let mut since_block = before.iter().rev().take_while(|token| token.inside('{').is_none());
        if since_block.any(|token| matches!(token.word(), Some("if" | "match" | "in"))) {
            return self.values();
        }
        self.forms(Sort::Widget, vocabulary::pieces());
        self.add(Sort::Keyword, ["if", "else", "match", "for"]);
        self.declared(&[Role::Part, Role::Parameter, Role::Constant]);
    }

    fn in_list(&mut self, place: &Place) {
        let parts = Vec::from_iter(elements(place.before));
        let Some((last, given)) = parts.split_last() else { return };
        let has = |mark| last.iter().any(|token| token.is(mark));
        match (place.keyword, place.bracket) {
            ("glyph", _) => self.art(),
            ("enum" | "languages" | "part" | "rom", _) => {}
            ("screen" | "menu" | "const", _) if has('=') => self.values(),
            ("screen" | "menu", '(') if !has(':') => {}
            ("screen" | "menu" | "const", _) => self.types(),
            (_, '{') => self.piece(place.before),
            _ => {
                let called = place.outer.last().and_then(Token::word);
                let mut forms = vocabulary::pieces().chain([vocabulary::region()]);
                if let Some(form) = forms.find(|form| Some(form.word) == called && last.is_empty())
                {
                    self.options(&form, given);
                }
                self.values();
            }
        }
    }
}

/// The names in the `key` lines of a menu's braces.
fn declared_keys<'t>(block: &'t Token, text: &str) -> Vec<&'t str> {
    let lines = Holds::Statements.split(block.inside('{').unwrap_or_default(), text);
    let lines = lines.into_iter().filter(|line| keyword(line) == "key");
    lines.filter_map(|line| without_head(line).get(1)?.word()).collect()
}

/// Whether the braces after these tokens are for `on` lines alone, as an editor's are.
fn has_only_bindings(head: &[Token]) -> bool {
    vocabulary::entries().any(|form| form.word == keyword(head) && !form.example.contains(" { "))
}

fn offer(symbol: &Symbol) -> Offer {
    let Symbol { name, role, detail, .. } = symbol;
    Offer { word: name.clone(), sort: Sort::Declared(*role), detail: detail.clone() }
}
