//! Run-time text that needs no decoder and no map of the ROM.

use lcd_ui_core::Table;
use lcd_ui_core::format::operands::{Ascii, Operand, StandIn};
use lcd_ui_core::panel::Panel;

use super::Run;
use super::letter::is_continuation;

/// Moves past a count of stand-ins and those, and returns where they start.
pub(super) fn take_stand_ins<'a>(plan: &mut Table<'a>) -> Table<'a> {
    plan.take(1 + size_of::<StandIn>() as u16 * u16::from(plan.get(0)))
}

impl<'a, P: Panel> Run<'a, P> {
    pub(super) fn ascii(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let Ascii { index, width, limit, fill } = Operand::read(&mut plan);
        let stand_ins = take_stand_ins(&mut plan);
        let [end, limit] = [width, limit].map(|cells| self.frame.place.wrapping_add(cells));
        for &byte in self.string_at(index) {
            if self.frame.place != limit && !is_continuation(byte) {
                self.emit_ascii(byte, stand_ins);
            }
        }
        self.frame.fill_to(end, fill);
        plan
    }

    /// Shows `?` for what is not printable ASCII, so that no input can name a slot.
    pub(super) fn emit_ascii(&mut self, ascii: u8, mut stand_ins: Table) {
        let mut code = if matches!(ascii, b' '..=b'~') { ascii } else { b'?' };
        for _ in 0..stand_ins.byte() {
            let other = StandIn::read(&mut stand_ins);
            code = if other.ascii == ascii { other.code } else { code };
        }
        if code == b'?' && ascii != b'?' {
            self.count_missing();
        }
        self.frame.emit(code);
    }
}
