//! Gathers the elements of arrays into the groups that the packed store saves as one record.
//!
//! A group runs along an array's outermost loop over a range. The turns of a loop over an enum have
//! names, which can be reordered, so they are never grouped.

use std::collections::{HashMap, HashSet};

use lcd_ui_core::format::settings::{ELEMENTS, LONG_TEXTS, SHORT_TEXT, TEXTS, form, key, kind};

use super::allowed::Allowed;
use crate::model::menu::Menu;
use crate::model::{Field, Type};

pub(super) struct Group<'a> {
    /// The name that its first element is saved under.
    name: String,
    pub(super) offset: usize,
    /// The bytes from one element to the next.
    pub(super) stride: usize,
    /// For an element that no loop's turn has declared, the setting's first stands in, as it does
    /// for its default.
    pub(super) fields: Vec<&'a Field>,
}

pub(super) fn of(menu: &Menu) -> Vec<Group<'_>> {
    let arrays = HashMap::<&str, _>::from_iter(
        menu.settings.iter().map(|(setting, _)| (setting.name.as_str(), &setting.kind)),
    );
    let (mut groups, mut places, mut firsts) = (Vec::new(), HashMap::new(), HashMap::new());
    for element in &menu.elements {
        let field = &*element.field;
        // Such as `warmth`, `Mon]` and `0]`.
        let mut parts = Vec::from_iter(element.key.split('[').map(String::from));
        let first = *firsts.entry(parts[0].clone()).or_insert(field);
        let turn = |(depth, part): (usize, &String)| {
            Some((depth, part.strip_suffix(']')?.parse::<usize>().ok()?))
        };
        let (mut index, mut stride) = (0, 0);
        if let Some((depth, turn)) = parts.iter().enumerate().find_map(turn) {
            index = turn
                % match field.kind {
                    Type::Text(length) if length > SHORT_TEXT.into() => LONG_TEXTS,
                    Type::Text(_) => TEXTS,
                    _ => ELEMENTS,
                };
            stride = arrays.get(&*parts[0]).map_or(0, |array| inner(array, depth).size());
            parts[depth] = format!("{}]", turn - index);
        }
        let place = *places.entry(parts.join("[")).or_insert_with_key(|name| {
            let offset = field.offset - index * stride;
            groups.push(Group { name: name.clone(), offset, stride, fields: Vec::new() });
            groups.len() - 1
        });
        groups[place].fields.resize(index, first);
        groups[place].fields.push(field);
    }
    groups
}

/// What is within so many loops of an array.
fn inner(array: &Type, depth: usize) -> &Type {
    match array {
        Type::Array(element, _) if depth > 0 => inner(element, depth - 1),
        _ => array,
    }
}

impl Group<'_> {
    pub(super) fn key(&self) -> [u8; 3] {
        let [short @ .., _] = key(&self.name);
        short
    }

    /// The form of its elements, and the saved bytes of each.
    pub(super) fn form(&self, allowed: &Allowed) -> (u8, u8) {
        let mut width = self.fields[0].kind.size() as u8;
        let form = match (allowed.kind, allowed.parameters.as_slice()) {
            (kind::NUMBER, &[places, 0, ..]) => places * form::PLACE,
            (kind::NUMBER, &[places, ..]) => (places * form::PLACE) | form::SIGNED,
            (kind::CHOICE, [_, _, keys @ ..]) => {
                // Half of each variant's key is enough, unless two have the same half.
                let mut halves = HashSet::new();
                width = if keys.chunks(4).all(|key| halves.insert(&key[..2])) { 2 } else { 4 };
                form::CHOICE
            }
            (kind::TEXT, _) => form::TEXT,
            (kind::TIME, _) => form::TIME,
            (kind::DATE, _) => form::DATE,
            (kind::IPV4, _) => form::IPV4,
            _ => form::TOGGLE,
        };
        (form | width.saturating_sub(1), width)
    }
}
