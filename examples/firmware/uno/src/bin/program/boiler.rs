//! What the two images of the reference appliance share: their keys, their sensor and their clock.

use lcd_ui::{Key, Time};

pub(crate) const STEPS: u8 = 16;
/// The ADC's channel, which reads in tenths of a degree.
pub(crate) const FLOW_SENSOR: u8 = 5;

pub(crate) fn scripted(step: u8) -> Key {
    match step {
        1 | 8 | 9 => Key::Next,
        4..=6 | 11 => Key::Increase,
        14 | 15 => Key::Back,
        _ => Key::Select,
    }
}

/// The hours and minutes since reset, which start again each day.
#[derive(Default)]
pub(crate) struct Uptime {
    pub(crate) time: Time,
    minute_began_ms: u16,
}

impl Uptime {
    /// It must be called at least every five seconds.
    pub(crate) fn update(&mut self, now_ms: u32) {
        if (now_ms as u16).wrapping_sub(self.minute_began_ms) >= 60_000 {
            self.minute_began_ms = self.minute_began_ms.wrapping_add(60_000);
            self.time = match self.time {
                Time { hour, minute: minute @ ..59, .. } => Time::new(hour, minute + 1, 0),
                Time { hour: hour @ ..23, .. } => Time::new(hour + 1, 0, 0),
                _ => Time::default(),
            };
        }
    }
}
