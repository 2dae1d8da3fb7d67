//! What the names in a part stand for, and the bounds on writing parts out.

use std::rc::Rc;

use super::{Field, Resolver};
use crate::base::diagnostic::{Fault, Outcome, Span, count, fail};
use crate::base::limits::{self, PIECE};
use crate::syntax::{Call, Name, Part, Value, ValueKind};

/// The declaration that is being read, and what its parameters stand for if it is a part.
#[derive(Debug)]
pub(super) struct Scope {
    pub(super) context: Rc<str>,
    arguments: Vec<(Name, Value)>,
    caller: Option<Rc<Scope>>,
}

impl Scope {
    /// That of a declaration with no parameters.
    pub(super) fn of(context: &str) -> Rc<Self> {
        Rc::new(Self { context: context.into(), arguments: Vec::new(), caller: None })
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
        let outer = std::mem::replace(&mut self.scope, scope);
        self.depth += 1;
        let outcome = inner(self);
        (self.depth, self.scope) = (self.depth - 1, outer);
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
        let values = call.arguments.iter().map(|(_, value)| value.clone());
        let scope = Scope {
            context: name.as_str().into(),
            arguments: part.parameters.iter().cloned().zip(values).collect(),
            caller: Some(self.scope.clone()),
        };
        Ok((part, Rc::new(scope)))
    }

    /// What a name stands for if it is a part's parameter, and the scope that wrote that.
    pub(super) fn argument(&mut self, name: &str, mut span: Span) -> Option<(Value, Rc<Scope>)> {
        let innermost = self.scope.clone();
        let (mut found, mut scope, mut name) = (None, &innermost, name);
        while let Some((parameter, value)) = (scope.arguments.iter())
            .inspect(|_| self.size.add_steps(1))
            .find(|(parameter, _)| parameter.text == name)
            && let Some(caller) = &scope.caller
        {
            self.note_use(span, parameter.span);
            found = Some((value, caller));
            (scope, name, span) = (caller, value.word().unwrap_or_default(), value.span);
        }
        // A large value can be named many times in one call, so the copying itself must stop.
        let (value, scope) = found.filter(|_| !self.size.is_over())?;
        self.weigh(value);
        Some((value.clone(), scope.clone()))
    }

    /// A value, or what it stands for if it is a parameter.
    pub(super) fn bind(&mut self, value: &Value) -> Value {
        let argument = value.word().and_then(|word| self.argument(word, value.span));
        argument.map_or_else(|| value.clone(), |(value, _)| value)
    }

    /// A call with its parameters replaced by what they stand for.
    pub(super) fn bound(&mut self, call: &Call) -> Call {
        self.weigh_call(call);
        let bind = |(name, value): &(Option<Name>, Value)| (name.clone(), self.bind(value));
        Call { name: call.name.clone(), arguments: call.arguments.iter().map(bind).collect() }
    }

    /// The field that a name in a part stands for, or that has this name.
    pub(super) fn bound_field(&mut self, name: &Name) -> Outcome<Rc<Field>> {
        match self.argument(&name.text, name.span) {
            Some((value, _)) => self.field(&value.name("field")?),
            None => self.field(name),
        }
    }

    fn weigh_call(&self, call: &Call) {
        self.size.add_steps(call.name.text.len());
        for (name, value) in &call.arguments {
            self.size.add_steps(name.as_ref().map_or(0, |name| name.text.len()));
            self.weigh(value);
        }
    }

    /// Adds a value that is read or copied once more to the block's size.
    pub(super) fn weigh(&self, value: &Value) {
        self.size.add(PIECE / 4);
        match &value.kind {
            ValueKind::Number(text, _) | ValueKind::Text(text) | ValueKind::Word(text) => {
                self.size.add_steps(text.len());
            }
            ValueKind::Call(call) => self.weigh_call(call),
            ValueKind::List(values) => values.iter().for_each(|value| self.weigh(value)),
            ValueKind::Range(low, high) => [low, high].iter().for_each(|end| self.weigh(end)),
            ValueKind::Test(_, _, value) => self.weigh(value),
            ValueKind::Character(_) => {}
        }
    }
}
