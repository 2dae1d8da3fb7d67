//! Plays what an image did into the simulator, and checks the glass after each step.

use std::collections::HashSet;
use std::time::Duration;

use anyhow::{Result, anyhow, bail, ensure};
use embedded_hal::i2c::I2c;
use lcd_ui_sim::{Board, Counters, Line, Module, PinMap, Sim};

use crate::images::{Image, Press, Screen};
use crate::simavr::after_presses_ms;
use crate::trace::{Event, Trace};

/// The pin that toggles around each step.
pub(crate) const MARK: u8 = 13;
/// The pin that a menu switches.
pub(crate) const OUTPUT: u8 = 9;
const WIRING: [(u8, Line); 6] =
    [(12, Line::Rs), (11, Line::E), (5, Line::D4), (4, Line::D5), (3, Line::D6), (2, Line::D7)];

#[derive(Debug)]
pub(crate) struct Step {
    pub(crate) ns: u64,
    pub(crate) lcd_bytes: u64,
    pub(crate) i2c_clocks: u64,
    pub(crate) eeprom_bytes: u64,
}

pub(crate) fn replay(image: &Image, trace: &Trace) -> Result<Vec<Step>> {
    let sim = Sim::new(Module::AC_204A);
    let uses_i2c = trace.events.iter().any(|(_, event)| matches!(event, Event::I2c { .. }));
    let mut i2c =
        uses_i2c.then(|| sim.i2c(Board::Pcf8574(PinMap::COMMON), 0x27).with_clock_khz(100));
    // An emulator tells only of changes, from outputs that start low.
    sim.replay(WIRING.iter().filter(|_| !uses_i2c).map(|&(_, line)| (Duration::ZERO, line, false)));
    let (mut steps, mut mark, mut last): (_, _, Option<(u64, Counters)>) =
        (Vec::new(), false, None);
    // The emulator's I2C is faster than a real bus, so what follows a write happens that much later.
    let mut lag = Duration::ZERO;
    let (mut eeprom_bytes, mut output) = (0, false);
    let mut presses = (1..).zip(&image.presses).peekable();
    let expect_after = |(number, press): (usize, &Press), output: bool| {
        ensure!(output == press.output, "after press {number} pin {OUTPUT} is at the wrong level");
        press
            .screen
            .map_or(Ok(()), |screen| expect(&sim, &screen, image, &format!("press {number}")))
    };
    for (ns, event) in &trace.events {
        while let Some(press) = presses.next_if(|(n, _)| after_presses_ms(*n) * 1_000_000 <= *ns) {
            expect_after(press, output)?;
        }
        sim.advance_to(Duration::from_nanos(*ns) + lag);
        match (event, &mut i2c) {
            (&Event::Pin { number: MARK, high }, _) if high != mark => {
                mark = high;
                if let Some((since, before)) = last.replace((*ns, sim.counters())) {
                    let Counters { instructions, i2c_clocks, .. } = sim.counters() - before;
                    let Some(screen) = image.steps.get(steps.len()) else {
                        bail!("there are more than {} steps", steps.len())
                    };
                    expect(&sim, screen, image, &format!("step {}", steps.len() + 1))?;
                    steps.push(Step {
                        ns: ns - since,
                        lcd_bytes: instructions,
                        i2c_clocks,
                        eeprom_bytes,
                    });
                }
                eeprom_bytes = 0;
            }
            (&Event::Pin { number: OUTPUT, high }, _) => output = high,
            (Event::Eeprom, _) => eeprom_bytes += 1,
            (&Event::Pin { number, high }, None) => {
                sim.replay(
                    WIRING
                        .iter()
                        .filter(|(pin, _)| *pin == number)
                        .map(|&(_, line)| (sim.now(), line, high)),
                );
            }
            (Event::I2c { address, bytes, end_ns }, Some(i2c)) => {
                i2c.write(*address, bytes)
                    .map_err(|error| anyhow!("the backpack refused a write: {error}"))?;
                lag = sim.now().saturating_sub(Duration::from_nanos(*end_ns)).max(lag);
            }
            _ => {}
        }
    }
    ensure!(
        steps.len() == image.steps.len(),
        "there are {} steps, not {}",
        steps.len(),
        image.steps.len()
    );
    presses.try_for_each(|press| expect_after(press, output))?;
    match sim.violations().first() {
        Some(violation) => bail!("a rule was broken: {violation}"),
        None => Ok(steps),
    }
}

/// How many different pictures a display on six pins has shown, by what its controller holds after
/// each pause. A 20x4 has all the cells of any smaller display.
pub(crate) fn pictures(trace: &Trace) -> Result<usize> {
    const PAUSE: Duration = Duration::from_millis(20);
    let sim = Sim::new(Module::AC_204A);
    sim.replay(WIRING.map(|(_, line)| (Duration::ZERO, line, false)));
    let mut pictures = HashSet::new();
    for (ns, event) in &trace.events {
        let &Event::Pin { number, high } = event else { continue };
        let Some(&(_, line)) = WIRING.iter().find(|(pin, _)| *pin == number) else { continue };
        let time = Duration::from_nanos(*ns);
        if time > sim.now() + PAUSE {
            pictures.insert(sim.glass().to_string());
        }
        sim.replay([(time, line, high)]);
    }
    match sim.violations().first() {
        Some(violation) => bail!("a rule was broken: {violation}"),
        None => Ok(pictures.len()),
    }
}

fn expect(sim: &Sim, screen: &Screen, image: &Image, when: &str) -> Result<()> {
    let glass = sim.glass();
    let character = |row, column| {
        let cell = glass.cell(row, column);
        let glyph = image.glyphs.iter().find(|(_, dots)| cell.dots() == dots);
        glyph.map(|&(mark, _)| mark).or(cell.character()).unwrap_or('?')
    };
    let rows =
        [0, 1, 2, 3].map(|row| (0..20).map(|column| character(row, column)).collect::<String>());
    ensure!(
        rows.iter().map(|row| row.trim_end()).eq(*screen),
        "after {when} the glass shows\n{glass}\nand not\n{}",
        screen.join("\n")
    );
    Ok(())
}
