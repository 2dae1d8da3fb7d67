//! `f32`, exactly as Rust rounds it, with no floating-point arithmetic.

use lcd_ui_core::Table;
use lcd_ui_core::format::flag;
use lcd_ui_core::format::operands::{Number, Operand};
use lcd_ui_core::panel::Panel;

use super::Run;
use super::number::{Lead, MOST_DIGITS, decimal};

/// The largest `f32` times 10⁹ has 158 bits.
type Magnitude = [u8; 20];

fn multiply_add(magnitude: &mut [u8], factor: u8, mut carry: u8) {
    for byte in magnitude {
        [*byte, carry] = (u16::from(*byte) * u16::from(factor) + u16::from(carry)).to_le_bytes();
    }
}

/// Divides by 2 to the power `shift`, with a tie going to the even number.
fn halve(magnitude: &mut [u8], shift: u8) {
    let (mut half, mut more) = (0, 0);
    for _ in 0..shift {
        more |= core::mem::take(&mut half);
        for byte in magnitude.iter_mut().rev() {
            (*byte, half) = (half << 7 | *byte >> 1, *byte & 1);
        }
    }
    let odd = magnitude.first().map_or(0, |byte| byte & 1);
    multiply_add(magnitude, 1, half & (more | odd));
}

impl<'a, P: Panel> Run<'a, P> {
    pub(super) fn float(&mut self, spec: Table<'a>) -> Table<'a> {
        let Number { source, point, .. } = spec.peek();
        let [low, middle, high, top] = self.key(source).to_le_bytes();
        let (negative, exponent) = (top >= 0x80, top << 1 | high >> 7);
        if exponent == u8::MAX {
            let is_nan = low | middle | high << 1 != 0;
            let mut next = spec;
            self.not_finite(Operand::read(&mut next), is_nan, negative && !is_nan);
            return next;
        }
        let mut magnitude = Magnitude::default();
        [magnitude[0], magnitude[1]] = [low, middle];
        magnitude[2] = high & 0x7F | u8::from(exponent > 0) << 7;
        // The value is the mantissa times 2 to the power (exponent - 150). Until it is doubled,
        // its first eight bytes hold it.
        for _ in 0..point {
            multiply_add(&mut magnitude[..8], 10, 0);
        }
        halve(&mut magnitude[..8], 150u8.saturating_sub(exponent.max(1)));
        for _ in 150..exponent {
            multiply_add(&mut magnitude, 2, 0);
        }
        let mut digits = [b'0'; MOST_DIGITS];
        let count = decimal(&mut magnitude, &mut digits);
        self.number(spec, Lead { negative: negative && count > 0, radix: 0 }, &digits, count)
    }

    fn not_finite(
        &mut self,
        Number { width, flags, fill, .. }: Number,
        is_nan: bool,
        negative: bool,
    ) {
        let signed = negative || !is_nan && flags & flag::PLUS != 0;
        let Some(padding) = width.checked_sub(3 + u8::from(signed)) else {
            return self.repeat(b'#', width);
        };
        let zeros = if flags & flag::ZERO != 0 { padding } else { 0 };
        let padding = padding - zeros;
        let before = flag::before(flags, padding);
        self.repeat(fill, before);
        self.repeat(if negative { b'-' } else { b'+' }, signed.into());
        self.repeat(b'0', zeros);
        self.emit(if is_nan { b'N' } else { b'i' });
        self.emit(if is_nan { b'a' } else { b'n' });
        self.emit(if is_nan { b'N' } else { b'f' });
        self.repeat(fill, padding - before);
    }
}
