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
        let cycles = [EEPROM_MS, 5000.0].map(|ms| (ms * CYCLES_PER_MS as f64).ceil().to_string());
        let mut uno = Command::new(&self.0);
        uno.arg(image).arg(self.eeprom()).args(cycles);
        parse(&String::from_utf8(run(&mut uno, PACKAGES)?.stdout)?)
    }

    /// Runs an image from reset, until it halts or the buttons on these pins have been pressed.
    pub(crate) fn run(&self, image: &Path, buttons: &[u8]) -> Result<Trace> {
        let mut uno = Command::new(&self.0);
        let cycles = after_presses_ms(buttons.len()) * CYCLES_PER_MS;
        uno.arg(image).arg(self.eeprom()).arg("0").arg(cycles.to_string());
        for (index, pin) in buttons.iter().enumerate() {
            uno.args(EDGES.map(|(ms, level)| {
                format!("{}:{pin}:{level}", (after_presses_ms(index) + ms) * CYCLES_PER_MS)
            }));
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
