//! Replays what a rig has printed into the simulator's 16x2.
//!
//! Each line starts with its time in nanoseconds:
//!
//! ```text
//! start ADDRESS, byte VALUE, stop    a write that the backpack has acknowledged
//! line NAME LEVEL                    one of the display's pins
//! led LEVEL
//! power                              the display has been plugged in again
//! shot                               the scene looks at the display
//! flash WHAT                         the settings' memory is written
//! note FAULT: WHAT                   the firmware has done what the chip does not allow
//! ```

use std::time::Duration;

use anyhow::{Context, Result, bail};
use lcd_ui_sim::{Board, Fault, Geometry, I2cEvent, Line, Module, PinMap, Sim};

const LINES: [(&str, Line); 6] = [
    ("RS", Line::Rs),
    ("E", Line::E),
    ("D4", Line::D4),
    ("D5", Line::D5),
    ("D6", Line::D6),
    ("D7", Line::D7),
];

/// What could be seen of a run.
#[derive(Default)]
pub(crate) struct Seen {
    /// The rows at each shot, with `|` between them and each run of spaces as one.
    pub(crate) shots: Vec<String>,
    /// When the LED came on.
    pub(crate) flashes: Vec<Duration>,
    /// When the settings' memory was written.
    pub(crate) writes: Vec<Duration>,
    pub(crate) violations: Vec<String>,
    /// What the program printed.
    pub(crate) said: String,
}

pub(crate) fn replay(trace: &str) -> Result<Seen> {
    let sim = Sim::new(Module::plain(Geometry::new(16, 2).context("no 16x2")?));
    let (mut seen, mut backpack, mut open, mut shots) = (Seen::default(), None, Vec::new(), 0);
    for line in trace.lines() {
        let (ns, event) = line.split_once(' ').with_context(|| format!("no event in `{line}`"))?;
        let time = Duration::from_nanos(ns.parse()?);
        match *Vec::from_iter(event.split(' ')) {
            ["start", _] => open.push((time, I2cEvent::Start(0x27))),
            ["byte", byte] => open.push((time, I2cEvent::Write(byte.parse()?))),
            ["stop"] => {
                open.push((time, I2cEvent::Stop));
                let bus =
                    backpack.get_or_insert_with(|| sim.i2c(Board::Pcf8574(PinMap::COMMON), 0x27));
                bus.replay(open.drain(..)).ok().with_context(|| format!("refused at `{line}`"))?;
            }
            ["line", name, level] => {
                let pin = LINES.iter().find(|pin| pin.0 == name).context("no such line")?;
                sim.replay([(time, pin.1, level == "1")]);
            }
            ["led", "1"] => seen.flashes.push(time),
            ["power"] => {
                open.clear();
                sim.advance_to(time);
                sim.inject(Fault::BrownOut);
            }
            ["shot", ..] => shots += 1,
            ["flash", ..] => seen.writes.push(time),
            ["note", "FAULT:", ..] => bail!("{line}"),
            _ => {}
        }
        // A shot that falls inside a transfer is taken at its end.
        while shots > 0 && open.is_empty() {
            sim.advance_to(time);
            let squeezed = |row: &String| Vec::from_iter(row.split_whitespace()).join(" ");
            let rows = Vec::from_iter(sim.glass().rows().iter().map(squeezed)).join("|");
            seen.shots.push(if sim.glass().is_backlight_on() { rows } else { rows + " (dark)" });
            shots -= 1;
        }
    }
    seen.violations = sim.violations().iter().map(ToString::to_string).collect();
    Ok(seen)
}
