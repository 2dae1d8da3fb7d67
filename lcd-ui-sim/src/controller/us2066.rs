//! The US2066's two further instruction sets, which RE and SD select.

use super::Controller;

pub(super) const ROM_C: u8 = 2;

impl Controller {
    /// Takes a byte, unless it means what it does on an HD44780.
    pub(super) fn write_us2066(&mut self, is_data: bool, byte: u8) -> bool {
        let state = &mut self.state;
        match (self.awaiting.take(), is_data) {
            // The function selections take their parameter as data, and the others as instructions.
            (Some(0x72), true) => state.table = byte >> 2 & 3,
            (Some(0x71), true) => {}
            (_, true) => return false,
            (Some(0x81), _) => state.contrast = byte,
            (Some(0xDA), _) => state.sequential_segments = byte & 0x10 == 0,
            (Some(_), _) => {}
            (None, _) if self.in_oled_set => match byte {
                0x78 => self.in_oled_set = false,
                0x23 | 0x81 | 0xD5 | 0xD9..=0xDC => self.awaiting = Some(byte),
                _ => {}
            },
            (None, _) => match byte {
                0x20..=0x3F => {
                    (state.two_lines, state.extended) = (byte & 8 != 0, byte & 2 != 0);
                    self.has_function_set = true;
                }
                _ if !state.extended => return false,
                0x01 => return false,
                0x08..=0x0F => state.four_lines = byte & 1 != 0,
                0x71 | 0x72 => self.awaiting = Some(byte),
                0x79 => self.in_oled_set = true,
                // Directions, double height and scrolling, which are not modelled.
                _ => {}
            },
        }
        true
    }
}
