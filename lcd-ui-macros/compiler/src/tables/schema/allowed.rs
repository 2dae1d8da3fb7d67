//! What values a store may load into each setting.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use lcd_ui_core::format::settings::kind;

use super::keys;
use crate::model::Type;
use crate::model::condition::Keys;
use crate::model::menu::Menu;
use crate::model::menu::editor::Control;
use crate::model::menu::items::Item;
use crate::tables::bounds::{self, Bound};

#[derive(PartialEq)]
pub(super) struct Allowed {
    pub(super) kind: u8,
    pub(super) parameters: Vec<u8>,
    /// The lowest, the default and the highest, if the crate's constants set any.
    pub(super) bounds: Option<[Bound; 3]>,
}

/// Where a setting's editors differ, the stores allow all that any could.
pub(super) fn by_offset(menu: &Menu) -> HashMap<usize, Allowed> {
    let mut numbers = HashMap::<usize, (Keys, Option<[Bound; 3]>)>::new();
    for editor in menu.items.iter().filter_map(Item::editor) {
        if let Control::Number(number) = &editor.control {
            let ((low, high), own) = (number.keys(), bounds::of(number));
            let (range, bounds) =
                numbers.entry(editor.view.field.offset).or_insert(((low, high), own.clone()));
            *range = (range.0.min(low), range.1.max(high));
            bounds.take_if(|known| Some(&*known) != own.as_ref());
        }
    }
    let each = menu.elements.iter().map(|element| {
        let (range, bounds) = numbers.remove(&element.field.offset).unwrap_or_default();
        let (kind, parameters) = describe(&element.field.kind, range);
        (element.field.offset, Allowed { kind, parameters, bounds })
    });
    each.collect()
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
        Type::Text(_) => (kind::TEXT, limits(&[b' '..=b'~'])),
        Type::Time => (kind::TIME, limits(&[0..=23, 0..=59, 0..=59])),
        Type::Date => (kind::DATE, limits(&[0..=99, 0..=99, 1..=12, 1..=31])),
        Type::Ipv4 => (kind::IPV4, limits(&[const { 0..=255 }; 4])),
        _ => (kind::TOGGLE, limits(&[0..=1])),
    }
}

fn limits(bytes: &[RangeInclusive<u8>]) -> Vec<u8> {
    bytes.iter().flat_map(|byte| [*byte.start(), byte.end() - byte.start()]).collect()
}
