//! Integers and fixed-point decimals.
//!
//! A magnitude is bytes, low first, so that one small routine serves every width and no division
//! is linked. Digits are kept lowest first too.

use lcd_ui_core::Table;
use lcd_ui_core::format::operands::{Number, Operand, Source};
use lcd_ui_core::format::{SIGNED, flag, unit};
use lcd_ui_core::panel::Panel;

use super::Run;

/// No row is wider, so digits past these can only make a field overflow.
pub(super) const MOST_DIGITS: usize = 40;

/// Turns a magnitude into digits, as many as fit, and counts them all. Zero has none.
pub(super) fn decimal(mut magnitude: &mut [u8], digits: &mut [u8]) -> u8 {
    let mut count = 0u8;
    while let Some(&top) = magnitude.last() {
        if top == 0 {
            magnitude.split_off_last_mut();
            continue;
        }
        let mut rest = 0u8;
        // Long division by nibbles: each dividend is under 160, where this product is exact.
        let mut divide = |nibble: u8| {
            let dividend = rest << 4 | nibble;
            let quotient = ((u16::from(dividend) * 205) >> 11) as u8;
            rest = dividend.wrapping_sub(quotient.wrapping_mul(10));
            quotient
        };
        for byte in magnitude.iter_mut().rev() {
            *byte = divide(*byte >> 4) << 4 | divide(*byte & 0x0F);
        }
        if let Some(digit) = digits.get_mut(usize::from(count)) {
            *digit = b'0' | rest;
        }
        count = count.saturating_add(1);
    }
    count
}

/// What goes before the digits.
#[derive(Clone, Copy, Default)]
pub(super) struct Lead {
    pub(super) negative: bool,
    /// The letter of `0x`, or 0.
    pub(super) radix: u8,
}

impl<'a, P: Panel> Run<'a, P> {
    #[inline(never)]
    pub(super) fn integer<const BYTES: usize, const DIGITS: usize>(
        &mut self,
        spec: Table<'a>,
    ) -> Table<'a> {
        let (mut magnitude, mut digits) = ([0; BYTES], [b'0'; DIGITS]);
        let Number { source, .. } = spec.peek();
        let (lead, size) = (self.magnitude(source, &mut magnitude), source.size & !SIGNED);
        let count = decimal(magnitude.get_mut(..size.into()).unwrap_or_default(), &mut digits);
        self.number(spec, lead, &digits, count)
    }

    /// Rounds half away from zero, and never shows a negative zero.
    pub(super) fn rounded(&mut self, spec: Table<'a>) -> Table<'a> {
        let (mut magnitude, mut all) = ([0; 16], [b'0'; MOST_DIGITS]);
        let Number { source, extra, .. } = spec.peek();
        let mut lead = self.magnitude(source, &mut magnitude);
        decimal(&mut magnitude, &mut all);
        let (dropped, digits) = all.split_at_mut_checked(extra.into()).unwrap_or_default();
        if dropped.last().is_some_and(|&digit| digit >= b'5') {
            for digit in digits.iter_mut() {
                *digit = if *digit == b'9' { b'0' } else { digit.wrapping_add(1) };
                if *digit != b'0' {
                    break;
                }
            }
        }
        let count = digits.iter().rposition(|&digit| digit != b'0').map_or(0, |top| top as u8 + 1);
        lead.negative &= count > 0;
        self.number(spec, lead, digits, count)
    }

    /// Shows a negative number's two's complement, as Rust does.
    pub(super) fn radix(&mut self, spec: Table<'a>) -> Table<'a> {
        let Number { source, flags, extra: bits, .. } = spec.peek();
        let (offset, size) = (source.offset, source.size & 0x1F);
        let letters = if flags & flag::UPPER != 0 { b'A' } else { b'a' };
        let mut digits = [b'0'; MOST_DIGITS];
        let (mut count, mut index, mut value, mut weight) = (0, 0u8, 0u8, 0u8);
        for bit in 0..size * 8 {
            value |= (self.byte(offset.wrapping_add(bit / 8)) >> (bit % 8) & 1) << (weight & 3);
            if value != 0 {
                count = index + 1;
            }
            if let Some(digit) = digits.get_mut(usize::from(index)) {
                *digit = if value < 10 { b'0' + value } else { letters + value - 10 };
            }
            weight += 1;
            if weight == bits {
                (index, value, weight) = (index + 1, 0, 0);
            }
        }
        let radix = match bits {
            _ if flags & flag::PREFIX == 0 => 0,
            1 => b'b',
            3 => b'o',
            _ => b'x',
        };
        self.number(spec, Lead { negative: false, radix }, &digits, count)
    }

    pub(super) fn duration(&mut self, spec: Table<'a>) -> Table<'a> {
        let Number { source, extra: which, .. } = spec.peek();
        let mut value = self.key(source);
        for (index, step) in (0..).zip(unit::STEPS) {
            let step = u32::from(step.max(1));
            if index < which & !unit::LARGEST {
                value /= step;
            } else if index == which {
                value %= step;
            }
        }
        let mut digits = [b'0'; 10];
        let count = decimal(&mut value.to_le_bytes(), &mut digits);
        self.number(spec, Lead::default(), &digits, count)
    }

    #[inline(always)]
    fn magnitude(&self, Source { offset, size }: Source, magnitude: &mut [u8]) -> Lead {
        let length = size & !SIGNED;
        let negative = size & self.byte(offset.wrapping_add(length).wrapping_sub(1)) & SIGNED != 0;
        let mut carry = true;
        for (index, byte) in (0..length).zip(magnitude) {
            *byte = self.byte(offset.wrapping_add(index));
            if negative {
                (*byte, carry) = (!*byte).overflowing_add(carry.into());
            }
        }
        Lead { negative, radix: 0 }
    }

    /// Lays digits out in their field, or fills it with `#`. Returns the next op.
    pub(super) fn number(
        &mut self,
        mut spec: Table<'a>,
        lead: Lead,
        digits: &[u8],
        count: u8,
    ) -> Table<'a> {
        let Number { width, flags, fill, point, .. } = Operand::read(&mut spec);
        let signed = lead.negative || flags & flag::PLUS != 0;
        let mut count = count.max(point.wrapping_add(1));
        let marks = u8::from(point > 0) + u8::from(signed) + if lead.radix == 0 { 0 } else { 2 };
        if let Some(mut padding) = width.checked_sub(count.saturating_add(marks)) {
            if flags & flag::ZERO != 0 {
                count += core::mem::take(&mut padding);
            }
            let before = flag::before(flags, padding);
            self.repeat(fill, before);
            if signed {
                self.emit(if lead.negative { b'-' } else { b'+' });
            }
            if lead.radix != 0 {
                self.emit(b'0');
                self.emit(lead.radix);
            }
            while count > 0 {
                if count == point {
                    self.emit(b'.');
                }
                count -= 1;
                self.emit(digits.get(usize::from(count)).copied().unwrap_or(b'0'));
            }
            self.repeat(fill, padding - before);
        } else {
            self.repeat(b'#', width);
        }
        spec
    }
}
