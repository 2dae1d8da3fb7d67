//! Reads types as they are written.

use super::{ASCII, INTEGERS, Integer, PLAIN, Type};
use crate::base::diagnostic::{Fault, Outcome, fail};
use crate::base::limits;
use crate::model::Resolver;
use crate::syntax::{self, Name, Value, ValueKind};

/// The bytes that a menu keeps of a `str` whose length is not given.
const LINE_BYTES: usize = 32;

impl Resolver<'_, '_> {
    /// A screen borrows its strings and canvases. A menu keeps a copy of its inputs.
    pub(in crate::model) fn field_kind(
        &mut self,
        written: &syntax::Type,
        is_menu: bool,
    ) -> Outcome<Type> {
        fn kept(kind: Type) -> Type {
            match kind {
                Type::Str => Type::Line(LINE_BYTES),
                Type::Array(element, length) => Type::Array(Box::new(kept(*element)), length),
                other => other,
            }
        }
        if !is_menu
            && written.name.text == ASCII
            && written.arguments.is_empty()
            && !self.enums.contains_key(ASCII)
        {
            return Ok(Type::Ascii);
        }
        let (kind, span) = (self.kind(written)?, written.name.span);
        match (kind.innermost(), is_menu) {
            (Type::Canvas(..), true) => fail(
                span,
                "a menu cannot keep a canvas",
                "show it on a screen, and add a `link` to that",
            ),
            (_, true) => Ok(kept(kind)),
            (Type::Line(_), false) => {
                fail(span, "a screen's `str` has no length", "write just `str`")
            }
            (Type::Str, false) if !matches!(kind, Type::Str) => fail(
                span,
                "a screen's array cannot hold strings",
                "give each string a field of its own",
            ),
            _ => Ok(kind),
        }
    }

    pub(in crate::model) fn kind(&mut self, written: &syntax::Type) -> Outcome<Type> {
        let Name { text: name, span } = &written.name;
        match (name.as_str(), written.arguments.as_slice()) {
            ("Fixed", [integer, places]) => match Integer::named(&integer.name.text) {
                Some(integer) => {
                    Ok(Type::Fixed(integer, self.number_in(places, 9, "decimal places")? as u8))
                }
                None => Err(Fault::unknown(
                    integer.name.span,
                    "integer type",
                    &integer.name.text,
                    INTEGERS,
                )),
            },
            ("Fixed", _) => fail(
                *span,
                "`Fixed` needs an integer type and its decimal places",
                "write it like `Fixed<i16, 1>`",
            ),
            ("Canvas", [columns, rows]) => Ok(Type::Canvas(
                self.number_in(columns, 16, "columns")?,
                self.number_in(rows, 4, "rows")?,
            )),
            ("Canvas", _) => {
                fail(*span, "`Canvas` needs its size in cells", "write it like `Canvas<3, 2>`")
            }
            ("str", [length]) => Ok(Type::Line(self.number_in(length, 254, "bytes")?)),
            ("Option", [inner]) => match self.kind(inner)? {
                kind @ (Type::Str
                | Type::Line(_)
                | Type::Canvas(..)
                | Type::Array(..)
                | Type::Optional(_)) => {
                    let help =
                        "make it a plain value, or add a `bool` that says whether to show it";
                    fail(inner.name.span, format!("an `Option` cannot hold a `{kind}`"), help)
                }
                kind => Ok(Type::Optional(Box::new(kind))),
            },
            ("[]", [element, length]) => {
                match (self.kind(element)?, self.number_in(length, 40, "samples")?) {
                    (Type::Canvas(..), _) => fail(
                        element.name.span,
                        "an array cannot hold canvases",
                        "use one wide canvas",
                    ),
                    (kind, length) if kind.size() * length > limits::INPUT_BYTES => fail(
                        *span,
                        format!("this array takes more than {} bytes", limits::INPUT_BYTES),
                        "shorten it",
                    ),
                    (kind, length) => Ok(Type::Array(Box::new(kind), length)),
                }
            }
            ("f64", _) => fail(*span, "a field cannot be `f64`", "use `f32`, or `Fixed<i32, 2>`"),
            (_, arguments) => match (self.named(&written.name)?, arguments.first()) {
                (_, Some(extra)) => fail(
                    extra.name.span,
                    format!("`{name}` takes no arguments"),
                    format!("write just `{name}`"),
                ),
                (kind, None) => Ok(kind),
            },
        }
    }

    fn named(&mut self, Name { text: name, span }: &Name) -> Outcome<Type> {
        if let Some((_, last)) = name.rsplit_once("::") {
            let help = match Type::is_built_in(last)
                || last == "Option"
                || self.enums.contains_key(last)
            {
                true => format!("write just `{last}`"),
                false => format!(
                    "list its variants, like `enum {last} = {name} {{ Off, On }}`, and write `{last}` here"
                ),
            };
            return fail(*span, format!("a block cannot see what `{name}` is"), help);
        }
        if let Some(declared) = self.enums.get(name).cloned() {
            self.note_use(*span, declared.span);
            return Ok(Type::Enum(declared));
        }
        if name == ASCII {
            let help = "write it like `screen Home(name: ascii)`, or use `str`";
            return fail(
                *span,
                "`ascii` is the whole type of a screen's field, and no other",
                help,
            );
        }
        let plain = PLAIN.into_iter().find(|(known, _)| known == name).map(|(_, kind)| kind);
        Integer::named(name).map(Type::Integer).or(plain).ok_or_else(|| {
            let known = Type::built_in().map(String::from).chain(self.enums.keys().cloned());
            self.unknown(*span, "type", name, known).edit(|error| {
                if !error.help.starts_with("did you mean") {
                    error.help += &format!("; for the crate's own enum, declare `enum {name} = crate::{name} {{ ... }}`");
                }
            })
        })
    }

    /// A count from 1 among a type's arguments, which may be a constant.
    fn number_in(&mut self, argument: &syntax::Type, most: usize, what: &str) -> Outcome<usize> {
        let Name { text, span } = &argument.name;
        let constant = self.bind(&Value { kind: ValueKind::Word(text.clone()), span: *span });
        text.parse()
            .ok()
            .or(constant.index())
            .filter(|number| (1..=most).contains(number))
            .ok_or_else(|| {
                Fault::new(
                    *span,
                    format!("this number of {what} is out of range"),
                    format!("give from 1 to {most}"),
                )
            })
    }
}
