//! Writes each menu's tables.

use std::collections::HashMap;

use lcd_ui_core::format::feature::ANIMATIONS;
use lcd_ui_core::format::menu::{ANCHOR, GROUP, feature, kind};

use super::plans::{Writer, chain};
use super::pool::Pool;
use super::{Menu, check_length, records, schema, short};
use crate::base::diagnostic::Report;
use crate::layout::menu::Place;
use crate::layout::{Laid, Unit};
use crate::model::{self, Field, Model};

/// The menu with all but its plans.
pub(super) fn declare(menu: &model::menu::Menu, model: &Model, report: &mut Report) -> Menu {
    let (items, mut options) = (&menu.items, menu.setup.options);
    let (records, features) = records::write(items, &menu.fields, model.display.geometry());
    check_length(&records, "this menu's items take", menu.name.span, report);
    let schema = schema::write(menu);
    check_length(&schema.bytes, "the names of this menu's settings take", menu.name.span, report);
    options.features |= features;
    if options.features & (feature::IDLE | feature::SCREENS) != 0 {
        options.features |= feature::CLOCK;
    }
    let anchor = match options.features {
        features if features & feature::STEPS != 0 => ANCHOR + size_of::<u32>(),
        features if features & feature::of(kind::DATE) != 0 => ANCHOR + 1,
        _ => 1,
    };
    let packed =
        |field: &Field| field.kind.parse(&field.sample).unwrap_or(vec![0; field.kind.size()]);
    let editors: HashMap<usize, u16> = items
        .iter()
        .zip(0..)
        .filter_map(|(item, index)| Some((item.setting.as_ref()?.offset, index)))
        .collect();
    let (inputs, settings) = menu.fields.split_at(menu.inputs);
    Menu {
        name: menu.name.text.clone(),
        values: menu
            .fields
            .iter()
            .flat_map(packed)
            .chain(records::pins(items).iter().map(|_| 0))
            .collect(),
        names: items.iter().map(|item| item.name.as_ref().map(|name| name.text.clone())).collect(),
        settings: settings.into(),
        inputs: inputs.into(),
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
        spare: items.iter().map(|item| item.size()).fold(anchor, usize::max),
    }
}

pub(super) fn write(
    menus: &mut [Menu],
    model: &Model,
    laid: &Laid,
    writer: &mut Writer,
    report: &mut Report,
) {
    writer.is_blanked = true;
    for ((menu, written), languages) in menus.iter_mut().zip(&model.menus).zip(&laid.menus) {
        let others = std::mem::take(&mut writer.features);
        let count = languages.first().map_or(0, |(_, places)| places.len());
        for group in (0..count).step_by(GROUP).map(|first| first..count.min(first + GROUP)) {
            let mut variants = Vec::new();
            for (language, places) in languages {
                let text = plans(&places[group.clone()], &laid.units, writer);
                let what = format!(
                    "the text of `{}`{} takes",
                    menu.name,
                    model.languages.suffix(*language)
                );
                check_length(&text, &what, written.name.span, report);
                variants.push((model.languages.get(*language).key, text));
            }
            menu.texts.push(chain(variants, writer));
        }
        let pages = languages.iter().flat_map(|(_, places)| places).flatten();
        menu.slots = pages.map(|&(unit, _)| laid.units[unit].slots()).max().unwrap_or(0);
        if writer.features & ANIMATIONS != 0 {
            menu.options.features |= feature::CLOCK;
        }
        writer.features |= others;
    }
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
