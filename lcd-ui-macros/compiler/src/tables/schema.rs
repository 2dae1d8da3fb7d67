//! Writes the table that tells the stores what a menu's settings are.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use lcd_ui_core::format::settings::{ROW, key, kind};

use super::pool::Pool;
use super::short;
use crate::model::condition::Keys;
use crate::model::menu::Menu;
use crate::model::menu::items::Kind;
use crate::model::{Type, fields};

/// What the macro puts in its implementation of `Settings`.
#[derive(Debug)]
pub(crate) struct Schema {
    /// The table that `schema` returns.
    pub(crate) bytes: Vec<u8>,
    /// The value of `KINDS`.
    pub(crate) kinds: u8,
    /// The value of `RECORDS`.
    pub(crate) records: Vec<u8>,
}

/// The settings are the fields after the inputs. Each is saved under its name, so that its label,
/// its page and its position can change.
pub(super) fn write(Menu { items, fields, inputs, .. }: &Menu) -> Schema {
    let (start, settings) = (fields::size(&fields[..*inputs]), &fields[*inputs..]);
    let mut ranges = HashMap::new();
    for item in items {
        if let (Kind::Number { keys, .. }, Some(field)) = (&item.kind, &item.setting) {
            ranges.insert(field.offset, *keys);
        }
    }
    let bytes = keys(settings.iter().map(|field| &field.name));
    let rows_end = bytes.len() + settings.len() * usize::from(ROW);
    let (mut schema, mut pool) = (Schema { bytes, kinds: 0, records: Vec::new() }, Pool::default());
    for field in settings {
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
        schema.bytes.extend(short(rows_end + pool.store(parameters)));
        let default = field.kind.parse(&field.sample).unwrap_or_default();
        schema.bytes.extend(short(rows_end + pool.store(default)));
    }
    schema.bytes.extend(pool.bytes);
    schema
}

fn keys<'a>(names: impl ExactSizeIterator<Item = &'a String>) -> Vec<u8> {
    short(names.len()).into_iter().chain(names.flat_map(|name| key(name))).collect()
}

/// A setting's kind and parameters. A number has no step here, as a value between two is kept.
fn describe(setting: &Type, (low, high): Keys) -> (u8, Vec<u8>) {
    if let Some((integer, places)) = setting.number() {
        let ends = [low.wrapping_sub(setting.zero_key()), high.wrapping_sub(low)];
        let ends = ends.into_iter().flat_map(u32::to_le_bytes);
        return (
            kind::NUMBER,
            [places, u8::from(integer.signed) << 7].into_iter().chain(ends).collect(),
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
