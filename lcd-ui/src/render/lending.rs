//! Lends a screen's free slots to the letters of run-time text.

use lcd_ui_core::Table;
use lcd_ui_core::format::operands::{self, Operand};
use lcd_ui_core::panel::Panel;
use lcd_ui_core::sheet::Dots;

use super::Run;

/// The slots that a screen lends to letters: a bit for each, and a byte for each controller.
pub(crate) struct Letters {
    /// Its offset in the block's art.
    font: u16,
    free: [u8; 2],
    /// Slots that hold a letter of this frame, as the rehearsal found.
    kept: [u8; 2],
    /// Slots that this frame has used so far.
    taken: [u8; 2],
    rehearsing: bool,
}

impl<'a, P: Panel> Run<'a, P> {
    /// The op comes first in its plan: met once it starts the rehearsal, and met again it ends it.
    pub(super) fn lend_slots(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let operands::Letters { free, font } = Operand::read(&mut plan);
        if let Some(letters) = &mut self.letters {
            let kept = letters.as_ref().map_or([0; 2], |rehearsal| rehearsal.kept);
            **letters =
                Some(Letters { font, free, kept, taken: [0; 2], rehearsing: letters.is_none() });
        }
        plan
    }

    /// The code of a slot that shows `character`. The first letters of a frame get the slots.
    pub(super) fn slot_for(&mut self, character: u16) -> Option<u8> {
        let letters = self.letters.as_mut()?.as_mut()?;
        let dots = dots_of(self.art.at(letters.font), character)?;
        let (planner, place) = self.frame.planner_of(self.place)?;
        let half = usize::from(place != self.place);
        let find = |slots: u8| (0..8).filter(move |code| slots >> code & 1 != 0);
        let held = find(letters.free[half]).find(|&code| planner.holds(code, &dots));
        if letters.rehearsing {
            letters.kept[half] |= held.map_or(0, |code| 1 << code);
            return held;
        }
        let open = letters.free[half] & !letters.taken[half];
        let code = held.or_else(|| find(open & !letters.kept[half]).chain(find(open)).next())?;
        letters.taken[half] |= 1 << code;
        planner.load(code, &dots, false);
        Some(code)
    }
}

fn dots_of(mut font: Table, character: u16) -> Option<Dots> {
    while let letter @ 1.. = font.u16() {
        let mut rows = font.take(8);
        if letter == character {
            return Some(core::array::from_fn(|row| if row < 8 { rows.byte() } else { 0 }));
        }
    }
    None
}
