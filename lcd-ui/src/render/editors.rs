//! The display's cursor, and what else shows of a menu's editors: brackets and text settings.

use lcd_ui_core::Table;
use lcd_ui_core::format::cursor::UNDERLINE;
use lcd_ui_core::format::menu::state;
use lcd_ui_core::format::operands::{Brackets, Bytes, Cursor, Operand};
use lcd_ui_core::panel::Panel;

use super::Run;
use super::ascii::take_stand_ins;

impl<'a, P: Panel> Run<'a, P> {
    pub(super) fn brackets(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let Brackets { open, close, distance } = Operand::read(&mut plan);
        if self.state & state::EDITING != 0 {
            self.frame.emit(open);
            self.frame.place = self.frame.place.wrapping_add(distance).wrapping_sub(1);
            self.frame.emit(close);
        }
        plan
    }

    /// The segment that is being edited, if it is in this field.
    pub(super) fn segment_in(&self, field: u8) -> Option<u8> {
        let [edited, segment] = self.focus;
        (self.state & state::EDITING != 0 && edited == field).then_some(segment)
    }

    pub(super) fn cursor(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let Cursor { field, first, count, cells } = Operand::read(&mut plan);
        let index = self.segment_in(field).map(|segment| segment.wrapping_sub(first));
        if let Some(index) = index.filter(|&index| index < count) {
            let place = self.frame.place.wrapping_add(index.min(cells.wrapping_sub(1)));
            self.frame.own_cursor(Some((place, UNDERLINE)));
        }
        plan
    }

    /// An editor's cursor takes the place of this one, whichever is drawn first.
    pub(super) fn point(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let bits = plan.byte();
        if !self.frame.owns_cursor {
            self.frame.own_cursor(Some((self.frame.place, bits)));
        }
        plan
    }

    pub(super) fn window(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let (segment, Bytes { length, .. }) = (self.segment_in(plan.byte()), plan.peek());
        self.bytes(
            plan,
            segment.map_or(0, |segment| segment.wrapping_add(1).saturating_sub(length)),
        )
    }

    /// Draws ASCII, less its first `skipped` bytes.
    pub(super) fn bytes(&mut self, mut plan: Table<'a>, skipped: u8) -> Table<'a> {
        let Bytes { length, offset } = Operand::read(&mut plan);
        let stand_ins = take_stand_ins(&mut plan);
        for index in 0..length {
            self.emit_ascii(self.byte(offset.wrapping_add(skipped).wrapping_add(index)), stand_ins);
        }
        plan
    }
}
