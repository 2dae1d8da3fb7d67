//! Writes each menu's tables.

use std::collections::HashMap;

use lcd_ui_core::format::feature::ANIMATIONS;
use lcd_ui_core::format::menu::{ALARM, GROUP, LEFT, Options, PLAIN, feature, key_bytes, kind};

use super::plans::{Writer, chain};
use super::pool::Pool;
use super::records::{Records, Sketches};
use super::{Menu, check_length, depth, packed, records, schema, short};
use crate::base::diagnostic::{Fault, Report};
use crate::layout::menu::{Pages, Place};
use crate::layout::{Laid, Unit};
use crate::model::menu::items::{Item, Kind};
use crate::model::{self, Field, Model, Type};

/// About what the code for shared records takes on an AVR. They must save more than this.
const SHARING_BYTES: usize = 1000;

/// The menu with all but its plans.
pub(super) fn declare(menu: &model::menu::Menu, pages: &Pages, report: &mut Report) -> Menu {
    let Records { table: records, mut options, .. } = records::sketch(menu, &pages.gathers).each();
    let items = &menu.items;
    // An item's index must stay below the marks of its events.
    if let Some(excess @ 1..) = items.len().checked_sub(usize::from(LEFT) - 1) {
        let message = format!("this menu has {excess} records more than a table holds");
        report.add(Fault::new(menu.name.span, message, "split it in two"));
    } else {
        check_length(&records, "this menu's items take", menu.name.span, report);
    }
    for &(_, ms) in &menu.setup.screens {
        options.features |=
            feature::ALARMS.when(ms == ALARM) | feature::MESSAGES.when(ms != ALARM && ms != PLAIN);
    }
    let mut values = values(menu);
    if options.features.has(feature::OWES) {
        options.debts = values.len() as u16;
        values.resize(values.len() + items.len().div_ceil(4), 0);
        check_length(&values, "this menu's values take", menu.name.span, report);
    }
    // A list's event carries a `u16`.
    let least = key_bytes(options.features)
        .max(1 + u8::from(options.features.has(feature::of(kind::ENTRY))));
    let settings = Vec::from_iter(menu.elements.iter().map(|element| Field::clone(&element.field)));
    let editors = items.iter().zip(0..items.len() as u16).rev();
    let editors: HashMap<usize, u16> = editors
        .filter_map(|(item, index)| Some((item.editor()?.view.field.offset, index)))
        .collect();
    let schema = schema::write(menu);
    check_length(
        schema.longest(),
        "the names of this menu's settings take",
        menu.name.span,
        report,
    );
    let name = |item: &Item| {
        let identity = item.identity.as_ref()?;
        Some(
            identity
                .indices
                .iter()
                .fold(identity.name.text.clone(), |name, index| format!("{name}[{index}]")),
        )
    };
    let depth = |item: &Item| {
        if let Kind::List(list) = &item.kind {
            Some(Field::clone(&list.folders.as_ref()?.0))
        } else {
            None
        }
    };
    let owned = |item: &Item| {
        Some(Field::clone(&item.editor()?.view.field))
            .filter(|field| field.offset < options.inputs.into())
    };
    let each = |field: &dyn Fn(&Item) -> Option<Field>| {
        items.iter().zip(0..).filter_map(|(item, index)| Some((index, field(item)?))).collect()
    };
    Menu {
        name: menu.name.text.clone(),
        values,
        names: items.iter().map(name).collect(),
        owned: each(&owned),
        depths: each(&depth),
        inputs: menu.inputs.clone(),
        keys: menu.key_names.clone(),
        screens: menu.setup.screens.clone(),
        items: records,
        texts: Vec::new(),
        options,
        slots: 0,
        schema,
        editors: settings
            .iter()
            .map(|field| editors.get(&field.offset).copied().unwrap_or(0))
            .collect(),
        settings,
        buffer: items.iter().map(Item::size).fold(least.into(), usize::max),
        views: depth::most_views(menu),
        gathered: pages.gathers.iter().flatten().map(|given| given.bytes()).max().unwrap_or(0),
    }
}

/// The values as they start. An element that no loop's turn has declared starts as another does.
fn values(menu: &model::menu::Menu) -> Vec<u8> {
    let mut values = vec![0; menu.bytes];
    for (setting, _) in
        menu.settings.iter().filter(|(setting, _)| matches!(setting.kind, Type::Array(..)))
    {
        let element = packed(&Field { kind: setting.kind.innermost().clone(), ..setting.clone() });
        values[setting.offset..][..setting.kind.size()]
            .iter_mut()
            .zip(element.iter().cycle())
            .for_each(|(byte, own)| *byte = *own);
    }
    for field in menu
        .inputs
        .iter()
        .chain(menu.elements.iter().map(|element| &*element.field))
        .chain(&menu.constants)
    {
        values[field.offset..][..field.kind.size()].copy_from_slice(&packed(field));
    }
    values
}

pub(super) fn write(
    menus: &mut [Menu],
    model: &Model,
    laid: &Laid,
    writer: &mut Writer,
    report: &mut Report,
) {
    writer.is_blanked = true;
    for ((menu, written), Pages { languages, gathers }) in
        menus.iter_mut().zip(&model.menus).zip(&laid.menus)
    {
        let others = std::mem::take(&mut writer.features);
        let each = |(_, places): &(usize, Vec<Place>)| {
            let items = written.items.iter().zip(places);
            items.map(|(item, place)| plan(written, item, place, &laid.units, writer)).collect()
        };
        let plans: Vec<Plans> = languages.iter().map(each).collect();
        let mut groups = texts(&plans, &Vec::from_iter(0..written.items.len()));
        for ((language, _), text) in groups.iter().flat_map(|group| languages.iter().zip(group)) {
            let what =
                format!("the text of `{}`{} takes", menu.name, model.languages.suffix(*language));
            check_length(text, &what, written.name.span, report);
        }
        share_records(menu, &mut groups, &records::sketch(written, gathers), &plans);
        for group in groups {
            let keys = languages.iter().map(|(language, _)| model.languages.get(*language).key);
            menu.texts.push(chain(keys.zip(group).collect(), writer));
        }
        let pages = languages.iter().flat_map(|(_, places)| places).flatten();
        menu.slots = pages.map(|&(unit, _)| laid.units[unit].slots()).max().unwrap_or(0);
        if writer.features.has(ANIMATIONS) {
            menu.options.features |= feature::ANIMATED;
        }
        writer.features |= others;
    }
}

/// The plan of each item, in one language.
type Plans = Vec<Vec<u8>>;
/// The text table of a group of records, in each language.
type Group = Vec<Vec<u8>>;

fn plan(
    menu: &model::menu::Menu,
    item: &Item,
    place: &Place,
    units: &[Unit],
    writer: &mut Writer,
) -> Vec<u8> {
    let mut plan = Vec::new();
    match (&item.kind, place.map(|(unit, _)| units[unit].used)) {
        // A row is laid out as the first, and may show on either controller.
        (Kind::Lender, Some([upper, lower])) => {
            writer.lend(&menu.letters, [upper | lower; 2], &mut plan)
        }
        (Kind::Face(_), Some(used)) => writer.lend(&menu.letters, used, &mut plan),
        _ => {}
    }
    plan.extend(writer.whole(place.map_or(&[], |(unit, layer)| &units[unit].layers[layer].1)));
    plan
}

/// The text tables of the records of these items. Items that look alike share a plan.
fn texts(languages: &[Plans], items: &[usize]) -> Vec<Group> {
    let text = |plans: &Plans, items: &[usize]| {
        let mut pool = Pool::default();
        let offset = |&item: &usize| short(2 * items.len() + pool.store(plans[item].clone()));
        [items.iter().flat_map(offset).collect(), pool.bytes].concat()
    };
    let group = |items| languages.iter().map(|plans| text(plans, items)).collect();
    items.chunks(GROUP).filter(|_| !languages.is_empty()).map(group).collect()
}

/// Lets the items of loops share their records, if that makes the firmware smaller.
fn share_records(
    menu: &mut Menu,
    groups: &mut Vec<Group>,
    sketches: &Sketches,
    languages: &[Plans],
) {
    let mut firsts = HashMap::new();
    let first_alike = |item: usize| {
        *firsts.entry(Vec::from_iter(languages.iter().map(|plans| &plans[item]))).or_insert(item)
    };
    let records = sketches.shared(&Vec::from_iter((0..menu.names.len()).map(first_alike)));
    let shared = texts(languages, &records.items);
    let lengths = |table: &[u8], groups: &[Group]| {
        Vec::from_iter(groups.iter().flatten().map(Vec::len).chain([table.len()]))
    };
    let (before, after) = (lengths(&menu.items, groups), lengths(&records.table, &shared));
    let fits = after.iter().all(|&length| length <= u16::MAX.into());
    if fits && after.iter().sum::<usize>() + SHARING_BYTES < before.iter().sum() {
        let Options { features, debts, .. } = menu.options;
        menu.options = Options { features, debts, ..records.options };
        (menu.items, *groups) = (records.table, shared);
    }
}
