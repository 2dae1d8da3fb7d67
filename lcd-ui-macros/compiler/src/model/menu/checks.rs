//! Keeps a menu from trapping its user.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use lcd_ui_core::format::menu::feature;

use super::items::{Item, Kind, Lock, Pin};
use super::options::Setup;
use crate::base::diagnostic::{Fault, Report};
use crate::model::condition::{Keys, last_key};
use crate::model::fields::Field;

const DIGITS: &str = "0123456789";

/// Checks that a page has something to select, and a way out.
pub(super) fn page(page: &Item, rows: &[Item], setup: &Setup, report: &mut Report) {
    let (span, is_top) = (page.label.span(), page.parent.is_none());
    let stops = || rows.iter().filter(|item| !matches!(item.kind, Kind::Heading));
    // Any other page is left while all of its items are hidden.
    let is_empty = match is_top {
        true => can_all_hold(stops().map(|item| item.conditions[0].as_ref())),
        false => stops().next().is_none(),
    };
    if is_empty {
        let help = match is_top {
            true => "give it an item that shows whenever the others are hidden",
            false => "add an item, or remove it",
        };
        return report.add(Fault::new(span, "this page can have nothing to select", help));
    }

    let backs = || rows.iter().filter(|item| matches!(item.kind, Kind::Back));
    let closing = || backs().map(|item| item.conditions.iter().flatten().next());
    if setup.options.features & feature::ONE_BUTTON != 0 && !is_top && can_all_hold(closing()) {
        let help = match page.kind {
            Kind::List { .. } => "give it a row for that, with `back: \"Back\"`",
            _ => "give it a `back \"Back\";` that is never hidden or disabled",
        };
        report.advise(Fault::new(span, "one button has no way back from this page", help));
    }
}

/// Whether there are values for which each of these conditions holds. `None` never does.
fn can_all_hold<'a>(conditions: impl Iterator<Item = Option<&'a (Rc<Field>, Vec<Keys>)>>) -> bool {
    let mut left: BTreeMap<usize, Vec<Keys>> = BTreeMap::new();
    for condition in conditions {
        let Some((field, ranges)) = condition else { return false };
        let last = last_key(field, field.span).unwrap_or(u32::MAX);
        let keys = left.entry(field.offset).or_insert(vec![(0, last)]);
        *keys = (keys.iter())
            .flat_map(|one| ranges.iter().map(|other| (one.0.max(other.0), one.1.min(other.1))))
            .filter(|(low, high)| low <= high)
            .collect();
    }
    left.values().all(|keys| !keys.is_empty())
}

/// The editor of a text that holds a PIN offers only what the prompt does.
pub(super) fn keep_pins_to_digits(items: &mut [Item]) {
    let held = |item: &Item| match item.kind {
        Kind::Submenu(Some(Lock { pin: Pin::Setting(offset), .. })) => Some(offset),
        _ => None,
    };
    let pins: BTreeSet<usize> = items.iter().filter_map(held).collect();
    for item in items
        .iter_mut()
        .filter(|item| item.setting.as_ref().is_some_and(|own| pins.contains(&own.offset)))
    {
        if let Kind::Text(characters) = &mut item.kind {
            characters.retain(|character| character.is_ascii_digit());
            if characters.is_empty() {
                *characters = DIGITS.into();
            }
        }
    }
}
