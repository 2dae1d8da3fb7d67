//! Writes the table that tells the stores what a menu's settings are.

use std::collections::HashMap;

use lcd_ui_core::format::settings::{CRC_START, crc, key, kind};

use super::items::{Item, Kind};
use crate::condition::Keys;
use crate::diagnostic::{Fault, Report};
use crate::fields::{self, Field};
use crate::tables::short;
use crate::types::Type;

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
pub(super) fn write(
    items: &[Item],
    fields: &[Field],
    inputs: usize,
    report: &mut Report,
) -> Schema {
    let (start, settings) = (fields::size(&fields[..inputs]), &fields[inputs..]);
    for (setting, message) in collisions(settings) {
        report.add(Fault::new(settings[setting].span, message, "rename the newer of the two"));
    }
    if let Some(last) = settings.last().filter(|_| fields::size(fields) >= u16::MAX.into()) {
        report.add(super::too_many(last.span, u16::MAX.into(), "bytes of settings"));
    }
    let mut ranges = vec![(0, 0); settings.len()];
    for item in items {
        if let (Kind::Number { keys, .. }, Some(field)) = (&item.kind, item.setting) {
            ranges[field - inputs] = *keys;
        }
    }
    let mut schema = Schema { bytes: Vec::new(), kinds: 0, records: Vec::new() };
    for (field, range) in settings.iter().zip(ranges) {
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

/// Each setting whose name, or one of whose choices, would be saved under another's key.
fn collisions(settings: &[Field]) -> Vec<(usize, String)> {
    let mut found = twins(settings.iter().map(|setting| &setting.name));
    for (index, setting) in settings.iter().enumerate() {
        if let Type::Enum(declared) = &setting.kind {
            found.extend(
                twins(declared.variants.iter()).into_iter().map(|(_, message)| (index, message)),
            );
        }
    }
    found
}

fn twins<'a>(names: impl Iterator<Item = &'a String>) -> Vec<(usize, String)> {
    let mut seen = HashMap::new();
    let twin = |(index, name): (usize, &'a String)| {
        let other = seen.insert(key(name), name)?;
        Some((index, format!("`{other}` and `{name}` would be saved under the same key")))
    };
    names.enumerate().filter_map(twin).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn problems(items: &str) -> Vec<String> {
        let source =
            format!("display 20x4; enum Mode {{ altarage, liquid, zinke }} menu M {{ {items} }}");
        let menus = crate::compile(&source, std::path::Path::new("")).program.menus;
        let line = |(setting, message)| format!("{setting}: {message}");
        collisions(&menus[0].settings).into_iter().map(line).collect()
    }

    #[test]
    fn keys_are_fnv_1a() {
        assert_eq!(u32::from_le_bytes(key("foobar")), 0xBF9C_F968);
    }

    #[test]
    fn names_with_one_key_are_reported() {
        assert_eq!(
            problems(r#"toggle costarring "A"; choice mode "B": Mode; time liquid "C";"#),
            [
                "2: `costarring` and `liquid` would be saved under the same key",
                "1: `altarage` and `zinke` would be saved under the same key",
            ]
        );
    }
}
