//! A block's constants: its own, which are literals, and the crate's, which only Rust knows.

use std::collections::HashMap;
use std::rc::Rc;

use super::condition::Keys;
use super::{Field, Integer, Names, Resolver, Scope, Type};
use crate::base::diagnostic::{Diagnostic, Fault, Outcome, Span, fail};
use crate::base::limits;
use crate::syntax::{self, Name, Value, ValueKind};

pub(crate) struct Constant {
    pub(crate) name: Name,
    pub(crate) kind: Type,
    /// Its value as it would be typed. For one of the crate's, it is what previews show.
    pub(crate) sample: String,
    /// Its path, if it is the crate's.
    pub(crate) foreign: Option<syn::Path>,
    /// The keys that a number of the crate's has been declared to stay within.
    pub(crate) within: Option<Keys>,
}

#[derive(Default)]
pub(super) struct Constants<'a> {
    written: HashMap<&'a str, &'a syntax::Constant>,
    /// What each of the block's own stands for. It is `None` while that is being worked out.
    literals: HashMap<&'a str, Option<ValueKind>>,
    /// How many are being worked out within one another.
    depth: usize,
    pub(super) checked: Vec<Rc<Constant>>,
    foreign: HashMap<String, Rc<Constant>>,
}

impl<'a> Constants<'a> {
    pub(super) fn new(written: &'a [syntax::Constant]) -> Self {
        let written = written.iter().rev().map(|constant| (constant.name.text.as_str(), constant));
        Self { written: written.collect(), ..Self::default() }
    }

    pub(super) fn foreign(&self, name: &str) -> Option<&Rc<Constant>> {
        self.foreign.get(name)
    }
}

/// Gives the true cause of an error at a path such as `crate::MOST`, wherever that is written.
pub(crate) fn blame_path(diagnostic: &mut Diagnostic, source: &syntax::Source) {
    let Span { file, start, end } = diagnostic.span;
    let is_here = |span: Span| span.file == file && span.start <= start && span.end == end;
    let Some(path) = source.paths.iter().find(|path| is_here(path.span)) else { return };
    let Some((owner, last)) = path.text.rsplit_once("::") else { return };
    let owner = owner.rsplit("::").next().unwrap_or_default();
    let is_known = source.enums.iter().chain(&source.languages).any(|one| one.name.text == owner)
        || source.constants.iter().any(|one| one.name.text == last || is_here(one.value.span));
    if !is_known {
        let path = &path.text;
        diagnostic.message = format!("a block cannot see what `{path}` is");
        diagnostic.help = format!(
            "declare it with its type and bounds, like `const {last}: u8 = {path}, within: 0..=80;`, and write `{last}` here"
        );
    }
}

impl Resolver<'_, '_> {
    /// Whether only Rust knows its value. A `bool` or an enum needs no bounds.
    fn is_foreign(&self, constant: &syntax::Constant) -> bool {
        let (Some(path), None) = (&constant.path, &constant.within) else {
            return constant.within.is_some();
        };
        let word = constant.value.word().unwrap_or_default();
        let mut enums = self.source.enums.iter().chain(&self.source.languages);
        match enums.find(|one| one.name.text == constant.kind.name.text) {
            Some(declared) if declared.variants.iter().any(|(own, _)| own.text == word) => false,
            None if word == "None" => false,
            _ if path.segments.len() > 1 => true,
            // A name that the block does not have, where a number is wanted, can only be Rust's.
            _ => {
                Integer::named(&constant.kind.name.text).is_some()
                    && !self.constants.written.contains_key(word)
            }
        }
    }

    /// What a name stands for, if it is one of the block's own constants.
    pub(super) fn literal(&mut self, name: &str, span: Span) -> Option<Value> {
        let (&name, &written) = self.constants.written.get_key_value(name)?;
        self.note_use(span, written.name.span);
        if !self.constants.literals.contains_key(name) && self.constants.depth < limits::NESTING {
            self.constants.literals.insert(name, None);
            if !self.is_foreign(written) {
                let fields = std::mem::take(&mut self.fields);
                self.constants.depth += 1;
                let value = self.in_scope(Scope::of(name), |top| top.bind(&written.value));
                (self.fields, self.constants.depth) = (fields, self.constants.depth - 1);
                self.constants
                    .literals
                    .insert(name, Some(self.as_variant(value.kind, &written.kind.name.text)));
            }
        }
        let kind = self.constants.literals.get(name)?.clone().filter(|_| !self.size.is_over())?;
        let value = Value { kind, span };
        self.weigh(&value);
        Some(value)
    }

    fn as_variant(&self, value: ValueKind, kind: &str) -> ValueKind {
        let variant = |word: &String| {
            let index =
                self.enums.get(kind)?.variants.iter().position(|variant| variant == word)?;
            Some(ValueKind::Variant(kind.into(), word.clone(), index))
        };
        if let ValueKind::Word(word) = &value { variant(word).unwrap_or(value) } else { value }
    }

    pub(super) fn declare_constants(&mut self) {
        // What was worked out for the enums could not yet know of them.
        self.constants.literals.clear();
        let mut names = Names::default();
        for written in &self.source.constants {
            let outcome = names
                .claim_in_rust(&written.name, "constant")
                .and_then(|()| self.constant(written));
            if let Some(constant) = self.report.check(outcome).map(Rc::new) {
                let foreign = constant
                    .foreign
                    .is_some()
                    .then(|| (written.name.text.clone(), constant.clone()));
                self.constants.foreign.extend(foreign);
                self.constants.checked.push(constant);
            }
        }
    }

    fn constant(&mut self, written: &syntax::Constant) -> Outcome<Constant> {
        let (name, kind) = (written.name.clone(), self.kind(&written.kind)?);
        if matches!(kind, Type::Canvas(..) | Type::Line(_)) {
            return fail(
                written.kind.name.span,
                format!("a constant cannot be a `{kind}`"),
                "use a `glyph` or a `str`",
            );
        }
        if !self.is_foreign(written) {
            let value = self.literal(&name.text, written.value.span).ok_or(Fault::REPORTED)?;
            if let Some(other) =
                value.word().filter(|word| self.constants.written.contains_key(word))
            {
                let message = format!(
                    "`{other}` has no value here: it depends on itself, or only Rust knows it"
                );
                return fail(value.span, message, "give this constant a literal");
            }
            if matches!(kind, Type::Str) {
                value.text()?;
            }
            kind.packed(&value)?;
            return Ok(Constant {
                name,
                kind,
                sample: value.spelling(),
                foreign: None,
                within: None,
            });
        }
        let Some(path) = &written.path else {
            let help = "name the crate's constant, like `crate::MOST`, or take `within` away";
            return fail(
                written.value.span,
                "`within` bounds a constant that only Rust knows",
                help,
            );
        };
        let foreign = Some(path.clone());
        let Some(within) = &written.within else {
            if !matches!(kind, Type::Bool | Type::Enum(_)) {
                // Each use of it would be a further error.
                self.report.hush_after_next();
                let help = match kind.scalar() {
                    Some(_) => {
                        "give its bounds after it, like `, within: 6..=80`, so that the fit can be proved"
                    }
                    None => "write its value here, or pass it in as a field",
                };
                let message = format!("only Rust knows the value of `{}`", name.text);
                return fail(written.value.span, message, help);
            }
            return Ok(Constant {
                sample: kind.default_value(""),
                name,
                kind,
                foreign,
                within: None,
            });
        };
        if kind.scalar().is_none() {
            let help = "use a number of up to 32 bits or a `Duration`; a `bool` or an enum needs no `within`";
            return fail(within.span, format!("a `{kind}` has no bounds"), help);
        }
        let within = self.bind(within);
        let keys = within.range().and_then(|_| self.keys(&within, &kind))?;
        Ok(Constant {
            name,
            kind,
            sample: within.range()?.1.spelling(),
            foreign,
            within: Some(keys),
        })
    }

    /// Gives one of the crate's constants a place among the values, where it is read as a field is.
    pub(super) fn constant_field(&mut self, name: &Name) -> Option<Rc<Field>> {
        let constant = self.constants.foreign(&name.text)?.clone();
        let field = Field {
            name: name.text.clone(),
            kind: constant.kind.clone(),
            offset: self.reserve(constant.kind.size()),
            sample: constant.sample.clone(),
            span: constant.name.span,
        };
        self.held.push(field.clone());
        Some(self.fields.entry(name.text.clone()).or_insert(Rc::new(field)).clone())
    }

    /// Whether a field is one of the crate's constants.
    pub(super) fn constant_of(&self, field: &Field) -> Option<Rc<Constant>> {
        self.constants
            .foreign(&field.name)
            .filter(|constant| constant.name.span == field.span)
            .cloned()
    }
}
