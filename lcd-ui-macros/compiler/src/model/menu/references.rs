//! Reads what names another item: `item`, and `edit`.

use std::rc::Rc;

use super::editor::Edit;
use super::forms::{EDITORS, Subjects, arguments};
use super::items::Item;
use super::options::Setup;
use super::place::Placed;
use super::read::{Below, Standing, no_label};
use crate::base::diagnostic::{Fault, Outcome, fail};
use crate::base::limits;
use crate::model::Resolver;
use crate::model::arguments::Arguments;
use crate::model::body::EDIT;
use crate::model::condition::Condition;
use crate::syntax::{Call, Entry, Value};

impl<'a> Resolver<'a, '_> {
    /// The declaration that a bound name stands for. In its loops, the name alone is that of their turn.
    /// Of a part's several, it is the nearest, and of those the first.
    pub(super) fn declaration(&mut self, value: &Value) -> Outcome<Rc<Placed<'a>>> {
        let (name, indices) = self.indexed(value)?;
        let turns = Vec::from_iter(self.scope.turns.iter().map(|turn| turn.index));
        let implied = (0..=turns.len())
            .filter(|_| value.word().is_some())
            .map(|depth| turns[..depth].to_vec());
        let mut keys =
            [indices].into_iter().chain(implied).map(|indices| (name.text.clone(), indices));
        let all = keys.find_map(|key| self.menu.declared.get(&key)).into_iter().flatten();
        if let Some(found) = all.rev().max_by_key(|own| own.scope.nearness(&self.scope)).cloned() {
            self.note_use(
                name.span,
                found.identity.get().map_or(name.span, |identity| identity.name.span),
            );
            return Ok(found);
        }
        match self
            .menu
            .declared
            .range((name.text.clone(), Vec::new())..)
            .next()
            .filter(|((known, _), _)| *known == name.text)
        {
            Some(((_, indices), _)) => {
                let example = indices
                    .iter()
                    .fold(name.text.clone(), |text, index| format!("{text}[{index}]"));
                fail(
                    value.span,
                    format!("there is no item `{}`", value.spelling()),
                    format!("write it like `{example}`"),
                )
            }
            None if self.fields.contains_key(&name.text) => {
                let help = format!(
                    "declare one with no label, like `number {}, range: 0..=100;`",
                    name.text
                );
                fail(value.span, format!("`{}` has no editor", name.text), help)
            }
            None => Err(self.unknown(
                name.span,
                "item",
                &name.text,
                self.menu.declared.keys().map(|(name, _)| name),
            )),
        }
    }

    /// An `item`, which is another's second row.
    pub(super) fn again(
        &mut self,
        entry: &Entry,
        standing: Standing,
        setup: &mut Setup,
    ) -> Outcome<(Item, Below<'a>)> {
        let (Subjects { name, strings }, arguments) = (self.subjects(entry)?, arguments(entry)?);
        let first = self.declaration(&name.ok_or(Fault::REPORTED)?)?;
        let (label, original) = (
            strings.first().map(|label| self.string(label)).transpose()?,
            first.entry().ok_or(Fault::REPORTED)?,
        );
        let (mut item, below) = self.in_scope(first.scope.clone(), |scope| {
            if label.is_none() && scope.subjects(original)?.strings.is_empty() {
                return fail(
                    entry.call.name.span,
                    "this item has no label of its own",
                    "give it one here, after its name",
                );
            }
            scope.entry(&first, original, label, standing, setup)
        })?;
        item.close(self.conditions(&arguments)?, entry.call.name.span)?;
        Ok((Item { is_placed: true, ..item }, below))
    }

    pub(in crate::model) fn edit(&mut self, call: &Call) -> Outcome<Edit> {
        let arguments = Arguments::new(call, EDIT.1, EDIT.2, EDIT.0)?;
        let Some(mut form) = self.menu.form.take() else {
            let help = "put it in a menu's `row` or `page`, which can be the menu's `home`";
            return fail(call.name.span, "there is no editor here for `edit` to open", help);
        };
        let field = self.field_item(&arguments, form.len());
        let edit = field
            .as_ref()
            .ok()
            .and_then(Item::editor)
            .map(|editor| Edit { index: form.len() as u8, view: editor.view.clone() });
        let outcome = field.map(|field| form.push(field));
        self.menu.form = Some(form);
        outcome.and_then(|()| edit.ok_or(Fault::REPORTED))
    }

    fn field_item(&mut self, arguments: &Arguments, before: usize) -> Outcome<Item> {
        let name = self.bind(arguments.need("item")?);
        let placed = self.declaration(&name)?;
        if !EDITORS.contains(&placed.word()) {
            let message =
                format!("`{}` is a `{}`, which edits no value", name.spelling(), placed.word());
            return fail(name.span, message, "name a `number`, a `choice` or another editor");
        }
        if before == limits::TESTS {
            return fail(
                name.span,
                format!("this has more than {} editors", limits::TESTS),
                "split it in two",
            );
        }
        let show = arguments.get("show").map(|value| (value, self.scope.clone()));
        let mut item = self.in_scope(placed.scope.clone(), |scope| {
            scope.editor_item(&placed, no_label(name.span), show, Standing::Field)
        })?;
        item.is_placed = true;
        let is_unshown = Condition::all(self.menu.arms.clone()).negated();
        item.close(
            [Condition::any([is_unshown, self.is_unplaced(&placed)?]), Condition::NEVER],
            name.span,
        )?;
        Ok(item)
    }
}
