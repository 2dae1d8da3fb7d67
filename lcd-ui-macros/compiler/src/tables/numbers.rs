//! Writes the op of a number, with all that its format decides already worked out.

use lcd_ui_core::format::operands::{Digits, Float, Groups, Operand, Radix, Source};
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
    pub(super) separator: Option<u8>,
}

impl Writer<'_> {
    pub(super) fn number(&mut self, number: Number, at: u8, plan: &mut Vec<u8>) {
        let Number { style, mut source, flags, point: places, width, fill, separator } = number;
        let has = |flag| flags & flag != 0;
        let (plus, size) = (if has(flag::PLUS) { b'+' } else { 0 }, source.size & !SIGNED);
        // Zeros leave the first cell for a sign, and it is a zero too if there is none.
        let (mut padded, fill) = if has(flag::ZERO) { (width - 1, b'0') } else { (0, fill) };
        let mut is_signed = source.size & SIGNED != 0;
        let mut extra = Vec::new();
        let code = match style {
            Style::Decimal => op::INTEGER,
            Style::Rounded(dropped) => {
                extra.push(dropped);
                op::ROUNDED
            }
            Style::Duration(unit) => {
                extra.push(unit);
                op::DURATION
            }
            Style::Float => {
                is_signed = true;
                Float { places, least: padded }.write(&mut extra);
                op::FLOAT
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
                (source.size, is_signed) = (size, false);
                Radix { base: 1 << bits, ten, prefix }.write(&mut extra);
                op::RADIX
            }
        };
        let (least, point) = if places == 0 { (1, u8::MAX) } else { (places + 2, places) };
        match separator {
            Some(separator) => {
                self.start(op::GROUPS, (at, (Groups { first: least + 2, separator }, code)), plan)
            }
            None => self.start(code, at, plan),
        }
        source.write(plan);
        plan.extend(extra);
        self.features |= feature::of(code)
            | feature::SIGNS.when(is_signed || plus != 0)
            | feature::WORDS.when(size > 1)
            | feature::LONG.when(size > 2)
            | feature::HUGE.when(size > 4);
        Digits { plus, width, least: least.max(padded), point, fill }.write(plan);
    }
}
