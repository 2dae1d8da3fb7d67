//! budgets.txt, which records how large and slow each image may be.

use std::collections::BTreeMap;
use std::fmt::{self, Write};
use std::str::FromStr;

use anyhow::{Context, Error, Result, ensure};

use crate::figures::{Figure, Figures, excesses};

const PREAMBLE: &str = "\
# The most that each image may take. `cargo run -p firmware-check` fails past any of these, and with
# `-- --record` rewrites them: counts on the bus exactly, and the rest with 2% for other compilers.
";

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Budgets(BTreeMap<String, Figures>);

impl Budgets {
    pub(crate) fn record(&mut self, image: &str, figures: &Figures) {
        let budget = |(&figure, &value): (&Figure, &f64)| match figure {
            Figure::MeanLcdBytes | Figure::WorstI2cClocks | Figure::EepromBytes => (figure, value),
            _ => (figure, (value * 1.02).ceil()),
        };
        self.0.insert(image.into(), figures.iter().map(budget).collect());
    }

    /// A line for each figure that is over its budget, or has none.
    pub(crate) fn excesses(&self, image: &str, figures: &Figures) -> Vec<String> {
        let budgets = self.0.get(image).cloned().unwrap_or_default();
        let unbudgeted = figures.keys().filter(|figure| !budgets.contains_key(figure));
        unbudgeted
            .map(|figure| format!("{} has no budget: add one with --record", figure.name()))
            .chain(excesses(figures, &budgets, "budget"))
            .collect()
    }
}

impl FromStr for Budgets {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut budgets = Self::default();
        for (number, line) in (1..).zip(text.lines()) {
            let words: Vec<_> = line.split_whitespace().take_while(|&word| word != "#").collect();
            let Some((image, values)) = words.split_first() else { continue };
            ensure!(
                values.len() == Figure::ALL.len(),
                "line {number} needs a value in each column"
            );
            let figures = budgets.0.entry(image.to_string()).or_default();
            for (figure, value) in Figure::ALL.into_iter().zip(values).filter(|(_, v)| **v != "-") {
                let wrong = || format!("line {number}: `{value}` is neither a number nor `-`");
                figures.insert(figure, value.parse().with_context(wrong)?);
            }
        }
        Ok(budgets)
    }
}

impl fmt::Display for Budgets {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |figure: Figure| figure.name().len().max(5) + 2;
        write!(f, "{PREAMBLE}\n{:22}", "# image")?;
        for figure in Figure::ALL {
            write!(f, "{:>1$}", figure.name(), width(figure))?;
        }
        for (image, figures) in &self.0 {
            write!(f, "\n{image:22}")?;
            for figure in Figure::ALL {
                let value = figures.get(&figure).map_or("-".into(), f64::to_string);
                write!(f, "{value:>0$}", width(figure))?;
            }
        }
        f.write_char('\n')
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_recorded_budget_survives_the_file_and_catches_growth() {
        let figures = |flash, bytes| [(Figure::Flash, flash), (Figure::MeanLcdBytes, bytes)].into();
        let mut recorded = Budgets::default();
        recorded.record("clock", &figures(1000.0, 8.5));
        let budgets: Budgets = recorded.to_string().parse().unwrap();

        assert_eq!(budgets, recorded);
        assert!(budgets.excesses("clock", &figures(1020.0, 8.5)).is_empty());
        assert_eq!(budgets.excesses("clock", &figures(1021.0, 8.6)).len(), 2);
        assert_eq!(budgets.excesses("unknown", &figures(1.0, 1.0)).len(), 2);
    }

    #[test]
    fn a_damaged_line_is_named() {
        let error = "# image\nclock 1 2 3 4 five - -".parse::<Budgets>().unwrap_err();
        assert_eq!(error.to_string(), "line 2: `five` is neither a number nor `-`");
    }
}
