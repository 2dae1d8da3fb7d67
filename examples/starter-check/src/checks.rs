//! A starter's first day, and its second.

use std::time::Duration;

use anyhow::{Context, Result, ensure};

use crate::board::{Bench, Board, PI};
use crate::scene::Cue::{Back, Down, Plug, Raise, Select, Shows, Unplug, Up, Wait};
use crate::scene::Script;

pub(crate) struct Check {
    pub(crate) title: &'static str,
    pub(crate) suits: fn(&Board) -> bool,
    pub(crate) run: fn(&mut Bench) -> Result<()>,
}

#[rustfmt::skip]
pub(crate) const CHECKS: [Check; 8] = [
    Check { title: "boots, takes keys, saves and restarts", suits: |_| true, run: first_minute },
    Check { title: "finds its backpack", suits: |board| board.has_backpack, run: other_address },
    Check { title: "comes back after a loose plug", suits: |_| true, run: loose_plug },
    Check { title: "tells of a display that is gone", suits: |board| board.has_backpack, run: no_display },
    Check { title: "saves in memory that has been used", suits: |_| true, run: used_memory },
    Check { title: "loses no key to a save", suits: |_| true, run: quick_keys },
    Check { title: "gives the cure for a device", suits: |board| board.name == PI, run: closed_devices },
    Check { title: "runs the self-test", suits: |_| true, run: self_test },
];

const HOME: &str = "♥ LED Blink|Up 0 s";
const MENU: &str = ">LED Blink|Pace 500 msv";

#[rustfmt::skip]
fn first_minute(bench: &mut Bench) -> Result<()> {
    let first = bench.play(&[
        Wait(400), Shows(HOME), Wait(900), Shows("♥ LED Blink|Up 1 s"),
        Select, Wait(100), Shows(MENU),
        Select, Up, Wait(100), Shows(">LED [ On]|Pace 500 msv"),
        Select, Wait(600), Back, Wait(100), Shows("♥ LED On|Up 3 s"),
    ])?;
    let second = bench.play(&[Wait(400), Shows("♥ LED On|Up 0 s")])?;
    ensure!(second.flashes.len() == 1, "the LED should come on and stay on");
    let violations = [first.violations, second.violations].concat();
    ensure!(violations.is_empty(), "the display's rules were broken: {violations:?}");
    Ok(())
}

fn other_address(bench: &mut Bench) -> Result<()> {
    bench.options = vec![("ADDRESS", "0x3F")];
    bench.play(&[Wait(400), Shows(HOME)])?;
    bench.options = vec![("ADDRESS", "0x3A")];
    bench.play(&[Unplug, Wait(300), Plug, Wait(500), Shows(HOME)]).map(drop)
}

/// The menu is still, so that no update finds the display gone. The second gap is too short for a scrub to.
fn loose_plug(bench: &mut Bench) -> Result<()> {
    let gap = |ms| [Unplug, Wait(ms), Plug, Wait(3000), Shows(MENU)];
    bench.play(&[&[Wait(400), Select, Wait(200)][..], &gap(300), &gap(1)].concat()).map(drop)
}

fn no_display(bench: &mut Bench) -> Result<()> {
    let seen = bench.play(&[Unplug, Wait(3000)])?;
    let round = seen.flashes.iter().map(Duration::as_millis).filter(|&ms| ms > 600);
    let ticks = Vec::from_iter(round.map(|ms| ms / 128));
    ensure!(ticks == [16, 18], "the LED came on at {:?}", seen.flashes);
    let is_told = seen.said.lines().count() == 1 && seen.said.contains("check its wiring");
    ensure!(is_told || bench.board.name != PI, "it said {:?}", seen.said);
    Ok(())
}

fn used_memory(bench: &mut Bench) -> Result<()> {
    let (size, mut random) = (bench.board.settings.len(), fastrand::Rng::with_seed(1));
    let noise = Vec::from_iter((0..size).map(|_| random.u8(..)));
    // An ESP32's NVS starts a page with one cleared bit, and has its entries further on.
    let nvs = [&[0xFE][..], &[0xFF; 63], &noise[..96]].concat();
    for (kind, data) in [("noise", noise), ("zeros", vec![0; size]), ("NVS", nvs)] {
        bench.fill(&data)?;
        let change = [Wait(700), Select, Select, Up, Select, Wait(900)];
        let saved =
            bench.play(&change).and_then(|_| bench.play(&[Wait(700), Shows("♥ LED On|Up 0 s")]));
        saved.with_context(|| format!("in memory with {kind}"))?;
    }
    Ok(())
}

/// Each Select that ends an edit has the next key close behind it. The Pi's card is a slow one.
fn quick_keys(bench: &mut Bench) -> Result<()> {
    bench.options = vec![("SYNC_MS", "100")];
    let start = [Wait(400), Select, Down];
    let edits = [&start[..], &[Select, Raise, Select].repeat(4)].concat();
    let result = [Wait(900), Shows("LED Blink|>Pace 900 msv")];
    let seen = bench.play(&[&edits[..], &result].concat())?;
    // Only the Uno's EEPROM is written while the main loop goes on.
    let busy = Duration::from_micros(Script::new(&edits, bench.board.name == "rp2040").now_us);
    let early = seen.writes.iter().find(|&&time| time < busy && bench.board.name != "uno");
    ensure!(early.is_none(), "it saved at {early:?}, among the keys");
    bench.play(&[&start[..], &[Wait(100), result[1]]].concat()).map(drop)
}

fn closed_devices(bench: &mut Bench) -> Result<()> {
    const DENIED: &str = "13";
    const MISSING: &str = "2";
    for (runs_self_test, device, errno, cure) in [
        (false, "/dev/i2c-1", DENIED, "sudo usermod -aG i2c $USER"),
        (false, "/dev/i2c-1", MISSING, "switch I2C on"),
        (false, "/dev/gpiochip0", DENIED, "sudo usermod -aG gpio $USER"),
        (true, "/dev/i2c-1", DENIED, "sudo usermod -aG i2c $USER"),
    ] {
        bench.runs_self_test = runs_self_test;
        bench.options = vec![("OPEN_PATH", device), ("OPEN_ERRNO", errno)];
        let output = bench.run(&Script::new(&[Wait(100)], false))?;
        let said = String::from_utf8(output.stderr)?;
        let is_clear =
            said.starts_with(&format!("error: cannot open {device}: ")) && said.contains(cure);
        ensure!(is_clear && output.status.code() == Some(1), "it said {said:?}");
    }
    Ok(())
}

fn self_test(bench: &mut Bench) -> Result<()> {
    bench.runs_self_test = true;
    bench.options = vec![("ADDRESS", "0x3F")];
    let page = if bench.board.has_backpack { "COMMON|at 0x3F" } else { "lcd-ui|test" };
    bench.play(&[Wait(1400), Shows(page)]).map(drop)
}
