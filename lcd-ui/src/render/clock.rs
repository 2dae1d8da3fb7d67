//! The clocks of animations.
//!
//! A string that scrolls or turns its pages starts from its start when it changes. A screen's first
//! such string has a clock of its own. Any others share the clock of the screen, and start that again.

use lcd_ui_core::Table;
use lcd_ui_core::format::operands::{Operand, Watched};
use lcd_ui_core::panel::Panel;

use super::Run;
use crate::frame::Clock;

/// One byte of CRC-16/CCITT, which sees any change within two neighbouring bytes.
fn crc(crc: u16, byte: u8) -> u16 {
    let [low, high] = crc.to_le_bytes();
    let mixed = high ^ byte;
    let mixed = mixed ^ mixed >> 4;
    u16::from_le_bytes([mixed << 5 ^ mixed, low ^ mixed << 4 ^ mixed >> 3])
}

/// Adds a string to a checksum, unless it is too short to move.
fn add_string(checksum: u16, text: &[u8], width: u8) -> u16 {
    let (mut with, mut moves) = (checksum, text.len() > width.into());
    for &byte in text {
        (with, moves) = (crc(with, byte), moves || byte == b'\n');
    }
    // This keeps the strings apart.
    if moves { with } else { checksum }.wrapping_add(1)
}

impl<'a, P: Panel> Run<'a, P> {
    pub(super) fn watch(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let (mut checksum, now_ms) = (0, self.frame.now_ms);
        self.clocked = None;
        for _ in 0..plan.byte() {
            let Watched { index, width } = Operand::read(&mut plan);
            checksum = add_string(checksum, self.string_at(index), width);
            if self.clocked.is_none() {
                self.clocked = Some(index);
                if self.frame.string_clock.checksum != checksum {
                    self.frame.string_clock = Clock { start_ms: now_ms, checksum };
                }
                checksum = 0;
            }
        }
        if self.frame.clock.checksum != checksum {
            (self.frame.clock, self.elapsed_ms) = (Clock { start_ms: now_ms, checksum }, 0);
        }
        plan
    }

    /// Which of `count` steps of `period` an animation is in, given the index of its string if it
    /// has one. It asks for a tick when that step ends.
    #[inline(never)]
    pub(super) fn phase(&mut self, string: Option<u8>, period: u16, count: u16) -> u16 {
        let mut elapsed_ms = self.elapsed_ms;
        if string.is_some() && string == self.clocked {
            elapsed_ms = self.frame.now_ms.wrapping_sub(self.frame.string_clock.start_ms);
        }
        let (period, count) = (u32::from(period.max(1)), u32::from(count.max(1)));
        let steps = elapsed_ms / period;
        let into_step =
            (elapsed_ms as u16).wrapping_sub((steps as u16).wrapping_mul(period as u16));
        self.frame.wake_in((period as u16).wrapping_sub(into_step));
        (steps % count) as u16
    }
}
