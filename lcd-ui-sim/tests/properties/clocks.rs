//! When a screen's animations started, as the manual has it.

use crate::generate::Value;

pub(crate) struct Clocks {
    screen_ms: u32,
    /// The field and the width of each text that moves, in order.
    moving: Vec<(usize, usize)>,
    /// What each of those was, if it could move.
    texts: Vec<Option<String>>,
    first_ms: u32,
    now_ms: u32,
}

impl Clocks {
    pub(crate) fn new(moving: &[(usize, usize)], now_ms: u32) -> Self {
        let texts = vec![None; moving.len()];
        Self { screen_ms: now_ms, moving: moving.into(), texts, first_ms: now_ms, now_ms }
    }

    pub(crate) fn advance(&mut self, values: &[Value], now_ms: u32) {
        self.now_ms = now_ms;
        for (rank, (&(field, width), last)) in self.moving.iter().zip(&mut self.texts).enumerate() {
            let text = Some(values[field].to_string());
            let text = text.filter(|text| text.len() > width || text.contains('\n'));
            if text != *last {
                *if rank == 0 { &mut self.first_ms } else { &mut self.screen_ms } = now_ms;
            }
            *last = text;
        }
    }

    pub(crate) fn screen(&self) -> u32 {
        self.now_ms - self.screen_ms
    }

    pub(crate) fn of(&self, field: usize) -> u32 {
        let is_first = self.moving.first().is_some_and(|&(first, _)| first == field);
        if is_first { self.now_ms - self.first_ms } else { self.screen() }
    }
}
