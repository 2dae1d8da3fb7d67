//! Small integers on the right of their field, written from the last cell back with no buffer.

use lcd_ui_core::Table;
use lcd_ui_core::format::operands::{Operand, Short, Source};
use lcd_ui_core::format::{SIGNED, feature};
use lcd_ui_core::panel::Panel;

use super::Run;

impl<'a, P: Panel> Run<'a, P> {
    pub(super) fn short<const F: u64>(&mut self, mut spec: Table<'a>) -> Table<'a> {
        let Short { source: Source { offset, size }, plus, width, least, point, fill } =
            Operand::read(&mut spec);
        let (has_words, has_signs) = (feature::WORDS.is_in(F), feature::SIGNS.is_in(F));
        let (sign_bit, mut sign) = if has_signs { (size & SIGNED, plus) } else { (0, 0) };
        let low = self.byte(offset);
        let high = match size & !SIGNED {
            2 if has_words => self.byte(offset.wrapping_add(1)),
            _ if low & sign_bit != 0 => 0xFF,
            _ => 0,
        };
        let mut value = u16::from_le_bytes([low, high]);
        if high & sign_bit != 0 {
            (value, sign) = (value.wrapping_neg(), b'-');
        }

        let start = self.place;
        for index in 0..width {
            let code = if index == point {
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
