//! The source as it was written, before any name is looked up.

mod cursor;
mod declaration;
pub(crate) mod embedded;
mod layout;
pub(crate) mod template;
mod tested;
pub(crate) mod tokens;
mod value;

use std::collections::HashSet;

pub(crate) use declaration::parse;

use crate::base::diagnostic::Span;

/// A word or a string, with its place.
#[derive(Clone, Debug, Default)]
pub(crate) struct Name {
    pub(crate) text: String,
    pub(crate) span: Span,
}

#[derive(Debug, Default)]
pub(crate) struct Source {
    pub(crate) displays: Vec<Display>,
    pub(crate) roms: Vec<Rom>,
    pub(crate) languages: Vec<Enum>,
    pub(crate) glyphs: Vec<Glyph>,
    pub(crate) enums: Vec<Enum>,
    pub(crate) parts: Vec<Part>,
    pub(crate) screens: Vec<Screen>,
    pub(crate) transitions: Vec<(Name, Name)>,
    pub(crate) menus: Vec<Menu>,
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

/// An `enum` with labels, or `languages` with files.
#[derive(Debug)]
pub(crate) struct Enum {
    pub(crate) name: Name,
    pub(crate) variants: Vec<(Name, Option<Name>)>,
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
    Budget { time: Value, bus: Name, clock: Option<Value> },
    Letters(Vec<Name>),
}

#[derive(Debug)]
pub(crate) enum Piece {
    Text(Name),
    /// A widget, `fill`, `left`, `center`, `right`, or a part's parameter.
    Call(Call),
    Blink(Call, Vec<Piece>),
    Choice(Choice<Piece>),
}

impl Piece {
    pub(crate) fn span(&self) -> Span {
        match self {
            Self::Text(text) => text.span,
            Self::Call(call) | Self::Blink(call, _) => call.name.span,
            Self::Choice(choice) => choice.span(),
        }
    }
}

#[derive(Debug)]
pub(crate) enum Choice<T> {
    If { condition: Value, then: Vec<T>, otherwise: Vec<T> },
    Match { field: Name, arms: Vec<(Vec<Value>, Vec<T>)> },
}

impl<T> Choice<T> {
    pub(crate) fn span(&self) -> Span {
        match self {
            Self::If { condition, .. } => condition.span,
            Self::Match { field, .. } => field.span,
        }
    }
}

#[derive(Debug)]
pub(crate) struct Menu {
    pub(crate) name: Name,
    pub(crate) inputs: Vec<Field>,
    pub(crate) entries: Vec<Entry>,
}

/// An item or an option of a menu: `KIND name "Label": Type = default, option: value;`
#[derive(Debug)]
pub(crate) struct Entry {
    /// Its kind as the name, and its options as the arguments.
    pub(crate) call: Call,
    pub(crate) subjects: Vec<Value>,
    pub(crate) kind: Option<Type>,
    pub(crate) default: Option<Value>,
    pub(crate) children: Option<Vec<Entry>>,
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
    Call(Call),
    List(Vec<Value>),
    /// Both ends are included.
    Range(Box<Value>, Box<Value>),
    /// `field > 5`, `field in 1..=3`, or `!field` as `field == false`.
    Test(Name, &'static str, Box<Value>),
}
