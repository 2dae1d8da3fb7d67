//! What is measured, and the limits that it is held to.

use std::collections::BTreeMap;

use crate::elf::Elf;
use crate::replay::Step;
use crate::trace::CYCLES_PER_MS;

/// What an ATmega328P takes to erase and write a byte of its EEPROM.
pub(crate) const EEPROM_MS: f64 = 3.4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Figure {
    Flash,
    Ram,
    MeanCycles,
    WorstCycles,
    MeanLcdBytes,
    WorstI2cClocks,
    EepromBytes,
}

/// The figures that apply to an image.
pub(crate) type Figures = BTreeMap<Figure, f64>;

impl Figure {
    pub(crate) const ALL: [Self; 7] = [
        Self::Flash,
        Self::Ram,
        Self::MeanCycles,
        Self::WorstCycles,
        Self::MeanLcdBytes,
        Self::WorstI2cClocks,
        Self::EepromBytes,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Flash => "flash",
            Self::Ram => "RAM",
            Self::MeanCycles => "mean cycles",
            Self::WorstCycles => "worst cycles",
            Self::MeanLcdBytes => "mean LCD bytes",
            Self::WorstI2cClocks => "worst I2C clocks",
            Self::EepromBytes => "EEPROM bytes",
        }
    }
}

pub(crate) fn measure(elf: &Elf, stack: u64, steps: &[Step]) -> Figures {
    let total = |of: fn(&Step) -> u64| steps.iter().map(of).sum::<u64>() as f64;
    let mean = |of| total(of) / steps.len() as f64;
    let worst = |of: fn(&Step) -> u64| steps.iter().map(of).max().unwrap_or(0) as f64;
    let cycles = |step: &Step| (step.ns * CYCLES_PER_MS + 500_000) / 1_000_000;

    let mut figures = Figures::from([
        (Figure::Flash, elf.flash as f64),
        (Figure::Ram, (elf.statics + stack) as f64),
    ]);
    if steps.is_empty() {
        return figures;
    }
    figures.insert(Figure::MeanLcdBytes, (mean(|step| step.lcd_bytes) * 10.0).ceil() / 10.0);
    if total(|step| step.i2c_clocks) > 0.0 {
        // simavr's I2C does not run at the true bit rate, so its cycles would mislead.
        figures.insert(Figure::WorstI2cClocks, worst(|step| step.i2c_clocks));
    } else if elf.is_avr {
        figures.insert(Figure::MeanCycles, mean(cycles).ceil());
        figures.insert(Figure::WorstCycles, worst(cycles));
    }
    if total(|step| step.eeprom_bytes) > 0.0 {
        figures.insert(Figure::EepromBytes, total(|step| step.eeprom_bytes));
    }
    figures
}

/// The mean and the worst step in milliseconds, if each waited for all that it writes to the EEPROM.
pub(crate) fn with_eeprom_ms(steps: &[Step]) -> (f64, f64) {
    let each = steps.iter().map(|step| step.ns as f64 / 1e6 + step.eeprom_bytes as f64 * EEPROM_MS);
    (each.clone().sum::<f64>() / steps.len() as f64, each.fold(0.0, f64::max))
}

/// A line for each of an Uno's memories that is too small. Its boot loader takes 512 B of the flash.
pub(crate) fn beyond_an_uno(figures: &Figures) -> impl Iterator<Item = String> {
    [(Figure::Flash, 32_256.0), (Figure::Ram, 2048.0)].into_iter().filter_map(|(figure, room)| {
        let bytes = figures.get(&figure).filter(|&&bytes| bytes > room)?;
        Some(format!("it needs {bytes} B of {}, and an Uno has {room} B", figure.name()))
    })
}

/// A line for each of `limits` that is not kept. `kind` says what sort of limit they are.
pub(crate) fn excesses(figures: &Figures, limits: &Figures, kind: &str) -> Vec<String> {
    let judge = |(figure, limit): (&Figure, &f64)| match figures.get(figure) {
        Some(value) if value <= limit => None,
        Some(value) => Some(format!("{} is {value}, over its {kind} of {limit}", figure.name())),
        None => Some(format!("{} has a {kind}, but was not measured", figure.name())),
    };
    limits.iter().filter_map(judge).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_limit_is_broken_by_one_too_many_or_by_no_measurement() {
        let figures = Figures::from([(Figure::Flash, 3073.0), (Figure::Ram, 400.0)]);
        let limits = [(Figure::Flash, 3072.0), (Figure::Ram, 400.0), (Figure::MeanCycles, 9.0)];
        assert_eq!(
            excesses(&figures, &limits.into(), "target"),
            [
                "flash is 3073, over its target of 3072",
                "mean cycles has a target, but was not measured"
            ]
        );
    }
}
