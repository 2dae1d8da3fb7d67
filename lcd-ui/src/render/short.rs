//! Small integers on the right of their field, written from the last cell back with no buffer.

use lcd_ui_core::Table;
use lcd_ui_core::format::operands::{Number, Operand, Source};
use lcd_ui_core::format::{SIGNED, feature, flag};
use lcd_ui_core::panel::Panel;

use super::Run;

impl<'a, P: Panel> Run<'a, P> {
    #[inline(always)]
    pub(super) fn short<const F: u64>(&mut self, mut spec: Table<'a>) -> Table<'a> {
        let Number { width, flags, fill, source: Source { offset, size }, point, .. } =
            Operand::read(&mut spec);
        let has_words = F & feature::WORDS != 0;
        let low = self.byte(offset);
        let high = match size & !SIGNED {
            2 if has_words => self.byte(offset.wrapping_add(1)),
            _ if low & size & SIGNED != 0 => 0xFF,
            _ => 0,
        };
        let mut value = u16::from_le_bytes([low, high]);
        let mut sign = if flags & flag::PLUS != 0 { b'+' } else { 0 };
        if high & size & SIGNED != 0 {
            (value, sign) = (value.wrapping_neg(), b'-');
        }
        // The cells that are digits or the point even if the value is zero.
        let least = match flags & flag::ZERO {
            0 => point.wrapping_add(1 + u8::from(point > 0)),
            _ => width
                .wrapping_sub((sign != 0).into())
                .max(point.wrapping_add(1 + u8::from(point > 0))),
        };

        let start = self.place;
        for index in 0..width {
            let code = if index == point && point > 0 {
                b'.'
            } else if value != 0 || index < least {
                // AVR cannot divide, and each product is exact over its range.
                let tenth = if has_words {
                    ((u32::from(value) * 52_429) >> 19) as u16
                } else {
                    u16::from((u16::from(value as u8) * 205).to_le_bytes()[1] >> 3)
                };
                b'0' | (core::mem::replace(&mut value, tenth) as u8)
                    .wrapping_sub((tenth as u8).wrapping_mul(10))
            } else if sign != 0 {
                core::mem::take(&mut sign)
            } else {
                fill
            };
            self.place = start.wrapping_add(width).wrapping_sub(index + 1);
            self.emit(code);
        }
        if value != 0 || sign != 0 {
            self.place = start;
            self.repeat(b'#', width);
        }
        spec
    }
}
