//! Lets firmware-check's uno.c, which runs simavr, stand among the other rigs.

use anyhow::{Context, Result};

use crate::scene::{Action, Script};

const CYCLES_PER_US: u64 = 16;
const EEPROM_US: u64 = 3400;

const NAMES: [&str; 6] = ["RS", "E", "D4", "D5", "D6", "D7"];
/// The pins of those lines: the starter's, and those of the keypad shield.
pub(crate) const STARTER: [&str; 6] = ["12", "11", "5", "4", "3", "2"];
pub(crate) const SHIELD: [&str; 6] = ["8", "9", "4", "5", "6", "7"];

/// What follows the image and the EEPROM on its command line.
pub(crate) fn arguments(script: &Script) -> Vec<String> {
    let edges = script.actions.iter().filter_map(|(us, action)| {
        let Action::Contact { name, is_open } = action else { return None };
        let pin = 14 + ["up", "down", "select"].iter().position(|own| own == name)?;
        Some(format!("{}:{pin}:{}", us * CYCLES_PER_US, u8::from(*is_open)))
    });
    [EEPROM_US, script.now_us]
        .map(|us| (us * CYCLES_PER_US).to_string())
        .into_iter()
        .chain(edges)
        .collect()
}

/// What it has printed, as the other rigs would print it.
pub(crate) fn trace(output: &str, script: &Script, pins: [&str; 6]) -> Result<String> {
    // It takes each pin to start low, and reports only changes.
    let mut events = Vec::from_iter(NAMES.map(|name| (0, format!("line {name} 0"))));
    for line in output.lines() {
        let (cycle, event) = line.split_once(' ').context("no event")?;
        let event = match *Vec::from_iter(event.split(' ')) {
            ["pin", "13", level] => Some(format!("led {level}")),
            ["pin", number, level] => (pins.iter().zip(NAMES))
                .find_map(|(pin, name)| (*pin == number).then(|| format!("line {name} {level}"))),
            ["eeprom"] => Some("flash program".into()),
            _ => None,
        };
        let ns = cycle.parse::<u64>()? * 1000 / CYCLES_PER_US;
        events.extend(event.map(|event| (ns, event)));
    }
    events.extend(script.actions.iter().filter_map(|(us, action)| match action {
        Action::Shot => Some((us * 1000, "shot".into())),
        Action::Plug => Some((us * 1000, "power".into())),
        _ => None,
    }));
    events.sort_by_key(|event| event.0);
    Ok(events.iter().map(|(ns, event)| format!("{ns} {event}\n")).collect())
}
