//! What the names in a part stand for.

use std::rc::Rc;

use super::Layout;
use crate::diagnostic::{Outcome, Span, count, fail};
use crate::fields::Field;
use crate::limits;
use crate::syntax::{Call, Name, Part, Value};

/// The declaration that is being read, and what its parameters stand for if it is a part.
#[derive(Debug)]
pub(super) struct Scope {
    pub(super) context: String,
    arguments: Vec<(String, Value)>,
    caller: Option<Rc<Scope>>,
}

impl Scope {
    /// That of a declaration with no parameters.
    pub(super) fn of(context: &str) -> Rc<Self> {
        Rc::new(Self { context: context.into(), arguments: Vec::new(), caller: None })
    }
}

impl<'a, 's> Layout<'a, 's> {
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

    /// The part that a `use` names, and the scope in which to read it.
    pub(super) fn enter(&mut self, call: &Call) -> Outcome<(&'s Part, Rc<Scope>)> {
        let Name { text: name, span } = &call.name;
        self.spend(*span)?;
        let part = *self
            .block
            .parts
            .get(name.as_str())
            .ok_or_else(|| self.block.unknown(*span, "part", name, self.block.parts.keys()))?;
        self.block.size.add_call(call);
        part.parameters.iter().for_each(|name| self.block.size.add_steps(name.text.len()));
        let names: Vec<_> =
            part.parameters.iter().map(|parameter| parameter.text.as_str()).collect();
        let is_misnamed = |((given, _), name): (&(Option<Name>, Value), &&str)| {
            given.as_ref().is_some_and(|given| given.text != *name)
        };
        if call.arguments.len() != names.len() || call.arguments.iter().zip(&names).any(is_misnamed)
        {
            let message = format!("`{name}` takes {}, in order", count(names.len(), "argument"));
            return fail(
                *span,
                message,
                format!("write it like `use {name}({});`", names.join(", ")),
            );
        }
        let arguments = names
            .iter()
            .zip(&call.arguments)
            .map(|(name, (_, value))| (name.to_string(), value.clone()))
            .collect();
        let scope = Scope { context: name.clone(), arguments, caller: Some(self.scope.clone()) };
        Ok((part, Rc::new(scope)))
    }

    /// What a name stands for if it is a part's parameter, and the scope that wrote that.
    pub(super) fn argument(&self, name: &str) -> Option<(Value, Rc<Scope>)> {
        let (mut found, mut scope, mut name) = (None, &self.scope, name);
        let size = &self.block.size;
        while let Some((_, value)) = (scope.arguments.iter())
            .inspect(|_| size.add_steps(1))
            .find(|(parameter, _)| parameter == name)
            && let Some(caller) = &scope.caller
        {
            found = Some((value, caller));
            (scope, name) = (caller, value.word().unwrap_or_default());
        }
        // A large value can be named many times in one call, so the copying itself must stop.
        let (value, scope) = found.filter(|_| !size.is_over())?;
        size.add_value(value);
        Some((value.clone(), scope.clone()))
    }

    /// A call with its parameters replaced by what they stand for.
    pub(super) fn bound(&self, call: &Call) -> Call {
        self.block.size.add_call(call);
        let bind = |value: &Value| {
            value
                .word()
                .and_then(|word| self.argument(word))
                .map_or_else(|| value.clone(), |(value, _)| value)
        };
        Call {
            name: call.name.clone(),
            arguments: call
                .arguments
                .iter()
                .map(|(name, value)| (name.clone(), bind(value)))
                .collect(),
        }
    }

    /// The field that a name in a part stands for, or that has this name.
    pub(super) fn bound_field(&self, name: &Name) -> Outcome<&'a Field> {
        match self.argument(&name.text) {
            Some((value, _)) => self.field(&value.name("field")?),
            None => self.field(name),
        }
    }
}
