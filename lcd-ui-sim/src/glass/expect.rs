//! Comparing the glass with a text picture.

use std::fmt::Write;

use super::Glass;
use crate::{Sim, violation};

impl Sim {
    /// Asserts that no rule was broken, and [that the glass shows `picture`](Glass::assert_shows).
    ///
    /// # Panics
    ///
    /// If either is not so.
    #[track_caller]
    pub fn assert_shows(&self, picture: &str) {
        let hint = match (self.counters().pulses, self.hardware().unanswered) {
            (0, Some(address)) => {
                format!("help: no display answered at I2C address 0x{address:02X}\n")
            }
            (0, None) => {
                "help: nothing has been sent: call `flush` after `show`, and look at its result\n"
                    .into()
            }
            _ => String::new(),
        };
        let difference = self
            .glass()
            .difference(picture)
            .map(|difference| difference + &hint)
            .unwrap_or_default();
        let failure = difference + &violation::report(&self.violations());
        assert!(failure.is_empty(), "{failure}");
    }
}

impl Glass {
    /// Asserts that this is `picture`, which is in the snapshot text and may be indented.
    ///
    /// Short rows and missing rows are blank. A character also matches a cell of the same shape,
    /// such as Cyrillic `а` for `a`. The legend is compared only if the picture has one.
    ///
    /// # Panics
    ///
    /// If they differ, with both screens and the differing cells marked.
    #[track_caller]
    pub fn assert_shows(&self, picture: &str) {
        if let Some(difference) = self.difference(picture) {
            panic!("{difference}");
        }
    }

    fn difference(&self, picture: &str) -> Option<String> {
        let lines: Vec<&str> =
            picture.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
        let between_bars = lines.iter().map_while(|line| line.strip_prefix('|')?.strip_suffix('|'));
        let rows: Vec<Vec<char>> = between_bars.map(|row| row.chars().collect()).collect();
        let legend = &lines[rows.len()..];
        if let Some(fault) = self.fault_in(&rows, legend) {
            return Some(format!(
                "the expected picture is malformed: {fault}. The glass shows:\n{self}\n"
            ));
        }
        let (marks, columns) = (self.marks().0, self.columns());
        let expected = |index: usize| {
            rows.get(index / columns).and_then(|row| row.get(index % columns)).map_or(' ', |&c| c)
        };
        let differs = |index: usize| {
            expected(index) != marks[index]
                && !self.font.reads_as(self.images[index], expected(index))
        };
        let wrong = (0..marks.len()).filter(|&index| differs(index)).count();
        let own_legend = self.legend();
        let legend_differs = !legend.is_empty()
            && !own_legend.iter().map(|line| line.trim()).eq(legend.iter().copied());
        if wrong == 0 && !legend_differs && (self.init_failure().is_none() || !legend.is_empty()) {
            return None;
        }

        let mut report = match wrong {
            0 => "the glass differs in its legend\n".to_owned(),
            1 => "the glass differs in 1 cell\n".to_owned(),
            _ => format!("the glass differs in {wrong} cells\n"),
        };
        let width = columns + 2;
        _ = writeln!(report, "{:width$}  {:width$}  difference", "expected", "actual");
        for first in (0..marks.len()).step_by(columns) {
            let row = |cell: &dyn Fn(usize) -> char| {
                String::from_iter((first..first + columns).map(cell))
            };
            let carets = row(&|index| if differs(index) { '^' } else { ' ' });
            _ = writeln!(
                report,
                "|{}|  |{}|  |{carets}|",
                row(&expected),
                row(&|index| marks[index])
            );
        }
        if legend_differs {
            _ = writeln!(report, "expected legend:\n{}", legend.join("\n"));
        }
        if legend_differs || !own_legend.is_empty() {
            _ = writeln!(report, "actual legend:\n{}", own_legend.join("\n"));
        }
        Some(report)
    }

    fn fault_in(&self, rows: &[Vec<char>], legend: &[&str]) -> Option<String> {
        let (columns, most_rows) = (self.columns(), self.images.len() / self.columns());
        if rows.is_empty() || legend.first().is_some_and(|line| line.starts_with('|')) {
            return Some(format!("put row {} between two `|`", rows.len()));
        }
        if rows.len() > most_rows {
            return Some(format!("it has {} rows and the glass has {most_rows}", rows.len()));
        }
        let (index, row) = rows.iter().enumerate().find(|(_, row)| row.len() > columns)?;
        Some(format!("row {index} has {} cells and the glass has {columns}", row.len()))
    }
}
