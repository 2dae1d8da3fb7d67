//! Keeps a menu from trapping its user.

use std::collections::{BTreeMap, BTreeSet};

use lcd_ui_core::format::menu::{feature, flag};

use super::editor::Control;
use super::items::{Item, Kind, Pin};
use super::options::Setup;
use crate::base::diagnostic::{Fault, Report};
use crate::model::Field;
use crate::model::condition::{Condition, last_key};

const DIGITS: &str = "0123456789";
/// The tests that a search for values may make before it gives up.
const EFFORT: usize = 200_000;

/// Checks that a page has something to select, and a way out.
pub(super) fn page(page: &Item, rows: &[Item], setup: &Setup, report: &mut Report) {
    let (span, is_top) = (page.label.span(), page.parent.is_none());
    let stops = || rows.iter().filter(|item| !matches!(item.kind, Kind::Heading));
    // Any other page is left while all of its items are hidden.
    let is_empty = match is_top {
        true => can_hold(&Condition::all(stops().map(|item| item.conditions[0].clone()))),
        false => stops().next().is_none(),
    };
    if is_empty {
        let help = match is_top {
            true => "give it an item that shows whenever the others are hidden",
            false => "add an item, or remove it",
        };
        return report.add(Fault::new(span, "this page can have nothing to select", help));
    }

    let backs = rows.iter().filter(|item| matches!(item.kind, Kind::Back));
    let needs_back = setup.options.features.has(feature::ONE_BUTTON)
        && !is_top
        && !matches!(page.kind, Kind::Wizard);
    if needs_back
        && can_hold(&Condition::all(backs.map(|item| Condition::any(item.conditions.clone()))))
    {
        let help = match page.kind {
            Kind::List(_) => "give it a row for that, with `back: \"Back\"`",
            _ => "give it a `back \"Back\";` that is never hidden or disabled",
        };
        report.advise(Fault::new(span, "one button has no way back from this page", help));
    }
}

/// Whether values are found for which a condition holds.
fn can_hold(condition: &Condition) -> bool {
    let mut candidates = BTreeMap::new();
    find_candidates(condition, &mut candidates);
    let candidates =
        Vec::from_iter(candidates.into_iter().map(|(offset, keys)| (offset, Vec::from_iter(keys))));
    // Which of its candidates each field so far is trying.
    let (mut tried, mut keys) = (Vec::<usize>::new(), BTreeMap::new());
    for _ in 0..=EFFORT / condition.tests() {
        match holds(condition, &keys) {
            Some(true) => return true,
            None => tried.push(0),
            Some(false) => loop {
                let Some(last) = tried.pop() else { return false };
                let (offset, own) = &candidates[tried.len()];
                keys.remove(offset);
                if last + 1 < own.len() {
                    tried.push(last + 1);
                    break;
                }
            },
        }
        let (offset, own) = &candidates[tried.len() - 1];
        keys.insert(*offset, own[tried[tried.len() - 1]]);
    }
    false
}

/// The keys of each field, by its offset, at which some test starts to give another answer.
fn find_candidates(condition: &Condition, found: &mut BTreeMap<usize, BTreeSet<u32>>) {
    let mut add = |field: &Field, keys: &[u32]| {
        let last = last_key(field, field.span).unwrap_or(u32::MAX);
        found
            .entry(field.offset)
            .or_default()
            .extend(keys.iter().chain(&[0]).map(|&key| key.min(last)));
    };
    match condition {
        Condition::Known(_) => {}
        Condition::Keys(field, (low, high)) => add(field, &[*low, high.saturating_add(1)]),
        Condition::Order(one, other, ..) => {
            [one, other].into_iter().for_each(|field| add(field, &[u32::MAX]))
        }
        Condition::Not(inner) => find_candidates(inner, found),
        Condition::All(each) | Condition::Any(each) => {
            each.iter().for_each(|inner| find_candidates(inner, found))
        }
    }
}

/// `None` while that depends on a field that has no key yet.
fn holds(condition: &Condition, keys: &BTreeMap<usize, u32>) -> Option<bool> {
    let (each, decisive) = match condition {
        Condition::Known(holds) => return Some(*holds),
        Condition::Keys(field, (low, high)) => {
            return Some((low..=high).contains(&keys.get(&field.offset)?));
        }
        Condition::Order(one, other, shift, (low, high)) => {
            let order = i64::from(*keys.get(&one.offset)?)
                .cmp(&(i64::from(*keys.get(&other.offset)?) + shift));
            return Some((*low..=*high).contains(&((order as i8 + 1) as u32)));
        }
        Condition::Not(inner) => return holds(inner, keys).map(|holds| !holds),
        Condition::All(each) => (each, false),
        Condition::Any(each) => (each, true),
    };
    let outcomes = Vec::from_iter(each.iter().map(|inner| holds(inner, keys)));
    if outcomes.contains(&Some(decisive)) {
        Some(decisive)
    } else {
        (!outcomes.contains(&None)).then_some(!decisive)
    }
}

/// The editor of a text that holds a PIN offers only what the prompt does.
pub(super) fn keep_pins_to_digits(items: &mut [Item]) {
    let held = |item: &Item| {
        if let Kind::Submenu(Some(lock)) = &item.kind { Some(lock.pin.clone()) } else { None }
    };
    let pins: BTreeSet<Pin> = items.iter().filter_map(held).collect();
    for item in items {
        if let Kind::Editor(editor) = &mut item.kind
            && let Control::Text(characters) = &mut editor.control
            && pins.contains(&Pin::Setting(editor.view.field.offset))
        {
            item.flags |= flag::ROUND;
            characters.retain(|character| character.is_ascii_digit());
            if characters.is_empty() {
                *characters = DIGITS.into();
            }
        }
    }
}
