//! Writes the records of a menu's items, in the format of `lcd_ui_core::format::menu`.

use std::collections::BTreeSet;

use lcd_ui_core::Geometry;
use lcd_ui_core::format::menu::{feature, kind, record};

use super::pool::Pool;
use super::short;
use crate::layout::menu::{text_cells, value_column};
use crate::model::menu::items::{Item, Kind, Lock, Pin};
use crate::model::{Field, fields};

/// The table, and the features that it needs.
pub(super) fn write(items: &[Item], fields: &[Field], geometry: Geometry) -> (Vec<u8>, u32) {
    let any = |test: &dyn Fn(&Item) -> bool, bit: u32| if items.iter().any(test) { bit } else { 0 };
    let mut features =
        any(&|item| item.conditions.iter().any(Option::is_some), feature::CONDITIONS)
            | any(&|item| item.is_live, feature::LIVE)
            | any(
                &|item| matches!(item.kind, Kind::Number { .. }) && item.size() > 1,
                feature::WIDE,
            )
            | any(&|item| matches!(item.kind, Kind::Number { step: 2.., .. }), feature::STEPS)
            | any(
                &|item| {
                    matches!(item.kind, Kind::Text(_)) && item.size() >= geometry.columns().into()
                },
                feature::LONG_TEXT,
            );
    let pins = pins(items);

    let start = (items.len() + 1) * usize::from(record::LENGTH);
    let (mut records, mut parameters) = (Vec::new(), Pool::default());
    for item in items {
        let (kind, own) = describe(item, fields, &pins, geometry, features);
        features |= feature::of(kind);
        let mut bytes = Vec::new();
        for condition in item.conditions.iter().filter(|_| features & feature::CONDITIONS != 0) {
            match condition {
                Some((field, ranges)) if !ranges.is_empty() => {
                    bytes.extend(
                        [ranges.len() as u8]
                            .into_iter()
                            .chain(short(field.offset))
                            .chain([field.kind.size_byte()]),
                    );
                    bytes.extend(
                        ranges
                            .iter()
                            .flat_map(|&(low, high)| [low, high])
                            .flat_map(u32::to_le_bytes),
                    );
                }
                _ => bytes.push(0),
            }
        }
        bytes.extend(own);
        let offset = start + parameters.store(bytes);
        let (size, target) = match (&item.kind, &item.setting) {
            (Kind::Entry { count: field }, _) | (_, Some(field)) => {
                (field.kind.size_byte(), field.offset)
            }
            (Kind::Link(screen), _) => (0, usize::from(*screen)),
            _ => (item.size() as u8, item.first),
        };
        records.extend([kind | if item.is_live { kind::LIVE } else { 0 }, size]);
        records.extend(
            [item.parent.unwrap_or(record::NO_PARENT.into()), target, offset]
                .into_iter()
                .flat_map(short),
        );
    }
    records.extend(
        [0, record::NO_PARENT, 0, 0].into_iter().flat_map(u16::to_le_bytes).chain(parameters.bytes),
    );
    (records, features)
}

/// Each PIN that the menu has. Its wrong tries are counted in a byte of its own, after the settings.
pub(super) fn pins(items: &[Item]) -> Vec<&Pin> {
    let pins = items.iter().filter_map(|item| match &item.kind {
        Kind::Submenu(Some(lock)) => Some(&lock.pin),
        _ => None,
    });
    BTreeSet::from_iter(pins).into_iter().collect()
}

/// An item's kind and parameters.
fn describe(
    item: &Item,
    fields: &[Field],
    pins: &[&Pin],
    geometry: Geometry,
    features: u32,
) -> (u8, Vec<u8>) {
    let is_wide = features & feature::WIDE != 0;
    let limits = |limits: [u32; 4]| {
        limits
            .iter()
            .take(if features & feature::STEPS != 0 { 4 } else { 2 })
            .flat_map(|limit| limit.to_le_bytes().into_iter().take(if is_wide { 4 } else { 1 }))
            .collect()
    };
    let column = |width: usize| value_column(width, geometry.columns().into()) as u8;
    // Each segment is its last column within the value, and its offset, lowest and highest.
    let segments = |segments: &[[u8; 4]]| {
        let first = column(segments.last().map_or(0, |last| usize::from(last[0]) + 1));
        let placed = segments
            .iter()
            .flat_map(|&[column, offset, low, high]| [first + column, offset, low, high]);
        [segments.len() as u8].into_iter().chain(placed).collect()
    };
    match &item.kind {
        Kind::Submenu(None) => (kind::SUBMENU, Vec::new()),
        Kind::Submenu(Some(Lock { pin, .. })) => {
            let (offset, digits) = match pin {
                Pin::Digits(digits) => (u16::MAX.into(), digits.as_str()),
                Pin::Setting(offset) => (*offset, ""),
            };
            (
                kind::LOCKED,
                [column(item.size())]
                    .into_iter()
                    .chain(short(fields::size(fields) + pins.partition_point(|&other| other < pin)))
                    .chain(short(offset))
                    .chain(digits.bytes())
                    .collect(),
            )
        }
        Kind::Back => (kind::BACK, Vec::new()),
        Kind::Action(None) => (kind::ACTION, Vec::new()),
        Kind::Action(Some(_)) => (kind::CONFIRM, limits([0, 1, 1, 0])),
        Kind::Toggle(_) => (kind::TOGGLE, Vec::new()),
        Kind::Choice(words) => (kind::CHOICE, limits([0, words.len() as u32 - 1, 1, 0])),
        Kind::Number { keys: (low, high), step, .. } => {
            let default = item
                .setting
                .as_ref()
                .and_then(|field| Some(field.kind.key_of(&field.kind.parse(&field.sample).ok()?)));
            (kind::NUMBER, limits([*low, *high, *step, default.unwrap_or(*low)]))
        }
        Kind::Value(_) | Kind::Title | Kind::Mark(..) => (kind::VALUE, Vec::new()),
        Kind::Heading => (kind::HEADING, Vec::new()),
        Kind::Link(_) => (kind::LINK, Vec::new()),
        Kind::List { .. } => (kind::LIST, Vec::new()),
        Kind::Entry { .. } => (kind::ENTRY, Vec::new()),
        Kind::Text(characters) => {
            let cells = text_cells(item.size(), geometry.columns().into());
            let head = [column(cells), cells as u8, characters.len() as u8];
            (kind::TEXT, head.into_iter().chain(characters.bytes()).collect())
        }
        Kind::Time { seconds, .. } => (
            kind::SEGMENTS,
            segments(&[[1, 0, 0, 23], [4, 1, 0, 59], [7, 2, 0, 59]][..2 + usize::from(*seconds)]),
        ),
        Kind::Date(_) => (kind::DATE, segments(&[[3, 1, 0, 99], [6, 2, 1, 12], [9, 3, 1, 31]])),
        Kind::Ip(_) => {
            (kind::SEGMENTS, segments(&[0, 1, 2, 3].map(|octet| [4 * octet + 2, octet, 0, 255])))
        }
    }
}
