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
        let next = self.frame.place;
        let (planner, place) = self.frame.planner_of(next)?;
        let half = usize::from(place != next);
        let (kept, open) = (&mut letters.kept[half], &mut letters.open[half]);
        let (mut slots, mut bit) = (0, 1u8);
        for code in 0..8 {
            slots |= if planner.holds(code, &dots) { bit & letters.free[half] } else { 0 };
            bit <<= 1;
        }
        // Failing a slot that has these dots, the best has no letter that is still to come.
        if slots == 0 {
            slots = if *open & !*kept != 0 { *open & !*kept } else { *open };
        }
        let (mut code, mut bit) = (0, 1u8);
        while slots & bit == 0 {
            (code, bit) = (code + 1, bit.checked_mul(2)?);
        }
        (*kept, *open) = (*kept | bit, *open & !bit);
        self.load(code, &dots, false);
        Some(code)
    }
}

/// The columns of a character, if a font has it.
fn find(mut font: Table, character: u16) -> Option<Table> {
    while let count @ 1.. = font.byte() {
        let mut next = font.u16();
        for _ in 0..count {
            if next == character {
                return Some(font);
            }
            (next, font) = (next.wrapping_add(1), font.at(5));
        }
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
