//! Run-time text that needs no decoder and no map of the ROM.

use lcd_ui_core::Table;
use lcd_ui_core::format::operands::{Ascii, Operand, StandIn};
use lcd_ui_core::format::{feature, flag};
use lcd_ui_core::panel::Panel;

use super::Run;
use super::letter::is_continuation;

/// Moves past a count of stand-ins and those, and returns where they start.
pub(super) fn take_stand_ins<'a>(plan: &mut Table<'a>) -> Table<'a> {
    plan.take(1 + size_of::<StandIn>() as u16 * u16::from(plan.get(0)))
}

impl<'a, P: Panel> Run<'a, P> {
    pub(super) fn ascii<const F: u64>(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let Ascii { index, width, limit, flags, fill } = Operand::read(&mut plan);
        let stand_ins = take_stand_ins(&mut plan);
        let mut firsts = self.string_at(index).iter().filter(|&&byte| !is_continuation(byte));
        let mut before = 0;
        if feature::INDENTS.is_in(F) {
            let used = firsts.clone().take(limit.into()).count() as u8;
            before = flag::before(flags, width.wrapping_sub(used));
        }
        for cell in 0..width {
            if cell.wrapping_sub(before) < limit
                && let Some(&byte) = firsts.next()
            {
                self.emit_ascii(byte, stand_ins);
            } else {
                self.emit(fill);
            }
        }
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
        self.emit(code);
    }
}
