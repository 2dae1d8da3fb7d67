//! Keeps a menu from trapping its user.

use std::collections::{BTreeMap, BTreeSet};

use lcd_ui_core::format::menu::notes::{action, key};
use lcd_ui_core::format::menu::{THE_MENU, feature, flag};

use super::bindings::Binding;
use super::editor::Control;
use super::items::{Item, Kind, Pin, and_guards};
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
    let is_stop =
        |item: &&Item| !(matches!(item.kind, Kind::Heading) || is_top && item.is_inline());
    let stops = || rows.iter().filter(is_stop);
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
        && !matches!(page.kind, Kind::Wizard | Kind::Pages(_));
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

/// Checks that no key is bound twice in one place, and that the keys can leave each view.
pub(super) fn bindings(all: &[&Binding], items: &[Item], has_home: bool, report: &mut Report) {
    let mut places = BTreeMap::<u16, Vec<&Binding>>::new();
    let mut told = Vec::new();
    let mut tell = |own: &Binding, message: &str, help: &str| {
        if !told.contains(&own.span) {
            told.push(own.span);
            report.add(Fault::new(own.span, message, help));
        }
    };
    for &own in all {
        let others = places.entry(own.place).or_default();
        let is_rival = |other: &&Binding| {
            let neither = Condition::any([own.unless.clone(), other.unless.clone()]).negated();
            other.key == own.key && can_hold(&neither)
        };
        if others.iter().any(is_rival) {
            tell(
                own,
                "this key is bound twice here",
                "remove one line, or put them in the arms of an `if`",
            );
        }
        others.push(own);
    }
    let at = |place: usize| places.get(&(place as u16)).into_iter().flatten().copied();
    for (&place, lines) in &places {
        let (place, backs) =
            (usize::from(place), || lines.iter().filter(|own| own.key == key::BACK));
        let is_view = place < items.len() && (place > 0 || has_home);
        if let Some(own) = backs().next_back().filter(|_| is_view)
            && !can_hold(&Condition::all(backs().map(|own| own.unless.clone())))
            && !can_leave(place, items, &at)
        {
            let help = "bind a key here to `as: back`, `accept` or `home`, or add a `back` row";
            tell(own, "with this line no key leaves this view", help);
        }
    }
}

/// Whether there is a way out of a view whose Back is bound.
fn can_leave<'b, I>(place: usize, items: &[Item], at: &impl Fn(usize) -> I) -> bool
where
    I: Iterator<Item = &'b Binding>,
{
    // A line that always holds hides those further out for the same key.
    let (mut keys, mut hidden) = (Vec::new(), BTreeSet::new());
    for guard in and_guards(items, place) {
        let reaches = |own: &&Binding| {
            (guard == place || own.key >= key::NAMED) && !hidden.contains(&own.key)
        };
        keys.extend(at(guard).filter(reaches));
        hidden.extend(keys.iter().filter(|own| own.unless.is_never()).map(|own| own.key));
    }
    let acts_as = |code| keys.iter().any(|own| (own.action, own.by) == (action::AS, code));
    let has_select = !hidden.contains(&key::SELECT) || acts_as(key::SELECT);
    let mut rows = items.iter().filter(|row| row.parent == Some(place));
    let ends_anyway = match &items[place].kind {
        Kind::Page(until) if !until.is_never() => true,
        Kind::Wizard => true,
        Kind::Submenu(_) => has_select && rows.any(|row| matches!(row.kind, Kind::Back)),
        Kind::Pages(_) => has_select && rows.any(|page| page.fields == 0),
        _ => has_select,
    };
    let leaves = |own: &&Binding| own.action >= action::ACCEPT || place > 0 && own.item == THE_MENU;
    ends_anyway || acts_as(key::BACK) || keys.iter().any(leaves)
}

/// Whether all the items in one can be hidden or disabled at once.
pub(super) fn can_all_close(items: &[Item], place: usize) -> bool {
    let rows = items.iter().filter(|row| row.parent == Some(place));
    can_hold(&Condition::all(rows.map(|row| Condition::any(row.conditions.clone()))))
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
