//! Runs an image on a simulated Uno, through uno.c.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail};

use crate::figures::EEPROM_MS;
use crate::tool::run;
use crate::trace::{CYCLES_PER_MS, Event, Trace};

const PACKAGES: &str = "gcc pkg-config libsimavr-dev libelf-dev";

/// When the first button goes down, which is after any image's scripted keys.
const FIRST_PRESS_MS: u64 = 1000;
const PRESS_MS: u64 = 150;
const QUICK_PRESS_MS: u64 = 70;
const SAVING_MS: u64 = 1000;
/// A button bounces, and is then down for 60 ms.
const EDGES: [(u64, u8); 4] = [(0, 0), (1, 1), (2, 0), (60, 1)];

/// When so many presses are over, and the next begins.
pub(crate) fn after_presses_ms(count: usize) -> u64 {
    FIRST_PRESS_MS + PRESS_MS * count as u64
}

pub(crate) struct Simavr(PathBuf);

impl Simavr {
    /// Compiles uno.c into `folder`. A build script would make the whole workspace need simavr.
    pub(crate) fn compile(folder: &Path) -> Result<Self> {
        let flags =
            run(Command::new("pkg-config").args(["--cflags", "--libs", "simavr"]), PACKAGES)?;
        let program = folder.join("uno");
        let mut cc = Command::new("cc");
        cc.args(["-O2", "-Wall", concat!(env!("CARGO_MANIFEST_DIR"), "/src/uno.c"), "-o"]);
        run(cc.arg(&program).args(String::from_utf8(flags.stdout)?.split_whitespace()), PACKAGES)?;
        Ok(Self(program))
    }

    /// Makes the EEPROM a new chip's. It is otherwise kept from run to run.
    pub(crate) fn erase(&self) -> Result<()> {
        Ok(fs::write(self.eeprom(), [0xFF; 1024])?)
    }

    fn eeprom(&self) -> PathBuf {
        self.0.with_extension("eeprom")
    }

    /// Runs an image that halts within five seconds, with the EEPROM busy after each write.
    pub(crate) fn run_with_slow_eeprom(&self, image: &Path) -> Result<Trace> {
        self.start(&[], image, EEPROM_MS, 5000, [])
    }

    /// Runs an image from reset, until it halts or the buttons on these pins have been pressed.
    /// One that saves in slices has an EEPROM that is as slow as the real one, and time to finish its save.
    pub(crate) fn run(&self, image: &Path, buttons: &[u8], has_saver: bool) -> Result<Trace> {
        let edges = buttons.iter().enumerate().flat_map(|(index, &pin)| {
            EDGES.map(|(ms, level)| (after_presses_ms(index) + ms, pin, level))
        });
        let (busy_ms, saving_ms) = if has_saver { (EEPROM_MS, SAVING_MS) } else { (0.0, 0) };
        self.start(&[], image, busy_ms, after_presses_ms(buttons.len()) + saving_ms, edges)
    }

    /// Presses buttons in quick succession, on a chip with room for an image that outgrows an Uno.
    pub(crate) fn run_roomy(&self, image: &Path, buttons: &[u8]) -> Result<Trace> {
        let at = |index: usize| FIRST_PRESS_MS + QUICK_PRESS_MS * index as u64;
        let edges = buttons.iter().enumerate().flat_map(|(index, &pin)| {
            [(at(index), pin, 0), (at(index) + QUICK_PRESS_MS / 2, pin, 1)]
        });
        self.start(&["--roomy"], image, EEPROM_MS, at(buttons.len()), edges)
    }

    /// Each edge is a time in milliseconds, a pin and its level.
    fn start(
        &self,
        options: &[&str],
        image: &Path,
        busy_ms: f64,
        end_ms: u64,
        edges: impl IntoIterator<Item = (u64, u8, u8)>,
    ) -> Result<Trace> {
        let mut uno = Command::new(&self.0);
        uno.args(options).arg(image).arg(self.eeprom());
        uno.arg((busy_ms * CYCLES_PER_MS as f64).ceil().to_string());
        uno.arg((end_ms * CYCLES_PER_MS).to_string());
        for (ms, pin, level) in edges {
            uno.arg(format!("{}:{pin}:{level}", ms * CYCLES_PER_MS));
        }
        parse(&String::from_utf8(run(&mut uno, PACKAGES)?.stdout)?)
    }
}

fn parse(log: &str) -> Result<Trace> {
    let mut trace = Trace::default();
    for line in log.lines() {
        add(&mut trace, line).with_context(|| format!("in simavr's line `{line}`"))?;
    }
    Ok(trace)
}

fn add(trace: &mut Trace, line: &str) -> Result<()> {
    let (cycle, event) = line.split_once(' ').context("no event")?;
    let ns = cycle.parse::<u64>()? * 1_000_000 / CYCLES_PER_MS;
    match (event.split(' ').collect::<Vec<_>>().as_slice(), trace.events.last_mut()) {
        (["pin", number, level], _) => {
            trace.events.push((ns, Event::Pin { number: number.parse()?, high: *level == "1" }));
        }
        (["start", address], _) => {
            let write = Event::I2c { address: address.parse()?, bytes: Vec::new(), end_ns: ns };
            trace.events.push((ns, write));
        }
        (["byte", byte], Some((_, Event::I2c { bytes, .. }))) => bytes.push(byte.parse()?),
        (["stop"], Some((_, Event::I2c { end_ns, .. }))) => *end_ns = ns,
        (["eeprom"], _) => trace.events.push((ns, Event::Eeprom)),
        (["stack", bytes], _) => trace.stack = bytes.parse()?,
        _ => bail!("the event is unknown, or outside an I2C write"),
    }
    Ok(())
}
