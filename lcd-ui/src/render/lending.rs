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
    /// Slots that hold a letter of this frame.
    kept: [u8; 2],
    /// Slots that can still be given a letter. In the rehearsal there are none.
    open: [u8; 2],
}

impl<'a, P: Panel> Run<'a, P> {
    /// The op comes first in its plan: met once it starts the rehearsal, and met again it ends it.
    pub(super) fn lend_slots(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let operands::Letters { free, font } = Operand::read(&mut plan);
        if let Some(letters) = &mut self.letters {
            let (kept, open) =
                letters.as_ref().map_or(([0; 2], [0; 2]), |first| (first.kept, free));
            **letters = Some(Letters { font, free, kept, open });
        }
        plan
    }

    /// The code of a slot that shows `character`. The first letters of a frame get the slots.
    pub(super) fn slot_for(&mut self, character: u16) -> Option<u8> {
        let letters = self.letters.as_mut()?.as_mut()?;
        let mut dots = Dots::default();
        draw(find(self.art.at(letters.font), character)?, &mut dots);
        let (planner, place) = self.frame.planner_of(self.place)?;
        let half = usize::from(place != self.place);
        let (kept, open) = (&mut letters.kept[half], &mut letters.open[half]);
        // The best slot has these dots already, and the next best has no letter that is still to come.
        let (mut best, mut best_rank, mut bit) = ((0, 0), 0u8, 1u8);
        for code in 0..8 {
            let rank = if letters.free[half] & bit != 0 && planner.holds(code, &dots) {
                3
            } else if *open & bit != 0 {
                1 + u8::from(*kept & bit == 0)
            } else {
                0
            };
            if rank > best_rank {
                (best, best_rank) = ((code, bit), rank);
            }
            bit <<= 1;
        }
        let (code, bit @ 1..) = best else { return None };
        (*kept, *open) = (*kept | bit, *open & !bit);
        planner.load::<true>(code, &dots, false);
        Some(code)
    }
}

/// The columns of a character, if a font has it.
fn find(mut font: Table, character: u16) -> Option<Table> {
    while let count @ 1.. = font.byte() {
        let index = character.wrapping_sub(font.u16());
        if index < count.into() {
            return Some(font.at(5 * u16::from(index as u8)));
        }
        font = font.at(5 * u16::from(count));
    }
    None
}

fn draw(mut columns: Table, dots: &mut Dots) {
    for _ in 0..5u8 {
        let mut column = columns.byte();
        for row in dots.iter_mut() {
            (*row, column) = (*row << 1 | column & 1, column >> 1);
        }
    }
}
