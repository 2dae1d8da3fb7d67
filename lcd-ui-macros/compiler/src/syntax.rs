//! The source as it was written, before any name is looked up.

pub(crate) mod blocks;
pub(crate) mod cfg;
mod cursor;
mod declaration;
mod entry;
mod head;
mod layout;
mod parser;
pub(crate) mod template;
mod tested;
pub(crate) mod tokens;
mod value;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

pub(crate) use declaration::KEYWORDS as DECLARATIONS;
pub(crate) use entry::{FREE, ITEMS, OPTIONS};
pub(crate) use head::{Attribute, Head};
pub(crate) use layout::{KEYWORDS as STATEMENTS, ONLY_STATEMENTS};
pub(crate) use parser::parse;

use crate::base::diagnostic::Span;

/// A word or a string, with its place.
#[derive(Clone, Debug, Default)]
pub(crate) struct Name {
    pub(crate) text: String,
    pub(crate) span: Span,
}

/// A block, with the files that it includes and without what `cfg` leaves out.
#[derive(Default)]
pub(crate) struct Source {
    pub(crate) displays: Vec<Display>,
    pub(crate) roms: Vec<Rom>,
    pub(crate) languages: Vec<Enum>,
    pub(crate) glyphs: Vec<Glyph>,
    pub(crate) enums: Vec<Enum>,
    pub(crate) constants: Vec<Constant>,
    pub(crate) parts: Vec<Part>,
    pub(crate) screens: Vec<Screen>,
    pub(crate) transitions: Vec<(Name, Name)>,
    pub(crate) menus: Vec<Menu>,
    /// The screens of a shared file, which another block compiles.
    pub(crate) shared_screens: Vec<Name>,
    /// What Rust is told of each name, by where that is declared. An item's is at its first word.
    pub(crate) heads: HashMap<Span, Head>,
    /// Each value that is written as a path, of which the tree has only the last name.
    pub(crate) paths: Vec<Name>,
    /// The `#![...]` attributes, which are for every type.
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) comments: Vec<Span>,
    /// The names of declarations that could not be read. Using one is no further error.
    pub(crate) broken: HashSet<String>,
    /// The names that a condition may test.
    pub(crate) tested: HashSet<String>,
}

#[derive(Debug)]
pub(crate) struct Display {
    pub(crate) name: Name,
    pub(crate) kind: Option<Name>,
}

#[derive(Debug)]
pub(crate) struct Rom {
    pub(crate) name: Name,
    /// A first code, and what the codes from there on show.
    pub(crate) changes: Vec<(Value, Value)>,
}

#[derive(Debug)]
pub(crate) struct Glyph {
    pub(crate) name: Name,
    pub(crate) art: Art,
}

#[derive(Debug)]
pub(crate) enum Art {
    Rows(Vec<Name>),
    Frames(Value, Vec<(Span, Art)>),
    Derived(Value),
}

/// An `enum`, or `languages`. After a variant come its discriminant and its label, or its file.
#[derive(Debug)]
pub(crate) struct Enum {
    pub(crate) name: Name,
    pub(crate) variants: Vec<(Name, Vec<Value>)>,
}

pub(crate) struct Constant {
    pub(crate) name: Name,
    pub(crate) kind: Type,
    pub(crate) value: Value,
    /// The value as a path in Rust, if it is one.
    pub(crate) path: Option<syn::Path>,
    /// The bounds of one that only Rust knows.
    pub(crate) within: Option<Value>,
}

#[derive(Debug)]
pub(crate) struct Part {
    pub(crate) name: Name,
    pub(crate) parameters: Vec<Name>,
    pub(crate) body: Vec<Statement>,
}

#[derive(Debug)]
pub(crate) struct Screen {
    pub(crate) name: Name,
    pub(crate) fields: Vec<Field>,
    pub(crate) body: Vec<Statement>,
}

#[derive(Debug)]
pub(crate) struct Field {
    pub(crate) name: Name,
    /// `None` if it could not be read.
    pub(crate) kind: Option<Type>,
    pub(crate) sample: Option<Value>,
}

/// `u8`, `Fixed<i16, 1>`, or `[u8; 6]` with the name `[]`. A number is a name too.
#[derive(Debug)]
pub(crate) struct Type {
    pub(crate) name: Name,
    pub(crate) arguments: Vec<Type>,
}

#[derive(Debug)]
pub(crate) enum Statement {
    Row(Span, Vec<Piece>),
    Region(Call, Vec<Statement>),
    Use(Call),
    Choice(Choice<Statement>),
    For(Loop<Statement>),
    Budget { time: Value, bus: Name, clock: Option<Value> },
    Letters(Vec<Name>),
    Entry(Box<Entry>),
}

#[derive(Debug)]
pub(crate) enum Piece {
    Text(Name),
    /// A widget, a section, a part, a constant or a part's parameter.
    Call(Call),
    Blink(Call, Vec<Piece>),
    Choice(Choice<Piece>),
    For(Loop<Piece>),
}

impl Piece {
    pub(crate) fn span(&self) -> Span {
        match self {
            Self::Text(text) => text.span,
            Self::Call(call) | Self::Blink(call, _) => call.name.span,
            Self::Choice(choice) => choice.span(),
            Self::For(repeated) => repeated.name.span,
        }
    }
}

#[derive(Debug)]
pub(crate) enum Choice<T> {
    If { condition: Value, then: Vec<T>, otherwise: Vec<T> },
    Match { subject: Value, arms: Vec<(Vec<Value>, Vec<T>)> },
}

impl<T> Choice<T> {
    pub(crate) fn span(&self) -> Span {
        match self {
            Self::If { condition: value, .. } | Self::Match { subject: value, .. } => value.span,
        }
    }

    pub(crate) fn bodies(&self) -> Vec<&[T]> {
        match self {
            Self::If { then, otherwise, .. } => vec![then, otherwise],
            Self::Match { arms, .. } => arms.iter().map(|(_, body)| body.as_slice()).collect(),
        }
    }
}

/// `for name in 1..=4 { ... }`, or over an enum.
#[derive(Debug)]
pub(crate) struct Loop<T> {
    pub(crate) name: Name,
    pub(crate) over: Value,
    pub(crate) body: Vec<T>,
}

#[derive(Debug)]
pub(crate) struct Menu {
    pub(crate) name: Name,
    pub(crate) inputs: Vec<Field>,
    pub(crate) body: Vec<Statement>,
}

/// An item or an option of a menu: `KIND name "Label": Type = default, option: value;`
#[derive(Debug)]
pub(crate) struct Entry {
    /// Its kind as the name, and its options as the arguments.
    pub(crate) call: Call,
    pub(crate) subjects: Vec<Value>,
    pub(crate) kind: Option<Type>,
    pub(crate) default: Option<Value>,
    pub(crate) children: Option<Vec<Statement>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Call {
    pub(crate) name: Name,
    pub(crate) arguments: Vec<(Option<Name>, Value)>,
}

#[derive(Clone, Debug)]
pub(crate) struct Value {
    pub(crate) kind: ValueKind,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum ValueKind {
    /// Its sign and digits as written, and its unit or nothing.
    Number(String, String),
    Text(String),
    Character(char),
    Word(String),
    /// `cells[0]`
    Element(String, Vec<Value>),
    /// What a loop or a constant stands for: an enum's name, and a variant's name and index.
    Variant(Rc<str>, String, usize),
    Call(Call),
    List(Vec<Value>),
    /// `{ "a" bar(n, 0..=9) }`
    Pieces(Rc<[Piece]>),
    /// Terms, each with whether it is taken away.
    Sum(Vec<(bool, Value)>),
    /// Both ends are included.
    Range(Box<Value>, Box<Value>),
    /// `field > 5`, or `field in 1..=3 | 7` as `==` with any of several.
    Test(Box<Value>, &'static str, Vec<Value>),
    Not(Box<Value>),
    All(Vec<Value>),
    Any(Vec<Value>),
}

impl ValueKind {
    /// The value at `index`, if this is a list that has one.
    pub(crate) fn element(&self, index: usize) -> Option<&Value> {
        if let Self::List(values) = self { values.get(index) } else { None }
    }
}
