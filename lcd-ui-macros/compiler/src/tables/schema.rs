//! Writes the table that tells the stores what a menu's settings are.

use std::collections::HashMap;

use lcd_ui_core::format::settings::{CRC_START, crc, key, kind};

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
    let mut schema = Schema { bytes: Vec::new(), kinds: 0, records: Vec::new() };
    for field in settings {
        let range = ranges.get(&field.offset).copied().unwrap_or_default();
        let (kind, parameters) = describe(&field.kind, range);
        schema.kinds |= 1 << kind;
        schema.bytes.extend(short(schema.records.len()));
        schema.records.push(match kind {
            kind::CHOICE => 5,
            kind::NUMBER => 6,
            _ => (field.kind.size() as u8).saturating_add(1),
        });
        schema.bytes.extend(key(&field.name));
        schema.bytes.extend(crc(CRC_START, &key(&field.name)).to_le_bytes());
        schema.bytes.extend([kind, field.kind.size() as u8]);
        schema.bytes.extend(short(field.offset - start));
        schema.bytes.extend(short(parameters.len()));
        schema.bytes.extend(parameters);
    }
    schema.bytes.extend(short(settings.len()));
    schema
}

/// A setting's kind and parameters. A number has no step here, as a value between two is kept.
fn describe(setting: &Type, (low, high): Keys) -> (u8, Vec<u8>) {
    if let Some((integer, places)) = setting.number() {
        let widened =
            |key: u32| key.wrapping_sub(setting.zero_key()) ^ u32::from(integer.signed) << 31;
        let ends = [low, high].into_iter().flat_map(|key| widened(key).to_le_bytes());
        return (
            kind::NUMBER,
            [places, u8::from(integer.signed) << 7].into_iter().chain(ends).collect(),
        );
    }
    match setting {
        Type::Enum(declared) => {
            (kind::CHOICE, declared.variants.iter().flat_map(|name| key(name)).collect())
        }
        Type::Text(_) => (kind::TEXT, Vec::new()),
        Type::Time => (kind::TIME, Vec::new()),
        Type::Date => (kind::DATE, Vec::new()),
        Type::Ipv4 => (kind::IPV4, Vec::new()),
        _ => (kind::TOGGLE, Vec::new()),
    }
}
