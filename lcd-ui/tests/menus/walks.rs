//! The six promises of docs/menus.md, checked after each step of random walks over random menus.
//!
//! `LCD_UI_WALKS=5000` searches for longer, and `LCD_UI_WALKS=20..21` repeats one seed.

mod design;
mod machine;
mod promises;
mod world;

use std::collections::BTreeMap;
use std::ops::Range;

use design::Design;
use fastrand::Rng;
use lcd_ui::Key;
use machine::Note;
use promises::{Turn, Witness};
use world::{Sight, Step, World};

fn seeds(usual: u64) -> Range<u64> {
    let Ok(walks) = std::env::var("LCD_UI_WALKS") else { return 0..usual };
    let (first, end) = walks.split_once("..").unwrap_or(("0", &walks));
    first.parse().unwrap()..end.parse().unwrap()
}

fn walk(seed: u64, steps: usize) -> (Design, Vec<Step>) {
    let mut rng = Rng::with_seed(seed);
    (Design::new(&mut rng), world::steps(&mut rng, steps))
}

fn events(log: &[Note]) -> Vec<&Note> {
    log.iter().filter(|note| matches!(note, Note::Heard(..))).collect()
}

fn settings(world: &World) -> BTreeMap<String, Vec<u8>> {
    let bytes = world.ui.menu().settings().0;
    let fields = world.program.menus[0].settings.iter();
    fields.map(|own| (own.name.clone(), bytes[own.offset..][..own.kind.size()].into())).collect()
}

/// Whether the user can tell that a key would now do something else.
fn is_another_aim(shown: &Sight, now: &Sight, key: Key) -> bool {
    let cursor_row = |sight: &Sight| {
        let row = sight.glass.lines().find(|row| row.starts_with("|>") || row.starts_with("|x"));
        // An editor of an input may show another value, and so may a list's count.
        let row =
            row.filter(|row| sight.is_editing || row.contains("Lamp") || row.contains("Entry"));
        row.map(|row| row.trim_end_matches(['|', '^', 'v', ':', ' ']).to_owned())
    };
    let is_other_row = shown.selected != now.selected
        || shown.is_editing != now.is_editing
        || key == Key::Select && cursor_row(shown) != cursor_row(now) && !now.glass.contains("F ");
    shown.screen != now.screen || now.screen.is_none() && is_other_row
}

/// A twin has each turn without its key, and then with it. That tells what the key would do to a
/// user who has seen the new inputs, and what it is to do nothing.
#[test]
fn no_walk_breaks_promises_one_to_five() {
    let mut trials = BTreeMap::<&str, usize>::new();
    for seed in seeds(100) {
        let (design, steps) = walk(seed, 300);
        let program = world::compile(&design);
        let [mut world, mut twin] = [(); 2].map(|()| World::new(&program, seed));
        let (mut witness, mut history) = (Witness::new(&design, world.machine.inputs), Vec::new());
        witness.start(&world.turn(None, steps[0].now_ms));
        for step in steps {
            // After a call of its own, the application knows what shows, so it gets a turn to itself.
            let turns = [(None, true), (step.key, false)];
            for (key, is_call) in turns {
                let (shown, before) = (world.sight(), settings(&world));
                let inputs = world.machine.inputs;
                let leaf = shown
                    .selected
                    .as_ref()
                    .and_then(|name| design.items[design.find(name)?].parent);
                let is_at_home = shown.screen.as_deref() == Some("Home")
                    || leaf.is_some() && leaf == design.find("leaves");
                if is_call {
                    world.call(step)
                } else {
                    world.drift(step)
                }
                if is_call && world.machine.log.is_empty() {
                    continue;
                }
                let has_drifted = inputs != world.machine.inputs;
                twin.become_like(&world);
                let (quiet, unkeyed) = (twin.turn(None, step.now_ms), twin.sight());
                let (late, keyed) = (twin.turn(key, step.now_ms), twin.sight());
                let (log, after) = (world.turn(key, step.now_ms), world.sight());
                history.push(format!("{key:?} at {} {log:?}\n{after:?}", step.now_ms));
                let case = || {
                    let last = history[history.len().saturating_sub(6)..].join("\n");
                    format!("seed {seed}\n{}\n{last}", design.source)
                };

                let state = |sight: &Sight| {
                    (
                        sight.screen.clone(),
                        sight.selected.clone(),
                        sight.is_editing,
                        sight.glass.replace("backlight: off", "").trim().to_owned(),
                    )
                };
                let does_nothing =
                    state(&after) == state(&unkeyed) && events(&log) == events(&quiet);
                let acts =
                    after == keyed && events(&log) == [events(&quiet), events(&late)].concat();
                assert!(acts || does_nothing, "1: the key does a third thing\n{}", case());
                if key.is_some_and(|key| is_another_aim(&shown, &unkeyed, key)) {
                    assert!(does_nothing && after.is_awake, "1: the key acts unseen\n{}", case());
                    *trials.entry("1: the aim has changed").or_default() += usize::from(!acts);
                } else if shown == unkeyed
                    && events(&quiet).is_empty()
                    // The display need not show what a shortcut or a menu's own key acts on.
                    && (!has_drifted || !is_at_home && !matches!(key, Some(Key::Named { .. })))
                {
                    assert!(acts || shown.selected.is_none(), "1: the key is lost\n{}", case());
                }

                let (key, settings) = (key.filter(|_| acts), [&before, &settings(&world)]);
                let turn = Turn { shown: &shown, key, log: &log, after: &after, settings };
                witness.check(&turn).unwrap_or_else(|broken| panic!("{broken}\n{}", case()));
                assert!(world.ui.menu().depth() <= program.menus[0].views, "{}", case());
            }
        }
        world.sim.assert_no_violations();
        witness
            .trials
            .into_iter()
            .for_each(|(trial, count)| *trials.entry(trial).or_default() += count);
    }
    assert!(trials.len() == 7 && trials.values().all(|&count| count >= 5), "{trials:?}");
}

#[test]
fn firmware_that_sleeps_sees_what_firmware_that_polls_does() {
    let (mut slept, mut polled) = (0, 0);
    for seed in seeds(40) {
        let (design, steps) = walk(seed, 120);
        let program = world::compile(&design);
        let [mut sleeper, mut poller] = [(); 2].map(|()| World::new(&program, seed));
        let (mut now_ms, mut wake_ms) = (steps[0].now_ms.wrapping_sub(1), Some(0));
        for step in steps {
            while now_ms != step.now_ms {
                now_ms = now_ms.wrapping_add(1);
                let is_step = now_ms == step.now_ms;
                let (key, inputs) = (step.key.filter(|_| is_step), sleeper.machine.inputs);
                wake_ms = wake_ms.map(|ms: u32| ms.saturating_sub(1));
                if is_step {
                    for world in [&mut sleeper, &mut poller] {
                        world.drift(step);
                        world.call(step);
                    }
                    // A call alone does not wake the firmware, but it then asks how long to sleep.
                    wake_ms = wake_ms
                        .filter(|&ms| ms == 0)
                        .or(sleeper.ui.next_tick().filter(|&ms| ms == 0))
                        .or(wake_ms);
                }
                let (log, mut own) = (poller.turn(key, now_ms), Vec::new());
                if key.is_some() || sleeper.machine.inputs != inputs || wake_ms == Some(0) {
                    own = sleeper.turn(key, now_ms);
                    (wake_ms, slept) = (sleeper.ui.next_tick(), slept + 1);
                }
                polled += 1;
                let case = || {
                    format!(
                        "seed {seed}, at {now_ms} ms\n{}\n{log:?}\n{:?}\n{:?}",
                        design.source,
                        sleeper.sight(),
                        poller.sight()
                    )
                };
                assert_eq!(events(&own), events(&log), "{}", case());
                assert_eq!(sleeper.sim.counters(), poller.sim.counters(), "{}", case());
                assert!(!is_step || sleeper.sight() == poller.sight(), "{}", case());
                assert_eq!(sleeper.ui.menu().settings(), poller.ui.menu().settings(), "{}", case());
            }
        }
    }
    assert!(slept * 5 < polled, "it has turned {slept} times in {polled} ms");
}
