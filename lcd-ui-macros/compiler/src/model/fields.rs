//! The fields of a screen or a menu, and where their values are packed.

use std::rc::Rc;

use super::condition::Condition;
use super::{Names, Resolver, Type};
use crate::base::diagnostic::{Fault, Outcome, Span, fail};
use crate::base::limits;
use crate::syntax::{self, Name, Value, ValueKind};

/// A field of a screen, or an input or a setting of a menu.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Field {
    /// Its name.
    pub name: String,
    /// Its type.
    pub kind: Type,
    /// Where it is among the packed values or, for a `str`, among the strings.
    pub offset: usize,
    /// The value that a preview shows, as [`Type::parse`] reads it.
    pub sample: String,
    /// Where it is declared.
    pub span: Span,
}

impl Field {
    /// Some of its bytes, as a field of their own.
    pub(super) fn part(&self, name: String, kind: Type, offset: usize) -> Rc<Self> {
        let sample = kind.default_value("");
        Rc::new(Self { name, kind, offset: self.offset + offset, sample, span: self.span })
    }

    /// An element, if it is an array that has that one.
    pub(super) fn element(&self, index: usize) -> Option<Rc<Self>> {
        let Type::Array(kind, length) = &self.kind else { return None };
        (index < *length).then(|| {
            self.part(format!("{}[{index}]", self.name), Type::clone(kind), index * kind.size())
        })
    }

    /// If it is an `Option`, its value and whether it has one.
    pub(super) fn unwrapped(&self) -> Option<(Rc<Self>, Condition)> {
        let Type::Optional(kind) = &self.kind else { return None };
        let is_present = self.part(format!("{}?", self.name), Type::Bool, kind.size());
        Some((
            self.part(self.name.clone(), Type::clone(kind), 0),
            Condition::Keys(is_present, (1, 1)),
        ))
    }

    /// The same, without the key that a `Duration` may have before its seconds.
    pub(super) fn in_seconds(self: Rc<Self>) -> Rc<Self> {
        match self.kind {
            Type::ComparedDuration => self.part(self.name.clone(), Type::Duration, 4),
            _ => self,
        }
    }

    /// A [`mismatch`](Self::mismatch) in a place that would take a `Fixed`.
    pub(crate) fn not_a_number(&self, span: Span, what: &str, help: &str) -> Fault {
        self.mismatch(span, what, self.kind.cure_of_float().unwrap_or(help))
    }

    /// The error for a field whose type does not suit its use.
    pub(crate) fn mismatch(&self, span: Span, what: &str, help: &str) -> Fault {
        match self.kind {
            Type::Broken => Fault::REPORTED,
            _ => Fault::new(
                span,
                format!("`{}` is a `{}`, which {what}", self.name, self.kind),
                help,
            ),
        }
    }
}

/// The bytes that fields take when they are packed.
pub(crate) fn size(fields: &[Field]) -> usize {
    fields.iter().map(|field| field.kind.size()).sum()
}

impl Resolver<'_, '_> {
    /// A screen's fields, or a menu's inputs.
    pub(super) fn declare_fields(
        &mut self,
        written: &[syntax::Field],
        is_menu: bool,
        names: &mut Names,
    ) -> Vec<Field> {
        self.fields.clear();
        let most = if is_menu { limits::INPUT_BYTES } else { limits::VALUE_BYTES };
        let (mut fields, mut bytes, mut strings) = (Vec::new(), 0, 0);
        for syntax::Field { name, kind, sample } in written {
            if self.report.check(names.claim_in_rust(name, "field")).is_none() {
                continue;
            }
            let resolved = kind
                .as_ref()
                .ok_or(Fault::REPORTED)
                .and_then(|kind| self.field_kind(kind, is_menu));
            let mut kind = self.report.check(resolved).unwrap_or(Type::Broken);
            if matches!(kind, Type::Duration) && self.source.tested.contains(&name.text) {
                kind = Type::ComparedDuration;
            }
            let is_string = kind.is_string();
            let excess =
                (bytes + kind.size()).max(strings + usize::from(is_string)).saturating_sub(most);
            if excess > 0 {
                let message = format!(
                    "with this one the fields take {excess} more than the {most} bytes there are"
                );
                self.report.add(Fault::new(
                    name.span,
                    message,
                    "use smaller types, or split the screen",
                ));
                kind = Type::Broken;
            }
            self.size.add(limits::PIECE / 2 + kind.size() / 4);
            let sample = self.sample(&kind, sample.as_ref(), &name.text);
            let offset = if is_string { strings } else { bytes };
            (bytes, strings) = (bytes + kind.size(), strings + usize::from(is_string));
            fields.push(Field { name: name.text.clone(), kind, offset, sample, span: name.span });
        }
        fields
    }

    /// A field's first value as it would be typed: the one that is written, if it suits the type.
    pub(super) fn sample(&mut self, kind: &Type, written: Option<&Value>, name: &str) -> String {
        let written = written.map(|value| match self.key_of_variant(value, kind) {
            Some(_) => value.clone(),
            None => self.bind(value),
        });
        let written = written.filter(|value| self.report.check(kind.packed(value)).is_some());
        written.map_or_else(|| kind.default_value(name), |value| value.spelling())
    }

    /// Makes these the fields that names stand for.
    pub(super) fn set_fields(&mut self, fields: &[Field]) {
        self.fields =
            fields.iter().map(|field| (field.name.clone(), Rc::new(field.clone()))).collect();
        (self.bytes, self.held, self.reads) = (size(fields), Vec::new(), Vec::new());
    }

    /// The offset of some more bytes, after the fields.
    pub(super) fn reserve(&mut self, bytes: usize) -> usize {
        self.bytes += bytes;
        self.bytes - bytes
    }

    /// Whether a bound value is a field, or the sum of one and a number.
    pub(super) fn names_field(&self, value: &Value) -> bool {
        match &value.kind {
            ValueKind::Word(word) => {
                self.fields.contains_key(word) || self.constants.foreign(word).is_some()
            }
            ValueKind::Element(..) => true,
            ValueKind::Sum(terms) => terms.iter().any(|(_, term)| self.names_field(term)),
            _ => false,
        }
    }

    /// The field or the element that a bound value names. In the loops that declared an array, its
    /// name alone is the element of their turn.
    pub(super) fn field_of(&mut self, value: &Value) -> Outcome<Rc<Field>> {
        let (name, indices) = self.indexed(value)?;
        let mut field = self.whole_field(&name)?;
        for index in indices {
            field = field.element(index).ok_or_else(|| match field.kind {
                Type::Array(_, length) => Fault::new(
                    value.span,
                    format!("`{}` has no element {index}", field.name),
                    format!("give an index from 0 to {}", length - 1),
                ),
                _ => field.mismatch(value.span, "has no elements", "take the index away"),
            })?;
        }
        self.reads.push(field.clone());
        Ok(field)
    }

    /// The name in a bound value, and the indices that are written after it or that its loops give.
    pub(super) fn indexed(&self, value: &Value) -> Outcome<(Name, Vec<usize>)> {
        let ValueKind::Element(name, indices) = &value.kind else {
            let name = value.name("field")?;
            let turn =
                |span: &Span| Some(self.scope.turns.iter().rfind(|turn| turn.span == *span)?.index);
            let indices = self.menu.loops_of(&name.text).iter().map_while(turn).collect();
            return Ok((name, indices));
        };
        let index = |index: &Value| match index.index() {
            Some(index) => Ok(index),
            None => fail(
                index.span,
                format!(
                    "`{}` is not an index that is known when this is compiled",
                    index.spelling()
                ),
                "give a number from 0, a constant, or the name of a `for` loop",
            ),
        };
        Ok((
            Name { text: name.clone(), span: value.span },
            indices.iter().map(index).collect::<Outcome<_>>()?,
        ))
    }

    fn whole_field(&mut self, name: &Name) -> Outcome<Rc<Field>> {
        let Some(field) =
            self.fields.get(&name.text).cloned().or_else(|| self.constant_field(name))
        else {
            let what = if self.menu.is_open { "input or setting" } else { "field" };
            return Err(self.unknown(name.span, what, &name.text, self.fields.keys()));
        };
        self.note_use(name.span, field.span);
        Ok(field)
    }
}
