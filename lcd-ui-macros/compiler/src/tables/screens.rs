//! Writes each screen's table, with a variant for each language.

use std::collections::{BTreeSet, HashMap};

use lcd_ui_core::Plan;
use lcd_ui_core::Timing;
use lcd_ui_core::format::feature;

use super::costs::{self, Before, Subject};
use super::plans::{Writer, chain};
use super::scene::Scene;
use super::{Screen, check_length, packed, short};
use crate::base::diagnostic::{Fault, Report, count};
use crate::layout::Laid;
use crate::model::Model;
use crate::model::screen::Budget;

/// Each screen, with no table.
pub(super) fn declare(model: &Model, laid: &Laid) -> Vec<Screen> {
    let screens = model.screens.iter().enumerate().map(|(index, screen)| Screen {
        constants: screen.constants.iter().flat_map(packed).collect(),
        sketch: laid.sketch(index),
        name: screen.name.text.clone(),
        fields: screen.fields.clone(),
        table: Vec::new(),
        slots: 0,
        entry: Plan::default(),
        update: Plan::default(),
        transitions: (screen.sources.iter())
            .map(|&from| (model.screens[from].name.text.clone(), Plan::default()))
            .collect(),
    });
    screens.collect()
}

pub(super) fn write(
    screens: &mut [Screen],
    model: &Model,
    laid: &Laid,
    writer: &mut Writer,
    report: &mut Report,
) {
    let (units, glyphs, geometry) = (&laid.units, &laid.glyphs, model.display.geometry());
    if let Some(unit) = units.get(usize::from(u16::MAX)) {
        let message = "this block has more than 65535 screens, counted in each language";
        return report.add(Fault::new(unit.span, message, "split it into several blocks"));
    }
    let nodes = |unit: usize| units[unit].layers[0].1.as_slice();
    let scenes: HashMap<usize, Scene> = laid
        .screens
        .iter()
        .flatten()
        .map(|&unit| (unit, Scene::new(nodes(unit), glyphs)))
        .collect();
    for ((screen, written), own) in screens.iter_mut().zip(&model.screens).zip(&laid.screens) {
        let (mut variants, letters) = (Vec::new(), &written.notes.letters);
        let distinct =
            own.iter().enumerate().filter(|&(language, unit)| language == 0 || *unit != own[0]);
        for (language, &unit) in distinct {
            let (scene, used) = (&scenes[&unit], units[unit].used);
            let free = usize::from(model.display.slots * geometry.controllers())
                - (used[0].count_ones() + used[1].count_ones()) as usize;
            let lent = if letters.is_empty() { 0 } else { free };
            let worst =
                |before| costs::worst(Subject { nodes: nodes(unit), scene, lent }, before, glyphs);
            let update = worst(Before::Itself);
            check_budgets(&written.notes.budgets, update, &units[unit].name, report);
            screen.entry = costs::larger(screen.entry, worst(Before::Anything));
            screen.update = costs::larger(screen.update, update);

            let mut plans = vec![(unit, writer.update(nodes(unit), scene, letters, used))];
            for (&from, (_, most)) in written.sources.iter().zip(&mut screen.transitions) {
                let pairs = laid.screens[from].iter().zip(own).filter(|&(_, &to)| to == unit);
                for from in pairs.map(|(&from, _)| from).collect::<BTreeSet<_>>() {
                    *most = costs::larger(*most, worst(Before::Scene(&scenes[&from])));
                    plans.push((from, writer.entry(scene, Some(&scenes[&from]))));
                    writer.features |= feature::TRANSITIONS;
                }
            }
            let variant = variant(writer.entry(scene, None), plans);
            check_length(
                &variant,
                &format!("{} takes", units[unit].name),
                written.name.span,
                report,
            );
            variants.push((model.languages.get(language).key, variant));
        }
        screen.slots = own.iter().map(|&unit| units[unit].slots()).max().unwrap_or(0);
        if !variants.is_empty() {
            screen.table = chain(variants, writer);
        }
    }
}

/// `plans` are the update plan with its own unit, and then each transition with the unit it leaves.
fn variant(entry: Vec<u8>, plans: Vec<(usize, Vec<u8>)>) -> Vec<u8> {
    let mut offset = 4 * plans.len() + 2 + entry.len();
    let mut bytes = Vec::new();
    for (unit, plan) in &plans {
        bytes.extend(short(unit + 1).into_iter().chain(short(offset)));
        offset += plan.len();
    }
    bytes.extend(
        [0, 0].into_iter().chain(entry).chain(plans.into_iter().flat_map(|(_, plan)| plan)),
    );
    bytes
}

fn check_budgets(budgets: &[Budget], update: Plan, name: &str, report: &mut Report) {
    let ms = |micros: u64| format!("{}.{:03} ms", micros / 1000, micros % 1000);
    for budget in budgets {
        let worst = u64::from(update.worst_us(budget.cost, Timing::DEFAULT));
        if worst > budget.micros {
            let message = format!(
                "an update of {name} can take {}, which is {} over its budget",
                ms(worst),
                ms(worst - budget.micros)
            );
            let note = format!(
                "  at worst it sends {} and {}",
                count(update.commands().into(), "address set"),
                count(update.data().into(), "write")
            );
            report.add(
                Fault::new(
                    budget.span,
                    message,
                    "narrow its fields, drop a widget, speed the bus up, or raise the budget",
                )
                .note(note),
            );
        }
    }
}
