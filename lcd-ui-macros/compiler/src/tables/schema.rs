//! Writes the table that tells the stores what a menu's settings are.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use lcd_ui_core::format::settings::{ROW, key, kind};

use super::bounds::{self, Bounded};
use super::pool::Pool;
use super::{packed, short};
use crate::model::condition::Keys;
use crate::model::menu::Menu;
use crate::model::menu::editor::Control;
use crate::model::menu::items::Item;
use crate::model::{Field, Type, fields};

/// What the macro puts in its implementation of `Settings`.
#[derive(Debug)]
pub(crate) struct Schema {
    /// The table that `schema` returns.
    pub(crate) bytes: Vec<u8>,
    /// The value of `KINDS`.
    pub(crate) kinds: u8,
    /// The value of `RECORDS`.
    pub(crate) records: Vec<u8>,
    /// The crate's constants that are defaults, each at its offset in the table.
    pub(crate) constants: Vec<Field>,
    /// The numbers whose limits or default are the crate's constants.
    pub(crate) bounded: Vec<Bounded>,
}

/// Each setting is saved under its name, so that its label, its page and its position can change.
pub(super) fn write(Menu { items, inputs, elements, constants, .. }: &Menu) -> Schema {
    let mut ranges = HashMap::<usize, Keys>::new();
    let mut bounded = HashMap::new();
    for editor in items.iter().filter_map(Item::editor) {
        if let Control::Number(number) = &editor.control {
            let (low, high) = number.keys();
            let known = ranges.entry(editor.view.field.offset).or_insert((low, high));
            *known = (known.0.min(low), known.1.max(high));
            // Where a setting's editors differ, the stores allow all that any could.
            let own = bounds::of(number);
            (bounded.entry(editor.view.field.offset))
                .and_modify(|known: &mut Option<_>| {
                    *known = known.take().filter(|known| Some(known) == own.as_ref())
                })
                .or_insert(own);
        }
    }
    let (start, bytes) = (fields::size(inputs), keys(elements.iter().map(|element| &element.key)));
    let rows_end = bytes.len() + elements.len() * usize::from(ROW);
    let mut schema =
        Schema { bytes, kinds: 0, records: Vec::new(), constants: Vec::new(), bounded: Vec::new() };
    let mut pool = Pool::default();
    for field in elements.iter().map(|element| &element.field) {
        let range = ranges.get(&field.offset).copied().unwrap_or_default();
        let (kind, parameters) = describe(&field.kind, range);
        schema.kinds |= 1 << kind;
        schema.records.push(match kind {
            kind::CHOICE => 5,
            kind::NUMBER => 6,
            _ => (field.kind.size() as u8).saturating_add(1),
        });
        schema.bytes.extend([kind, field.kind.size() as u8]);
        schema.bytes.extend(short(field.offset - start));
        let at = match bounded.remove(&field.offset).flatten() {
            // Nothing else can share bytes that will change.
            Some(bounds) => {
                let at = pool.bytes.len();
                schema.bounded.push(Bounded {
                    field: Field::clone(field),
                    offset: rows_end + at + 2,
                    bounds,
                });
                pool.bytes.extend(parameters);
                at
            }
            None => pool.store(parameters),
        };
        schema.bytes.extend(short(rows_end + at));
        let default = match constants.iter().find(|constant| constant.offset == field.offset) {
            Some(constant) => {
                schema
                    .constants
                    .push(Field { offset: rows_end + pool.bytes.len(), ..constant.clone() });
                pool.bytes.extend(packed(field));
                pool.bytes.len() - field.kind.size()
            }
            None => pool.store(packed(field)),
        };
        schema.bytes.extend(short(rows_end + default));
    }
    schema.bytes.extend(pool.bytes);
    schema
}

fn keys<'a>(names: impl ExactSizeIterator<Item = &'a String>) -> Vec<u8> {
    short(names.len()).into_iter().chain(names.flat_map(|name| key(name))).collect()
}

/// A setting's kind and parameters. A number has no step here, as a value between two is kept.
fn describe(setting: &Type, (low, high): Keys) -> (u8, Vec<u8>) {
    if let Some(scalar) = setting.scalar() {
        let ends = [low.wrapping_sub(setting.zero_key()), high.wrapping_sub(low)];
        let ends = ends.into_iter().flat_map(u32::to_le_bytes);
        return (
            kind::NUMBER,
            [scalar.places.unwrap_or(0), u8::from(scalar.zero > 0) << 7]
                .into_iter()
                .chain(ends)
                .collect(),
        );
    }
    match setting {
        Type::Enum(declared) => (kind::CHOICE, keys(declared.variants.iter())),
        Type::Text(_) => (kind::TEXT, limits(&vec![b' '..=b'~'; setting.size()])),
        Type::Time => (kind::TIME, limits(&[0..=23, 0..=59, 0..=59])),
        Type::Date => (kind::DATE, limits(&[0..=99, 0..=99, 1..=12, 1..=31])),
        Type::Ipv4 => (kind::IPV4, limits(&[const { 0..=255 }; 4])),
        _ => (kind::TOGGLE, limits(&[0..=1])),
    }
}

fn limits(bytes: &[RangeInclusive<u8>]) -> Vec<u8> {
    bytes.iter().flat_map(|byte| [*byte.start(), byte.end() - byte.start()]).collect()
}
