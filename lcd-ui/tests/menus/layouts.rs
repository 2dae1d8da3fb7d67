//! Random menus that use every kind of item, under random keys, inputs and times.

mod generate;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::Arc;

use fastrand::Rng;
use generate::{Block, SECRET};
use lcd_ui::Key;
use lcd_ui_sim::live::{LiveEvent, LiveMenu, Stage, Subject, Values};

const KEYS: [Key; 11] = [
    Key::Next,
    Key::Next,
    Key::Previous,
    Key::Increase,
    Key::Decrease,
    Key::Select,
    Key::Select,
    Key::Select,
    Key::Back,
    Key::Cycle,
    Key::Minus,
];

fn any_key(rng: &mut Rng) -> Option<Key> {
    match rng.usize(..14) {
        11 => Some(Key::Turn { rows: rng.i8(-3..=3), steps: rng.i8(..) }),
        12 => Some(Key::Digit(rng.u8(..9))),
        index => KEYS.get(index).copied(),
    }
}

fn any_input(rng: &mut Rng) -> (&'static str, String) {
    match rng.u8(..8) {
        0 => ("low", rng.i16(-40..120).to_string()),
        1 => ("high", rng.u8(..120).to_string()),
        2 => ("on", rng.bool().to_string()),
        3 => ("mode", ["Off", "Eco", "Full"][rng.usize(..3)].into()),
        4 => ("count", (rng.u16(..) >> rng.u8(..16)).to_string()),
        5 => ("name", ["", "Žofie", "Crème brûlée", "øåçñ"][rng.usize(..4)].into()),
        6 => ("reading", if rng.bool() { "None".into() } else { rng.u8(..).to_string() }),
        _ => ("owned", rng.u8(..=50).to_string()),
    }
}

/// What the application has been told so far.
#[derive(Default)]
struct Told {
    open: BTreeSet<String>,
    counts: BTreeMap<&'static str, usize>,
}

impl Told {
    fn hear(
        &mut self,
        event: &LiveEvent,
        block: &Block,
        values: &Values,
        case: &dyn Fn() -> String,
    ) {
        let text = event.to_string();
        let (name, what) = text.split_once(' ').unwrap_or((&text, ""));
        assert!(!name.starts_with(SECRET), "{text} is behind the PIN\n{}", case());
        let what = ["entered", "left", "up", "dismissed"]
            .into_iter()
            .find(|known| *known == what)
            .unwrap_or("other");
        match what {
            "entered" => assert!(self.open.insert(name.into()), "{text} twice\n{}", case()),
            "left" => assert!(self.open.remove(name), "{text} and was not entered\n{}", case()),
            _ => {}
        }
        let range = block.ranges.get(name.split('[').next().unwrap()).filter(|_| what == "other");
        if let Some([low, high]) = range.map(|ends| {
            ends.clone().map(|end| values.get(&end).unwrap_or(&end).parse::<i16>().unwrap())
        }) {
            let value = i16::from_le_bytes([event.value[0], event.value[1]]);
            assert!(
                (low..=high).contains(&value),
                "{text} is {value}, outside {low}..={high}\n{}",
                case()
            );
        }
        *self.counts.entry(range.map_or(what, |_| "number")).or_default() += 1;
    }
}

#[test]
fn no_key_input_or_time_breaks_a_random_menu() {
    let (mut told, runs) =
        (Told::default(), std::env::var("LCD_UI_MENUS").map_or(60, |runs| runs.parse().unwrap()));
    for seed in 0..runs {
        let mut rng = Rng::with_seed(seed);
        let block = Block::new(&mut rng);
        let compiled = lcd_ui_compiler::compile(&block.source, Path::new(""));
        assert!(compiled.is_ok(), "seed {seed}: {:?}\n{}", compiled.diagnostics, block.source);
        let program = Arc::new(compiled.program);
        let (mut stage, subject) = (Stage::new(&program), Subject::all(&program).last().unwrap());
        let mut values = Values::from([("low".into(), "0".into()), ("high".into(), "50".into())]);
        let mut live = LiveMenu::open(&subject, &values, 0).unwrap();
        let names = Vec::from_iter(
            program.menus[0].names.iter().flatten().filter(|name| !name.starts_with(SECRET)),
        );
        let (mut now_ms, mut history) = (0, Vec::new());
        told.open.clear();
        assert!(!Stage::new(&program).tour(&live, &values).is_empty());
        for step in 0..600 {
            now_ms += if rng.u8(..80) == 0 { 31_000 } else { rng.u32(..400) };
            let (mut key, item) = (None, rng.choice(&names).and_then(|name| live.item(name)));
            match (rng.u8(..40), item) {
                (0..5, _) => {
                    let (name, value) = any_input(&mut rng);
                    history.push(format!("{name}={value}"));
                    values.insert(name.into(), value);
                    live.set_inputs(&values);
                }
                (5, Some(item)) => {
                    history.push(format!("jump {item:?}"));
                    live.menu.jump(item, now_ms);
                }
                (6, Some(item)) => {
                    history.push(format!("open {item:?}"));
                    live.menu.open(item, now_ms);
                }
                _ => {
                    key = any_key(&mut rng);
                    history.push(format!("{key:?} at {now_ms}"));
                }
            }
            let events = live.update(key, now_ms, &mut values);
            let case = || {
                format!(
                    "seed {seed}, step {step}, after {:?}\n{}",
                    &history[history.len().saturating_sub(12)..],
                    block.source
                )
            };
            events.iter().for_each(|event| told.hear(event, &block, &values, &case));
            stage.lcd.set_time(now_ms);
            stage.show_menu(&live, &values);
            stage.flush();

            let rows = stage.sim.glass().rows();
            let cursors = rows.iter().filter(|row| row.starts_with(['>', 'x', '?'])).count();
            let is_whole = rows.concat().contains("[No]")
                || rows.concat().contains("[Yes]")
                || rows[0].starts_with("PAGE")
                || rows[0].starts_with("SCREEN");
            assert!(cursors == 1 || is_whole, "{}\n{}", stage.sim.glass(), case());
            if step % 40 == 0 && live.menu.screen().is_none() {
                let mut fresh = Stage::new(&program);
                fresh.show_menu(&live, &values);
                fresh.flush();
                let [old, new] = [&stage, &fresh]
                    .map(|stage| (stage.sim.glass().rows(), stage.sim.glass().cursors().to_vec()));
                assert_eq!(old, new, "what showed before has left a trace\n{}", case());
            }
        }
        stage.sim.assert_no_violations();
    }
    assert!(
        told.counts.len() == 6 && told.counts.values().all(|&count| count > 10),
        "{:?}",
        told.counts
    );
}

#[test]
fn a_loop_that_shares_its_records_acts_as_if_it_were_written_out() {
    // Events and a list's entries have their item's name, which is `id5[3]` or `id5_3_`.
    let plain = |text: &dyn ToString| text.to_string().replace(['[', ']'], "_");
    let mut events = 0;
    for seed in 0..6 {
        let mut rng = Rng::with_seed(seed);
        let sources = generate::records(&mut rng);
        let programs = sources.each_ref().map(|source| {
            let compiled = lcd_ui_compiler::compile(source, Path::new(""));
            assert!(compiled.is_ok(), "seed {seed}: {:?}\n{source}", compiled.diagnostics);
            Arc::new(compiled.program)
        });
        let [looped, written] = programs.each_ref().map(|program| &program.menus[0]);
        assert!(looped.options.shared_records > 0, "seed {seed}");
        assert_eq!(written.options.shared_records, 0, "seed {seed}");
        let named = Vec::from_iter((0..looped.names.len()).filter(|&i| looped.names[i].is_some()));
        let mut runs = programs.each_ref().map(|program| {
            let subject = Subject::all(program).last().unwrap();
            let live = LiveMenu::open(&subject, &Values::new(), 0).unwrap();
            (&program.menus[0].names, Stage::new(program), live, Values::new())
        });
        for step in 0..600 {
            let (key, input, now_ms) = (any_key(&mut rng), any_input(&mut rng), 100 * step);
            let (action, item) = (rng.u8(..12), named[rng.usize(..named.len())]);
            let [looped, written] = runs.each_mut().map(|(names, stage, live, values)| {
                let item = live.item(names[item].as_ref().unwrap()).unwrap();
                match action {
                    0 => live.menu.jump(item, now_ms),
                    1 => live.menu.open(item, now_ms),
                    2 => {
                        values.insert(input.0.into(), input.1.clone());
                        live.set_inputs(values);
                    }
                    _ => {}
                }
                let events = live.update(key, now_ms, values).into_iter();
                let events = Vec::from_iter(events.map(|event| (plain(&event), event.value)));
                stage.lcd.set_time(now_ms);
                stage.show_menu(live, values);
                stage.flush();
                (events, plain(&stage.sim.glass().rows().join("\n")))
            });
            assert_eq!(looped, written, "seed {seed}, step {step}\n{}", sources[0]);
            events += looped.0.len();
        }
    }
    assert!(events > 100, "{events}");
}
