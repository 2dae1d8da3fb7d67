//! Declares a menu's names, and the values that its items edit, so that any item can name any.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use lcd_ui_core::format::settings::key;

use super::forms::EDITORS;
use super::place::Placed;
use super::too_many;
use crate::base::diagnostic::{Fault, Outcome, Report, Span, fail};
use crate::base::limits::ITEMS;
use crate::model::{Field, Names, Resolver, Type, fields};
use crate::syntax::{Entry, Name, Value, ValueKind};

/// Which item an entry is.
#[derive(Clone)]
pub(crate) struct Identity {
    pub(crate) name: Name,
    /// The turn of each loop that it is in, or the element of an input that it edits.
    pub(crate) indices: Vec<usize>,
    /// Its first word.
    pub(crate) head: Span,
    /// What it edits, with its default as the sample.
    pub(crate) field: Option<Rc<Field>>,
    /// The crate's constant that is its default.
    pub(super) constant: Option<Value>,
}

/// A value that is saved.
pub(crate) struct Element {
    pub(crate) field: Rc<Field>,
    /// The name that it is saved under, in which an enum's loop has its variant.
    pub(crate) key: String,
}

/// The first word of the entry that has a name, the lengths of its loops, and its setting.
type Owner = (Span, Vec<usize>, Option<Rc<Field>>);

#[derive(Default)]
pub(super) struct Declared {
    pub(super) settings: Vec<(Field, Span)>,
    /// By their offsets.
    pub(super) elements: BTreeMap<usize, Element>,
    pub(super) constants: Vec<Field>,
    inputs: HashMap<String, Rc<Field>>,
    names: Names,
    owners: HashMap<String, Owner>,
    bytes: usize,
}

impl<'a> Resolver<'a, '_> {
    pub(super) fn declare_settings(
        &mut self,
        placed: &[Rc<Placed<'a>>],
        inputs: &[Field],
        names: Names,
    ) -> Declared {
        let (bytes, inputs) = (
            fields::size(inputs),
            inputs.iter().map(|one| (one.name.clone(), Rc::new(one.clone()))),
        );
        let mut declared =
            Declared { names, bytes, inputs: inputs.collect(), ..Declared::default() };
        self.declare_all(placed, &mut declared);
        check_keys(&declared, self.report);
        declared
    }

    fn declare_all(&mut self, placed: &[Rc<Placed<'a>>], declared: &mut Declared) {
        for own in placed {
            self.declare_all(&own.children, declared);
            let Some(entry) = own.entry().filter(|_| own.word() != "item") else { continue };
            let outcome = self.in_scope(own.scope.clone(), |scope| scope.identify(entry, declared));
            if let Some(identity) = self.or(outcome, None) {
                let key = (identity.name.text.clone(), identity.indices.clone());
                self.menu.declared.entry(key).or_default().push(own.clone());
                own.identity.get_or_init(|| identity);
            }
        }
    }

    fn identify(&mut self, entry: &Entry, declared: &mut Declared) -> Outcome<Option<Identity>> {
        // An entry that cannot be read at all is reported when it is made an item.
        let Some(subject) = self.subjects(entry).ok().and_then(|subjects| subjects.name) else {
            return Ok(None);
        };
        let (word, head) = (entry.call.name.text.as_str(), entry.call.name.span);
        let (name, written) = match subject.kind {
            ValueKind::Element(..) => self.indexed(&subject)?,
            _ => (subject.name("item")?, Vec::new()),
        };
        let (turns, is_editor) = (self.scope.turns.clone(), EDITORS.contains(&word));
        if let Some(input) = declared.inputs.get(&name.text).filter(|_| is_editor) {
            return self.identify_input(entry, name, written, input.clone()).map(Some);
        }
        if !written.is_empty() {
            let help = "declare it in a `for` loop, which makes it an array; `item` and `edit` then take an index";
            return fail(subject.span, "only an input's element can be named here", help);
        }
        let lengths = Vec::from_iter(turns.iter().map(|turn| turn.length));
        let kind =
            is_editor.then(|| self.type_of(entry, None)).map(|kind| self.or(kind, Type::Broken));
        if !declared.owners.contains_key(&name.text) {
            let setting = kind
                .clone()
                .map(|kind| self.add_setting(&name, head, kind, declared))
                .transpose()?;
            declared.owners.insert(name.text.clone(), (head, lengths.clone(), setting));
        }
        let (owner, first_lengths, setting) = declared.owners[&name.text].clone();
        let type_name = |kind: Option<&Type>| kind.map(|kind| kind.innermost().to_string());
        if (owner, &first_lengths) != (head, &lengths)
            || type_name(kind.as_ref()) != type_name(setting.as_ref().map(|own| &own.kind))
        {
            let help = format!(
                "give this item another, or write `item {};` to show the first here too",
                name.text
            );
            return fail(name.span, format!("the name `{}` is used twice", name.text), help);
        }
        let indices = Vec::from_iter(turns.iter().map(|turn| turn.index));
        let Some(whole) = setting else {
            return Ok(Some(Identity { name, indices, head, field: None, constant: None }));
        };
        let element = indices
            .iter()
            .try_fold(whole, |array, &index| array.element(index))
            .ok_or(Fault::REPORTED)?;
        let (sample, constant) = self.default(entry, &element, &indices);
        let field = Rc::new(Field { sample, ..Field::clone(&element) });
        if matches!(field.kind, Type::Broken) {
            // It has no size, so the next setting has its offset.
            return Ok(Some(Identity { name, indices, head, field: Some(field), constant }));
        }
        let field = (declared.elements.entry(field.offset).or_insert_with(|| {
            let held = constant
                .iter()
                .map(|constant| Field { name: constant.spelling(), ..Field::clone(&field) });
            declared.constants.extend(held);
            let key =
                turns.iter().fold(name.text.clone(), |key, turn| format!("{key}[{}]", turn.key));
            Element { field, key }
        }))
        .field
        .clone();
        if let Some((own, _)) = declared
            .settings
            .last_mut()
            .filter(|(own, _)| own.name == name.text && own.sample.is_empty())
        {
            own.sample.clone_from(&field.sample);
        }
        Ok(Some(Identity { name, indices, head, field: Some(field), constant }))
    }

    fn add_setting(
        &mut self,
        name: &Name,
        head: Span,
        kind: Type,
        declared: &mut Declared,
    ) -> Outcome<Rc<Field>> {
        declared.names.claim_in_rust(name, "setting")?;
        let turns = &self.scope.turns;
        if turns
            .iter()
            .try_fold(1, |count, turn| Some(count * turn.length).filter(|&count| count <= ITEMS))
            .is_none()
        {
            return Err(too_many(name.span, ITEMS, "elements in a setting"));
        }
        self.menu.loops.insert(name.text.clone(), turns.iter().map(|turn| turn.span).collect());
        let kind = turns.iter().rfold(kind, |kind, turn| Type::Array(Box::new(kind), turn.length));
        let field = Field {
            name: name.text.clone(),
            offset: declared.bytes,
            kind,
            sample: String::new(),
            span: name.span,
        };
        if declared.bytes + field.kind.size() >= u16::MAX.into() {
            self.report.hush_after_next();
            return Err(too_many(name.span, u16::MAX.into(), "bytes of settings"));
        }
        declared.bytes += field.kind.size();
        declared.settings.push((field.clone(), head));
        Ok(Rc::new(field))
    }

    /// An editor that has the name of an input edits what the machine owns. In loops, their turns
    /// pick the element.
    fn identify_input(
        &mut self,
        entry: &Entry,
        name: Name,
        mut indices: Vec<usize>,
        input: Rc<Field>,
    ) -> Outcome<Identity> {
        self.note_use(name.span, input.span);
        let (is_written, turns) = (!indices.is_empty(), self.scope.turns.clone());
        let (mut field, mut depth) = (input, 0);
        while let Type::Array(_, length) = field.kind {
            indices.extend(turns.get(depth).filter(|_| !is_written).map(|turn| turn.index));
            let help = format!(
                "give an index from 0 to {}, or put this in a `for` loop of that many turns",
                length - 1
            );
            let element = indices.get(depth).and_then(|&index| field.element(index));
            (field, depth) = (
                element.ok_or_else(|| {
                    field.mismatch(name.span, "has no element for this item", &help)
                })?,
                depth + 1,
            );
        }
        if indices.len() > depth {
            return Err(field.mismatch(name.span, "has no elements", "take the index away"));
        }
        if !is_written {
            self.menu
                .loops
                .entry(name.text.clone())
                .or_insert(turns[..depth].iter().map(|turn| turn.span).collect());
        }
        if let Some(default) = &entry.default {
            let message =
                format!("`{}` is an input, so the application gives its value", name.text);
            return fail(
                default.span,
                message,
                "take this default away, or give the item a name of its own to save it",
            );
        }
        let field = field.in_seconds();
        self.type_of(entry, Some(&field))?;
        Ok(Identity {
            name,
            indices,
            head: entry.call.name.span,
            field: Some(field),
            constant: None,
        })
    }
}

/// Checks that the settings, and the variants of each, can be told apart when they are saved.
fn check_keys(declared: &Declared, report: &mut Report) {
    let mut twins = |names: &mut dyn Iterator<Item = (&String, Span)>| {
        let mut seen = HashMap::new();
        for (name, span) in names {
            if let Some(other) = seen.insert(key(name), name.clone()) {
                let message = format!("`{other}` and `{name}` would be saved under the same key");
                report.add(Fault::new(span, message, "rename the newer of the two"));
            }
        }
    };
    twins(&mut declared.elements.values().map(|element| (&element.key, element.field.span)));
    for (setting, _) in &declared.settings {
        if let Type::Enum(own) = setting.kind.innermost() {
            twins(&mut own.variants.iter().map(|variant| (variant, setting.span)));
        }
    }
}
