//! Writes the tables that tell the stores what a menu's settings are.

mod allowed;
mod groups;

use std::collections::{BTreeMap, HashSet};

use allowed::Allowed;
use groups::Group;
use lcd_ui_core::format::settings::{SHORT_TEXT, key, kind};

use super::bounds::Bounded;
use super::pool::Pool;
use super::short;
use crate::model::fields;
use crate::model::menu::Menu;

/// What the macro puts in its implementation of `Settings`.
#[derive(Debug, Default)]
pub(crate) struct Schema {
    /// The tables that `lcd_ui_core::format::settings` describes.
    pub(crate) parameters: Vec<u8>,
    pub(crate) entries: Vec<u8>,
    pub(crate) groups: Vec<u8>,
    /// The value of `KINDS`.
    pub(crate) kinds: u8,
    /// The value of `RECORDS`.
    pub(crate) records: Vec<u8>,
    /// The value of `GROUPS`.
    pub(crate) group_sizes: Vec<u8>,
    /// The value of `HAS_ARRAYS`.
    pub(crate) has_arrays: bool,
    /// The value of `HAS_DISTINCT_GROUPS`.
    pub(crate) has_distinct_groups: bool,
    /// The numbers whose limits or default are the crate's constants.
    pub(crate) bounded: Vec<Bounded>,
}

/// Settings that are alike, and follow one another among the packed values.
#[derive(Clone, Copy, PartialEq)]
struct Run {
    count: u8,
    kind: u8,
    size: u8,
    offset: usize,
    parameters: usize,
}

/// Each setting is saved under its name, so that its label, its page and its position can change.
pub(super) fn write(menu: &Menu) -> Schema {
    let (start, allowed) = (fields::size(&menu.inputs), allowed::by_offset(menu));
    let (mut schema, mut pool, mut parameters) =
        (Schema::default(), Pool::default(), BTreeMap::new());
    let (groups, mut short_keys) = (groups::of(menu), HashSet::new());
    schema.has_arrays = groups.iter().any(|group| group.fields.len() > 1);
    schema.has_distinct_groups = groups.iter().all(|group| short_keys.insert(group.key()));
    for group in groups {
        let each = Vec::from_iter(group.fields.iter().map(|field| &allowed[&field.offset]));
        let (at, stride) = schema.place_parameters(&group, &each, &mut pool);
        for index in 0..each.len() {
            parameters.insert(group.offset + index * group.stride, at + index * stride);
        }
        let (form, width) = group.form(each[0]);
        let bytes = width.saturating_mul(each.len() as u8);
        schema.groups.extend(group.key());
        schema.groups.extend([form, bytes, each[0].kind, group.fields[0].kind.size() as u8]);
        schema.groups.extend([group.offset - start, at].into_iter().flat_map(short));
        if schema.has_arrays {
            schema.groups.extend(short(group.stride).into_iter().chain([stride as u8]));
        }
        schema.group_sizes.push(bytes);
    }
    schema.parameters = pool.bytes;

    let settings = menu.elements.iter().map(|element| Run {
        count: 1,
        kind: allowed[&element.field.offset].kind,
        size: element.field.kind.size() as u8,
        offset: element.field.offset - start,
        parameters: parameters[&element.field.offset],
    });
    schema.entries = keys(menu.elements.iter().map(|element| &element.key));
    schema.add_runs(settings);
    schema
}

impl Schema {
    pub(crate) fn has_long_text(&self) -> bool {
        self.records.iter().any(|&length| length > 1 + SHORT_TEXT)
    }

    /// The table that is nearest to the limit of 16-bit offsets.
    pub(super) fn longest(&self) -> &[u8] {
        let tables = [&self.parameters, &self.entries, &self.groups];
        tables.into_iter().max_by_key(|table| table.len()).map_or(&[], Vec::as_slice)
    }

    /// Where the parameters of a group's first element are, and how far on the next one's are.
    fn place_parameters(
        &mut self,
        group: &Group,
        each: &[&Allowed],
        pool: &mut Pool,
    ) -> (usize, usize) {
        let are_alike = each.iter().all(|own| own == &each[0]);
        let (each, stride) =
            if are_alike { (&each[..1], 0) } else { (each, each[0].parameters.len()) };
        let bytes = Vec::from_iter(each.iter().flat_map(|own| own.parameters.iter().copied()));
        if each.iter().all(|own| own.bounds.is_none()) {
            return (pool.store(bytes), stride);
        }
        // Nothing else can share bytes that the crate's constants will change.
        let at = pool.bytes.len();
        pool.bytes.extend(bytes);
        for (index, (own, &field)) in each.iter().zip(&group.fields).enumerate() {
            let (field, offset) = (field.clone(), at + index * stride + 2);
            self.bounded.extend(own.bounds.clone().map(|bounds| Bounded { field, offset, bounds }));
        }
        (at, stride)
    }

    fn add_runs(&mut self, settings: impl Iterator<Item = Run>) {
        let mut runs = Vec::<Run>::new();
        for setting in settings {
            self.kinds |= 1 << setting.kind;
            self.records.push(match setting.kind {
                kind::CHOICE => 5,
                kind::NUMBER => 6,
                _ => setting.size.saturating_add(1),
            });
            match runs.last_mut() {
                Some(run) if run.count < u8::MAX && run.following() == setting => run.count += 1,
                _ => runs.push(setting),
            }
        }
        for Run { count, kind, size, offset, parameters } in runs {
            self.entries.extend([count, kind, size]);
            self.entries.extend([offset, parameters].into_iter().flat_map(short));
        }
    }
}

impl Run {
    /// The setting that would make it one longer.
    fn following(self) -> Self {
        let offset = self.offset + usize::from(self.count) * usize::from(self.size);
        Self { count: 1, offset, ..self }
    }
}

fn keys<'a>(names: impl ExactSizeIterator<Item = &'a String>) -> Vec<u8> {
    short(names.len()).into_iter().chain(names.flat_map(|name| key(name))).collect()
}
