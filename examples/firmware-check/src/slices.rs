//! Checks a save in slices, on an EEPROM that is as slow as the real one.

use anyhow::{Result, ensure};

use crate::figures::EEPROM_MS;
use crate::replay::{MARK, OUTPUT, Step};
use crate::trace::{Event, Trace};

/// A step is the time for which the mark is high. Its writes are not counted, as it does not wait for them.
pub(crate) fn steps(trace: &Trace) -> Result<Vec<Step>> {
    let (mut steps, mut began, mut written, mut is_saved) = (Vec::new(), 0, None, false);
    for &(ns, ref event) in &trace.events {
        match *event {
            Event::Pin { number: MARK, high: true } => began = ns,
            Event::Pin { number: MARK, high: false } => {
                steps.push(Step { ns: ns - began, lcd_bytes: 0, i2c_clocks: 0, eeprom_bytes: 0 });
            }
            Event::Pin { number: OUTPUT, high } => is_saved = high,
            Event::Eeprom => {
                if let Some(last) = written.replace(ns) {
                    ensure!(last < began, "step {} writes two bytes", steps.len() + 1);
                    ensure!(
                        (ns - last) as f64 >= EEPROM_MS * 1e6,
                        "the EEPROM was not busy for long"
                    );
                }
            }
            _ => {}
        }
    }
    ensure!(is_saved && written.is_some(), "the settings were not saved");
    Ok(steps)
}
