//! Writes the op of a number, with all that its format decides already worked out.

use lcd_ui_core::format::operands::{Digits, Float, Operand, Radix, Source};
use lcd_ui_core::format::{SIGNED, feature, flag, op};

use super::plans::Writer;
use crate::model::shown::Style;

/// A number on the right of its field, with `point` decimal places.
pub(super) struct Number {
    pub(super) style: Style,
    pub(super) source: Source,
    pub(super) flags: u8,
    pub(super) point: u8,
    pub(super) width: u8,
    pub(super) fill: u8,
}

impl Writer<'_> {
    pub(super) fn number(&mut self, number: Number, at: u8, plan: &mut Vec<u8>) {
        let Number { style, source, flags, point: places, width, fill } = number;
        let has = |flag| flags & flag != 0;
        let (plus, size) = (if has(flag::PLUS) { b'+' } else { 0 }, source.size & !SIGNED);
        // Zeros leave the first cell for a sign, and it is a zero too if there is none.
        let (mut padded, fill) = if has(flag::ZERO) { (width - 1, b'0') } else { (0, fill) };
        let mut is_signed = source.size & SIGNED != 0;
        match style {
            Style::Decimal => self.start(op::INTEGER, (at, source), plan),
            Style::Rounded(dropped) => self.start(op::ROUNDED, (at, (source, dropped)), plan),
            Style::Duration(unit) => self.start(op::DURATION, (at, (source, unit)), plan),
            Style::Float => {
                is_signed = true;
                self.start(op::FLOAT, (at, (source, Float { places, least: padded })), plan);
            }
            Style::Radix(bits) => {
                let prefix = match bits {
                    _ if !has(flag::PREFIX) => 0,
                    1 => b'b',
                    3 => b'o',
                    _ => b'x',
                };
                if prefix != 0 && has(flag::ZERO) {
                    padded = width - 2 - u8::from(plus != 0);
                }
                let ten = if has(flag::UPPER) { b'A' } else { b'a' };
                // A negative number shows its two's complement, as in Rust.
                let (source, base) = (Source { size, ..source }, 1 << bits);
                is_signed = false;
                self.start(op::RADIX, (at, (source, Radix { base, ten, prefix })), plan);
            }
        }
        self.features |= feature::SIGNS.when(is_signed || plus != 0)
            | feature::LONG.when(size > 2)
            | feature::HUGE.when(size > 4);
        let (least, point) = if places == 0 { (1, u8::MAX) } else { (places + 2, places) };
        Digits { plus, width, least: least.max(padded), point, fill }.write(plan);
    }
}
