//! What the names in a part or a loop stand for, and the bounds on writing them out.

use std::rc::Rc;

use super::Resolver;
use crate::base::diagnostic::{Fault, Outcome, Span, count, fail};
use crate::base::limits::{self, PIECE};
use crate::syntax::{Call, Name, Part, Value, ValueKind};

/// The declaration that is being read, and what its parameters and its loops' names stand for.
#[derive(Clone, Debug)]
pub(super) struct Scope {
    pub(super) context: Rc<str>,
    /// Each with the scope that wrote its value, unless that is a loop's.
    arguments: Rc<Vec<Argument>>,
    /// The turn of each loop that it is in, from the outermost.
    pub(super) turns: Vec<Turn>,
    /// Each `use`, loop, arm and item that it is in, with which turn or arm of it.
    route: Vec<(Span, usize)>,
}

type Argument = (Name, Value, Option<Rc<Scope>>);

/// One turn of a loop.
#[derive(Clone, Debug)]
pub(super) struct Turn {
    /// Where the loop is.
    pub(super) span: Span,
    pub(super) index: usize,
    pub(super) length: usize,
    /// What an element is saved under: its variant's name, or its index.
    pub(super) key: String,
}

impl Scope {
    /// That of a declaration with no parameters.
    pub(super) fn of(context: &str) -> Rc<Self> {
        let (arguments, turns, route) = Default::default();
        Rc::new(Self { context: context.into(), arguments, turns, route })
    }

    /// The same within an item, or within an arm of an `if` or a `match`.
    pub(super) fn inside(&self, span: Span, arm: usize) -> Self {
        Self { route: [&self.route[..], &[(span, arm)]].concat(), ..self.clone() }
    }

    /// How many things both are in.
    pub(super) fn nearness(&self, other: &Self) -> usize {
        self.route.iter().filter(|place| other.route.contains(place)).count()
    }
}

impl<'a> Resolver<'a, '_> {
    /// Reports a fault, and stands `broken` in for what had it.
    pub(super) fn or<T>(&mut self, outcome: Outcome<T>, broken: T) -> T {
        // What fails once the work has been cut short may be no mistake of the source's.
        let outcome = outcome.map_err(|fault| match self.size.is_over() {
            true => Fault::REPORTED,
            false => self.languages.blame(self.language.unwrap_or(0), fault).edit(|error| {
                self.size.add(PIECE);
                self.size.add_steps(error.message.len() + error.help.len());
            }),
        });
        self.report.check(outcome).unwrap_or(broken)
    }

    /// Adds to the block's size. It fails once that is over its limit, or enough errors are known.
    pub(super) fn grow(&self, cells: usize, span: Span) -> Outcome<()> {
        if self.report.is_full() { Err(Fault::REPORTED) } else { self.size.grow(cells, span) }
    }

    /// Counts one more piece. Parts within parts could otherwise multiply without end.
    pub(super) fn spend(&mut self, span: Span) -> Outcome<()> {
        self.grow(PIECE / 2, span)?;
        self.pieces += usize::from(self.language.is_none());
        match self.pieces.checked_sub(limits::PIECES + 1) {
            None => Ok(()),
            Some(0) => fail(
                span,
                format!("this screen has more than {} pieces", limits::PIECES),
                "split it into several screens",
            ),
            Some(_) => Err(Fault::REPORTED),
        }
    }

    pub(super) fn in_scope<T>(
        &mut self,
        scope: Rc<Scope>,
        inner: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = std::mem::replace(&mut self.scope, scope);
        let outcome = inner(self);
        self.scope = outer;
        outcome
    }

    /// Runs `inner` one level deeper, in a scope.
    pub(super) fn within<T>(
        &mut self,
        scope: Rc<Scope>,
        span: Span,
        inner: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        if self.depth >= limits::NESTING {
            return fail(
                span,
                format!("the layout nests more than {} deep here", limits::NESTING),
                "flatten it, and check that no part uses itself",
            );
        }
        self.depth += 1;
        let outcome = self.in_scope(scope, inner);
        self.depth -= 1;
        outcome
    }

    /// Runs `inner` one level deeper.
    pub(super) fn nested<T>(
        &mut self,
        span: Span,
        inner: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        self.within(self.scope.clone(), span, inner)
    }

    /// The part that a `use` names, and the scope in which to read it.
    pub(super) fn enter(&mut self, call: &Call) -> Outcome<(&'a Part, Rc<Scope>)> {
        let Name { text: name, span } = &call.name;
        self.spend(*span)?;
        let part = self.parts.get(name.as_str()).copied();
        let part = part.ok_or_else(|| self.unknown(*span, "part", name, self.parts.keys()))?;
        self.note_use(*span, part.name.span);
        self.weigh_call(call);
        part.parameters.iter().for_each(|name| self.size.add_steps(name.text.len()));
        let is_misnamed = |((given, _), name): (&(Option<Name>, Value), &Name)| {
            given.as_ref().is_some_and(|given| given.text != name.text)
        };
        if call.arguments.len() != part.parameters.len()
            || call.arguments.iter().zip(&part.parameters).any(is_misnamed)
        {
            let names: Vec<_> = part.parameters.iter().map(|name| name.text.as_str()).collect();
            let message = format!("`{name}` takes {}, in order", count(names.len(), "argument"));
            return fail(
                *span,
                message,
                format!("write it like `use {name}({});`", names.join(", ")),
            );
        }
        let arguments = (part.parameters.iter().zip(&call.arguments))
            .map(|(name, (_, value))| (name.clone(), value.clone(), Some(self.scope.clone())));
        let (context, arguments) = (name.as_str().into(), Rc::new(arguments.collect()));
        self.size.add(8 * self.scope.turns.len());
        Ok((part, Rc::new(Scope { context, arguments, ..self.scope.inside(*span, 0) })))
    }

    /// The scope of each turn of a loop.
    pub(super) fn turns(&mut self, name: &Name, over: &Value) -> Outcome<Vec<Rc<Scope>>> {
        let over = self.bind(over);
        let values: Vec<ValueKind> = match (over.word(), over.range()) {
            (Some(word), _) => {
                let known = self.enums.get(word).cloned();
                let declared = known
                    .ok_or_else(|| self.unknown(over.span, "enum", word, self.enums.keys()))?;
                self.note_use(over.span, declared.span);
                let variant = |(index, name): (usize, &String)| {
                    ValueKind::Variant(word.into(), name.clone(), index)
                };
                declared.variants.iter().enumerate().map(variant).collect()
            }
            (None, Ok((first, last))) => {
                let first = first.count("start", 0..=u16::MAX.into())?;
                let last = last.count("end", first..=first + limits::ARMS - 1)?;
                (first..=last)
                    .map(|number| ValueKind::Number(number.to_string(), String::new()))
                    .collect()
            }
            (None, Err(_)) => {
                return fail(
                    over.span,
                    "a loop goes over a range or an enum",
                    "write it like `1..=4`",
                );
            }
        };
        let length = values.len();
        let turn = |(index, kind): (usize, ValueKind)| {
            self.scope.arguments.iter().for_each(|(name, value, _)| self.weigh_named(name, value));
            self.grow(PIECE / 2 + 8 * self.scope.turns.len(), name.span)?;
            let mut scope = self.scope.inside(name.span, index);
            let key = if let ValueKind::Variant(_, name, _) = &kind {
                name.clone()
            } else {
                index.to_string()
            };
            scope.turns.push(Turn { span: name.span, index, length, key });
            let value = Value { kind, span: name.span };
            Rc::make_mut(&mut scope.arguments).insert(0, (name.clone(), value, None));
            Ok(Rc::new(scope))
        };
        values.into_iter().enumerate().map(turn).collect()
    }

    /// What a name stands for if it is a parameter or a loop's, and the scope that wrote that.
    pub(super) fn argument(
        &mut self,
        name: &str,
        mut span: Span,
    ) -> Option<(Value, Option<Rc<Scope>>)> {
        let innermost = self.scope.clone();
        let (mut found, mut scope, mut name) = (None, Some(&innermost), name);
        while let Some((parameter, value, caller)) =
            (scope.iter().flat_map(|scope| scope.arguments.iter()))
                .inspect(|_| self.size.add_steps(1))
                .find(|(parameter, ..)| parameter.text == name)
        {
            self.note_use(span, parameter.span);
            found = Some((value, caller, if caller.is_some() { value.span } else { span }));
            (scope, name, span) = (caller.as_ref(), value.word().unwrap_or_default(), value.span);
        }
        // A large value can be named many times in one call, so the copying itself must stop.
        let (value, scope, span) = found.filter(|_| !self.size.is_over())?;
        self.weigh(value);
        Some((Value { kind: value.kind.clone(), span }, scope.clone()))
    }

    pub(super) fn weigh_call(&self, call: &Call) {
        self.size.add_steps(call.name.text.len());
        for (name, value) in &call.arguments {
            self.weigh_named(name.as_ref().unwrap_or(&Name::default()), value);
        }
    }

    fn weigh_named(&self, name: &Name, value: &Value) {
        self.size.add_steps(name.text.len());
        self.weigh(value);
    }

    /// Adds a value that is read or copied once more to the block's size.
    pub(super) fn weigh(&self, value: &Value) {
        self.size.add(PIECE / 4);
        let each = |values: &[Value]| values.iter().for_each(|value| self.weigh(value));
        match &value.kind {
            ValueKind::Number(text, _)
            | ValueKind::Text(text)
            | ValueKind::Word(text)
            | ValueKind::Variant(_, text, _) => {
                self.size.add_steps(text.len());
            }
            ValueKind::Call(call) => self.weigh_call(call),
            ValueKind::List(values)
            | ValueKind::All(values)
            | ValueKind::Any(values)
            | ValueKind::Element(_, values) => each(values),
            ValueKind::Sum(terms) => terms.iter().for_each(|(_, term)| self.weigh(term)),
            ValueKind::Range(low, high) => [low, high].iter().for_each(|end| self.weigh(end)),
            ValueKind::Test(subject, _, values) => {
                self.weigh(subject);
                each(values);
            }
            ValueKind::Not(value) => self.weigh(value),
            ValueKind::Character(_) | ValueKind::Pieces(_) => {}
        }
    }
}
