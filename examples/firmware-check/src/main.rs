//! Runs the images that examples/firmware/build has made, and replays their pins and I2C bytes into
//! lcd-ui-sim. It prints what each takes, and fails on a wrong screen, a broken timing rule, a
//! missed target or an exceeded budget.
//!
//! ```text
//! cargo run -p firmware-check -- [--record] [--steps] [--costs] [IMAGE]...
//! ```
//!
//! It runs the named images, or all of them. `--record` rewrites their lines of budgets.txt from what
//! is measured, `--steps` lists each step's cost, and `--costs` adds what each feature takes.

mod budgets;
mod costs;
mod elf;
mod figures;
mod images;
mod panics;
mod qemu;
mod replay;
mod simavr;
mod slices;
mod tool;
mod trace;
mod walk;

use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use budgets::Budgets;
use elf::Elf;
use figures::{EEPROM_MS, Figure, Figures};
use images::{Image, Kind};
use replay::Step;
use simavr::Simavr;
use trace::CYCLES_PER_MS;

const HERE: &str = env!("CARGO_MANIFEST_DIR");

struct Outcome {
    steps: Vec<Step>,
    figures: Figures,
    faults: Vec<String>,
}

fn main() -> ExitCode {
    let faults = check().unwrap_or_else(|error| vec![format!("{error:#}")]);
    faults.iter().for_each(|fault| eprintln!("error: {fault}"));
    if faults.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn check() -> Result<Vec<String>> {
    let mut names: Vec<String> = env::args().skip(1).collect();
    let mut flag = |flag| names.extract_if(.., |name| name == flag).count() > 0;
    let (record, list_steps, has_costs) = (flag("--record"), flag("--steps"), flag("--costs"));
    let mut images = images::all();
    let known: Vec<_> = images.iter().map(|image| image.name).chain([panics::IMAGE]).collect();
    for name in &names {
        let known_names = known.join(", ");
        ensure!(
            known.contains(&&**name),
            "`{name}` is not --record, --steps, --costs or one of {known_names}"
        );
    }
    images.retain(|image| names.is_empty() || names.iter().any(|name| name == image.name));

    let folder = Path::new(HERE).join("../../target/firmware");
    ensure!(folder.is_dir(), "there are no images: run examples/firmware/build first");
    let simavr = Simavr::compile(&folder)?;
    let budgets_file = Path::new(HERE).join("budgets.txt");
    let mut budgets: Budgets = fs::read_to_string(&budgets_file)?.parse().context("budgets.txt")?;

    println!("| image | {} |", Figure::ALL.map(Figure::name).join(" | "));
    println!("|---{}|", "|--:".repeat(Figure::ALL.len()));
    let (mut faults, mut notes) = (Vec::new(), String::new());
    for image in &images {
        let found = match run(image, &folder, &simavr) {
            Ok(Outcome { steps, figures, faults }) => {
                print_row(image.name, &figures);
                if figures.contains_key(&Figure::EepromBytes) {
                    let (mean, worst) = figures::with_eeprom_ms(&steps);
                    notes += &format!(
                        "\nWith {EEPROM_MS} ms for each EEPROM byte, a step of {} takes {mean:.2} ms on average and {worst:.2} ms at worst.\n",
                        image.name
                    );
                }
                for excess in figures::beyond_an_uno(&figures) {
                    notes += &format!("\n{} does not fit an Uno: {excess}.\n", image.name);
                }
                steps.iter().filter(|_| list_steps).for_each(|step| eprintln!("{step:?}"));
                if record && faults.is_empty() {
                    budgets.record(image.name, &figures);
                }
                [faults, budgets.excesses(image.name, &figures)].concat()
            }
            Err(error) => vec![format!("{error:#}")],
        };
        faults.extend(found.iter().map(|fault| format!("{}: {fault}", image.name)));
    }
    print!("{notes}");
    if names.is_empty() || names.iter().any(|name| name == panics::IMAGE) {
        faults.extend(panics::faults(&folder)?);
    }
    if has_costs {
        let images = costs::read(&folder.join("costs"))?;
        print!("\n{}", costs::table(&images)?);
        for (name, elf) in costs::named(&images) {
            let figures = Figures::from([
                (Figure::Flash, elf.flash as f64),
                (Figure::Ram, elf.statics as f64),
            ]);
            if record {
                budgets.record(&name, &figures);
            }
            let found = [elf.faults.clone(), budgets.excesses(&name, &figures)].concat();
            faults.extend(found.iter().map(|fault| format!("{name}: {fault}")));
        }
    }
    if record {
        fs::write(budgets_file, budgets.to_string())?;
    }
    Ok(faults)
}

fn run(image: &Image, folder: &Path, simavr: &Simavr) -> Result<Outcome> {
    let path = folder.join(image.name).with_extension("elf");
    let elf = Elf::read(&path)?;
    let play = |image: &Image| -> Result<_> {
        let buttons: Vec<_> = image.presses.iter().map(|press| press.button).collect();
        let trace = match image.kind {
            Kind::Product => return Ok((Vec::new(), walk::stack(&path, simavr)?)),
            Kind::Slices => {
                let trace = simavr.run_with_slow_eeprom(&path)?;
                return Ok((slices::steps(&trace)?, trace.stack));
            }
            kind if elf.is_avr => simavr.run(&path, &buttons, kind == Kind::ScriptedUi)?,
            _ => qemu::run_microbit(&path)?,
        };
        Ok((replay::replay(image, &trace)?, trace.stack))
    };
    simavr.erase()?;
    let (steps, mut stack) = play(image)?;
    for (number, again) in (1..).zip(&image.resets) {
        stack = stack.max(play(again).with_context(|| format!("after reset {number}"))?.1);
    }
    let mut figures = figures::measure(&elf, stack, &steps);
    if image.kind == Kind::ScriptedUi {
        // Its EEPROM is slow, so any wait for a write is in the cycles already.
        figures.remove(&Figure::EepromBytes);
    }
    let missed = figures::excesses(&figures, &image.targets.iter().copied().collect(), "target");
    Ok(Outcome { steps, figures, faults: [elf.faults, missed].concat() })
}

fn print_row(name: &str, figures: &Figures) {
    let cell = |figure| match (figure, figures.get(&figure)) {
        (_, None) => "-".into(),
        (Figure::Flash | Figure::Ram, Some(bytes)) => format!("{bytes} B"),
        (Figure::MeanCycles | Figure::WorstCycles, Some(cycles)) => {
            format!("{cycles} ({:.2} ms)", cycles / CYCLES_PER_MS as f64)
        }
        (_, Some(count)) => count.to_string(),
    };
    println!("| {name} | {} |", Figure::ALL.map(cell).join(" | "));
}
