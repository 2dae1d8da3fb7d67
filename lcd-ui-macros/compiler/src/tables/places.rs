//! Writes a table of places, in the format of `lcd_ui_core::format::menu::places`.

use std::collections::{BTreeMap, HashMap};

use lcd_ui_core::format::menu::places::Run;
use lcd_ui_core::format::operands::Operand;

use super::short;

pub(crate) struct Places {
    pub(crate) table: Vec<u8>,
    /// The parts of each place. One that has fewer ends with zeros.
    pub(crate) parts: usize,
    pub(crate) is_wide: bool,
}

/// The table of these numbers and their places. Of a place's numbers, the first is found first.
pub(crate) fn write(numbers: Vec<(u16, Vec<usize>)>) -> Places {
    let parts = numbers.iter().map(|(_, place)| place.len()).max().unwrap_or(1);
    let is_wide = numbers.iter().flat_map(|(_, place)| place).any(|&part| part >= 0xFF);
    // Each is known by how many earlier numbers its place has, and by that place.
    let (mut left, mut counts) = (BTreeMap::new(), HashMap::new());
    for (number, mut place) in numbers {
        place.resize(parts, 0);
        let earlier = counts.entry(place.clone()).and_modify(|count| *count += 1).or_insert(0);
        left.insert((*earlier, place), number);
    }
    let mut table = Vec::new();
    while let Some((key, first)) = left.pop_first() {
        let after = |moving: usize, steps: u8| {
            let mut key = key.clone();
            key.1[moving] += usize::from(steps);
            key
        };
        let run_along = |moving: usize| {
            let distance = |steps| left.get(&after(moving, steps))?.checked_sub(first);
            let stride = distance(1).and_then(|stride| u8::try_from(stride).ok()).unwrap_or(0);
            let is_in_run =
                |&steps: &u8| distance(steps) == Some(u16::from(stride) * u16::from(steps));
            let count = 1 + (1..u8::MAX).take_while(is_in_run).count() as u8;
            Run { count, first, stride, moving: moving as u8 }
        };
        let longest = (0..parts).map(run_along).max_by_key(|run| run.count);
        let run = longest.unwrap_or_else(|| run_along(0));
        for steps in 1..run.count {
            left.remove(&after(run.moving.into(), steps));
        }
        run.write(&mut table);
        table.extend(
            key.1.iter().flat_map(|&part| short(part).into_iter().take(1 + usize::from(is_wide))),
        );
    }
    Run { count: 0, first: 0, stride: 0, moving: 0 }.write(&mut table);
    table.extend(vec![u8::MAX; parts * (1 + usize::from(is_wide))]);
    Places { table, parts, is_wide }
}
