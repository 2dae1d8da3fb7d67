//! Numbers of every kind. Each becomes a magnitude, whose digits are written from the last cell back.

use lcd_ui_core::Table;
use lcd_ui_core::format::operands::{Digits, Float, Groups, Operand, Radix, Source};
use lcd_ui_core::format::{SIGNED, feature, op, unit};
use lcd_ui_core::panel::Panel;

use super::Run;
use super::float::{self, Class};
use super::magnitude::{divide, is_zero, multiply_add, take_digit};

const DECIMAL: Radix = Radix { base: 10, ten: 0, prefix: 0 };
const NO_GROUPS: Groups = Groups { first: u8::MAX, separator: 0 };

/// Takes the last digit off a magnitude, and gives its code.
fn digit(magnitude: &mut [u8], Radix { base, ten, .. }: Radix) -> u8 {
    if base == 10 {
        return b'0' | take_digit(magnitude);
    }
    let digit = divide(magnitude, base);
    digit.checked_sub(10).map_or(b'0' | digit, |above| ten.wrapping_add(above))
}

/// Drops digits, and rounds half away from zero.
fn round(magnitude: &mut [u8], dropped: u8) {
    let last = (0..dropped).fold(0, |_, _| take_digit(magnitude));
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
        } else if feature::WORDS.is_in(F) {
            self.number_in::<F>(&mut [0; 2], code, plan)
        } else {
            self.number_in::<F>(&mut [0; 1], code, plan)
        }
    }

    fn number_in<const F: u64>(
        &mut self,
        magnitude: &mut [u8],
        mut code: u8,
        mut plan: Table<'a>,
    ) -> Table<'a> {
        let mut groups = NO_GROUPS;
        if feature::of(op::GROUPS).is_in(F) && code == op::GROUPS {
            (groups, code) = Operand::read(&mut plan);
        }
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
            (digits.least, digits.point, groups) = (least, u8::MAX, NO_GROUPS);
        }
        if class == Class::NotANumber || !feature::SIGNS.is_in(F) {
            sign = 0;
        }
        let end = self.frame.place.wrapping_add(digits.width);
        if !self.digits::<F>(magnitude, digits, radix, groups, sign) {
            self.frame.fill_to(end, b'#');
        } else if class != Class::Finite {
            self.frame.place = end.wrapping_sub(3);
            class.word().into_iter().for_each(|code| self.frame.emit(code));
        }
        plan
    }

    /// Reads an integer's magnitude, and says whether the integer is negative.
    fn read<const F: u64>(
        &self,
        Source { mut offset, size }: Source,
        magnitude: &mut [u8],
    ) -> bool {
        let end = offset.wrapping_add(size & !SIGNED);
        let is_negative =
            feature::SIGNS.is_in(F) && size & SIGNED != 0 && self.byte(end.wrapping_sub(1)) >= 0x80;
        // A negative one is taken from zero, which borrows from its first byte that is not zero on.
        let mut minuend = 0u8;
        for byte in magnitude {
            *byte = self.byte(offset);
            if is_negative {
                *byte = minuend.wrapping_sub(*byte);
                minuend |= if *byte == 0 { 0 } else { 0xFF };
            }
            offset = offset.wrapping_add(1);
            if offset == end {
                break;
            }
        }
        is_negative
    }

    /// Fills a field from its right, and says whether the number fits.
    fn digits<const F: u64>(
        &mut self,
        magnitude: &mut [u8],
        digits: Digits,
        radix: Radix,
        groups: Groups,
        mut sign: u8,
    ) -> bool {
        let (Digits { width, least, point, fill, .. }, mut prefix) = (digits, radix.prefix);
        let (mut place, mut next_separator) = (self.frame.place.wrapping_add(width), groups.first);
        for index in 0..width {
            let code = if index == point {
                b'.'
            } else if index < least || !is_zero(magnitude) {
                if feature::of(op::GROUPS).is_in(F) && index == next_separator {
                    next_separator = index.wrapping_add(4);
                    groups.separator
                } else {
                    digit(magnitude, radix)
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
