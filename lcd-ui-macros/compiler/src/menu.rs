//! Takes a menu from its declaration to its tables.

mod checks;
mod forms;
mod items;
mod options;
mod read;
mod records;
mod rows;
mod schema;
mod settings;

use items::{Item, Kind};
use lcd_ui_core::format::feature::ANIMATIONS;
use lcd_ui_core::format::menu::{ANCHOR, DISMISSED, GROUP, feature, kind};
use schema::Schema;

use crate::block::{Block, Names};
use crate::diagnostic::{Fault, Report, Span};
use crate::fields::{self, Field};
use crate::program::Menu;
use crate::slots::Unit;
use crate::syntax::{self, Name, Source};
use crate::tables::{self, Pool, Writer, short};
use crate::types::Type;

/// What the names of a menu's Rust types add to its own.
pub(crate) const SUFFIXES: [&str; 6] = ["", "Settings", "Inputs", "Event", "Item", "Screen"];

/// What a menu's Rust types are made from, beyond its fields.
#[derive(Debug)]
pub(crate) struct Interface {
    pub(crate) span: Span,
    /// Each named item's variant and index.
    pub(crate) items: Vec<(Name, u16)>,
    /// Each event's variant, the index that reports it, and what it carries.
    pub(crate) events: Vec<(Name, u16, Option<Type>)>,
    pub(crate) schema: Schema,
    /// The index of the item of each setting.
    pub(crate) editors: Vec<u16>,
    /// The bytes of the largest value that is edited.
    pub(crate) spare: usize,
}

/// A menu that is laid out, but has no plans yet.
pub(crate) struct Draft {
    pub(crate) menu: Menu,
    /// Each language that differs from the source's, with the place of each item.
    languages: Vec<(usize, Vec<Place>)>,
}

/// The unit and the layer that an item's nodes are in. The menu itself has none.
type Place = Option<(usize, usize)>;

/// `day_temp` as `DayTemp`.
fn variant(name: &Name) -> Name {
    let capital = |word: &str| {
        word.chars()
            .take(1)
            .flat_map(char::to_uppercase)
            .chain(word.chars().skip(1))
            .collect::<String>()
    };
    Name { text: name.text.split('_').map(capital).collect(), span: name.span }
}

pub(crate) fn lay_out(
    written: &syntax::Menu,
    source: &Source,
    block: &mut Block,
    units: &mut Vec<Unit>,
    report: &mut Report,
) -> Option<Draft> {
    let Name { text: name, span } = &written.name;
    let faults = report.faults;
    for suffix in SUFFIXES {
        report.check(
            block.types.claim_type(&Name { text: format!("{name}{suffix}"), span: *span }),
        )?;
    }
    let mut names = Names::default();
    let mut fields = fields::declare(&written.inputs, block, &mut names, report);
    for input in
        fields.iter_mut().filter(|input| matches!(input.kind, Type::Str | Type::Canvas(..)))
    {
        report.add(input.mismatch(
            input.span,
            "a menu cannot keep",
            "show it on a screen, and add a `link` to that",
        ));
        input.kind = Type::Broken;
    }
    let inputs = fields.len();
    settings::declare(&written.entries, block, &mut names, &mut fields, report);
    let mut setup = options::read(written, source, &fields, block, report);
    let items = items::flatten(written, &fields, &mut setup, block, report);

    let languages = match block.has_display && report.faults == faults {
        true => rows::lay_out(&written.name, &items, &fields, block, units, report),
        false => Vec::new(),
    };
    let (records, features) = records::write(&items, &fields, block.geometry());
    setup.options.features |= features;
    if setup.options.features & (feature::IDLE | feature::SCREENS) != 0 {
        setup.options.features |= feature::CLOCK;
    }
    tables::check_length(&records, "this menu's items take", *span, report);

    let interface = interface(*span, &items, &fields, inputs, &setup, report);
    let menu = Menu {
        name: name.clone(),
        values: fields
            .iter()
            .flat_map(|field| {
                field.kind.parse(&field.sample).unwrap_or_else(|_| vec![0; field.kind.size()])
            })
            .chain(records::pins(&items).iter().map(|_| 0))
            .collect(),
        names: items.iter().map(|item| item.name.as_ref().map(|name| name.text.clone())).collect(),
        settings: fields.split_off(inputs),
        inputs: fields,
        screens: setup.screens,
        items: records,
        texts: Vec::new(),
        options: setup.options,
        slots: 0,
        interface,
    };
    Some(Draft { menu, languages })
}

fn interface(
    span: Span,
    items: &[Item],
    fields: &[Field],
    inputs: usize,
    setup: &options::Setup,
    report: &mut Report,
) -> Interface {
    let (mut named, mut events, mut variants) = (Vec::new(), Vec::new(), Names::default());
    let mut editors = vec![0; fields.len() - inputs];
    for (item, index) in items.iter().zip(0..) {
        let Some(name) = item.name.as_ref().map(variant) else { continue };
        if report.check(variants.claim_in_rust(&name, "item")).is_none() {
            continue;
        }
        named.push((name.clone(), index));
        match (&item.kind, item.setting) {
            (_, Some(field)) => {
                editors[field - inputs] = index;
                events.push((name, index, Some(fields[field].kind.clone())));
            }
            (Kind::Action(_), _) => events.push((name, index, None)),
            (Kind::List { .. }, _) => {
                events.push((name, index, Some(Type::Integer(crate::types::Integer::U16))))
            }
            _ => {}
        }
    }
    for (screen, number) in &setup.alarms {
        let name = Name { text: format!("{}Dismissed", screen.text), span: screen.span };
        if report.check(variants.claim(&name, "alarm")).is_some() {
            events.push((name, DISMISSED | u16::from(*number), None));
        }
    }
    let anchor = match setup.options.features {
        features if features & feature::STEPS != 0 => ANCHOR + size_of::<u32>(),
        features if features & feature::of(kind::DATE) != 0 => ANCHOR + 1,
        _ => 1,
    };
    let spare = items.iter().map(|item| item.size(fields)).fold(anchor, usize::max);
    let schema = schema::write(items, fields, inputs, report);
    Interface { span, items: named, events, schema, editors, spare }
}

pub(crate) fn write(
    Draft { menu, languages }: &mut Draft,
    units: &[Unit],
    writer: &mut Writer,
    report: &mut Report,
) {
    writer.is_blanked = true;
    let others = std::mem::take(&mut writer.features);
    let count = languages.first().map_or(0, |(_, places)| places.len());
    for group in (0..count).step_by(GROUP).map(|first| first..count.min(first + GROUP)) {
        let mut variants = Vec::new();
        for (language, places) in languages.iter() {
            let text = plans(&places[group.clone()], units, writer);
            let what = format!(
                "the text of `{}`{} takes",
                menu.name,
                writer.block.languages.suffix(*language)
            );
            tables::check_length(&text, &what, menu.interface.span, report);
            variants.push((writer.block.languages.get(*language).key, text));
        }
        menu.texts.push(tables::chain(variants, writer));
    }
    let pages = languages.iter().flat_map(|(_, places)| places).flatten();
    menu.slots = pages.map(|&(unit, _)| units[unit].slots()).max().unwrap_or(0);
    if writer.features & ANIMATIONS != 0 {
        menu.options.features |= feature::CLOCK;
    }
    writer.features |= others;
}

/// The offset of each item's plan, and then the plans. Items that look alike share one.
fn plans(places: &[Place], units: &[Unit], writer: &mut Writer) -> Vec<u8> {
    let (mut offsets, mut plans) = (Vec::new(), Pool::default());
    for place in places {
        let plan = writer.whole(place.map_or(&[], |(unit, layer)| &units[unit].layers[layer].1));
        offsets.extend(short(2 * places.len() + plans.store(plan)));
    }
    [offsets, plans.bytes].concat()
}

fn too_many(span: Span, most: usize, what: &str) -> Fault {
    Fault::new(
        span,
        format!("a menu can have at most {most} {what}"),
        "split it into several menus",
    )
}
