//! Starts run-time text that scrolls or turns its pages from its start when it changes.
//!
//! `Lcd` is one type for every block, so RAM for this would be taken from programs that have no
//! such text. A screen's first such string therefore keeps its clock in the planner's note. Any
//! others share the clock of the screen, and start that again.

use lcd_ui_core::Table;
use lcd_ui_core::format::operands::{Operand, Watched};
use lcd_ui_core::format::{feature, op};
use lcd_ui_core::panel::Panel;

use super::Run;

/// The clock of one string.
struct Clock {
    index: u8,
    checksum: u16,
    start_ms: u32,
}

/// One byte of CRC-16/CCITT, which sees any change within two neighbouring bytes.
fn crc(crc: u16, byte: u8) -> u16 {
    let [low, high] = crc.to_le_bytes();
    let mixed = high ^ byte;
    let mixed = mixed ^ mixed >> 4;
    u16::from_le_bytes([mixed << 5 ^ mixed, low ^ mixed << 4 ^ mixed >> 3])
}

impl<'a, P: Panel> Run<'a, P> {
    fn clock(&mut self) -> Option<Clock> {
        let [index, _, low, high, start @ ..] = self.frame.planners().first()?.note()?;
        let checksum = u16::from_le_bytes([low, high]);
        Some(Clock { index, checksum, start_ms: u32::from_le_bytes(start) })
    }

    /// Gives the clock to a string, and starts it now.
    pub(super) fn start_clock(&mut self, index: u8, checksum: u16) {
        let ([low, high], [a, b, c, d]) = (checksum.to_le_bytes(), self.frame.now_ms.to_le_bytes());
        if let Some(planner) = self.frame.planners().first_mut() {
            planner.set_note([index, 0, low, high, a, b, c, d]);
        }
    }

    pub(super) fn watch(&mut self, mut plan: Table<'a>) -> Table<'a> {
        let (mut clock, mut checksum) = (self.clock(), 0);
        for _ in 0..plan.byte() {
            let Watched { index, width } = Operand::read(&mut plan);
            let text = self.string_at(index);
            // No string has this byte.
            checksum = crc(checksum, 0xFF);
            if text.len() > width.into() || text.iter().copied().any(|byte| byte == b'\n') {
                checksum = text.iter().copied().fold(checksum, crc);
            }
            if let Some(clock) = clock.take() {
                if (clock.index, clock.checksum) != (index, checksum) {
                    self.start_clock(index, checksum);
                }
                checksum = 0;
            }
        }
        if core::mem::replace(&mut self.frame.checksum, checksum) != checksum {
            (self.frame.entered_ms, self.elapsed_ms) = (self.frame.now_ms, 0);
        }
        plan
    }

    /// Finds a step of a string's animation, by its own clock if it has one. A menu's have none.
    #[inline(always)]
    pub(super) fn by_clock_of<const F: u64>(
        &mut self,
        index: u8,
        step: impl FnOnce(&mut Self) -> u16,
    ) -> u16 {
        let shared_ms = self.elapsed_ms;
        if feature::of(op::WATCH).is_in(F)
            && self.frame.screen != 0
            && let Some(clock) = self.clock().filter(|clock| clock.index == index)
        {
            self.elapsed_ms = self.frame.now_ms.wrapping_sub(clock.start_ms);
        }
        let step = step(self);
        self.elapsed_ms = shared_ms;
        step
    }
}
