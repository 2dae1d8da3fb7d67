//! What a file declares.

use super::statements::{Holds, extent, keyword, without_head};
use crate::base::diagnostic::Span;
use crate::syntax::ITEMS;
use crate::syntax::tokens::{Kind, Token};

/// What a [`Symbol`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Role {
    Screen,
    Menu,
    Part,
    Glyph,
    Enum,
    Variant,
    Constant,
    /// A screen's field, or a menu's input.
    Field,
    /// A part's parameter, or a loop's name.
    Parameter,
    Item,
    /// An item that has only its label.
    Label,
}

/// Something that is declared.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Symbol {
    /// Its name, or its label if it has none.
    pub name: String,
    /// What it is.
    pub role: Role,
    /// Its keyword, or a field's type.
    pub detail: String,
    /// Where its name is.
    pub span: Span,
    /// Where all of it is.
    pub extent: Span,
    /// What is declared in it.
    pub children: Vec<Symbol>,
}

impl Symbol {
    fn new(name: &Token, role: Role, detail: &str, whole: &[Token]) -> Option<Self> {
        let (Kind::Word(text) | Kind::Text(text)) = &name.kind else { return None };
        (!text.trim().is_empty()).then(|| Self {
            name: text.clone(),
            role,
            detail: detail.into(),
            span: name.span,
            extent: extent(whole),
            children: Vec::new(),
        })
    }

    /// All that is declared in it, at any depth.
    pub(super) fn descendants(&self) -> Vec<&Self> {
        let with_own = |child| [child].into_iter().chain(Self::descendants(child));
        self.children.iter().flat_map(with_own).collect()
    }
}

pub(super) fn declared(tokens: &[Token], text: &str) -> Vec<Symbol> {
    let statements = Holds::Declarations.split(tokens, text);
    statements.into_iter().filter_map(|statement| declaration(statement, text)).collect()
}

fn declaration(statement: &[Token], text: &str) -> Option<Symbol> {
    let [first, name, rest @ ..] = without_head(statement) else { return None };
    let role = match first.word()? {
        "screen" => Role::Screen,
        "menu" => Role::Menu,
        "part" => Role::Part,
        "glyph" => Role::Glyph,
        "enum" | "languages" => Role::Enum,
        "const" => Role::Constant,
        _ => return None,
    };
    let group = |bracket| rest.iter().find_map(|token| token.inside(bracket)).unwrap_or_default();
    let mut children = match role {
        Role::Screen | Role::Menu => listed(group('('), Role::Field, text),
        Role::Part => listed(group('('), Role::Parameter, text),
        Role::Enum => listed(group('{'), Role::Variant, text),
        _ => Vec::new(),
    };
    if matches!(role, Role::Screen | Role::Menu | Role::Part) {
        children.extend(body(group('{'), Holds::Statements, text));
    }
    Some(Symbol { children, ..Symbol::new(name, role, first.word()?, statement)? })
}

/// The elements between commas, but for those in a type's `<` and `>`.
pub(super) fn elements(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    let mut angles = 0usize;
    tokens.split(move |token| {
        angles = (angles + usize::from(token.is('<'))).saturating_sub(token.is('>').into());
        token.is(',') && angles == 0
    })
}

fn listed(tokens: &[Token], role: Role, text: &str) -> Vec<Symbol> {
    let symbol = |element: &[Token]| {
        let (name, rest) = without_head(element).split_first()?;
        let kind = extent(rest.split(|token| token.is('=')).next()?);
        let detail = text[kind.start..kind.end].trim_start_matches(':').trim();
        name.word().and(Symbol::new(name, role, detail, element))
    };
    elements(tokens).filter_map(symbol).collect()
}

/// The items and the loops' names.
fn body(tokens: &[Token], holds: Holds, text: &str) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    for statement in holds.split(tokens, text) {
        let (word, mut children) = (keyword(statement), Vec::new());
        for (index, token) in statement.iter().enumerate() {
            if let Kind::Group(bracket, inner) = &token.kind {
                let holds = holds.within(word, statement[..index].last(), *bracket);
                children.extend(body(inner, holds, text));
            }
            if let [first, name, third, rest @ ..] = &statement[index..]
                && (first.word(), third.word()) == (Some("for"), Some("in"))
            {
                let end = rest.iter().position(|token| token.inside('{').is_some());
                let whole = &statement[index..][..3 + end.map_or(rest.len(), |end| end + 1)];
                children.extend(Symbol::new(name, Role::Parameter, "for", whole));
            }
        }
        let is_item = holds == Holds::Statements && ITEMS.contains(&word) && word != "item";
        let item = without_head(statement).get(1).filter(|_| is_item).and_then(|name| {
            let role = if name.word().is_some() { Role::Item } else { Role::Label };
            Symbol::new(name, role, word, statement)
        });
        match item {
            Some(item) => symbols.push(Symbol { children, ..item }),
            None => symbols.extend(children),
        }
    }
    symbols
}
