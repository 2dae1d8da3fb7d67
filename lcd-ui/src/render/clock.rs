//! The clocks of animations.
//!
//! A string that scrolls or turns its pages starts from its start when it changes. A screen's first
//! such string has a clock of its own. Any others share the clock of the screen, and start that again.

use lcd_ui_core::Table;
use lcd_ui_core::format::operands::{Operand, Watched};
use lcd_ui_core::format::{feature, op};
use lcd_ui_core::panel::Panel;

use super::Run;

/// No string has this index.
pub(super) const NO_STRING: u8 = u8::MAX;

/// Adds a string to a Fletcher checksum, unless it is too short to move. The checksum sees any change
/// within two neighbouring bytes.
fn add_string(checksum: u16, text: &[u8], width: u8) -> u16 {
    let [mut sum, mut sums] = checksum.to_le_bytes();
    if text.len() > width.into() || text.iter().copied().any(|byte| byte == b'\n') {
        for &byte in text {
            sum = sum.wrapping_add(byte);
            sums = sums.wrapping_add(sum);
        }
    }
    // This keeps the strings apart.
    u16::from_le_bytes([sum, sums]).rotate_left(8)
}

impl<'a, P: Panel> Run<'a, P> {
    pub(super) fn watch(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let (count, mut checksum) = (plan.byte(), 0);
        self.clocked = plan.get(0);
        for _ in 0..count {
            let Watched { index, width } = Operand::read(&mut plan);
            checksum = add_string(checksum, self.string_at(index), width);
            if index == self.clocked {
                self.frame.string_clock.follow(core::mem::take(&mut checksum), self.frame.now_ms);
            }
        }
        self.frame.clock.follow(checksum, self.frame.now_ms);
        self.elapsed_ms = self.frame.now_ms.wrapping_sub(self.frame.clock.start_ms);
        plan
    }

    /// Which of `count` steps of `period` an animation is in, given the index of its string. It asks
    /// for a tick when that step ends.
    #[inline(never)]
    pub(super) fn phase<const F: u64>(&mut self, string: u8, period: u16, count: u16) -> u16 {
        let mut elapsed_ms = self.elapsed_ms;
        if feature::of(op::WATCH).is_in(F) && string != NO_STRING && string == self.clocked {
            elapsed_ms = self.frame.now_ms.wrapping_sub(self.frame.string_clock.start_ms);
        }
        let (period, count) = (u32::from(period.max(1)), u32::from(count.max(1)));
        self.frame.wake_in((period - elapsed_ms % period) as u16);
        (elapsed_ms / period % count) as u16
    }
}
