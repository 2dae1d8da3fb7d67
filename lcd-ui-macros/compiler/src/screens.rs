//! Takes each screen through its languages, from layout to table.

use std::collections::{BTreeSet, HashMap};

use lcd_ui_core::Plan;
use lcd_ui_core::format::feature;

use crate::block::{Block, Names};
use crate::costs::{self, Before, Subject};
use crate::diagnostic::{Fault, Report, count};
use crate::fields;
use crate::font::Alphabet;
use crate::layout::{Budget, Layout};
use crate::program::Screen;
use crate::slots::Unit;
use crate::syntax::{self, Name, Source};
use crate::tables::{self, Scene, Writer, short};

/// A screen that is laid out, but has no table yet.
pub(crate) struct Draft {
    pub(crate) screen: Screen,
    /// Its unit in each language, or none after an error. Languages that change nothing share the source's.
    units: Vec<usize>,
    /// The screens that have a transition to it.
    sources: BTreeSet<usize>,
    budgets: Vec<Budget>,
    letters: BTreeSet<Alphabet>,
}

pub(crate) fn lay_out(
    source: &Source,
    block: &mut Block,
    units: &mut Vec<Unit>,
    report: &mut Report,
) -> Vec<Draft> {
    let mut drafts = Vec::new();
    for screen in &source.screens {
        if report.check(block.types.claim_type(&screen.name)).is_some() {
            drafts.push(draft(screen, block, units, report));
        }
    }
    let indices: HashMap<String, usize> =
        drafts.iter().map(|draft| draft.screen.name.clone()).zip(0..).collect();
    for (from, to) in &source.transitions {
        let mut find = |name: &Name| {
            let unknown = || block.unknown(name.span, "screen", &name.text, indices.keys());
            report.check(indices.get(&name.text).copied().ok_or_else(unknown))
        };
        match (find(from), find(to)) {
            (Some(from), Some(index)) if from == index => {
                report.add(Fault::new(
                    to.span,
                    "a transition leads to another screen",
                    "remove it: a screen's own update sends only what differs",
                ));
            }
            (Some(from), Some(to)) => _ = drafts[to].sources.insert(from),
            _ => {}
        }
    }
    drafts
}

fn draft(
    written: &syntax::Screen,
    block: &mut Block,
    units: &mut Vec<Unit>,
    report: &mut Report,
) -> Draft {
    let Name { text: name, span } = &written.name;
    let fields = fields::declare(&written.fields, block, &mut Names::default(), report);
    let (mut own_units, mut budgets, mut letters) = (Vec::new(), Vec::new(), BTreeSet::new());
    for language in 0..if block.has_display { block.languages.len() } else { 0 } {
        if report.is_full() || block.size.grow(crate::limits::PIECE, *span).is_err() {
            own_units.clear();
            break;
        }
        let (faults, suffix) = (report.faults, block.languages.suffix(language));
        let mut layout = Layout::new(block, report, &fields, name, language);
        let nodes = layout.screen(&written.body);
        let is_sound = layout.report.faults == faults;
        if language == 0 {
            (budgets, letters) = (layout.budgets, layout.letters);
        } else if layout.origins.is_empty() || !is_sound {
            own_units.push(own_units[0]);
            continue;
        }
        // What is left of a faulty screen still has its slots counted, so that all errors come at once.
        units.push(Unit {
            name: format!("`{name}`{suffix}"),
            span: *span,
            layers: vec![(0..=0, nodes)],
            fallbacks: Vec::new(),
            rows: 0,
            used: [0; 2],
        });
        if !is_sound {
            break;
        }
        own_units.push(units.len() - 1);
    }
    let (entry, update) = Default::default();
    let screen = Screen {
        name: name.clone(),
        fields,
        table: Vec::new(),
        slots: 0,
        entry,
        update,
        transitions: Vec::new(),
        span: *span,
    };
    Draft { screen, units: own_units, sources: BTreeSet::new(), budgets, letters }
}

/// The pairs of units that have a transition between them.
pub(crate) fn neighbours(drafts: &[Draft]) -> Vec<(usize, usize)> {
    let pairs = drafts.iter().flat_map(|to| {
        to.sources
            .iter()
            .flat_map(|&from| drafts[from].units.iter().copied().zip(to.units.iter().copied()))
    });
    pairs.collect()
}

pub(crate) fn write(
    drafts: &mut [Draft],
    units: &[Unit],
    writer: &mut Writer,
    report: &mut Report,
) {
    let block = writer.block;
    let nodes = |unit: usize| units[unit].layers[0].1.as_slice();
    let screen_units = drafts.iter().flat_map(|draft| &draft.units);
    let scenes: HashMap<usize, Scene> =
        screen_units.map(|&unit| (unit, Scene::new(nodes(unit), block))).collect();
    if units.len() > u16::MAX.into() {
        let span = units[usize::from(u16::MAX)].span;
        return report.add(Fault::new(
            span,
            "this block has more than 65535 screens, counted in each language",
            "split it into several blocks",
        ));
    }
    for index in 0..drafts.len() {
        let draft = &drafts[index];
        let (mut variants, mut entry, mut update) = (Vec::new(), Plan::default(), Plan::default());
        let mut transitions: Vec<_> = draft
            .sources
            .iter()
            .map(|&from| (drafts[from].screen.name.clone(), Plan::default()))
            .collect();
        for (language, &unit) in draft
            .units
            .iter()
            .enumerate()
            .filter(|&(language, unit)| language == 0 || *unit != draft.units[0])
        {
            let (scene, used, geometry) = (&scenes[&unit], units[unit].used, block.geometry());
            let free = usize::from(geometry.slots() * geometry.controllers())
                - (used[0].count_ones() + used[1].count_ones()) as usize;
            let subject = Subject {
                nodes: nodes(unit),
                scene,
                lent: if draft.letters.is_empty() { 0 } else { free },
            };
            let own_update = costs::worst(subject, Before::Itself, block);
            check_budgets(&draft.budgets, own_update, &units[unit].name, report);
            (entry, update) = (
                costs::larger(entry, costs::worst(subject, Before::Anything, block)),
                costs::larger(update, own_update),
            );

            let mut plans = vec![(unit, writer.update(nodes(unit), scene, &draft.letters, used))];
            for (&from, (_, worst)) in draft.sources.iter().zip(&mut transitions) {
                let pairs =
                    drafts[from].units.iter().zip(&draft.units).filter(|&(_, &to)| to == unit);
                for from in pairs.map(|(&from, _)| from).collect::<BTreeSet<_>>() {
                    *worst = costs::larger(
                        *worst,
                        costs::worst(subject, Before::Scene(&scenes[&from]), block),
                    );
                    plans.push((from, writer.entry(scene, Some(&scenes[&from]))));
                    writer.features |= feature::TRANSITIONS;
                }
            }
            let variant = variant(writer.entry(scene, None), plans);
            tables::check_length(
                &variant,
                &format!("{} takes", units[unit].name),
                draft.screen.span,
                report,
            );
            variants.push((block.languages.get(language).key, variant));
        }
        let slots = draft.units.iter().map(|&unit| units[unit].slots()).max().unwrap_or(0);
        let screen = &mut drafts[index].screen;
        (screen.entry, screen.update, screen.transitions, screen.slots) =
            (entry, update, transitions, slots);
        if !variants.is_empty() {
            screen.table = tables::chain(variants, writer);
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
        let worst = budget.time_of(update);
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
