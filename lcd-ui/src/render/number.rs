//! Numbers of every kind. Each becomes a magnitude, whose digits are written from the last cell back.

use lcd_ui_core::Table;
use lcd_ui_core::format::operands::{Digits, Float, Operand, Radix, Source};
use lcd_ui_core::format::{SIGNED, feature, op, unit};
use lcd_ui_core::panel::Panel;

use super::Run;
use super::float::{self, Class};
use super::magnitude::{divide, is_zero, multiply_add};

const DECIMAL: Radix = Radix { base: 10, ten: 0, prefix: 0 };

/// Drops digits, and rounds half away from zero.
fn round(magnitude: &mut [u8], dropped: u8) {
    let last = (0..dropped).fold(0, |_, _| divide(magnitude, 10));
    multiply_add(magnitude, 1, (last >= 5).into());
}

/// Turns a count of seconds into one of its parts.
fn take_unit(magnitude: &mut [u8], which: u8) {
    (0..which & !unit::LARGEST).for_each(|index| _ = divide(magnitude, unit::step(index)));
    if which & unit::LARGEST == 0 {
        let rest = divide(magnitude, unit::step(which));
        multiply_add(magnitude, 0, rest);
    }
}

impl<'a, P: Panel> Run<'a, P> {
    /// The magnitude is as wide as the block's widest number needs.
    pub(super) fn number<const F: u64>(&mut self, code: u8, plan: Table<'a>) -> Table<'a> {
        if feature::of(op::FLOAT).is_in(F) {
            self.number_in::<F>(&mut [0; float::BYTES], code, plan)
        } else if feature::HUGE.is_in(F) {
            self.number_in::<F>(&mut [0; 16], code, plan)
        } else if feature::LONG.is_in(F) {
            self.number_in::<F>(&mut [0; 4], code, plan)
        } else {
            self.number_in::<F>(&mut [0; 2], code, plan)
        }
    }

    fn number_in<const F: u64>(
        &mut self,
        magnitude: &mut [u8],
        code: u8,
        mut plan: Table<'a>,
    ) -> Table<'a> {
        let is = |op| feature::of(op).is_in(F) && code == op;
        let mut is_negative = self.read::<F>(Operand::read(&mut plan), magnitude);
        let (mut radix, mut class, mut least) = (DECIMAL, Class::Finite, 0);
        if is(op::ROUNDED) {
            round(magnitude, plan.byte());
            is_negative &= !is_zero(magnitude);
        } else if is(op::DURATION) {
            take_unit(magnitude, plan.byte());
        } else if is(op::RADIX) {
            radix = Operand::read(&mut plan);
        } else if is(op::FLOAT) {
            let float = Float::read(&mut plan);
            (class, is_negative) = float::to_decimal(magnitude, float.places);
            least = float.least;
        }
        let mut digits = Digits::read(&mut plan);
        let mut sign = if is_negative { b'-' } else { digits.plus };
        if class != Class::Finite {
            (digits.least, digits.point) = (least, u8::MAX);
        }
        if class == Class::NotANumber || !feature::SIGNS.is_in(F) {
            sign = 0;
        }
        let end = self.place.wrapping_add(digits.width);
        if !self.digits(magnitude, digits, radix, sign) {
            self.fill_to(end, b'#');
        } else if class != Class::Finite {
            self.place = end.wrapping_sub(3);
            class.word().into_iter().for_each(|code| self.emit(code));
        }
        plan
    }

    /// Reads an integer's magnitude, and says whether the integer is negative.
    fn read<const F: u64>(&self, Source { offset, size }: Source, magnitude: &mut [u8]) -> bool {
        let end = offset.wrapping_add(size & !SIGNED);
        let is_negative =
            feature::SIGNS.is_in(F) && size & self.byte(end.wrapping_sub(1)) & SIGNED != 0;
        // A negative one is taken from zero, which borrows from its first byte that is not zero on.
        let (mut offset, mut minuend) = (offset, 0u8);
        for byte in magnitude {
            if offset == end {
                break;
            }
            *byte = self.byte(offset);
            offset = offset.wrapping_add(1);
            if is_negative {
                *byte = minuend.wrapping_sub(*byte);
                minuend |= if *byte == 0 { 0 } else { 0xFF };
            }
        }
        is_negative
    }

    /// Fills a field from its right, and says whether the number fits.
    fn digits(&mut self, magnitude: &mut [u8], digits: Digits, radix: Radix, mut sign: u8) -> bool {
        let (Digits { width, least, point, fill, .. }, Radix { base, ten, mut prefix }) =
            (digits, radix);
        let mut place = self.place.wrapping_add(width);
        for index in 0..width {
            let code = if index == point {
                b'.'
            } else if index < least || !is_zero(magnitude) {
                match divide(magnitude, base) {
                    digit @ 10.. if base > 10 => ten.wrapping_add(digit - 10),
                    digit => b'0' | digit,
                }
            } else if prefix != 0 {
                let next = if prefix == b'0' { 0 } else { b'0' };
                core::mem::replace(&mut prefix, next)
            } else if sign != 0 {
                core::mem::take(&mut sign)
            } else {
                fill
            };
            place = place.wrapping_sub(1);
            self.frame.put(place, code);
        }
        prefix | sign == 0 && is_zero(magnitude)
    }
}
